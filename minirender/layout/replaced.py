"""Which elements are replaced, by what, and at what natural size.

https://html.spec.whatwg.org/multipage/rendering.html#replaced-elements
"""

from __future__ import annotations

import re

from minirender.css.images import CssImage, ImageSet
from minirender.css.values import Url, resolve
from minirender.geometry import Edges, Rect
from minirender.layout.box import Box
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Replaced
from minirender.layout.units import LARGEST
from minirender.source.dom import HTML, SVG, DomElement
from minirender.source.images import NaturalSize, RasterPicture, svg_natural_size
from minirender.style.computed import Style
from minirender.style.tree import Styled

REPLACEABLE = frozenset(
    ("img", "svg", "canvas", "video", "audio", "iframe", "embed", "object", "input")
)

_NOTHING = Replaced(None, NaturalSize(0.0, 0.0))
_INTEGER = re.compile(r"\s*\+?(\d{1,9})")


def replaced_content(box: Box, node: Styled, context: LayoutContext) -> Replaced | None:
    """None for a box that is laid out by its children, as a broken image is."""
    element, content = node.element, node.style.content
    only = content[0] if len(content) == 1 else None
    if isinstance(only, CssImage) and node.pseudo in (None, "image"):
        return _css_image(only, box, node, context)
    if node.pseudo or element.tag not in REPLACEABLE:
        return None
    if element.namespace == SVG and element.tag == "svg":
        return Replaced(node, svg_natural_size(element))
    return _html_content(node, context) if element.namespace == HTML else None


def _html_content(node: Styled, context: LayoutContext) -> Replaced | None:
    element = node.element
    tag, attributes = element.tag, element.attributes
    if tag == "img":
        device = context.device
        from minirender.source.srcset import image_source

        source = image_source(element, device.scale, device.width, device.matches)
        return (
            _picture(Url(source[0], context.page.url), source[1], node, context) if source else None
        )
    if tag == "input":
        is_image = attributes.get("type", "").lower() == "image"
        return _linked_picture("src", node, context) or _NOTHING if is_image else None
    if tag == "canvas":
        width, height = _integer(element, "width", 300.0), _integer(element, "height", 150.0)
        return Replaced(
            None, NaturalSize(width, height, width / height if width * height else None)
        )
    if tag == "object":
        picture = _linked_picture("data", node, context)
        return picture or (None if _has_fallback(element) else Replaced(None, NaturalSize()))
    if tag == "embed":
        return _linked_picture("src", node, context) or Replaced(None, NaturalSize())
    if tag == "video" and (poster := _linked_picture("poster", node, context)):
        return poster
    return Replaced(None, NaturalSize(300.0, 54.0) if tag == "audio" else NaturalSize())


def _css_image(image: CssImage, box: Box, node: Styled, context: LayoutContext) -> Replaced:
    """A gradient is no picture, so it becomes the box's background."""
    density = 1.0
    if isinstance(image, ImageSet):
        image, density = image.choose(context.device.scale)
    if isinstance(image, Url):
        return _picture(image, density, node, context) or _NOTHING
    box.style = node.style.replaced(background_image=(image,))
    return Replaced(None, NaturalSize())


def _linked_picture(attribute: str, node: Styled, context: LayoutContext) -> Replaced | None:
    address = node.element.attributes.get(attribute, "").strip()
    return _picture(Url(address, context.page.url), 1.0, node, context) if address else None


def _picture(url: Url, density: float, node: Styled, context: LayoutContext) -> Replaced | None:
    picture = context.loader.picture(url)
    if picture is None:
        return None
    if isinstance(picture, RasterPicture) and node.style.image_orientation == "none":
        picture = picture.unoriented()
    width, height, ratio = picture.natural
    density = max(density, 1 / LARGEST)
    natural = NaturalSize(width and width / density, height and height / density, ratio)
    return _cropped(Replaced(picture, natural), node.style)


def _cropped(whole: Replaced, style: Style) -> Replaced:
    """https://drafts.csswg.org/css-images-5/#the-object-view-box"""
    width, height, _ = whole.natural
    if style.object_view_box is None or not (width and height):
        return whole
    insets = Edges(*map(resolve, style.object_view_box.offsets, (height, width, height, width)))
    part = Rect(0.0, 0.0, width, height).inset(insets)
    if part.is_empty:
        return whole
    view = Rect(part.x / width, part.y / height, part.width / width, part.height / height)
    natural = NaturalSize(part.width, part.height, part.width / part.height)
    return Replaced(whole.content, natural, view)


def _integer(element: DomElement, name: str, default: float) -> float:
    found = _INTEGER.match(element.attributes.get(name, ""))
    return min(float(found[1]), LARGEST) if found else default


def _has_fallback(element: DomElement) -> bool:
    elements = [child for child in element.child_elements() if child.tag != "param"]
    return bool(elements or element.own_text().strip() or "data" in element.attributes)
