"""One panel's drawing: an element's content, its ghost, and its coordinate system."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minirender.css.serialize import color_text
from minirender.explain.pictures.axes import Axes, mapped, round_down
from minirender.explain.pictures.content import Content, backdrop_of, snapshot
from minirender.explain.pictures.sketch import BLUE, GREY, INK, PAPER, PURPLE, SKY, Sketch
from minirender.explain.spot import Spot
from minirender.explain.wording import number
from minirender.geometry import IDENTITY, Edges, Matrix, Point, Rect
from minirender.layout.fragment import Role

PANEL = Rect(0.0, 0.0, 400.0, 300.0)
GHOST_DASH, REFERENCE_DASH = "6 4", "2 3"

_ROOM = PANEL.inset(Edges(32, 34, 44, 34))
"""The rest is for labels and the scale bar."""
_LOUPE = Rect(268.0, 8.0, 124.0, 96.0)
_ROOM_UNDER_LOUPE = PANEL.inset(Edges(116, 60, 56, 60))
_SMALLEST_SEEN, _SPECK = 22.0, 7.0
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
        later_lines = [box for box in spot.boxes[1:] if box.fragment.role is Role.INLINE]
        self.outlines = [self.outline] + [
            (spot.to_page @ box.space).map_polygon(box.rect.corners()) for box in later_lines
        ]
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
        ink = spot.ink()
        return [*self.outline, *(ink.corners() if ink else ())]

    def points(self) -> list[Point]:
        return [*self.body(), *self.reference, *(self.axes.points() if self.axes else ())]

    def is_too_small(self, view: Matrix, least: float = _SMALLEST_SEEN) -> bool:
        size = max(bounds_of(self.body())[2:]) if self.outline else 0.0
        return size > 1e-6 and size * view.a < least and self.spot.ctm.is_invertible


def view_of(bounds: Rect, poses: Iterable[Pose]) -> Matrix:
    """With room for a loupe, if one of the poses needs it."""
    view = fit(bounds)
    return fit(bounds, _ROOM_UNDER_LOUPE) if any(p.is_too_small(view) for p in poses) else view


def new_panel(view: Matrix) -> Sketch:
    sketch = Sketch(PANEL.width, PANEL.height)
    sketch.fill(PANEL.corners(), PAPER)
    sketch.reserve(_scale_bar(view)[2])
    return sketch


def _scale_bar(view: Matrix) -> tuple[float, str, Rect]:
    """Its length, its text, and the plate that both are on."""
    length = round_down(70 / view.a)
    text, drawn = f"{number(length)}px", length * view.a
    return drawn, text, Rect(0.0, PANEL.height - 22, drawn + 8 * len(text) + 25, 22.0)


def finish(sketch: Sketch, view: Matrix) -> str:
    length, text, plate = _scale_bar(view)
    y = plate.y + plate.height / 2
    ends = Point(12.0, y), Point(12 + length, y)
    sketch.fill(plate.corners(), f"{PAPER}ee")
    sketch.lines([ends, *([Point(x, y - 4), Point(x, y + 4)] for x, _ in ends)], GREY, 1.5)
    sketch.caption(text, Point(19 + length, y))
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
    _draw_outline(sketch, mapped(view, outline), GREY, 1.5, GHOST_DASH)


def draw_outlines(sketch: Sketch, pose: Pose, view: Matrix) -> None:
    for outline in pose.outlines:
        _draw_outline(sketch, mapped(view, outline), BLUE, 2)


def _draw_outline(
    sketch: Sketch, polygon: list[Point], color: str, width: float, dash: str = ""
) -> None:
    sketch.outlines([polygon], color, width, dash)
    if polygon and max(Rect.around(polygon)[2:]) < _SPECK:
        sketch.ring(_centre(Rect.around(polygon)), color, dash)


def draw_body(sketch: Sketch, pose: Pose, view: Matrix, density: float) -> None:
    if backdrop := backdrop_of(pose.spot):
        for outline in pose.outlines:
            sketch.fill(mapped(view, outline), color_text(backdrop))
    sketch.picture(snapshot(pose.content.paint, view, sketch.area, density))
    sketch.outlines([mapped(view, pose.reference)], PURPLE, 2.5, REFERENCE_DASH)
    draw_outlines(sketch, pose, view)


def has_room_for_loupe(pose: Pose, view: Matrix) -> bool:
    return view.map_rect(bounds_of(pose.points())).grown(10).intersection(_LOUPE).is_empty


def draw_loupe(sketch: Sketch, pose: Pose, view: Matrix, density: float) -> None:
    """A magnified copy, in the corner that `view_of` has kept free."""
    inner, bounds = Sketch(_LOUPE.width, _LOUPE.height), bounds_of(pose.body())
    inner.fill(inner.area.corners(), PAPER)
    draw_body(inner, pose, fit(bounds, inner.area.grown(-10)), density)
    leader = (_centre(view.map_rect(bounds)), Point(_LOUPE.x, _LOUPE.bottom))
    sketch.lines([leader], INK, 1)
    sketch.inset(inner, _LOUPE)


def _centre(rect: Rect) -> Point:
    return Point(rect.x + rect.width / 2, rect.y + rect.height / 2)
