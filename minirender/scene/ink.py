"""Bounds on what gets painted. They may be a little large, but never too small."""

from __future__ import annotations

from collections.abc import Iterable

from minirender.css.values import Filter, Multiple, Shadow, Url
from minirender.geometry import EMPTY_RECT, IDENTITY, Edges, Matrix, Rect
from minirender.scene.clips import chain
from minirender.scene.model import BoxPart, Clip, Group, Item, SceneBox, SceneText

BLUR_REACH = 3.0
"""How far a Gaussian blur shows, in standard deviations."""


def box_ink(box: SceneBox) -> Rect:
    """Its border box and what it paints around that, in its space. Not its children."""
    style, ink = box.style, box.rect
    for shadow in style.box_shadow:
        if not shadow.inset:
            ink = ink.union(_shadow_bounds(box.rect, shadow, shadow.blur / 2))
    if style.outline_width:
        ink = ink.union(box.rect.grown(max(style.outline_width, 2.0) + style.outline_offset))
    if style.border_image_source is not None:
        outsets = [
            outset.factor * width if isinstance(outset, Multiple) else outset
            for outset, width in zip(style.border_image_outset, box.fragment.border, strict=True)
        ]
        ink = ink.union(box.rect.outset(Edges(*outsets)))
    for segment in box.fragment.collapsed_borders or ():
        ink = ink.union(segment.rect.moved(box.rect.x, box.rect.y))
    if box.drawing is not None and not box.drawing.ink.is_empty:
        ink = ink.union(box.drawing.ink)
    return ink


def filter_bounds(filters: Iterable[Filter], rect: Rect) -> Rect:
    """What filter functions make of a painted rectangle."""
    for name, argument in filters:
        if isinstance(argument, Shadow):
            rect = rect.union(_shadow_bounds(rect, argument, argument.blur))
        elif name == "blur" and not isinstance(argument, Url):
            rect = rect.grown(BLUR_REACH * argument)
    return rect


def _shadow_bounds(rect: Rect, shadow: Shadow, deviation: float) -> Rect:
    return rect.moved(shadow.x, shadow.y).grown(shadow.spread + BLUR_REACH * deviation)


def group_bounds(group: Group) -> Rect:
    """In the viewport, with its effects."""
    return items_bounds([group], IDENTITY, group.clip) or EMPTY_RECT


def items_bounds(
    items: Iterable[Item], space: Matrix, outside: Clip | None = None, *, overhang: bool = True
) -> Rect | None:
    """In `space`, cut by the items' clips up to the one `outside` them. None if nothing is left.

    Without `overhang`, text gets no allowance for glyphs that reach past its rectangle.
    """

    def carried(rect: Rect, origin: Matrix) -> Rect:
        if origin is space:
            return rect
        from_viewport = space.inverse()
        return EMPTY_RECT if from_viewport is None else (from_viewport @ origin).map_rect(rect)

    windows: dict[Clip | None, list[Rect]] = {}
    bounds = None
    for item in items:
        rect, origin = _own_bounds(item)
        if not overhang and isinstance(item, SceneText):
            rect = item.rect
        if rect is None:
            continue
        rect = carried(rect, origin)
        if item.clip is not outside:
            if item.clip not in windows:
                windows[item.clip] = [
                    carried(c.shape.rect.rounded_out(), c.snapped_space)
                    for c in chain(item.clip, outside)
                ]
            for window in windows[item.clip]:
                rect = rect.intersection(window)
        if not rect.is_empty:
            bounds = rect if bounds is None else bounds.union(rect)
    return bounds


def _own_bounds(item: Item) -> tuple[Rect | None, Matrix]:
    if isinstance(item, BoxPart):
        # Edges snap to pixels in their own space, which a transform may magnify.
        return box_ink(item.box).rounded_out(), item.box.snapped_space
    if isinstance(item, SceneText):
        return item.fragment.ink().moved(item.x, item.y), item.snapped_space
    space = IDENTITY if item.box is None else item.box.snapped_space
    if item.cached_bounds is None:
        bounds = items_bounds(item.items, space, item.clip)
        if item.box is not None and item.box.filter_region is not None:
            bounds = item.box.filter_region.union(bounds or item.box.filter_region)
        if item.box is not None and bounds is not None:
            bounds = filter_bounds(item.box.style.filter, bounds)
        item.cached_bounds = (bounds,)
    return item.cached_bounds[0], space
