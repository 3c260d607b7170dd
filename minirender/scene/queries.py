"""Where an element is. https://drafts.csswg.org/cssom-view/#extension-to-the-element-interface"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.geometry import EMPTY_RECT, IDENTITY, Matrix, Point, Rect
from minirender.layout.fragment import Role
from minirender.scene import rules
from minirender.scene.ink import items_bounds
from minirender.scene.model import BoxPart, Group, Item, Scene, SceneBox
from minirender.scene.overflow import scrollable_area
from minirender.source.dom import DomElement

if TYPE_CHECKING:
    from minirender.scene.drawing import Placement


class Located:
    """An element in a scene: as CSS boxes, as an SVG shape, or not at all."""

    def __init__(self, scene: Scene, element: DomElement) -> None:
        self.element = element
        self.scene, self.to_page = scene, IDENTITY
        """The scene that holds it, which inside a `<foreignObject>` is not the page's."""
        self.boxes: list[SceneBox] = []
        self.placement: Placement | None = None
        self._find(scene, IDENTITY)

    def _find(self, scene: Scene, to_page: Matrix) -> bool:
        self.boxes = scene.boxes_by_element.get(self.element, [])
        if self.boxes:
            self.scene, self.to_page = scene, to_page
            return True
        for drawing in scene.drawings:
            if self.element in drawing.placements:
                self.scene, self.to_page = scene, to_page
                self.placement = drawing.placements[self.element]
                return True
            for inner, to_outer in drawing.foreign_scenes():
                if self._find(inner, to_page @ to_outer):
                    return True
        return False

    @property
    def matrix(self) -> Matrix:
        if self.placement is not None:
            return self.placement.matrix
        return (self.boxes[0].transform or IDENTITY) if self.boxes else IDENTITY

    @property
    def ctm(self) -> Matrix:
        if self.placement is not None:
            return self.to_page @ self.placement.ctm
        return self.to_page @ self.boxes[0].ctm if self.boxes else IDENTITY

    def bbox(self) -> Rect:
        """In its own coordinates, before its transform."""
        if self.placement is not None:
            return self.placement.bbox
        return self.boxes[0].rect._replace(x=0.0, y=0.0) if self.boxes else EMPTY_RECT

    def reference_box(self) -> Rect | None:
        if self.placement is not None:
            return self.placement.reference
        return (
            rules.reference_box(self.boxes[0].fragment, self.boxes[0].style) if self.boxes else None
        )

    def quad(self) -> tuple[Point, Point, Point, Point]:
        ctm = self.ctm
        a, b, c, d = (ctm.map_point(x, y) for x, y in self.bbox().corners())
        return a, b, c, d

    def client_rects(self) -> list[Rect]:
        if self.placement is not None:
            return [self.to_page.map_rect(self.placement.client_rect())]
        boxes = [box for box in self.boxes if box.fragment.role is not Role.TABLE_GRID]
        return [(self.to_page @ box.space).map_rect(box.rect) for box in boxes]

    def bounding_client_rect(self) -> Rect:
        rects = self.client_rects()
        solid = [rect for rect in rects if rect.width and rect.height]
        if not solid:
            return rects[0] if rects else EMPTY_RECT
        return Rect.around(corner for rect in solid for corner in rect.corners())

    def boxes_inside(self) -> set[SceneBox]:
        """Its own boxes, and its descendants'."""
        inside = set(self.boxes)
        for box in self.scene.boxes:
            if box.parent in inside:
                inside.add(box)
        return inside

    def items(self) -> list[Item]:
        """What it and its descendants paint."""
        return _items_of(self.scene.solid_items, self.boxes_inside())

    def ink(self) -> Rect | None:
        """The bounds of that in the viewport. None if there is nothing to see."""
        if self.placement is not None:
            ink = self.ctm.map_rect(self.placement.stroke_bounds)
        else:
            ink = self.to_page.map_rect(items_bounds(self.items(), IDENTITY) or EMPTY_RECT)
        return None if ink.is_empty else ink

    def scroll_size(self) -> tuple[float, float]:
        if not self.boxes or self.boxes[0].fragment.role is Role.INLINE:
            return 0.0, 0.0
        box = self.scene.top if self.element.parent is None else self.boxes[-1]
        area = scrollable_area(box)
        return area.width, area.height


def _items_of(items: list[Item], boxes: set[SceneBox]) -> list[Item]:
    found: list[Item] = []
    for item in items:
        if isinstance(item, Group):
            found += [item] if item.box in boxes else _items_of(item.items, boxes)
        elif (item.box if isinstance(item, BoxPart) else item.parent) in boxes:
            found.append(item)
    return found
