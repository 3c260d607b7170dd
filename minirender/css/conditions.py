"""`not`, `and` and `or`, as `@media` and `@supports` share them.

https://drafts.csswg.org/mediaqueries-4/#evaluating
"""

from __future__ import annotations

from collections.abc import Callable

from minirender.css.reader import Invalid, Reader, Token

Truth = bool | None
"""None is "unknown", which `not` leaves unknown."""

Feature = Callable[[Token, Reader], Truth]
"""Judges a function or parentheses that hold no condition, given also a reader of the content."""


def condition(reader: Reader, feature: Feature, joiners: tuple[str, ...] = ("and", "or")) -> Truth:
    if reader.keyword("not"):
        return negate(_operand(reader, feature))
    operands = [_operand(reader, feature)]
    joiner = reader.keyword(*joiners)
    while joiner:
        operands.append(_operand(reader, feature))
        if not reader.keyword(joiner):
            break
    decisive = joiner == "or"
    if decisive in operands:
        return decisive
    return None if None in operands else not decisive


def negate(truth: Truth) -> Truth:
    return None if truth is None else not truth


def _operand(reader: Reader, feature: Feature) -> Truth:
    if function := reader.take("function"):
        return feature(function, reader.inside(function.arguments))
    block = reader.take("() block")
    if block is None:
        raise reader.unexpected("a condition")
    try:
        return reader.inside(block.content).whole(lambda inner: condition(inner, feature))
    except Invalid:
        return feature(block, reader.inside(block.content))
