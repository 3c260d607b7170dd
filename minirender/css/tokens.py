"""Text to tinycss2's tokens.

tinycss2 reads a character at a time. Most values and selectors have no escapes, comments or errors,
and one regex cuts those, a data: URL of megabytes included.
"""

from __future__ import annotations

import re

from tinycss2 import ast, parse_component_value_list

from minirender.css.syntax import OPAQUE

LONGEST_TEXT = 300_000
"""Not counting strings and URLs. Tokens take a hundred times the memory of their text."""

_NAME = r"(?:-?[a-zA-Z_]|--)[-\w]*+"
_TOKEN = re.compile(
    rf"""([-+]?(?:[0-9]*+\.)?[0-9]++(?:[eE][-+]?[0-9]++)?)(%|{_NAME})?
    |(url\([!#-&*-\[\]-~]++\)|"[^"\\\n\r\f\0]*+"|'[^'\\\n\r\f\0]*+')
    |((?![uU]\+|-->|[uU][rR][lL]\((?!["'])){_NAME}|\#[-\w]++)(\()?
    |(/\*|-->|[~|^$*]=|.)""",
    re.ASCII | re.DOTALL | re.VERBOSE,
)
_IDENTIFIER = re.compile(_NAME)
_MARKS = [*"-#%&*+,./:=>~", "~=", "|=", "^=", "$=", "*="]
_FIXED_TOKENS = {mark: ast.LiteralToken(1, 1, mark) for mark in _MARKS}
_SPACE = ast.WhitespaceToken(1, 1, " ")
_FIXED_TOKENS |= dict.fromkeys(" \t\n", _SPACE)
_BLOCKS = {"(": (ast.ParenthesesBlock, ")"), "[": (ast.SquareBracketsBlock, "]")}


def tokenize(text: str) -> list[ast.Node]:
    """The component values, without comments."""
    if len(text) > LONGEST_TEXT and len(re.sub(OPAQUE, "_", text)) > LONGEST_TEXT:
        return [ast.ParseError(1, 1, "invalid", "the text is too long")]
    try:
        return _plain_tokens(text) or list(parse_component_value_list(text, skip_comments=True))
    except ValueError:
        # Python refuses to read an integer of thousands of digits.
        return [ast.ParseError(1, 1, "invalid", "a number is too long")]


def _plain_tokens(text: str) -> list[ast.Node] | None:
    tokens: list[ast.Node] = []
    outer: list[tuple[list[ast.Node], str]] = []
    inner: list[ast.Node]
    for number, unit, quoted, name, call, other in _TOKEN.findall(text):
        if other in _FIXED_TOKENS:
            if not (other.isspace() and tokens and tokens[-1] is _SPACE):
                tokens.append(_FIXED_TOKENS[other])
        elif number:
            tokens.append(_numeric(number, unit))
        elif quoted or (name and not call):
            tokens.append(_word(quoted or name))
        elif call and name[0] != "#":
            tokens.append(ast.FunctionBlock(1, 1, name, inner := []))
            outer.append((tokens, ")"))
            tokens = inner
        elif other in _BLOCKS:
            tokens.append(_BLOCKS[other][0](1, 1, inner := []))
            outer.append((tokens, _BLOCKS[other][1]))
            tokens = inner
        elif outer and other == outer[-1][1]:
            tokens = outer.pop()[0]
        else:
            return None
    return outer[0][0] if outer else tokens


def _word(text: str) -> ast.Node:
    if text[0] == "#":
        return ast.HashToken(1, 1, text[1:], bool(_IDENTIFIER.match(text, 1)))
    if text[0] in "\"'":
        return ast.StringToken(1, 1, text[1:-1], text)
    if text[-1] == ")":
        return ast.URLToken(1, 1, text[len("url(") : -1], text)
    return ast.IdentToken(1, 1, text)


def _numeric(number: str, unit: str) -> ast.Node:
    integer = int(number) if number.lstrip("+-").isdigit() else None
    if not unit:
        return ast.NumberToken(1, 1, float(number), integer, number)
    if unit == "%":
        return ast.PercentageToken(1, 1, float(number), integer, number)
    return ast.DimensionToken(1, 1, float(number), integer, number, unit)
