"""Box shadows: https://drafts.csswg.org/css-backgrounds-3/#box-shadow"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import skia

from minirender.css.values import Shadow
from minirender.geometry import Edges, Point, Rect, RoundedRect
from minirender.paint.backgrounds import other_pieces
from minirender.paint.borders import border_shapes
from minirender.paint.convert import skia_rrect, solid_paint
from minirender.paint.filters import LARGEST_SIGMA
from minirender.paint.shapes import spread
from minirender.scene.model import SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_SMALLEST_SIGMA = 1e-3
_LARGEST_ON_DEVICE = 1e6
_MOST_UNEVEN = 1.3
_REACH = 1.5
"""How far a blur shows, in blur radii: three standard deviations."""


def paint_outer_shadows(painter: Painter, box: SceneBox) -> None:
    shadows = _shadows(box, inset=False)
    if not shadows:
        return
    edge = painter.snap_shape(box.rounded())
    with skia.AutoCanvasRestore(painter.canvas):
        if any(pieces := other_pieces(box)):
            reach = edge.rect.edges_to(painter.visible_area())
            open_sides = [0.0 if cut else side for cut, side in zip(pieces, reach, strict=True)]
            painter.clip_to(RoundedRect(edge.rect.inset(Edges(*open_sides))))
            edge = RoundedRect(edge.rect.outset(pieces), edge.radii)
        if not _has_opaque_background(box):
            painter.clip_out(edge)
        for shadow in shadows:
            painter.budget.check_time()
            shape = _moved(_outer_shape(edge, shadow.spread), shadow)
            if not shape.rect.is_empty:
                painter.draw_shape(shape, _shadow_paint(painter, shadow, box))


def paint_inner_shadows(painter: Painter, box: SceneBox) -> None:
    shadows = _shadows(box, inset=True)
    if not shadows or painter.is_outside(box.rect):
        return
    _, edge = border_shapes(painter, box)
    whole = RoundedRect(edge.rect.outset(other_pieces(box)), edge.radii)
    with skia.AutoCanvasRestore(painter.canvas):
        painter.clip_to(edge)
        for shadow in shadows:
            painter.budget.check_time()
            hole = _moved(spread(whole, -shadow.spread, -shadow.spread), shadow)
            around = edge.rect.union(hole.rect).grown(shadow.blur * _REACH + 1)
            paint = _shadow_paint(painter, shadow, box)
            if hole.rect.is_empty:
                painter.draw_shape(RoundedRect(around), paint)
            else:
                # Unlike a border's inner edge, the hole has its radii reduced if they overlap.
                painter.canvas.drawDRRect(skia_rrect(RoundedRect(around)), skia_rrect(hole), paint)


def _shadows(box: SceneBox, *, inset: bool) -> list[Shadow]:
    """Those that show, from back to front."""
    current = box.style.color
    return [
        shadow
        for shadow in reversed(box.style.box_shadow)
        if shadow.inset == inset and any(shadow[:4]) and shadow.color.resolve(current).alpha > 0
    ]


def _has_opaque_background(box: SceneBox) -> bool:
    style = box.style
    return (
        box.paints_background
        and style.background_color.resolve(style.color).alpha >= 1
        and set(style.background_clip) == {"border-box"}
        and box.fragment.background_areas is None
    )


def _outer_shape(edge: RoundedRect, distance: float) -> RoundedRect:
    """https://drafts.csswg.org/css-backgrounds-3/#shadow-shape"""
    if edge.radii is None or distance <= 0 or edge.rect.is_empty:
        return spread(edge, distance, distance)
    a, b, c, d = [_spread_corner(corner, distance, edge.rect) for corner in edge.radii]
    return RoundedRect(edge.rect.grown(distance), (a, b, c, d))


def _spread_corner(corner: Point, distance: float, rect: Rect) -> Point:
    """A corner that is nearly square stays so, unless it takes up much of its box."""
    coverage = min(1.0, 2 * min(corner.x / rect.width, corner.y / rect.height))
    sharpness = [max(0.0, 1 - radius / distance) ** 3 * (1 - coverage**3) for radius in corner]
    return Point(corner.x + distance * (1 - sharpness[0]), corner.y + distance * (1 - sharpness[1]))


def _moved(shape: RoundedRect, shadow: Shadow) -> RoundedRect:
    return RoundedRect(shape.rect.moved(shadow.x, shadow.y), shape.radii)


def _shadow_paint(painter: Painter, shadow: Shadow, box: SceneBox) -> skia.Paint:
    paint = solid_paint(shadow.color.resolve(box.style.color))
    sigma = min(shadow.blur / 2, LARGEST_SIGMA)
    if sigma < _SMALLEST_SIGMA:
        return paint
    if box.snapped_space.is_2d:
        paint.setMaskFilter(skia.MaskFilter.MakeBlur(skia.kNormal_BlurStyle, sigma))
    elif zoom := _even_zoom(box):
        on_device = sigma * zoom * painter.scale
        on_device = min(max(_SMALLEST_SIGMA, on_device), _LARGEST_ON_DEVICE)
        paint.setMaskFilter(skia.MaskFilter.MakeBlur(skia.kNormal_BlurStyle, on_device, False))
    else:
        # Several times slower, but it blurs before the perspective applies.
        paint.setImageFilter(skia.ImageFilters.Blur(sigma, sigma))
    return paint


def _even_zoom(box: SceneBox) -> float | None:
    """How much perspective enlarges a box, if that is much the same on all its sides."""
    quad = box.snapped_space.map_polygon(box.rect.corners())
    if len(quad) != 4 or box.rect.is_empty:
        return None
    lengths = (box.rect.height, box.rect.width) * 2
    zooms = [math.dist(quad[i - 1], quad[i]) / lengths[i] for i in range(4)]
    return sum(zooms) / 4 if max(zooms) < min(zooms) * _MOST_UNEVEN else None
