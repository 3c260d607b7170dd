"""An `<svg>`'s content, joined to the scene."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from minirender.geometry import EMPTY_RECT, IDENTITY, Matrix, Rect
from minirender.lazy import cached_property
from minirender.scene.drawing_resolver import resolver_of
from minirender.scene.hit import element_at
from minirender.source.dom import DomElement
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg import hits
from minirender.svg.convert import convert_root
from minirender.svg.transforms import reference_box, transform_box
from minirender.svg.tree import Embedded, Extent, Group, Node, joint_bounds

if TYPE_CHECKING:
    from minirender.scene.model import Scene, SceneBox
    from minirender.scene.stage import Stage


class Placement(NamedTuple):
    """Where an SVG element is. The rectangles are in its own user space."""

    node: Styled
    style: Style
    bbox: Rect
    stroke_bounds: Rect
    reference: Rect
    """The box that `transform-box` chooses."""
    matrix: Matrix
    """Its own transformation matrix."""
    ctm: Matrix
    """From its user space to the page's viewport."""

    def client_rect(self) -> Rect:
        return self.ctm.map_rect(self.bbox)


class Drawing:
    """A resolved SVG tree that lies in a space of the scene."""

    def __init__(self, root: Group, area: Rect, space: Matrix, stage: Stage) -> None:
        self.root = root
        """Its parent's origin is the top left of `area`."""
        self.area = area
        """The content box, in `space`."""
        self.space = space
        self.stage = stage
        self.clip: Rect | None = None

    @cached_property
    def ink(self) -> Rect:
        """At least all that it paints, in `space`."""
        ink = joint_bounds([self.root], Extent.INK)
        if ink is None:
            return EMPTY_RECT.moved(self.area.x, self.area.y)
        ink = ink.moved(self.area.x, self.area.y)
        return ink.intersection(self.clip) if self.clip else ink

    @property
    def user_space(self) -> Matrix:
        """From the coordinates that the `viewBox` sets up to the page's viewport."""
        return self.space @ Matrix.translation(self.area.x, self.area.y) @ self.root.matrix

    @cached_property
    def placements(self) -> dict[DomElement, Placement]:
        """For each element that is rendered where it stands, so not for those in `<defs>`."""
        placements = {}
        for node, ctm in self._elements():
            if node.source:
                stroke_bounds, reference = reference_box(node, "stroke-box"), transform_box(node)
                placements[node.source.element] = Placement(
                    node.source,
                    node.style,
                    node.bbox,
                    stroke_bounds,
                    reference,
                    node.transform,
                    ctm,
                )
        return placements

    def element_at(self, x: float, y: float) -> DomElement | None:
        """The point is in `space`."""
        if self.clip and not self.clip.contains(x, y):
            return None
        return hits.element_at(self.root, x - self.area.x, y - self.area.y, None, self._hit_foreign)

    def foreign_scene(self, node: Embedded) -> Scene | None:
        """The content of a `<foreignObject>`, whose viewport is that element's rectangle."""
        if not isinstance(node.content, Styled):
            return None
        return resolver_of(self.stage).foreign_scene(node.content, node.box)

    def foreign_scenes(self) -> list[tuple[Scene, Matrix]]:
        """Each with the matrix from its viewport to the page's."""
        return [
            (scene, ctm @ Matrix.translation(node.box.x, node.box.y))
            for node, ctm in self._elements()
            if isinstance(node, Embedded) and (scene := self.foreign_scene(node))
        ]

    def _hit_foreign(self, node: Embedded, x: float, y: float) -> DomElement | None:
        scene = self.foreign_scene(node)
        return element_at(scene, x - node.box.x, y - node.box.y) if scene else None

    def _elements(self) -> list[tuple[Node, Matrix]]:
        """The nodes below the root, but for the copies that `<use>` makes, with their CTMs."""
        found, space = [], self.user_space
        waiting = [(child, space) for child in self.root.children]
        while waiting:
            node, outer = waiting.pop()
            ctm = outer if node.matrix is IDENTITY else outer @ node.matrix
            found.append((node, ctm))
            if isinstance(node, Group) and not node.is_instance:
                waiting += [(child, ctm) for child in node.children]
        return found


def build_drawing(box: SceneBox, stage: Stage) -> Drawing:
    node, area = box.fragment.node, box.area("content-box")
    assert node is not None
    is_image = stage.picture is not None and node is stage.root
    fragment = stage.picture.fragment if stage.picture and is_image else None
    root = convert_root(node, Rect(0.0, 0.0, area.width, area.height), resolver_of(stage), fragment)
    drawing = Drawing(root, area, box.space, stage)
    if box.style.overflow_x != "visible" or node is stage.root:
        drawing.clip = area
    return drawing
