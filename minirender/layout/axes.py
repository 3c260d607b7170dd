"""Logical axes, and how a writing mode and a direction map them to physical ones.

https://drafts.csswg.org/css-writing-modes-4/#logical-to-physical
"""

from __future__ import annotations

from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from minirender.css.values import Length
from minirender.geometry import Edges, Rect
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.layout.fragment import Fragment

Size = Length | str
SizeProperties = tuple[Size, Size, Size]
"""The preferred, minimum and maximum size along one axis."""

_WIDTHS = attrgetter("width", "min_width", "max_width")
_HEIGHTS = attrgetter("height", "min_height", "max_height")
TOP, RIGHT, BOTTOM, LEFT = range(4)


class Sides(NamedTuple):
    """The four widths of a margin, border or padding, and their sum along each axis."""

    block_start: float
    inline_end: float
    block_end: float
    inline_start: float
    inline: float
    block: float


class Axes:
    """One writing mode with one direction. There is one object for each pair, so `is` compares."""

    ltr: Axes
    """The same writing mode from left to right: its inline offsets are from the line-left side."""

    def __init__(self, writing_mode: str, block_start: int, line_left: int, rtl: bool) -> None:
        self.writing_mode = writing_mode
        self.is_rtl = rtl
        self.is_vertical = block_start != TOP
        inline_start = line_left ^ 2 if rtl else line_left
        self.order = (block_start, inline_start ^ 2, block_start ^ 2, inline_start)
        """For each logical side, in the order of `Sides`, its index in `Edges`."""
        self.flips_x = RIGHT in (block_start, inline_start)
        self.flips_y = inline_start == BOTTOM
        self.inline_properties: Callable[[Style], SizeProperties]
        self.block_properties: Callable[[Style], SizeProperties]
        self.inline_properties = _HEIGHTS if self.is_vertical else _WIDTHS
        self.block_properties = _WIDTHS if self.is_vertical else _HEIGHTS

    def inline_size(self, fragment: Fragment) -> float:
        return fragment.height if self.is_vertical else fragment.width

    def block_size(self, fragment: Fragment) -> float:
        return fragment.width if self.is_vertical else fragment.height

    def swap(self, first: float, second: float) -> tuple[float, float]:
        """An inline and a block size as a width and a height, or the other way round."""
        return (second, first) if self.is_vertical else (first, second)

    def sides(self, edges: Edges) -> Sides:
        before, end, after, start = self.order
        before_, end_, after_, start_ = edges[before], edges[end], edges[after], edges[start]
        return Sides(before_, end_, after_, start_, start_ + end_, before_ + after_)

    def edges(self, block_start: float, end: float, block_end: float, start: float) -> Edges:
        logical = (block_start, end, block_end, start)
        return Edges(*[logical[self.order.index(side)] for side in range(4)])

    def physical_rect(self, rect: Rect, outer_width: float, outer_height: float) -> Rect:
        """Map (inline offset, block offset, inline size, block size) within an outer box."""
        x, y = self.swap(rect.x, rect.y)
        width, height = self.swap(rect.width, rect.height)
        return Rect(
            outer_width - x - width if self.flips_x else x,
            outer_height - y - height if self.flips_y else y,
            width,
            height,
        )


def _all_axes() -> dict[str, dict[str, Axes]]:
    table = {}
    for mode, block_start, line_left in (
        ("horizontal-tb", TOP, LEFT),
        ("vertical-rl", RIGHT, TOP),
        ("vertical-lr", LEFT, TOP),
        ("sideways-rl", RIGHT, TOP),
        ("sideways-lr", LEFT, BOTTOM),
    ):
        ltr, rtl = (Axes(mode, block_start, line_left, rtl) for rtl in (False, True))
        ltr.ltr = rtl.ltr = ltr
        table[mode] = {"ltr": ltr, "rtl": rtl}
    return table


_AXES = _all_axes()
PHYSICAL = _AXES["horizontal-tb"]["ltr"]
"""The axes in which logical and physical coordinates are the same."""


def axes_of(style: Style) -> Axes:
    return _AXES[style.writing_mode][style.direction]
