"""From one declaration to the specified values of its longhands.

The result holds for every element. Most values are computed already. One that depends on the
element, such as `2em`, is `Deferred`: it is parsed again once the size of an em is known.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any

from minirender.css.reader import Context, Invalid, Reader, Token, Unsupported, describe
from minirender.style import computed  # noqa: F401  (importing it fills the table)
from minirender.style.properties.logical import LOGICAL
from minirender.style.properties.others import (
    OF_OTHER_BROWSERS,
    UNSUPPORTED,
    UNSUPPORTED_FUNCTIONS,
    UNSUPPORTED_VALUES,
    has_no_effect,
)
from minirender.style.table import LONGHANDS, PROPERTIES, Longhand, Shorthand, Values

MOST_REMEMBERED = 32

_QUIRKY = """
    background-color background-position border-spacing bottom clip color font-size height left
    letter-spacing max-height max-width min-height min-width right text-indent top vertical-align
    width word-spacing margin padding border-width border-color
"""
_QUIRKY_NAMES = frozenset(_QUIRKY.split()) | {
    name.format(side)
    for name in ("margin-{}", "padding-{}", "border-{}-width", "border-{}-color")
    for side in ("top", "right", "bottom", "left")
}
"""https://quirks.spec.whatwg.org/#css"""


class Wide(Enum):
    """https://drafts.csswg.org/css-cascade-5/#defaulting-keywords"""

    INITIAL = "initial"
    INHERIT = "inherit"
    UNSET = "unset"
    REVERT = "revert"
    REVERT_LAYER = "revert-layer"


_WIDE = {each.value: each for each in Wide}


class _Reparser:
    """Parses a declaration for given sizes of the units that it uses, and remembers the results."""

    __slots__ = ("_context", "_entry", "_results", "_tokens", "_units")

    def __init__(
        self,
        entry: Longhand | Shorthand,
        tokens: Sequence[Token],
        context: Context,
        units: set[str],
    ) -> None:
        self._entry = entry
        self._tokens = tokens
        self._context = context
        self._units = tuple(units)
        self._results: dict[tuple[float, ...], Values] = {}

    def values(self, measure: Callable[[str], float]) -> Values:
        sizes = tuple([measure(unit) for unit in self._units])
        values = self._results.get(sizes)
        if values is None:
            # A value may keep its context, so that must not refer to an element or a page.
            known = dict(zip(self._units, sizes, strict=True))
            context = self._context._replace(measure=lambda unit: known.get(unit, 0.0))
            values = Reader(self._tokens, context).whole(self._entry.expand)
            if len(self._results) >= MOST_REMEMBERED:
                self._results.clear()
            self._results[sizes] = values
        return values


class Deferred:
    """A longhand's value that depends on the font, the viewport or the colour scheme."""

    __slots__ = ("_attribute", "_reparser")

    def __init__(self, reparser: _Reparser, attribute: str) -> None:
        self._reparser = reparser
        self._attribute = attribute

    def compute(self, measure: Callable[[str], float]) -> Any:
        try:
            return self._reparser.values(measure)[self._attribute]
        except Invalid:
            return LONGHANDS[self._attribute].initial


def _only_wide_keywords(reader: Reader) -> Values:
    raise reader.unexpected("initial, inherit, unset or revert")


PROPERTIES["all"] = Shorthand(
    "all",
    [each for each in LONGHANDS if each not in LOGICAL | {"direction", "unicode_bidi"}],
    _only_wide_keywords,
)


def longhands_of(name: str) -> tuple[str, ...]:
    """The attributes that a property sets: none, if it is not in the table."""
    entry = PROPERTIES.get(name)
    return () if entry is None else entry.longhands


def parse_declaration(
    name: str, tokens: Sequence[Token], base_url: str = "", mode: str = "standard"
) -> Values:
    """Give each longhand a computed value, a `Deferred` or a `Wide`; or raise `Invalid`.

    `name` is in lower case. `mode` is "standard", "quirks", or "svg" for an attribute.
    """
    units: set[str] = set()

    def note_use(unit: str) -> float:
        units.add(unit)
        return 0.0 if unit == "dark" else 16.0

    if mode == "quirks" and name not in _QUIRKY_NAMES:
        mode = "standard"
    context = Context(note_use, base_url, mode)
    reader = Reader(tokens, context)
    entry = PROPERTIES.get(name)
    if entry is None:
        _check_ignorable(name, reader)
        return {}
    if len(reader.tokens) == 1 and (wide := reader.keyword_in(_WIDE)):
        # On an element `content` computes to `normal`, so that is all a pseudo-element can inherit.
        wide = "initial" if (name, wide) == ("content", "inherit") else wide
        return dict.fromkeys(entry.longhands, _WIDE[wide])
    try:
        values = reader.whole(entry.expand)
    except Invalid:
        _check_supported(name, reader.tokens)
        raise
    if not units:
        return values
    reparser = _Reparser(entry, reader.tokens, context, units)
    return {
        attribute: value if type(value) is str else Deferred(reparser, attribute)
        for attribute, value in values.items()
    }


def _word(token: Token) -> str:
    """A keyword, a function's name or a number with its unit, in lower case."""
    if token.type == "function":
        return str(token.lower_name)
    if token.type == "ident":
        return str(token.lower_value)
    return describe(token).lower()


def _check_ignorable(name: str, reader: Reader) -> None:
    plain_name = name.removeprefix("-webkit-")
    if plain_name in UNSUPPORTED:
        idle = {*UNSUPPORTED[plain_name].split(), *_WIDE}
        if not idle.issuperset(map(_word, reader.tokens)):
            raise Unsupported(f"{name} is not supported")
    elif not has_no_effect(plain_name):
        raise Invalid(f"{name} is not a known property")


def _check_supported(name: str, tokens: Sequence[Token]) -> None:
    """Tell what is beyond minirender from what is wrong."""
    keywords = UNSUPPORTED_VALUES.get(name, "").split()
    for token in tokens:
        if _word(token) in (UNSUPPORTED_FUNCTIONS if token.type == "function" else keywords):
            raise Unsupported(f"{describe(token)} is not supported")


def is_harmless(name: str, tokens: Sequence[Token]) -> bool:
    """Whether a dropped declaration needs no warning, mostly as it is meant for another browser."""
    if name not in PROPERTIES and name.startswith(("-", "_", "*", "mso-")):
        return name.removeprefix("-webkit-") not in UNSUPPORTED
    if (name, "".join(map(_word, tokens[:2]))) == ("stop-opacity", "1."):
        return True  # Graphviz writes it, and 1 is the initial value.
    if name == "height" and len(tokens) == 1 and _word(tokens[0]).startswith("-0."):
        return _word(tokens[0]).endswith("em")  # KaTeX gives it to boxes that need no height.
    return name in OF_OTHER_BROWSERS or any(map(_is_for_another_browser, tokens))


def _is_for_another_browser(token: Token) -> bool:
    if token.type == "function":
        return _word(token).startswith(("-", "alpha", "expression"))
    if token.type == "ident" and _word(token).startswith(("-", "progid")):
        return True
    # Only Internet Explorer ignores a trailing \9 or \0, which stand for these characters.
    ending = getattr(token, "unit", None) or getattr(token, "value", None)
    return isinstance(ending, str) and ending.endswith(("\t", "\ufffd"))
