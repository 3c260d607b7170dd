"""Placing a list item's outside marker.

https://drafts.csswg.org/css-lists-3/#list-style-position-outside
"""

from __future__ import annotations

from minirender.layout.block.lane import Lane
from minirender.layout.box import Box
from minirender.layout.constraint import Constraint, Content
from minirender.layout.formatting import lay_out


def add_marker(marker: Box, content: Content, lane: Lane) -> None:
    """Put it before the item's first line, on that line's baseline."""
    area, flow = lane.area, lane.flow
    axes, top = area.axes, area.frame.inset.block_start
    only = marker.inlines[0] if len(marker.inlines) == 1 else None
    if content.first_baseline is not None and isinstance(only, Box) and not only.replaced:
        # A bullet needs no line of its own to sit on the item's.
        marker = only
    fragment = lay_out(marker, Constraint(axes), flow.context)
    margin, baseline = axes.sides(fragment.margin), fragment.first_baseline
    if content.first_baseline is None:
        lane.start()
        fragment.y = top
        height = axes.block_size(fragment)
        flow.y = max(flow.y, lane.top + top + height)
        if baseline is not None and not content.children:
            content.first_baseline = content.last_baseline = content.line_baseline = top + baseline
    elif baseline is None:
        fragment.y = content.first_baseline - margin.block_end - axes.block_size(fragment)
    else:
        push = max(0.0, top + baseline - content.first_baseline)
        fragment.y = content.first_baseline + push - baseline
        content.shift(push)
        flow.y += push
    left, right, _ = lane.band(fragment.y, 0.0)
    width = axes.inline_size(fragment)
    fragment.x = right + margin.inline_end if axes.is_rtl else left - margin.inline_end - width
    content.children.insert(0, fragment)
