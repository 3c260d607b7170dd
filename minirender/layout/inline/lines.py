"""Stacking a paragraph's lines. https://drafts.csswg.org/css2/#inline-formatting"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.layout import formatting
from minirender.layout.box import Box
from minirender.layout.constraint import Area, Content
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Fragment
from minirender.layout.inline.align import alignment_of, justify, line_offset
from minirender.layout.inline.balance import Balancer
from minirender.layout.inline.breaker import Breaker, Cursor, Line, Room
from minirender.layout.inline.direction import in_visual_order
from minirender.layout.inline.ellipsis import with_ellipsis
from minirender.layout.inline.first import in_first_line_box
from minirender.layout.inline.items import BREAK, CLOSE, FLOAT, OPEN, STEP, Item, Piece
from minirender.layout.inline.line_box import LineBox
from minirender.layout.inline.metrics import has_side
from minirender.layout.inline.paragraph import Paragraph
from minirender.layout.inline.room import FloatRoom

if TYPE_CHECKING:
    from minirender.layout.block.lane import Lane


class _Atomics:
    """The atomic inlines of a paragraph, each laid out once."""

    def __init__(self, area: Area, context: LayoutContext) -> None:
        self._area = area
        self._context = context
        self._fragments: dict[Box, Fragment] = {}

    def fragment(self, item: Item) -> Fragment:
        fragment = self._fragments.get(item.box)
        if fragment is None:
            fragment = formatting.lay_out(item.box, self._area.offer(), self._context)
            self._fragments[item.box] = fragment
        return fragment

    def width(self, item: Item) -> float:
        fragment, axes = self.fragment(item), self._area.axes
        return axes.inline_size(fragment) + axes.sides(fragment.margin).inline


class Lines:
    """One layout of a paragraph. `first` is the same content in its `::first-line` style."""

    def __init__(
        self, paragraph: Paragraph, first: Paragraph, area: Area, lane: Lane, indent: float
    ) -> None:
        self._context = paragraph.context
        self._style = paragraph.block.style
        self._area = area
        self._lane = lane
        self._indent = indent
        self._room = FloatRoom(area, lane)
        self._atomics = atomics = _Atomics(area, self._context)
        self._slices: dict[Box, list[Fragment]] = {}
        self._rest = self._first = Breaker(paragraph, area.inline_size, atomics.width)
        if first is not paragraph:
            self._first = Breaker(first, area.inline_size, atomics.width)
        self._balanced: dict[Cursor, Room] = {}

    def lay_out(self) -> Content:
        items = self._rest.paragraph.items
        margin_above = self._lane.flow.positive
        if self._rest.paragraph.text or any(i.kind in (OPEN, CLOSE) and has_side(i) for i in items):
            self._lane.start()
        if self._style.text_wrap_style in ("balance", "pretty"):
            self._balanced = self._balance()
        content = Content([], 0.0)
        top = y = self._area.frame.inset.block_start
        cursor, above = Cursor(0, 0), None
        while cursor.item < len(items):
            line, box, y = self._fit_line(cursor, y)
            if overflow := box.annotation_overflow:
                y += max(0.0, overflow - (above.room_below_text if above else margin_above + top))
            content.children += box.fragments(y, self._slices, self._room.wrapped_float)
            if not box.is_phantom:
                content.last_baseline = y + box.baseline
                if content.first_baseline is None:
                    content.first_baseline = content.last_baseline
                y += box.height
                if self._lane.is_clamped:
                    self._lane.end_line(y)
            self._room.place_floats(line, y)
            y, cursor, above = self._cleared(line, y), line.end, box
        content.block_size = y - top
        self._measure_slices()
        return content

    def _break(self, cursor: Cursor, room: Room) -> Line:
        self._context.budget.check_time()
        if cursor == (0, 0):
            return self._first.next_line(cursor, room, self._indent)
        return self._rest.next_line(cursor, room, 0.0)

    def _fit_line(self, cursor: Cursor, y: float) -> tuple[Line, LineBox, float]:
        """Break off a line at `y`, or as far below as it takes to find room between floats."""
        room, height = self._room, 0.0
        wraps = self._style.text_wrap_mode != "nowrap"
        while True:
            room.move_to(y, height)
            line = self._break(cursor, self._balanced.get(cursor, room))
            room.keep_floats_of(line)
            is_cramped = line.width > room.width + STEP and line.width > line.indent
            if is_cramped and wraps and room.next_y is not None and room.next_y > y:
                y, height = room.next_y, 0.0
                continue
            pieces = self._arranged(line)
            box = LineBox(
                pieces,
                line.paragraph.block.style,
                self._area,
                self._context,
                self._atomics.fragment,
            )
            if box.height <= height or not room.move_to(y, box.height):
                return line, box, y
            height = box.height

    def _arranged(self, line: Line) -> list[Piece]:
        """The line's pieces from left to right, each with its place."""
        room, style, paragraph = self._room, self._style, line.paragraph
        alignment = alignment_of(style, line.is_last)
        if alignment == "justify":
            justify(line, room.width - line.width)
        pieces = in_visual_order(line.pieces) if paragraph.is_bidi else line.pieces
        if paragraph is not self._rest.paragraph:
            pieces = in_first_line_box(pieces, paragraph.block)
        x = room.left + line_offset(alignment, room.width - line.width, paragraph.is_rtl)
        x += -line.hang if paragraph.is_rtl else line.indent
        for piece in pieces:
            piece.x = x
            x += piece.width
        if self._needs_ellipsis(line):
            return with_ellipsis(pieces, paragraph, room.left, room.left + room.width)
        return pieces

    def _needs_ellipsis(self, line: Line) -> bool:
        lane, block = self._lane, self._rest.paragraph.block
        style = (block.owner or block).style
        if lane.is_last_line and (
            lane.more_follows or line.end.offset < len(self._rest.paragraph.text)
        ):
            return True
        overflow = style.overflow_y if self._area.axes.is_vertical else style.overflow_x
        return (
            style.text_overflow == "ellipsis"
            and overflow != "visible"
            and line.width > self._room.width + STEP
        )

    def _cleared(self, line: Line, y: float) -> float:
        if self._lane.has_floats:
            for piece in line.pieces:
                if piece.kind == BREAK and piece.item.box.tag == "br":
                    return max(y, self._lane.clearance(piece.item.box.style.clear))
        return y

    def _balance(self) -> dict[Cursor, Room]:
        items = self._rest.paragraph.items
        if self._lane.has_floats or any(item.kind == FLOAT for item in items):
            return {}
        balancer = Balancer(self._break, len(items), self._area.inline_size)
        return balancer.pretty() if self._style.text_wrap_style == "pretty" else balancer.even()

    def _measure_slices(self) -> None:
        """Tell each fragment of a broken box where it lies in the whole, for its background."""
        inline_size = self._area.axes.inline_size
        for box, fragments in self._slices.items():
            if len(fragments) > 1 and box.style.box_decoration_break != "clone":
                before, total = 0.0, sum(map(inline_size, fragments))
                for fragment in fragments:
                    fragment.inline_slice = before, total
                    before += inline_size(fragment)
