"""Values with `var()` or `env()` in them: https://drafts.csswg.org/css-variables-1/#using-variables

Substitution works on text, so that its result can use the cache of parsed declarations.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from minirender.css.reader import DEEPEST_NESTING, Invalid
from minirender.css.syntax import CLOSED_STRING, NAME, OPAQUE, SPACE, TOKEN_BREAK, find, unescape

_MAY_REFER = re.compile(r"var\(|env\(|\\", re.IGNORECASE)
_PIECE = re.compile(rf"({NAME})(\((?<![uU][rR][lL]\())?|{OPAQUE}", re.DOTALL)
_PLAIN = re.compile(r"""(?:[^"'\\(){}\[\]!;]++|(?<![lL])\([^"'\\(){}\[\]]*+\))*+""")
_CUSTOM_NAME = re.compile(rf"(?=--.|\\|-\\){NAME}")
_CLOSED_STRING = re.compile(CLOSED_STRING, re.DOTALL)
_STRUCTURE = re.compile(rf"{OPAQUE}|<!--|[(){{}}\[\]!;]", re.DOTALL)
_BAD_URL = re.compile(r"""["'(]|\S\s+[^\s)]""")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Reference(NamedTuple):
    name: str
    """A custom property's starts with `--`. Any other is an environment variable."""
    fallback: Template | None


Template = tuple[str | Reference, ...]


def parse_template(text: str, depth: int = 0) -> Template | None:
    """None if the text refers to nothing."""
    if not _MAY_REFER.search(text):
        return None
    if depth > DEEPEST_NESTING:
        raise Invalid("its fallbacks nest too deep")
    parts: list[str | Reference] = []
    taken = position = 0
    while piece := _PIECE.search(text, position):
        position = piece.end()
        if piece[2] and (function := unescape(piece[1]).lower()) in ("var", "env"):
            close = find(text, position, ")")
            parts += text[taken : piece.start()], _reference(function, text[position:close], depth)
            taken = position = close + 1
    return tuple([part for part in (*parts, text[taken:]) if part]) if parts else None


def _reference(function: str, arguments: str, depth: int) -> Reference:
    comma = find(arguments, 0, ",")
    name = arguments[:comma].replace(TOKEN_BREAK, " ").strip(SPACE)
    if function == "env":
        name = name.lstrip("-")
    elif not (_CUSTOM_NAME.fullmatch(name) and (name := unescape(name)).startswith("--")):
        raise Invalid("var() needs the name of a custom property")
    if comma == len(arguments):
        return Reference(name, None)
    fallback = arguments[comma + 1 :].strip(SPACE)
    check_tokens(fallback)
    return Reference(name, parse_template(fallback, depth + 1) or (fallback,))


def check_tokens(text: str) -> None:
    """Raise for what no value may hold: https://drafts.csswg.org/css-syntax-3/#any-value"""
    if _PLAIN.fullmatch(text):
        return
    awaited: list[str] = []
    for match in _STRUCTURE.finditer(text):
        piece = match[0]
        if piece in _CLOSERS:
            awaited.append(_CLOSERS[piece])
        elif piece in ")]}":
            if not awaited or awaited.pop() != piece:
                raise Invalid(f"{piece} closes nothing")
        elif piece in "!;" and not awaited:
            raise Invalid(f"{piece} is not expected there")
        elif piece[0] in "\"'" and match.end() < len(text) and not _CLOSED_STRING.fullmatch(piece):
            raise Invalid("a string is not closed")
        elif piece[0] == "(" and "\\" not in piece and _BAD_URL.search(piece, 1):
            raise Invalid("a URL with spaces, quotes or brackets needs quotes")
