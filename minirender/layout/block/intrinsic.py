"""The intrinsic inline sizes of a block container.

https://drafts.csswg.org/css-sizing-3/#block-intrinsic
"""

from __future__ import annotations

import math

from minirender.layout.box import Box
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role
from minirender.layout.frame import frame_of
from minirender.layout.inline import inline_sizes
from minirender.layout.sizing import contributions
from minirender.layout.units import MinMax


def intrinsic_sizes(box: Box, block_size: float | None, context: LayoutContext) -> MinMax:
    if box.inlines:
        return inline_sizes(box, block_size, context)
    constraint = Constraint(box.axes, None, block_size, None, block_size)
    smallest = largest = left = right = 0.0
    for child in box.children:
        if child.role is Role.OUT_OF_FLOW:
            continue
        low, high = contributions(child, constraint, context)
        is_independent = child.is_independent or child.axes.ltr is not box.axes.ltr
        if is_independent or child.role is Role.FLOAT:
            left = 0.0 if child.style.clear in ("left", "both") else left
            right = 0.0 if child.style.clear in ("right", "both") else right
        if child.role is Role.FLOAT:
            if child.style.floating == "left":
                left += max(high, 0.0)
            else:
                right += max(high, 0.0)
            high = left + right
        else:
            if is_independent and (left or right):
                margin = frame_of(child, box.axes.ltr, None).margin
                high += _beside(left, margin.inline_start) + _beside(right, margin.inline_end)
            left = right = 0.0
        smallest, largest = max(smallest, low), max(largest, high)
    if box.tag == "select":
        smallest = largest = float(math.ceil(largest))
    return MinMax(smallest, max(smallest, largest))


def _beside(floats: float, margin: float) -> float:
    """What floats add to a box next to them, whose margin may lie under them."""
    return max(floats - max(margin, 0.0), 0.0)
