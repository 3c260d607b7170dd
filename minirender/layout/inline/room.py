"""The room that floats leave for a line, and the floats that are met inside lines.

https://drafts.csswg.org/css2/#floats
"""

from __future__ import annotations

from typing import TYPE_CHECKING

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

    def move_to(self, y: float, height: float) -> bool:
        """Find the room for a line there, and tell whether it is any different."""
        self._y, self._height, self._is_deferring = y, max(height, STEP), False
        return self._measure()

    def meet_float(self, item: Item, used: float | None, rest: float) -> bool:
        """Place a float beside the line if it fits. If not, it and all after it wait."""
        if self._is_deferring or item.box in self._placed:
            return True
        fragment, axes = self._fragment(item), self._area.axes
        width = axes.inline_size(fragment) + axes.sides(fragment.margin).inline
        is_cleared = self._lane.clearance(item.box.style.clear) > self._y
        if used is not None and (is_cleared or used + width > self.width + STEP):
            self._is_deferring = True
        elif used is not None and used + width + rest > self.width + STEP:
            return False
        else:
            next_y = self.next_y
            self._place(item, self._y)
            self._measure()
            if used is not None:
                self.next_y = next_y  # A line does not move down to get past a float inside it.
        return True

    def place_waiting(self, line: Line, y: float) -> None:
        for piece in line.pieces:
            if piece.kind == FLOAT and piece.item.box not in self._placed:
                self._place(piece.item, y)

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

    def _measure(self) -> bool:
        if not self._lane.has_floats:
            return False
        before = self.left, self.width
        self.left, right, self.next_y = self._lane.band(self._y, self._height)
        self.width = right - self.left
        if not self._area.inline_size:
            self.next_y = None  # Where there is no room at all, moving down would gain none.
        return before != (self.left, self.width)
