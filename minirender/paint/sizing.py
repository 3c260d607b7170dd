"""How large an image is drawn: https://drafts.csswg.org/css-images-3/#sizing"""

from __future__ import annotations

from minirender.geometry import Rect
from minirender.source.images import NaturalSize


def concrete_size(
    natural: NaturalSize, width: float | None, height: float | None, default: Rect
) -> tuple[float, float]:
    """https://drafts.csswg.org/css-images-3/#default-sizing"""
    if width is None and height is None:
        width, height = natural.width, natural.height
    if width is not None and height is not None:
        return width, height
    if width is not None:
        if natural.ratio:
            return width, width / natural.ratio
        return width, default.height if natural.height is None else natural.height
    if height is not None:
        if natural.ratio:
            return height * natural.ratio, height
        return default.width if natural.width is None else natural.width, height
    return fitted_size(natural.ratio, default, cover=False)


def fitted_size(ratio: float | None, area: Rect, *, cover: bool) -> tuple[float, float]:
    """The largest size inside `area`, or the smallest that covers it."""
    if not ratio:
        return area.width, area.height
    if (area.height * ratio > area.width) == cover:
        return area.height * ratio, area.height
    return area.width, area.width / ratio
