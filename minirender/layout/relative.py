"""Relative positioning.

https://drafts.csswg.org/css-position-3/#relpos-insets
"""

from __future__ import annotations

from minirender.layout.constraint import Constraint
from minirender.layout.fragment import Fragment
from minirender.layout.units import used_length


def offset_relatively(fragment: Fragment, constraint: Constraint) -> None:
    """Note how far `position: relative` moves a fragment, once everything else is placed."""
    style, axes = fragment.style, constraint.axes
    if style.position != "relative":
        return
    width = constraint.percent_inline
    height = None if constraint.block_space is None else constraint.percent_block
    if axes.is_vertical:
        width, height = height, width
    fragment.relative_offset = (
        _shift(used_length(style.left, width), used_length(style.right, width), axes.flips_x),
        _shift(used_length(style.top, height), used_length(style.bottom, height), axes.flips_y),
    )


def _shift(near: float | None, far: float | None, far_wins: bool) -> float:
    if far is not None and (near is None or far_wins):
        return -far
    return near or 0.0
