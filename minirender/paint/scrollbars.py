"""Classic scrollbars: a pale track with a rounded thumb."""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

from minirender.css.values import Color
from minirender.geometry import Edges, Point, RoundedRect
from minirender.paint.borders import border_shapes
from minirender.scene.model import SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_LIGHT = Color(0.545, 0.545, 0.545), Color(0.988, 0.988, 0.988)
_DARK = Color(0.624, 0.624, 0.624), Color(0.173, 0.173, 0.173)
_THUMB_MARGIN = Edges(3.0, 3.0, 3.0, 3.0)


def paint_scrollbars(painter: Painter, box: SceneBox) -> None:
    if box.scroll is None:
        return
    colors, current = box.style.scrollbar_color, box.style.color
    if isinstance(colors, str):
        colors = _DARK if box.style.is_dark else _LIGHT
    thumb_color, track_color = [color.resolve(current) for color in colors]
    with skia.AutoCanvasRestore(painter.canvas):
        inside = border_shapes(painter, box)[1]
        painter.clip_to(inside)
        painter.clip_out(RoundedRect(painter.snap(box.area("padding-box"))))
        painter.draw_shape(RoundedRect(inside.rect), painter.fill(track_color))
        for _, thumb in box.scroll.bars():
            if thumb is not None:
                rect = painter.snap(thumb.inset(_THUMB_MARGIN))
                radius = min(rect.width, rect.height) / 2
                end = Point(radius, radius)
                painter.draw_shape(
                    RoundedRect(rect, (end, end, end, end)), painter.fill(thumb_color)
                )
