"""How the cascade settled one property of one element."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from minirender.style.blocks import Parsed
from minirender.style.computed import Style
from minirender.style.declarations import longhands_of
from minirender.style.properties.logical import physical_attributes
from minirender.style.resolver import STYLE_ATTRIBUTE_RANK, Resolver, by_importance
from minirender.style.rule_index import Source
from minirender.style.sheets import HINT_RANK, USER_AGENT_RANK
from minirender.style.variables import Variables

Origin = Literal["user agent", "attribute", "rule", "style attribute"]

_ORIGINS: dict[int, Origin] = {
    USER_AGENT_RANK: "user agent",
    HINT_RANK: "attribute",
    STYLE_ATTRIBUTE_RANK: "style attribute",
}


class TracedDeclaration(NamedTuple):
    name: str
    """As written, so it may be a shorthand, an alias, or an attribute like `patternTransform`."""
    value: str
    important: bool
    origin: Origin
    selector: str | None
    """Of a rule."""
    won: bool
    dropped: str | None
    """Why it is invalid. If it won all the same, it was invalid only after `var()` was replaced."""


def trace(
    sources: Sequence[Source], name: str, style: Style, resolver: Resolver
) -> list[TracedDeclaration]:
    physical = physical_attributes(style.writing_mode, style.direction)
    wanted = {physical.get(key, key) for key in longhands_of(name) or (name,)}
    weakest_first = _declarations(sources, important=False)
    weakest_first += _declarations(by_importance(sources), important=True)
    traced: list[TracedDeclaration] = []
    settled = False
    for source, parsed in reversed(weakest_first):
        if wanted.isdisjoint(physical.get(key, key) for key in parsed.longhands):
            continue
        problem = parsed.problem
        won = not settled and problem is None
        settled = settled or won
        if parsed.template and isinstance(style.custom, Variables):
            problem = resolver.substituted(parsed, style.custom).problem
        origin = _ORIGINS.get(source.rank, "rule")
        selector = source.label if origin in ("rule", "user agent") else None
        reason = problem.reason if problem else None
        traced.append(TracedDeclaration(*parsed.declaration, origin, selector, won, reason))
    return traced


def _declarations(sources: Sequence[Source], *, important: bool) -> list[tuple[Source, Parsed]]:
    return [
        (source, parsed)
        for source in sources
        for parsed in source.block.declarations
        if parsed.declaration.important == important
    ]
