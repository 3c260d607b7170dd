"""`@supports`, answered by our own parsers: https://drafts.csswg.org/css-conditional-4/"""

from __future__ import annotations

from functools import lru_cache

import tinycss2

from minirender.css.conditions import condition
from minirender.css.reader import Invalid, Reader, Token
from minirender.css.selector_syntax import parse_selectors
from minirender.css.syntax import LONGEST_CACHED_TEXT, find, read_declaration
from minirender.style.blocks import Syntax, parse

_FONT_FEATURES = {
    "font-format": ("collection", "opentype", "truetype", "woff", "woff2"),
    "font-tech": ("features-opentype", "variations", "color-colrv0", "color-colrv1", "color-cbdt"),
}
_MOST_BRACKETS = 200
"""Serializing tokens recurses once for each level."""


def supports(text: str) -> bool:
    return (_supports if len(text) > LONGEST_CACHED_TEXT else _cached_supports)(text)


def _supports(text: str) -> bool:
    if sum(map(text.count, "([{")) > _MOST_BRACKETS:
        return False
    try:
        return bool(Reader.of_text(text).whole(lambda reader: condition(reader, _feature)))
    except Invalid:
        return False


_cached_supports = lru_cache(maxsize=256)(_supports)


def _feature(token: Token, reader: Reader) -> bool:
    if any(each.type == "error" for each in reader.tokens):
        raise Invalid("the condition is malformed")
    text = tinycss2.serialize([each for each in reader.source if each.type != "comment"]).strip()
    if token.type != "function":
        declaration = read_declaration(text) if find(text, 0, ";") == len(text) else None
        return declaration is not None and parse(declaration, Syntax()).problem is None
    if token.lower_name == "selector":
        return len(parse_selectors(text, forgiving=False) or ()) == 1
    return text.lower() in _FONT_FEATURES.get(token.lower_name, ())
