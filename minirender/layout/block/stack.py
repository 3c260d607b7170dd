"""Laying out a block container's children, one below the other.

https://drafts.csswg.org/css2/#normal-block
"""

from __future__ import annotations

from minirender.css.values import Alignment
from minirender.geometry import Rect
from minirender.layout.alignment import aligned_offset
from minirender.layout.block.lane import Flow, Lane, LineClamp
from minirender.layout.block.marker import add_marker
from minirender.layout.block.placement import (
    Avoider,
    fills_line,
    line_offset,
    note_auto_margins,
    start_slack,
)
from minirender.layout.block.split import wrap_in_inlines
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Constraint, Content
from minirender.layout.context import LayoutContext
from minirender.layout.formatting import baseline_of, inline_block_baseline, to_fragment
from minirender.layout.fragment import Fragment, Role
from minirender.layout.frame import frame_of
from minirender.layout.inline import lay_out_lines
from minirender.layout.placeholder import Placeholder
from minirender.layout.quirks import fills_viewport
from minirender.layout.relative import offset_relatively
from minirender.layout.sizer import Sizer, is_scroll_container
from minirender.layout.units import INFINITY, snap

_LINE_BIAS = {"left": 0.0, "center": 0.5, "right": 1.0}


def lay_out_content(box: Box, area: Area, context: LayoutContext) -> Content:
    """Lay out the inside of a block formatting context's root."""
    if not (box.children or box.inlines or box.marker):
        return Content([], 0.0)
    flow = Flow(context)
    lane = Lane(flow, area, 0.0)
    lane.is_placed = True
    top = flow.y = area.frame.inset.block_start
    if box.style.line_clamp and box.style.display.startswith("-webkit"):
        flow.clamp = LineClamp(box.style.line_clamp)
    content = Stack(box, lane).fill()
    bottom = max(flow.next_edge, lane.clearance("both")) if flow.floats else flow.next_edge
    if flow.clamp and flow.clamp.end is not None and flow.clamp.lines_left < 0:
        bottom = flow.clamp.end
    content.block_size = bottom - top if bottom > top else 0.0
    if is_scroll_container(box.style):
        content.extent = Rect(area.line_left, top, 0.0, content.block_size)
    _align_content(box, area, content)
    return content


def _align_content(box: Box, area: Area, content: Content) -> None:
    """https://drafts.csswg.org/css-align-3/#distribution-block"""
    keyword, safe = box.style.align_content
    if keyword == "normal" and box.tag in ("button", "input"):
        keyword = "center"
    if keyword != "normal" and box.role is not Role.CELL:
        free = area.used_block_size(content.block_size) - content.block_size
        content.shift(aligned_offset(Alignment(keyword, safe is not False), free))


class Stack:
    """Fills one block container."""

    __slots__ = ("area", "box", "content", "ends_in_clearance", "flow", "lane")

    def __init__(self, box: Box, lane: Lane) -> None:
        self.box = box
        self.lane = lane
        self.flow = lane.flow
        self.area = lane.area
        self.content = Content([], 0.0)
        self.ends_in_clearance = False
        """The margins at its end touch an empty block with clearance, so they stay inside it."""

    def fill(self) -> Content:
        box = self.box
        if box.inlines:
            self._add_lines()
        for child in box.children:
            role = child.role
            if role is Role.OUT_OF_FLOW:
                fragment = self._placeholder(child)
            elif role is Role.FLOAT:
                fragment = self.lane.lay_out_float(child)
                self.lane.place_float(fragment, self._next_y())
            else:
                fragment = self._add_block(child)
            self.content.children.append(fragment)
        if box.marker:
            add_marker(box.marker, self.content, self.lane)
        return self.content

    def _next_y(self) -> float:
        return self.flow.next_edge - self.lane.top if self.lane.is_placed else 0.0

    def _add_lines(self) -> None:
        content = self.content = lay_out_lines(self.box, self.area, self.lane, self.flow.context)
        content.line_baseline = content.last_baseline
        if self.lane.is_placed:
            self.flow.y += content.block_size

    def _placeholder(self, child: Box) -> Fragment:
        area, y = self.area, self._next_y()
        if not child.style.was_inline:
            return Placeholder(child, area.axes, Rect(area.line_left, y, area.inline_size, 0.0))
        # It stands where an empty line would.
        left, right, _ = self.lane.band(y, 0.0)
        align = self.box.style.text_align.removeprefix("-webkit-")
        bias = _LINE_BIAS.get(align, float(area.axes.is_rtl != (align == "end")))
        return Placeholder(child, area.axes, Rect(left + snap((right - left) * bias), y, 0.0, 0.0))

    def _add_block(self, child: Box) -> Fragment:
        area, flow = self.area, self.flow
        offer = area.offer(stretch=fills_line(child, self.box.style, area))
        must_clear = child.style.clear != "none" and flow.has_waiting_float(child.style.clear)
        if must_clear:
            flow.settle()
        if child.is_independent or child.axes.ltr is not area.axes.ltr:
            fragment = self._add_independent(child, offer, must_clear)
        else:
            fragment = self._add_nested(child, offer, must_clear)
        self._take_baselines(child, fragment)
        if child.inline_ancestors:
            return wrap_in_inlines(fragment, child.inline_ancestors, area)
        return fragment

    def _add_independent(self, child: Box, offer: Constraint, must_clear: bool) -> Fragment:
        area, flow, lane = self.area, self.flow, self.lane
        if child.axes.is_vertical is not area.axes.is_vertical and offer.block_space is None:
            # https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto
            viewport = child.axes.swap(*flow.context.device[:2])[0]
            offer = offer._replace(block_space=min(viewport, area.used_block_size(viewport)))
        frame = frame_of(child, area.axes, area.inline_size)
        avoider = Avoider(child, frame, offer, self.box.style, lane)
        margins = flow.positive, flow.negative
        if not must_clear:
            flow.add_margin(frame.margin.block_start)
        if flow.floats and not lane.is_placed and self._is_pushed_down(avoider):
            # As with clearance, its margin then no longer moves its parent.
            flow.positive, flow.negative = margins
        flow.settle()
        clear_to = lane.clearance(child.style.clear)
        fragment = avoider.place(clear_to if must_clear else max(flow.y - lane.top, clear_to))
        flow.move_to(lane.top + fragment.y + area.axes.block_size(fragment))
        flow.add_margin(frame.margin.block_end)
        self.ends_in_clearance = False
        return fragment

    def _is_pushed_down(self, avoider: Avoider) -> bool:
        edge = self.flow.next_edge
        floats = self.flow.floats_if_settled_at(edge)
        y = max(0.0, floats.clearance(avoider.child.style.clear) - edge)
        return avoider.place(y, floats).y > y

    def _add_nested(self, child: Box, offer: Constraint, must_clear: bool) -> Fragment:
        """Add a block that shares this formatting context."""
        area, flow = self.area, self.flow
        flow.context.budget.check_time()
        inner = Sizer(child, offer, flow.context).area()
        frame = inner.frame
        if inner.axes is not area.axes:
            frame = frame_of(child, area.axes, area.inline_size)
        free = area.inline_size - inner.inline_size - frame.inset.inline - frame.margin.inline
        slack = start_slack(child, frame, free, self.box.style, area) if free else 0.0
        x = area.line_left + line_offset(frame, slack, free, area)

        lane = Lane(flow, inner, self.lane.left + x)
        if flow.floats:
            own = flow.floats.clearance(child.style.clear)
            lane.ceiling = max(own, self.lane.ceiling)
            lane.clear_to = lane.ceiling if self.lane.is_placed else own
            lane.edge_before, lane.must_clear = flow.next_edge, must_clear
        if flow.clamp:
            lane.more_follows = self.lane.more_follows or child is not self.box.children[-1]
        stack = Stack(child, lane)
        fragment = to_fragment(child, inner, stack.fill_nested())
        if lane.is_placed:
            self.ends_in_clearance = False
        else:
            self._collapse_through(lane, fragment)
        flow.add_margin(frame.margin.block_end)

        fragment.x = x
        if lane.is_placed:
            fragment.y = lane.top - self.lane.top
        if free:
            note_auto_margins(fragment, frame, slack, free, area)
        offset_relatively(fragment, offer)
        return fragment

    def fill_nested(self) -> Content:
        """Fill a block whose margins may collapse with its children's, and move past it."""
        flow, lane, area = self.flow, self.lane, self.area
        inset, start = area.frame.inset, flow.y
        flow.waiting.append(lane)
        flow.add_margin(area.frame.margin.block_start)
        if inset.block_start:
            flow.settle()
            flow.y += inset.block_start
        content = self.fill()
        fills = area.block_size is None and fills_viewport(self.box, flow.context)
        if not lane.is_placed:
            if not (inset.block_end or area.min_block or fills):
                return content
            flow.settle()
        top = lane.top + inset.block_start
        keeps_margins = inset.block_end or self.ends_in_clearance
        content.block_size = max(0.0, (flow.next_edge if keeps_margins else flow.y) - top)
        if fills and flow.context.fills_viewport:
            room = self._room_in_viewport(start, keeps_margins=bool(keeps_margins))
            content.block_size = max(content.block_size, room)
        size = area.used_block_size(0.0 if self.box.hides_block_size else content.block_size)
        if keeps_margins or area.block_size is not None or size != content.block_size:
            flow.positive = flow.negative = 0.0
        flow.y = top + size + inset.block_end
        return content

    def _room_in_viewport(self, start: float, *, keeps_margins: bool) -> float:
        """For the body in quirks mode: what the margins that collapse with its own leave over."""
        area, margin = self.area, self.area.frame.margin
        above = self.lane.top - start
        below = margin.block_end if keeps_margins else max(margin.block_end, self.flow.positive)
        return (area.percent_block or 0.0) + margin.block - above - below

    def _collapse_through(self, empty: Lane, fragment: Fragment) -> None:
        """Pass an empty block. It waits with its parent, unless that is placed or it is cleared."""
        flow, lane = self.flow, self.lane
        if fragment.style.clear == "none":
            empty.clear_to = -INFINITY
        # Chromium asks whether it would need clearance at the top of its parent, wherever it is.
        top = lane.top if lane.is_placed else flow.y
        if empty.must_clear or top + flow.positive + flow.negative < empty.clear_to:
            flow.settle()
            flow.add_margin(self.area.axes.sides(fragment.margin).block_start)
            self._add_margins_inside(fragment)
            flow.y -= flow.positive + flow.negative
            self.ends_in_clearance = True
        elif lane.is_placed:
            flow.place_waiting()

    def _add_margins_inside(self, empty: Fragment) -> None:
        for child in empty.children:
            if isinstance(child, Fragment) and child.role is Role.BLOCK:
                margin = self.area.axes.sides(child.margin)
                self.flow.add_margin(margin.block_start)
                self.flow.add_margin(margin.block_end)
                self._add_margins_inside(child)

    def _take_baselines(self, child: Box, fragment: Fragment) -> None:
        content, axes = self.content, self.area.axes
        if (first := baseline_of(fragment, axes)) is not None:
            if content.first_baseline is None:
                content.first_baseline = fragment.y + first
            content.last_baseline = fragment.y + (baseline_of(fragment, axes, last=True) or 0.0)
        if child.kind is not Kind.TABLE:
            line = fragment.line_baseline
            if child.is_independent:
                line = inline_block_baseline(fragment, axes)
            if line is not None:
                content.line_baseline = fragment.y + line
