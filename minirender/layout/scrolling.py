"""What layout does for scroll containers: room for scrollbars, and the bounds of their flow.

https://drafts.csswg.org/css-overflow-3/#scrollable
"""

from __future__ import annotations

from minirender.geometry import NO_EDGES, Edges, Rect
from minirender.layout.context import SCROLLBAR_WIDTH, LayoutContext
from minirender.layout.fragment import Fragment, Role
from minirender.source.dom import DomElement
from minirender.style.computed import Style


def scrollbar_room(element: DomElement | None, style: Style, context: LayoutContext) -> Edges:
    """For a box, or with no element for the viewport."""
    horizontal, vertical = context.scrollbars.get(element, (False, False))
    if not (horizontal or vertical):
        return NO_EDGES
    side, bottom = SCROLLBAR_WIDTH * vertical, SCROLLBAR_WIDTH * horizontal
    if element and style.direction == "rtl" and style.writing_mode == "horizontal-tb":
        return Edges(0.0, 0.0, bottom, side)
    return Edges(0.0, side, bottom, 0.0)


def flow_bounds(fragment: Fragment) -> Rect | None:
    """Its in-flow children's margin boxes with its padding, before any relative offset."""
    bounds = fragment.flow_bounds
    if bounds:
        bounds = fragment.axes.physical_rect(bounds, fragment.width, fragment.height)
    for child in fragment.children:
        rect = Rect(child.x, child.y, child.width, child.height)
        if isinstance(child, Fragment):
            if child.role is Role.OUT_OF_FLOW or child.is_anchor:
                continue
            if child.role is Role.INLINE:
                rect = _along_line(rect, bounds, fragment)
            else:
                rect = rect.outset(child.margin)
        else:
            rect = _along_line(rect, bounds, fragment)
        bounds = bounds.union(rect) if bounds else rect
    return bounds.outset(fragment.padding) if bounds else None


def _along_line(rect: Rect, lines: Rect | None, block: Fragment) -> Rect:
    """Text counts by its line box, which it may well stick out of."""
    if lines is None:
        return rect
    if block.axes.is_vertical:
        return Rect(lines.x, rect.y, lines.width, rect.height)
    return Rect(rect.x, lines.y, rect.width, lines.height)
