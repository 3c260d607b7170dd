"""Laying out the cells, and finding how high each row is.

https://drafts.csswg.org/css-tables-3/#row-layout
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from minirender.layout.alignment import edge_of
from minirender.layout.axes import Axes
from minirender.layout.box import Box
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import baseline_of, lay_out
from minirender.layout.fragment import Fragment, Role
from minirender.layout.frame import frame_of
from minirender.layout.items import uses_block_size
from minirender.layout.table.heights import Band, fill_group, fill_table, fit_spanning_cell
from minirender.layout.table.structure import Cell, RowGroup, Table
from minirender.layout.table.widths import plain_percent
from minirender.layout.text_fragment import TextFragment
from minirender.layout.units import INFINITY, snap


class MeasuredCell:
    """A cell laid out at its width, with no height but that of its content."""

    def __init__(self, cell: Cell, offer: Constraint, fragment: Fragment, is_quirks: bool) -> None:
        self.cell, self._offer, self.fragment = cell, offer, fragment
        box, axes = cell.box, offer.axes
        self.content_height = self.height = axes.block_size(fragment)
        frame = frame_of(box, axes, offer.percent_inline)
        self.bottom_inset = frame.inset.block_end
        size = axes.block_properties(box.style)[0]
        self.percent = plain_percent(size)
        self.has_height = isinstance(size, float)
        if isinstance(size, float):
            # https://quirks.spec.whatwg.org/#the-table-cell-height-box-sizing-quirk
            outer = snap(size) + (0.0 if is_quirks else frame.sizing_block)
            self.height = max(self.height, outer)
        self.alignment = _content_alignment(box, axes)
        self.baseline: float | None = None
        if self.alignment == "baseline" and not all(map(_is_out_of_flow, fragment.children)):
            baseline = baseline_of(fragment, axes)
            self.baseline = (
                self.content_height - self.bottom_inset if baseline is None else baseline
            )

    def finish(
        self, height: float, row_baseline: float, table_has_height: bool, context: LayoutContext
    ) -> Fragment:
        """Give it the height of its rows, and align its content."""
        box, axes, fragment = self.cell.box, self._offer.axes, self.fragment
        is_definite = self.has_height or (table_has_height and height > self.height)
        if box.axes.is_vertical != axes.is_vertical or (
            is_definite and uses_block_size(box, context)
        ):
            offer = self._offer._replace(fixed_block=height, measures_block=False)
            fragment = lay_out(box, offer, context)
        elif axes.is_vertical:
            fragment.width = height
        else:
            fragment.height = height
        free = max(0.0, box.axes.block_size(fragment) - fragment.content_block_size)
        if self.baseline is not None:
            fragment.content_shift = row_baseline - self.baseline
        elif self.alignment in ("center", "end"):
            fragment.content_shift = free if self.alignment == "end" else snap(free / 2)
        return fragment


def _is_out_of_flow(child: Fragment | TextFragment) -> bool:
    return isinstance(child, Fragment) and child.role is Role.OUT_OF_FLOW


def _content_alignment(box: Box, axes: Axes) -> str:
    """https://drafts.csswg.org/css-align-3/#distribution-block"""
    keyword = box.style.align_content.keyword
    if keyword not in ("normal", "baseline"):
        return edge_of(keyword)
    align = box.style.vertical_align if keyword == "normal" else keyword
    if align in ("top", "middle", "bottom"):
        return "start" if align == "top" else "center" if align == "middle" else "end"
    return "baseline" if box.axes.ltr is axes.ltr else "start"


def measure_cells(
    table: Table, widths: Sequence[float], context: LayoutContext
) -> list[list[MeasuredCell]]:
    """The cells of each row, given the widths of the columns."""
    axes, gap = table.box.axes, table.spacing[0]
    starts = list(accumulate([width + gap for width in widths], initial=0.0))
    row_width = max(0.0, starts[-1] - gap)
    offers: dict[range, Constraint] = {}
    rows: list[list[MeasuredCell]] = []
    for row in table.rows:
        rows.append([])
        for cell in row.cells:
            if (offer := offers.get(cell.columns)) is None:
                size = starts[cell.columns.stop] - starts[cell.columns.start] - gap
                offer = offers[cell.columns] = Constraint(
                    axes, size, percent_inline=row_width, fixed_inline=size, measures_block=True
                )
            fragment = lay_out(cell.box, offer, context)
            rows[-1].append(MeasuredCell(cell, offer, fragment, context.is_quirks))
    return rows


class Rows:
    """The heights and baselines of a table's rows."""

    def __init__(
        self, table: Table, cells: list[list[MeasuredCell]], context: LayoutContext
    ) -> None:
        self._table = table
        self.cells = cells
        self.bands: list[Band] = []
        self._ascents: list[float | None] = []
        for row, in_row in zip(table.rows, cells, strict=True):
            self._add_row(row.box, in_row)
        self._fit_spanning_cells(context)
        self.groups = [self._group_band(group) for group in table.groups]

    def _add_row(self, box: Box, cells: list[MeasuredCell]) -> None:
        band = _band_of(box, self._table.box.axes)
        ascent, descent = None, -INFINITY
        for cell in cells:
            spans_rows = len(cell.cell.rows) > 1
            if cell.baseline is not None:
                ascent = cell.baseline if ascent is None else max(ascent, cell.baseline)
                descent = max(descent, 0.0 if spans_rows else cell.content_height - cell.baseline)
            if spans_rows:
                band.is_preferred = True
                continue
            band.height = max(band.height, cell.height)
            band.is_constrained |= cell.has_height or cell.percent is not None
            if cell.percent is not None:
                band.percent = max(band.percent or 0.0, cell.percent)
        if ascent is not None:
            band.height = max(band.height, ascent + descent)
        self.bands.append(band)
        self._ascents.append(ascent)

    def _fit_spanning_cells(self, context: LayoutContext) -> None:
        """A cell comes before those whose rows enclose or follow its own."""
        spanning = [cell for cells in self.cells for cell in cells if len(cell.cell.rows) > 1]
        spanning.sort(key=lambda cell: (cell.cell.rows.stop, -cell.cell.rows.start, -cell.height))
        for cell in spanning:
            context.budget.check_time()
            fit_spanning_cell(self._bands_of(cell.cell.rows), cell.height, self._table.spacing[1])

    def _bands_of(self, rows: range) -> list[Band]:
        return self.bands[rows.start : rows.stop]

    def _group_band(self, group: RowGroup) -> Band:
        box, rows, is_body = group
        band, bands = _band_of(box, self._table.box.axes), self._bands_of(rows)
        left = 100.0
        for row in bands:
            if row.percent is not None:
                row.percent = min(row.percent, left)
                left -= row.percent
        spacing = self._table.spacing[1]
        fill_group(bands, band.height, spacing)
        needed = sum([row.height for row in bands]) + spacing * (len(bands) - 1)
        band.height, band.is_preferred = max(band.height, needed), is_body
        return band

    def fill(self, height: float) -> None:
        """Grow to a table's specified height, given as that of its content box."""
        spacing = self._table.spacing[1]
        fill_table(self.groups, height - spacing * (len(self.groups) + 1))
        for group, band in zip(self._table.groups, self.groups, strict=True):
            fill_group(self._bands_of(group.rows), band.height, spacing)

    def baseline(self, row: int) -> float:
        """From the row's top. With no cell on a baseline, it is the bottom of their content."""
        ascent = self._ascents[row]
        if ascent is not None:
            return ascent
        insets = [cell.bottom_inset for cell in self.cells[row]]
        return max(0.0, self.bands[row].height - min(insets)) if insets else 0.0


def _band_of(box: Box, axes: Axes) -> Band:
    size = axes.block_properties(box.style)[0]
    if isinstance(size, float):
        return Band(snap(size), is_constrained=True)
    percent = plain_percent(size)
    return Band(percent=percent, is_constrained=percent is not None)
