"""Choosing an `<img>`'s source. https://html.spec.whatwg.org/#selecting-an-image-source"""

from __future__ import annotations

import re
from collections.abc import Callable

from minirender.source.dom import DomElement

_CANDIDATE = re.compile(r"([^\s,]\S*+)(?:(?<=,)|([^,]*+))")
_DESCRIPTOR = re.compile(r"(\d{1,9}(?:\.\d*)?|\.\d+)([xw])")
_SIZE = re.compile(r"(.*?)(?:^|\s|(?<=\)))(\d{1,9}(?:\.\d+)?)(px|vw|r?em)", re.DOTALL)
_TYPES = {"", *(f"image/{name}" for name in ("png", "jpeg", "gif", "webp", "bmp", "svg+xml"))}


def image_source(
    img: DomElement, scale: float, viewport_width: float, matches_media: Callable[[str], bool]
) -> tuple[str, float] | None:
    """The URL, and how many of its pixels go to a CSS px."""
    for source in [*_sources(img, matches_media), img]:
        width = _layout_width(source.attributes.get("sizes", ""), viewport_width, matches_media)
        candidates = _candidates(source.attributes.get("srcset", ""), width)
        has_widths = re.search(r"\s\d+w\b", source.attributes.get("srcset", ""))
        if source is img and not has_widths and (src := img.attributes.get("src", "").strip()):
            candidates.setdefault(1.0, src)
        if candidates:
            density = min((d for d in candidates if d >= scale), default=max(candidates))
            return candidates[density], density
    return None


def _sources(img: DomElement, matches_media: Callable[[str], bool]) -> list[DomElement]:
    if img.parent is None or img.parent.tag != "picture":
        return []
    siblings = img.parent.child_elements()
    return [
        source
        for source in siblings[: siblings.index(img)]
        if source.tag == "source"
        and source.attributes.get("type", "").strip().lower() in _TYPES
        and matches_media(source.attributes.get("media") or "all")
    ]


def _candidates(srcset: str, layout_width: float) -> dict[float, str]:
    by_density: dict[float, str] = {}
    for candidate in _CANDIDATE.finditer(srcset):
        url, descriptor = candidate.groups("")
        if found := _DESCRIPTOR.fullmatch(descriptor.strip() or "1x"):
            density = float(found[1]) / (max(layout_width, 1) if found[2] == "w" else 1)
            if density > 0:
                by_density.setdefault(density, url.rstrip(","))
    return by_density


def _layout_width(sizes: str, viewport_width: float, matches_media: Callable[[str], bool]) -> float:
    for size in sizes.split(",") if sizes else ():
        found = _SIZE.fullmatch(size.strip())
        if found and matches_media(found[1].strip() or "all"):
            return float(found[2]) * {"px": 1, "vw": viewport_width / 100}.get(found[3], 16)
    return viewport_width
