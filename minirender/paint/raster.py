"""A scene as an array of pixels."""

from __future__ import annotations

import math

import skia

from minirender.css.values import Color
from minirender.geometry import Rect
from minirender.paint.convert import skia_color
from minirender.paint.painter import Painter
from minirender.paint.pixels import PIXEL_FORMAT, canvas_on
from minirender.scene.model import Scene

_BAND_PIXELS = 1 << 16
_LIGHT_CANVAS = Color(1.0, 1.0, 1.0)
_DARK_CANVAS = Color(18 / 255, 18 / 255, 18 / 255)


def rasterize(scene: Scene, area: Rect, scale: float, background: Color | None) -> memoryview:
    """An area of the viewport as height x width x RGBA, not premultiplied.

    It is no NumPy array, since importing NumPy takes longer than twenty small pictures do.
    """
    width, height = (max(1, math.ceil(round(side * scale, 6))) for side in area[2:])
    scene.stage.loader.budget.check_pixels(width, height, "the picture")
    pixels = memoryview(bytearray(height * width * 4)).cast("B", (height, width, 4))
    layout = skia.ImageInfo.Make(width, height, PIXEL_FORMAT, skia.kPremul_AlphaType)
    surface = skia.Surface.MakeRasterDirect(layout, pixels)
    canvas = surface.getCanvas()
    if background == _LIGHT_CANVAS and scene.stage.root.style.is_dark:
        background = _DARK_CANVAS
    canvas.clear(skia_color(background) if background else skia.ColorTRANSPARENT)
    canvas.scale(scale, scale)
    canvas.translate(-area.x, -area.y)
    Painter(canvas, scene.stage, scale).paint_scene(scene)
    if background is None or background.alpha < 1:
        _unpremultiply(pixels)
    return pixels


def _unpremultiply(pixels: memoryview) -> None:
    """Only pixels that are partly transparent change, and most pictures have few."""
    import numpy as np

    packed = np.frombuffer(pixels, "<u4")
    for start in range(0, len(packed), _BAND_PIXELS):
        band = packed[start : start + _BAND_PIXELS]
        # The subtraction wraps an alpha of 0 round to 255.
        partial = np.flatnonzero(band - np.uint32(1 << 24) < np.uint32(254 << 24))
        if count := len(partial):
            chosen = band[partial].view(np.uint8).reshape(1, count, 4)
            straight = skia.ImageInfo.Make(count, 1, PIXEL_FORMAT, skia.kUnpremul_AlphaType)
            canvas_on(chosen).readPixels(straight, chosen, count * 4)
            band[partial] = chosen.view("<u4").ravel()
