"""Read `@import`, `@font-face` and `@keyframes`."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from minirender.css.reader import Reader
from minirender.css.rules import FontFaceRule, Keyframe, KeyframesRule
from minirender.css.sheet import url_text
from minirender.css.syntax import (
    BARE_URL,
    LONGEST_CACHED_TEXT,
    SPACE,
    STRING,
    find,
    split_declarations,
    split_rules,
)
from minirender.css.tokens import tokenize

_ADDRESS = re.compile(rf"{STRING}|url(?:{BARE_URL}|\(\s*(?:{STRING})\s*\)?)", re.DOTALL | re.I)
_LAYER_KEYWORD = re.compile(r"layer(?![-\w(])", re.IGNORECASE)
_NOT_ANIMATION_NAMES = ("none", "default", "initial", "inherit", "unset", "revert", "revert-layer")


class ImportRule(NamedTuple):
    url: str
    layer: str | None
    """Empty for an anonymous layer."""
    supports: str | None
    media: str


def parse_import(prelude: str) -> ImportRule | None:
    """https://drafts.csswg.org/css-cascade-5/#at-import"""
    address = _ADDRESS.match(prelude)
    end = address.end() if address else 0
    tokens = Reader.of_text(prelude[:end]).tokens
    url = url_text(tokens[0]) if tokens else None
    if url is None:
        return None
    layer, rest = _take_function("layer", prelude[end:].lstrip(SPACE))
    if layer is None and _LAYER_KEYWORD.match(rest):
        layer, rest = "", rest[len("layer") :].lstrip(SPACE)
    return ImportRule(url, layer, *_take_function("supports", rest))


def _take_function(name: str, text: str) -> tuple[str | None, str]:
    """The arguments of the function that the text starts with, and the text after it."""
    start = len(name) + 1
    if text[:start].lower() != name + "(":
        return None, text
    close = find(text, start, ")")
    return text[start:close].strip(SPACE), text[close + 1 :].lstrip(SPACE)


def parse_font_face(block: str, base_url: str) -> FontFaceRule:
    return (_font_face if len(block) > LONGEST_CACHED_TEXT else _cached_font_face)(block, base_url)


def _font_face(block: str, base_url: str) -> FontFaceRule:
    descriptors = {
        name: [token for token in tokenize(value) if token.type != "whitespace"]
        for name, value, important in split_declarations(block)
        if not important
    }
    return FontFaceRule(descriptors, base_url)


_cached_font_face = lru_cache(maxsize=256)(_font_face)


def parse_keyframes(prelude: str, block: str, base_url: str) -> KeyframesRule | None:
    reader = Reader.of_text(prelude)
    if reader.keyword_in(_NOT_ANIMATION_NAMES):
        return None
    name = reader.take("ident") or reader.take("string")
    if name is None or not reader.at_end:
        return None
    frames = [
        Keyframe(offsets, tuple([each for each in split_declarations(body) if not each.important]))
        for selector, body in split_rules(block)
        if body is not None and (offsets := _offsets(selector))
    ]
    return KeyframesRule(name.value, tuple(frames), base_url)


def _offsets(selector: str) -> tuple[float, ...]:
    """Empty if any is invalid."""
    reader = Reader.of_text(selector)
    offsets = []
    while True:
        if end := reader.keyword("from", "to"):
            offsets.append(float(end == "to"))
        elif (percentage := reader.take("percentage")) and 0 <= percentage.value <= 100:
            offsets.append(percentage.value / 100)
        else:
            return ()
        if not reader.literal(","):
            return tuple(offsets) if reader.at_end else ()
