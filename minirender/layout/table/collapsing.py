"""The collapsing border model: which border wins each edge, and where it is drawn.

https://drafts.csswg.org/css-tables-3/#collapsed-style-overrides
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from minirender.css.values import Color
from minirender.geometry import Edges, Rect
from minirender.layout.axes import Axes
from minirender.layout.box import Box
from minirender.layout.fragment import BorderSegment
from minirender.layout.table.structure import Table
from minirender.style.computed import Style

MOST_SLOTS_PER_CELL = 200
"""A table that is emptier than this keeps each cell's own borders, so that its cost is bounded."""

_SIDES = ("top", "right", "bottom", "left")
_BORDERS = [attrgetter(*[f"border_{s}_{p}" for p in ("width", "style", "color")]) for s in _SIDES]
_WEAKEST_FIRST = ("groove", "ridge", "dotted", "dashed", "solid", "double", "hidden")
_DRAWN_AS = {"inset": "ridge", "outset": "groove"}


class Border(NamedTuple):
    """The greater of two wins a conflict."""

    is_hidden: bool
    width: float
    rank: int
    seniority: int
    look: tuple[str, Color, float]
    """Its style, colour and width."""


_NO_BORDER = Border(False, 0.0, -1, 0, ("none", Color(0.0, 0.0, 0.0, 0.0), 0.0))
_INSIDE_CELL = _NO_BORDER._replace(is_hidden=True, rank=len(_WEAKEST_FIRST))


class BorderGrid:
    """The border on every edge of every slot. Of equals, the one that was added first wins."""

    def __init__(self, rows: int, columns: int, axes: Axes) -> None:
        self._axes = axes
        self._before = [[_NO_BORDER] * columns for _ in range(rows + 1)]
        """The edges between rows, by line and then by column."""
        self._beside = [[_NO_BORDER] * rows for _ in range(columns + 1)]
        """The edges between columns, by line and then by row."""
        self._borders: dict[Style, list[tuple[int, Border]]] = {}
        self._seniority = 0

    def _around(self, rows: range, columns: range) -> list[tuple[list[Border], range]]:
        """The edges of each side of an area, in the order of `Sides`."""
        return [
            (self._before[rows.start], columns),
            (self._beside[columns.stop], rows),
            (self._before[rows.stop], columns),
            (self._beside[columns.start], rows),
        ]

    def add(self, style: Style, rows: range, columns: range) -> None:
        if style not in self._borders:
            borders = [(i, _border(style, side)) for i, side in enumerate(self._axes.order)]
            self._borders[style] = [pair for pair in borders if pair[1] is not _NO_BORDER]
        self._seniority -= 1
        for side, (is_hidden, width, rank, _, look) in self._borders[style]:
            border = Border(is_hidden, width, rank, self._seniority, look)
            line, slots = self._around(rows, columns)[side]
            for slot in slots:
                if border > line[slot]:
                    line[slot] = border

    def clear_inside(self, rows: range, columns: range) -> None:
        for row in rows[1:]:
            self._before[row][columns.start : columns.stop] = [_INSIDE_CELL] * len(columns)
        for column in columns[1:]:
            self._beside[column][rows.start : rows.stop] = [_INSIDE_CELL] * len(rows)

    def widths(self, rows: range, columns: range) -> tuple[float, ...]:
        """The part of the borders around an area that lies inside it, in the order of `Sides`."""
        return tuple(
            [
                max([line[slot].width for slot in slots], default=0.0) / 2
                for line, slots in self._around(rows, columns)
            ]
        )

    def segments(
        self, xs: Sequence[float], ys: Sequence[float], width: float, height: float
    ) -> tuple[BorderSegment, ...]:
        """What to draw, given the logical offsets of the lines and the table's physical size."""
        axes, segments = self._axes, []
        for along_row in False, True:
            lines, crossing = (
                (self._before, self._beside) if along_row else (self._beside, self._before)
            )
            across, along = (ys, xs) if along_row else (xs, ys)
            for index in range(len(lines)):
                for border, start, end in _stretches(lines, crossing, index, along):
                    side = across[index] - border.width / 2
                    rect = Rect(start, side, end - start, border.width)
                    if not along_row:
                        rect = Rect(side, start, border.width, end - start)
                    rect = axes.physical_rect(rect, width, height)
                    horizontal = along_row != axes.is_vertical
                    segments.append(BorderSegment(rect, horizontal, *border.look[:2]))
        return tuple(segments)


def _border(style: Style, side: int) -> Border:
    width, kind, color = _BORDERS[side](style)
    if kind == "none":
        return _NO_BORDER
    kind = _DRAWN_AS.get(kind, kind)
    look = kind, color.resolve(style.color), width
    return Border(kind == "hidden", width, _WEAKEST_FIRST.index(kind), 0, look)


def _stretches(
    lines: list[list[Border]], crossing: list[list[Border]], index: int, offsets: Sequence[float]
) -> list[tuple[Border, float, float]]:
    """The borders of one line with their ends. Each joint goes to the strongest border there."""
    line = [_NO_BORDER, *lines[index], _NO_BORDER]
    stretches: list[tuple[Border, float, float]] = []
    start = 0.0
    for joint, offset in enumerate(offsets):
        before, after = line[joint], line[joint + 1]
        if not (before.width or after.width):
            continue
        cross = crossing[joint]
        over = cross[index - 1] if index else _NO_BORDER
        under = cross[index] if index < len(cross) else _NO_BORDER
        meeting = (before, after, over, under)
        winner = max([border for border in meeting if border.width])
        if winner.look == before.look == after.look and winner.look[0] == "solid":
            continue
        half = max(over.width, under.width) / 2
        if before.width:
            stretches.append((before, start, offset + (half if before == winner else -half)))
        start = offset + (-half if after == winner != before else half)
    return [stretch for stretch in stretches if stretch[2] > stretch[1]]


def collapse_borders(table: Table) -> None:
    """Settle the conflicts, and leave the table and each cell with half of the borders around it.

    https://drafts.csswg.org/css2/#border-conflict-resolution
    """
    table.spacing = (0.0, 0.0)
    rows, columns = range(len(table.rows)), range(table.column_count)
    if (len(rows) + 1) * (len(columns) + 1) > MOST_SLOTS_PER_CELL * (len(table.cells) + 1):
        return
    box = table.box
    table.borders = grid = BorderGrid(len(rows), len(columns), box.axes)
    for cell in table.cells:
        if len(cell.rows) > 1 or len(cell.columns) > 1:
            grid.clear_inside(cell.rows, cell.columns)
        grid.add(cell.box.style, cell.rows, cell.columns)
    for index, row in enumerate(table.rows):
        grid.add(row.box.style, range(index, index + 1), columns)
    for group in table.groups:
        if group.rows:
            grid.add(group.box.style, group.rows, columns)
    for column in [child for group in table.columns for child in group.children] + table.columns:
        is_group = column.box.style.display == "table-column-group"
        for span in [column.columns] if is_group else [range(i, i + 1) for i in column.columns]:
            grid.add(column.box.style, rows, span)
    grid.add(box.style, rows, columns)

    styles: dict[tuple[Style, tuple[float, ...]], Style] = {}
    for cell in table.cells:
        key = cell.box.style, grid.widths(cell.rows, cell.columns)
        if key not in styles:
            styles[key] = _with_borders(cell.box, box.axes.edges(*key[1]))
        cell.box.style = styles[key]
    style = _with_borders(box, box.axes.edges(*grid.widths(rows, columns)))
    box.style = style.replaced(**{f"padding_{side}": 0.0 for side in _SIDES})


def _with_borders(box: Box, widths: Edges) -> Style:
    changes = {f"border_{side}_width": width for side, width in zip(_SIDES, widths, strict=True)}
    return box.style.replaced(**changes)
