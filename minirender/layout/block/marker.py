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
    fragment = lay_out(marker, Constraint(axes), flow.context)
    fragment.y = top
    if content.first_baseline is None or fragment.first_baseline is None:
        lane.start()
        flow.y = max(flow.y, lane.top + top + axes.block_size(fragment))
    else:
        fragment.y = content.first_baseline - fragment.first_baseline
        if fragment.y < top:
            content.shift(top - fragment.y)
            flow.y += top - fragment.y
            fragment.y = top
    left, right, _ = lane.band(fragment.y, 0.0)
    fragment.x = right if axes.is_rtl else left - axes.inline_size(fragment)
    content.children.insert(0, fragment)
