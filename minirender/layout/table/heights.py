"""Sharing spare height among rows and row groups.

https://drafts.csswg.org/css-tables-3/#height-distribution-algorithm
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from minirender.layout.table.shares import shares
from minirender.layout.units import snap


@dataclass(slots=True)
class Band:
    """A row or a row group, as its height is worked out."""

    height: float = 0.0
    percent: float | None = None
    is_constrained: bool = False
    """It has a height of its own, or one of its cells has."""
    is_preferred: bool = False
    """A row in which a spanning cell starts, or a group that is neither header nor footer."""


def _grow(bands: Sequence[Band], amount: float, weights: Sequence[float]) -> None:
    for band, share in zip(bands, shares(amount, weights), strict=True):
        band.height += share


def _grow_in_proportion(bands: Sequence[Band], amount: float) -> None:
    _grow(bands, amount, [band.height for band in bands])


def _grow_to_percentages(bands: Sequence[Band], excess: float, base: float) -> float:
    """Gives what is left of the excess."""
    short = [band for band in bands if snap((band.percent or 0.0) * base / 100) > band.height]
    lacking = [snap((band.percent or 0.0) * base / 100) - band.height for band in short]
    given = min(excess, sum(lacking))
    _grow(short, given, lacking)
    return excess - given


def _excess(bands: Sequence[Band], height: float, spacing: float) -> float:
    return height - sum([band.height for band in bands]) - spacing * (len(bands) - 1)


def fit_spanning_cell(rows: Sequence[Band], height: float, spacing: float) -> None:
    excess = _excess(rows, height, spacing)
    if excess <= 0:
        return
    if starting := [row for row in rows[1:] if row.is_preferred]:
        _grow(starting, excess, [1.0] * len(starting))
        return
    filled = [row for row in rows if row.height]
    free = [row for row in filled if not row.is_constrained or row.percent is not None]
    _grow_in_proportion(free or filled or rows[-1:], excess)


def fill_group(rows: Sequence[Band], height: float, spacing: float) -> None:
    excess = _excess(rows, height, spacing)
    if excess <= 0:
        return
    excess = _grow_to_percentages(rows, excess, height)
    free = [row for row in rows if not row.is_constrained]
    empty = [row for row in rows if not row.height]
    _grow_in_proportion([row for row in free if row.height] or free or empty or rows, excess)


def fill_table(groups: Sequence[Band], height: float) -> None:
    """`height` is without the spacing around the groups."""
    excess = _excess(groups, height, 0.0)
    if excess <= 0:
        return
    excess = _grow_to_percentages(groups, excess, height)
    bodies = [group for group in groups if group.is_preferred] or groups
    auto = [group for group in bodies if not group.is_constrained]
    fixed = [group for group in bodies if group.percent is None]
    _grow_in_proportion(auto or fixed or bodies, excess)
