"""The parts of a box, each painted at its own moment."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import TYPE_CHECKING

import skia

from minirender.geometry import NO_EDGES, Edges, Rect, RoundedRect
from minirender.paint.backgrounds import paint_background
from minirender.paint.borders import paint_border, paint_collapsed_borders, paint_outline
from minirender.paint.scrollbars import paint_scrollbars
from minirender.paint.shadows import paint_inner_shadows, paint_outer_shadows
from minirender.scene.model import Part, SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


def paint_decoration(painter: Painter, box: SceneBox) -> None:
    """https://drafts.csswg.org/css-backgrounds-3/#shadow-layers"""
    if box.fragment.has_legend:
        _paint_fieldset(painter, box)
    else:
        _paint_behind_border(painter, box)
        _paint_any_border(painter, box)


def _paint_behind_border(painter: Painter, box: SceneBox) -> None:
    style = box.style
    if style.box_shadow:
        paint_outer_shadows(painter, box)
    if box.paints_background:
        paint_background(painter, box)
    if style.box_shadow:
        paint_inner_shadows(painter, box)


def _paint_any_border(painter: Painter, box: SceneBox) -> None:
    fragment = box.fragment
    if fragment.collapsed_borders is not None:
        return
    if box.style.border_image_source is not None:
        from minirender.paint.border_image import paint_border_image

        if paint_border_image(painter, box):
            return
    if fragment.border != NO_EDGES:
        paint_border(painter, box)


def _paint_fieldset(painter: Painter, box: SceneBox) -> None:
    """The border runs through the middle of the legend, and stops behind it.

    https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements
    """
    rect, border, child = box.rect, box.fragment.border, box.fragment.children[0]
    legend = Rect(rect.x + child.x, rect.y + child.y, child.width, child.height)
    mode = box.style.writing_mode
    side = 0 if mode == "horizontal-tb" else 1 if mode.endswith("-rl") else 3
    insets, margins = [0.0] * 4, [0.0] * 4
    excess = (legend.width if side else legend.height) - border[side]
    insets[side] = max(0.0, excess / 2)
    margins[side] = margins[side - 2] = max(0.0, -excess / 2)
    framed = copy.copy(box)
    framed.rect = rect.inset(Edges(*insets))
    _paint_behind_border(painter, framed)
    with skia.AutoCanvasRestore(painter.canvas):
        painter.clip_out(RoundedRect(painter.snap(legend.outset(Edges(*margins)))))
        _paint_any_border(painter, framed)


def _paint_content(painter: Painter, box: SceneBox) -> None:
    from minirender.paint.replaced import paint_replaced

    paint_replaced(painter, box)


PART_PAINTERS: dict[Part, Callable[[Painter, SceneBox], None]] = {
    Part.DECORATION: paint_decoration,
    Part.COLLAPSED_BORDERS: paint_collapsed_borders,
    Part.CONTENT: _paint_content,
    Part.SCROLLBARS: paint_scrollbars,
    Part.OUTLINE: paint_outline,
}
