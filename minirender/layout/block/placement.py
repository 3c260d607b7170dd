"""Where a block-level box goes along the line, and beside floats."""

from __future__ import annotations

from minirender.layout.alignment import aligned_offset, self_alignment
from minirender.layout.block.floats import Band, FloatSpace
from minirender.layout.block.lane import Lane
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Constraint
from minirender.layout.formatting import lay_out
from minirender.layout.fragment import Fragment
from minirender.layout.frame import Frame
from minirender.layout.sizer import preferred_ratio
from minirender.layout.units import snap, used_length
from minirender.style.computed import Style

_SHRINKING_TAGS = frozenset(("button", "input", "select", "textarea", "img"))
_LEGACY_BIAS = {"-webkit-left": 0.0, "-webkit-center": 0.5, "-webkit-right": 1.0}
_UNALIGNED = ("auto", "normal", "stretch", "baseline", "last baseline")


def fills_line(child: Box, parent: Style, area: Area) -> bool:
    """Whether an `auto` inline size takes all the room there is."""
    if (keyword := _justification(child, parent)) not in ("auto", "normal"):
        return keyword == "stretch"
    if child.kind is Kind.TABLE or child.replaced or child.tag in _SHRINKING_TAGS:
        return False
    if child.axes.is_vertical is not area.axes.is_vertical:
        return False
    block_size = area.axes.block_properties(child.style)[0]
    return not preferred_ratio(child) or used_length(block_size, area.percent_block) is None


def _justification(child: Box, parent: Style) -> str:
    keyword = child.style.justify_self.keyword
    if keyword == "auto" and child.node is not None:
        keyword = parent.justify_items.keyword
    return "normal" if keyword == "legacy" else keyword


def start_slack(child: Box, frame: Frame, free: float, parent: Style, area: Area) -> float:
    """How much of the `free` room comes before the child's inline-start margin.

    https://drafts.csswg.org/css2/#blockwidth
    """
    if frame.auto.inline_start:
        return max(0.0, snap(free / 2) if frame.auto.inline_end else free)
    if frame.auto.inline_end:
        return 0.0
    if _justification(child, parent) not in _UNALIGNED:
        own, default = child.style.justify_self, parent.justify_items
        return aligned_offset(self_alignment(own, default, area.axes, child.axes, False), free)
    if (bias := _LEGACY_BIAS.get(parent.text_align)) is None:
        return 0.0
    return snap(max(0.0, free) * (1 - bias if area.axes.is_rtl else bias))


def line_offset(frame: Frame, slack: float, free: float, area: Area) -> float:
    """From the line-left side of the room to the child's border box."""
    if area.axes.is_rtl:
        return free - slack + frame.margin.inline_end
    return slack + frame.margin.inline_start


def note_auto_margins(
    fragment: Fragment, frame: Frame, slack: float, free: float, area: Area
) -> None:
    if frame.auto.inline_start or frame.auto.inline_end:
        before, end, after, start = frame.margin[:4]
        end += free - slack if frame.auto.inline_end else 0.0
        fragment.margin = area.axes.edges(before, end, after, start + slack)


class Avoider:
    """Places a box with its own formatting context, which may not overlap floats.

    https://drafts.csswg.org/css2/#bfc-next-to-float
    """

    def __init__(
        self, child: Box, frame: Frame, offer: Constraint, parent: Style, lane: Lane
    ) -> None:
        self.child, self.frame, self.offer, self.parent, self.lane = (
            child,
            frame,
            offer,
            parent,
            lane,
        )

    def place(self, y: float, floats: FloatSpace | None = None) -> Fragment:
        """Lay the box out in the first gap that it fits, from `y` down."""
        lane, height = self.lane, 0.0
        while True:
            band = lane.band(y, height, floats)
            fragment, fits = self._lay_out_in(band)
            size = lane.area.axes.block_size(fragment)
            if not fits and band.next_y is not None:
                y, height = band.next_y, 0.0
            elif size > height and lane.band(y, size, floats)[:2] != band[:2]:
                height = size
            else:
                fragment.y = y
                return fragment
            lane.flow.context.budget.check_time()

    def _lay_out_in(self, band: Band) -> tuple[Fragment, bool]:
        area, frame, offer = self.lane.area, self.frame, self.offer
        left, right = area.line_left, area.line_left + area.inline_size
        has_left, has_right = band.left > left, band.right < right
        if band.next_y is not None:
            # A margin may lie under a float.
            before, after = frame.margin.inline_start, frame.margin.inline_end
            if area.axes.is_rtl:
                before, after = after, before
            left = max(band.left, left + max(before, 0.0)) - before
            right = min(band.right, right - max(after, 0.0)) + after
            offer = offer._replace(inline_space=max(0.0, right - left))
        fragment = lay_out(self.child, offer, self.lane.flow.context)
        size = area.axes.inline_size(fragment)
        free = right - left - size - frame.margin.inline
        slack = start_slack(self.child, frame, free, self.parent, area)
        note_auto_margins(fragment, frame, slack, free, area)
        x = fragment.x = left + line_offset(frame, slack, free, area)
        overlaps = (has_left and x < band.left) or (has_right and x + size > band.right)
        return fragment, not overlaps and size <= band.right - band.left
