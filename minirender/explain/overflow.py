"""The scrollable area around a box, with its transform off and on."""

from __future__ import annotations

from typing import NamedTuple

from minirender.explain.spot import Spot
from minirender.explain.subject import Subject
from minirender.explain.wording import box_name
from minirender.geometry import IDENTITY, Matrix, Point, Rect
from minirender.scene.model import SceneBox
from minirender.scene.overflow import scrollable_area


class Extent(NamedTuple):
    """All from the top left of the scroll container's padding box, unscrolled."""

    port: Rect
    area: Rect
    outline: list[Point]


class Overflow(NamedTuple):
    name: str
    """Of the nearest scroll container."""
    before: Extent
    after: Extent


def overflow_of(subject: Subject) -> Overflow | None:
    """None for a shape, which adds nothing to any scrollable area."""
    box = subject.spot.box
    if box is None:
        return None
    changes = {subject.element: ()} if subject.spot.is_transformed else {}
    still = Spot(subject.scene_with(changes), subject.element).boxes[0] if changes else box
    return Overflow(box_name(_scroller(box)), _extent(still), _extent(box))


def _scroller(box: SceneBox) -> SceneBox:
    container = box.containing_block or box
    while container.scroll is None and container.containing_block is not None:
        container = container.containing_block
    return container


def _extent(box: SceneBox) -> Extent:
    scroller = _scroller(box)
    port = scroller.area("padding-box")
    x, y = scroller.scroll.offset if scroller.scroll else (0.0, 0.0)
    to_port = Matrix.translation(x - port.x, y - port.y) @ (scroller.space.inverse() or IDENTITY)
    outline = (to_port @ box.space).map_polygon(box.rect.corners())
    return Extent(Rect(0.0, 0.0, port.width, port.height), scrollable_area(scroller), outline)
