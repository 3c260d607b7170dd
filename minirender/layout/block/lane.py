"""A block formatting context in progress: collapsing margins, floats and clearance.

Where a block starts is not known until the margins at its top have all been seen. Till then it
waits, and so do the floats in it. The first thing that stops margins from collapsing (a border, a
line, a height) settles all that waits.

https://drafts.csswg.org/css2/#collapsing-margins
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from minirender.layout.block.floats import Band, FloatSpace
from minirender.layout.box import Box
from minirender.layout.constraint import Area
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out
from minirender.layout.fragment import Fragment
from minirender.layout.units import INFINITY


class WaitingFloat(NamedTuple):
    fragment: Fragment
    lane: Lane


@dataclass(slots=True)
class LineClamp:
    """https://drafts.csswg.org/css-overflow-4/#webkit-line-clamp"""

    lines_left: int
    end: float | None = None
    """The bottom of the last line that is kept."""


class Flow:
    """The state of one block formatting context. Offsets are from its root's border box."""

    waiting_sides: frozenset[str] = frozenset()
    """The sides of the floats that wait."""

    def __init__(self, context: LayoutContext) -> None:
        self.context = context
        self.y = 0.0
        """The last edge that is settled."""
        self.positive = self.negative = 0.0
        """The extremes of the margins that are collapsing below `y`."""
        self.waiting: list[Lane | WaitingFloat] = []
        self.floats: FloatSpace | None = None
        self.clamp: LineClamp | None = None

    @property
    def next_edge(self) -> float:
        return self.y + self.positive + self.negative

    def add_margin(self, margin: float) -> None:
        if margin > self.positive:
            self.positive = margin
        elif margin < self.negative:
            self.negative = margin

    def move_to(self, y: float) -> None:
        self.y = y
        self.positive = self.negative = 0.0

    def settle(self) -> None:
        """End the collapsing margins, and place all that waited for them."""
        self.move_to(self.place_waiting())

    def place_waiting(self) -> float:
        """Give the edge at which the last of them is placed."""
        edge = self.y + self.positive + self.negative
        waiting, first = self.waiting, 0
        if self.floats:
            for index, entry in enumerate(waiting):
                if isinstance(entry, Lane) and (entry.must_clear or entry.clear_to > edge):
                    # Clearance parts a block's margins from those of the blocks around it.
                    _place_all(waiting[first:index], edge if first else entry.edge_before)
                    edge, first = entry.clear_to, index
            self.waiting_sides = frozenset()
        _place_all(waiting[first:], edge)
        waiting.clear()
        return edge

    def has_waiting_float(self, clear: str) -> bool:
        return clear in self.waiting_sides or (clear == "both" and bool(self.waiting_sides))

    def floats_if_settled_at(self, edge: float) -> FloatSpace:
        floats = self.floats.below(edge) if self.floats else FloatSpace()
        for entry in self.waiting:
            if isinstance(entry, WaitingFloat):
                entry.lane.add_float(floats, entry.fragment, edge, edge)
        return floats


def _place_all(entries: list[Lane | WaitingFloat], edge: float) -> None:
    for entry in entries:
        if isinstance(entry, Lane):
            entry.top = edge
            entry.is_placed = True
        else:
            entry.lane.place_float(entry.fragment, 0.0)


class Lane:
    """One block container's view of its formatting context. Offsets are from its border box."""

    is_placed = False
    top = 0.0
    clear_to = -INFINITY
    ceiling = -INFINITY
    """What it or a block around it clears. Chromium lets no margin pull a block above that."""
    edge_before = 0.0
    """Where the flow stood before this block's own margin."""
    must_clear = False
    """It clears a float that its margin would have moved, so it has clearance in any case."""
    more_follows = False
    """A later block in this formatting context has content."""

    def __init__(self, flow: Flow, area: Area, left: float) -> None:
        self.flow = flow
        self.area = area
        self.left = left

    def start(self) -> None:
        """Call before anything that margins do not collapse through."""
        if not self.is_placed:
            self.flow.settle()

    @property
    def has_floats(self) -> bool:
        return self.flow.floats is not None

    def band(self, y: float, height: float, floats: FloatSpace | None = None) -> Band:
        """The part of the content box that is free of floats."""
        left = self.area.line_left
        right = left + self.area.inline_size
        floats = floats or self.flow.floats
        if floats is None:
            return Band(left, right, None)
        x, top = self.left, self.top if self.is_placed else self.flow.next_edge
        left, right, next_y = floats.band(top + y, height, x + left, x + right)
        return Band(left - x, right - x, None if next_y is None else next_y - top)

    def clearance(self, clear: str) -> float:
        floats = self.flow.floats
        return floats.clearance(clear) - self.top if floats else -INFINITY

    def lay_out_float(self, box: Box) -> Fragment:
        return lay_out(box, self.area.offer(), self.flow.context)

    def place_float(self, fragment: Fragment, y: float) -> None:
        """Set a float's position, at or below `y`: at once, or when this block is placed."""
        flow = self.flow
        if flow.floats is None:
            flow.floats = FloatSpace()
        if self.is_placed:
            self.add_float(flow.floats, fragment, self.top + y, self.top)
        else:
            flow.waiting.append(WaitingFloat(fragment, self))
            flow.waiting_sides |= {fragment.style.floating}

    def add_float(self, floats: FloatSpace, fragment: Fragment, y: float, top: float) -> None:
        self.flow.context.budget.check_time()
        axes, style = self.area.axes.ltr, fragment.style
        margin = axes.sides(fragment.margin)
        left = self.left + self.area.line_left
        x, y = floats.place(
            style.floating,
            axes.inline_size(fragment) + margin.inline,
            axes.block_size(fragment) + margin.block,
            max(y, floats.clearance(style.clear)),
            left,
            left + self.area.inline_size,
        )
        fragment.x = x + margin.inline_start - self.left
        fragment.y = y + margin.block_start - top

    @property
    def is_clamped(self) -> bool:
        return self.flow.clamp is not None

    @property
    def is_last_line(self) -> bool:
        """The next line is the last one that `line-clamp` keeps."""
        return self.flow.clamp is not None and self.flow.clamp.lines_left == 1

    def end_line(self, bottom: float) -> None:
        if clamp := self.flow.clamp:
            clamp.lines_left -= 1
            if clamp.lines_left == 0:
                clamp.end = self.top + bottom
