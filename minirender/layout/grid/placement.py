"""https://drafts.csswg.org/css-grid-2/#auto-placement-algo

Written for `grid-auto-flow: row`. For `column`, swap the axes on the way in and out.
"""

from __future__ import annotations

from collections.abc import Sequence

from minirender.css.grid import MOST_TRACKS
from minirender.layout.grid.lines import Span
from minirender.limits import Budget

Request = tuple[Span | int, Span | int]
"""For the rows and for the columns: the item's lines, or only how many tracks it spans."""


def place_items(
    requests: Sequence[Request], explicit_columns: int, dense: bool, budget: Budget
) -> list[tuple[Span, Span]]:
    """The rows and the columns of each item."""
    grid = _Occupancy(requests, explicit_columns, budget)
    areas: dict[int, tuple[Span, Span]] = {}
    for index, (rows, columns) in enumerate(requests):
        if isinstance(rows, tuple) and isinstance(columns, tuple):
            areas[index] = grid.occupy(rows, columns)

    cursors: dict[int, int] = {}
    for index, (rows, columns) in enumerate(requests):
        if isinstance(rows, tuple) and isinstance(columns, int):
            start = grid.first_column if dense else cursors.get(rows[0], grid.first_column)
            column = min(grid.free_column(rows, columns, start), 2 * MOST_TRACKS)
            cursors[rows[0]] = column + columns
            areas[index] = grid.occupy(rows, (column, column + columns))

    cursor = origin = grid.first_row, grid.first_column
    # Cells only fill up, so a dense search resumes where the last one for the same shape ended.
    resume_at: dict[Request, tuple[int, int]] = {}
    for index, request in enumerate(requests):
        rows, columns = request
        if isinstance(rows, int):
            area = grid.find(rows, columns, *(resume_at.get(request, origin) if dense else cursor))
            areas[index] = grid.occupy(*area)
            resume_at[request] = area[0][0], area[1][0]
            cursor = area[0][0], area[1][1]
    return [areas[index] for index in range(len(requests))]


class _Occupancy:
    """Which cells are taken: a bit mask of columns for each row."""

    def __init__(self, requests: Sequence[Request], explicit_columns: int, budget: Budget) -> None:
        self.first_row = min([0] + [r[0] for r, _ in requests if isinstance(r, tuple)])
        self.first_column = min([0] + [c[0] for _, c in requests if isinstance(c, tuple)])
        ends = [c[1] if isinstance(c, tuple) else self.first_column + c for _, c in requests]
        self._end_column = max([explicit_columns, *ends])
        self._last_row = 10 * MOST_TRACKS + len(requests)
        self._taken: dict[int, int] = {}
        self._budget = budget

    def occupy(self, rows: Span, columns: Span) -> tuple[Span, Span]:
        self._budget.check_time()
        start, end = columns
        mask = ((1 << end - start) - 1) << start - self.first_column
        for row in range(*rows):
            self._taken[row] = self._taken.get(row, 0) | mask
        self._end_column = max(self._end_column, end)
        return rows, columns

    def free_column(self, rows: Span, width: int, column: int) -> int:
        """The first column from `column` on with room in all these rows, even one off the end."""
        taken = 0
        for row in range(*rows):
            taken |= self._taken.get(row, 0)
        taken >>= column - self.first_column
        mask = (1 << width) - 1
        while clash := taken & mask:
            taken >>= clash.bit_length()
            column += clash.bit_length()
        return column

    def find(self, height: int, columns: Span | int, row: int, column: int) -> tuple[Span, Span]:
        """The first free area at or after a row and a column."""
        if isinstance(columns, int):
            first, end, width = self.first_column, self._end_column, columns
        else:
            first, end = columns
            width = end - first
        while row + height < self._last_row:
            column = self.free_column((row, row + height), width, max(column, first))
            if column + width <= end:
                return (row, row + height), (column, column + width)
            row, column = row + 1, first
            self._budget.check_time()
        return (self._last_row, self._last_row + 1), (first, first + width)
