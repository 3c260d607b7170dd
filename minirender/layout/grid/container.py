"""https://drafts.csswg.org/css-grid-2/#layout-algorithm"""

from __future__ import annotations

from functools import partial

from minirender.geometry import Rect
from minirender.layout.alignment import edge_of, exported_baseline
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Content
from minirender.layout.containing import contains_absolute, contains_fixed
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Fragment, Role
from minirender.layout.grid.axis import Axis
from minirender.layout.grid.item import GridItem, Seat, grid_alignment
from minirender.layout.grid.placement import place_items
from minirender.layout.grid.subgrid import hand_down, inheritance_of, lifted, warn_if_subgrid
from minirender.layout.grid.track_sizing import Contributor
from minirender.layout.items import (
    TRACKS_PER_ELEMENT,
    content_limits,
    in_order,
    width_follows_height,
)
from minirender.layout.placeholder import Placeholder
from minirender.layout.sizer import Sizer
from minirender.layout.text_fragment import TextFragment
from minirender.layout.units import MinMax
from minirender.style.computed import Style


def intrinsic_sizes(box: Box, block_size: float | None, context: LayoutContext) -> MinMax:
    """https://drafts.csswg.org/css-grid-2/#intrinsic-sizes"""
    grid = _Grid(box, None, block_size, context)
    if grid.has_columns_that_follow_rows:
        grid.size_columns(None)
        grid.size_rows(block_size)
    sizer = grid.columns.fit_to_content(grid.column_contributors(), context.budget)
    least = sizer.total
    sizer.maximize(None)
    sizer.expand_flexible(None)
    return MinMax(least, sizer.total)


def lay_out_content(box: Box, area: Area, context: LayoutContext) -> Content:
    grid = _Grid(box, area.inline_size, area.block_size, context, (area.min_block, area.max_block))
    rows = grid.rows
    grid.size_columns(area.inline_size)
    needed = grid.size_rows(area.block_size)
    block_size = area.used_block_size(needed)
    resize = area.block_size is None and rows.follows_container
    if grid.has_columns_that_follow_rows:
        if resize:
            rows.reset(block_size)
        grid.size_columns(area.inline_size)
        needed = needed if resize else grid.size_rows(area.block_size)
        block_size = area.used_block_size(needed)
    if resize:
        grid.size_rows(block_size)
    rows.align(block_size)
    return grid.content(area, needed)


class _Grid:
    def __init__(
        self,
        box: Box,
        inline_size: float | None,
        block_size: float | None,
        context: LayoutContext,
        block_limits: tuple[float, float] | None = None,
    ) -> None:
        self.box, self.context = box, context
        inherited_columns, inherited_rows = inheritance_of(box)
        widths = content_limits(box, False) if inline_size is None else (inline_size, inline_size)
        heights = block_limits or content_limits(box, True)
        if block_size is not None:
            heights = block_size, block_size
        self.columns = columns = Axis(box, False, widths, inherited_columns)
        self.rows = rows = Axis(box, True, heights, inherited_rows)
        boxes = [child for child in in_order(box) if child.role is not Role.OUT_OF_FLOW]
        by_column, dense = box.style.grid_auto_flow
        major, minor = (columns, rows) if by_column else (rows, columns)
        requests = [(major.request(child.style), minor.request(child.style)) for child in boxes]
        areas = place_items(requests, minor.explicit.count, dense, context.budget)
        spans = {major: [span for span, _ in areas], minor: [span for _, span in areas]}
        for axis, size in (columns, inline_size), (rows, block_size):
            spans[axis] = [axis.clamp(span) for span in spans[axis]]
            axis.make_tracks(spans[axis])
            axis.reset(size)
            context.budget.add_elements(max(0, len(axis.tracks) - len(boxes)) // TRACKS_PER_ELEMENT)
        self.items = [
            GridItem(child, box, (columns, column_span), (rows, row_span), context)
            for child, column_span, row_span in zip(boxes, spans[columns], spans[rows], strict=True)
        ]
        for child in boxes:
            if child.kind is Kind.GRID and child.axes.ltr is not box.axes.ltr:
                warn_if_subgrid(child, context)
        self._subgrids = [i for i in self.items if i.column.is_subgrid or i.row.is_subgrid]
        self._hand_down()

    @property
    def has_columns_that_follow_rows(self) -> bool:
        """Whether an item's inline size, and so its columns, may change once the rows are sized."""
        if self.columns.is_given or not any(t.minimum or t.maximum for t in self.columns.tracks):
            return False
        return any(width_follows_height(item.box, self.box.axes) for item in self.items)

    def _hand_down(self) -> None:
        for item in self._subgrids:
            hand_down(item)

    def column_contributors(self) -> list[Contributor]:
        if self.columns.edges:
            self.columns.reset(None)
            self._columns_changed()
        return self._contributors(block=False)

    def size_columns(self, size: float | None) -> None:
        if self.columns.is_given:
            return
        self.columns.size_tracks(self.column_contributors(), size, self.context.budget)
        self._columns_changed()

    def _columns_changed(self) -> None:
        for item in self.items:
            item.forget_sizes()
        self._hand_down()

    def size_rows(self, size: float | None) -> float:
        if self.rows.is_given:
            return self.rows.edges[-1][1]
        return self.rows.size_tracks(self._contributors(block=True), size, self.context.budget)

    def _contributors(self, block: bool) -> list[Contributor]:
        seats = [item.seat(block) for item in self.items]
        _share_baselines({seat: seat.item.measured() for seat in seats if seat.wants_baseline})
        contributors: list[Contributor] = []
        for seat in seats:
            contributors += self._items_of_subgrid(seat) if seat.is_subgrid else [seat]
        return contributors

    def _items_of_subgrid(self, seat: Seat) -> list[Contributor]:
        item, block = seat.item, seat.axis.is_block
        width = (
            Sizer(item.box, item.offer(seat), self.context).area().inline_size if block else None
        )
        subgrid = _Grid(item.box, width, None, self.context)
        if block:
            subgrid.size_columns(width)
        return lifted(seat, subgrid._contributors(block))

    def content(self, area: Area, needed: float) -> Content:
        axes, inset = area.axes, area.frame.inset
        self._hand_down()
        fragments = {item: item.lay_out() for item in self.items}
        for block in False, True:
            seats = [item.seat(block) for item in self.items]
            _share_baselines({seat: fragments[seat.item] for seat in seats if seat.wants_baseline})
        for item, fragment in fragments.items():
            fragment.x = inset.inline_start + item.column.offset(axes.inline_size(fragment))
            fragment.y = inset.block_start + item.row.offset(axes.block_size(fragment))

        inner = Rect(
            inset.inline_start, inset.block_start, area.inline_size, area.used_block_size(needed)
        )
        padding = axes.sides(area.frame.physical[2])
        outer = Rect(
            inner.x - padding.inline_start,
            inner.y - padding.block_start,
            inner.width + padding.inline,
            inner.height + padding.block,
        )
        grid_area = partial(_absolute_area, self.columns, self.rows, inner, outer)
        placed = {item.box: fragment for item, fragment in fragments.items()}
        children: list[Fragment | TextFragment] = [
            placed.get(child) or self._placeholder(child, inner, grid_area(child.style))
            for child in in_order(self.box)
        ]
        content = Content(children, needed, extent=self._extent(inner), grid_area=grid_area)
        if fragments:
            content.first_baseline = self._baseline(fragments, last=False)
            content.last_baseline = self._baseline(fragments, last=True)
        return content

    def _extent(self, inner: Rect) -> Rect:
        columns, rows = self.columns.edges or [(0.0, 0.0)], self.rows.edges or [(0.0, 0.0)]
        tracks = Rect.from_sides(columns[0][0], rows[0][0], columns[-1][1], rows[-1][1])
        return tracks.moved(inner.x, inner.y)

    def _baseline(self, fragments: dict[GridItem, Fragment], last: bool) -> float:
        """https://drafts.csswg.org/css-grid-2/#grid-baselines"""
        if last:
            items = sorted(self.items, key=lambda item: (item.row.end, item.column.end))[::-1]
            in_row = [item for item in items if item.row.end == items[0].row.end]
        else:
            items = sorted(self.items, key=lambda item: (item.row.start, item.column.start))
            in_row = [item for item in items if item.row.start == items[0].row.start]
        axes = self.box.axes
        for at_end in last, not last:
            for item in in_row:
                baseline, fragment = item.row.baseline, fragments[item]
                in_one_row = item.row.end - item.row.start == 1
                if baseline and baseline.at_end == at_end and (at_end == last or in_one_row):
                    size = axes.block_size(fragment)
                    return fragment.y + (size - baseline.distance if at_end else baseline.distance)
        return exported_baseline(fragments[items[0]], self.box.style, axes, last)

    def _placeholder(self, child: Box, content_box: Rect, grid_area: Rect) -> Placeholder:
        """https://drafts.csswg.org/css-grid-2/#static-position"""
        box = self.box
        contains = contains_fixed if child.style.position == "fixed" else contains_absolute
        rect = grid_area if contains(Fragment(box.node, box.style, box.role)) else content_box
        inline, block = [edge_of(grid_alignment(child, box, b).keyword) for b in (False, True)]
        return Placeholder(child, box.axes, rect, inline, block)


def _share_baselines(fragments: dict[Seat, Fragment]) -> None:
    """https://drafts.csswg.org/css-grid-2/#algo-baseline-shims"""
    groups: dict[tuple[bool, int], dict[Seat, float]] = {}
    for seat, fragment in fragments.items():
        seat.find_baseline(fragment)
        if baseline := seat.baseline:
            key = baseline.at_end, seat.end if baseline.at_end else seat.start
            groups.setdefault(key, {})[seat] = seat.extent.ascent(baseline)
    for ascents in groups.values():
        highest = max(ascents.values())
        for seat, ascent in ascents.items():
            seat.shim = highest - ascent


def _absolute_area(columns: Axis, rows: Axis, inner: Rect, outer: Rect, style: Style) -> Rect:
    """The containing block of a positioned box, given the grid's content box and padding box."""
    (left, right), (top, bottom) = columns.absolute_edges(style), rows.absolute_edges(style)
    return Rect.from_sides(
        outer.x if left is None else inner.x + left,
        outer.y if top is None else inner.y + top,
        outer.right if right is None else inner.x + right,
        outer.bottom if bottom is None else inner.y + bottom,
    )
