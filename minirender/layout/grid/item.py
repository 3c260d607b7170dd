"""A grid item: what it asks of its tracks, and how it sits in its area."""

from __future__ import annotations

from minirender.css.values import Alignment, Relative
from minirender.layout.alignment import (
    BASELINES,
    Baseline,
    aligned_offset,
    item_baseline,
    self_alignment,
)
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import lay_out
from minirender.layout.fragment import Fragment
from minirender.layout.frame import frame_of
from minirender.layout.grid.axis import Axis
from minirender.layout.grid.lines import Span
from minirender.layout.items import Extent, extents_of, follows_block_space, resized
from minirender.layout.sizing import contributions, is_scroll_container, preferred_ratio
from minirender.layout.units import MinMax, used_length


def grid_alignment(box: Box, container: Box, block: bool) -> Alignment:
    own = box.style.align_self if block else box.style.justify_self
    default = container.style.align_items if block else container.style.justify_items
    return self_alignment(own, default, container.axes, box.axes, block)


def is_subgrid(box: Box, container: Box, block: bool) -> bool:
    """https://drafts.csswg.org/css-grid-2/#subgrid-listing"""
    if box.kind is not Kind.GRID or box.axes.ltr is not container.axes.ltr:
        return False
    template = box.style.grid_template_rows if block else box.style.grid_template_columns
    return template.is_subgrid and not box.style.contain & {"layout", "paint"}


class Seat:
    """An item in the tracks of one axis."""

    extent: Extent
    baseline: Baseline | None = None
    shim = 0.0
    """The extra margin that lines it up with the others of its baseline-sharing group."""

    def __init__(self, item: GridItem, axis: Axis, lines: Span) -> None:
        self.item, self.axis, self.lines = item, axis, lines
        self.start, self.end = axis.index_of(lines[0]), axis.index_of(lines[1])
        self.is_subgrid = is_subgrid(item.box, item.container, axis.is_block)
        self.alignment = grid_alignment(item.box, item.container, axis.is_block)
        if self.is_subgrid:
            self.alignment = Alignment("stretch")

    @property
    def space(self) -> float | None:
        return self.axis.span_size(self.start, self.end)

    @property
    def wants_baseline(self) -> bool:
        return self.alignment.keyword in BASELINES and not self.extent.has_auto_margin

    def min_content(self) -> float:
        return max(0.0, self._sizes().min + self.shim)

    def max_content(self) -> float:
        return max(0.0, self._sizes().max + self.shim)

    def _sizes(self) -> MinMax:
        return self.item.block_sizes() if self.axis.is_block else self.item.inline_sizes()

    def minimum(self, ceiling: float | None) -> float:
        """https://drafts.csswg.org/css-grid-2/#minimum-contribution"""
        item, extent = self.item, self.extent
        if isinstance(extent.size, float) or extent.size in ("min-content", "max-content"):
            return self.min_content()
        around = extent.margins + self.shim
        if ceiling is None or extent.min_size != "auto" or is_scroll_container(item.box.style):
            least = extent.min_size
            least = least.resolve(0.0) if isinstance(least, Relative) else least
            least = "min-content" if least == "fit-content" else least
            size = extent.length(least, item.box, item.offer(self), item.context)
            return max(0.0, (size or extent.inset) + around)
        return min(self.min_content(), max(ceiling, extent.inset + around))

    @property
    def may_stretch(self) -> bool:
        is_auto = self.extent.size == "auto" and not self.extent.has_auto_margin
        return is_auto and self.alignment.keyword in ("normal", "stretch")

    def stretched(self, space: float | None, offer: Constraint, by_default: bool) -> float | None:
        """The size that stretching gives it, if any. `by_default` is whether `normal` stretches.

        https://drafts.csswg.org/css-grid-2/#grid-item-sizing
        """
        item, extent = self.item, self.extent
        if space is None:
            return None
        if self.is_subgrid:
            return max(space - extent.margins, extent.inset)
        if self.may_stretch and (by_default or self.alignment.keyword == "stretch"):
            return extent.stretched(space, item.box, offer, item.context)
        return None

    def find_baseline(self, fragment: Fragment) -> None:
        """https://drafts.csswg.org/css-grid-2/#row-align"""
        container, last = self.item.container, self.alignment.keyword == "last baseline"
        self.baseline = item_baseline(
            fragment, self.item.box.axes, container.style, container.axes, self.axis.is_block, last
        )
        sizes = self.extent.size, self.extent.min_size, self.extent.max_size
        tracks = self.axis.tracks[self.start : self.end]
        if (
            self.baseline.is_synthesized
            and any(isinstance(size, Relative) or size == "stretch" for size in sizes)
            and any(track.minimum or track.maximum for track in tracks)
        ):
            # Its baseline would depend on the size of tracks that depend on its baseline.
            self.alignment = Alignment("end" if self.baseline.at_end else "start")
            self.baseline = None

    def offset(self, size: float) -> float:
        """Where its border box starts in the container's content box."""
        extent = self.extent
        free = (self.space or 0.0) - size - extent.margins
        if extent.has_auto_margin:
            inside = extent.auto_margin_offset(free)
        elif self.baseline:
            inside = free - self.shim if self.baseline.at_end else self.shim
        else:
            inside = aligned_offset(self.alignment, free)
        return self.axis.edges[self.start][0] + extent.margin_start + inside


class GridItem:
    def __init__(
        self,
        box: Box,
        container: Box,
        columns: tuple[Axis, Span],
        rows: tuple[Axis, Span],
        context: LayoutContext,
    ) -> None:
        self.box, self.container, self.context = box, container, context
        self.keeps_shape = box.kind is Kind.REPLACED or preferred_ratio(box) is not None
        self.follows_rows = self.keeps_shape or follows_block_space(box, container.axes)
        self.column, self.row = Seat(self, *columns), Seat(self, *rows)
        self.forget_sizes()

    def seat(self, block: bool) -> Seat:
        return self.row if block else self.column

    def forget_sizes(self) -> None:
        """Call when the size of its columns changes."""
        axes = self.container.axes
        base = self.column.space if self.column.axis.edges else None
        frame = frame_of(self.box, axes, base)
        self.column.extent, self.row.extent = extents_of(self.box, frame, axes)
        self._inline_sizes: MinMax | None = None
        self._measured: Fragment | None = None

    def offer(self, measured: Seat | None = None) -> Constraint:
        """Its grid area, with no size yet along an axis in which it is being measured."""
        column, row = self.column, self.row
        inline = None if measured is column else column.space
        block = None if measured is row else row.space
        axes = self.container.axes
        offer = Constraint(axes, inline, block, inline, block)
        if self.keeps_shape:
            return self._offer_for_shape(offer)
        fixed = column.stretched(inline, offer, True), row.stretched(block, offer, True)
        return Constraint(axes, inline, block, inline, block, False, False, *fixed)

    def _offer_for_shape(self, offer: Constraint) -> Constraint:
        """`normal` leaves a replaced box alone, and stretches one side of a box with a ratio."""
        column, row, inline, block = self.column, self.row, offer.inline_space, offer.block_space
        is_free = self.box.kind is not Kind.REPLACED and column.extent.size == "auto"
        fills_columns = is_free and inline is not None and column.may_stretch
        fixed_block = row.stretched(block, offer, is_free and not fills_columns)
        offer = offer._replace(fixed_block=fixed_block)
        if fixed_block is not None and inline is not None and row.alignment.keyword == "normal":
            # The rows only suggest a width. Its height then follows from the width that it gets.
            wanted = column.extent.length("max-content", self.box, offer, self.context) or 0.0
            width = column.extent.stretched(
                wanted + column.extent.margins, self.box, offer, self.context
            )
            return offer._replace(fixed_inline=width, fixed_block=None)
        has_height = fixed_block is not None or used_length(row.extent.size, block) is not None
        return offer._replace(
            stretch_inline=fills_columns and not has_height,
            fixed_inline=column.stretched(inline, offer, False),
        )

    def inline_sizes(self) -> MinMax:
        if self._inline_sizes is None:
            self._inline_sizes = contributions(self.box, self.offer(self.column), self.context)
        return self._inline_sizes

    def block_sizes(self) -> MinMax:
        if self.box.axes.is_vertical != self.container.axes.is_vertical:
            offer = self.offer(self.row)
            width, stretched = offer.inline_space, offer.fixed_inline
            turned = Constraint(self.box.axes, None, width, None, width, fixed_block=stretched)
            turned = turned._replace(stretch_block=offer.stretch_inline)
            # Its percentage margins and padding refer to the columns, which `turned` cannot say.
            extent, frame = self.row.extent, frame_of(self.box, offer.axes, None)
            missed = extent.margins + extent.inset - frame.margin.block - frame.inset.block
            return contributions(self.box, turned, self.context).plus(missed)
        size = self.container.axes.block_size(self.measured()) + self.row.extent.margins
        return MinMax(size, size)

    def measured(self) -> Fragment:
        """Laid out in its columns, with rows of no known size."""
        if self._measured is None:
            self._measured = lay_out(self.box, self.offer(self.row), self.context)
        return self._measured

    def lay_out(self) -> Fragment:
        measured = self._measured
        if measured is None or self.follows_rows or self.row.is_subgrid:
            return lay_out(self.box, self.offer(), self.context)
        if self.row.extent.size != "auto":
            return measured
        offer = self.offer()
        if offer.fixed_block is None:
            return measured
        return resized(self.box, measured, offer, self.context)
