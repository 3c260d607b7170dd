"""The last pass of layout, from the top down.

It turns logical offsets into physical ones, applies relative positioning, and lays out each
absolutely positioned box now that its containing block has a size. Earlier passes may lay a box out
many times and share the results; this one sees only the tree that was kept.
"""

from __future__ import annotations

from collections import deque
from typing import NamedTuple

from minirender.geometry import Edges, Rect
from minirender.layout.axes import PHYSICAL, axes_of
from minirender.layout.containing import contains_absolute, contains_fixed
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Fragment, Role
from minirender.layout.out_of_flow import lay_out_absolute
from minirender.layout.placeholder import Placeholder
from minirender.layout.scrolling import flow_bounds
from minirender.layout.sizer import is_scroll_container
from minirender.lazy import cached_property
from minirender.style.computed import Style
from minirender.style.tree import Styled


class ContainingBlock:
    """A box that contains positioned boxes, with its pieces' places in the viewport."""

    def __init__(self, fragment: Fragment) -> None:
        self.fragment = fragment
        self.axes = axes_of(fragment.style)
        self.pieces: list[tuple[Fragment, float, float]] = []

    def rect_for(self, style: Style) -> Rect:
        fragment, x, y = self.pieces[0]
        if fragment.grid_area:
            area = fragment.grid_area(style)
            return self.axes.physical_rect(area, fragment.width, fragment.height).moved(x, y)
        return self.padding_box

    @cached_property
    def padding_box(self) -> Rect:
        """For an inline box, from the start of its first piece to the end of its last.

        https://drafts.csswg.org/css-position-3/#original-cb
        """
        rects = [
            Rect(x, y, piece.width, piece.height).inset(_around_padding_box(piece))
            for piece, x, y in self.pieces
        ]
        if len(rects) == 1:
            return rects[0]
        first, last = self._on_line_of(rects[0], rects), self._on_line_of(rects[-1], rects)
        if self.axes.flips_x:
            left, right = min(last.x, first.right), first.right
        else:
            left, right = first.x, last.right
        return Rect.from_sides(left, first.y, right, last.bottom)

    def _on_line_of(self, piece: Rect, pieces: list[Rect]) -> Rect:
        for other in pieces:
            if other.x == piece.x if self.axes.is_vertical else other.y == piece.y:
                piece = piece.union(other)
        return piece


class Place(NamedTuple):
    """Where a fragment is in the viewport, and what contains its positioned children."""

    x: float
    y: float
    absolute: ContainingBlock
    fixed: ContainingBlock


def settle(viewport: Fragment, context: LayoutContext) -> None:
    initial = ContainingBlock(viewport)
    initial.pieces.append((viewport, 0.0, 0.0))
    Settler(context).run(viewport, Place(0.0, 0.0, initial, initial))


class Settler:
    def __init__(self, context: LayoutContext) -> None:
        self._context = context
        self._waiting: deque[tuple[Fragment, Place]] = deque()
        self._inline_blocks: dict[Styled | None, ContainingBlock] = {}

    def run(self, viewport: Fragment, place: Place) -> None:
        self._visit_children(viewport, place)
        while self._waiting:
            parent, place = self._waiting.popleft()
            self._replace_placeholders(parent, place)

    def _replace_placeholders(self, parent: Fragment, place: Place) -> None:
        absolute = place.absolute.padding_box.moved(-place.x, -place.y)
        for index, child in enumerate(parent.children):
            if isinstance(child, Placeholder):
                block = place.fixed if child.style.position == "fixed" else place.absolute
                rect = absolute
                if block is not place.absolute or block.fragment.grid_area:
                    rect = block.rect_for(child.style).moved(-place.x, -place.y)
                fragment = lay_out_absolute(child, rect, block.axes, self._context)
                parent.children[index] = fragment
                if fragment.children:
                    self._visit(fragment, place)

    def _visit(self, fragment: Fragment, outer: Place) -> None:
        x, y, absolute, fixed = outer
        x += fragment.x
        y += fragment.y
        if contains_absolute(fragment):
            absolute = self._containing_block(fragment, x, y)
            if contains_fixed(fragment):
                fixed = absolute
        self._visit_children(fragment, Place(x, y, absolute, fixed))

    def _containing_block(self, fragment: Fragment, x: float, y: float) -> ContainingBlock:
        block = ContainingBlock(fragment)
        if fragment.role is Role.INLINE:
            block = self._inline_blocks.setdefault(fragment.node, block)
        if not fragment.is_anchor or not block.pieces:
            if block.pieces and block.pieces[0][0].is_anchor:
                block.pieces.clear()
            block.pieces.append((fragment, x, y))
        return block

    def _visit_children(self, fragment: Fragment, place: Place) -> None:
        if fragment.axes is not PHYSICAL or fragment.content_shift:
            _make_physical(fragment)
        if is_scroll_container(fragment.style) and fragment.role is not Role.INLINE:
            fragment.flow_bounds = flow_bounds(fragment)
        has_placeholder = False
        for child in fragment.children:
            if isinstance(child, Placeholder):
                has_placeholder = True
            elif isinstance(child, Fragment):
                if child.relative_offset:
                    child.x += child.relative_offset[0]
                    child.y += child.relative_offset[1]
                if child.children or child.role is Role.INLINE:
                    self._visit(child, place)
        if has_placeholder:
            # An inline containing block may have pieces that are still to come.
            self._waiting.append((fragment, place))


def _around_padding_box(fragment: Fragment) -> Edges:
    """A table's wrapper counts as having the border of its grid, as in Chromium."""
    for child in fragment.children if fragment.is_table_wrapper else ():
        if isinstance(child, Fragment) and child.role is Role.TABLE_GRID:
            return child.border
    return fragment.border.plus(fragment.scrollbars)


def _make_physical(fragment: Fragment) -> None:
    axes = fragment.axes
    for child in fragment.children:
        x, y = axes.swap(child.x, child.y + fragment.content_shift)
        child.x = fragment.width - x - child.width if axes.flips_x else x
        child.y = fragment.height - y - child.height if axes.flips_y else y
