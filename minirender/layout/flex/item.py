"""A flex item: its base size, its limits and its layout. Every size is that of a border box."""

from __future__ import annotations

from minirender.css.values import Alignment
from minirender.layout.alignment import Baseline, self_alignment
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out
from minirender.layout.fragment import Fragment
from minirender.layout.frame import frame_of
from minirender.layout.items import extents_of, resized
from minirender.layout.sizer import CONTENT_KEYWORDS
from minirender.layout.sizing import content_sizes, is_scroll_container, preferred_ratio
from minirender.layout.units import INFINITY
from minirender.style.computed import Style


def is_column(container: Style) -> bool:
    return container.flex_direction in ("column", "column-reverse")


def cross_alignment(box: Box, container: Box) -> Alignment:
    own, default = box.style.align_self, container.style.align_items
    return self_alignment(own, default, container.axes, box.axes, not is_column(container.style))


class FlexItem:
    fragment: Fragment
    baseline: Baseline | None = None

    def __init__(self, box: Box, container: Box, offer: Constraint, context: LayoutContext) -> None:
        self.box = box
        self._context = context
        inline, block = extents_of(box, frame_of(box, offer.axes, offer.percent_inline), offer.axes)
        self.main, self.cross = (block, inline) if is_column(container.style) else (inline, block)
        self.alignment = cross_alignment(box, container)
        self.stretches = (
            self.cross.size == "auto"
            and self.alignment.keyword in ("normal", "stretch")
            and not self.cross.has_auto_margin
        )
        self.offer = offer
        self._is_on_only_line = container.style.flex_wrap == "nowrap"
        self._measured: Fragment | None = None

    def prepare(self) -> FlexItem:
        """Find its sizes. This recurses, which a constructor would do through the C stack."""
        if self.stretches and self._is_on_only_line:
            self._stretch_in_advance()
        self._find_base_size()
        return self

    def _stretch_in_advance(self) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#definite-sizes"""
        offer = self.offer
        space = offer.percent_block if self.cross.is_block else offer.percent_inline
        if space is not None:
            self.offer = self._with_cross(
                self.cross.stretched(space, self.box, offer, self._context)
            )

    def _with_cross(self, size: float) -> Constraint:
        if self.cross.is_block:
            return self.offer._replace(fixed_block=size)
        return self.offer._replace(fixed_inline=size)

    def _find_base_size(self) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#algo-main-item"""
        box, main, offer, context = self.box, self.main, self.offer, self._context
        basis = box.style.flex_basis
        used_basis = main.size if basis == "auto" else basis
        base = main.length(used_basis, box, offer, context)
        self.has_definite_basis = base is not None and used_basis not in CONTENT_KEYWORDS
        self.base = self._content_size(largest=True) if base is None else base
        most = main.length(main.max_size, box, offer, context)
        self.most = INFINITY if most is None else most
        self.least = max(main.length(main.min_size, box, offer, context) or 0.0, main.inset)
        self._lacks_minimum = main.min_size == "auto" and not is_scroll_container(box.style)
        if box.kind is Kind.TABLE:
            self.least = max(self.least, self._content_size(largest=False))
        # Otherwise the automatic minimum is at most the base size, and matters only to shrinking.
        if basis != "auto" or preferred_ratio(box):
            self.find_automatic_minimum()
        self.size = self.hypothetical = self.clamp(self.base)

    def find_automatic_minimum(self) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#min-size-auto"""
        if not self._lacks_minimum:
            return
        self._lacks_minimum = False
        specified = self.main.length(self.main.size, self.box, self.offer, self._context)
        ceiling = self.most if specified is None else min(specified, self.most)
        if ceiling > self.least:
            self.least = max(self.least, min(self._content_size(largest=False), ceiling))

    def _content_size(self, largest: bool) -> float:
        """The max-content or the min-content size along the main axis."""
        box, offer, context = self.box, self.offer, self._context
        is_parallel = box.axes.is_vertical == offer.axes.is_vertical
        if self.main.is_block and is_parallel:
            if self._measured is None:
                self._measured = lay_out(box, offer._replace(measures_block=True), context)
            size = offer.axes.block_size(self._measured)
            if largest or box.kind is Kind.REPLACED:
                return size
            return max(size, self._measured.content_block_size)
        size = (
            self.main.length("max-content" if largest else "min-content", box, offer, context)
            or 0.0
        )
        if (
            not (largest or self.main.is_block)
            and box.kind is not Kind.REPLACED
            and preferred_ratio(box)
        ):
            return max(size, content_sizes(box, offer, context, ratio=False).min)
        return size

    def clamp(self, size: float) -> float:
        return max(self.least, min(size, self.most))

    @property
    def outer_cross(self) -> float:
        axes, fragment = self.offer.axes, self.fragment
        size = axes.block_size(fragment) if self.cross.is_block else axes.inline_size(fragment)
        return size + self.cross.margins

    def lay_out(self) -> None:
        """At its flexed main size, which gives the hypothetical cross size."""
        box, offer = self.box, self.offer
        if self.main.is_block:
            is_definite = self.has_definite_basis or offer.percent_block is not None
            is_definite = is_definite or preferred_ratio(box) is not None
            offer = offer._replace(fixed_block=self.size, is_block_indefinite=not is_definite)
        else:
            offer = offer._replace(fixed_inline=self.size)
        self.offer = offer
        if self._measured is None or preferred_ratio(box):
            self.fragment = lay_out(box, offer, self._context)
        else:
            self.fragment = resized(box, self._measured, offer, self._context)

    def fit_to_line(self, line_size: float) -> None:
        """In a column that wraps, a line that is wider than the container is room to fit in."""
        if line_size > (self.offer.inline_space or 0.0):
            offer = self.offer._replace(inline_space=line_size)
            self.fragment = lay_out(self.box, offer, self._context)

    def stretch(self, line_size: float) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#algo-stretch"""
        box, offer, context = self.box, self.offer, self._context
        size = self.cross.stretched(line_size, box, offer, context)
        if not self.cross.is_block:
            if size != offer.axes.inline_size(self.fragment):
                self.fragment = lay_out(box, self._with_cross(size), context)
        elif size != offer.fixed_block:
            self.fragment = resized(box, self.fragment, self._with_cross(size), context)
