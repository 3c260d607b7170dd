"""HTML text to a DOM: html5lib's parser, building our elements directly."""

from __future__ import annotations

import re
from typing import Any

from html5lib import HTMLParser
from html5lib._tokenizer import HTMLTokenizer
from html5lib.constants import tokenTypes
from html5lib.treebuilders.base import TreeBuilder

from minirender.errors import InputError
from minirender.limits import Budget
from minirender.source.dom import HTML, DomElement, Page, tidy

_SPACE = r"[ \t\n\f]"
_ATTRIBUTE = rf"""{_SPACE}++([a-z][a-zA-Z0-9:_-]*+)(?:=("[^"&\0]*+"|'[^'&\0]*+'|[\w#%.-]++))?+"""
_PLAIN_ATTRIBUTE = re.compile(_ATTRIBUTE)
_PLAIN_TAG = re.compile(
    rf"<(?P<end>/?)(?P<name>[a-z][a-z0-9-]*+)(?P<attributes>(?:{_ATTRIBUTE})*+)"
    rf"(?P<slash>(?:{_SPACE}++|(?<=[\"']))/|{_SPACE}*+)>"
)
_START_TAG, _END_TAG = tokenTypes["StartTag"], tokenTypes["EndTag"]

_NEWER_SVG_TAGS = {"fedropshadow": "feDropShadow"}
_HTML_AND_BODY = 2


def parse_html(text: str, url: str, budget: Budget) -> Page:
    parser = _Parser(budget)
    try:
        document = parser.parse(text)
    except AssertionError as error:
        # html5lib trips over some foreign elements that have the names of HTML ones.
        raise InputError("the HTML is too badly nested to be parsed") from error
    page = Page(document.element.child_elements()[0], url, parser.compatMode)
    tidy(page.root, budget, depth=1 - _HTML_AND_BODY)
    return page


class _Tokenizer(HTMLTokenizer):
    """Reads a plain tag with one regular expression, and leaves all else to html5lib."""

    def dataState(self) -> bool:
        stream: Any = self.stream
        tag = _PLAIN_TAG.match(stream.chunk, stream.chunkOffset)
        if tag is None:
            return bool(super().dataState())
        stream.chunkOffset = tag.end()
        end, name, attribute_text, slash = tag.group("end", "name", "attributes", "slash")
        attributes: dict[str, str] = {}
        if attribute_text:
            for key, value in _PLAIN_ATTRIBUTE.findall(attribute_text):
                attributes.setdefault(key.lower(), value[1:-1] if value[:1] in "\"'" else value)
        token: Any = {
            "type": _END_TAG if end else _START_TAG,
            "name": name,
            "data": attributes,
            "selfClosing": slash.endswith("/"),
            "selfClosingAcknowledged": False,
        }
        self.currentToken = token
        self.tokenQueue.append(token)
        return True


class _Parser(HTMLParser):
    compatMode: Any

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        builder: Any = lambda namespaced: _Builder(budget)  # noqa: E731
        super().__init__(tree=builder)

    def _parse(self, stream: str, *_: object, **__: object) -> None:
        self.innerHTMLMode = self.scripting = False
        self.tokenizer = _Tokenizer(stream, parser=self)
        self.tokenizer.stream.reportCharacterErrors = None  # type: ignore[assignment]
        self.reset()
        self.mainLoop()

    def parseError(self, errorcode: str = "", datavars: object = None) -> None:
        """HTML has no syntax errors that a renderer should report, and locating them is slow."""
        self._budget.check_time()


class _Node:
    """A DomElement, as html5lib wants to see it."""

    __slots__ = ("element", "name", "nameTuple", "namespace", "parent")

    def __init__(self, name: str = "", namespace: str = HTML) -> None:
        self.name, self.namespace, self.nameTuple = name, namespace, (namespace, name)
        self.element = DomElement(_NEWER_SVG_TAGS.get(name, name), namespace, {})
        self.parent: _Node | None = None

    @property
    def attributes(self) -> dict[str, str]:
        return self.element.attributes

    @attributes.setter
    def attributes(self, given: dict[Any, str]) -> None:
        if self.namespace != HTML:
            given = {_qualified(key): value for key, value in given.items()}
        self.element.attributes = given

    def appendChild(self, node: _Node) -> None:
        node.parent = self
        self.element.children.append(node.element)

    def insertBefore(self, node: _Node, reference: _Node) -> None:
        node.parent = self
        self.element.children.insert(self._index(reference), node.element)

    def insertText(self, text: str, before: _Node | None = None) -> None:
        children = self.element.children
        children.insert(len(children) if before is None else self._index(before), text)

    def removeChild(self, node: _Node) -> None:
        if node.element in self.element.children:
            del self.element.children[self._index(node)]
        node.parent = None

    def reparentChildren(self, parent: _Node) -> None:
        parent.element.children += self.element.children
        self.element.children = []

    def cloneNode(self) -> _Node:
        clone = _Node(self.name, self.namespace)
        clone.element.attributes = dict(self.attributes)
        return clone

    def hasContent(self) -> bool:
        return bool(self.element.children)

    def _index(self, child: _Node) -> int:
        # The parser only ever works near the end of an element.
        children = self.element.children
        index = len(children) - 1
        while index > 0 and children[index] is not child.element:
            index -= 1
        return index


def _qualified(name: str | tuple[str | None, str, str]) -> str:
    return name if isinstance(name, str) else ":".join(filter(None, name[:2]))


class _Builder(TreeBuilder):
    documentClass = _Node

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        super().__init__(namespaceHTMLElements=True)

    def elementClass(self, name: str, namespace: str = HTML) -> _Node:
        # html5lib searches its open elements at every tag, so depth cannot wait for the end.
        self._budget.check_depth(len(self.openElements) + 1 - _HTML_AND_BODY)
        self._budget.add_elements()
        self._budget.check_time()
        return _Node(name, namespace)

    def insertText(self, data: str, parent: _Node | None = None) -> None:
        self._budget.check_time()
        super().insertText(data, parent)

    def insertDoctype(self, token: object) -> None:
        """The parser has already taken the mode from it."""

    def insertComment(self, token: object, parent: object = None) -> None:
        self._budget.check_time()
