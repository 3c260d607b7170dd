"""The colour matrices of filter functions.

https://drafts.fxtf.org/filter-effects-1/#ShorthandEquivalents
"""

from __future__ import annotations

import math
from collections.abc import Sequence

_SAME = (1, 0, 0, 0, 1, 0, 0, 0, 1)
_GRAY = (0.2126, 0.7152, 0.0722) * 3
_LUMINANCE = (0.213, 0.715, 0.072) * 3
_SEPIA = (0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131)
_QUARTER_HUE = (-0.213, -0.715, 0.928, 0.143, 0.140, -0.283, -0.787, 0.715, 0.072)


def color_matrix(name: str, amount: float) -> list[float]:
    """The 4x5 matrix, row by row, of a function that changes each pixel's colour on its own."""
    part = min(amount, 1.0)
    match name:
        case "grayscale":
            return _rows(_between(_SAME, _GRAY, part))
        case "sepia":
            return _rows(_between(_SAME, _SEPIA, part))
        case "saturate":
            return _rows(_between(_LUMINANCE, _SAME, amount))
        case "hue-rotate":
            angle = math.radians(amount)
            cells = zip(_between(_LUMINANCE, _SAME, math.cos(angle)), _QUARTER_HUE, strict=True)
            return _rows([cell + math.sin(angle) * turned for cell, turned in cells])
        case "invert":
            return _rows([cell * (1 - 2 * part) for cell in _SAME], offset=part)
        case "brightness":
            return _rows([cell * amount for cell in _SAME])
        case "contrast":
            return _rows([cell * amount for cell in _SAME], offset=(1 - amount) / 2)
        case _:
            return _rows(_SAME, opacity=part)


def _between(start: Sequence[float], end: Sequence[float], progress: float) -> list[float]:
    return [a + (b - a) * progress for a, b in zip(start, end, strict=True)]


def _rows(rgb: Sequence[float], offset: float = 0.0, opacity: float = 1.0) -> list[float]:
    return [*rgb[:3], 0, offset, *rgb[3:6], 0, offset, *rgb[6:], 0, offset, 0, 0, 0, opacity, 0]
