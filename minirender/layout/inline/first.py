"""`::first-letter` and `::first-line`. https://drafts.csswg.org/css-pseudo-4/#typographic-pseudos"""

from __future__ import annotations

import copy
import unicodedata

from minirender.layout.box import Box, Kind, Text
from minirender.layout.fragment import Role
from minirender.layout.inline.items import CLOSE, OPEN, Item, Piece
from minirender.style.computed import Style
from minirender.style.tree import Styled

Inlines = list[Box | Text]

_INHERITED = (
    *("color", "text_fill_color", "text_stroke_color", "text_stroke_width", "text_shadow"),
    *("font_family", "font_size", "font_weight", "font_style", "font_stretch"),
    *("font_variant_caps", "font_variant_numeric", "font_feature_settings"),
    *("letter_spacing", "word_spacing", "line_height", "text_transform", "decorations"),
)
"""What the two pseudo-elements hand down to the text inside them."""
_PUNCTUATION = ("Ps", "Pe", "Pi", "Pf", "Po")


def with_first_letter(block: Box) -> Inlines:
    """A block's inlines, with its first letter in a box of its own."""
    if block.first_letter is None:
        return block.inlines
    return _split(block.inlines, block, block.first_letter) or block.inlines


def in_first_line(block: Box, inlines: Inlines, first_line: Style) -> tuple[Box, Inlines]:
    """Copies of a block and its inlines, as they are if they come on its first line."""
    twin = copy.copy(block)
    twin.style = _inheriting(block.style, block.style, first_line)
    return twin, _restyled(inlines, block.style, first_line, {block.style: twin.style})


def in_first_line_box(pieces: list[Piece], block: Box) -> list[Piece]:
    """Wrap the first line in an inline box, to show the pseudo-element's background."""
    if block.first_line is None:
        return pieces
    style, source = block.first_line, (block.owner or block).node
    node = Styled(source.element, style, "first-line") if source else None
    item = Item(OPEN, "", style, node, Box(node, style, Kind.INLINE, Role.INLINE), None)
    return [Piece(OPEN, item), *pieces, Piece(CLOSE, item)]


def _restyled(inlines: Inlines, old: Style, new: Style, done: dict[Style, Style]) -> Inlines:
    result: Inlines = []
    for child in inlines:
        if child.style not in done:
            done[child.style] = _inheriting(child.style, old, new)
        if isinstance(child, Text):
            child = child._replace(style=done[child.style])
        elif child.role is Role.INLINE:
            child = copy.copy(child)
            child.style = done[child.style]
            child.inlines = _restyled(child.inlines, old, new, done)
        result.append(child)
    return result


def _inheriting(style: Style, old: Style, new: Style) -> Style:
    """A style as if it inherited from `new`. What it shares with `old` counts as inherited."""
    names = [name for name in _INHERITED if getattr(style, name) == getattr(old, name)]
    return style.replaced(**{name: getattr(new, name) for name in names})


def _split(inlines: Inlines, block: Box, style: Style) -> Inlines | None:
    """None if there is no content yet, and the same list if the content starts with no letter."""
    for index, child in enumerate(inlines):
        if isinstance(child, Text):
            if not child.text.strip():
                continue
            middle = _split_text(child, block, style)
        elif child.role in (Role.FLOAT, Role.OUT_OF_FLOW):
            continue
        elif child.role is not Role.INLINE or child.tag == "br":
            return inlines
        else:
            is_marker = child.node is not None and child.node.pseudo == "marker"
            inside = None if is_marker else _split(child.inlines, block, style)
            if inside is None:
                continue
            twin = copy.copy(child)
            twin.inlines = inside
            middle = [twin]
        return [*inlines[:index], *middle, *inlines[index + 1 :]]
    return None


def _split_text(source: Text, block: Box, style: Style) -> Inlines:
    text = source.text
    start = len(text) - len(text.lstrip())
    letter = _skip(text, start, (*_PUNCTUATION, "Pd", "Pc", "Zs"))
    end = _skip(text, letter + 1, (*_PUNCTUATION, "Mn", "Mc", "Me"))
    style = _inheriting(style, block.style, source.style)
    node = Styled(source.node.element, style, "first-letter") if source.node else None
    if style.floating == "none":
        box = Box(node, style, Kind.INLINE, Role.INLINE)
    else:
        box = Box(node, style, Kind.BLOCK, Role.FLOAT)
    box.inlines = [Text(text[start:end], node, style)]
    return [source._replace(text=text[:start]), box, source._replace(text=text[end:])]


def _skip(text: str, at: int, categories: tuple[str, ...]) -> int:
    while at < len(text) and unicodedata.category(text[at]) in categories:
        at += 1
    return at
