"""One element of a document, and what can be asked of it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from minirender.errors import QueryError
from minirender.geometry import EMPTY_RECT, Matrix, Point, Rect
from minirender.scene.queries import Located
from minirender.source.dom import DomElement
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.document import Document
    from minirender.explain import Explanation
    from minirender.svg_transform import AnimatedTransformList
    from minirender.transforms.decomposition import Method


class Element:
    """Lengths are in CSS px. An element that is not displayed has empty rectangles."""

    __slots__ = ("_document", "_dom")

    def __init__(self, document: Document, dom: DomElement) -> None:
        self._document, self._dom = document, dom

    @property
    def tag(self) -> str:
        return self._dom.tag

    @property
    def id(self) -> str | None:
        return self._dom.attributes.get("id")

    def computed(self, name: str) -> str:
        """The resolved value of a property, as `getComputedStyle` gives it."""
        from minirender.scene.resolved import resolved_value

        if not isinstance(name, str):
            raise QueryError(f"a property's name is a string, not {name!r}")
        with self._located() as located:
            return resolved_value(located, self._style(), name)

    @property
    def matrix(self) -> Matrix:
        """Its own transformation matrix, with the origin folded in.

        A box's coordinates start at its border box's top left; a shape's are its user space.
        """
        with self._located() as located:
            return located.matrix

    @property
    def ctm(self) -> Matrix:
        """From the same coordinates to the viewport: its place, its matrix, and its ancestors'."""
        with self._located() as located:
            return located.ctm

    def bbox(self) -> Rect:
        """A shape's bounding box or a box's border box, in its own coordinates."""
        with self._located() as located:
            return located.bbox()

    def quad(self) -> tuple[Point, Point, Point, Point]:
        """Where the corners of `bbox()` land in the viewport, from the top left one clockwise."""
        with self._located() as located:
            return located.quad()

    def client_rects(self) -> list[Rect]:
        """The bounds in the viewport of each of its boxes: an inline has one for each line."""
        with self._located() as located:
            return located.client_rects()

    def bounding_client_rect(self) -> Rect:
        with self._located() as located:
            return located.bounding_client_rect()

    def scroll_size(self) -> tuple[float, float]:
        """The width and height of its scrollable overflow area. The root's is the viewport's."""
        with self._located() as located:
            return located.scroll_size()

    def explain(self, *, method: Method = "browser") -> Explanation:
        """How its matrix came about, and why it is where it is. `method` decomposes it."""
        from minirender.explain import Explanation

        with self._document._working() as instant:
            return Explanation(instant, self._dom, method)

    @property
    def transform(self) -> AnimatedTransformList:
        """An SVG element's transform attribute: `base_val` to change, `anim_val` to read."""
        from minirender.svg_transform import AnimatedTransformList

        return AnimatedTransformList(
            self._dom, lambda: self._style().transform, self._reference_size, self._edited
        )

    @contextmanager
    def _located(self) -> Iterator[Located]:
        with self._document._working() as instant:
            yield Located(instant.scene, self._dom)

    def _style(self) -> Style:
        with self._document._working() as instant:
            return instant.stage.style_of(self._dom)

    def _reference_size(self) -> tuple[float, float]:
        with self._located() as located:
            _, _, width, height = located.reference_box() or EMPTY_RECT
            return width, height

    def _edited(self) -> None:
        self._document._current.source.edits += 1

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element) and self._dom is other._dom

    def __hash__(self) -> int:
        return hash(self._dom)

    def __repr__(self) -> str:
        return f"<minirender.Element {self._dom.label()}>"
