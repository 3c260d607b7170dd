"""Placing pieces along a line. https://drafts.csswg.org/css-text-3/#justification"""

from __future__ import annotations

import re

from minirender.layout.inline.breaker import Line
from minirender.layout.inline.items import TEXT, Piece, text_width
from minirender.layout.units import snap
from minirender.style.computed import Style
from minirender.text.characters import IDEOGRAPH

_SPACE = "[ \xa0]"
_SPACE_OR_IDEOGRAPH = f"{_SPACE}|{IDEOGRAPH}|[^ ](?={IDEOGRAPH})"


def alignment_of(style: Style, is_last: bool) -> str:
    if not is_last:
        return style.text_align
    if style.text_align_last != "auto":
        return style.text_align_last
    return "start" if style.text_align == "justify" else style.text_align


def line_offset(alignment: str, spare: float, is_rtl: bool) -> float:
    """How far from the left a line starts. One that is too long spills over at its end."""
    if spare > 0:
        if alignment in ("center", "-webkit-center"):
            return snap(spare / 2)
        if alignment in ("left", "-webkit-left"):
            return 0.0
        if alignment in ("right", "-webkit-right"):
            return spare
        if alignment == "end":
            return 0.0 if is_rtl else spare
    return spare if is_rtl else 0.0


def justify(line: Line, spare: float) -> None:
    """Share the spare room among the spaces, and the gaps between ideographs."""
    pieces = [piece for piece in line.pieces if piece.text]
    text = "".join([piece.text for piece in pieces]).rstrip(" \t\n")
    pattern = _SPACE if text.isascii() else _SPACE_OR_IDEOGRAPH
    gaps = [match.start() for match in re.finditer(pattern, text[:-1])]
    if not gaps or spare <= 0:
        return
    share = spare / len(gaps)
    end = len("".join([piece.text for piece in pieces]))
    for piece in reversed(pieces):
        start = end - len(piece.text)
        own = []
        while gaps and gaps[-1] >= start:
            own.append(gaps.pop() - start)
        if own:
            _widen(piece, own, share)
        end = start
    line.width += spare


def _widen(piece: Piece, indexes: list[int], share: float) -> None:
    if piece.kind != TEXT:
        piece.width += snap(share)
        return
    piece.advances = advances = list(piece.advances)
    for index in indexes:
        advances[index] += share
    piece.width = text_width(sum(advances))
