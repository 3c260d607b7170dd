"""Counters and their scopes: https://drafts.csswg.org/css-lists-3/#auto-numbering"""

from __future__ import annotations

from dataclasses import dataclass

from minirender.source.dom import DomElement
from minirender.style.hints.html import integer
from minirender.style.tree import Styled

LISTS = frozenset({"ol", "ul", "menu", "dir"})
LIST_ITEM = "list-item"
_LARGEST = 2**31 - 1


@dataclass(slots=True)
class _Counter:
    value: int
    scope: Styled | None
    """It lasts until the walk leaves this node."""
    step: int = 1
    """What a list item adds by itself."""


class Counters:
    """The counters in scope at one point of a walk in document order."""

    def __init__(self) -> None:
        self._stacks: dict[str, list[_Counter]] = {}
        self.scopes: dict[Styled | None, list[str]] = {}

    def enter(self, node: Styled, parent: Styled | None) -> None:
        style, element = node.style, node.element
        if style.display == "contents":
            return
        resets = dict(style.counter_reset)
        increments, sets = style.counter_increment, style.counter_set
        for name, value in resets.items():
            self._create(name, value, node, parent)
        if not node.pseudo and element.tag in LISTS and LIST_ITEM not in resets:
            first, step = _numbering(element)
            self._create(LIST_ITEM, first - step, node, parent).step = step
        if style.display.endswith("list-item"):
            if LIST_ITEM not in dict(increments):
                increments += ((LIST_ITEM, self._innermost(LIST_ITEM, node, parent).step),)
            given = integer(element.attributes.get("value", ""))
            if given is not None and element.tag == "li" and not node.pseudo:
                sets = ((LIST_ITEM, given), *sets)
        for name, amount in increments:
            counter = self._innermost(name, node, parent)
            if -_LARGEST - 1 <= counter.value + amount <= _LARGEST:
                counter.value += amount
        for name, value in sets:
            self._innermost(name, node, parent).value = _clamped(value)

    def leave(self, node: Styled) -> None:
        for name in self.scopes.pop(node, ()):
            self._stacks[name].pop()

    def values(self, name: str) -> list[int]:
        """Outermost first."""
        return [counter.value for counter in self._stacks.get(name, ())] or [0]

    def _innermost(self, name: str, node: Styled, parent: Styled | None) -> _Counter:
        stack = self._stacks.get(name)
        return stack[-1] if stack else self._create(name, 0, node, parent)

    def _create(self, name: str, value: int, node: Styled, parent: Styled | None) -> _Counter:
        """https://drafts.csswg.org/css-lists-3/#instantiating-counters"""
        stack = self._stacks.setdefault(name, [])
        if stack and stack[-1].scope is parent:
            stack[-1] = _Counter(_clamped(value), parent)
            return stack[-1]
        # Later siblings inherit a new counter only if their parent has none of that name.
        scope = node if stack else parent
        stack.append(_Counter(_clamped(value), scope))
        self.scopes.setdefault(scope, []).append(name)
        return stack[-1]


def _clamped(value: int) -> int:
    return min(max(value, -_LARGEST - 1), _LARGEST)


def _numbering(element: DomElement) -> tuple[int, int]:
    """The number of a list's first item, and the step to the next."""
    if element.tag != "ol":
        return 1, 1
    start = integer(element.attributes.get("start", ""))
    if "reversed" not in element.attributes:
        return 1 if start is None else start, 1
    if start is None:
        start = sum(child.tag == "li" for child in element.child_elements())
    return start, -1
