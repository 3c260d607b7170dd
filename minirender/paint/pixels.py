"""Arrays of premultiplied pixels, shared with Skia."""

from __future__ import annotations

import numpy as np
import skia
from numpy.typing import NDArray

PIXEL_FORMAT = skia.kRGBA_8888_ColorType


def canvas_on(pixels: NDArray[np.uint8]) -> skia.Canvas:
    """A canvas that draws into the array. The caller keeps the array alive."""
    return skia.Canvas(pixels, PIXEL_FORMAT, skia.kPremul_AlphaType)
