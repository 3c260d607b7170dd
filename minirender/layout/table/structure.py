"""Which rows and columns a table has, and which of them each cell covers.

https://html.spec.whatwg.org/multipage/tables.html#forming-a-table
"""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from minirender.layout.axes import Size
from minirender.layout.box import Box

if TYPE_CHECKING:
    from minirender.layout.table.collapsing import BorderGrid
    from minirender.layout.table.columns import Demand

ROW_GROUPS = ("table-row-group", "table-header-group", "table-footer-group")
COLUMNS = ("table-column", "table-column-group")
MOST_COLUMNS = 10_000
LONGEST_COLUMN_SPAN = 1000

_NUMBER = re.compile(r"[ \t\n\f\r]*\+?0*(\d{1,9})", re.ASCII)


@dataclass(slots=True, eq=False)
class Cell:
    box: Box
    rows: range
    columns: range
    span: int
    """Its `colspan`, which still counts columns that were merged away."""


class Row(NamedTuple):
    box: Box
    cells: list[Cell]
    """Those that start in it."""


class RowGroup(NamedTuple):
    box: Box
    rows: range
    is_body: bool


@dataclass(slots=True)
class Column:
    """A `<col>` or a `<colgroup>`."""

    box: Box
    columns: range
    children: list[Column]


class Table:
    def __init__(self, box: Box, parts: list[Box]) -> None:
        self.box = box
        style = box.style
        self.is_fixed = style.table_layout == "fixed" and (
            box.axes.inline_properties(style)[0] not in ("auto", "max-content")
        )
        self.borders: BorderGrid | None = None
        self.demands: list[Demand] | None = None
        self.captions = [part for part in parts if part.style.display == "table-caption"]
        self.columns = _columns([part for part in parts if part.style.display in COLUMNS], 0)
        self.groups: list[RowGroup] = []
        self.rows: list[Row] = []
        for group, is_body in _groups_in_order(parts):
            self._add_group(group, is_body)
        self.cells = [cell for row in self.rows for cell in row.cells]
        ends = [part.columns.stop for part in self.cells] + [c.columns.stop for c in self.columns]
        self.column_count = max(ends, default=0)
        if not self.is_fixed:
            self._merge_unused_columns()
        self.spacing = style.border_spacing if self.column_count else (0.0, 0.0)
        """Between columns, and between rows."""

    def _add_group(self, group: Box, is_body: bool) -> None:
        start = len(self.rows)
        end = start + len(group.children)
        taken = 0  # A bit for each column that a cell from a row above reaches into.
        released: dict[int, int] = {}
        for index, row in enumerate(group.children, start):
            taken &= ~released.pop(index, 0)
            cells, column = [], 0
            for box in row.children:
                if ahead := taken >> column:
                    column += (~ahead & ahead + 1).bit_length() - 1
                column = min(column, MOST_COLUMNS)
                width = min(_span(box, "colspan") or 1, LONGEST_COLUMN_SPAN)
                stop = min(index + (_span(box, "rowspan") or end), end)
                cells.append(Cell(box, range(index, stop), range(column, column + width), width))
                if stop > index + 1:
                    mask = ((1 << width) - 1) << column & ~taken
                    taken, released[stop] = taken | mask, released.get(stop, 0) | mask
                column += width
            self.rows.append(Row(row, cells))
        self.groups.append(RowGroup(group, range(start, end), is_body))

    def width_of(self, column: Column, group: Column) -> Size:
        """In automatic layout, a column without a width takes its group's, if that is a length."""
        own, shared = [self.box.axes.inline_properties(c.box.style)[0] for c in (column, group)]
        return shared if own == "auto" and isinstance(shared, float) and not self.is_fixed else own

    def _merge_unused_columns(self) -> None:
        """Drop the columns in which no cell starts, unless they were given a width.

        https://drafts.csswg.org/css-tables-3/#dimensioning-the-row-column-grid--step2
        """
        used = {cell.columns.start for cell in self.cells}
        for group in self.columns:
            for column in group.children or [group]:
                if self.width_of(column, group) not in ("auto", 0.0):
                    used.update(column.columns)
        if len(used) == self.column_count:
            return
        kept = sorted(used)
        parts: list[Cell | Column] = [*self.cells, *self.columns]
        parts += [column for group in self.columns for column in group.children]
        for part in parts:
            part.columns = range(
                *[bisect_left(kept, i) for i in (part.columns.start, part.columns.stop)]
            )
        self.column_count = len(kept)


def table_of(box: Box) -> Table:
    assert isinstance(box.prepared, Table)
    return box.prepared


def _span(box: Box, attribute: str) -> int:
    if box.node is None or attribute not in box.node.element.attributes:
        return 1
    match = _NUMBER.match(box.node.element.attributes[attribute])
    return int(match[1]) if match and box.tag in ("td", "th", "col", "colgroup") else 1


def _columns(boxes: list[Box], start: int) -> list[Column]:
    columns = []
    for box in boxes:
        children = _columns(box.children, start)
        span = min(_span(box, "span") or 1, LONGEST_COLUMN_SPAN)
        stop = children[-1].columns.stop if children else min(start + span, MOST_COLUMNS)
        columns.append(Column(box, range(start, stop), children))
        start = stop
    return columns


def _groups_in_order(parts: list[Box]) -> list[tuple[Box, bool]]:
    """The first header comes first and the first footer last. Any others count as bodies."""
    groups = [part for part in parts if part.style.display in ROW_GROUPS]
    header = [group for group in groups if group.style.display == "table-header-group"][:1]
    footer = [group for group in groups if group.style.display == "table-footer-group"][:1]
    bodies = [group for group in groups if group not in header and group not in footer]
    return [
        (group, group not in header and group not in footer) for group in header + bodies + footer
    ]
