"""What resolving an element needs besides the element: its document, and where it is used."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, Protocol, TypeVar, cast
from urllib.parse import unquote

import skia

from minirender.css.media import Device
from minirender.css.shapes import BasicShape
from minirender.css.values import Color, Filter, Length, PaintServer, Url, resolve
from minirender.geometry import IDENTITY, Matrix, Rect
from minirender.source.dom import SVG, DomElement, Page
from minirender.source.loader import Loader
from minirender.style.cascade import Cascade
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.tree import Node
from minirender.text.fonts import Fonts

T = TypeVar("T")
Paint = Color | PaintServer | None

REPEATS_PER_ELEMENT = 5
"""Patterns, markers and masks may draw this many times the limit on elements."""


class Host(Protocol):
    """The document around a drawing."""

    @property
    def page(self) -> Page: ...
    @property
    def loader(self) -> Loader: ...
    @property
    def fonts(self) -> Fonts: ...
    @property
    def device(self) -> Device: ...
    @property
    def cascade(self) -> Cascade: ...
    @property
    def root(self) -> Styled: ...
    @property
    def restyled(self) -> Mapping[Styled, Style]: ...
    def node_of(self, element: DomElement) -> Styled | None: ...


class Resolver(ABC):
    """The state that all drawings of one document share, at one instant.

    The scene supplies what a drawing has in common with boxes.
    """

    def __init__(self, host: Host, convert: Callable[[Styled, Scope], Node | None]) -> None:
        self.host = host
        self.budget = host.loader.budget
        self.convert = convert
        self._known: dict[Hashable, object] = {}
        self.instance_sizes: dict[DomElement, int] = {}
        self._contents: dict[Hashable, tuple[list[Node], int]] = {}
        self._drawn = 0

    @abstractmethod
    def shape_path(self, shape: BasicShape, reference: Rect) -> skia.Path: ...

    @abstractmethod
    def filter_bounds(self, function: Filter, rect: Rect) -> Rect: ...

    @abstractmethod
    def foreign_ink(self, node: Styled, box: Rect) -> Rect | None:
        """What the content of a `<foreignObject>` paints, when it is laid out in `box`."""

    @abstractmethod
    def for_document(self, address: str) -> Resolver | None:
        """The resolver of another SVG document. None, with a warning, if it cannot be loaded."""

    def style(self, node: Styled) -> Style:
        return self.host.restyled.get(node, node.style)

    def target(self, reference: Url | str | None, *tags: str) -> Styled | None:
        """The element that a reference names, if it is SVG's and has one of any given tags."""
        if not reference:
            return None
        text = reference if isinstance(reference, str) else reference.text
        document, _, name = text.strip().partition("#")
        if document:
            self.warn(f"only <use> can refer to another document: ignored {text}")
            return None
        ids = self.host.page.ids
        element = ids.get(name) or ids.get(unquote(name))
        if element is None or element.namespace != SVG or (tags and element.tag not in tags):
            return None
        return self.host.node_of(element)

    def locate(self, reference: str | None) -> tuple[Resolver, Styled] | None:
        """The element that a `<use>` names, in whichever document it is."""
        address, _, name = (reference or "").strip().partition("#")
        resolver = self.for_document(address) if address else self
        if resolver is None:
            return None
        node = resolver.host.root if address and not name else resolver.target(f"#{name}")
        return (resolver, node) if node else None

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Work something out once for all the elements that share it."""
        if key not in self._known:
            self._known[key] = make()
        return cast("T", self._known[key])

    def warn(self, message: str) -> None:
        self.host.loader.log.warn("unsupported", message)

    def content(self, definition: Styled, scope: Scope) -> list[Node]:
        """The children of a pattern, marker, mask or clip path, resolved once for all its users."""
        key = (definition, scope.viewport, scope.context_paints)
        if key in self._contents:
            nodes, size = self._contents[key]
            self.count_drawn(size)
            return nodes
        before = self._drawn
        nodes = scope.within(definition.element)._replace(matrix=IDENTITY).children(definition)
        self._contents[key] = (nodes, self._drawn - before)
        return nodes

    def count_drawn(self, count: int) -> None:
        """Shared content is cheap to resolve, but each of its users has to paint it."""
        self._drawn += count
        limits = self.budget.limits
        if self._drawn > limits.elements * REPEATS_PER_ELEMENT:
            raise limits.exceeded("elements", "patterns, markers or masks repeat too much")
        self.budget.check_time()


class Scope(NamedTuple):
    """What an element takes from the place where it is drawn."""

    resolver: Resolver
    viewport: Rect
    matrix: Matrix = IDENTITY
    """To the outermost `<svg>`'s box. Only its linear part is exact."""
    context_paints: tuple[Paint, Paint] = (None, None)
    """What `context-fill` and `context-stroke` stand for."""
    entered: frozenset[DomElement] = frozenset()
    """The targets of the references that led here. Entering one again would be a cycle."""
    depth: int = 0
    in_instance: bool = False

    def children(self, parent: Styled) -> list[Node]:
        self.resolver.budget.check_depth(self.depth + 1)
        inner = self._replace(depth=self.depth + 1)
        convert = self.resolver.convert
        nodes = []
        for child in parent.children:
            if not isinstance(child, str) and (node := convert(child, inner)):
                nodes.append(node)
        return nodes

    def within(self, target: DomElement) -> Scope:
        self.resolver.budget.check_depth(self.depth + 1)
        return self._replace(entered=self.entered | {target}, depth=self.depth + 1)

    def follow(self, reference: Url | str | None, *tags: str) -> Styled | None:
        """A reference's target. The reference that closes a cycle has none."""
        target = self.resolver.target(reference, *tags)
        return None if target is None or target.element in self.entered else target

    @property
    def zoom(self) -> float:
        """About how many device pixels a user unit takes, leaving out CSS boxes' transforms."""
        m = self.matrix
        return math.hypot(m.a, m.b, m.c, m.d) / math.sqrt(2) * self.resolver.host.device.scale

    def across(self, length: Length) -> float:
        return resolve(length, self.viewport.width)

    def down(self, length: Length) -> float:
        return resolve(length, self.viewport.height)

    def diagonal(self, length: Length) -> float:
        """https://svgwg.org/svg2-draft/coords.html#Units"""
        if isinstance(length, float):
            return length
        return resolve(length, math.hypot(*self.viewport[2:]) / math.sqrt(2))
