"""Cut CSS text into rules and declarations without tokenizing it.

A page uses few of a large sheet's rules, and tokenizing is slow, so it waits until a rule matches.
https://drafts.csswg.org/css-syntax-3/#parsing
"""

from __future__ import annotations

import re

from minirender.css.rules import Declaration

SPACE = " \t\n\r\f"
TOKEN_BREAK = "/**/"
"""Keeps two tokens apart without being white space."""
LONGEST_CACHED_TEXT = 1000
"""Caches that outlive a page skip longer keys, so that their size in bytes is bounded too."""

ESCAPE = r"\\(?:[0-9a-fA-F]{1,6}[ \t\n]?|[^\n])"
NAME = rf"(?:[^\x00-,./:-@\[-^`{{-\x7f]++|{ESCAPE})++"
"""`[-\\w]` and all beyond ASCII, written as what it is not: that compiles far faster."""
STRING = r""""(?:[^"\\\n]++|\\.?)*+"?|'(?:[^'\\\n]++|\\.?)*+'?"""
CLOSED_STRING = r""""(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+'"""
BARE_URL = r"""\((?<=[uU][rR][lL]\()(?![ \t\n]*+["'])(?:[^)\\]++|\\.?)*+\)?"""
OPAQUE = rf"{STRING}|{BARE_URL}|\\.?"
"""Text in which brackets and separators mean nothing."""

_FLAT = r"""[^"'\\(){}\[\]]"""
_SKIPPED = rf"{OPAQUE}|\({_FLAT}*+\)"
_TO_SEPARATOR = re.compile(rf"""(?:[^"'\\(){{}}\[\];,]++|{_SKIPPED})*+(.?)""", re.DOTALL)
_TO_BRACKET = re.compile(rf"(?:{_FLAT}++|{_SKIPPED})*+(.?)", re.DOTALL)
_TO_COMMENT = re.compile(
    rf"""((?:[^"'\\(/]++|{OPAQUE}|\(|/(?!\*))*+)(?:/\*.*?(?:\*/|\Z))*+""", re.DOTALL
)
_FLAT_RULE = re.compile(
    rf"""[ \t\n]*+((?![@<-])(?:[^"'\\(){{}}\[\];]++|{_SKIPPED})*+)"""
    rf"\{{((?:{_FLAT}++|{_SKIPPED})*+)\}}",
    re.DOTALL,
)
_SIMPLE_BLOCK = re.compile(rf"""(?:{_FLAT}++|\([^"'\\(){{}}\[\];]*+\))*+""")
_BETWEEN_RULES = re.compile(r"(?:[ \t\n]++|<!--|-->)*+")
_BETWEEN_DECLARATIONS = re.compile(r"[ \t\n;]*+")
_DECLARATION_START = re.compile(rf"({NAME})[ \t\n]*+:")
_IMPORTANT = re.compile(rf"![ \t\n]*+({NAME})\Z")
_OPEN_STRING = re.compile(rf"""(?:[^"'\\]++|\\.|{CLOSED_STRING})*+["']""", re.DOTALL)
_AT_KEYWORD = re.compile(rf"@({NAME})")
_ESCAPE = re.compile(ESCAPE)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_NEEDS_NO_BREAK = " \t\n{};,:!"

Item = tuple[str, str | None]
"""The text before a block, and the block's content. A declaration or a statement has no block."""


def preprocess(text: str) -> str:
    """Normalize line ends and drop comments. The other functions here expect this done."""
    if "\r" in text or "\f" in text or "\0" in text:
        text = re.sub(r"\r\n?|\f", "\n", text).replace("\0", "\ufffd")
    if "/*" not in text:
        return text
    return join_tokens([piece for piece in _TO_COMMENT.findall(text) if piece])


def join_tokens(pieces: list[str]) -> str:
    """Join pieces of text so that no token forms across two of them."""
    joined: list[str] = []
    for piece in filter(None, pieces):
        if joined:
            last, first = joined[-1][-1], piece[0]
            if last not in _NEEDS_NO_BREAK + "()" and first not in _NEEDS_NO_BREAK + ")":
                joined.append(TOKEN_BREAK)
        joined.append(piece)
    return "".join(joined)


def find(text: str, start: int, stops: str) -> int:
    """The index of the first of `stops` outside strings and brackets, or the text's length."""
    outermost = _TO_SEPARATOR if ";" in stops or "," in stops else _TO_BRACKET
    awaited: list[str] = []
    while True:
        match = (_TO_BRACKET if awaited else outermost).match(text, start)
        if match is None or not (found := match[1]):
            return len(text)
        start = match.end()
        if not awaited and found in stops:
            return start - 1
        if found in _CLOSERS:
            awaited.append(_CLOSERS[found])
        elif awaited and found == awaited[-1]:
            awaited.pop()


def split_commas(text: str) -> list[str]:
    parts, start = [], 0
    while start <= len(text):
        end = find(text, start, ",")
        parts.append(text[start:end].strip(SPACE))
        start = end + 1
    return parts


def split_rules(text: str) -> list[Item]:
    """The rules of a sheet, or of a group rule such as `@media`."""
    items: list[Item] = []
    start = 0
    while True:
        while flat := _FLAT_RULE.match(text, start):
            items.append((flat[1], flat[2]))
            start = flat.end()
        start = _skip(_BETWEEN_RULES, text, start)
        if start >= len(text):
            return items
        end = find(text, start, "{;" if text[start] == "@" else "{")
        start = _take_item(text, start, end, items)


def split_block(text: str) -> list[Item]:
    """The declarations and nested rules of a style rule."""
    items: list[Item] = []
    start = 0
    while (start := _skip(_BETWEEN_DECLARATIONS, text, start)) < len(text):
        end = find(text, start, ";" if text.startswith("--", start) else "{;")
        if text.startswith("{", end) and _DECLARATION_START.fullmatch(
            text[start:end].rstrip(SPACE)
        ):
            # No selector ends in a colon, so the block is a value.
            end = find(text, end, ";")
        start = _take_item(text, start, end, items)
    return items


def _skip(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _take_item(text: str, start: int, end: int, items: list[Item]) -> int:
    if not text.startswith("{", end):
        items.append((text[start:end], None))
        return end + 1
    close = find(text, end + 1, "}")
    items.append((text[start:end], text[end + 1 : close]))
    return close + 1


def declaration_texts(text: str) -> list[str]:
    if _SIMPLE_BLOCK.fullmatch(text):
        return [piece for each in text.split(";") if (piece := each.lstrip(SPACE))]
    return [item for item, block in split_block(text) if block is None]


def split_declarations(text: str) -> list[Declaration]:
    found = [read_declaration(item) for item in declaration_texts(text)]
    return [declaration for declaration in found if declaration]


def read_declaration(text: str) -> Declaration | None:
    start = _DECLARATION_START.match(text)
    if not start:
        return None
    name = unescape(start[1])
    if not name.startswith("--"):
        name = name.lower()
    value = text[start.end() :].strip(SPACE)
    if text.endswith(("\n", " ", "\t")) and _OPEN_STRING.match(value):
        # The line's end is what makes such a string invalid.
        return Declaration(name, text[start.end() :].lstrip(SPACE))
    if "!" in value and (bang := _IMPORTANT.search(value)):
        important = unescape(bang[1]).lower() == "important"
        return Declaration(
            name, value[: bang.start()].rstrip(SPACE) if important else value, important
        )
    return Declaration(name, value)


def split_at_keyword(prelude: str) -> tuple[str, str]:
    """`@Media print` is ("media", "print")."""
    match = _AT_KEYWORD.match(prelude)
    if not match:
        return "", prelude
    return unescape(match[1]).lower(), prelude[match.end() :].removeprefix(TOKEN_BREAK).strip(SPACE)


def unescape(name: str) -> str:
    return _ESCAPE.sub(_escaped_character, name) if "\\" in name else name


def _escaped_character(escape: re.Match[str]) -> str:
    if escape[0][1] not in "0123456789abcdefABCDEF":
        return escape[0][1]
    code = int(escape[0][1:], 16)
    return chr(code) if 0 < code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF else "\ufffd"
