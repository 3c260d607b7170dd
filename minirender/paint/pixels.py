"""Arrays of premultiplied pixels, shared with Skia."""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

PIXEL_FORMAT = skia.kRGBA_8888_ColorType


def canvas_on(pixels: NDArray[np.uint8]) -> skia.Canvas:
    """A canvas that draws into the array. The caller keeps the array alive."""
    return skia.Canvas(pixels, PIXEL_FORMAT, skia.kPremul_AlphaType)
