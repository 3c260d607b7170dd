"""Selectors as data: https://drafts.csswg.org/selectors-4/"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

ANY_NAME = "*"
ROOT_NAME = ":root"


class Attribute(NamedTuple):
    name: str
    operator: str = ""
    value: str = ""
    flag: str = ""
    namespace: str | None = ""
    """Empty for none, None for any."""


class State(NamedTuple):
    """A pseudo-class that only looks at the element, such as `:checked` or `:lang(en)`."""

    name: str
    argument: str = ""


@dataclass(slots=True, eq=False)
class Nth:
    step: int
    offset: int
    from_end: bool = False
    of_type: bool = False
    among: tuple[Selector, ...] | None = None


@dataclass(slots=True, eq=False)
class AnyOf:
    """`:is()`, `:where()`, `&`, and when negated `:not()`."""

    selectors: tuple[Selector, ...]
    negated: bool = False
    is_shallow: bool = False
    """Whether its selectors hold no lists and look at no other element, so are quick to test."""


@dataclass(slots=True, eq=False)
class Has:
    selectors: tuple[Selector, ...]
    """These are linked from left to right, starting at the anchor."""


Test = Attribute | State | Nth | AnyOf | Has


@dataclass(slots=True, eq=False)
class Selector:
    """A compound selector, linked by its combinator to the rest of the selector on its left."""

    tag: str | None = None
    namespace: str | None = None
    ids: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()
    tests: tuple[Test, ...] = ()
    pseudo_element: str | None = None
    combinator: str = ""
    rest: Selector | None = None
    specificity: int = 0
    """Of this compound and all the rest."""
    depth: int = 1
    key: str = ANY_NAME
    """A lower-case name that a matching element has: `#id`, `.class`, `tag` or `[attribute`."""
    ancestor_key: str = ANY_NAME
    """One that some ancestor of it has."""
