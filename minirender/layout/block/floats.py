"""The room that floats take in one block formatting context.

Offsets are from the line-left and block-start sides of the context's root.
https://drafts.csswg.org/css2/#float-position
"""

from __future__ import annotations

from bisect import bisect_right
from typing import NamedTuple

from minirender.layout.units import INFINITY


class Band(NamedTuple):
    """The room between floats, over some height."""

    left: float
    right: float
    next_y: float | None
    """The next place where it may be wider. None if no float narrows it."""


class FloatSpace:
    """Horizontal strips, in each of which the floats reach equally far in from either side."""

    def __init__(self) -> None:
        self._tops = [-INFINITY]
        self._lefts = [-INFINITY]
        self._rights = [INFINITY]
        self._ceiling = -INFINITY
        self._bottoms = {"left": -INFINITY, "right": -INFINITY}

    def below(self, y: float) -> FloatSpace:
        """A copy that knows only what lies below `y`."""
        first = bisect_right(self._tops, min(y, self._tops[-1])) - 1
        twin = FloatSpace()
        twin._tops += self._tops[first + 1 :]
        twin._lefts, twin._rights = self._lefts[first:], self._rights[first:]
        twin._ceiling, twin._bottoms = self._ceiling, self._bottoms.copy()
        return twin

    def clearance(self, clear: str) -> float:
        """The bottom of the lowest float on the sides that `clear` names."""
        if clear == "both":
            return max(self._bottoms.values())
        return self._bottoms.get(clear, -INFINITY)

    def band(self, y: float, height: float, left: float, right: float) -> Band:
        """What the floats leave of `left` to `right`."""
        tops = self._tops
        first = index = bisect_right(tops, y) - 1
        free_left, free_right, bottom = left, right, y + height
        while index == first or (index < len(tops) and tops[index] < bottom):
            free_left = max(free_left, self._lefts[index])
            free_right = min(free_right, self._rights[index])
            index += 1
        free_right = max(free_left, free_right)
        is_clear = free_left == left and free_right == right
        return Band(free_left, free_right, None if is_clear else tops[first + 1])

    def place(
        self, side: str, width: float, height: float, y: float, left: float, right: float
    ) -> tuple[float, float]:
        """Add a float's margin box, as high as it fits from `y` down, and give its corner."""
        y = max(y, self._ceiling)
        band = self.band(y, 0.0, left, right)
        while band.next_y is not None and band.right - band.left < width:
            y = band.next_y
            band = self.band(y, 0.0, left, right)
        x = band.left if side == "left" else band.right - width
        bottom = y + max(height, 0.0)
        self._ceiling = y
        self._bottoms[side] = max(self._bottoms[side], bottom)
        if width <= 0:
            return x, y
        first = self._strip_from(y)
        # A float with no height gets a strip with none, which narrows only what lies across it.
        end = self._strip_from(bottom) if bottom > y else self._split(first + 1, y)
        for index in range(first, end):
            if side == "left":
                self._lefts[index] = max(self._lefts[index], x + width)
            else:
                self._rights[index] = min(self._rights[index], x)
        return x, y

    def _strip_from(self, y: float) -> int:
        """The index of the strip that starts at `y`, made by a split if need be."""
        index = bisect_right(self._tops, y)
        return index - 1 if self._tops[index - 1] == y else self._split(index, y)

    def _split(self, index: int, y: float) -> int:
        self._tops.insert(index, y)
        self._lefts.insert(index, self._lefts[index - 1])
        self._rights.insert(index, self._rights[index - 1])
        return index
