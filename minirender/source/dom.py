"""The document tree: elements, with plain strings for text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from minirender.lazy import cached_property
from minirender.limits import Budget

HTML = "http://www.w3.org/1999/xhtml"
SVG = "http://www.w3.org/2000/svg"
MATHML = "http://www.w3.org/1998/Math/MathML"

Mode = Literal["no quirks", "limited quirks", "quirks"]


class DomElement:
    """An element. HTML names are lower case; SVG and XML names keep their case.

    An attribute in a namespace has its usual prefix: `xlink:href`, `xml:lang`, `xml:space`.
    """

    __slots__ = ("attributes", "children", "namespace", "parent", "tag")

    def __init__(self, tag: str, namespace: str, attributes: dict[str, str]) -> None:
        self.tag = tag
        self.namespace = namespace
        self.attributes = attributes
        self.parent: DomElement | None = None
        self.children: list[DomElement | str] = []

    def child_elements(self) -> list[DomElement]:
        return [child for child in self.children if not isinstance(child, str)]

    def subtree(self) -> list[DomElement]:
        """This element and its descendants, in document order."""
        found, waiting = [], [self]
        while waiting:
            element = waiting.pop()
            found.append(element)
            if element.children:
                waiting += element.child_elements()[::-1]
        return found

    def own_text(self) -> str:
        return "".join([child for child in self.children if isinstance(child, str)])

    def label(self) -> str:
        """A short name for messages: `#card`, `div.menu` or `p`."""
        if name := self.attributes.get("id"):
            return f"#{name}"
        return ".".join([self.tag, *self.attributes.get("class", "").split()[:2]])

    def __repr__(self) -> str:
        return f"<DomElement {self.label()}>"


@dataclass(eq=False)
class Page:
    """A parsed HTML, XHTML or SVG document."""

    root: DomElement
    url: str
    """What its relative URLs resolve against, with `<base>` applied."""
    mode: Mode = "no quirks"
    is_xml: bool = False
    encoding: str = "utf-8"
    linked_sheets: tuple[str, ...] = ()
    """The targets of `<?xml-stylesheet?>`."""

    @cached_property
    def elements(self) -> list[DomElement]:
        """In document order."""
        return self.root.subtree()

    @cached_property
    def ids(self) -> dict[str, DomElement]:
        """The first element with each id."""
        return {e.attributes["id"]: e for e in reversed(self.elements) if "id" in e.attributes}


def tidy(root: DomElement, budget: Budget, depth: int = 1) -> None:
    """Finish a parsed tree: link parents, join neighbouring text, and empty the templates."""
    level = [root]
    while level:
        budget.check_depth(depth)
        below: list[DomElement] = []
        for element in level:
            if element.tag == "template" and element.namespace == HTML:
                element.children = []
            elif len(element.children) > 1:
                element.children = _with_text_joined(element.children)
            for child in element.children:
                if not isinstance(child, str):
                    child.parent = element
                    below.append(child)
        level = below
        depth += 1


def _with_text_joined(children: list[DomElement | str]) -> list[DomElement | str]:
    joined: list[DomElement | str] = []
    text: list[str] = []
    for child in children:
        if isinstance(child, str):
            text.append(child)
            continue
        if text:
            joined.append("".join(text))
            text = []
        joined.append(child)
    return [*joined, "".join(text)] if text else joined
