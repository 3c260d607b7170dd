"""Find the rules that match an element, in the order of the cascade."""

from __future__ import annotations

import re

from minirender.css.selectors import ANY_NAME, ROOT_NAME, Attribute, Selector
from minirender.css.sheet import Group, StyleRule
from minirender.lazy import cached_property
from minirender.limits import Budget
from minirender.source.dom import DomElement, Page
from minirender.style.blocks import Block, Syntax, parse_block
from minirender.style.matching import Matcher, words
from minirender.style.sheets import Sheets

_MAY_SET_CONTENT = re.compile(r"(?<![-\w])content|\\", re.IGNORECASE)
_UNSUPPORTED_GROUPS = ("container", "scope")
_MOST_TO_TRY_ALL = 8
_MOST_CANDIDATES = 2_000_000


class Source:
    """Declarations that apply to an element: a rule, a `style` attribute, or other attributes."""

    __slots__ = ("block", "label", "rank")

    def __init__(self, block: Block, rank: int, label: str) -> None:
        self.block = block
        self.rank = rank
        self.label = label


class Entry:
    """A rule at its place in the cascade."""

    def __init__(self, rule: StyleRule, syntax: Syntax, rank: int, sheet_number: int) -> None:
        self.rule = rule
        self.syntax = syntax
        self.rank = rank
        self.sheet_number = sheet_number
        self.unsupported = rule.group and _unsupported(rule.group)

    @cached_property
    def may_set_content(self) -> bool:
        return bool(_MAY_SET_CONTENT.search(self.rule.block))

    @cached_property
    def source(self) -> Source:
        return Source(parse_block(self.rule.block, self.syntax), self.rank, self.rule.selector_text)


Candidate = tuple[Selector | None, Entry]
"""A rule that may match, with the selector that is left to test, if any is."""


class Candidates:
    """The rules that may match an element or one of its pseudo-elements, weakest first."""

    __slots__ = ("_by_clue", "_certain", "_lineage", "entries")

    def __init__(self, entries: list[Candidate], lineage: Lineage) -> None:
        self.entries = entries
        self._lineage = lineage
        self._certain: tuple[Source, ...] | None = None
        self._by_clue: dict[str, list[int]] = {}

    def matching(self, element: DomElement, matcher: Matcher) -> tuple[Source, ...]:
        if self._certain is not None:
            return self._certain
        entries, matches = self.entries, matcher.matches_context
        if len(entries) > _MOST_TO_TRY_ALL:
            entries = self._likely(element)
        found = tuple([e.source for left, e in entries if not left or matches(left, element)])
        if len(found) == len(self.entries) and not any(left for left, _ in entries):
            self._certain = found
        return found

    def _likely(self, element: DomElement) -> list[Candidate]:
        """Leave out those that ask for an ancestor or an attribute value that is not there."""
        if not self._by_clue:
            for place, (left, _) in enumerate(self.entries):
                self._by_clue.setdefault(_clue(left) if left else ANY_NAME, []).append(place)
        clues = [f"[{name}={value}".lower() for name, value in element.attributes.items()]
        clues += self._lineage.names(element.parent)
        places = [place for clue in clues for place in self._by_clue.get(clue, ())]
        return [self.entries[place] for place in sorted(places)]


def _clue(selector: Selector) -> str:
    for test in selector.tests:
        if isinstance(test, Attribute) and test.operator == "=" and test.namespace == "":
            return f"[{test.name}={test.value}".lower()
    return selector.ancestor_key


class Lineage:
    """The names of an element and its ancestors, as far as some selector asks for them."""

    def __init__(self) -> None:
        self.wanted: set[str] = set()
        self._names: dict[DomElement | None, frozenset[str]] = {None: frozenset([ANY_NAME])}

    def names(self, element: DomElement | None) -> frozenset[str]:
        if element and element not in self._names:
            inherited, own = self.names(element.parent), _names_of(element) & self.wanted
            self._names[element] = inherited if own <= inherited else inherited | own
        return self._names[element]


Pseudos = dict[str | None, Candidates]
"""By pseudo-element; None is the element itself."""

UNSUPPORTED = "@"
"""In place of a pseudo-element: the rules under an at-rule that we cannot evaluate."""


class RuleIndex:
    """The rules that a page's names could match, by the name that their subject must have."""

    def __init__(self, page: Page, sheets: Sheets, matcher: Matcher, budget: Budget) -> None:
        budget.start_work()
        self.names = _names_in(page)
        self._matcher, self._budget = matcher, budget
        self._by_name: dict[str, list[tuple[Selector, Entry]]] = {}
        self._by_kind: dict[tuple[object, ...], Pseudos] = {}
        self._by_element: dict[DomElement, Pseudos] = {}
        self._lineage = Lineage()
        self._held = 0
        for number, applied in enumerate(sheets.applied):
            rules = applied.sheet.rules
            for rule in {rule for name in rules.keys() & self.names for rule in rules[name]}:
                if layer := applied.layer_of(rule.group):
                    budget.check_time()
                    self._add(Entry(rule, applied.syntax, layer.rank, number))

    def _add(self, entry: Entry) -> None:
        for selector in entry.rule.selectors:
            if selector.key in self.names and selector.ancestor_key in self.names:
                self._by_name.setdefault(selector.key, []).append((selector, entry))
                self._lineage.wanted.add(selector.ancestor_key)

    def candidates(self, element: DomElement) -> Pseudos:
        """Elements with the same names share theirs, so most need no matching at all."""
        if found := self._by_element.get(element):
            return found
        attributes = element.attributes
        own_id = attributes.get("id")
        if own_id is not None and "#" + own_id.lower() not in self._by_name:
            own_id = None
        kind = (
            element.parent and element.tag,
            element.namespace,
            attributes.get("class"),
            own_id,
            *attributes,
        )
        found = self._by_kind.get(kind)
        if found is None:
            if self._held > _MOST_CANDIDATES:
                self._by_kind, self._by_element, self._held = {}, {}, 0
            found = self._by_kind[kind] = self._gather(element)
        self._by_element[element] = found
        return found

    def _gather(self, element: DomElement) -> Pseudos:
        found = [
            (selector, entry)
            for name in _names_of(element) & self._by_name.keys()
            for selector, entry in self._by_name[name]
            if self._matcher.matches_names(selector, element)
        ]
        found.sort(key=_precedence)
        self._held += len(found)
        by_pseudo: dict[str | None, list[Candidate]] = {}
        for selector, entry in found:
            left = selector if selector.tests or selector.rest else None
            pseudo = UNSUPPORTED if entry.unsupported else selector.pseudo_element
            by_pseudo.setdefault(pseudo, []).append((left, entry))
        for pseudo in by_pseudo.keys() & ("before", "after"):
            # Resets style these on every element, but without `content` they do not exist.
            if not any(entry.may_set_content for _, entry in by_pseudo[pseudo]):
                del by_pseudo[pseudo]
        return {pseudo: Candidates(entries, self._lineage) for pseudo, entries in by_pseudo.items()}


def _precedence(candidate: tuple[Selector, Entry]) -> tuple[int, int, int, int]:
    """https://drafts.csswg.org/css-cascade-5/#cascade-sort"""
    selector, entry = candidate
    return entry.rank, selector.specificity, entry.sheet_number, entry.rule.order


def _unsupported(group: Group | None) -> Group | None:
    while group and group.keyword not in _UNSUPPORTED_GROUPS:
        group = group.parent
    return group


def _names_of(element: DomElement) -> set[str]:
    names = {ANY_NAME, element.tag.lower()}
    if element.parent is None:
        names.add(ROOT_NAME)
    for name, value in element.attributes.items():
        names.add("[" + name.lower())
        if name == "class":
            names.update(["." + word for word in set(words(value.lower()))])
        elif name == "id":
            names.add("#" + value.lower())
    return names


def _names_in(page: Page) -> set[str]:
    kinds = {
        (e.tag, e.attributes.get("class"), e.attributes.get("id"), *e.attributes): e
        for e in page.elements
    }
    return _names_of(page.root).union(*map(_names_of, kinds.values()))
