"""Box alignment, as flex and grid containers share it.

`block` says which of the container's axes is meant: its block axis, or else its inline axis.

https://drafts.csswg.org/css-align-3/
"""

from __future__ import annotations

from typing import NamedTuple

from minirender.css.values import Alignment
from minirender.layout.axes import LEFT, TOP, Axes
from minirender.layout.formatting import baseline_of
from minirender.layout.fragment import Fragment
from minirender.layout.placeholder import Edge
from minirender.layout.units import snap
from minirender.style.computed import Style

BASELINES = ("baseline", "last baseline")


def _start_side(axes: Axes, block: bool) -> int:
    return axes.order[0 if block else 3]


def without_left_and_right(alignment: Alignment, axes: Axes, block: bool) -> Alignment:
    """https://drafts.csswg.org/css-align-3/#valdef-justify-content-left"""
    if alignment.keyword not in ("left", "right"):
        return alignment
    if block and not axes.is_vertical:
        return Alignment("start", alignment.safe)
    starts_left = _start_side(axes, block) == LEFT if block else not axes.is_rtl
    at_start = (alignment.keyword == "left") == starts_left
    return Alignment("start" if at_start else "end", alignment.safe)


def self_alignment(
    own: Alignment, default: Alignment, container: Axes, item: Axes, block: bool
) -> Alignment:
    """An item's alignment without `auto`, `left`, `right`, `self-start` or `self-end`."""
    alignment = default if own.keyword == "auto" else own
    if alignment.keyword in ("self-start", "self-end"):
        same_start = _start_side(container, block) in (item.order[0], item.order[3])
        at_start = (alignment.keyword == "self-start") == same_start
        return Alignment("start" if at_start else "end", alignment.safe)
    return without_left_and_right(alignment, container, block)


def edge_of(keyword: str, reverse: bool = False) -> Edge:
    """Where a lone box goes. `reverse` puts `flex-start` at the end."""
    if keyword in ("center", "space-around", "space-evenly"):
        return "center"
    if keyword in ("start", "baseline"):
        return "start"
    if keyword in ("end", "last baseline"):
        return "end"
    return "end" if (keyword == "flex-end") != reverse else "start"


def aligned_offset(alignment: Alignment, free: float, reverse: bool = False) -> float:
    """How much of the free space goes before a box."""
    if not free or (free < 0 and alignment.safe):
        return 0.0
    edge = edge_of(alignment.keyword, reverse)
    return 0.0 if edge == "start" else free if edge == "end" else snap(free / 2)


def distribute(
    alignment: Alignment, free: float, count: int, reverse: bool = False
) -> tuple[float, float]:
    """The space before the first of `count` boxes, and the extra space between each two.

    https://drafts.csswg.org/css-align-3/#distribution-values
    """
    keyword = alignment.keyword
    if keyword == "space-between" and free > 0 and count > 1:
        return 0.0, free / (count - 1)
    if keyword in ("space-around", "space-evenly"):
        if free <= 0 or not count:
            return 0.0, 0.0
        if keyword == "space-around":
            return free / count / 2, free / count
        return free / (count + 1), free / (count + 1)
    return aligned_offset(alignment, free, reverse), 0.0


class Baseline(NamedTuple):
    """An item's baseline, measured from the side that its baseline-sharing group keeps to."""

    at_end: bool
    distance: float
    """From the border edge."""
    is_synthesized: bool


def item_baseline(
    fragment: Fragment, own: Axes, container: Style, axes: Axes, block: bool, last: bool
) -> Baseline:
    """https://drafts.csswg.org/css-align-3/#baseline-export"""
    start = _start_side(axes, block)
    size = axes.block_size(fragment) if block else axes.inline_size(fragment)
    if (own.is_vertical == axes.is_vertical) == block:
        over, lines, baseline = own.order[0], own, baseline_of(fragment, own, last)
    else:
        over, lines, baseline = (start if block or not axes.is_vertical else TOP), axes, None
    distance = _synthesized(size, over, lines, container) if baseline is None else baseline
    return Baseline(
        (over != start) != last, size - distance if last else distance, baseline is None
    )


def exported_baseline(fragment: Fragment, container: Style, axes: Axes, last: bool) -> float:
    """The baseline that a container takes from an item that has been placed in it."""
    baseline = baseline_of(fragment, axes, last)
    if baseline is None:
        baseline = _synthesized(axes.block_size(fragment), axes.order[0], axes, container)
    return fragment.y + baseline


def _synthesized(size: float, over: int, lines: Axes, container: Style) -> float:
    """https://drafts.csswg.org/css-align-3/#synthesize-baseline"""
    if container.writing_mode.startswith("vertical") and container.text_orientation != "sideways":
        return snap(size / 2)
    return 0.0 if over == LEFT and lines.writing_mode != "sideways-lr" else size
