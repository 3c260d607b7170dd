"""Comparing pictures, each height x width x RGBA."""

from __future__ import annotations

import io

import numpy as np
import PIL.Image
from numpy.typing import NDArray

from minirender.errors import InputError
from minirender.reftest.fuzzy import Difference

Pixels = NDArray[np.uint8]

MARK = (213, 0, 143, 255)
"""For a pixel that differs. report.js has the same."""


def decode(data: bytes, name: str, *, over_white: bool = True) -> Pixels:
    try:
        with PIL.Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "WEBP", "GIF")) as stored:
            image = stored.convert("RGBA")
    except (OSError, ValueError, SyntaxError, PIL.Image.DecompressionBombError):
        raise InputError(f"{name} is damaged, too large, or not a picture") from None
    if over_white and stored.has_transparency_data:
        image = PIL.Image.alpha_composite(PIL.Image.new("RGBA", image.size, "white"), image)
    return np.asarray(image)


def size_of(pixels: Pixels) -> str:
    return f"{pixels.shape[1]} x {pixels.shape[0]}"


def is_blank(pixels: Pixels) -> bool:
    """All white, or all transparent. Another flat colour had to be painted."""
    return bool(pixels.min() == 255 or not pixels[..., 3].any())


def levels_apart(first: Pixels, second: Pixels) -> Pixels:
    """For each pixel that differs, by how much. The pictures have one size."""
    changed = _changed(first, second)
    a, b = first[changed], second[changed]
    levels: Pixels = (np.maximum(a, b) - np.minimum(a, b)).max(axis=1)
    return levels


def measure(first: Pixels, second: Pixels) -> Difference:
    levels = levels_apart(first, second)
    return Difference(int(levels.max(initial=0)), len(levels))


def difference_picture(first: Pixels, second: Pixels) -> Pixels:
    """A pale copy of the first, with a mark wherever the second differs or is missing."""
    height, width = np.maximum(first.shape[:2], second.shape[:2])
    picture = np.full((height, width, 4), MARK, np.uint8)
    shared = tuple(map(slice, np.minimum(first.shape[:2], second.shape[:2])))
    same = ~_changed(first[shared], second[shared])
    picture[shared][same] = 255 - (255 - first[shared][same]) // 5
    return picture


def _changed(first: Pixels, second: Pixels) -> NDArray[np.bool_]:
    a, b = (np.ascontiguousarray(each).view(np.uint32)[..., 0] for each in (first, second))
    changed: NDArray[np.bool_] = a != b
    return changed
