"""Flattening inline boxes to items, with white space processed and case transformed.

https://drafts.csswg.org/css-text-3/#white-space-phase-1
"""

from __future__ import annotations

import re

from minirender.layout.box import Box, Text
from minirender.layout.fragment import Role
from minirender.layout.inline.items import (
    ATOMIC,
    BREAK,
    CLOSE,
    COLLAPSING,
    FLOAT,
    OBJECT,
    OPEN,
    OUT_OF_FLOW,
    TAB,
    TEXT,
    Item,
    ItemKind,
)
from minirender.style.computed import Style
from minirender.text.case import transformed

_WHITE_SPACE = re.compile(r"[ \t\n\r]{2,}|[\t\n\r\u2028\u2029]")
_NEWLINE_AT_ZERO_WIDTH_SPACE = (
    r"(?<=\u200b)[ \t]*\n[ \t\n]*|(?<![ \t\n])[ \t]*\n[ \t\n]*+(?=\u200b)"
)
_TAB_OR_NEWLINE = re.compile(r"([\t\n])")
_NEWLINE = re.compile(r"(\n)")


class Collector:
    """Makes `items`, and `extra_breaks`: those of them before which a line may break regardless."""

    def __init__(self, block: Box, inlines: list[Box | Text]) -> None:
        self.items: list[Item] = []
        self.extra_breaks: list[int] = []
        self._last: Item | None = None
        """The last item that has any text."""
        self._drops_space = True
        self._add_all(inlines, block, None)
        self._drop_trailing_space()

    def _add_all(self, inlines: list[Box | Text], container: Box, parent: Item | None) -> None:
        style = container.style
        for child in inlines:
            if isinstance(child, Text):
                self._add_text(child, container, parent)
            elif child.role is Role.INLINE:
                self._add_inline(child, style, parent)
            elif child.role is Role.FLOAT:
                self.items.append(Item(FLOAT, "", style, child.node, child, parent))
            elif child.role is Role.OUT_OF_FLOW:
                self.items.append(Item(OUT_OF_FLOW, "", style, child.node, child, parent))
            else:
                self._append(Item(ATOMIC, OBJECT, style, child.node, child, parent))

    def _add_inline(self, box: Box, outer_style: Style, parent: Item | None) -> None:
        tag = box.tag
        if tag == "br":
            self._append(Item(BREAK, "\n", outer_style, box.node, box, parent))
            return
        if tag == "wbr":
            self.extra_breaks.append(len(self.items))
        opening = Item(OPEN, "", box.style, box.node, box, parent)
        self.items.append(opening)
        self._add_all(box.inlines, box, opening)
        self.items.append(Item(CLOSE, "", box.style, box.node, box, opening))

    def _add_text(self, source: Text, container: Box, parent: Item | None) -> None:
        text, node, style = source
        text = transformed(text, style, self._last.text[-2:] if self._last else "")
        mode = style.white_space_collapse
        if mode == "collapse":
            parts = [text]
        else:
            parts = (_NEWLINE if mode in COLLAPSING else _TAB_OR_NEWLINE).split(text)
        for index, part in enumerate(parts):
            kind: ItemKind = TEXT
            if index % 2:
                kind = BREAK if part == "\n" else TAB
            elif mode in COLLAPSING:
                part = self._collapsed(part, style)
            else:
                part = part.replace("\r", "")
            if part:
                self._append(Item(kind, part, style, node, container, parent))

    def _collapsed(self, text: str, style: Style) -> str:
        text = collapse_spaces(text)
        if not (self._drops_space and text.startswith(" ")):
            return text
        # A space that collapses into one that cannot wrap still leaves its chance to wrap.
        if self._last and not self._last.wraps and style.text_wrap_mode != "nowrap":
            self.extra_breaks.append(len(self.items))
        return text[1:]

    def _append(self, item: Item) -> None:
        if item.kind == BREAK:
            self._drop_trailing_space()
        self.items.append(item)
        self._last = item
        self._drops_space = item.kind == BREAK or (item.text[-1] == " " and item.collapses)

    def _drop_trailing_space(self) -> None:
        if self._drops_space and self._last and self._last.kind == TEXT:
            self._last.text = self._last.text[:-1]


def collapse_spaces(text: str) -> str:
    if text.isprintable() and "  " not in text:
        return text
    if "\u200b" in text:
        text = re.sub(_NEWLINE_AT_ZERO_WIDTH_SPACE, "", text)
    return _WHITE_SPACE.sub(" ", text)
