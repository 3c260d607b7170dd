"""Arithmetic on lengths whose percentage base is not known yet."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from minirender.css.values import WHOLE, Length, Relative, resolve

LONGEST = 33_554_428.0
"""Lengths are clamped to this many px, as in Chromium."""


def clamp(value: float, limit: float = LONGEST) -> float:
    """Make a number finite: https://drafts.csswg.org/css-values-4/#calc-ieee"""
    if -limit <= value <= limit:
        return value
    return 0.0 if math.isnan(value) else math.copysign(limit, value)


@dataclass(frozen=True, slots=True, kw_only=True)
class Formula(Relative):
    """A maths function that cannot be worked out until its percentages are."""

    name: str
    function: Callable[..., float]
    operands: tuple[Length, ...]

    def resolve(self, base: float) -> float:
        return clamp(self.function(*[resolve(operand, base) for operand in self.operands]))


def apply(name: str, function: Callable[..., float], *operands: Length) -> Length:
    """Call `function` now, or when the percentages among its operands are known."""
    if any(isinstance(operand, Relative) for operand in operands):
        return Formula(0.0, name=name, function=function, operands=operands)
    return function(*operands)


def _total(*terms: float) -> float:
    return sum(terms)


def _product(*factors: float) -> float:
    return math.prod(factors)


def add(first: Length, second: Length) -> Length:
    if isinstance(first, Formula) or isinstance(second, Formula):
        return apply("+", _total, *_operands("+", first), second)
    if isinstance(first, Relative):
        if isinstance(second, Relative):
            return Relative(first.percent + second.percent, first.px + second.px)
        return Relative(first.percent, first.px + second)
    return add(second, first) if isinstance(second, Relative) else first + second


def multiply(length: Length, factor: Length) -> Length:
    if isinstance(length, Formula) or isinstance(factor, Formula):
        return apply("*", _product, *_operands("*", length), factor)
    if not isinstance(length, Relative):
        return multiply(factor, length) if isinstance(factor, Relative) else length * factor
    if isinstance(factor, Relative):
        return apply("*", _product, length, factor)
    # 0 * inf is NaN, so a term that is absent stays absent.
    return Relative(length.percent and length.percent * factor, length.px and length.px * factor)


def _operands(name: str, length: Length) -> tuple[Length, ...]:
    """Flatten a chain of one operator, so that a long one does not nest deep."""
    return length.operands if isinstance(length, Formula) and length.name == name else (length,)


def mix(start: Length, end: Length, progress: float) -> Length:
    """https://drafts.csswg.org/css-values-4/#combine-mixed"""
    return add(multiply(start, 1 - progress), multiply(end, progress))


def from_far_edge(offset: Length) -> Length:
    """`calc(100% - offset)`"""
    return add(WHOLE, multiply(offset, -1.0))
