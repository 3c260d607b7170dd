"""Embedding levels and visual order. https://www.unicode.org/reports/tr9/"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

_RIGHT_TO_LEFT = (
    "[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefe"
    "\U00010800-\U00010fff\U0001e800-\U0001efff]"
)


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and re.search(_RIGHT_TO_LEFT, text) is not None


def starts_right_to_left(text: str) -> bool:
    """Whether the first letter with a direction of its own is right-to-left."""
    strong = (kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL"))
    return next(strong, "L") != "L"


def embedding_levels(text: str, is_rtl: bool) -> list[int]:
    """A level for each character, in a paragraph of the given direction. Odd is right-to-left."""
    if not is_rtl and not has_right_to_left(text):
        return [0] * len(text)
    from bidi import get_display

    # The binding gives levels only in its debugging text, and one for each UTF-8 byte.
    encoded = text.encode(errors="replace")
    dump = get_display(encoded.decode(), base_dir="R" if is_rtl else "L", debug=True)
    listing = dump[dump.rindex("\n    levels: [") : dump.rindex("\n    paragraphs: [")]
    levels = re.findall(r"\d+", listing)
    return [int(level) for level, byte in zip(levels, encoded, strict=True) if byte >> 6 != 0b10]


def visual_order(levels: Sequence[int]) -> list[int]:
    """The indexes of runs from left to right. https://www.unicode.org/reports/tr9/#L2"""
    order = list(range(len(levels)))
    for floor in range(max(levels, default=0), 0, -1):
        start = 0
        for is_reversed, group in groupby([levels[index] >= floor for index in order]):
            end = start + len(list(group))
            if is_reversed:
                order[start:end] = order[start:end][::-1]
            start = end
    return order
