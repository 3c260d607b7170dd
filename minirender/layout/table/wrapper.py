"""The table wrapper box, which stacks the captions and the grid.

https://drafts.csswg.org/css-tables-3/#table-wrapper-box
"""

from __future__ import annotations

from dataclasses import replace

from minirender.layout.box import Box
from minirender.layout.constraint import Area, Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out
from minirender.layout.fragment import Fragment
from minirender.layout.frame import frame_of
from minirender.layout.items import extents_of
from minirender.layout.table.grid import lay_out_grid
from minirender.layout.table.structure import table_of
from minirender.layout.units import INFINITY


def lay_out_table(box: Box, area: Area, context: LayoutContext) -> Fragment:
    table, axes = table_of(box), area.axes
    width = area.inline_size + area.frame.inset.inline
    captions = [_caption(caption, area, width, context) for caption in table.captions]
    captions_height = sum([axes.block_size(c) + axes.sides(c.margin).block for c in captions])
    height = area.min_block if area.block_size is None else area.block_size - captions_height
    if context.is_quirks and not table.groups:
        height = 0.0  # https://quirks.spec.whatwg.org/#the-collapsing-table-quirk
    grid_area = replace(area, block_size=None, min_block=max(0.0, height), max_block=INFINITY)
    grid = lay_out_grid(table, grid_area, context)

    wrapper = Fragment(box.node, box.style, box.role)
    wrapper.is_table_wrapper, wrapper.axes, wrapper.margin = True, axes, area.frame.physical[0]
    above = [caption for caption in captions if caption.style.caption_side != "bottom"]
    below = [caption for caption in captions if caption.style.caption_side == "bottom"]
    y = 0.0
    for child in [*above, grid, *below]:
        margin = axes.sides(child.margin)
        child.y = y + margin.block_start
        y += axes.block_size(child) + margin.block
        wrapper.children.append(child)
    wrapper.width, wrapper.height = axes.swap(axes.inline_size(grid), y)
    wrapper.content_block_size = grid.content_block_size + captions_height
    if grid.first_baseline is not None and grid.last_baseline is not None:
        wrapper.first_baseline = grid.y + grid.first_baseline
        wrapper.last_baseline = grid.y + grid.last_baseline
    return wrapper


def _caption(box: Box, area: Area, width: float, context: LayoutContext) -> Fragment:
    axes = area.axes
    fragment = lay_out(box, Constraint(axes, width, None, width, None, True), context)
    inline, _ = extents_of(box, frame_of(box, axes, width), axes)
    free = width - inline.margins - axes.inline_size(fragment)
    fragment.x = inline.margin_start + inline.auto_margin_offset(free)
    return fragment
