"""From a box's size properties and a constraint to its sizes.

https://drafts.csswg.org/css-sizing-3/ and https://drafts.csswg.org/css-sizing-4/#aspect-ratio
"""

from __future__ import annotations

from operator import attrgetter

from minirender.layout.algorithms import measure_for
from minirender.layout.axes import Size
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role
from minirender.layout.frame import frame_of
from minirender.layout.quirks import fills_viewport, passes_percent_base
from minirender.layout.units import INFINITY, NO_SIZES, MinMax, snap
from minirender.source.images import NaturalSize
from minirender.style.computed import Style

CONTENT_KEYWORDS = ("min-content", "max-content", "fit-content")
DEFAULT_OBJECT_SIZE = (300.0, 150.0)

_SELF_SIZING = (Kind.REPLACED, Kind.TABLE)
_limit_properties = attrgetter("min_width", "max_width", "min_height", "max_height", "aspect_ratio")
_NO_LIMITS = _limit_properties(Style)


def is_scroll_container(style: Style) -> bool:
    return style.overflow_x != "visible" and style.overflow_x != "clip"


def has_no_limits(box: Box) -> bool:
    """It has no minimum, maximum or ratio, from its style or by its kind. Most boxes are so."""
    return _limit_properties(box.style) == _NO_LIMITS and box.kind not in _SELF_SIZING


def preferred_ratio(box: Box) -> float | None:
    """Width over height, from `aspect-ratio` or from the box's content."""
    ratio, auto = box.style.aspect_ratio
    if auto and box.replaced and box.replaced.natural.ratio and not box.hides_inline_size:
        return box.replaced.natural.ratio
    if not ratio or box.role is Role.CELL:
        return None
    return min(max(ratio, 1e-9), 1e9)


class Sizer:
    """Sizes one box under one constraint. Sizes are of the border box, in the box's own axes."""

    __slots__ = ("box", "context", "frame", "is_plain", "offer", "ratio")

    def __init__(self, box: Box, constraint: Constraint, context: LayoutContext) -> None:
        self.box = box
        self.context = context
        self.frame = frame_of(box, box.axes, constraint.percent_inline)
        is_parallel = constraint.axes.is_vertical is box.axes.is_vertical
        self.offer = constraint if is_parallel else _turned(constraint, box, context)
        self.is_plain = has_no_limits(box)
        ratio = None if self.is_plain else preferred_ratio(box)
        self.ratio = 1 / ratio if ratio and box.axes.is_vertical else ratio
        """Inline size over block size."""

    def area(self) -> Area:
        box, inset = self.box, self.frame.inset
        inline_size = self.inline_size()
        size, low, high = self._block_range(inline_size)
        if size is None:
            inner, percent_base = None, self._inherited_percent_base()
            if self.offer.percent_block is not None and fills_viewport(box, self.context):
                full = max(low, min(self.offer.percent_block - self.frame.margin.block, high))
                percent_base = full - inset.block
                # Where margins collapse, only block layout knows how much they take.
                if self.context.fills_viewport and (box.is_independent or box.role is Role.ATOMIC):
                    low = full
        else:
            inner = size - inset.block
            percent_base = None if self.offer.is_block_indefinite else inner
        if not self.is_plain and box.kind is Kind.TABLE:
            # A table's own height is only a minimum. One from its parent includes the captions.
            high = INFINITY
            if self.offer.fixed_block is None and not self._is_stretched_in_block_axis():
                inner = None
            else:
                low = inset.block
        return Area(
            box.axes,
            self.frame,
            inline_size - inset.inline,
            inner,
            percent_base,
            low - inset.block,
            high - inset.block,
            size is None and (box.node is not None or self.offer.block_space is None),
        )

    def inline_size(self) -> float:
        offer = self.offer
        if offer.fixed_inline is not None:
            least = self.frame.inset.inline
            return offer.fixed_inline if offer.fixed_inline > least else least
        size = self.inline_length(self.box.axes.inline_properties(self.box.style)[0])
        if size is None:
            size = self._auto_inline_size()
        return self.clamp_inline(size)

    def clamp_inline(self, size: float) -> float:
        if self.is_plain:
            return size
        box = self.box
        preferred, minimum, maximum = box.axes.inline_properties(box.style)
        if (
            self.ratio
            and self._has_automatic_minimum(preferred, minimum)
            and not (self.offer.stretch_inline and preferred == "auto")
            and self.definite_block_size() is not None
        ):
            size = max(size, self.measured().min)
        if maximum != "none" and (high := self.inline_length(maximum)) is not None:
            size = min(size, high)
        if minimum != "auto" and (low := self.inline_length(minimum)) is not None:
            size = max(size, low)
        return max(size, self.measured().min) if box.kind is Kind.TABLE else size

    def inline_length(self, value: Size) -> float | None:
        """None where the value sets no size."""
        frame = self.frame
        if isinstance(value, str):
            return None if value == "auto" else self._inline_keyword(value)
        if not isinstance(value, float):
            if self.offer.percent_inline is None:
                return None
            value = value.resolve(self.offer.percent_inline)
        return max(snap(value) + frame.sizing_inline, frame.inset.inline)

    def block_length(self, value: Size) -> float | None:
        """None where the value sets no size, or one that only layout can tell."""
        frame = self.frame
        if isinstance(value, str):
            return self._stretched_block() if value == "stretch" else None
        if not isinstance(value, float):
            if self.offer.percent_block is None:
                return None
            value = value.resolve(self.offer.percent_block)
        return max(snap(value) + frame.sizing_block, frame.inset.block)

    def content_sizes(self) -> MinMax:
        """What `min-content` and `max-content` mean for its inline size."""
        if not self.ratio:
            return self.measured()
        if (block_size := self.definite_block_size()) is not None:
            size = self._inline_from_block(block_size)
            return MinMax(size, size)
        low, high = self.measured()
        return MinMax(self._within_block_limits(low), self._within_block_limits(high))

    def measured(self) -> MinMax:
        """The inline sizes of its content, whatever its aspect ratio."""
        box, inset = self.box, self.frame.inset
        if box.replaced:
            size = self._natural_inline_size()
            return MinMax(size, size)
        block_size = None if self.offer.is_block_indefinite else self.definite_block_size()
        inner = self._inherited_percent_base() if block_size is None else block_size - inset.block
        if box.measures is None:
            box.measures = {}
        if (sizes := box.measures.get(inner)) is None:
            if self.context.is_overworked(box.measures):
                sizes = next(reversed(box.measures.values()))
            else:
                sizes = box.measures[inner] = _measure(box, inner, self.context)
        return sizes.plus(inset.inline)

    def definite_block_size(self) -> float | None:
        """Its block size, if that is known before its inline size and its content."""
        offer = self.offer
        if offer.fixed_block is not None:
            return max(offer.fixed_block, self.frame.inset.block)
        if offer.measures_block:
            return None
        preferred = self.box.axes.block_properties(self.box.style)[0]
        if preferred == "auto":
            size = self._stretched_block() if offer.stretch_block else None
        else:
            size = self.block_length(preferred)
        if size is None or self.is_plain:
            return size
        low, high = self._block_limits()
        return max(low, min(size, high))

    def _block_range(self, inline_size: float) -> tuple[float | None, float, float]:
        """The block size if it is known, and the range in which content may then move it."""
        box, offer = self.box, self.offer
        size = self.definite_block_size()
        if size is not None and (self.is_plain or offer.fixed_block is not None):
            return size, size, size
        if self.is_plain:
            return None, self.frame.inset.block, INFINITY
        preferred, minimum, maximum = box.axes.block_properties(box.style)
        low, high = self._block_limits()
        if not (self.ratio or box.replaced):
            if size is not None:
                low, high = low if maximum in CONTENT_KEYWORDS else size, size
            return size, low, INFINITY if minimum in CONTENT_KEYWORDS else high
        natural = self._natural_size()[1] + self.frame.inset.block
        auto = self._block_from_inline(inline_size) if self.ratio else natural
        low = auto if minimum in CONTENT_KEYWORDS else low
        high = auto if maximum in CONTENT_KEYWORDS else high
        grows = size is None and self._has_automatic_minimum(preferred, minimum)
        size = max(low, min(auto if size is None else size, high))
        return size, size, high if grows else size

    def _block_limits(self) -> tuple[float, float]:
        _, minimum, maximum = self.box.axes.block_properties(self.box.style)
        least = self.frame.inset.block
        if self.offer.measures_block or (minimum == "auto" and maximum == "none"):
            return least, INFINITY
        high = self.block_length(maximum)
        return self.block_length(minimum) or least, INFINITY if high is None else high

    def _auto_inline_size(self) -> float:
        offer = self.offer
        if offer.inline_space is None:
            return self.content_sizes().max
        room = max(offer.inline_space - self.frame.margin.inline, self.frame.inset.inline)
        if not offer.stretch_inline and self.box.kind is Kind.TABLE:
            from minirender.layout.table import preferred_sizes

            return preferred_sizes(self.box, self.context).plus(self.frame.inset.inline).fit(room)
        if not offer.stretch_inline:
            return self.content_sizes().fit(room)
        if self.ratio and not self.box.replaced and self.definite_block_size() is None:
            return self._within_block_limits(room)
        return room

    def _inline_keyword(self, keyword: str) -> float | None:
        if keyword == "min-content":
            return self.content_sizes().min
        if keyword == "max-content":
            return self.content_sizes().max
        if self.offer.inline_space is None or keyword not in ("stretch", "fit-content"):
            return None
        room = max(self.offer.inline_space - self.frame.margin.inline, self.frame.inset.inline)
        return room if keyword == "stretch" else self.content_sizes().fit(room)

    def _is_stretched_in_block_axis(self) -> bool:
        preferred = self.box.axes.block_properties(self.box.style)[0]
        return self.offer.stretch_block and preferred == "auto"

    def _stretched_block(self) -> float | None:
        if self.offer.block_space is None:
            return None
        return max(self.offer.block_space - self.frame.margin.block, self.frame.inset.block)

    def _has_automatic_minimum(self, preferred: Size, minimum: Size) -> bool:
        """https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum"""
        return (
            minimum == "auto"
            and (preferred == "auto" or preferred in CONTENT_KEYWORDS)
            and not (self.box.replaced or is_scroll_container(self.box.style))
        )

    def _ratio_insets(self) -> tuple[float, float]:
        """What lies between the border box and the box that has the ratio."""
        frame = self.frame
        if self.box.style.aspect_ratio.auto:
            return frame.inset.inline, frame.inset.block
        return frame.sizing_inline, frame.sizing_block

    def _inline_from_block(self, size: float) -> float:
        inline, block = self._ratio_insets()
        return max(snap((size - block) * (self.ratio or 1.0)) + inline, self.frame.inset.inline)

    def _block_from_inline(self, size: float) -> float:
        inline, block = self._ratio_insets()
        return max(snap((size - inline) / (self.ratio or 1.0)) + block, self.frame.inset.block)

    def _within_block_limits(self, inline_size: float) -> float:
        """https://drafts.csswg.org/css-sizing-4/#aspect-ratio-size-transfers"""
        low, high = self._block_limits()
        if high < INFINITY:
            inline_size = min(inline_size, self._inline_from_block(high))
        return max(inline_size, self._inline_from_block(low))

    def _natural(self) -> NaturalSize:
        box = self.box
        if box.replaced is None or box.hides_block_size:
            return NaturalSize(0.0, 0.0)
        return box.replaced.natural

    def _natural_size(self) -> tuple[float, float]:
        width, height, _ = self._natural()
        return self.box.axes.swap(
            DEFAULT_OBJECT_SIZE[0] if width is None else snap(width),
            DEFAULT_OBJECT_SIZE[1] if height is None else snap(height),
        )

    def _natural_inline_size(self) -> float:
        """https://drafts.csswg.org/css2/#inline-replaced-width"""
        inline, block, _ = self._natural()
        if self.box.axes.is_vertical:
            inline, block = block, inline
        inset = self.frame.inset
        if inline is not None or not self.ratio:
            return self._natural_size()[0] + inset.inline
        if block is not None:
            return self._inline_from_block(block + inset.block)
        if (room := self._inline_keyword("stretch")) is not None:
            return room
        preferred = self.box.axes.inline_properties(self.box.style)[0]
        return inset.inline + (0.0 if isinstance(preferred, str) else self._natural_size()[0])

    def _inherited_percent_base(self) -> float | None:
        base = self.offer.percent_block
        return base if base is not None and passes_percent_base(self.box, self.context) else None


def _measure(box: Box, block_size: float | None, context: LayoutContext) -> MinMax:
    context.budget.check_time()
    if box.hides_inline_size:
        return NO_SIZES
    sizes = measure_for(box.kind)(box, block_size, context)
    if box.legend:
        from minirender.layout.fieldset import widened_for_legend

        return widened_for_legend(sizes, box.legend, box, context)
    return sizes


def _turned(constraint: Constraint, box: Box, context: LayoutContext) -> Constraint:
    """https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto"""
    viewport = box.axes.swap(context.device.width, context.device.height)[0]
    base = constraint.block_space if constraint.percent_block is None else constraint.percent_block
    base = float(viewport) if base is None else base
    return Constraint(
        box.axes,
        base if constraint.block_space is None else constraint.block_space,
        constraint.inline_space,
        base,
        constraint.percent_inline,
        constraint.stretch_block and constraint.block_space is not None,
        constraint.stretch_inline,
        constraint.fixed_block,
        constraint.fixed_inline,
    )
