"""`@property`: https://drafts.css-houdini.org/css-properties-values-api-1/"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from minirender.css import numeric
from minirender.css.color import color
from minirender.css.media import Device
from minirender.css.reader import Context, Invalid, Parser, Reader
from minirender.css.syntax import LONGEST_CACHED_TEXT, split_declarations
from minirender.style.table import LONGHANDS

_COMPONENT = re.compile(r"(?:<([a-z-]++)>|([-\w]++))([+#]?)")
_EM_LENGTH = re.compile(r"(?<![-\w.])([-+]?(?:[0-9]*+\.)?[0-9]++)em\b", re.IGNORECASE)
_ANY_ELEMENT = Context(Device(800, 600).measure)


def _token(*kinds: str) -> Parser[object]:
    def parse(reader: Reader) -> None:
        if not any(reader.take(kind) for kind in kinds):
            raise reader.unexpected()

    return parse


_TYPES: dict[str, Parser[object]] = {
    "angle": numeric.angle,
    "color": color,
    "custom-ident": _token("ident"),
    "image": LONGHANDS["list_style_image"].parse,
    "integer": numeric.integer,
    "length": numeric.length,
    "length-percentage": numeric.length_percentage,
    "number": numeric.number,
    "percentage": numeric.percentage,
    "resolution": numeric.resolution,
    "string": _token("string"),
    "time": numeric.time,
    "transform-function": LONGHANDS["transform"].parse,
    "transform-list": LONGHANDS["transform"].parse,
    "url": _token("url", "function"),
}


class Registration(NamedTuple):
    syntax: str
    inherits: bool
    initial: str | None

    def accepts(self, text: str | None) -> bool:
        if self.syntax == "*":
            return True
        if text is None:
            return False
        short = len(text) + len(self.syntax) <= LONGEST_CACHED_TEXT
        return (_cached_fits if short else _fits)(self.syntax, text)

    def absolute(self, text: str, font_size: float) -> str:
        if "<length" not in self.syntax:
            return text
        return _EM_LENGTH.sub(lambda length: f"{float(length[1]) * font_size:g}px", text)


def parse_registration(block: str) -> Registration | None:
    return (_registration if len(block) > LONGEST_CACHED_TEXT else _cached_registration)(block)


def _registration(block: str) -> Registration | None:
    descriptors = {name: value for name, value, _ in split_declarations(block)}
    quoted, inherits = descriptors.get("syntax", ""), descriptors.get("inherits", "").lower()
    if not quoted.startswith(("'", '"')) or inherits not in ("true", "false"):
        return None
    syntax = quoted[1:-1].strip()
    if syntax != "*":
        components = [_COMPONENT.fullmatch(each.strip()) for each in syntax.split("|")]
        if not all(each and (each[2] or each[1] in _TYPES) for each in components):
            return None
    registration = Registration(syntax, inherits == "true", descriptors.get("initial-value"))
    return registration if registration.accepts(registration.initial) else None


def _fits(syntax: str, text: str) -> bool:
    reader = Reader.of_text(text, _ANY_ELEMENT)
    for kind, keyword, multiplier in _COMPONENT.findall(syntax):
        reader.index = 0
        try:
            _read_component(reader, kind, keyword, multiplier)
        except Invalid:
            continue
        return True
    return False


def _read_component(reader: Reader, kind: str, keyword: str, multiplier: str) -> None:
    while True:
        if kind:
            _TYPES[kind](reader)
        else:
            reader.expect(keyword.lower())
        if not (reader.literal(",") if multiplier == "#" else multiplier and not reader.at_end):
            return reader.finish()


_cached_registration = lru_cache(maxsize=512)(_registration)
_cached_fits = lru_cache(maxsize=1024)(_fits)
