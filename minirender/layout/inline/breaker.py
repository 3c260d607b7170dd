"""Cutting a paragraph into lines. https://drafts.csswg.org/css-text-3/#line-breaking

Widths come from the paragraph's running sums, so a line costs the same however many words it has.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from minirender.css.values import Multiple
from minirender.layout.inline.items import (
    ATOMIC,
    BREAK,
    CLOSE,
    FLOAT,
    OBJECT,
    OPEN,
    OUT_OF_FLOW,
    SOFT_HYPHEN,
    STEP,
    TAB,
    TEXT,
    Item,
    ItemKind,
    Piece,
    text_width,
)
from minirender.layout.inline.line_end import HANGING, add_hyphen, hyphen, trim
from minirender.layout.inline.metrics import (
    is_left_side,
    keeps_edge,
    line_frame,
    side_width,
)
from minirender.layout.inline.paragraph import Paragraph, shape_in_line
from minirender.layout.units import INFINITY
from minirender.style.computed import Style
from minirender.text.characters import OPENING_BRACKETS
from minirender.text.glyphs import JOINED, Shaped


class Cursor(NamedTuple):
    item: int
    """Of an item."""
    offset: int


class Room:
    """The width that a line may take."""

    def __init__(self, width: float) -> None:
        self.width = width

    def meet_float(self, item: Item, used: float | None) -> None:
        """Told of each float, which may narrow the room. `used` is None if nothing is before it."""


@dataclass(slots=True)
class Line:
    paragraph: Paragraph
    pieces: list[Piece]
    """In logical order, with every inline box opened and closed."""
    indent: float
    width: float
    """With the indent, and without white space that hangs."""
    hang: float
    end: Cursor
    is_last: bool
    """It ends the paragraph, or at a forced break."""


class Breaker:
    def __init__(
        self,
        paragraph: Paragraph,
        percent_base: float | None,
        atomic_width: Callable[[Item], float],
    ) -> None:
        self.paragraph = paragraph
        self._percent_base = percent_base
        self._atomic_width = atomic_width
        self._sides: dict[Item, float] = {}

    def next_line(self, start: Cursor, room: Room, indent: float) -> Line:
        start = self._after_leading_space(start)
        bracket = self._whole_bracket(start)
        growth = bracket.advances[0] - self.paragraph.advances[start.offset] if bracket else 0.0
        stop = self._soft_break(start, room, indent + growth)
        pieces, end = self._pieces(start, stop, indent)
        if bracket:
            next(piece for piece in pieces if piece.text).replace_start(bracket)
        is_last = end.item == len(self.paragraph.items) or end.offset < stop
        is_last = is_last or self.paragraph.text[end.offset - 1] == "\n"
        hang = trim(pieces, self.paragraph)
        if not is_last and self.paragraph.text[end.offset - 1] == SOFT_HYPHEN:
            add_hyphen(pieces, self.paragraph)
        width = indent + sum([piece.width for piece in pieces])
        if is_last and hang:
            hang = min(hang, max(0.0, width - room.width))
        return Line(self.paragraph, pieces, indent, width - hang, hang, end, is_last)

    def width_of(self, item: Item, x: float) -> float:
        """The width of an item other than text, at `x` from the start of its line."""
        kind = item.kind
        if kind in (OPEN, CLOSE):
            width = self._sides.get(item)
            if width is None:
                width = self._side(item, is_left_side(item)) if keeps_edge(item) else 0.0
                self._sides[item] = width
            return width
        if kind == ATOMIC:
            return self._atomic_width(item)
        return self._tab_width(item.style, x) if kind == TAB else 0.0

    def _side(self, item: Item, is_left: bool) -> float:
        return side_width(line_frame(item, self._percent_base), is_left)

    def _cut_side(self, kind: ItemKind, opening: Item) -> Piece:
        """The side of a box where a line's end cuts through it."""
        if opening.style.box_decoration_break != "clone":
            return Piece(kind, opening)
        return Piece(
            kind, opening, self._side(opening, is_left_side(opening) == (kind == OPEN)), True
        )

    def _tab_width(self, style: Style, x: float) -> float:
        """https://drafts.csswg.org/css-text-3/#tab-size-property"""
        block = self.paragraph.block.style
        space = self.paragraph.context.fonts.chain(block).primary.advance_of(" ")
        size = style.tab_size
        if isinstance(size, Multiple):
            size = size.factor * (space + block.letter_spacing + block.word_spacing)
        if size <= 0:
            return 0.0
        distance = size - x % size
        return text_width(distance if distance >= space / 2 else distance + size)

    def _after_leading_space(self, start: Cursor) -> Cursor:
        index, offset = start
        if self.paragraph.text.startswith(" ", offset) and self._item_at(start).collapses:
            return Cursor(index, offset + 1)
        return start

    def _whole_bracket(self, start: Cursor) -> Shaped | None:
        """A bracket that shared its blank half with the character before it, shaped on its own."""
        text, offset = self.paragraph.text, start.offset
        if not 0 < offset < len(text) or text[offset] not in OPENING_BRACKETS:
            return None
        style = self._item_at(start).style
        return shape_in_line(self.paragraph.context.fonts.chain(style), text[offset], style)

    def _item_at(self, cursor: Cursor) -> Item:
        """The item that holds the next character."""
        index, items = cursor.item, self.paragraph.items
        while items[index].end <= cursor.offset:
            index += 1
        return items[index]

    def _boxes_around(self, index: int) -> list[Item]:
        items = self.paragraph.items
        return items[index].ancestors() if index < len(items) and items[index].parent else []

    def _soft_break(self, start: Cursor, room: Room, indent: float) -> int:
        """Where the line must end, unless a forced break comes first."""
        paragraph = self.paragraph
        items, offsets, offset = paragraph.items, paragraph.offsets, start.offset
        x = indent
        for box in self._boxes_around(start.item):
            x += self._cut_side(OPEN, box).width
        space = 0.0
        for index in range(start.item, len(items)):
            item = items[index]
            kind = item.kind
            if kind == TEXT:
                first, end = max(offset, item.start), item.end
                width = text_width(offsets[end] - offsets[first])
                limit = room.width + STEP - x - self._cloned_ends(item)
                if width > limit and first < end:
                    fit = bisect_right(offsets, offsets[first] + limit, first + 1, end) - 1
                    stop = self._break_near(fit, offset, item, offsets[first] + limit)
                    # With no break here, a later item may still offer one, or pull the line back.
                    if stop <= end or paragraph.text[fit] in HANGING:
                        return stop
                space = paragraph.advances[end - 1] if item.text.endswith(" ") else 0.0
            elif kind == BREAK:
                if items[index - 1].kind == OPEN and x - space > room.width + STEP:
                    return self._break_near(max(item.start - 1, offset), offset, item, INFINITY)
                break
            elif kind == FLOAT:
                is_leading = item.start == offset and x == indent
                room.meet_float(item, None if is_leading else x - space)
                continue
            else:
                width = self.width_of(item, x)
                if x + width > room.width + STEP and not self._may_overhang(index, width):
                    at = item.start - (kind == CLOSE and not space)
                    return self._break_near(max(at, offset), offset, item, INFINITY)
                if item.text:
                    space = 0.0
            x += width
        return len(paragraph.text) + 1

    def _may_overhang(self, index: int, width: float) -> bool:
        """A box that opens waits for its content, and an empty one at a break stays on its line."""
        items, breaks = self.paragraph.items, self.paragraph.breaks
        item = items[index]
        if item.kind == CLOSE and items[index - 1].kind == OPEN:
            is_at_break = bisect_left(breaks, item.start) != bisect_right(breaks, item.start)
            return is_at_break or item.start == len(self.paragraph.text)
        return item.kind == OPEN or width <= 0

    def _cloned_ends(self, item: Item) -> float:
        box = item.parent
        if box is None or box.style.box_decoration_break != "clone":
            return 0.0
        return self._cut_side(CLOSE, box).width

    def _break_near(self, overflow: int, line_start: int, item: Item, limit: float) -> int:
        """The best break, given the first character that does not fit."""
        paragraph = self.paragraph
        text, breaks = paragraph.text, paragraph.breaks
        at = overflow
        if item.style.white_space_collapse != "break-spaces":
            while at < len(text) and text[at] in HANGING:
                at += 1
            if at > overflow and item.wraps and text[at : at + 1] in ("", "\n"):
                return len(text) + 1
        found = bisect_right(breaks, at)
        for index in range(found - 1, -1, -1):
            before = breaks[index]
            if before <= line_start:
                break
            is_only = index == 0 or breaks[index - 1] <= line_start
            if text[before - 1] != SOFT_HYPHEN or is_only:
                return before
            if paragraph.offsets[before] + hyphen(item, paragraph).width <= limit:
                return before
        if item.kind == TEXT and item.wraps and _breaks_words(item.style):
            return self._cluster_start(overflow, line_start)
        return breaks[found] if found < len(breaks) else len(text) + 1

    def _cluster_start(self, at: int, line_start: int) -> int:
        """The nearest place to cut a word, leaving at least one cluster on the line."""
        text, clusters = self.paragraph.text, self.paragraph.clusters
        while at > line_start and clusters[at] == JOINED:
            at -= 1
        if at > line_start:
            return at
        at += 1
        while at < len(text) and (
            text[at] == " " or (clusters[at] == JOINED and text[at] != OBJECT)
        ):
            at += 1
        return at if at < len(text) else len(text) + 1

    def _pieces(self, start: Cursor, stop: int, x: float) -> tuple[list[Piece], Cursor]:
        paragraph = self.paragraph
        items = paragraph.items
        index, offset = start
        pieces = [self._cut_side(OPEN, box) for box in reversed(self._boxes_around(index))]
        while index < len(items):
            item = items[index]
            kind = item.kind
            # What closes or floats at a break stays on this line, and what opens goes to the next.
            if offset >= stop and kind != CLOSE and not self._trails(index, stop):
                break
            if kind == TEXT:
                end = min(item.end, stop)
                if offset < end:
                    pieces.append(self._text_piece(item, offset, end))
                    x += pieces[-1].width
                    offset = end
                if end < item.end:
                    break
            else:
                width = self.width_of(item, x)
                has_edge = kind in (OPEN, CLOSE) and keeps_edge(item)
                pieces.append(Piece(kind, item, width, has_edge, item.text))
                x += width
                offset = max(offset, item.end)
                if kind == BREAK:
                    stop = offset
            index += 1
        pieces += [self._cut_side(CLOSE, box) for box in self._boxes_around(index)]
        return pieces, Cursor(index, offset)

    def _trails(self, index: int, stop: int) -> bool:
        """Whether an item at a break has no content, and so stays on the line before it."""
        item = self.paragraph.items[index]
        if item.kind == TEXT:
            return not item.text
        if self.paragraph.text[stop - 1] == "\n":
            return False
        if item.kind == OPEN:
            after = self.paragraph.items[index + 1].kind
            return after == CLOSE or (after == FLOAT and not self.width_of(item, 0))
        return item.kind in (FLOAT, OUT_OF_FLOW)

    def _text_piece(self, item: Item, start: int, end: int) -> Piece:
        paragraph = self.paragraph
        return Piece(
            TEXT,
            item,
            paragraph.width_between(start, end),
            False,
            paragraph.text[start:end],
            paragraph.clusters[start:end],
            paragraph.advances[start:end],
        )


def _breaks_words(style: Style) -> bool:
    """Whether a word that is too long for a line may be cut anywhere."""
    return style.overflow_wrap != "normal" or style.word_break == "break-word"
