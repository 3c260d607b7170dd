"""Ending a line with an ellipsis. https://drafts.csswg.org/css-overflow-3/#text-overflow"""

from __future__ import annotations

from minirender.layout.inline.items import ATOMIC, TEXT, Item, Piece, text_width
from minirender.layout.inline.paragraph import Paragraph, shape_in_line
from minirender.text.glyphs import JOINED


def with_ellipsis(
    pieces: list[Piece], paragraph: Paragraph, left: float, right: float
) -> list[Piece]:
    """Hide the placed pieces that leave no room for an ellipsis, and add it."""
    ellipsis = _ellipsis(paragraph)
    is_rtl = paragraph.is_rtl
    leaves = [piece for piece in pieces if piece.kind in (TEXT, ATOMIC)]
    if is_rtl:
        leaves.reverse()
    ellipsis.x = right - ellipsis.width if is_rtl else left
    for piece in reversed(leaves):
        if is_rtl:
            room = piece.x + piece.width - left - ellipsis.width
        else:
            room = right - ellipsis.width - piece.x
        # The first character or atomic inline is clipped instead.
        is_first = piece is leaves[0]
        if piece.width > room and piece.kind == TEXT:
            _shorten(piece, room, is_rtl, keep_one=is_first)
        if is_first or (piece.text and piece.width <= room):
            ellipsis.x = piece.x - ellipsis.width if is_rtl else piece.x + piece.width
            break
        piece.is_hidden = True
    return [*pieces, ellipsis]


def _ellipsis(paragraph: Paragraph) -> Piece:
    block = paragraph.block
    chain = paragraph.context.fonts.chain(block.style)
    text = "…" if chain.primary.has("…") else "..."
    clusters, advances = shape_in_line(chain, text, block.style)
    item = Item(TEXT, text, block.style.replaced(decorations=()), block.node, block, None)
    return Piece(TEXT, item, text_width(sum(advances)), False, text, clusters, advances)


def _shorten(piece: Piece, room: float, is_rtl: bool, keep_one: bool) -> None:
    """Cut clusters from the side that faces the end of the line."""
    runs_backwards = piece.item.level % 2 != is_rtl
    advances = piece.advances[::-1] if runs_backwards else piece.advances
    count, used = 0, 0.0
    while count < len(advances) and (used + advances[count] <= room or (keep_one and not used)):
        used += advances[count]
        count += 1
    right = piece.x + piece.width
    if runs_backwards:
        start = len(advances) - count
        while start < len(advances) and piece.clusters[start] == JOINED:
            start += 1
        piece.text, piece.clusters = piece.text[start:], piece.clusters[start:]
        piece.advances = piece.advances[start:]
    piece.cut(count)
    if is_rtl:
        piece.x = right - piece.width
