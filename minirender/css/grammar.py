"""Small parsers, and ways to combine them: https://drafts.csswg.org/css-values-4/#value-defs"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from minirender.css.reader import Parser, Reader
from minirender.css.values import Url

T = TypeVar("T")
U = TypeVar("U")

RESERVED_NAMES = frozenset(("initial", "inherit", "unset", "revert", "revert-layer", "default"))


def keyword(names: str) -> Parser[str]:
    """One of these space-separated keywords."""
    return named({name: name for name in names.split()})


def named(values: Mapping[str, T]) -> Parser[T]:
    """A keyword that stands for a value."""

    def parse(reader: Reader) -> T:
        name = reader.keyword_in(values)
        if name is None:
            raise reader.unexpected(_one_of(values))
        return values[name]

    return parse


def _one_of(names: Mapping[str, object]) -> str:
    return " or ".join(names) if len(names) <= 5 else "a keyword that fits there"


def keyword_or(names: str, parser: Parser[T]) -> Parser[T | str]:
    return named_or({name: name for name in names.split()}, parser)


def none_or(parser: Parser[T]) -> Parser[T | None]:
    return named_or({"none": None}, parser)


def named_or(values: Mapping[str, U], parser: Parser[T]) -> Parser[T | U]:
    """A keyword that stands for a value, or else what `parser` reads."""

    def parse(reader: Reader) -> T | U:
        name = reader.keyword_in(values)
        return parser(reader) if name is None else values[name]

    return parse


def either(first: Parser[T], second: Parser[U]) -> Parser[T | U]:
    def parse(reader: Reader) -> T | U:
        value = reader.attempt(first)
        return second(reader) if value is None else value

    return parse


def comma_list(parser: Parser[T]) -> Parser[tuple[T, ...]]:
    """`value#`"""

    def parse(reader: Reader) -> tuple[T, ...]:
        values = [parser(reader)]
        while reader.literal(","):
            values.append(parser(reader))
        return tuple(values)

    return parse


def repeated(parser: Parser[T], most: int | None = None) -> Parser[tuple[T, ...]]:
    """`value+`, or `value{1,most}`. The parser must not give None."""

    def parse(reader: Reader) -> tuple[T, ...]:
        values = [parser(reader)]
        while len(values) != most and (value := reader.attempt(parser)) is not None:
            values.append(value)
        return tuple(values)

    return parse


def pair(parser: Parser[T]) -> Parser[tuple[T, T]]:
    """Two values, or one that stands for both."""

    def parse(reader: Reader) -> tuple[T, T]:
        first = parser(reader)
        second = reader.attempt(parser)
        return first, first if second is None else second

    return parse


def four_sides(parser: Parser[T]) -> Parser[tuple[T, T, T, T]]:
    """Top, right, bottom and left, from one to four values."""
    up_to_four = repeated(parser, 4)
    return lambda reader: _fill_sides(up_to_four(reader))


def _fill_sides(values: Sequence[T]) -> tuple[T, T, T, T]:
    top = values[0]
    right = values[1] if len(values) > 1 else top
    bottom = values[2] if len(values) > 2 else top
    return top, right, bottom, values[3] if len(values) > 3 else right


def any_order(reader: Reader, parsers: Mapping[str, Parser[object]]) -> dict[str, Any]:
    """`a || b || c`: what was found, under its parser's key. Earlier parsers get first choice."""
    found: dict[str, Any] = {}
    while not reader.at_item_end:
        start = reader.index
        for key, parser in parsers.items():
            if key not in found:
                value = reader.attempt(parser)
                if reader.index > start:
                    found[key] = value
                    break
        else:
            break
    if not found:
        raise reader.unexpected()
    return found


def keyword_set(*groups: str, empty: str = "none") -> Parser[frozenset[str]]:
    """At most one keyword of each space-separated group, in any order; or `empty` alone."""
    parsers = {group: keyword(group) for group in groups}

    def parse(reader: Reader) -> frozenset[str]:
        return frozenset(() if reader.keyword(empty) else any_order(reader, parsers).values())

    return parse


def light_dark(parser: Parser[T]) -> Parser[T]:
    """The arguments of `light-dark()`: https://drafts.csswg.org/css-color-5/#light-dark"""

    def parse(reader: Reader) -> T:
        light = parser(reader)
        reader.expect(",")
        dark = parser(reader)
        return dark if reader.context.measure("dark") else light

    return parse


def string(reader: Reader) -> str:
    token = reader.take("string")
    if token is None:
        raise reader.unexpected("a string")
    return str(token.value)


def custom_ident(reader: Reader) -> str:
    """A name of the author's, in its own case."""
    token = reader.peek()
    if token is None or token.type != "ident" or token.lower_value in RESERVED_NAMES:
        raise reader.unexpected("a name")
    reader.index += 1
    return str(token.value)


def url(reader: Reader) -> Url:
    if token := reader.take("url"):
        return Url(token.value, reader.context.base_url)
    if arguments := reader.function("url"):
        return Url(arguments.whole(string), reader.context.base_url)
    raise reader.unexpected("a url()")
