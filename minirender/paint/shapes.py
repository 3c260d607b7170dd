"""Growing a rounded rectangle, and filling between two."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

import skia

from minirender.geometry import Edges, Point, Radii, Rect, RoundedRect
from minirender.paint.convert import skia_rect, skia_rrect

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_SLACK = 1.0


def spread(shape: RoundedRect, across: float, down: float) -> RoundedRect:
    """Grow or shrink a shape, with its curves kept parallel."""
    return shape.inset(Edges(-down, -across, -down, -across))


def draw_ring(painter: Painter, outer: RoundedRect, inner: RoundedRect, paint: skia.Paint) -> None:
    if inner.rect.is_empty:
        painter.draw_shape(outer, paint)
    elif inner.radii is None or _has_room(inner.rect, inner.radii):
        painter.canvas.drawDRRect(skia_rrect(outer), skia_rrect(inner), paint)
    else:
        with skia.AutoCanvasRestore(painter.canvas):
            hole = _cut_off(inner.rect, inner.radii)
            painter.canvas.clipPath(hole, skia.ClipOp.kDifference, True)
            painter.draw_shape(outer, paint)


def _has_room(rect: Rect, radii: Radii) -> bool:
    a, b, c, d = radii
    across, down = max(a.x + b.x, c.x + d.x), max(a.y + d.y, b.y + c.y)
    return across <= rect.width + _SLACK and down <= rect.height + _SLACK


def _cut_off(rect: Rect, radii: Radii) -> skia.Path:
    """An inner curve may be longer than its side. It keeps its shape; Skia would shrink it."""
    path = skia.Path().addRect(skia_rect(rect))
    for index, radius in enumerate(radii):
        width, height = max(rect.width, radius.x), max(rect.height, radius.y)
        x = rect.x if index in (0, 3) else rect.right - width
        y = rect.y if index in (0, 1) else rect.bottom - height
        a, b, c, d = [radius if i == index else Point(0.0, 0.0) for i in range(4)]
        corner = skia.Path().addRRect(
            skia_rrect(RoundedRect(Rect(x, y, width, height), (a, b, c, d)))
        )
        with suppress(RuntimeError):  # Skia gives up on some huge coordinates.
            path = skia.Op(path, corner, skia.PathOp.kIntersect_PathOp)
    return path
