"""The maths functions: https://drafts.csswg.org/css-values-4/#math"""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from minirender.css.lengths import add, apply, multiply
from minirender.css.reader import Invalid, Reader
from minirender.css.units import canonical
from minirender.css.values import Length, Relative

Powers = dict[str, int]
"""The type of a calculation: px squared is {"length": 2}, and a number is {}."""

MOST_TOKENS = 2000

_NUMBER: Powers = {}
_ANGLE: Powers = {"angle": 1}
_CONSTANTS = {
    "e": math.e,
    "pi": math.pi,
    "infinity": math.inf,
    "-infinity": -math.inf,
    "nan": math.nan,
}


def _divide(dividend: float, divisor: float) -> float:
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


def _min(*values: float) -> float:
    return math.nan if any(map(math.isnan, values)) else min(values)


def _max(*values: float) -> float:
    return math.nan if any(map(math.isnan, values)) else max(values)


def _clamp(low: float, value: float, high: float) -> float:
    return _max(low, _min(value, high))


def _sign(value: float) -> float:
    return 1.0 if value > 0 else -1.0 if value < 0 else value


def _mod(dividend: float, divisor: float) -> float:
    remainder = dividend % divisor if divisor else math.nan
    return remainder if math.isfinite(remainder) else math.nan


def _rem(dividend: float, divisor: float) -> float:
    return math.fmod(dividend, divisor) if divisor and math.isfinite(dividend) else math.nan


def _pow(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return -math.inf if base < 0 and exponent % 2 == 1 else math.inf
    except ValueError:
        return math.nan if base else math.inf


def _log(value: float, base: float | None = None) -> float:
    natural = math.log(value) if value > 0 else -math.inf if value == 0 else math.nan
    return natural if base is None else _divide(natural, _log(base))


def _of_degrees(function: Callable[[float], float]) -> Callable[[float], float]:
    def of_degrees(degrees: float) -> float:
        if not math.isfinite(degrees):
            return math.nan
        if function is math.tan and degrees % 180 == 90:
            return math.inf if degrees % 360 == 90 else -math.inf
        value = function(math.radians(degrees))
        return round(value, 0) if degrees % 90 == 0 else value

    return of_degrees


def _to_degrees(function: Callable[..., float]) -> Callable[..., float]:
    def to_degrees(*values: float) -> float:
        try:
            return math.degrees(function(*values))
        except ValueError:
            return math.nan

    return to_degrees


def _rounding(to_integer: Callable[[float], int]) -> Callable[..., float]:
    def round_to(value: float, step: float = 1.0) -> float:
        if step == 0 or math.isnan(step):
            return math.nan
        steps = value / abs(step)
        if not math.isfinite(steps):
            return steps
        count = to_integer(steps)
        return count * abs(step) if count else math.copysign(0.0, value)

    return round_to


_ROUNDINGS = {
    "nearest": _rounding(lambda steps: math.floor(steps + 0.5)),
    "up": _rounding(math.ceil),
    "down": _rounding(math.floor),
    "to-zero": _rounding(math.trunc),
}


class _Function(NamedTuple):
    evaluate: Callable[..., float]
    fewest: int = 1
    most: float = 1
    takes: Powers | None = None
    """None is any type, so long as the arguments agree."""
    gives: Powers | None = None
    """None is the type of the arguments."""


MATH_FUNCTIONS = {
    "calc": _Function(float),
    "-webkit-calc": _Function(float),
    "min": _Function(_min, most=math.inf),
    "max": _Function(_max, most=math.inf),
    "clamp": _Function(_clamp, 3, 3),
    "round": _Function(_ROUNDINGS["nearest"], most=2),
    "mod": _Function(_mod, 2, 2),
    "rem": _Function(_rem, 2, 2),
    "abs": _Function(abs),
    "sign": _Function(_sign, gives=_NUMBER),
    "hypot": _Function(math.hypot, most=math.inf),
    "sin": _Function(_of_degrees(math.sin), takes=_ANGLE, gives=_NUMBER),
    "cos": _Function(_of_degrees(math.cos), takes=_ANGLE, gives=_NUMBER),
    "tan": _Function(_of_degrees(math.tan), takes=_ANGLE, gives=_NUMBER),
    "asin": _Function(_to_degrees(math.asin), takes=_NUMBER, gives=_ANGLE),
    "acos": _Function(_to_degrees(math.acos), takes=_NUMBER, gives=_ANGLE),
    "atan": _Function(_to_degrees(math.atan), takes=_NUMBER, gives=_ANGLE),
    "atan2": _Function(_to_degrees(math.atan2), 2, 2, gives=_ANGLE),
    "pow": _Function(_pow, 2, 2, takes=_NUMBER),
    "sqrt": _Function(lambda value: _pow(value, 0.5), takes=_NUMBER),
    "exp": _Function(lambda value: _pow(math.e, value), takes=_NUMBER),
    "log": _Function(_log, most=2, takes=_NUMBER),
    "progress": _Function(
        lambda value, start, end: _clamp(0.0, _divide(value - start, end - start), 1.0),
        3,
        3,
        gives=_NUMBER,
    ),
}


class _Term(NamedTuple):
    amount: Length
    powers: Powers


def calculate(reader: Reader, percent_of: str) -> tuple[Length, str | None]:
    """Take a maths function, and give its value and the kind of quantity that it is, if any.

    A percentage counts as the kind `percent_of`.
    """
    amount, powers = _operand(reader, percent_of)
    if not powers:
        return amount, "number"
    return amount, next(iter(powers)) if list(powers.values()) == [1] else None


def _operand(reader: Reader, percent_of: str) -> _Term:
    if token := reader.take("number"):
        return _Term(token.value, _NUMBER)
    if token := reader.take("dimension"):
        amount, kind = canonical(token, reader.context)
        return _Term(amount, {kind: 1})
    if token := reader.take("percentage"):
        percent = token.value if percent_of == "percentage" else Relative(token.value)
        return _Term(percent, {percent_of: 1})
    if token := reader.take("() block"):
        return _call(reader.inside(token.content, "calc"), percent_of)
    if name := reader.keyword_in(_CONSTANTS):
        return _Term(_CONSTANTS[name], _NUMBER)
    if name := reader.keyword_in(reader.context.channels):
        return _Term(reader.context.channels[name], _NUMBER)
    if arguments := reader.function(*MATH_FUNCTIONS):
        return _call(arguments, percent_of)
    raise reader.unexpected("a value to calculate with")


def _product(reader: Reader, percent_of: str) -> _Term:
    amount, powers = _operand(reader, percent_of)
    while (times := reader.literal("*")) or reader.literal("/"):
        factor, factor_powers = _operand(reader, percent_of)
        if times:
            amount = multiply(amount, factor)
        elif isinstance(amount, Relative) or isinstance(factor, Relative):
            amount = multiply(amount, apply("/", _divide, 1.0, factor))
        else:
            amount = _divide(amount, factor)
        powers = dict(powers)
        for kind, power in factor_powers.items():
            powers[kind] = powers.get(kind, 0) + (power if times else -power)
            if not powers[kind]:
                del powers[kind]
    return _Term(amount, powers)


def _sum(reader: Reader, percent_of: str) -> _Term:
    amount, powers = _product(reader, percent_of)
    while (plus := reader.literal("+")) or reader.literal("-"):
        term = _product(reader, percent_of)
        if term.powers != powers:
            raise Invalid(f"{reader.name}() adds values of different types")
        amount = add(amount, term.amount if plus else multiply(term.amount, -1.0))
    return _Term(amount, powers)


def _check_spacing(reader: Reader) -> None:
    for neighbours in pairwise(reader.source):
        signed = any(each.type == "literal" and each.value in ("+", "-") for each in neighbours)
        if signed and not any(each.type == "whitespace" for each in neighbours):
            raise Invalid(f"+ and - need a space on each side in {reader.name}()")


def _arguments(reader: Reader, percent_of: str) -> list[_Term]:
    terms: list[_Term | None] = []
    while not terms or reader.literal(","):
        unbounded = reader.name == "clamp" and len(terms) != 1 and reader.keyword("none")
        terms.append(None if unbounded else _sum(reader, percent_of))
    reader.finish()
    powers = next((term.powers for term in terms if term), _NUMBER)
    return [
        term or _Term(math.inf if index else -math.inf, powers) for index, term in enumerate(terms)
    ]


def _call(reader: Reader, percent_of: str) -> _Term:
    name = reader.name
    function = MATH_FUNCTIONS[name]
    evaluate = function.evaluate
    if name == "round" and (strategy := reader.keyword_in(_ROUNDINGS)):
        evaluate = _ROUNDINGS[strategy]
        reader.expect(",")
    if len(reader.tokens) > MOST_TOKENS:
        raise Invalid(f"{name}() is too long")
    _check_spacing(reader)
    terms = _arguments(reader, percent_of)
    powers = terms[0].powers
    fewest = 2 if name == "round" and powers else function.fewest
    if not fewest <= len(terms) <= function.most:
        raise Invalid(f"{name}() has the wrong number of arguments")
    if name.endswith("calc"):
        return terms[0]
    if function.takes == _ANGLE and not powers:
        powers = _ANGLE
        terms = [_Term(multiply(terms[0].amount, 180 / math.pi), powers)]
    if any(term.powers != powers for term in terms) or function.takes not in (None, powers):
        raise Invalid(f"{name}() has an argument of the wrong type")
    amount = apply(name, evaluate, *[term.amount for term in terms])
    return _Term(amount, powers if function.gives is None else function.gives)
