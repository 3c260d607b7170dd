"""Laying out a whole document in its viewport.

https://drafts.csswg.org/css2/#containing-block-details
"""

from __future__ import annotations

from minirender.geometry import NO_EDGES, Edges
from minirender.layout.box import Box, Kind
from minirender.layout.box_tree import BoxBuilder
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out_once
from minirender.layout.fragment import Fragment, Role
from minirender.layout.scrolling import flow_bounds, scrollbar_room
from minirender.layout.settle import settle
from minirender.source.dom import HTML, SVG
from minirender.style.computed import Style
from minirender.style.tree import Styled


def lay_out(root: Styled, context: LayoutContext) -> Fragment:
    """The viewport's fragment. Its padding box is the initial containing block."""
    style = _with_principal_writing_mode(root)
    if root.element.namespace == SVG:
        style = _filling(style, context.device.width, context.device.height)
    boxes = []
    if style.display != "none":
        boxes.append(BoxBuilder(context, viewport_overflow_source(root)).root(root, style))
    bars = scrollbar_room(None, style, context)
    return _lay_out_viewport(
        boxes, style, (context.device.width, context.device.height), bars, context
    )


def lay_out_foreign(node: Styled, width: float, height: float, context: LayoutContext) -> Fragment:
    """The same for the content of a `<foreignObject>`, in a viewport of the given size."""
    style = _filling(node.style.inheriting(display="block"), width, height)
    box = BoxBuilder(context).root(node, style)
    return _lay_out_viewport([box], style, (width, height), NO_EDGES, context)


def viewport_overflow_source(root: Styled) -> Styled:
    """https://drafts.csswg.org/css-overflow-3/#overflow-propagation"""
    is_visible = root.style.overflow_x == root.style.overflow_y == "visible"
    return (is_visible and propagating_body(root)) or root


def propagating_body(root: Styled) -> Styled | None:
    """The `<body>` that may lend the page its overflow, writing mode and background."""
    if root.element.tag != "html" or root.element.namespace != HTML or root.style.contain:
        return None
    for child in root.children:
        if isinstance(child, Styled) and child.element.tag == "body" and not child.pseudo:
            has_box = child.style.display not in ("none", "contents")
            return child if has_box and not child.style.contain else None
    return None


def _with_principal_writing_mode(root: Styled) -> Style:
    """https://drafts.csswg.org/css-writing-modes-4/#principal-flow"""
    style, body = root.style, (propagating_body(root) or root).style
    if (body.writing_mode, body.direction) == (style.writing_mode, style.direction):
        return style
    return style.replaced(writing_mode=body.writing_mode, direction=body.direction)


def _filling(style: Style, width: float, height: float) -> Style:
    """The style with the viewport's size in place of an `auto` one."""
    return style.replaced(
        width=float(width) if style.width == "auto" else style.width,
        height=float(height) if style.height == "auto" else style.height,
    )


def _lay_out_viewport(
    boxes: list[Box], root: Style, size: tuple[float, float], bars: Edges, context: LayoutContext
) -> Fragment:
    style = root.inheriting(display="flow-root", text_align="start")
    box = Box(None, style, Kind.BLOCK, Role.BLOCK)
    box.children = boxes
    box.scrollbars = bars
    inline, block = box.axes.swap(float(size[0]), float(size[1]))
    viewport = lay_out_once(
        box, Constraint(box.axes, fixed_inline=inline, fixed_block=block), context
    )
    viewport.scrollbars = bars
    settle(viewport, context)
    viewport.flow_bounds = flow_bounds(viewport)
    _dismantle(box)
    return viewport


def _dismantle(root: Box) -> None:
    """Break the boxes' reference cycles, since no garbage is collected during a render."""
    boxes = [root]
    while boxes:
        box = boxes.pop()
        boxes += box.children
        if box.inlines:
            boxes += [each for each in box.inlines if isinstance(each, Box)]
        if box.prepared or box.owner:
            box.prepared = box.owner = None
