"""A flex container's min-content and max-content inline sizes.

https://drafts.csswg.org/css-flexbox-1/#intrinsic-sizes, as far as the web is compatible with it.
"""

from __future__ import annotations

from minirender.css.values import Relative
from minirender.layout.box import Box
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.flex.item import FlexItem, is_column
from minirender.layout.flex.line import break_lines
from minirender.layout.fragment import Role
from minirender.layout.items import content_limits, gap_size, in_order
from minirender.layout.sizing import contributions
from minirender.layout.units import INFINITY, NO_SIZES, MinMax


def intrinsic_sizes(box: Box, block_size: float | None, context: LayoutContext) -> MinMax:
    children = [child for child in in_order(box) if child.role is not Role.OUT_OF_FLOW]
    if not children:
        return NO_SIZES
    offer = Constraint(box.axes, block_space=block_size, percent_block=block_size)
    if not is_column(box.style):
        return _row_sizes(box, children, offer, context)
    sizes = [contributions(child, offer, context) for child in children]
    widest = MinMax(max([0.0] + [s.min for s in sizes]), max([0.0] + [s.max for s in sizes]))
    room = content_limits(box, block=True)[1] if block_size is None else block_size
    if box.style.flex_wrap == "nowrap" or room == INFINITY:
        return widest
    offer = offer._replace(inline_space=widest.max)
    items = [FlexItem(child, box, offer, context).prepare() for child in children]
    widths = {item: size.max for item, size in zip(items, sizes, strict=True)}
    lines = break_lines(items, room, gap_size(box.style.row_gap, block_size))
    total = sum([max([0.0] + [widths[item] for item in line.items]) for line in lines])
    return MinMax(widest.min, total + gap_size(box.style.column_gap, None) * (len(lines) - 1))


def _row_sizes(box: Box, children: list[Box], offer: Constraint, context: LayoutContext) -> MinMax:
    least = most = gap_size(box.style.column_gap, None) * (len(children) - 1)
    widest = 0.0
    for child in children:
        basis = child.style.flex_basis
        if offer.percent_block is None and (basis == "auto" or isinstance(basis, Relative)):
            sizes = reachable = contributions(child, offer, context)
        else:
            item = FlexItem(child, box, offer, context).prepare()
            sizes = contributions(child, item.offer, context)
            reachable = MinMax(_reachable(item, sizes.min), _reachable(item, sizes.max))
        least, most, widest = least + reachable.min, most + reachable.max, max(widest, sizes.min)
    if box.style.flex_wrap != "nowrap":
        least = widest
    return MinMax(max(0.0, least), max(0.0, least, most))


def _reachable(item: FlexItem, contribution: float) -> float:
    """An item that cannot flex from its basis towards its contribution counts as it is."""
    style, base = item.box.style, item.base + item.main.margins
    factor = style.flex_shrink if base > contribution else style.flex_grow
    if item.has_definite_basis and base != contribution and not factor:
        return item.hypothetical + item.main.margins
    return contribution
