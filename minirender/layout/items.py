"""Sizing a box from outside, as flex containers, grids and tables do to their items and cells."""

from __future__ import annotations

from operator import attrgetter
from typing import NamedTuple

from minirender.css.values import Relative
from minirender.layout.alignment import Baseline
from minirender.layout.axes import Axes, Size
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out
from minirender.layout.fragment import Fragment, Role
from minirender.layout.frame import Frame, frame_of
from minirender.layout.sizing import block_length, inline_length, preferred_ratio
from minirender.layout.units import INFINITY, snap, used_length

TRACKS_PER_ELEMENT = 20
"""A few words can ask for thousands of tracks, so tracks count towards the limit on elements."""

_order = attrgetter("style.order")


def in_order(box: Box) -> list[Box]:
    """A container's children in order-modified document order.

    https://drafts.csswg.org/css-display-4/#order-property
    """
    if not any(map(_order, box.children)):
        return box.children
    return sorted(box.children, key=lambda b: 0 if b.role is Role.OUT_OF_FLOW else b.style.order)


def gap_size(gap: Size, base: float | None) -> float:
    """https://drafts.csswg.org/css-align-3/#gap-percent"""
    return max(0.0, used_length(gap, base or 0.0) or 0.0)


def content_limits(box: Box, block: bool) -> tuple[float, float]:
    """The minimum and maximum of a container's content box, as far as they are plain lengths."""
    axes, frame = box.axes, frame_of(box, box.axes, None)
    _, least, most = (axes.block_properties if block else axes.inline_properties)(box.style)
    inside = (
        frame.inset.block - frame.sizing_block
        if block
        else frame.inset.inline - frame.sizing_inline
    )
    floor = max(0.0, least - inside) if isinstance(least, float) else 0.0
    return floor, max(floor, most - inside) if isinstance(most, float) else INFINITY


class Extent(NamedTuple):
    """What an item's style says about one of its container's axes."""

    is_block: bool
    size: Size
    min_size: Size
    max_size: Size
    inset: float
    """Border, scrollbar and padding."""
    margins: float
    margin_start: float
    margin_end: float
    auto_start: bool
    auto_end: bool

    @property
    def has_auto_margin(self) -> bool:
        return self.auto_start or self.auto_end

    def length(
        self, value: Size, box: Box, constraint: Constraint, context: LayoutContext
    ) -> float | None:
        """A size along this axis as that of the border box, or None if it is not definite."""
        if value == "auto" or value == "none":
            return None
        size = (block_length if self.is_block else inline_length)(value, box, constraint, context)
        if size is not None and box.kind is Kind.TABLE and not isinstance(value, str):
            is_own_block = self.is_block == (box.axes.is_vertical == constraint.axes.is_vertical)
            size += _captions_height(box, constraint, context) if is_own_block else 0.0
        return size

    def stretched(
        self, space: float, box: Box, constraint: Constraint, context: LayoutContext
    ) -> float:
        """The size that fills `space` with the margins, within the minimum and the maximum."""
        if self.min_size == "auto" and self.max_size == "none" and box.kind is not Kind.TABLE:
            return max(space - self.margins, self.inset)
        most = self.length(self.max_size, box, constraint, context)
        least = self.length(self.min_size, box, constraint, context)
        size = min(space - self.margins, INFINITY if most is None else most)
        if box.kind is Kind.TABLE and not self.is_block:
            size = max(size, self.length("min-content", box, constraint, context) or 0.0)
        return max(size, least or 0.0, self.inset)

    def auto_margin_offset(self, free: float) -> float:
        """How much of the free space the margin at the start takes."""
        if free <= 0 or not self.auto_start:
            return 0.0
        return snap(free / 2) if self.auto_end else free

    def ascent(self, baseline: Baseline) -> float:
        """From the margin edge that its group keeps to."""
        return baseline.distance + (self.margin_end if baseline.at_end else self.margin_start)


def _captions_height(table: Box, constraint: Constraint, context: LayoutContext) -> float:
    """A table's height is that of its grid, while its parent sizes the wrapper."""
    if all(child.style.display != "table-caption" for child in table.children):
        return 0.0
    wrapper = lay_out(table, constraint._replace(measures_block=True), context)
    parts = [child for child in wrapper.children if isinstance(child, Fragment)]
    grid = next(part for part in parts if part.role is Role.TABLE_GRID)
    return table.axes.block_size(wrapper) - table.axes.block_size(grid)


def extents_of(box: Box, frame: Frame, axes: Axes) -> tuple[Extent, Extent]:
    """Along the inline axis and along the block axis."""
    before, end, after, start, inline, block = frame.margin
    auto_before, auto_end, auto_after, auto_start = frame.auto
    inline_sizes, block_sizes = axes.inline_properties(box.style), axes.block_properties(box.style)
    return (
        Extent(False, *inline_sizes, frame.inset.inline, inline, start, end, auto_start, auto_end),
        Extent(
            True, *block_sizes, frame.inset.block, block, before, after, auto_before, auto_after
        ),
    )


def resized(
    box: Box, measured: Fragment, constraint: Constraint, context: LayoutContext
) -> Fragment:
    """Lay a box out again with a fixed block size, which mostly needs no more than setting it."""
    axes, size = constraint.axes, constraint.fixed_block
    if size is None or axes.is_vertical != box.axes.is_vertical or _moves_with_height(box):
        return lay_out(box, constraint, context)
    if size != axes.block_size(measured) and not _packs_at_start(box):
        return lay_out(box, constraint, context)
    if not constraint.is_block_indefinite and uses_block_size(box, context):
        return lay_out(box, constraint, context)
    if axes.is_vertical:
        measured.width = size
    else:
        measured.height = size
    return measured


def _packs_at_start(box: Box) -> bool:
    """Whether its content stays where it is when its block size changes."""
    is_plain = box.tag not in ("button", "input", "select", "fieldset")
    return box.kind is Kind.BLOCK and is_plain and box.style.align_content.keyword == "normal"


def _moves_with_height(box: Box) -> bool:
    style = box.style
    if style.position != "relative":
        return False
    insets = (style.left, style.right) if box.axes.is_vertical else (style.top, style.bottom)
    return isinstance(insets[0], Relative) or isinstance(insets[1], Relative)


def follows_block_space(box: Box, axes: Axes) -> bool:
    """Whether a box's size or place depends on the block size of its containing block."""
    if box.axes.is_vertical != axes.is_vertical or _moves_with_height(box):
        return True
    for size in axes.block_properties(box.style):
        if size == "stretch" or isinstance(size, Relative):
            return True
    return False


def width_follows_height(box: Box, axes: Axes) -> bool:
    """Whether the inline size that a box needs can depend on the block size that it is given."""
    if preferred_ratio(box) or box.axes.is_vertical != axes.is_vertical:
        return True
    is_container = box.kind is Kind.FLEX or box.kind is Kind.GRID
    if (
        box.kind is Kind.FLEX
        and box.style.flex_wrap != "nowrap"
        and "column" in box.style.flex_direction
    ):
        return True
    for child in box.children or box.inlines:
        if isinstance(child, Box) and child.role is not Role.OUT_OF_FLOW:
            is_transparent = child.node is None or child.kind is Kind.INLINE
            is_reached = is_container or is_transparent or follows_block_space(child, axes)
            if is_reached and width_follows_height(child, axes):
                return True
    return False


def uses_block_size(box: Box, context: LayoutContext) -> bool:
    """Whether anything inside a box can tell a definite block size from an equal automatic one."""
    if box.uses_block_size is None:
        box.uses_block_size = _search_for_use(box, context)
    return box.uses_block_size


def _search_for_use(box: Box, context: LayoutContext) -> bool:
    if box.kind is Kind.GRID or box.kind is Kind.TABLE:
        return True
    is_flex = box.kind is Kind.FLEX
    is_column = is_flex and box.style.flex_direction.startswith("column")
    is_quirky = context.is_quirks and box.role is not Role.CELL
    if is_flex and isinstance(box.style.row_gap, Relative):
        return True
    for child in box.children or box.inlines:
        if not isinstance(child, Box) or child.role is Role.OUT_OF_FLOW:
            continue
        if follows_block_space(child, box.axes) or (is_flex and preferred_ratio(child)):
            return True
        if is_column and isinstance(child.style.flex_basis, Relative):
            return True
        passes_it_on = is_flex or is_quirky or child.node is None
        if (passes_it_on or child.kind is Kind.INLINE) and uses_block_size(child, context):
            return True
    return False
