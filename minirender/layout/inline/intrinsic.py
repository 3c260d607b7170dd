"""The min-content and max-content sizes of inline content.

https://drafts.csswg.org/css-sizing-3/#intrinsic-sizes
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from minirender.layout import sizing
from minirender.layout.constraint import Constraint
from minirender.layout.inline.breaker import Breaker, Cursor, Room
from minirender.layout.inline.items import ATOMIC, BREAK, CLOSE, FLOAT, SOFT_HYPHEN, TAB, TEXT, Item
from minirender.layout.inline.line_end import hyphen
from minirender.layout.inline.paragraph import Paragraph
from minirender.layout.units import INFINITY, MinMax
from minirender.text.glyphs import JOINED


class Intrinsic:
    def __init__(self, paragraph: Paragraph, block_size: float | None, indent: float) -> None:
        self._paragraph = paragraph
        self._constraint = Constraint(paragraph.block.axes, percent_block=block_size)
        self._indent = indent
        self._contributions: dict[Item, MinMax] = {}

    def min_content(self) -> float:
        """The widest stretch between two chances to break."""
        paragraph = self._paragraph
        breaker = Breaker(paragraph, None, lambda item: self._contribution(item).min)
        breaks = set(paragraph.breaks) - self._beside_sticky_images()
        widest, run, hang = 0.0, self._indent, 0.0
        for item in paragraph.items:
            if item.kind == FLOAT:
                widest = max(widest, self._contribution(item).min)
                continue
            if item.kind == BREAK or (item.kind != CLOSE and item.start in breaks):
                breaks.discard(item.start)
                widest, run, hang = max(widest, run - hang), 0.0, 0.0
            if item.kind == TEXT:
                *words, (last, last_hang) = self._words(item)
                for width, word_hang in words:
                    widest, run = max(widest, run + width - word_hang), 0.0
                run, hang = run + last, last_hang
            else:
                width = breaker.width_of(item, run)
                run += width
                if item.text:
                    hang = hang + width if item.kind == TAB and _hangs(item) else 0.0
        return max(widest, run - hang)

    def max_content(self, first_line: Paragraph) -> float:
        """The widest line when only forced breaks are taken, with its floats beside it."""
        widest, indent, cursor, paragraph = 0.0, self._indent, Cursor(0, 0), first_line
        while cursor.item < len(paragraph.items):
            breaker = Breaker(paragraph, None, lambda item: self._contribution(item).max)
            line = breaker.next_line(cursor, Room(INFINITY), indent)
            floats = {"left": 0.0, "right": 0.0}
            for item in [piece.item for piece in line.pieces if piece.kind == FLOAT]:
                style = item.box.style
                widest = max(widest, sum(floats.values()))
                floats = {s: 0.0 if style.clear in (s, "both") else w for s, w in floats.items()}
                floats[style.floating] += max(0.0, self._contribution(item).max)
            widest = max(widest, line.width + sum(floats.values()))
            indent, cursor, paragraph = 0.0, line.end, self._paragraph
        return widest

    def _beside_sticky_images(self) -> set[int]:
        """https://quirks.spec.whatwg.org/#the-table-cell-width-calculation-quirk"""
        paragraph, style = self._paragraph, self._paragraph.block.style
        if not (
            paragraph.context.is_quirks and style.display == "table-cell" and style.width == "auto"
        ):
            return set()
        images = [item for item in paragraph.items if item.kind == ATOMIC and item.box.tag == "img"]
        sides = {at for image in images for at in (image.start, image.end)}
        return {at for at in sides if paragraph.text[at - 1] != " "}

    def _contribution(self, item: Item) -> MinMax:
        if item not in self._contributions:
            context = self._paragraph.context
            self._contributions[item] = sizing.contributions(item.box, self._constraint, context)
        return self._contributions[item]

    def _words(self, item: Item) -> list[tuple[float, float]]:
        """The width of each unbreakable part, and how much of that is gone at the end of a line."""
        paragraph, style = self._paragraph, item.style
        text, breaks = paragraph.text, paragraph.breaks
        if item.wraps and (style.overflow_wrap == "anywhere" or style.word_break == "break-word"):
            inside = range(item.start + 1, item.end)
            cuts = [at for at in inside if paragraph.clusters[at] != JOINED]
        else:
            cuts = breaks[bisect_right(breaks, item.start) : bisect_left(breaks, item.end)]
        hangs, between = _hangs(item), paragraph.width_between
        words = []
        for start, end in zip([item.start, *cuts], [*cuts, item.end], strict=True):
            width, word = between(start, end), text[start:end]
            if word.endswith(SOFT_HYPHEN):
                words.append((width, -hyphen(item, paragraph).width))
            else:
                shown = between(start, start + len(word.rstrip(" "))) if hangs else width
                words.append((width, width - shown))
        return words


def _hangs(item: Item) -> bool:
    return item.collapses or (item.wraps and item.style.white_space_collapse == "preserve")
