"""`text-wrap: balance` and `pretty`. https://drafts.csswg.org/css-text-4/#text-wrap-style"""

from __future__ import annotations

from collections.abc import Callable

from minirender.layout.inline.breaker import Cursor, Line, Room
from minirender.layout.inline.items import STEP
from minirender.layout.units import INFINITY

MOST_BALANCED_LINES = 6
MOST_TRIES = 5000
MOST_PRETTY_LINES = 4
LONE_WORD_COST = 50_000

Plan = tuple[float, dict[Cursor, Room]]
"""A cost, and the room to give the line that starts at each cursor."""
_IMPOSSIBLE: Plan = INFINITY, {}


class Balancer:
    """Keeps the number of lines, and makes the sum of the squares of their spare room least."""

    def __init__(self, next_line: Callable[[Cursor, Room], Line], items: int, width: float) -> None:
        self._next_line = next_line
        self._items = items
        self._width = width
        self._tries = 0
        self._is_pretty = False
        self._plans: dict[tuple[Cursor, int], Plan] = {}

    def even(self) -> dict[Cursor, Room]:
        """Empty where the paragraph is best left as it is."""
        start = cursor = Cursor(0, 0)
        for count in range(1, MOST_BALANCED_LINES + 1):
            cursor = self._next_line(cursor, Room(self._width)).end
            if cursor.item == self._items:
                return self._best(start, count)[1] if count > 1 else {}
        return {}

    def pretty(self) -> dict[Cursor, Room]:
        """As Chromium does: even out the last few lines, if they end in one short word."""
        starts, end = [], Cursor(0, 0)
        while end.item < self._items:
            starts.append(end)
            line = self._next_line(end, Room(self._width))
            end = line.end
        if len(starts) < 2 or line.width >= self._width / 3 or not _is_one_word(starts[-1], line):
            return {}
        self._is_pretty = True
        starts = starts[-MOST_PRETTY_LINES:]
        return self._best(starts[0], len(starts))[1]

    def _best(self, start: Cursor, lines: int) -> Plan:
        if start.item == self._items:
            return 0.0, {}
        if not lines:
            return _IMPOSSIBLE
        if (start, lines) not in self._plans:
            self._plans[start, lines] = self._search(start, lines)
        return self._plans[start, lines]

    def _search(self, start: Cursor, lines: int) -> Plan:
        """Try ever shorter first lines, until the rest no longer fits."""
        best, room = _IMPOSSIBLE, Room(self._width)
        while room.width > 0 and (self._tries < MOST_TRIES or best is _IMPOSSIBLE):
            self._tries += 1
            line = self._next_line(start, room)
            if line.width > room.width + STEP:
                break
            cost, rooms = self._best(line.end, lines - 1)
            if cost == INFINITY:
                break
            cost += self._cost(start, line)
            if cost < best[0]:
                best = cost, {start: room, **rooms}
            room = Room(line.width - 2 * STEP)
        return best

    def _cost(self, start: Cursor, line: Line) -> float:
        if self._is_pretty and line.end.item == self._items:
            return LONE_WORD_COST * _is_one_word(start, line)
        return (self._width - line.width) ** 2


def _is_one_word(start: Cursor, last: Line) -> bool:
    breaks = last.paragraph.breaks
    return len(breaks) > 1 and breaks[-1] <= start.offset
