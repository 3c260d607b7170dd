"""An element in one scene, whether it is a CSS box or an SVG shape."""

from __future__ import annotations

from minirender.geometry import EMPTY_RECT, IDENTITY, Matrix, Point, Rect
from minirender.layout.containing import is_transformable
from minirender.lazy import cached_property
from minirender.scene.drawing import Drawing
from minirender.scene.model import Scene, SceneBox
from minirender.scene.queries import Located
from minirender.source.dom import DomElement
from minirender.svg.tree import Group, Node


def ancestors_of(element: DomElement) -> list[DomElement]:
    """From the root down to its parent."""
    found = []
    while element.parent is not None:
        element = element.parent
        found.append(element)
    return found[::-1]


def is_in_text(element: DomElement) -> bool:
    return element.tag in ("tspan", "textPath", "a") and any(
        ancestor.tag == "text" for ancestor in ancestors_of(element)
    )


class Spot(Located):
    def __init__(self, scene: Scene, element: DomElement) -> None:
        super().__init__(scene, element)
        self.style = scene.stage.style_of(element)
        self.box: SceneBox | None = self.boxes[0] if self.boxes else None
        self.is_displayed = bool(self.boxes or self.placement)

    @property
    def is_transformable(self) -> bool:
        if self.box is not None:
            return is_transformable(self.box.fragment)
        return self.placement is not None and not is_in_text(self.element)

    @property
    def is_transformed(self) -> bool:
        return self.style.is_transformed and self.is_transformable

    @property
    def reference(self) -> Rect:
        return self.reference_box() or EMPTY_RECT

    @property
    def origin(self) -> tuple[float, float, float]:
        origin = self.style.transform_origin
        return (*origin.resolve(self.reference), origin.z)

    @cached_property
    def drawing(self) -> Drawing | None:
        """The one that holds it, if it is a shape."""
        return next((d for d in self.scene.drawings if self.element in d.placements), None)

    @cached_property
    def path(self) -> list[Node]:
        """For a shape, the nodes from its drawing's root down to its own."""
        lineage = {*ancestors_of(self.element), self.element}
        waiting: list[list[Node]] = [[self.drawing.root]] if self.drawing else []
        while waiting:
            path = waiting.pop()
            node = path[-1]
            if node.source and node.source.element is self.element:
                return path
            if isinstance(node, Group) and not node.is_instance:
                inside = [c for c in node.children if not c.source or c.source.element in lineage]
                waiting += [[*path, child] for child in inside]
        return []

    @cached_property
    def outer(self) -> Matrix:
        """For a shape, from its parent's user space to the viewport."""
        matrix = self.to_page @ self.drawing.user_space if self.drawing else IDENTITY
        for node in self.path[1:-1]:
            matrix @= node.matrix
        return matrix

    @property
    def frame(self) -> Matrix:
        """The coordinate system that its transform sets up, in which its origin is given.

        That is its CTM, but for the `x` and `y` of a `<use>` and the view of a nested `<svg>`.
        """
        return self.outer @ self.matrix if self.path else self.ctm

    def outline(self) -> list[Point]:
        """Its quad, less any part that is behind the eye."""
        return self.ctm.map_polygon(self.bbox().corners()) if self.is_displayed else []
