"""Gather what applies to an element or a pseudo-element, and have it resolved."""

from __future__ import annotations

from collections.abc import Callable

from minirender.css.syntax import preprocess
from minirender.lazy import cached_property
from minirender.source.dom import HTML, SVG, DomElement, Page
from minirender.source.loader import Loader
from minirender.style.blocks import Block, Parsed, Syntax, parse_block
from minirender.style.computed import Style
from minirender.style.hints import Hints
from minirender.style.hints.html import html_hints
from minirender.style.matching import Matcher
from minirender.style.resolver import STYLE_ATTRIBUTE_RANK, Resolver
from minirender.style.rule_index import UNSUPPORTED, RuleIndex, Source
from minirender.style.sheets import HINT_RANK, Sheets, page_syntax
from minirender.style.states import is_visited
from minirender.style.table import Values

Animate = Callable[[DomElement, str | None, tuple[Source, ...], Style | None, Style], Style]

_VISITED_COLORS = ["color", "background_color", "outline_color", "text_decoration_color"]
_VISITED_COLORS += [f"border_{side}_color" for side in ("top", "right", "bottom", "left")]


class Styler:
    def __init__(
        self, page: Page, sheets: Sheets, matcher: Matcher, resolver: Resolver, loader: Loader
    ) -> None:
        self.page = page
        self.matcher = matcher
        self.index = RuleIndex(page, sheets, matcher, loader.budget)
        self.styles: dict[DomElement, Style] = {}
        self.animate: Animate | None = None
        self._resolver = resolver
        self._log = loader.log
        self._syntax = page_syntax(page)
        self._style_attributes: dict[tuple[str, str], Source] = {}
        self._hint_sources: dict[tuple[Parsed, ...], Source] = {}

    def style_of(self, element: DomElement) -> Style:
        style = self.styles.get(element)
        if style is None:
            parent = self.style_of(element.parent) if element.parent else None
            style = self.styles[element] = self.compute(element, parent)
        return style

    def compute(self, element: DomElement, parent: Style | None) -> Style:
        sources = self.sources(element)
        style = self._resolver.shared_style(sources, parent)
        if element.tag == "a" and is_visited(element):
            visited = self.sources(element, self._matcher_of_visits)
            colors = _visited_colors(style, self._resolver.shared_style(visited, parent))
            style = self._resolver.with_values(sources, parent, colors)
        return self.animate(element, None, sources, parent, style) if self.animate else style

    @cached_property
    def _matcher_of_visits(self) -> Matcher:
        return Matcher(self.page, self.matcher.states.hovered, sees_visits=True)

    def pseudo_style(
        self, element: DomElement, pseudo: str, parent: Style, defaults: str = ""
    ) -> Style | None:
        """None if no rule is for it. `defaults` are declarations that any author rule overrides."""
        candidates = self.index.candidates(element).get(pseudo)
        sources = candidates.matching(element, self.matcher) if candidates else ()
        if not sources:
            return None
        if defaults:
            sources = self._with_hints(sources, parse_block(defaults, Syntax()).declarations)
        style = self._resolver.shared_style(sources, parent)
        return self.animate(element, pseudo, sources, parent, style) if self.animate else style

    def sources(self, element: DomElement, matcher: Matcher | None = None) -> tuple[Source, ...]:
        """Weakest first."""
        pseudos = self.index.candidates(element)
        sources = (
            pseudos[None].matching(element, matcher or self.matcher) if None in pseudos else ()
        )
        if UNSUPPORTED in pseudos:
            self._warn_of_unsupported_rules(element)
        if hints := self._hints(element):
            sources = self._with_hints(sources, tuple(hints))
        if text := element.attributes.get("style"):
            known = self._style_attributes.get((text, element.namespace))
            sources += (known or self._style_attribute(element, text),)
        return sources

    def _hints(self, element: DomElement) -> Hints:
        if element.namespace == SVG:
            from minirender.style.hints import svg

            return svg.svg_hints(element, self.page)
        if element.namespace != HTML:
            return []
        hints = html_hints(element, self.page)
        if self.page.mode == "quirks":
            from minirender.style.hints import quirks

            return quirks.quirk_hints(element, self.styles) + hints
        return hints

    def _with_hints(
        self, sources: tuple[Source, ...], hints: tuple[Parsed, ...]
    ) -> tuple[Source, ...]:
        source = self._hint_sources.get(hints)
        if source is None:
            source = self._hint_sources[hints] = Source(Block(hints), HINT_RANK, "an attribute")
        place = 0
        while place < len(sources) and sources[place].rank < HINT_RANK:
            place += 1
        return (*sources[:place], source, *sources[place:])

    def _style_attribute(self, element: DomElement, text: str) -> Source:
        # Outside HTML, Chromium allows the quirks: `width: 50` holds, but not `rotate: 45`.
        syntax = self._syntax if element.namespace == HTML else self._syntax._replace(mode="quirks")
        block = parse_block(preprocess(text), syntax)
        label = f"the style attribute of {element.label()}"
        source = Source(block, STYLE_ATTRIBUTE_RANK, label)
        self._style_attributes[text, element.namespace] = source
        return source

    def _warn_of_unsupported_rules(self, element: DomElement) -> None:
        for selector, entry in self.index.candidates(element)[UNSUPPORTED].entries:
            group = entry.unsupported
            if group and (not selector or self.matcher.matches_context(selector, element)):
                self._log.warn(
                    "unsupported",
                    f"@{group.keyword} is not supported: ignored the rules in "
                    f"@{group.keyword} {group.prelude}",
                )


def _visited_colors(style: Style, visited: Style) -> Values:
    """`:visited` changes only colours, and not their alpha.

    https://drafts.csswg.org/selectors-4/#visited-privacy
    """
    colors = {}
    for name in _VISITED_COLORS:
        alpha = getattr(style, name).resolve(style.color).alpha
        colors[name] = getattr(visited, name).resolve(visited.color)._replace(alpha=alpha)
    return colors
