"""Custom properties in motion. One that `@property` gives a type interpolates as that type.

https://drafts.css-houdini.org/css-properties-values-api-1/#animation-behavior-of-custom-properties
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from minirender.css import numeric
from minirender.css.color import color
from minirender.css.grammar import comma_list, repeated
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.serialize import color_text, length_text, number_text
from minirender.css.values import Color
from minirender.style.animation.mixing import Value
from minirender.style.computed import Style
from minirender.style.registered import Registration

_TYPES: Mapping[str, tuple[Parser[Value], Callable[[Value], str]]] = {
    "<angle>": (numeric.angle, lambda degrees: number_text(degrees) + "deg"),
    "<color>": (color, lambda value: color_text(value) if type(value) is Color else "currentcolor"),
    "<integer>": (numeric.integer, str),
    "<length>": (numeric.length, length_text),
    "<length-percentage>": (numeric.length_percentage, length_text),
    "<number>": (numeric.number, number_text),
    "<percentage>": (numeric.percentage, lambda percent: number_text(percent) + "%"),
    "<time>": (numeric.time, lambda seconds: number_text(seconds) + "s"),
}


class Typed(NamedTuple):
    """A custom property's value, in a form that can be mixed part by part."""

    kind: str
    separator: str
    items: tuple[Value, ...]

    def __str__(self) -> str:
        return self.separator.join(map(_TYPES[self.kind][1], self.items))


def value_of(style: Style, attribute: str, registered: Mapping[str, Registration]) -> Value:
    """The value of a longhand, or of a custom property: `Typed` if it can be, else its text."""
    if not attribute.startswith("--"):
        return getattr(style, attribute)
    text = style.custom.get(attribute)
    if text is None or attribute not in registered:
        return "initial" if text is None else text
    for component in registered[attribute].syntax.replace(" ", "").split("|"):
        kind = component.rstrip("+#")
        if kind in _TYPES:
            items, separator = (comma_list, ", ") if component[-1] == "#" else (repeated, " ")
            try:
                return Typed(kind, separator, Reader.of_text(text).whole(items(_TYPES[kind][0])))
            except Invalid:
                continue
    return text
