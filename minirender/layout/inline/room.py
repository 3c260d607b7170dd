"""The room that floats leave for a line, and the floats that are met inside lines.

https://drafts.csswg.org/css2/#floats
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.layout.block.floats import FloatSpace
from minirender.layout.block.split import wrap_in_inlines
from minirender.layout.box import Box
from minirender.layout.constraint import Area
from minirender.layout.fragment import Fragment
from minirender.layout.inline.breaker import Line, Room
from minirender.layout.inline.items import FLOAT, STEP, Item

if TYPE_CHECKING:
    from minirender.layout.block.lane import Lane


class FloatRoom(Room):
    def __init__(self, area: Area, lane: Lane) -> None:
        super().__init__(area.inline_size)
        self.left = area.line_left
        self.next_y: float | None = None
        """Where the room may widen. None if no float narrows it."""
        self._fragments: dict[Box, Fragment] = {}
        self._placed: set[Box] = set()
        self._area = area
        self._lane = lane
        self._y = self._height = 0.0
        self._is_deferring = False
        self._draft: FloatSpace | None = None
        self._drafted: dict[Item, tuple[float, float]] = {}
        """The floats inside the line, which may yet move, each with the room before it came."""

    def move_to(self, y: float, height: float) -> bool:
        """Find the room for a line there, and tell whether it is any different."""
        before, had_draft = (self.left, self.width), bool(self._drafted)
        self._y, self._height, self._is_deferring = y, max(height, STEP), False
        if had_draft:
            self._draft, self._drafted = None, {}
        elif not self._lane.has_floats:
            return False
        self._measure()
        return had_draft or before != (self.left, self.width)

    def meet_float(self, item: Item, used: float | None) -> None:
        """Put a float beside the line if it fits. If not, it and all after it wait."""
        if self._is_deferring or item.box in self._placed:
            return
        if used is None and not self._drafted:
            self._place(item, self._y)
            self._measure()
            return
        lane, fragment, axes = self._lane, self._fragment(item), self._area.axes
        width = axes.inline_size(fragment) + axes.sides(fragment.margin).inline
        draft = self._draft or lane.flow.floats_if_settled_at(lane.top + self._y)
        is_cleared = draft.clearance(item.box.style.clear) > lane.top + self._y
        if is_cleared or (used or 0.0) + width > self.width + STEP:
            self._is_deferring = True
            return
        self._draft, self._drafted[item] = draft, (self.left, self.width)
        lane.add_float(draft, fragment, lane.top + self._y, lane.top)
        next_y = self.next_y
        self._measure()
        self.next_y = next_y  # A line does not move down to get past a float inside it.

    def keep_floats_of(self, line: Line) -> None:
        """Give back the room of the floats that went on to the next line with their word."""
        if self._drafted:
            kept = {piece.item for piece in line.pieces}
            for item in reversed([item for item in self._drafted if item not in kept]):
                self.left, self.width = self._drafted[item]

    def place_floats(self, line: Line, bottom: float) -> None:
        """Settle a line's floats: beside it those that fitted, and below it the rest."""
        for piece in line.pieces:
            if piece.kind == FLOAT and piece.item.box not in self._placed:
                self._place(piece.item, self._y if piece.item in self._drafted else bottom)

    def wrapped_float(self, item: Item) -> Fragment:
        """What stands for a float among the block's children, be it placed yet or not."""
        inlines = [each.box for each in item.ancestors()]
        return wrap_in_inlines(self._fragment(item), inlines, self._area)

    def _fragment(self, item: Item) -> Fragment:
        if item.box not in self._fragments:
            self._fragments[item.box] = self._lane.lay_out_float(item.box)
        return self._fragments[item.box]

    def _place(self, item: Item, y: float) -> None:
        self._lane.place_float(self._fragment(item), y)
        self._placed.add(item.box)

    def _measure(self) -> None:
        self.left, right, next_y = self._lane.band(self._y, self._height, self._draft)
        self.width = right - self.left
        # Where there is no room at all, moving down would gain none.
        self.next_y = next_y if self._area.inline_size else None
