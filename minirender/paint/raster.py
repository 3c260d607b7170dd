"""A scene as an array of pixels."""

from __future__ import annotations

import math

import numpy as np
import skia
from numpy.typing import NDArray

from minirender.css.values import Color
from minirender.geometry import Rect
from minirender.paint.convert import skia_color
from minirender.paint.painter import Painter
from minirender.scene.model import Scene

_NATIVE = skia.kBGRA_8888_ColorType
"""Skia's quick routines for images and layers exist only in this order of channels."""


def rasterize(
    scene: Scene, area: Rect, scale: float, background: Color | None
) -> NDArray[np.uint8]:
    """An area of the viewport as height x width x RGBA, not premultiplied."""
    width, height = (max(1, math.ceil(round(side * scale, 6))) for side in area[2:])
    scene.stage.loader.budget.check_pixels(width, height, "the picture")
    pixels = np.empty((height, width, 4), np.uint8)
    canvas = skia.Canvas(pixels, _NATIVE, skia.kPremul_AlphaType)
    canvas.clear(skia_color(background) if background else skia.ColorTRANSPARENT)
    canvas.scale(scale, scale)
    canvas.translate(-area.x, -area.y)
    Painter(canvas, scene.stage, scale).paint_scene(scene)
    is_opaque = (background is not None and background.alpha >= 1) or pixels[..., 3].min() == 255
    alpha = skia.kPremul_AlphaType if is_opaque else skia.kUnpremul_AlphaType
    # Converts in place.
    rgba = skia.ImageInfo.Make(width, height, skia.kRGBA_8888_ColorType, alpha)
    canvas.readPixels(rgba, pixels, width * 4)
    return pixels
