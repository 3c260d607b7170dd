"""Growing a rounded rectangle, and filling between two."""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

from minirender.geometry import Edges, RoundedRect
from minirender.paint.convert import skia_rrect

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


def spread(shape: RoundedRect, across: float, down: float) -> RoundedRect:
    """Grow or shrink a shape, with its curves kept parallel."""
    return shape.inset(Edges(-down, -across, -down, -across))


def draw_ring(painter: Painter, outer: RoundedRect, inner: RoundedRect, paint: skia.Paint) -> None:
    if inner.rect.is_empty:
        painter.draw_shape(outer, paint)
    else:
        painter.canvas.drawDRRect(skia_rrect(outer), skia_rrect(inner), paint)
