"""The margins, borders and padding around a box's content.

https://drafts.csswg.org/css-box-4/#box-model
"""

from __future__ import annotations

from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from minirender.geometry import Edges
from minirender.layout.axes import Axes, Sides, Size
from minirender.layout.box import Box
from minirender.layout.units import used_length

_SIDES = ("top", "right", "bottom", "left")
_frame_properties = attrgetter(
    *[f"margin_{side}" for side in _SIDES],
    *[f"border_{side}_width" for side in _SIDES],
    *[f"padding_{side}" for side in _SIDES],
    "box_sizing",
)


class AutoMargins(NamedTuple):
    block_start: bool
    inline_end: bool
    block_end: bool
    inline_start: bool


class Frame(NamedTuple):
    margin: Sides
    """With `auto` as zero."""
    auto: AutoMargins
    inset: Sides
    """From the border box to the content box: border, scrollbar and padding."""
    sizing_inline: float
    sizing_block: float
    """What `box-sizing` adds to a specified size to give the size of the border box."""
    physical: tuple[Edges, Edges, Edges]
    """The margin, border and padding, for a fragment."""


def frame_of(box: Box, axes: Axes, percent_base: float | None) -> Frame:
    """A box's frame as seen in `axes`. Percentages of an unknown base are zero."""
    return _frame(_frame_properties(box.style), box.scrollbars, axes, percent_base or 0.0)


@lru_cache(maxsize=2048)
def _frame(values: tuple[Size, ...], scrollbars: Edges, axes: Axes, base: float) -> Frame:
    lengths = [used_length(value, base) or 0.0 for value in values[:12]]
    margin, border = Edges(*lengths[:4]), Edges(*lengths[4:8])
    padding = Edges(*[max(length, 0.0) for length in lengths[8:]])
    both = border.plus(padding)
    sizing = (0.0, 0.0) if values[12] == "border-box" else axes.swap(both.horizontal, both.vertical)
    return Frame(
        axes.sides(margin),
        AutoMargins(*[values[side] == "auto" for side in axes.order]),
        axes.sides(both.plus(scrollbars)),
        *sizing,
        (margin, border, padding),
    )
