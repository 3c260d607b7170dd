"""Subgrids, whose items lie in their parent's tracks: https://drafts.csswg.org/css-grid-2/#subgrids"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from minirender.layout.box import Box
from minirender.layout.context import LayoutContext
from minirender.layout.frame import frame_of
from minirender.layout.grid.axis import Inherited
from minirender.layout.grid.item import GridItem, Seat
from minirender.layout.grid.track_sizing import Contributor
from minirender.layout.items import gap_size

Inheritance = tuple[Inherited | None, Inherited | None]
"""The columns and the rows that a box takes from its parent."""


def inheritance_of(box: Box) -> Inheritance:
    return box.prepared if isinstance(box.prepared, tuple) else (None, None)


def hand_down(item: GridItem) -> None:
    """Tell a subgrid what is known so far of its tracks."""
    inheritance = _inherited(item.column), _inherited(item.row)
    if inheritance != item.box.prepared:
        item.box.prepared = inheritance
        item.box.layouts = item.box.measures = None


def _is_reversed(seat: Seat) -> bool:
    return not seat.axis.is_block and seat.item.box.axes is not seat.item.container.axes


def _gap(seat: Seat) -> float:
    style = seat.item.box.style
    gap = style.row_gap if seat.axis.is_block else style.column_gap
    return seat.axis.gap if gap == "normal" else gap_size(gap, None)


def _borders(seat: Seat) -> tuple[float, float]:
    """The subgrid's margin, border and padding at the start and at the end of the parent's axis."""
    item, extent = seat.item, seat.extent
    inset = frame_of(item.box, item.container.axes, None).inset
    if seat.axis.is_block:
        return extent.margin_start + inset.block_start, extent.margin_end + inset.block_end
    return extent.margin_start + inset.inline_start, extent.margin_end + inset.inline_end


def _inherited(seat: Seat) -> Inherited | None:
    if not seat.is_subgrid:
        return None
    axis, gap = seat.axis, _gap(seat)
    lines = range(seat.lines[0], seat.lines[1] + 1)
    names = axis.explicit.names_of(lines)
    edges = list(axis.edges[seat.start : seat.end])
    if edges:
        before, after = _borders(seat)
        origin, narrowing = edges[0][0] + before, (gap - axis.gap) / 2
        size = edges[-1][1] - after - origin
        starts = [0.0] + [start - origin + narrowing for start, _ in edges[1:]]
        ends = [end - origin - narrowing for _, end in edges[:-1]] + [size]
        edges = list(zip(starts, ends, strict=True))
        if _is_reversed(seat):
            edges = [(size - end, size - start) for start, end in reversed(edges)]
    return Inherited(names[::-1] if _is_reversed(seat) else names, gap, tuple(edges))


@dataclass(slots=True)
class _Lifted:
    """A subgrid's item as the parent sees it, with the subgrid's edges and gaps as extra margin."""

    start: int
    end: int
    extra: float
    item: Contributor | None = None
    """None for the edge alone, which needs room even where no item is."""

    def minimum(self, ceiling: float | None) -> float:
        return self.extra + (self.item.minimum(ceiling) if self.item else 0.0)

    def min_content(self) -> float:
        return self.extra + (self.item.min_content() if self.item else 0.0)

    def max_content(self) -> float:
        return self.extra + (self.item.max_content() if self.item else 0.0)


def lifted(seat: Seat, items: Sequence[Contributor]) -> list[Contributor]:
    """https://drafts.csswg.org/css-grid-2/#subgrid-item-contribution"""
    before, after = _borders(seat)
    half_gap = (_gap(seat) - seat.axis.gap) / 2

    def lift(start: int, end: int, item: Contributor | None, inner: float) -> _Lifted:
        extra = (before if start == seat.start else inner) + (after if end == seat.end else inner)
        return _Lifted(start, end, extra, item)

    edges = [lift(track, track + 1, None, 0.0) for track in (seat.start, seat.end - 1)]
    result: list[Contributor] = [edge for edge in edges if edge.extra > 0]
    for item in items:
        if _is_reversed(seat):
            result.append(lift(seat.end - item.end, seat.end - item.start, item, half_gap))
        else:
            result.append(lift(seat.start + item.start, seat.start + item.end, item, half_gap))
    return result


def warn_if_subgrid(box: Box, context: LayoutContext) -> None:
    """For a grid in another writing mode than the grid that it is in."""
    style = box.style
    if box.node and (style.grid_template_columns.is_subgrid or style.grid_template_rows.is_subgrid):
        context.log.warn(
            "unsupported",
            "a subgrid in another writing mode is not supported: "
            f"{box.node.element.label()} is a plain grid",
        )
