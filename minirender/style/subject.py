"""What the cascade shows of an element to those who animate it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from minirender.css.rules import Declaration
from minirender.source.dom import DomElement
from minirender.style.blocks import Block, Parsed, Syntax, parse
from minirender.style.computed import Style
from minirender.style.properties.logical import physical_attributes
from minirender.style.resolver import ANIMATION_RANK, Resolver
from minirender.style.rule_index import Source
from minirender.style.table import Values

if TYPE_CHECKING:
    from minirender.style.registered import Registration


@dataclass(slots=True)
class Subject:
    element: DomElement
    pseudo: str | None
    style: Style
    """With `:hover`, before any animation."""
    parent: Style | None
    unhovered: Style | None
    """Without `:hover` or any animation, on it or on its ancestors. None if nothing is hovered."""
    registered: Mapping[str, Registration]
    sources: tuple[Source, ...]
    resolver: Resolver

    @property
    def important(self) -> frozenset[str]:
        """The attributes of the longhands, and the custom properties, that `!important` sets."""
        found = [each for source in self.sources for each in source.block.declarations]
        return frozenset(self._names([each for each in found if each.declaration.important]))

    def with_declarations(
        self, declarations: Sequence[Declaration], base_url: str, mode: str = "standard"
    ) -> tuple[Style, tuple[str, ...]]:
        """The style with these laid on top, and the attributes of the longhands that they set."""
        parsed = [parse(each, Syntax(base_url, mode)) for each in declarations]
        source = Source(Block(parsed), ANIMATION_RANK, "@keyframes")
        return self.resolver.style((*self.sources, source), self.parent), self._names(parsed)

    def with_values(self, values: Values) -> Style:
        """The style with computed values on top, by attribute. A `--name` takes text."""
        return self.resolver.with_values(self.sources, self.parent, values)

    def _names(self, declarations: list[Parsed]) -> tuple[str, ...]:
        physical = physical_attributes(self.style.writing_mode, self.style.direction)
        keys = [key for each in declarations if not each.problem for key in each.longhands]
        return tuple(dict.fromkeys(physical.get(key, key) for key in keys))
