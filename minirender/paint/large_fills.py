"""Quick ways to fill large, upright areas with a gradient, a pattern or a scaled image.

Skia shades one pixel at a time, at 10 to 40 ns each, but copies an unscaled image ten times as
fast. So the whole pixels inside a large shape, its *core*, are worked out as arrays and copied
in. The caller then draws the shape as usual, which reaches only the rim that is left.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.geometry import Edges, Matrix, Rect, RoundedRect
from minirender.paint.convert import skia_rect
from minirender.paint.pixels import PIXEL_FORMAT

if TYPE_CHECKING:
    from minirender.paint.cores import Core
    from minirender.paint.painter import Painter

_FEWEST_PIXELS = 20_000


def core_of(painter: Painter, shape: RoundedRect, part: Rect) -> Core | None:
    """The core of what a shape and a rectangle have in common, if it is worth having."""
    canvas, inside = painter.canvas, shape.rect
    if inside.width * inside.height * painter.scale**2 < _FEWEST_PIXELS:
        return None
    matrix = canvas.getTotalMatrix()
    # A recording has no pixels yet.
    if not matrix.isScaleTranslate() or canvas.imageInfo().colorType() != PIXEL_FORMAT:
        return None
    if shape.radii is not None:
        a, b, c, d = shape.radii
        inside = inside.inset(Edges(max(a.y, b.y), 0.0, max(c.y, d.y), 0.0))
    area = matrix.mapRect(skia_rect(inside.intersection(part))).roundIn()
    if not area.intersect(canvas.getDeviceClipBounds()):
        return None
    if area.width() * area.height() < _FEWEST_PIXELS:
        return None
    from minirender.paint.cores import Core

    x, y = matrix.getTranslateX(), matrix.getTranslateY()
    return Core(canvas, area, Matrix(matrix.getScaleX(), 0, 0, matrix.getScaleY(), x, y))
