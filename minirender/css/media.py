"""Media queries: https://drafts.csswg.org/mediaqueries-4/"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from minirender.css import numeric
from minirender.css.conditions import Truth, condition, negate
from minirender.css.reader import Context, Invalid, Parser, Reader, Token
from minirender.css.syntax import LONGEST_CACHED_TEXT, split_commas

_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">": operator.gt,
    ">=": operator.ge,
}
_FIXED_FEATURES = {
    "hover": "hover",
    "any-hover": "hover",
    "pointer": "fine",
    "any-pointer": "fine",
    "color-gamut": "srgb",
    "display-mode": "browser",
    "dynamic-range": "standard",
    "forced-colors": "none",
    "overflow-block": "scroll",
    "overflow-inline": "scroll",
    "prefers-contrast": "no-preference",
    "prefers-reduced-motion": "no-preference",
    "prefers-reduced-transparency": "no-preference",
    "scripting": "none",
    "update": "fast",
}
_FIXED_NUMBERS = {"color": 8, "color-index": 0, "monochrome": 0, "grid": 0, "transform-3d": 1}
_INITIAL_FONT = {"em": 16.0, "ex": 7.34375, "ch": 8.0, "cap": 10.5, "lh": 18.0}


class Device(NamedTuple):
    """The screen that a page is drawn for."""

    width: float
    height: float
    scale: float = 1.0
    color_scheme: str = "light"

    def matches(self, queries: str) -> bool:
        """Whether any query of a comma-separated list holds. An empty list does."""
        if not queries.strip():
            return True
        return (_matches if len(queries) > LONGEST_CACHED_TEXT else _cached_matches)(self, queries)

    def measure(self, unit: str) -> float:
        if unit in ("vw", "vh"):
            return (self.width if unit == "vw" else self.height) / 100
        return _INITIAL_FONT.get(unit.removeprefix("r"), 0.0)


def _matches(device: Device, queries: str) -> bool:
    context = Context(device.measure)
    for query in split_commas(queries):
        try:
            if Reader.of_text(query, context).whole(_Screen(device).query):
                return True
        except Invalid:
            continue
    return False


_cached_matches = lru_cache(maxsize=512)(_matches)


class _Screen(NamedTuple):
    device: Device

    def query(self, reader: Reader) -> Truth:
        modifier = reader.keyword("not", "only")
        medium = reader.take("ident")
        if medium is None:
            reader.index = 0
            return condition(reader, self._feature)
        if medium.lower_value in ("not", "only", "and", "or", "layer"):
            raise Invalid("a reserved word is not a media type")
        rest = condition(reader, self._feature, ("and",)) if reader.keyword("and") else True
        truth = medium.lower_value in ("all", "screen") and rest
        return negate(truth) if modifier == "not" else truth

    def _feature(self, token: Token, reader: Reader) -> Truth:
        if token.type == "function":
            return None
        try:
            return reader.whole(self._test)
        except Invalid:
            return None

    def _test(self, reader: Reader) -> bool:
        names = [token.lower_value for token in reader.tokens if token.type == "ident"]
        if not names:
            raise Invalid("no feature is named")
        if keyword := self._keyword(names[0]):
            reader.keyword(names[0])
            if not reader.literal(":"):
                return keyword not in ("none", "no-preference")
            return reader.take("ident") is not None and names[1] == keyword
        name = names[0].removeprefix("-webkit-")
        bound = {"min-": ">=", "max-": "<="}.get(name[:4])
        actual, value = self._quantity(name[4:] if bound else name, names[0])
        if reader.keyword(names[0]):
            if reader.literal(":"):
                return _COMPARISONS[bound or "="](actual, value(reader))
            if bound:
                raise Invalid("a bound needs a value")
            return actual != 0 if reader.at_end else _comparison(reader)(actual, value(reader))
        limit = value(reader)
        holds = _comparison(reader)(limit, actual)
        reader.expect(name)
        return holds if reader.at_end else _comparison(reader)(actual, value(reader)) and holds

    def _keyword(self, name: str) -> str | None:
        if name == "orientation":
            return "landscape" if self.device.width > self.device.height else "portrait"
        if name == "prefers-color-scheme":
            return self.device.color_scheme
        return _FIXED_FEATURES.get(name)

    def _quantity(self, name: str, as_written: str) -> tuple[float, Parser[float]]:
        """A feature's value here, and the parser of what it is compared with."""
        width, height, scale, _ = self.device
        match name.removeprefix("device-"):
            case "width":
                return width, numeric.length
            case "height":
                return height, numeric.length
            case "aspect-ratio" if height:
                return width / height, _ratio
            case "resolution":
                return scale, numeric.resolution
            case "pixel-ratio" if as_written.startswith("-webkit-"):
                return scale, numeric.number
        if name not in _FIXED_NUMBERS:
            raise Invalid(f"{name} is not a media feature")
        return _FIXED_NUMBERS[name], numeric.number


def _comparison(reader: Reader) -> Callable[[float, float], bool]:
    sign = "<" if reader.literal("<") else ">" if reader.literal(">") else ""
    if reader.literal("="):
        sign += "="
    if not sign:
        raise reader.unexpected("a comparison")
    return _COMPARISONS[sign]


def _ratio(reader: Reader) -> float:
    width = numeric.number(reader)
    height = numeric.number(reader) if reader.literal("/") else 1.0
    return width / height if height else float("inf")
