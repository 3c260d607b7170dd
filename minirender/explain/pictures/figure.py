"""One panel's drawing: an element's content, its ghost, and its coordinate system."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from minirender.css.serialize import color_text
from minirender.explain.pictures.axes import Axes, mapped, round_down
from minirender.explain.pictures.content import Content, backdrop_of, snapshot
from minirender.explain.pictures.sketch import BLUE, GREY, INK, PAPER, PURPLE, SKY, Sketch
from minirender.explain.spot import Spot
from minirender.explain.wording import number
from minirender.geometry import IDENTITY, Edges, Matrix, Point, Rect

PANEL = Rect(0.0, 0.0, 400.0, 300.0)
GHOST_DASH, REFERENCE_DASH = "6 4", "2 3"

_ROOM = PANEL.inset(Edges(32, 34, 44, 34))
"""The rest is for labels and the scale bar."""
_LOUPE = Rect(0.0, 0.0, 132.0, 104.0)
_SMALLEST_SEEN = 22.0
_FARTHEST = 1e12
_MOST_MAGNIFICATION = 6
"""How far perspective may widen a panel, in sizes of the element without it."""


def bounds_of(points: Iterable[Point]) -> Rect:
    near = [p for p in points if abs(p.x) < _FARTHEST and abs(p.y) < _FARTHEST]
    return Rect.around(near) if near else Rect(0.0, 0.0, 100.0, 100.0)


def fit(bounds: Rect, room: Rect = _ROOM) -> Matrix:
    """The view that puts `bounds` in the middle of `room`."""
    reach = max(bounds.width / room.width, bounds.height / room.height)
    zoom = 1 / reach if reach > 1e-9 else 1.0
    x = room.x + room.width / 2 - zoom * (bounds.x + bounds.width / 2)
    y = room.y + room.height / 2 - zoom * (bounds.y + bounds.height / 2)
    return Matrix(zoom, 0.0, 0.0, zoom, x, y)


def is_eye_level(spot: Spot) -> bool:
    """Some of it is so near the eye that it is magnified beyond any picture."""
    depths = [spot.ctm.map_homogeneous(x, y)[3] for x, y in spot.bbox().corners()]
    return min(depths) * 2 * _MOST_MAGNIFICATION < max(depths) or min(depths) <= 0


class Pose:
    """An element in one scene."""

    def __init__(self, spot: Spot, axes: Axes | None) -> None:
        self.spot, self.axes, self.content = spot, axes, Content(spot)
        self.outline = spot.outline()
        self.reference: list[Point] = []
        if spot.is_transformed and spot.style.transform_box != "view-box":
            box = spot.reference
            self.reference = spot.frame.map_polygon(box.corners()) if box != spot.bbox() else []

    def body(self) -> list[Point]:
        """What must be in the picture, of its outline and its content."""
        spot = self.spot
        if self.outline and is_eye_level(spot):
            corners = [spot.ctm.map_homogeneous(x, y) for x, y in spot.bbox().corners()]
            farthest = max(w for *_, w in corners)
            seen = [Point(x / w, y / w) for x, y, _, w in corners if w * 2 > farthest]
            return list(bounds_of(seen).grown(max(bounds_of(seen)[2:]) / 2).corners())
        ink = self.content.bounds()
        return [*self.outline, *(ink.corners() if ink else ())]

    def points(self) -> list[Point]:
        return [*self.body(), *self.reference, *(self.axes.points() if self.axes else ())]

    def is_too_small(self, view: Matrix, least: float = _SMALLEST_SEEN) -> bool:
        size = max(bounds_of(self.body())[2:]) if self.outline else 0.0
        return size > 1e-6 and size * view.a < least and self.spot.ctm.is_invertible


def new_panel(view: Matrix) -> Sketch:
    sketch = Sketch(PANEL.width, PANEL.height)
    sketch.fill(PANEL.corners(), PAPER)
    length = _scale_length(view)
    sketch.reserve(
        Rect(0.0, PANEL.height - 24, length * view.a + 9 * len(number(length)) + 40, 24.0)
    )
    return sketch


def _scale_length(view: Matrix) -> float:
    return round_down(70 / view.a)


def finish(sketch: Sketch, view: Matrix) -> str:
    """Add the scale bar."""
    length, y = _scale_length(view), PANEL.height - 13
    left, right = Point(12.0, y), Point(12 + length * view.a, y)
    bar = [(left, right), *([Point(x, y - 4), Point(x, y + 4)] for x, _ in (left, right))]
    sketch.lines(bar, PAPER, 4.5)
    sketch.lines(bar, GREY, 1.5)
    sketch.caption(f"{number(length)}px", Point(right.x + 7, y))
    return sketch.svg()


def draw_grid(sketch: Sketch, pose: Pose, view: Matrix) -> None:
    if pose.axes is not None:
        seen = (view.inverse() or IDENTITY).map_rect(PANEL)
        sketch.lines([mapped(view, line) for line in pose.axes.grid(seen)], f"{SKY}70", 0.8)


def hatch(sketch: Sketch) -> None:
    """The mark of what lies off the page."""
    _, _, width, height = PANEL
    lines = [(Point(x, 0), Point(x - height, height)) for x in range(0, int(width + height), 9)]
    sketch.lines(lines, f"{GREY}40", 1)


def shade_ghost(sketch: Sketch, outline: Sequence[Point], view: Matrix) -> None:
    sketch.fill(mapped(view, outline), f"{GREY}18")


def draw_ghost(sketch: Sketch, outline: Sequence[Point], view: Matrix) -> None:
    sketch.outlines([mapped(view, outline)], GREY, 1.5, GHOST_DASH)


def draw_body(sketch: Sketch, pose: Pose, view: Matrix, density: float) -> None:
    outline = mapped(view, pose.outline)
    backdrop = backdrop_of(pose.spot)
    if sum(backdrop[:3]) < 2:
        sketch.fill(outline, color_text(backdrop))
    sketch.picture(snapshot(pose.content.paint, view, sketch.area, density))
    sketch.outlines([mapped(view, pose.reference)], PURPLE, 2.5, REFERENCE_DASH)
    sketch.outlines([outline], BLUE, 2)


def draw_loupe(
    sketch: Sketch, pose: Pose, view: Matrix, density: float, others: Sequence[Point]
) -> None:
    """A magnified copy, in the corner that is farthest from all else."""
    inner, bounds = Sketch(*_LOUPE[2:]), bounds_of(pose.body())
    inner.fill(_LOUPE.corners(), PAPER)
    draw_body(inner, pose, fit(bounds, _LOUPE.grown(-10)), density)
    places = [
        _LOUPE.moved(x, y)
        for y in (8, PANEL.height - _LOUPE.height - 30)
        for x in (PANEL.width - _LOUPE.width - 8, 8)
    ]
    busy = mapped(view, [*pose.points(), *others])
    place = max(places, key=lambda rect: min(_distance(rect, point) for point in busy))
    x, y, width, height = view.map_rect(bounds)
    centre = Point(x + width / 2, y + height / 2)
    sketch.lines([(centre, _nearest(place, centre))], INK, 1)
    sketch.inset(inner, place)


def _nearest(rect: Rect, point: Point) -> Point:
    return Point(min(max(point.x, rect.x), rect.right), min(max(point.y, rect.y), rect.bottom))


def _distance(rect: Rect, point: Point) -> float:
    return math.dist(_nearest(rect, point), point)
