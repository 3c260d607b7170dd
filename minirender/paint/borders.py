"""Borders, outlines and a table's collapsed borders, each as a frame."""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

from minirender.css.values import AnyColor, Color, CurrentColor
from minirender.geometry import NO_EDGES, Edges, Point, RoundedRect
from minirender.paint.frames import SHADED_STYLES, Frame, Side
from minirender.paint.shapes import spread
from minirender.scene.model import SceneBox
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_BEVEL = Color(238 / 255, 238 / 255, 238 / 255)
"""What browsers shade in place of `currentcolor`."""
_NO_SIDE = Side(0.0, "none", Color(0.0, 0.0, 0.0, 0.0))
_COLLAPSED_STYLES = {"inset": "ridge", "outset": "groove"}
_FOCUS_RING_WIDTH = 2.0


def paint_border(painter: Painter, box: SceneBox) -> None:
    """https://drafts.csswg.org/css-backgrounds-3/#borders"""
    if not painter.is_outside(box.rect):
        Frame(painter, painter.snap_shape(box.rounded()), _sides(box)).paint()


def paint_border_coverage(painter: Painter, box: SceneBox) -> None:
    """The border's shape in opaque black, whatever its colours."""
    sides = [side._replace(color=Color(0.0, 0.0, 0.0)) for side in _sides(box)]
    Frame(painter, painter.snap_shape(box.rounded()), sides).paint()


def border_shapes(painter: Painter, box: SceneBox) -> tuple[RoundedRect, RoundedRect]:
    """The outer and inner edge of the border, on device pixels."""
    outer = painter.snap_shape(box.rounded())
    return outer, outer.inset(box.fragment.border)


def hidden_by_border(box: SceneBox) -> Edges | None:
    """A rim of the background that is well under the border, if that is opaque all round."""
    if box.fragment.border == NO_EDGES or box.style.border_image_source is not None:
        return None
    sides = _sides(box)
    if any(not s.width or s.color.alpha < 1 or s.style in ("dotted", "dashed") for s in sides):
        return None
    return Edges(*[side.width / (6 if side.style == "double" else 2) for side in sides])


def paint_outline(painter: Painter, box: SceneBox) -> None:
    """https://drafts.csswg.org/css-ui-4/#outline-props"""
    style = box.style
    if style.display == "inline" and not (box.rect.width or box.rect.height):
        return
    side = Side(style.outline_width, style.outline_style, style.outline_color.resolve(style.color))
    shape = painter.snap_shape(box.rounded())
    # A negative offset stops where the outline would pass through itself.
    offset = int(style.outline_offset * painter.scale) / painter.scale
    across, down = max(offset, -shape.rect.width / 2), max(offset, -shape.rect.height / 2)
    if side.style == "auto":
        side = Side(_FOCUS_RING_WIDTH, "solid", side.color)
        across, down = across - side.width / 2, down - side.width / 2
        corner = Point(side.width, side.width)
        shape = RoundedRect(shape.rect, shape.radii or (corner, corner, corner, corner))
    outer = spread(shape, across + side.width, down + side.width)
    Frame(painter, painter.snap_shape(outer), [side] * 4).paint()


def paint_collapsed_borders(painter: Painter, box: SceneBox) -> None:
    """https://drafts.csswg.org/css-tables-3/#drawing-collapsed-borders"""
    with skia.AutoCanvasRestore(painter.canvas):
        if box.overflow_clip is not None:
            painter.clip_to(painter.snap_shape(box.overflow_clip.shape))
        _paint_segments(painter, box)


def _paint_segments(painter: Painter, box: SceneBox) -> None:
    x, y, _, _ = box.rect
    for segment in box.fragment.collapsed_borders or ():
        rect = painter.snap(segment.rect.moved(x, y))
        if segment.style == "solid":
            painter.draw_shape(RoundedRect(rect), painter.fill(segment.color))
        elif not painter.is_outside(rect):
            style = _COLLAPSED_STYLES.get(segment.style, segment.style)
            sides = [_NO_SIDE] * 4
            if segment.horizontal:
                sides[0] = Side(rect.height, style, segment.color)
            else:
                sides[3] = Side(rect.width, style, segment.color)
            Frame(painter, RoundedRect(rect), sides).paint()


def _sides(box: SceneBox) -> list[Side]:
    style = box.style
    top, right, bottom, left = box.fragment.border
    return [
        _side(top, style.border_top_style, style.border_top_color, style),
        _side(right, style.border_right_style, style.border_right_color, style),
        _side(bottom, style.border_bottom_style, style.border_bottom_color, style),
        _side(left, style.border_left_style, style.border_left_color, style),
    ]


def _side(width: float, line: str, color: AnyColor, style: Style) -> Side:
    if not width:
        return _NO_SIDE
    if line in SHADED_STYLES and color == CurrentColor() and "table" not in style.display:
        return Side(width, line, _BEVEL)
    return Side(width, line, color.resolve(style.color))
