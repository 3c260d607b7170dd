"""What happens at the end of a line: spaces vanish or hang, and a soft hyphen shows."""

from __future__ import annotations

from minirender.layout.inline.items import BREAK, TEXT, Item, Piece, text_width
from minirender.layout.inline.paragraph import Paragraph

HANGING = " \t\u3000"


def trim(pieces: list[Piece], paragraph: Paragraph) -> float:
    """Drop a collapsible space from the line's end, and return the width of what hangs there.

    https://drafts.csswg.org/css-text-3/#white-space-phase-2
    """
    hang = 0.0
    for piece in pieces[::-1]:
        item = piece.item
        if not piece.text or piece.kind == BREAK:
            continue
        kept = len(piece.text.rstrip(HANGING))
        if kept == len(piece.text):
            break
        if item.collapses and piece.text[-1] == " " and not hang:
            _drop_last_space(piece, paragraph)
            if not piece.text:
                pieces.remove(piece)
        elif item.wraps and item.style.white_space_collapse != "break-spaces":
            hang += piece.width - text_width(sum(piece.advances[:kept]))
        else:
            break
        if kept:
            break
    return hang


def _drop_last_space(piece: Piece, paragraph: Paragraph) -> None:
    """Where the end of the line shows, the letter before the space loses their kerning too."""
    if len(piece.text) > 1 and paragraph.block.style.text_align not in ("start", "left"):
        shape, pair = (
            paragraph.context.fonts.chain(piece.item.style).shape,
            piece.text[-2:],
        )
        piece.advances = advances = list(piece.advances)
        advances[-2] += shape(pair[0]).advances[0] - shape(pair).advances[0]
    piece.cut(len(piece.text) - 1)


def add_hyphen(pieces: list[Piece], paragraph: Paragraph) -> None:
    index = max(index for index, piece in enumerate(pieces) if piece.kind == TEXT)
    pieces.insert(index + 1, hyphen(pieces[index].item, paragraph))


def hyphen(item: Item, paragraph: Paragraph) -> Piece:
    chain = paragraph.context.fonts.chain(item.style)
    text = "\u2010" if chain.primary.has("\u2010") else "-"
    clusters, advances = chain.shape(text)
    return Piece(TEXT, item, text_width(sum(advances)), False, text, clusters, advances)
