"""What the cascade shows of an element to those who animate it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from minirender.css.rules import Declaration
from minirender.source.dom import DomElement
from minirender.style.blocks import Block, Parsed, Syntax, parse
from minirender.style.computed import Style
from minirender.style.resolver import ANIMATION_RANK, Resolver
from minirender.style.rule_index import Source
from minirender.style.table import LONGHANDS, Values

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
        """The CSS names of the longhands and custom properties that `!important` sets."""
        found = [each for source in self.sources for each in source.block.declarations]
        return frozenset(self._names([each for each in found if each.declaration.important]))

    def with_declarations(
        self, declarations: Sequence[Declaration], base_url: str
    ) -> tuple[Style, tuple[str, ...]]:
        """The style with these laid on top, and the CSS names of the longhands that they set."""
        parsed = [parse(each, Syntax(base_url)) for each in declarations]
        return self._style_with(parsed), self._names(parsed)

    def with_values(self, values: Values) -> Style:
        """The style with computed values on top, by attribute. A `--name` takes text."""
        custom = {name: text for name, text in values.items() if name.startswith("--")}
        others = {name: value for name, value in values.items() if name not in custom}
        parsed = [Parsed(Declaration("", ""), others)]
        parsed += [Parsed(Declaration(name, text), {name: text}) for name, text in custom.items()]
        return self._style_with(parsed, over_important=True)

    def _style_with(self, parsed: list[Parsed], *, over_important: bool = False) -> Style:
        if over_important:
            for each in parsed:
                each.declaration = each.declaration._replace(important=True)
        source = Source(Block(parsed), ANIMATION_RANK, "@keyframes")
        return self.resolver.style((*self.sources, source), self.parent)

    def _names(self, declarations: list[Parsed]) -> tuple[str, ...]:
        keys = [self.style.physical(key) for each in declarations for key in each.longhands]
        return tuple(dict.fromkeys(LONGHANDS[key].name if key in LONGHANDS else key for key in keys))
