"""Classic scrollbars: a pale track with a rounded thumb."""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.css.values import Color
from minirender.geometry import Edges, Point, RoundedRect
from minirender.scene.model import SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_TRACK = Color(252 / 255, 252 / 255, 252 / 255)
_THUMB = Color(139 / 255, 139 / 255, 139 / 255)
_THUMB_MARGIN = Edges(3.0, 3.0, 3.0, 3.0)


def paint_scrollbars(painter: Painter, box: SceneBox) -> None:
    if box.scroll is None:
        return
    for track, thumb in box.scroll.bars():
        painter.draw_shape(RoundedRect(painter.snap(track)), painter.fill(_TRACK))
        if thumb is not None:
            rect = painter.snap(thumb.inset(_THUMB_MARGIN))
            radius = min(rect.width, rect.height) / 2
            end = Point(radius, radius)
            painter.draw_shape(RoundedRect(rect, (end, end, end, end)), painter.fill(_THUMB))
