"""Text to tinycss2's tokens. Most values and selectors are plain, and one regex cuts those."""

from __future__ import annotations

import re

from tinycss2 import ast, parse_component_value_list

_NOT_PLAIN = re.compile(r"[^-\w \n#%&()*+,./:>~]|/\*|-->|[uU]\+|[uU][rR][lL]\(", re.ASCII)
_NAME = r"(?:-?[a-zA-Z_]|--)[-\w]*+"
_NUMBER = r"[-+]?(?:[0-9]*\.)?[0-9]++(?:[eE][-+]?[0-9]++)?"
_TOKEN = re.compile(rf"({_NUMBER})(%|{_NAME})?|({_NAME})(\()?|#([-\w]++)|([ \n]++|.)")
_IDENTIFIER = re.compile(_NAME)
_SPACE = ast.WhitespaceToken(1, 1, " ")
_PUNCTUATION = {mark: ast.LiteralToken(1, 1, mark) for mark in "-#%&*+,./:>~"}
_LONGEST_PLAIN_TEXT = 500


def tokenize(text: str) -> list[ast.Node]:
    """The component values, without comments."""
    if len(text) > _LONGEST_PLAIN_TEXT or _NOT_PLAIN.search(text):
        return _tokenize_anything(text)
    tokens: list[ast.Node] = []
    outer: list[list[ast.Node]] = []
    for number, unit, name, call, hashed, other in _TOKEN.findall(text):
        if number:
            tokens.append(_numeric(number, unit))
        elif call or other == "(":
            inner: list[ast.Node] = []
            tokens.append(
                ast.FunctionBlock(1, 1, name, inner) if call else ast.ParenthesesBlock(1, 1, inner)
            )
            outer.append(tokens)
            tokens = inner
        elif name:
            tokens.append(ast.IdentToken(1, 1, name))
        elif hashed:
            tokens.append(ast.HashToken(1, 1, hashed, bool(_IDENTIFIER.match(hashed))))
        elif other != ")":
            tokens.append(_PUNCTUATION.get(other, _SPACE))
        elif outer:
            tokens = outer.pop()
        else:
            return _tokenize_anything(text)
    return outer[0] if outer else tokens


def _numeric(number: str, unit: str) -> ast.Node:
    integer = int(number) if number.lstrip("+-").isdigit() else None
    if not unit:
        return ast.NumberToken(1, 1, float(number), integer, number)
    if unit == "%":
        return ast.PercentageToken(1, 1, float(number), integer, number)
    return ast.DimensionToken(1, 1, float(number), integer, number, unit)


def _tokenize_anything(text: str) -> list[ast.Node]:
    try:
        return list(parse_component_value_list(text, skip_comments=True))
    except ValueError:
        # Python refuses to read an integer of thousands of digits.
        return [ast.ParseError(1, 1, "invalid", "a number is too long")]
