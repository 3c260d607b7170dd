"""A block's inline content, shaped. None of this depends on the room that it is given."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from itertools import accumulate, groupby

from minirender.layout.box import Box, Text
from minirender.layout.context import LayoutContext
from minirender.layout.inline.collect import Collector
from minirender.layout.inline.direction import is_rtl_paragraph, needs_bidi, split_by_level
from minirender.layout.inline.items import (
    CLOSE,
    OBJECT,
    OPEN,
    SOFT_HYPHEN,
    TEXT,
    Item,
    text_width,
)
from minirender.layout.inline.metrics import has_side, is_centered
from minirender.lazy import cached_property
from minirender.style.computed import Style
from minirender.text.breaks import break_opportunities
from minirender.text.chain import FontChain
from minirender.text.characters import UPRIGHT
from minirender.text.glyphs import JOINED, Cluster, Shaped, with_named_font

LONG_TEXT = 100_000

_UPRIGHT_RUN = f"({UPRIGHT}+)"
_GLUE = "\u2060\u200d\ufeff\u202f"


class Paragraph:
    """`clusters` and `advances` have an entry for each character of `text`."""

    def __init__(self, block: Box, inlines: list[Box | Text], context: LayoutContext) -> None:
        self.block = block
        self.context = context
        collector = Collector(block, inlines)
        items = collector.items
        offset = 0
        for item in items:
            item.start = offset
            item.end = offset = offset + len(item.text)
        self.text = "".join([item.text for item in items])
        if offset > LONG_TEXT:
            context.budget.check_memory_for(_bytes_to_shape(self.text), "a paragraph of the page")
        self._extra_breaks = [items[i].start for i in collector.extra_breaks if i < len(items)]
        style = (block.owner or block).style
        self.is_rtl = is_rtl_paragraph(style, self.text)
        self.is_bidi = self.is_rtl or needs_bidi(items, self.text)
        self.items = split_by_level(items, style, self.is_rtl) if self.is_bidi else items
        self.clusters: list[Cluster] = [JOINED] * offset
        self.advances = [0.0] * offset
        self._shape()
        self.offsets = list(accumulate(self.advances, initial=0.0))
        """The width of the text before each character, and of it all."""

    def width_between(self, start: int, end: int) -> float:
        return text_width(self.offsets[end] - self.offsets[start])

    def _shape(self) -> None:
        """Shape neighbours together where they can be, so that they kern and join.

        https://drafts.csswg.org/css-text-3/#boundary-shaping
        """
        chain_of = self.context.fonts.chain
        run: list[Item] = []
        chain = None
        for item in self.items:
            if item.kind == TEXT:
                own = chain_of(item.style)
                if run and not (own is chain and self._joins(run[-1], item)):
                    self._shape_run(run)
                    run = []
                chain = own
                run.append(item)
            elif run and item.kind in (OPEN, CLOSE) and _separates_text(item):
                self._shape_run(run)
                run = []
        if run:
            self._shape_run(run)

    @staticmethod
    def _joins(before: Item, after: Item) -> bool:
        return before.end == after.start and before.level == after.level

    def _shape_run(self, run: list[Item]) -> None:
        self.context.budget.check_time()
        first, start, end = run[0], run[0].start, run[-1].end
        chain = self.context.fonts.chain(first.style)
        shaped = shape_in_line(chain, self.text[start:end], first.style, first.level % 2 == 1)
        self.clusters[start:end], self.advances[start:end] = shaped

    @cached_property
    def breaks(self) -> list[int]:
        """The offsets inside the text, in order, at which a line may start."""
        text = self.text
        found = set(self._extra_breaks)
        for (word_break, line_break, wraps), group in groupby(self.items, _breaking_rules):
            items = list(group)
            # A box that does not wrap inside may still be followed by a break.
            if wraps or any(item.kind == CLOSE for item in items):
                start, end = items[0].start, items[-1].end
                offsets = self._opportunities(start, end, word_break, line_break)
                found.update(offsets if wraps else self._after_boxes(items, offsets))
        for item in self.items:
            if item.text and item.style.white_space_collapse == "break-spaces" and item.wraps:
                found.update([at for at, c in enumerate(item.text, item.start + 1) if c in " \t"])
            if item.style.hyphens == "none" and SOFT_HYPHEN in item.text:
                found -= {at for at, c in enumerate(item.text, item.start + 1) if c == SOFT_HYPHEN}
        found -= {0, len(text)}
        clusters = self.clusters
        return [at for at in sorted(found) if clusters[at] != JOINED or text[at] in (OBJECT, "\t")]

    def _opportunities(self, start: int, end: int, word_break: str, line_break: str) -> list[int]:
        """Those after `start` and up to `end`, by one set of rules."""
        text = self.text[start : end + 1]
        # Standing in an ASCII character keeps a paragraph with images on the quick path.
        offsets = break_opportunities(text.replace(OBJECT, "\0"), word_break, line_break)
        if OBJECT in text:
            around = [at for match in re.finditer(OBJECT, text) for at in match.span()]
            offsets = sorted(
                {*offsets, *[at for at in around if _may_part(text[at - 1], text[at : at + 1])]}
            )
        offsets = offsets[bisect_left(offsets, 1) : bisect_right(offsets, end - start)]
        if text[end - start - 1 :] == "  ":
            offsets.append(end - start)  # The next space follows other rules, and may not wrap.
        return [start + at for at in offsets] if start else offsets

    def _after_boxes(self, items: list[Item], offsets: list[int]) -> set[int]:
        ends = {item.end for item in items if item.kind == CLOSE and self._wraps_around(item)}
        return {at for at in ends.intersection(offsets) if self.text[at - 1] != " "}

    def _wraps_around(self, closing: Item) -> bool:
        outer = closing.parent.parent if closing.parent else None
        return outer.wraps if outer else self.block.style.text_wrap_mode != "nowrap"


def shape_in_line(chain: FontChain, text: str, style: Style, is_rtl: bool = False) -> Shaped:
    """https://drafts.csswg.org/css-writing-modes-4/#text-orientation"""
    if not is_centered(style) or (style.text_orientation == "mixed" and text.isascii()):
        return chain.shape(text, is_rtl)
    parts = ["", text] if style.text_orientation == "upright" else re.split(_UPRIGHT_RUN, text)
    result = Shaped([], [])
    for index, part in enumerate(parts):
        if index % 2:
            shaped = with_named_font(chain.upright.shape(part), chain.upright.primary)
        else:
            shaped = chain.shape(part, is_rtl)
        result.clusters.extend(shaped.clusters)
        result.advances.extend(shaped.advances)
    return result


def _bytes_to_shape(text: str) -> int:
    """Prose takes less, as it is shaped word by word."""
    is_prose = text.isascii() and text.count(" ") * 20 > len(text)
    return len(text) * (100 if is_prose else 400)


def _separates_text(item: Item) -> bool:
    return item.style.vertical_align != "baseline" or has_side(item)


def _breaking_rules(item: Item) -> tuple[str, str, bool]:
    return item.style.word_break, item.style.line_break, item.wraps


def _may_part(before: str, after: str) -> bool:
    return before not in _GLUE and before != "\xa0" and after not in _GLUE
