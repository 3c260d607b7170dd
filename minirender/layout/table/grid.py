"""Placing a table's columns, row groups, rows and cells in its grid box."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from minirender.geometry import EMPTY_RECT, NO_EDGES, Rect
from minirender.layout.box import Box
from minirender.layout.constraint import Area, Constraint, Content
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import to_fragment
from minirender.layout.fragment import Fragment, Role
from minirender.layout.relative import offset_relatively
from minirender.layout.table.backgrounds import CellBackgrounds, is_layered
from minirender.layout.table.rows import Rows, measure_cells
from minirender.layout.table.structure import Cell, Column, RowGroup, Table
from minirender.layout.table.widths import column_widths
from minirender.layout.text_fragment import TextFragment
from minirender.lazy import cached_property


def lay_out_grid(table: Table, area: Area, context: LayoutContext) -> Fragment:
    """`area.min_block` is the height to fill."""
    widths = column_widths(table, area.inline_size, context)
    rows = Rows(table, measure_cells(table, widths, context), context)
    return _GridLayout(table, area, widths, rows, context).run()


class _GridLayout:
    """Rectangles are logical and from the grid's border box, until a fragment is made of one."""

    def __init__(
        self, table: Table, area: Area, widths: list[float], rows: Rows, context: LayoutContext
    ) -> None:
        self.table, self.area, self.rows, self.context = table, area, rows, context
        self.gap_x, self.gap_y = table.spacing
        left = area.frame.inset.inline_start + self.gap_x
        steps = [width + self.gap_x for width in widths]
        self.xs = list(accumulate(steps, initial=left))
        """Where each column starts, and where one more would."""
        self.needed = self._place_rows()
        if area.min_block > self.needed:
            self.rows.fill(area.min_block)
            self._place_rows()
        self.row_width = max(0.0, area.inline_size - 2 * self.gap_x)
        self.hidden_columns = _collapsed_columns(table)
        if self.hidden_columns:
            self._close_up_columns(steps)
        specified = area.axes.block_properties(table.box.style)[0]
        self.has_height = specified != "auto" or area.percent_block is not None
        self.backgrounds = CellBackgrounds()

    def _close_up_columns(self, steps: list[float]) -> None:
        """https://drafts.csswg.org/css-tables-3/#visibility-collapse-rendering"""
        shown = [0.0 if i in self.hidden_columns else step for i, step in enumerate(steps)]
        self.xs = list(accumulate(shown, initial=self.xs[0]))
        removed = sum(steps) - sum(shown)
        self.area.inline_size -= removed
        self.row_width = max(0.0, self.row_width - removed)

    def _place_rows(self) -> float:
        """Find where each row and group starts and ends, and give the height that they take."""
        top = y = self.area.frame.inset.block_start
        self.row_spans: list[tuple[float, float]] = []
        self.group_spans: list[tuple[float, float]] = []
        self.collapsed_height = 0.0
        for group, band in zip(self.table.groups, self.rows.groups, strict=True):
            start = y + self.gap_y if group.rows else y
            for index in group.rows:
                row, height = self.table.rows[index], self.rows.bands[index].height
                if "collapse" in (group.box.style.visibility, row.box.style.visibility):
                    self.collapsed_height += height + self.gap_y
                    self.row_spans.append((max(y, start), max(y, start)))
                else:
                    self.row_spans.append((y + self.gap_y, y + self.gap_y + height))
                    y += self.gap_y + height
            y = max(y, start) if group.rows else y + band.height
            self.group_spans.append((start, y))
        return y - top + (self.gap_y if self.table.groups else 0.0)

    def run(self) -> Fragment:
        table, area = self.table, self.area
        groups = [
            self._group(group, span)
            for group, span in zip(table.groups, self.group_spans, strict=True)
        ]
        columns = [self._column(column, EMPTY_RECT) for column in table.columns]
        content = Content([*columns, *groups], self.needed)
        if table.rows:
            content.first_baseline = self.row_spans[0][0] + self.rows.baseline(0)
            content.last_baseline = self.row_spans[-1][0] + self.rows.baseline(-1)
        area.min_block -= self.collapsed_height
        grid = to_fragment(table.box, area, content)
        grid.role, grid.margin = Role.TABLE_GRID, NO_EDGES
        if table.borders is not None:
            ys = [start for start, _ in self.row_spans]
            ys.append(self.row_spans[-1][1] if ys else 0.0)
            grid.collapsed_borders = table.borders.segments(self.xs, ys, grid.width, grid.height)
        return grid

    def _rect(self, rows: range, columns: range) -> Rect:
        top = bottom = self.area.frame.inset.block_start
        if rows:
            top, bottom = self.row_spans[rows.start][0], self.row_spans[rows.stop - 1][1]
        left, right = self.xs[columns.start], self.xs[columns.stop] - self.gap_x
        return Rect.from_sides(left, top, right, bottom)

    def _part(
        self, box: Box, role: Role, rect: Rect, parent: Rect, cells: Sequence[Cell]
    ) -> Fragment:
        """A row, a column or a group, whose background shows only behind `cells`."""
        style, axes = box.style, self.area.axes
        fragment = Fragment(box.node, style, role)
        fragment.axes = axes
        fragment.x, fragment.y = rect.x - parent.x, rect.y - parent.y
        fragment.width, fragment.height = width, height = axes.swap(rect.width, rect.height)
        if self.table.borders is not None:
            fragment.collapsed_borders = ()
        if style.has_background:
            corner = -rect.x, -rect.y
            areas = {
                cell: axes.physical_rect(
                    self._rect(cell.rows, cell.columns).moved(*corner), width, height
                )
                for cell in cells
            }
            self.backgrounds.show_behind(areas, fragment)
        if role is Role.ROW and style.position == "relative":
            offset_relatively(fragment, Constraint(axes, percent_inline=rect.width))
        return fragment

    @cached_property
    def cells_by_column(self) -> list[list[Cell]]:
        """Those that start in each."""
        columns: list[list[Cell]] = [[] for _ in range(self.table.column_count)]
        for cell in self.table.cells:
            columns[cell.columns.start].append(cell)
        return columns

    def _column(self, column: Column, parent: Rect) -> Fragment:
        rect = self._rect(range(len(self.table.rows)), column.columns)
        self.context.budget.check_time()
        indices = column.columns if column.box.style.has_background else ()
        cells = [cell for index in indices for cell in self.cells_by_column[index]]
        fragment = self._part(column.box, Role.COLUMN, rect, parent, cells)
        fragment.children = [self._column(child, rect) for child in column.children]
        return fragment

    def _group(self, group: RowGroup, span: tuple[float, float]) -> Fragment:
        rect = Rect(self.xs[0], span[0], self.row_width, span[1] - span[0])
        rows: list[Fragment | TextFragment] = [self._row(i, group, rect) for i in group.rows]
        cells = [cell for index in group.rows for cell in self.table.rows[index].cells]
        fragment = self._part(group.box, Role.ROW, rect, EMPTY_RECT, cells)
        fragment.children = rows
        return fragment

    def _row(self, index: int, group: RowGroup, parent: Rect) -> Fragment:
        self.context.budget.check_time()
        row, (top, bottom) = self.table.rows[index], self.row_spans[index]
        rect = Rect(parent.x, top, parent.width, bottom - top)
        baseline = self.rows.baseline(index)
        cells: list[Fragment | TextFragment] = []
        collapses = self.table.borders is not None
        is_raised = collapses and (is_layered(row.box.style) or is_layered(group.box.style))
        for measured in self.rows.cells[index]:
            cell = measured.cell
            height = self.row_spans[cell.rows.stop - 1][1] - top
            fragment = measured.finish(height, baseline, self.has_height, self.context)
            self._place_cell(cell, fragment, rect)
            if is_raised or (collapses and is_layered(fragment.style)):
                self.backgrounds.keep_off_borders(cell, fragment)
            cells.append(fragment)
        fragment = self._part(row.box, Role.ROW, rect, parent, row.cells)
        fragment.children = cells
        return fragment

    def _place_cell(self, cell: Cell, fragment: Fragment, row: Rect) -> None:
        start, end = self.xs[cell.columns.start], self.xs[cell.columns.stop]
        fragment.x, fragment.y, fragment.margin = start - row.x, 0.0, NO_EDGES
        width = max(0.0, end - start - self.gap_x)  # Less than was measured, if columns collapsed.
        if self.area.axes.is_vertical:
            fragment.height = width
        else:
            fragment.width = width
        if self.hidden_columns and self.hidden_columns.issuperset(cell.columns):
            fragment.children = []
        if self.table.borders is not None:
            fragment.collapsed_borders = ()
        elif cell.box.style.empty_cells == "hide" and not fragment.children:
            fragment.is_hidden = True
            self.backgrounds.empty_cells.add(cell)


def _collapsed_columns(table: Table) -> set[int]:
    columns = [column for group in table.columns for column in group.children or [group]]
    return {i for c in columns if c.box.style.visibility == "collapse" for i in c.columns}
