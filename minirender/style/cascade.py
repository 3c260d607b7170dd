"""Give every element its computed style."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from minirender.css.media import Device
from minirender.css.values import FontUnits
from minirender.errors import QueryError
from minirender.source.dom import SVG, DomElement, Page
from minirender.source.loader import Loader
from minirender.style.compute import Environment
from minirender.style.computed import Style
from minirender.style.generated.builder import TreeBuilder
from minirender.style.matching import Matcher, select
from minirender.style.resolver import Resolver
from minirender.style.rule_index import Source
from minirender.style.sheets import Sheets
from minirender.style.styler import Styler
from minirender.style.tree import Styled
from minirender.style.variables import Registry

if TYPE_CHECKING:
    from minirender.style.animation import Animator
    from minirender.style.trace import TracedDeclaration

_SVG_ANIMATIONS = frozenset({"animatetransform", "animate", "set", "animatemotion"})


class Cascade:
    """The styles of one page at one time. `hover` selects what is hovered from time 0 on."""

    def __init__(
        self,
        page: Page,
        sheets: Sheets,
        device: Device,
        loader: Loader,
        font_metrics: Callable[[Style], FontUnits],
        time: float = 0.0,
        hover: str | None = None,
    ) -> None:
        self._page, self._sheets, self._loader = page, sheets, loader
        self._font_metrics = font_metrics
        registry = Registry(sheets.registrations, loader.budget)
        self._resolver = Resolver(Environment(*device, font_metrics), registry, sheets, loader.log)
        at_rest = Styler(page, sheets, Matcher(page), self._resolver, loader)
        self._styler, self._unhovered = at_rest, None
        if hover is not None:
            matcher = Matcher(page, _hovered(page, hover))
            self._styler = Styler(page, sheets, matcher, self._resolver, loader)
            self._unhovered = at_rest
        self._animates_svg = not _SVG_ANIMATIONS.isdisjoint(self._styler.index.names)
        self.animator: Animator | None = None
        if sheets.keyframes or hover is not None or self._animates_svg:
            from minirender.style import animation

            self.animator = animation.Animator(page, sheets.keyframes, time, loader.log)
            self._styler.animate = self._animate

    def run(self) -> Styled:
        return self._builder().build(self._page.root, self.style_of(self._page.root))

    def style_of(self, element: DomElement) -> Style:
        """For any element, displayed or not."""
        return self._styler.style_of(element)

    def restyle_subtree(self, element: DomElement, parent_style: Style) -> Styled:
        """The copy that `<use>` shows: it matches as the original does, but inherits anew."""
        style = self._styler.compute(element, parent_style)
        return self._builder(is_copy=True).build(element, style)

    def trace(self, element: DomElement, name: str) -> list[TracedDeclaration]:
        """Each declaration of a property that applies to an element, strongest first."""
        from minirender.style.trace import trace

        style = self.style_of(element)
        return trace(self._styler.sources(element), name, style, self._resolver)

    def _builder(self, *, is_copy: bool = False) -> TreeBuilder:
        counter_styles = self._sheets.counter_styles
        return TreeBuilder(self._styler, self._loader, counter_styles, self._font_metrics, is_copy)

    def _animate(
        self,
        element: DomElement,
        pseudo: str | None,
        sources: tuple[Source, ...],
        parent: Style | None,
        style: Style,
    ) -> Style:
        has_keyframes = not self._sheets.keyframes.keys().isdisjoint(style.animation_name)
        in_svg = self._animates_svg and element.namespace == SVG
        if not (self.animator and (has_keyframes or in_svg or self._unhovered)):
            return style
        from minirender.style.subject import Subject

        unhovered = self._unhovered.style_of(element) if self._unhovered else None
        if self._unhovered and unhovered and pseudo:
            unhovered = self._unhovered.pseudo_style(element, pseudo, unhovered)
        registered = self._sheets.registrations
        return self.animator.animate(
            Subject(element, pseudo, style, parent, unhovered, registered, sources, self._resolver)
        )


def _hovered(page: Page, selector: str) -> frozenset[DomElement]:
    """An element is hovered when any of its descendants is."""
    hovered: set[DomElement] = set()
    element: DomElement | None
    for element in select(page, selector):
        while element and element not in hovered:
            hovered.add(element)
            element = element.parent
    if not hovered:
        raise QueryError(f"no element matches the hover selector {selector!r}")
    return frozenset(hovered)
