"""Custom properties: https://drafts.csswg.org/css-variables-1/"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from minirender.css.syntax import LONGEST_CACHED_TEXT, SPACE, join_tokens
from minirender.css.template import Template
from minirender.limits import Budget
from minirender.style.blocks import wide_keyword
from minirender.style.declarations import Wide

if TYPE_CHECKING:
    from minirender.style.registered import Registration

LONGEST_VALUE = 1 << 20
"""https://drafts.csswg.org/css-variables-1/#long-variables"""
LONGEST_CHAIN = 128

_ENVIRONMENT = {f"safe-area-inset-{side}": "0px" for side in ("top", "right", "bottom", "left")}

Declared = Mapping[str, str | Template | Wide]


class Registry:
    """What all the variables of one page share."""

    def __init__(self, registrations: Mapping[str, Registration], budget: Budget) -> None:
        self.registrations = registrations
        self.uninherited = {name for name, each in registrations.items() if not each.inherits}
        self.budget = budget
        self._expanded = 0

    def count_expansion(self, length: int) -> None:
        self._expanded += length
        self.budget.check_bytes(self._expanded, "the text that var() expands to")
        self.budget.check_time()


class Variables(Mapping[str, str]):
    """An element's custom properties. It holds only its own, so a deep page copies nothing."""

    __slots__ = ("_declared", "_inherited", "_open", "_own", "_parent", "_registry", "_spoiled")

    def __init__(
        self, registry: Registry, parent: Variables | None = None, declared: Declared | None = None
    ) -> None:
        self._registry = registry
        self._parent = parent
        self._inherited: Variables | None = None
        self._own: dict[str, str | None] = {}
        self._declared = declared or {}
        self._open: list[str] = []
        self._spoiled: dict[str, str] = {}
        """The variables in a cycle, each with the first of that cycle."""
        for name, value in self._declared.items():
            if isinstance(value, str) and name not in registry.registrations:
                self._own[name] = value
            elif name not in self._own:
                self._resolve(name)

    def for_child(self, declared: Declared | None = None) -> Variables:
        if declared:
            return Variables(self._registry, self, declared)
        if self._inherited is None:
            if self._registry.uninherited.isdisjoint(self._own):
                return self
            self._inherited = Variables(self._registry, self)
        return self._inherited

    def value_of(self, name: str) -> str | None:
        """None is the guaranteed-invalid value."""
        holder: Variables | None = self
        while holder is not None:
            if name in holder._own:
                return holder._own[name]
            holder = None if name in self._registry.uninherited else holder._parent
        return self._initial(name)

    def substitute(self, template: Template) -> str | None:
        pieces: list[str] = []
        valid = True
        for part in template:
            if isinstance(part, str):
                pieces.append(part)
                continue
            if self._open and part.name in self._spoiled:
                self._spoil_from(self._spoiled[part.name])
            if part.name in self._declared and part.name not in self._own:
                value = self._resolve(part.name)
            else:
                value = self.value_of(part.name)
            if value is None and part.fallback is not None:
                value = self.substitute(part.fallback)
            # Go on after a failure, since a later reference may close a cycle.
            valid = valid and value is not None
            pieces.append(value or "")
        length = sum(map(len, pieces))
        if not valid or length > LONGEST_VALUE:
            return None
        if len(pieces) == 1:
            return pieces[0]
        if length > LONGEST_CACHED_TEXT:
            self._registry.count_expansion(length)
        return join_tokens(pieces).strip(SPACE)

    def first_undefined(self, template: Template) -> str | None:
        """The name of the variable for want of which a template cannot be substituted."""
        for part in template:
            if isinstance(part, str) or self.value_of(part.name) is not None:
                continue
            if name := part.name if part.fallback is None else self.first_undefined(part.fallback):
                return name
        return None

    def fix_font_units(self, font_size: float) -> None:
        """A registered length is inherited in px, not as `2em`."""
        for name in self._registry.registrations.keys() & self._own.keys():
            if text := self._own[name]:
                self._own[name] = self._registry.registrations[name].absolute(text, font_size)

    def _resolve(self, name: str) -> str | None:
        """https://drafts.csswg.org/css-variables-1/#cycles"""
        if name in self._open or len(self._open) > LONGEST_CHAIN:
            self._spoil_from(name)
            return None
        declared = self._declared[name]
        value: str | Wide | None
        if isinstance(declared, tuple):
            self._open.append(name)
            value = self.substitute(declared)
            self._open.pop()
            if name in self._spoiled:
                value = None
            value = value and (wide_keyword(value) or value)
        else:
            value = declared
        registration = self._registry.registrations.get(name)
        if registration and not isinstance(value, Wide) and not registration.accepts(value):
            value = Wide.UNSET
        self._own[name] = text = self._defaulted(name, value) if isinstance(value, Wide) else value
        return text

    def _spoil_from(self, first: str) -> None:
        if first in self._open:
            self._spoiled |= dict.fromkeys(self._open[self._open.index(first) :], first)

    def _defaulted(self, name: str, keyword: Wide) -> str | None:
        inherits = keyword is Wide.INHERIT or name not in self._registry.uninherited
        if inherits and keyword is not Wide.INITIAL and self._parent is not None:
            return self._parent.value_of(name)
        return self._initial(name)

    def _initial(self, name: str) -> str | None:
        registration = self._registry.registrations.get(name)
        return registration.initial if registration else _ENVIRONMENT.get(name)

    def __getitem__(self, name: str) -> str:
        value = self.value_of(name)
        if value is None:
            raise KeyError(name)
        return value

    def __iter__(self) -> Iterator[str]:
        names = dict.fromkeys(self._registry.registrations)
        holder: Variables | None = self
        while holder is not None:
            names.update(dict.fromkeys(holder._own))
            holder = holder._parent
        return iter([name for name in names if name in self])

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return True
