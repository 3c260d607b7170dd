"""Images, and the sizes that they bring."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from minirender.errors import InputError, WarningLog
from minirender.geometry import Rect
from minirender.limits import Budget
from minirender.source import urls
from minirender.source.dom import SVG, DomElement, Page
from minirender.source.pages import GZIP_MARK, parse_page

if TYPE_CHECKING:
    import skia

_NUMBER = r"[+-]?(?:\d++(?:\.\d*+)?|\.\d++)(?:[eE][+-]?\d++)?"
_LENGTH = rf"\s*({_NUMBER})([a-zA-Z]*)\s*"
_VIEW_BOX = r"\s*+" + r"(?:\s*+,\s*+|\s++)".join([f"({_NUMBER})"] * 4) + r"\s*"
_PIXELS_PER_UNIT = {
    "": 1.0,
    "px": 1.0,
    "in": 96.0,
    "pt": 96 / 72,
    "pc": 16.0,
    "cm": 96 / 2.54,
    "mm": 96 / 25.4,
    "q": 96 / 101.6,
    "em": 16.0,
    "rem": 16.0,
    "ex": 8.0,
}
_LARGEST_LENGTH = 2.0**25


class NaturalSize(NamedTuple):
    """https://drafts.csswg.org/css-images-3/#natural-dimensions"""

    width: float | None = None
    height: float | None = None
    ratio: float | None = None


@dataclass(eq=False)
class RasterPicture:
    image: skia.Image
    """Upright, in sRGB."""
    as_stored: skia.Image
    """Before its EXIF orientation was applied."""

    @property
    def natural(self) -> NaturalSize:
        width, height = float(self.image.width()), float(self.image.height())
        return NaturalSize(width, height, width / height)

    def unoriented(self) -> RasterPicture:
        return RasterPicture(self.as_stored, self.as_stored)


@dataclass(eq=False)
class VectorPicture:
    page: Page
    natural: NaturalSize
    fragment: str = ""
    """What followed the # in its URL."""

    def showing(self, fragment: str) -> VectorPicture:
        return replace(self, fragment=fragment)


Picture = RasterPicture | VectorPicture


def decode_picture(data: bytes, name: str, budget: Budget, log: WarningLog) -> Picture:
    """Goes by the content, whatever the name says. Raises InputError."""
    start = data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    if not start.startswith((b"<", GZIP_MARK)):
        from minirender.source.raster import decode_raster

        return RasterPicture(*decode_raster(data, name, budget))
    page = parse_page(data, urls.NOWHERE, name, "xml", budget, log)
    if (page.root.namespace, page.root.tag) != (SVG, "svg"):
        raise InputError(f"{name} is not an image")
    return VectorPicture(page, svg_natural_size(page.root))


def svg_natural_size(svg: DomElement) -> NaturalSize:
    """https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS"""
    width, height = (_absolute_length(svg.attributes.get(name)) for name in ("width", "height"))
    if width is not None and height is not None:
        return NaturalSize(width, height, _ratio(width, height))
    box = view_box(svg.attributes)
    return NaturalSize(width, height, _ratio(box.width, box.height) if box else None)


def view_box(attributes: Mapping[str, str]) -> Rect | None:
    """The `viewBox` attribute, if it is valid. Its width or height may be zero."""
    found = re.fullmatch(_VIEW_BOX, attributes.get("viewBox", ""))
    if found is None:
        return None
    box = Rect(*map(float, found.groups()))
    return box if box.width >= 0 and box.height >= 0 and all(map(math.isfinite, box)) else None


def _ratio(width: float, height: float) -> float | None:
    return min(max(width / height, 1e-12), 1e12) if width and height else None


def _absolute_length(text: str | None) -> float | None:
    found = re.fullmatch(_LENGTH, text or "")
    if found is None or found[2].lower() not in _PIXELS_PER_UNIT:
        return None
    return min(max(0.0, float(found[1]) * _PIXELS_PER_UNIT[found[2].lower()]), _LARGEST_LENGTH)
