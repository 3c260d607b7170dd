"""From what cells and columns ask for to the width of each column."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from minirender.layout.table.shares import grow, shares
from minirender.layout.units import snap

WIDEST_TABLE = 1_000_000.0
"""The max-content width of a table whose percentages leave no room for its other columns."""


@dataclass(slots=True)
class Demand:
    """What a cell or a column asks for, in border-box widths.

    https://drafts.csswg.org/css-tables-3/#computing-cell-measures
    """

    least: float = 0.0
    most: float = 0.0
    percent: float | None = None
    is_constrained: bool = False
    """Its width is a length."""
    percent_padding: float = 0.0
    """In fixed layout, what a content box adds to its percentage."""

    @property
    def is_fixed(self) -> bool:
        return self.is_constrained and self.percent is None

    def include(self, cell: Demand) -> None:
        """A width that is a length outweighs the max-content width of cells that have none."""
        if self.is_constrained == cell.is_constrained:
            most = max(self.most, cell.most)
        else:
            most = self.most if self.is_constrained else cell.most
        self.least = max(self.least, cell.least)
        self.most = max(self.least, most)
        self.is_constrained |= cell.is_constrained
        if cell.percent is not None and (self.percent is None or cell.percent > self.percent):
            self.percent, self.percent_padding = cell.percent, cell.percent_padding

    def percentage_of(self, width: float) -> float:
        return max(self.least, snap((self.percent or 0.0) * width / 100) + self.percent_padding)


def spread_auto(cell: Demand, columns: Sequence[Demand], spacing: float) -> None:
    """Make the columns that a cell spans wide enough for it.

    https://drafts.csswg.org/css-tables-3/#computing-column-measures
    """
    between = spacing * (len(columns) - 1)
    surplus = (cell.percent or 0.0) - sum([column.percent or 0.0 for column in columns])
    if surplus > 0:
        others = [column for column in columns if column.percent is None]
        total = sum([column.most for column in others])
        for column in others:
            column.percent = surplus * (column.most / total if total else 1 / len(others))
    for column, width in zip(columns, auto_widths(columns, cell.least - between), strict=True):
        column.least, column.most = max(column.least, width), max(column.most, width)
    widths = auto_widths(columns, cell.most - between, grow_fixed=cell.is_constrained)
    for column, width in zip(columns, widths, strict=True):
        column.most = max(column.most, width)


def spread_fixed(cell: Demand, columns: Sequence[Demand], spacing: float) -> None:
    """In fixed layout, a cell's width goes equally to those of its columns that have none."""
    width = max(0.0, cell.most - spacing * (len(columns) - 1))
    for column, share in zip(columns, shares(width, [1.0] * len(columns)), strict=True):
        if not column.is_constrained and column.percent is None:
            column.most, column.is_constrained = share, cell.is_constrained
            if cell.percent is not None:
                column.percent = cell.percent / len(columns)


def limit_percentages(columns: Sequence[Demand], fixed_layout: bool) -> None:
    """Keep their sum to 100: by scaling in fixed layout, else at the cost of the later ones."""
    total = sum([column.percent or 0.0 for column in columns])
    if total <= 100:
        return
    left = 100.0
    for column in columns:
        if column.percent is not None:
            column.percent = (
                column.percent * 100 / total if fixed_layout else min(column.percent, left)
            )
            left -= column.percent


def width_for_percentages(columns: Sequence[Demand]) -> float:
    """The least width at which every column has both its percentage and its max-content width."""
    percent = sum([column.percent or 0.0 for column in columns])
    if not percent:
        return 0.0
    wanted = [(c.most - c.percent_padding) * 100 / c.percent for c in columns if c.percent]
    if others := sum([column.most for column in columns if not column.percent]):
        wanted.append(others * 100 / (100 - percent) if percent < 100 else WIDEST_TABLE)
    return snap(min(max(wanted), WIDEST_TABLE))


def auto_widths(columns: Sequence[Demand], width: float, grow_fixed: bool = True) -> list[float]:
    """https://drafts.csswg.org/css-tables-3/#width-distribution-algorithm"""
    widths = [column.least for column in columns]
    percentage = {i: c.percentage_of(width) for i, c in enumerate(columns) if c.percent is not None}
    fixed = {i: c.most for i, c in enumerate(columns) if c.is_fixed}
    auto = {i: c.most for i, c in enumerate(columns) if c.percent is None and not c.is_constrained}
    excess = width - sum(widths)
    for wanted in percentage, fixed, auto:
        if excess <= 0:
            return widths
        lacking = {index: size - widths[index] for index, size in wanted.items()}
        given = min(excess, sum(lacking.values()))
        grow(widths, given, lacking)
        excess -= given
    if excess > 0:
        by_percent = {index: columns[index].percent or 0.0 for index in percentage}
        grow(widths, excess, auto or (fixed if grow_fixed else {}) or by_percent)
    return widths


def fixed_widths(columns: Sequence[Demand], width: float) -> list[float]:
    """https://drafts.csswg.org/css-tables-3/#width-distribution-in-fixed-mode"""
    widths = [0.0] * len(columns)
    percentage = {i: c.percentage_of(width) for i, c in enumerate(columns) if c.percent is not None}
    fixed = {i: c.most for i, c in enumerate(columns) if c.is_fixed and c.most}
    auto = {i: 1.0 for i, c in enumerate(columns) if c.percent is None and not c.is_constrained}
    if not (percentage or fixed or auto):
        auto = dict.fromkeys(range(len(columns)), 1.0)
    for_percentage, for_fixed = sum(percentage.values()), sum(fixed.values())
    if fixed and not auto:
        for_fixed = max(for_fixed, width - for_percentage)
    left = max(0.0, width - for_fixed)
    for_percentage = min(for_percentage, left) if auto else left
    grow(widths, for_fixed, fixed)
    grow(widths, for_percentage, percentage)
    grow(widths, left - for_percentage, auto)
    return widths
