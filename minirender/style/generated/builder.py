"""Walk the DOM in order and build the Styled tree: https://drafts.csswg.org/css-content-3/"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from minirender.css.values import FontUnits, Multiple
from minirender.lazy import cached_property
from minirender.source.dom import HTML, MATHML, SVG, DomElement
from minirender.source.loader import Loader
from minirender.style.computed import Style
from minirender.style.generated.counters import LISTS, Counters
from minirender.style.styler import Styler
from minirender.style.tree import Styled

if TYPE_CHECKING:
    from minirender.style.generated.content import Content
    from minirender.style.generated.controls import Controls

_CONTROLS = frozenset({"button", "input", "select", "textarea", "progress", "meter"})
_UNSUPPORTED = frozenset({"video", "audio", "iframe", "canvas"})
_WITHOUT_CONTENT = frozenset({"img", "br", "wbr", "embed", "video", "audio", "iframe"})
_SPECIAL = _CONTROLS | _UNSUPPORTED | _WITHOUT_CONTENT | {"details", "ruby"}
_SCRIPT_TYPES = ("", "module", "text/javascript", "application/javascript", "text/ecmascript")


class TreeBuilder:
    def __init__(
        self,
        styler: Styler,
        loader: Loader,
        counter_styles: Mapping[str, str],
        font_metrics: Callable[[Style], FontUnits],
        is_copy: bool,
    ) -> None:
        self._styler, self._loader = styler, loader
        self._counter_styles, self._font_metrics = counter_styles, font_metrics
        self._is_copy = is_copy
        self._counters = Counters()

    @cached_property
    def _content(self) -> Content:
        from minirender.style.generated.content import Content

        return Content(self._counters, self._counter_styles, self._styler.page, self._loader)

    @cached_property
    def _controls(self) -> Controls:
        from minirender.style.generated.controls import Controls

        return Controls(self._styler, self._font_metrics)

    def build(self, element: DomElement, style: Style) -> Styled:
        if not self._is_copy and "script" in self._styler.index.names:
            self._warn_of_scripts()
        return self._node(element, style, None)

    def _node(self, element: DomElement, style: Style, parent: Styled | None) -> Styled:
        self._loader.budget.check_time()
        node = Styled(element, style)
        if element.namespace == SVG:
            self._add_children(node, element.children)
        elif style.display != "none":
            self._count(node, parent)
            if element.tag in _SPECIAL and element.namespace == HTML:
                self._fill_special(node)
            else:
                if element.namespace == MATHML and element.tag == "math":
                    self._warn_of_mathml(parent)
                self._fill(node, element.children)
        if self._counters.scopes:
            self._counters.leave(node)
        return node

    def _count(self, node: Styled, parent: Styled | None) -> None:
        style = node.style
        counts = style.counter_reset or style.counter_increment or style.counter_set
        if counts or style.display.endswith("list-item") or node.element.tag in LISTS:
            self._counters.enter(node, parent)

    def _fill(self, node: Styled, children: list[DomElement | str]) -> None:
        element, style = node.element, node.style
        pseudos = self._styler.index.candidates(element)
        if style.display.endswith("list-item"):
            self._add_marker(node)
        if "before" in pseudos:
            self._add_pseudo(node, "before")
        self._add_children(node, children)
        if "after" in pseudos:
            self._add_pseudo(node, "after")
        if "first-line" in pseudos:
            node.first_line = self._styler.pseudo_style(element, "first-line", style)
        if "first-letter" in pseudos:
            around = node.first_line.replaced(display=style.display) if node.first_line else style
            node.first_letter = self._styler.pseudo_style(element, "first-letter", around)

    def _add_children(self, node: Styled, children: list[DomElement | str]) -> None:
        styler, parent_style = self._styler, node.style
        for child in children:
            if isinstance(child, str):
                node.children.append(child)
                continue
            style = styler.compute(child, parent_style)
            if not self._is_copy:
                styler.styles[child] = style
            node.children.append(self._node(child, style, node))

    def _add_pseudo(self, owner: Styled, pseudo: str) -> None:
        style = self._styler.pseudo_style(owner.element, pseudo, owner.style)
        if style is None or isinstance(style.content, str) or style.display == "none":
            return
        node = Styled(owner.element, style, pseudo)
        owner.children.append(node)
        self._count(node, owner)
        if style.display.endswith("list-item"):
            self._add_marker(node)
        self._content.fill(node)
        self._counters.leave(node)

    def _add_marker(self, item: Styled) -> None:
        style = self._styler.pseudo_style(item.element, "marker", item.style)
        if style and (marker := self._content.marker(item, style)):
            item.children.append(marker)

    def _fill_special(self, node: Styled) -> None:
        element, tag = node.element, node.element.tag
        if tag in _UNSUPPORTED and (
            tag != "iframe" or {"src", "srcdoc"} & element.attributes.keys()
        ):
            self._loader.log.warn(
                "unsupported", f"<{tag}> is not supported: {element.label()} is left empty"
            )
        if tag == "details":
            self._fill_details(node)
        elif tag == "ruby":
            self._fill(node, element.children)
            _stack_annotations(node)
        elif tag in _CONTROLS:
            holder = self._controls.shape(node)
            if holder:
                self._fill(holder, element.children)
                self._counters.leave(holder)

    def _fill_details(self, node: Styled) -> None:
        """https://html.spec.whatwg.org/#the-details-and-summary-elements"""
        element = node.element
        summary = next((e for e in element.child_elements() if e.tag == "summary"), None)
        self._add_pseudo(node, "before")
        if summary is None:
            self._add_pseudo(node, "-webkit-summary")
        else:
            self._add_children(node, [summary])
        if style := self._styler.pseudo_style(element, "details-content", node.style):
            slot = Styled(element, style, "details-content")
            node.children.append(slot)
            if "open" in element.attributes and style.display != "none":
                self._add_children(slot, [each for each in element.children if each is not summary])
                self._counters.leave(slot)
        self._add_pseudo(node, "after")

    def _warn_of_mathml(self, parent: Styled | None) -> None:
        # KaTeX and MathJax keep a clipped copy for screen readers, which is never seen.
        if not (parent and (parent.style.clip or parent.style.clip_path)):
            self._loader.log.warn(
                "unsupported", "MathML is not supported: it is shown as plain text"
            )

    def _warn_of_scripts(self) -> None:
        for element in self._styler.page.elements:
            kind = element.attributes.get("type", "").strip().lower()
            if element.tag == "script" and kind in _SCRIPT_TYPES:
                self._loader.log.warn(
                    "script", "scripts are not run: the page is drawn without them"
                )
                return


def _stack_annotations(ruby: Styled) -> None:
    """Put each `<rt>` above the text before it, in an inline block."""
    style = ruby.style.inheriting(
        line_height=Multiple(1.0), display="inline-block", text_align="center", text_indent=0.0
    )
    children, ruby.children = ruby.children, []
    base: list[Styled | str] = []
    for child in children:
        if (
            isinstance(child, Styled)
            and child.element.tag == "rt"
            and child.style.display == "block"
        ):
            pair = Styled(ruby.element, style, "ruby-base")
            pair.children, base = [child, *base], []
            ruby.children.append(pair)
        else:
            base.append(child)
    ruby.children += base
