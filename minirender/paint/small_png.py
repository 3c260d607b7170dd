"""Slower ways to write a PNG, all lossless, of which one is likely the smallest."""

from __future__ import annotations

import io
import zlib

import numpy as np
from numpy.typing import NDArray
from PIL import Image


def candidates(pixels: NDArray[np.uint8]) -> list[bytes]:
    images = [_without_idle_channels(pixels)]
    if (indexed := _with_palette(pixels)) is not None:
        images.append(indexed)
    strategies = zlib.Z_DEFAULT_STRATEGY, zlib.Z_FILTERED
    return [_encoded(image, strategy) for image in images for strategy in strategies]


def _without_idle_channels(pixels: NDArray[np.uint8]) -> Image.Image:
    is_gray = bool((pixels[..., 1:3] == pixels[..., :1]).all())
    mode = ("L" if is_gray else "RGB") + ("" if pixels[..., 3].min() == 255 else "A")
    return Image.fromarray(pixels).convert(mode)


def _with_palette(pixels: NDArray[np.uint8]) -> Image.Image | None:
    found = Image.fromarray(pixels).getcolors(256)
    if found is None:
        return None
    palette = np.sort(np.array([color for _, color in found], np.uint8).view(np.uint32).ravel())
    packed = np.ascontiguousarray(pixels).view(np.uint32)[..., 0]
    image = Image.fromarray(np.searchsorted(palette, packed).astype(np.uint8))
    image.putpalette(palette.tobytes(), "RGBA")
    return image


def _encoded(image: Image.Image, strategy: int) -> bytes:
    file = io.BytesIO()
    image.save(file, "PNG", optimize=True, compress_type=strategy)
    return file.getvalue()
