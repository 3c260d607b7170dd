"""What a formatting context may ask about a child's size. Every answer is in the parent's axes.

https://drafts.csswg.org/css-sizing-3/#intrinsic
"""

from __future__ import annotations

from minirender.css.values import Relative
from minirender.layout.axes import Size
from minirender.layout.box import Box
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out
from minirender.layout.sizer import CONTENT_KEYWORDS, Sizer, is_scroll_container, preferred_ratio
from minirender.layout.units import MinMax

__all__ = [
    "block_length",
    "content_sizes",
    "contributions",
    "inline_length",
    "is_scroll_container",
    "preferred_ratio",
]

_COMPRESSIBLE_CONTROLS = ("input", "select", "textarea", "progress", "meter")


def contributions(box: Box, constraint: Constraint, context: LayoutContext) -> MinMax:
    """The min-content and max-content contributions of a child's margin box."""
    axes = constraint.axes
    if axes.is_vertical is not box.axes.is_vertical:
        fragment = lay_out(box, constraint, context)
        size = axes.inline_size(fragment) + axes.sides(fragment.margin).inline
        return MinMax(size, size)
    sizer = Sizer(box, constraint, context)
    preferred, minimum, maximum = axes.inline_properties(box.style)
    if (fixed := sizer.inline_length(preferred)) is None:
        low, high = sizer.content_sizes()
    else:
        low = high = fixed
    if (isinstance(preferred, Relative) or isinstance(maximum, Relative)) and _is_compressible(box):
        low = sizer.frame.inset.inline
    if maximum == "fit-content":
        low, high = map(min, (low, high), sizer.content_sizes())
    if minimum == "fit-content":
        low, high = map(max, (low, high), sizer.content_sizes())
    if isinstance(minimum, Relative) and constraint.percent_inline is None:
        floor = sizer.inline_length(minimum.resolve(0.0)) or 0.0
        low, high = max(low, floor), max(high, floor)
    margin = sizer.frame.margin.inline
    return MinMax(sizer.clamp_inline(low) + margin, sizer.clamp_inline(high) + margin)


def content_sizes(
    box: Box, constraint: Constraint, context: LayoutContext, *, ratio: bool = True
) -> MinMax:
    """The sizes of a child's border box by its content, or by its aspect ratio if `ratio`."""
    if constraint.axes.is_vertical is not box.axes.is_vertical:
        size = lay_out(box, constraint, context).content_block_size
        return MinMax(size, size)
    sizer = Sizer(box, constraint, context)
    return sizer.content_sizes() if ratio else sizer.measured()


def inline_length(
    value: Size, box: Box, constraint: Constraint, context: LayoutContext
) -> float | None:
    """The border-box size that a value gives a child along the inline axis, if it gives one."""
    is_parallel = constraint.axes.is_vertical is box.axes.is_vertical
    return _length(value, box, constraint, context, is_own_inline=is_parallel)


def block_length(
    value: Size, box: Box, constraint: Constraint, context: LayoutContext
) -> float | None:
    """The border-box size that a value gives a child along the block axis, if it gives one."""
    is_parallel = constraint.axes.is_vertical is box.axes.is_vertical
    return _length(value, box, constraint, context, is_own_inline=not is_parallel)


def _length(
    value: Size, box: Box, constraint: Constraint, context: LayoutContext, *, is_own_inline: bool
) -> float | None:
    if value in ("auto", "none"):
        return None
    if is_own_inline:
        return Sizer(box, constraint, context).inline_length(value)
    if value in CONTENT_KEYWORDS:
        fragment = lay_out(box, constraint._replace(measures_block=True), context)
        # `measures_block` is in the parent's axes, so an orthogonal box has kept its own size.
        if constraint.axes.is_vertical is not box.axes.is_vertical and not preferred_ratio(box):
            return fragment.content_block_size
        return box.axes.block_size(fragment)
    return Sizer(box, constraint, context).block_length(value)


def _is_compressible(box: Box) -> bool:
    """https://drafts.csswg.org/css-sizing-3/#min-content-zero"""
    return box.replaced is not None or box.tag in _COMPRESSIBLE_CONTROLS
