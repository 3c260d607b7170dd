"""The property table. Its entries are in `properties/`, in a file for each CSS module.

    class TransformProperties:
        transform_box: str = longhand(keyword("view-box fill-box"), "view-box")

Longhands are known by their attribute of `Style` everywhere but in `PROPERTIES`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar, cast

from minirender.css.grammar import any_order, four_sides, keyword, pair
from minirender.css.reader import Parser, Reader

T = TypeVar("T")

Values = Mapping[str, Any]
"""Values by the attribute of their longhand."""


class Longhand:
    __slots__ = ("attribute", "inherited", "initial", "name", "parse")

    def __init__(self, parse: Parser[Any], initial: Any, inherited: bool, name: str) -> None:
        self.parse = parse
        self.initial = initial
        self.inherited = inherited
        self.name = name

    def __set_name__(self, owner: type, attribute: str) -> None:
        """Enter the table, and leave the initial value as the class's attribute."""
        self.register(attribute)
        setattr(owner, attribute, self.initial)

    def register(self, attribute: str) -> None:
        self.attribute = attribute
        self.name = self.name or attribute.replace("_", "-")
        LONGHANDS[attribute] = PROPERTIES[self.name] = self

    @property
    def longhands(self) -> tuple[str, ...]:
        return (self.attribute,)

    def expand(self, reader: Reader) -> Values:
        return {self.attribute: self.parse(reader)}


class Shorthand:
    __slots__ = ("longhands", "name", "parse")

    def __init__(self, name: str, longhands: Sequence[str], parse: Parser[Values]) -> None:
        self.name = name
        self.longhands = tuple(longhands)
        self.parse = parse

    def expand(self, reader: Reader) -> Values:
        """What the parser leaves out goes back to its initial value."""
        found = self.parse(reader)
        return {
            attribute: found[attribute] if attribute in found else LONGHANDS[attribute].initial
            for attribute in self.longhands
        }


LONGHANDS: dict[str, Longhand] = {}
"""By attribute."""
PROPERTIES: dict[str, Longhand | Shorthand] = {}
"""By CSS name, aliases included."""


def longhand(parse: Parser[T], initial: object, *, inherited: bool = False, name: str = "") -> T:
    """Declare a property in a class body. `initial` is a computed value."""
    return cast(T, Longhand(parse, initial, inherited, name))


def inherited_keyword(names: str) -> str:
    """Declare an inherited property that takes one of these keywords. The first is initial."""
    return longhand(keyword(names), names.split()[0], inherited=True)


def shorthand(name: str, longhands: str) -> Callable[[Parser[Values]], Parser[Values]]:
    """Declare the decorated parser as a shorthand for these space-separated attributes."""

    def register(parse: Parser[Values]) -> Parser[Values]:
        PROPERTIES[name] = Shorthand(name, longhands.split(), parse)
        return parse

    return register


def parsers_of(longhands: str) -> dict[str, Parser[Any]]:
    return {attribute: LONGHANDS[attribute].parse for attribute in longhands.split()}


def any_order_shorthand(name: str, longhands: str) -> None:
    """Declare a shorthand whose grammar is `a || b || c`."""
    parsers = parsers_of(longhands)
    shorthand(name, longhands)(lambda reader: any_order(reader, parsers))


def sides_shorthand(name: str, longhands: str) -> None:
    """Declare a shorthand for two or four like longhands, such as `gap` or `margin`."""
    attributes = longhands.split()
    one = LONGHANDS[attributes[0]].parse
    every: Parser[Sequence[Any]] = pair(one) if len(attributes) == 2 else four_sides(one)
    shorthand(name, longhands)(lambda reader: dict(zip(attributes, every(reader), strict=True)))


def alias(old_name: str, name: str) -> None:
    PROPERTIES[old_name] = PROPERTIES[name]


def webkit_aliases(names: str) -> None:
    for name in names.split():
        alias("-webkit-" + name, name)
