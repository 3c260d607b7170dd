"""Parsers of numbers, lengths, angles and times. Each takes `calc()` and gives a finite value."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TypeVar

from minirender.css.calc import MATH_FUNCTIONS, calculate
from minirender.css.lengths import LONGEST, Formula, clamp
from minirender.css.reader import Invalid, Parser, Reader, describe
from minirender.css.units import canonical
from minirender.css.values import Length, Multiple, Relative

T = TypeVar("T")

LARGEST = 3.4028234663852886e38
"""Numbers are clamped to single precision's range, as in Chromium."""
LARGEST_INTEGER = 2**31 - 1


def _quantity(reader: Reader, kind: str, wanted: str, percent_of: str = "percentage") -> Length:
    """Take a value of this kind. A percentage is `Relative` if `percent_of` is the kind."""
    token = reader.peek()
    start = reader.index
    amount: Length = 0.0
    found = None if token is None else token.type
    if found == "dimension":
        amount, found = canonical(token, reader.context)
    elif found == "percentage":
        amount = token.value if percent_of == "percentage" else Relative(token.value)
        found = percent_of
    elif found == "number":
        amount = token.value
        if kind in ("length", "angle"):
            if amount and reader.context.mode == "standard":
                raise Invalid(f"{describe(token)} needs a unit")
            found = kind
    elif found == "function" and token.lower_name in MATH_FUNCTIONS:
        amount, found = calculate(reader, percent_of)
        if found == "number" and kind == "length" and reader.context.mode == "svg":
            found = kind
    if found != kind:
        reader.index = start
        raise reader.unexpected(wanted)
    reader.index = start + 1
    return amount


def _scalar(reader: Reader, kind: str, wanted: str, limit: float = LARGEST) -> float:
    amount = _quantity(reader, kind, wanted)
    assert not isinstance(amount, Relative)
    return clamp(amount, limit)


def _finite(amount: Length) -> Length:
    if not isinstance(amount, Relative):
        return clamp(amount)
    if isinstance(amount, Formula) or abs(amount.percent) + abs(amount.px) < LONGEST:
        return amount
    return Relative(clamp(amount.percent), clamp(amount.px))


def number(reader: Reader) -> float:
    return _scalar(reader, "number", "a number")


def integer(reader: Reader) -> int:
    token = reader.peek()
    if token is not None and token.type == "number" and not token.is_integer:
        raise reader.unexpected("an integer")
    return math.floor(_scalar(reader, "number", "an integer", LARGEST_INTEGER) + 0.5)


def percentage(reader: Reader) -> float:
    """50% is 50."""
    return _scalar(reader, "percentage", "a percentage")


def number_or_percentage(reader: Reader) -> float:
    """50% is 0.5."""
    percent = reader.attempt(percentage)
    if percent is not None:
        return percent / 100
    return _scalar(reader, "number", "a number or a percentage")


def alpha(reader: Reader) -> float:
    return min(max(number_or_percentage(reader), 0.0), 1.0)


def length(reader: Reader) -> float:
    return _scalar(reader, "length", "a length", LONGEST)


def length_percentage(reader: Reader) -> Length:
    return _finite(_quantity(reader, "length", "a length or a percentage", "length"))


def angle_or_zero(reader: Reader) -> float:
    return _scalar(reader, "angle", "an angle")


def angle(reader: Reader) -> float:
    token = reader.peek()
    if token is not None and token.type == "number" and reader.context.mode != "svg":
        raise Invalid(f"{describe(token)} needs a unit")
    return angle_or_zero(reader)


def angle_percentage(reader: Reader) -> Length:
    """Degrees stand where a length has px."""
    return _finite(_quantity(reader, "angle", "an angle or a percentage", "angle"))


def time(reader: Reader) -> float:
    return _scalar(reader, "time", "a time")


def resolution(reader: Reader) -> float:
    return _scalar(reader, "resolution", "a resolution")


def flex(reader: Reader) -> float:
    return _scalar(reader, "flex", "a number of fr")


def _check_range(reader: Reader, low: float, high: float) -> None:
    """A literal out of range is invalid, where a calculation is clamped."""
    token = reader.tokens[reader.index - 1]
    if token.type != "function" and not low <= token.value <= high:
        fault = f"over {high:g}" if token.value > high else f"under {low:g}" if low else "negative"
        raise Invalid(f"{describe(token)} must not be {fault}")


def within(parser: Callable[[Reader], float], low: float, high: float = math.inf) -> Parser[float]:
    def parse(reader: Reader) -> float:
        value = parser(reader)
        _check_range(reader, low, high)
        return min(max(value, low), high)

    return parse


non_negative_number = within(number, 0.0)
non_negative_length = within(length, 0.0)


def positive_integer(reader: Reader) -> int:
    value = integer(reader)
    _check_range(reader, 1, math.inf)
    return max(value, 1)


def non_negative_length_percentage(reader: Reader) -> Length:
    """A `calc()` that mixes both may still resolve below zero."""
    value = length_percentage(reader)
    _check_range(reader, 0, math.inf)
    if not isinstance(value, Relative):
        return max(value, 0.0)
    return Relative(0.0) if value.percent < 0 and value.px <= 0 else value


def multiple(reader: Reader) -> Multiple:
    return Multiple(min(non_negative_number(reader), LONGEST))


def font_relative_length(reader: Reader) -> float:
    """A length whose percentages are of the font size."""
    value = length_percentage(reader)
    return (
        clamp(value.resolve(reader.context.measure("em"))) if isinstance(value, Relative) else value
    )


def unit_optional(parse: Parser[T]) -> Parser[T]:
    """Let a length go without its unit in a style sheet too, as it may in an SVG attribute."""

    def parse_unitless(reader: Reader) -> T:
        reader.context = reader.context._replace(mode="svg")
        return parse(reader)

    return parse_unitless
