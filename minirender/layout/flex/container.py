"""https://drafts.csswg.org/css-flexbox-1/#layout-algorithm"""

from __future__ import annotations

from minirender.geometry import Rect
from minirender.layout.alignment import (
    BASELINES,
    aligned_offset,
    distribute,
    edge_of,
    exported_baseline,
    item_baseline,
    without_left_and_right,
)
from minirender.layout.box import Box
from minirender.layout.constraint import Area, Content
from minirender.layout.context import LayoutContext
from minirender.layout.flex.item import FlexItem, cross_alignment, is_column
from minirender.layout.flex.line import Line, break_lines
from minirender.layout.fragment import Fragment, Role
from minirender.layout.items import gap_size, in_order
from minirender.layout.placeholder import Placeholder
from minirender.layout.text_fragment import TextFragment
from minirender.layout.units import INFINITY, snap


def lay_out_content(box: Box, area: Area, context: LayoutContext) -> Content:
    return _FlexLayout(box, area, context).run()


class _FlexLayout:
    """Lines and items go in logical order, so reversal only swaps `flex-start` and `flex-end`."""

    def __init__(self, box: Box, area: Area, context: LayoutContext) -> None:
        self.box, self.area, self.context = box, area, context
        self.style = style = box.style
        self.is_column = is_column(style)
        self.is_reversed = style.flex_direction.endswith("reverse")
        self.wraps = style.flex_wrap != "nowrap"
        self.wraps_reversed = style.flex_wrap == "wrap-reverse"
        self.justify = without_left_and_right(style.justify_content, area.axes, self.is_column)
        inset = area.frame.inset
        inline = inset.inline_start, gap_size(style.column_gap, area.inline_size)
        block = inset.block_start, gap_size(style.row_gap, area.percent_block)
        self.main_start, self.main_gap = block if self.is_column else inline
        self.cross_start, self.cross_gap = inline if self.is_column else block

    def run(self) -> Content:
        area, boxes = self.area, in_order(self.box)
        items: dict[Box, FlexItem] = {}
        offer = area.offer()
        for child in boxes:
            if child.role is not Role.OUT_OF_FLOW:
                self.context.budget.check_time()
                items[child] = FlexItem(child, self.box, offer, self.context).prepare()
        height = area.max_block if area.block_size is None else area.block_size
        room = height if self.is_column else area.inline_size
        lines = break_lines(list(items.values()), room if self.wraps else INFINITY, self.main_gap)

        if self.is_column:
            needed = max([0.0] + [line.main_size for line in lines])
            main_size = block_size = area.used_block_size(needed)
            cross_size = area.inline_size
            self._size_items(lines, main_size)
        else:
            main_size = area.inline_size
            self._size_items(lines, main_size)
            needed = self._cross_extent(lines)
            cross_size = block_size = area.used_block_size(needed)

        self._place_lines(lines, cross_size)
        for line in lines:
            self._place_items(line, main_size)
        if self.is_reversed or self.wraps_reversed:
            for place, item in enumerate([item for line in lines for item in line.items]):
                item.fragment.reversed_place = place
        children: list[Fragment | TextFragment] = [
            items[child].fragment if child in items else self._placeholder(child, block_size)
            for child in boxes
        ]
        if not lines:
            return Content(children, needed)
        first, last = self._baseline(lines[0], last=False), self._baseline(lines[-1], last=True)
        return Content(children, needed, first, last)

    def _size_items(self, lines: list[Line], main_size: float) -> None:
        for line in lines:
            line.flex(main_size)
            for item in line.items:
                self.context.budget.check_time()
                item.lay_out()
                if item.alignment.keyword in BASELINES and not item.cross.has_auto_margin:
                    self._find_baseline(item)
            line.find_cross_size()

    def _find_baseline(self, item: FlexItem) -> None:
        last = item.alignment.keyword == "last baseline"
        baseline = item_baseline(
            item.fragment, item.box.axes, self.style, self.area.axes, not self.is_column, last
        )
        if self.wraps_reversed:
            size = item.outer_cross - item.cross.margins
            baseline = baseline._replace(
                at_end=not baseline.at_end, distance=size - baseline.distance
            )
        item.baseline = baseline

    def _cross_extent(self, lines: list[Line]) -> float:
        return sum([line.cross_size for line in lines]) + self.cross_gap * max(0, len(lines) - 1)

    def _place_lines(self, lines: list[Line], cross_size: float) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#algo-line-align"""
        alignment = self.style.align_content
        free = cross_size - self._cross_extent(lines)
        if not self.wraps or (free > 0 and alignment.keyword in ("normal", "stretch")):
            for line in lines:
                line.cross_size += snap(free / len(lines))
            free = 0.0
        if self.wraps_reversed:
            lines.reverse()
        offset, between = distribute(alignment, free, len(lines), self.wraps_reversed)
        for line in lines:
            line.cross_offset = self.cross_start + snap(offset)
            offset += line.cross_size + self.cross_gap + between

    def _place_items(self, line: Line, main_size: float) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#algo-main-align"""
        if self.is_reversed:
            line.items.reverse()
        free, auto_margin = main_size - line.main_size, 0.0
        if free > 0 and (autos := sum([i.main.auto_start + i.main.auto_end for i in line.items])):
            free, auto_margin = 0.0, snap(free / autos)
        offset, between = distribute(self.justify, free, len(line.items), self.is_reversed)
        for item in line.items:
            if item.stretches:
                item.stretch(line.cross_size)
            elif self.is_column:
                item.fit_to_line(line.cross_size)
            main, fragment = item.main, item.fragment
            offset += main.margin_start + auto_margin * main.auto_start
            along = self.main_start + snap(offset)
            across = line.cross_offset + item.cross.margin_start + self._cross_offset(item, line)
            fragment.x, fragment.y = (across, along) if self.is_column else (along, across)
            offset += item.size + main.margin_end + auto_margin * main.auto_end
            offset += self.main_gap + between

    def _cross_offset(self, item: FlexItem, line: Line) -> float:
        """https://drafts.csswg.org/css-flexbox-1/#algo-cross-align"""
        free = line.cross_size - item.outer_cross
        if item.cross.has_auto_margin:
            return item.cross.auto_margin_offset(free)
        if baseline := item.baseline:
            shim = line.ascents[baseline.at_end] - item.cross.ascent(baseline)
            return free - shim if baseline.at_end else shim
        return aligned_offset(item.alignment, free, self.wraps_reversed)

    def _baseline(self, line: Line, last: bool) -> float:
        """https://drafts.csswg.org/css-flexbox-1/#flex-baselines"""
        if line.ascents and not self.is_column:
            preferred = last != self.wraps_reversed
            at_end = preferred if preferred in line.ascents else not preferred
            ascent = line.ascents[at_end]
            return line.cross_offset + (line.cross_size - ascent if at_end else ascent)
        fragment = line.items[-1 if last else 0].fragment
        return exported_baseline(fragment, self.style, self.area.axes, last)

    def _placeholder(self, box: Box, block_size: float) -> Placeholder:
        """https://drafts.csswg.org/css-flexbox-1/#abspos-items"""
        area, inset = self.area, self.area.frame.inset
        main = edge_of(self.justify.keyword, self.is_reversed)
        cross = edge_of(cross_alignment(box, self.box).keyword, self.wraps_reversed)
        rect = Rect(inset.inline_start, inset.block_start, area.inline_size, block_size)
        return Placeholder(
            box, area.axes, rect, *((cross, main) if self.is_column else (main, cross))
        )
