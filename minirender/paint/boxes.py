"""The parts of a box, each painted at its own moment."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from minirender.geometry import NO_EDGES
from minirender.paint.backgrounds import paint_background
from minirender.paint.border_image import paint_border_image
from minirender.paint.borders import paint_border, paint_collapsed_borders, paint_outline
from minirender.paint.replaced import paint_replaced
from minirender.paint.scrollbars import paint_scrollbars
from minirender.paint.shadows import paint_inner_shadows, paint_outer_shadows
from minirender.scene.model import Part, SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


def paint_decoration(painter: Painter, box: SceneBox) -> None:
    """https://drafts.csswg.org/css-backgrounds-3/#shadow-layers"""
    style, fragment = box.style, box.fragment
    if style.box_shadow:
        paint_outer_shadows(painter, box)
    if box.paints_background:
        paint_background(painter, box)
    if style.box_shadow:
        paint_inner_shadows(painter, box)
    if fragment.collapsed_borders is not None:
        return
    if style.border_image_source is not None and paint_border_image(painter, box):
        return
    if fragment.border != NO_EDGES:
        paint_border(painter, box)


PART_PAINTERS: dict[Part, Callable[[Painter, SceneBox], None]] = {
    Part.DECORATION: paint_decoration,
    Part.COLLAPSED_BORDERS: paint_collapsed_borders,
    Part.CONTENT: paint_replaced,
    Part.SCROLLBARS: paint_scrollbars,
    Part.OUTLINE: paint_outline,
}
