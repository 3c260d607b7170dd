"""Which algorithm lays out the inside of each kind of box.

They call back into layout for their children, and most pages need only some, so each is imported
on first use.
"""

from __future__ import annotations

from functools import cache
from typing import Protocol

from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Content
from minirender.layout.context import LayoutContext
from minirender.layout.units import MinMax


class Measure(Protocol):
    def __call__(self, box: Box, block_size: float | None, context: LayoutContext, /) -> MinMax:
        """The intrinsic inline sizes of a content box, given its block size if that is definite."""


class Arrange(Protocol):
    def __call__(self, box: Box, area: Area, context: LayoutContext, /) -> Content:
        """Lay out and place a box's children."""


@cache
def measure_for(kind: Kind) -> Measure:
    if kind is Kind.FLEX:
        from minirender.layout import flex

        return flex.intrinsic_sizes
    if kind is Kind.GRID:
        from minirender.layout import grid

        return grid.intrinsic_sizes
    if kind is Kind.TABLE:
        from minirender.layout import table

        return table.intrinsic_sizes
    from minirender.layout.block import intrinsic

    return intrinsic.intrinsic_sizes


@cache
def arrange_for(kind: Kind) -> Arrange:
    if kind is Kind.FLEX:
        from minirender.layout import flex

        return flex.lay_out_content
    if kind is Kind.GRID:
        from minirender.layout import grid

        return grid.lay_out_content
    from minirender.layout.block import stack

    return stack.lay_out_content
