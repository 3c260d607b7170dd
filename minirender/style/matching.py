"""Match selectors against elements: https://drafts.csswg.org/selectors-4/#match-against-element

Every search along ancestors, siblings or descendants is remembered, so the cost of a selector over
a whole page is linear, however its combinators and lists nest.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from minirender.css.selector_syntax import parse_selectors
from minirender.css.selectors import AnyOf, Attribute, Has, Nth, Selector, State
from minirender.errors import QueryError
from minirender.source.dom import HTML, DomElement, Page
from minirender.style.states import States

_WORD = re.compile(r"[^ \t\n\r\f]+")
_ATTRIBUTE_PREFIXES = {
    "": "",
    "http://www.w3.org/1999/xlink": "xlink:",
    "http://www.w3.org/XML/1998/namespace": "xml:",
}
_OPERATORS: dict[str, Callable[[str, str], bool]] = {
    "=": lambda value, wanted: value == wanted,
    "~=": lambda value, wanted: wanted in words(value),
    "|=": lambda value, wanted: value == wanted or value.startswith(wanted + "-"),
    "^=": lambda value, wanted: bool(wanted) and value.startswith(wanted),
    "$=": lambda value, wanted: bool(wanted) and value.endswith(wanted),
    "*=": lambda value, wanted: bool(wanted) and wanted in value,
}
# https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors
_CASELESS_ATTRIBUTES = frozenset(
    _WORD.findall(
        """accept accept-charset align alink axis bgcolor charset checked clear codetype color
        compact declare defer dir direction disabled enctype face frame hreflang http-equiv lang
        language link media method multiple nohref noresize noshade nowrap readonly rel rev rules
        scope scrolling selected shape target text type valign valuetype vlink"""
    )
)
_MOST_MEMORIES = 2_000_000

_Step = Callable[[DomElement], DomElement | None]


def words(text: str) -> list[str]:
    """Split at ASCII white space only."""
    return text.split() if text.isascii() else _WORD.findall(text)


def select(page: Page, selector_text: str) -> list[DomElement]:
    """The elements that match, in document order."""
    selectors = parse_selectors(selector_text)
    if selectors is None:
        raise QueryError(f"{selector_text!r} is not a valid selector")
    selectors = tuple([each for each in selectors if not each.pseudo_element])
    matcher = Matcher(page)
    return [element for element in page.elements if matcher.matches_any(selectors, element)]


def _parent(element: DomElement) -> DomElement | None:
    return element.parent


class Matcher:
    """Matches selectors in one page, with `hovered` as the elements under the pointer."""

    def __init__(
        self, page: Page, hovered: frozenset[DomElement] = frozenset(), sees_visits: bool = False
    ) -> None:
        self.states = States(page, hovered, sees_visits)
        self._is_html = not page.is_xml
        self._quirks = page.mode == "quirks"
        self._class_sets: dict[str, frozenset[str]] = {}
        self._siblings: dict[DomElement, tuple[list[DomElement], int]] = {}
        self._places: dict[tuple[object, DomElement | None], dict[DomElement, tuple[int, int]]] = {}
        self._known: dict[tuple[object, DomElement], bool] = {}

    def matches_any(self, selectors: tuple[Selector, ...], element: DomElement) -> bool:
        for selector in selectors:  # noqa: SIM110 (any() would recurse through C)
            if self.matches(selector, element):
                return True
        return False

    def matches(self, selector: Selector, element: DomElement) -> bool:
        return self.matches_names(selector, element) and self.matches_context(selector, element)

    def matches_names(self, selector: Selector, element: DomElement) -> bool:
        """Test the type, the classes and the id of the rightmost compound."""
        tag = selector.tag
        if tag is not None and tag != element.tag:  # noqa: SIM102
            if not self._is_html or tag.lower() != element.tag.lower():
                return False
        if selector.namespace is not None and selector.namespace != element.namespace:
            return False
        if selector.classes:
            classes = self._classes(element.attributes.get("class", ""))
            for name in selector.classes:
                if (name.lower() if self._quirks else name) not in classes:
                    return False
        for name in selector.ids:
            own = element.attributes.get("id", "")
            if own != name and not (self._quirks and own.lower() == name.lower()):
                return False
        return True

    def matches_context(self, selector: Selector, element: DomElement) -> bool:
        """Test all that `matches_names` does not."""
        if selector.tests and not self._passes_tests(selector, element):
            return False
        rest = selector.rest
        if rest is None:
            return True
        step = _parent if selector.combinator in " >" else self._previous
        other = step(element)
        if other is None:
            return False
        if selector.combinator in ">+":
            return self.matches(rest, other)
        return self._search(rest, other, step, self.matches)

    def _classes(self, attribute: str) -> frozenset[str]:
        classes = self._class_sets.get(attribute)
        if classes is None:
            classes = frozenset(words(attribute.lower() if self._quirks else attribute))
            self._class_sets[attribute] = classes
        return classes

    def _search(
        self,
        selector: Selector,
        start: DomElement | None,
        step: _Step,
        test: Callable[[Selector, DomElement], bool],
    ) -> bool:
        """Whether `start`, or any element that steps from it reach, passes the test."""
        visited, found = [], False
        while start is not None:
            known = self._known.get((selector, start))
            if known is not None:
                found = known
                break
            visited.append(start)
            if test(selector, start):
                found = True
                break
            start = step(start)
        for element in visited:
            self._remember(selector, element, found)
        return found

    def _remember(self, question: object, element: DomElement, answer: bool) -> bool:
        if len(self._known) > _MOST_MEMORIES:
            self._known.clear()
            self._places.clear()
        self._known[question, element] = answer
        return answer

    def _passes_tests(self, selector: Selector, element: DomElement) -> bool:
        for test in selector.tests:
            if isinstance(test, Attribute):
                passed = self._has_attribute(test, element)
            elif isinstance(test, State):
                passed = self.states.holds(test, element)
            elif isinstance(test, Nth):
                passed = self._is_nth(test, element)
            else:
                passed = self._passes_list(test, element)
            if not passed:
                return False
        return True

    def _passes_list(self, test: AnyOf | Has, element: DomElement) -> bool:
        if isinstance(test, Has):
            for selector in test.selectors:  # noqa: SIM110
                if self._leads_to(selector, element):
                    return True
            return False
        if not test.selectors:
            return test.negated
        if test.is_shallow:
            return self.matches_any(test.selectors, element) != test.negated
        known = self._known.get((test, element))
        if known is None:
            answer = self.matches_any(test.selectors, element) != test.negated
            return self._remember(test, element, answer)
        return known

    def _has_attribute(self, test: Attribute, element: DomElement) -> bool:
        in_html = self._is_html and element.namespace == HTML
        name = test.name.lower() if in_html else test.name
        if test.namespace is None:
            values = [v for key, v in element.attributes.items() if key.rpartition(":")[2] == name]
        else:
            value = element.attributes.get(_ATTRIBUTE_PREFIXES.get(test.namespace, " ") + name)
            if value is None:
                return False
            values = [value]
        if not test.operator:
            return bool(values)
        compare = _OPERATORS[test.operator]
        if test.flag == "i" or (not test.flag and in_html and name in _CASELESS_ATTRIBUTES):
            return any(compare(value.lower(), test.value.lower()) for value in values)
        return any(compare(value, test.value) for value in values)

    def _among_siblings(self, element: DomElement) -> tuple[list[DomElement], int]:
        if element not in self._siblings:
            siblings = element.parent.child_elements() if element.parent else [element]
            for index, sibling in enumerate(siblings):
                self._siblings[sibling] = siblings, index
        return self._siblings[element]

    def _previous(self, element: DomElement) -> DomElement | None:
        siblings, index = self._among_siblings(element)
        return siblings[index - 1] if index else None

    def _next(self, element: DomElement) -> DomElement | None:
        siblings, index = self._among_siblings(element)
        return siblings[index + 1] if index + 1 < len(siblings) else None

    def _is_nth(self, test: Nth, element: DomElement) -> bool:
        siblings, index = self._among_siblings(element)
        count = len(siblings)
        if test.of_type or test.among is not None:
            key = test.among, element.parent
            places = self._places.get(key)
            if places is None:
                places = self._places[key] = self._count_places(siblings, test.among)
            if element not in places:
                return False
            index, count = places[element]
        distance = (count - index if test.from_end else index + 1) - test.offset
        if test.step == 0:
            return distance == 0
        return distance % test.step == 0 and distance // test.step >= 0

    def _count_places(
        self, siblings: list[DomElement], among: tuple[Selector, ...] | None
    ) -> dict[DomElement, tuple[int, int]]:
        """Each sibling's index and the total, among those that match or else those of its type."""
        kinds: dict[tuple[str, str] | None, list[DomElement]] = {}
        for sibling in siblings:
            if among is None:
                kinds.setdefault((sibling.tag, sibling.namespace), []).append(sibling)
            elif self.matches_any(among, sibling):
                kinds.setdefault(None, []).append(sibling)
        return {e: (index, len(kind)) for kind in kinds.values() for index, e in enumerate(kind)}

    def _leads_to(self, selector: Selector, anchor: DomElement) -> bool:
        """Whether a relative selector of `:has()` finds an element from `anchor`."""
        if selector.combinator == "+":
            following = self._next(anchor)
            return following is not None and self._continues(selector, following)
        if selector.combinator == "~":
            return self._search(selector, self._next(anchor), self._next, self._continues)
        known = self._known.get((selector, anchor))
        if known is not None:
            return known
        for child in anchor.child_elements():
            if self._continues(selector, child) or (
                selector.combinator == " " and self._leads_to(selector, child)
            ):
                return self._remember(selector, anchor, True)
        return self._remember(selector, anchor, False)

    def _continues(self, selector: Selector, element: DomElement) -> bool:
        return (
            self.matches_names(selector, element)
            and self._passes_tests(selector, element)
            and (selector.rest is None or self._leads_to(selector.rest, element))
        )
