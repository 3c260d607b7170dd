"""The attributes that are not properties: lengths, units, links and conditions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from minirender.css.units import ABSOLUTE_UNITS
from minirender.css.values import Length, Relative
from minirender.geometry import Matrix, Rect
from minirender.source.dom import HTML, MATHML, DomElement
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.context import Scope
from minirender.svg.numbers import LARGEST, NUMBER

LANGUAGE = "en"
"""The reader's language for `systemLanguage`: fixed, so that a page draws the same anywhere."""
UNIT_SQUARE = Rect(0.0, 0.0, 1.0, 1.0)

_LENGTH = re.compile(rf"\s*({NUMBER})([a-zA-Z]*|%)\s*")
_SEPARATOR = re.compile(r"\s*,\s*|\s+")


class Attributes(NamedTuple):
    """An element's attributes, with what it takes to read lengths from them."""

    values: Mapping[str, str]
    style: Style
    scope: Scope

    @staticmethod
    def of(node: Styled, scope: Scope) -> Attributes:
        return Attributes(node.element.attributes, node.style, scope)

    def length(self, name: str) -> Length | None:
        text = self.values.get(name)
        return None if text is None else self._parse(text)

    def lengths(self, name: str) -> list[Length]:
        """Empty if there is an error anywhere."""
        words = _SEPARATOR.split(self.values[name].strip()) if name in self.values else []
        lengths = [length for word in words if (length := self._parse(word)) is not None]
        return lengths if len(lengths) == len(words) else []

    def across(self, name: str, default: Length = 0.0) -> float:
        return self.scope.across(self._or(name, default))

    def down(self, name: str, default: Length = 0.0) -> float:
        return self.scope.down(self._or(name, default))

    def diagonal(self, name: str, default: Length = 0.0) -> float:
        return self.scope.diagonal(self._or(name, default))

    def rect(self, start: Length = 0.0, size: Length = 0.0) -> Rect:
        """`x`, `y`, `width` and `height`, with their defaults."""
        x, y = self.across("x", start), self.down("y", start)
        return Rect(x, y, self.across("width", size), self.down("height", size))

    def uses_bbox(self, name: str, default: bool) -> bool:
        """Whether an attribute such as `maskUnits` says `objectBoundingBox`."""
        units = self.values.get(name)
        return units == "objectBoundingBox" or (default and units != "userSpaceOnUse")

    def as_fractions(self) -> Attributes:
        """For bounding box units, in which 100% is 1."""
        return self._replace(scope=self.scope._replace(viewport=UNIT_SQUARE))

    def region(self, units: str, bbox: Rect, start: Length = 0.0, size: Length = 0.0) -> Rect:
        """The `rect` of a pattern, mask or filter, in its user's space."""
        if not self.uses_bbox(units, default=True):
            return self.rect(start, size)
        fractions = self.as_fractions().rect(start, size)
        return Rect(
            bbox.x + fractions.x * bbox.width,
            bbox.y + fractions.y * bbox.height,
            fractions.width * bbox.width,
            fractions.height * bbox.height,
        )

    def _or(self, name: str, default: Length) -> Length:
        length = self.length(name)
        return default if length is None else length

    def _parse(self, text: str) -> Length | None:
        match = _LENGTH.fullmatch(text)
        if match is None or abs(value := float(match[1])) > LARGEST:
            return None
        unit = match[2].lower()
        if unit in ("", "px"):
            return value
        if unit == "%":
            return Relative(value)
        if unit in ("ex", "ch"):
            units = self.scope.resolver.host.fonts.units(self.style)
            return value * (units.ex if unit == "ex" else units.ch)
        if unit in ("em", "rem"):
            return (
                value
                * (self.style if unit == "em" else self.scope.resolver.host.root.style).font_size
            )
        size, kind = ABSOLUTE_UNITS.get(unit, (0.0, ""))
        return value * size if kind == "length" else None


def bbox_units(bbox: Rect) -> Matrix:
    """https://svgwg.org/svg2-draft/coords.html#ObjectBoundingBoxUnits"""
    return Matrix(bbox.width, 0.0, 0.0, bbox.height, bbox.x, bbox.y)


def href(element: DomElement) -> str | None:
    return element.attributes.get("href", element.attributes.get("xlink:href"))


def passes_conditions(element: DomElement) -> bool:
    """https://svgwg.org/svg2-draft/struct.html#ConditionalProcessing"""
    extensions = element.attributes.get("requiredExtensions")
    if extensions is not None and not set(extensions.split() or [""]) <= {HTML, MATHML}:
        return False
    languages = element.attributes.get("systemLanguage")
    return languages is None or LANGUAGE in [
        language.strip().lower().partition("-")[0] for language in languages.split(",")
    ]
