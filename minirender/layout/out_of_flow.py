"""Sizing and placing absolutely positioned boxes.

https://drafts.csswg.org/css-position-3/#abspos-layout
"""

from __future__ import annotations

from operator import attrgetter

from minirender.geometry import Edges, Rect
from minirender.layout.alignment import edge_of, self_alignment
from minirender.layout.axes import PHYSICAL, Axes
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out_once
from minirender.layout.fragment import Fragment
from minirender.layout.frame import frame_of
from minirender.layout.placeholder import Placeholder
from minirender.layout.sizer import has_no_limits, preferred_ratio
from minirender.layout.units import snap, used_length

_EDGE_BIAS = {"start": 0.0, "center": 0.5, "end": 1.0}
_geometry = attrgetter("left", "top", "width", "height", "right", "bottom")
_UNALIGNED = ("auto", "normal", "stretch")


class Span:
    """The inset-modified containing block along one physical axis, from the left or the top.

    https://drafts.csswg.org/css-position-3/#inset-modified-containing-block
    """

    def __init__(self, placeholder: Placeholder, block: Rect, axes: Axes, *, is_x: bool) -> None:
        style = placeholder.style
        whole = self._whole = block.width if is_x else block.height
        self._box, self._axes, self._is_x = placeholder.box, axes, is_x
        self.alignment = style.align_self if is_x is axes.is_vertical else style.justify_self
        near = used_length(style.left if is_x else style.top, whole)
        far = used_length(style.right if is_x else style.bottom, whole)
        self.is_pinned = near is not None and far is not None
        """Neither inset is `auto`."""
        self.bias = 0.0 if far is None else 1.0
        """The share of the free room that goes before the box."""
        if near is None and far is None:
            near, far = self._static_insets(placeholder, block)
        self.start = near or 0.0
        self.size = whole - self.start - (far or 0.0)
        if self.is_pinned:
            self.bias = self._physical(self._own_bias(axes), axes)
        if self.size < 0:
            # The weaker inset gives way.
            self.start += self.size * (self._physical(0.0, axes) if self.is_pinned else self.bias)
            self.size = 0.0

    def _own_bias(self, axes: Axes) -> float:
        style, is_inline = self._box.style, self._is_x is not axes.is_vertical
        own = style.justify_self if is_inline else style.align_self
        keyword = self_alignment(own, own, axes, self._box.axes, not is_inline).keyword
        return _EDGE_BIAS[edge_of(keyword)]

    def _physical(self, bias: float, axes: Axes) -> float:
        return 1 - bias if (axes.flips_x if self._is_x else axes.flips_y) else bias

    def _static_insets(self, placeholder: Placeholder, block: Rect) -> tuple[float, float]:
        axes, whole = placeholder.axes, self._whole
        edge = placeholder.block if self._is_x is axes.is_vertical else placeholder.inline
        self.bias = self._physical(_EDGE_BIAS[edge] if edge else self._own_bias(axes), axes)
        if self._is_x:
            at = placeholder.x - block.x + placeholder.width * self.bias
        else:
            at = placeholder.y - block.y + placeholder.height * self.bias
        if self.bias == 0.5:
            half = min(at, whole - at)
            return at - half, whole - at - half
        return (0.0, whole - at) if self.bias else (at, 0.0)

    def place(self, size: float, before: float, after: float) -> tuple[float, float, float]:
        """The offset of the border box, and the used margins before and after it."""
        free = self.size - size - before - after
        style = self._box.style
        if not self.is_pinned:
            stays_safe = self.alignment.safe and free < 0
            bias = self._physical(0.0, self._axes) if stays_safe else self.bias
            return self.start + snap(free * bias) + before, before, after
        is_auto_before = (style.margin_left if self._is_x else style.margin_top) == "auto"
        is_auto_after = (style.margin_right if self._is_x else style.margin_bottom) == "auto"
        if not (is_auto_before or is_auto_after):
            return self._aligned(free) + before, before, after
        share = float(is_auto_before)
        if is_auto_before and is_auto_after:
            is_own_inline = self._is_x is not self._box.axes.is_vertical
            share = self._physical(0.0, self._axes) if free < 0 and is_own_inline else 0.5
        extra = snap(free * share)
        return self.start + before + extra, before + extra, after + free - extra

    def _aligned(self, free: float) -> float:
        """https://drafts.csswg.org/css-align-3/#auto-safety-position"""
        offset = self.start + snap(free * self.bias)
        keyword, safe = self.alignment
        if free >= 0 or safe is False or keyword in ("auto", "normal"):
            return offset
        start_bias = self._physical(0.0, self._axes)
        if safe:
            return self.start + free * start_bias
        low = min(self.start, 0.0)
        high = max(self.start + self.size, self._whole) - (self.size - free)
        return min(max(offset, low), high) if start_bias else max(min(offset, high), low)


def lay_out_absolute(
    placeholder: Placeholder, block: Rect, axes: Axes, context: LayoutContext
) -> Fragment:
    """`block` is the containing block, from the placeholder's parent, and `axes` are its axes."""
    box = placeholder.box
    if not (box.children or box.inlines) and (fragment := _given_outright(box, block, axes)):
        return fragment
    across = Span(placeholder, block, axes, is_x=True)
    down = Span(placeholder, block, axes, is_x=False)
    stretch_x, stretch_y = _stretching(box, across, down)
    if axes.is_vertical:
        offer = Constraint(
            axes, down.size, across.size, block.height, block.width, stretch_y, stretch_x
        )
    else:
        offer = Constraint(
            axes, across.size, down.size, block.width, block.height, stretch_x, stretch_y
        )
    fragment = lay_out_once(box, offer, context)
    top, right, bottom, left = fragment.margin
    x, left, right = across.place(fragment.width, left, right)
    y, top, bottom = down.place(fragment.height, top, bottom)
    fragment.x, fragment.y = block.x + x, block.y + y
    if across.is_pinned or down.is_pinned:
        fragment.margin = Edges(top, right, bottom, left)
    return fragment


def _given_outright(box: Box, block: Rect, axes: Axes) -> Fragment | None:
    """A short cut for an empty box with its place and size in px, which come by the thousand."""
    left, top, width, height, right, bottom = _geometry(box.style)
    if not (type(left) is type(top) is type(width) is type(height) is float):
        return None
    if right != "auto" or bottom != "auto":
        return None
    if not has_no_limits(box) or box.marker or box.legend or any(box.scrollbars):
        return None
    frame = frame_of(box, PHYSICAL, block.height if axes.is_vertical else block.width)
    fragment = Fragment(box.node, box.style, box.role)
    fragment.margin, fragment.border, fragment.padding = frame.physical
    fragment.x = block.x + snap(left) + frame.margin.inline_start
    fragment.y = block.y + snap(top) + frame.margin.block_start
    fragment.width = max(snap(width) + frame.sizing_inline, frame.inset.inline)
    fragment.height = max(snap(height) + frame.sizing_block, frame.inset.block)
    return fragment


def _stretching(box: Box, across: Span, down: Span) -> tuple[bool, bool]:
    """Whether an `auto` width, and an `auto` height, fill the room between the insets."""
    if not (across.is_pinned or down.is_pinned):
        return False, False
    fits = box.replaced is not None or box.kind is Kind.TABLE
    inline, block = (down, across) if box.axes.is_vertical else (across, down)
    fits_inline = fits_block = fits
    if preferred_ratio(box):
        has_inline_size = box.axes.inline_properties(box.style)[0] != "auto"
        fits_inline = fits or box.axes.block_properties(box.style)[0] != "auto"
        fits_block = fits or has_inline_size or _stretches(inline, fits_inline)
    along, athwart = _stretches(inline, fits_inline), _stretches(block, fits_block)
    return (athwart, along) if box.axes.is_vertical else (along, athwart)


def _stretches(span: Span, fits_by_default: bool) -> bool:
    keyword = span.alignment.keyword
    return span.is_pinned and (
        keyword == "stretch" or (keyword in _UNALIGNED and not fits_by_default)
    )
