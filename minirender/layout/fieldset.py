"""A fieldset with a legend in its border.

https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements
"""

from __future__ import annotations

from dataclasses import replace

from minirender.layout.algorithms import arrange_for
from minirender.layout.block.placement import line_offset, start_slack
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out, to_fragment
from minirender.layout.fragment import Fragment
from minirender.layout.frame import frame_of
from minirender.layout.sizing import contributions
from minirender.layout.units import MinMax, snap


def widened_for_legend(sizes: MinMax, legend: Box, box: Box, context: LayoutContext) -> MinMax:
    low, high = contributions(legend, Constraint(box.axes), context)
    return MinMax(max(sizes.min, low), max(sizes.max, high))


def lay_out_fieldset(box: Box, legend: Box, area: Area, context: LayoutContext) -> Fragment:
    axes = area.axes
    label = lay_out(legend, area.offer(), context)
    frame = frame_of(legend, axes, area.inline_size)
    free = area.inline_size - axes.inline_size(label) - frame.margin.inline
    slack = start_slack(legend, frame, free, box.style, area)
    if box.kind is Kind.BLOCK:
        label.x = area.line_left + line_offset(frame, slack, free, area)
    else:
        label.x = area.frame.inset.inline_start + slack + frame.margin.inline_start
    border = axes.sides(area.frame.physical[1]).block_start
    label.y = max(0.0, snap((border - axes.block_size(label)) / 2))

    overhang = max(0.0, label.y + axes.block_size(label) + frame.margin.block_end - border)
    area = _lowered(area, overhang)
    fragment = to_fragment(box, area, arrange_for(box.kind)(box, area, context))
    fragment.children.insert(0, label)
    fragment.has_legend = True
    return fragment


def _lowered(area: Area, by: float) -> Area:
    """The area that is left when its top moves down."""

    def less(size: float) -> float:
        return max(0.0, size - by)

    inset = area.frame.inset
    inset = inset._replace(block_start=inset.block_start + by, block=inset.block + by)
    return replace(
        area,
        frame=area.frame._replace(inset=inset),
        block_size=area.block_size and less(area.block_size),
        percent_block=area.percent_block and less(area.percent_block),
        min_block=less(area.min_block),
        max_block=less(area.max_block),
    )
