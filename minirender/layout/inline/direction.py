"""Bidirectional text: levels for a paragraph's items, and visual order for a line's pieces.

https://drafts.csswg.org/css-writing-modes-4/#text-direction
"""

from __future__ import annotations

from itertools import groupby

from minirender.layout.inline.items import CLOSE, OBJECT, OPEN, OUT_OF_FLOW, Item, Piece
from minirender.style.computed import Style
from minirender.text.bidi import (
    embedding_levels,
    has_right_to_left,
    starts_right_to_left,
    visual_order,
)

# For each value of `unicode-bidi`: the controls that open a left-to-right box, that open a
# right-to-left one, and that close either.
_CONTROLS = {
    "normal": ("", "", ""),
    "embed": ("\u202a", "\u202b", "\u202c"),
    "bidi-override": ("\u202d", "\u202e", "\u202c"),
    "isolate": ("\u2066", "\u2067", "\u2069"),
    "isolate-override": ("\u2068\u202d", "\u2068\u202e", "\u202c\u2069"),
    "plaintext": ("\u2068", "\u2068", "\u2069"),
}


def is_rtl_paragraph(style: Style, text: str) -> bool:
    if style.unicode_bidi == "plaintext":
        return starts_right_to_left(text)
    return style.direction == "rtl"


def needs_bidi(items: list[Item], text: str) -> bool:
    return has_right_to_left(text) or "rtl" in [item.style.direction for item in items]


def split_by_level(items: list[Item], block_style: Style, is_rtl: bool) -> list[Item]:
    """Give each item its level, cutting text where the level changes."""
    marked, starts = _with_controls(items, block_style)
    levels = embedding_levels(marked, is_rtl)
    result = []
    for item, at in zip(items, starts, strict=True):
        if len(item.text) <= 1:
            item.level = levels[at] if at < len(levels) else int(is_rtl)
            result.append(item)
            continue
        start = item.start
        for level, group in groupby(levels[at : at + len(item.text)]):
            end = start + len(list(group))
            result.append(item.part(start, end, level))
            start = end
    return result


def _with_controls(items: list[Item], block_style: Style) -> tuple[str, list[int]]:
    """The text with control characters for its boxes, and where each item starts in it."""
    outer = [_opening(block_style)] if block_style.unicode_bidi.endswith("override") else []
    parts, starts = outer.copy(), []
    length = len("".join(parts))
    for item in items:
        part = item.text
        if item.kind == OPEN:
            part = _opening(item.style)
            outer.append(part)
        elif item.kind == CLOSE:
            part = _CONTROLS[item.style.unicode_bidi][2]
            outer.pop()
        elif item.kind == OUT_OF_FLOW:
            part = OBJECT
        elif part == "\n":
            part += "".join(outer)  # A forced break ends every embedding, so open them again.
        starts.append(length)
        parts.append(part)
        length += len(part)
    return "".join(parts), starts


def _opening(style: Style) -> str:
    return _CONTROLS[style.unicode_bidi][style.direction == "rtl"]


def in_visual_order(pieces: list[Piece]) -> list[Piece]:
    """Reorder a line from left to right. An inline box may come apart into several fragments.

    https://drafts.csswg.org/css2/#bidi-box-model
    """
    leaves, sides = _leaves_and_sides(pieces)
    ordered: list[Piece] = []
    outermost: dict[Item, list[Piece]] = {}
    inside: list[Item] = []
    order = visual_order([level for _, _, level in leaves])
    for leaf, boxes, _ in [*[leaves[index] for index in order], (None, [], 0)]:
        while inside != boxes[: len(inside)]:
            box = inside.pop()
            ordered.append(Piece(CLOSE, box))
            outermost[box][1:] = ordered[-1:]
        for box in boxes[len(inside) :]:
            inside.append(box)
            ordered.append(Piece(OPEN, box))
            outermost.setdefault(box, ordered[-1:])
        if leaf:
            ordered.append(leaf)
    for box, both in sides.items():
        left_and_right = both[::-1] if box.box.axes.is_rtl else both
        for side, piece in zip(left_and_right, outermost[box], strict=True):
            piece.width, piece.has_edge = side.width, side.has_edge
    return ordered


Leaf = tuple[Piece | None, list[Item], int]
"""A piece, or None for the inside of an empty box; the boxes around it; and its level."""


def _leaves_and_sides(pieces: list[Piece]) -> tuple[list[Leaf], dict[Item, list[Piece]]]:
    leaves: list[Leaf] = []
    sides: dict[Item, list[Piece]] = {}
    inside: list[Item] = []
    for index, piece in enumerate(pieces):
        if piece.kind == OPEN:
            inside = [*inside, piece.item]
            sides[piece.item] = [piece]
        elif piece.kind == CLOSE:
            if pieces[index - 1].kind == OPEN:
                leaves.append((None, inside, piece.item.level))
            sides[inside[-1]].append(piece)
            inside = inside[:-1]
        else:
            leaves.append((piece, inside, piece.item.level))
    return leaves, sides
