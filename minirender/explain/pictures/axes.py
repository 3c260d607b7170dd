"""A local coordinate system: its origin, axes and grid."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from minirender.explain.pictures.sketch import AXIS_COLORS, Sketch, is_near
from minirender.geometry import Matrix, Point, Rect

Point3 = tuple[float, float, float]

_DIRECTIONS = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
_SHORTEST_AXIS = 30.0
"""One that would be shorter still shows its direction."""
_HEAD_ON = 6.0
"""In 3D, one that would be shorter than this points at the eye, and is left out."""
_MOST_GRID_LINES = 32
_NEAREST_W = 0.05


def round_down(length: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(length))
    return next((step * power for step in (5, 2) if step * power <= length), power)


def mapped(matrix: Matrix, points: Iterable[Point]) -> list[Point]:
    return [matrix.map_point(x, y) for x, y in points]


class Axes(NamedTuple):
    """A local coordinate system, drawn at the transform's origin."""

    frame: Matrix
    """From it to the viewport."""
    origin: Point3
    length: float
    """Of each axis, in local units."""

    def project(self, x: float, y: float, z: float) -> Point | None:
        """A point given from the origin. None if it is behind the eye, or all but."""
        ox, oy, oz = self.origin
        px, py, _, w = self.frame.map_homogeneous(ox + x, oy + y, oz + z)
        is_seen = w >= _NEAREST_W and math.isfinite(px + py + w)
        return Point(px / w, py / w) if is_seen else None

    def tips(self) -> dict[str, Point]:
        tips = {}
        for name in "xy" if self.frame.is_2d else "xyz":
            # An axis that points at the eye is kept well short of it.
            for length in (self.length, self.length / 2, self.length / 8):
                x, y, z = (length * part for part in _DIRECTIONS[name])
                if self.project(2 * x, 2 * y, 2 * z) and (tip := self.project(x, y, z)):
                    tips[name] = tip
                    break
        return tips

    def points(self) -> list[Point]:
        start = self.project(0, 0, 0)
        return [start, *self.tips().values()] if start else []

    def grid(self, seen: Rect) -> list[list[Point]]:
        """Lines that cover what is seen of the viewport, or in perspective a patch of the plane."""
        inverse, cell = self.frame.flattened().inverse(), round_down(self.length / 2.5)
        if inverse is None:
            return []
        if inverse.is_2d and not self.origin[2]:
            patch = inverse.map_rect(seen).moved(-self.origin[0], -self.origin[1])
        else:
            patch = Rect(0.0, 0.0, 0.0, 0.0).grown(cell * math.ceil(1.2 * self.length / cell))
        if not all(abs(side / cell) < 1e12 for side in patch):
            return []
        left, top, right, bottom = patch.x, patch.y, patch.right, patch.bottom
        ends = [((x, top), (x, bottom)) for x in _ticks(left, right, cell)]
        ends += [((left, y), (right, y)) for y in _ticks(top, bottom, cell)]
        lines = [[self.project(x, y, 0) for x, y in line] for line in ends]
        return [[first, last] for first, last in lines if first and last]

    def _arrows(self, view: Matrix) -> tuple[Point | None, dict[str, Point]]:
        """In a sketch: the origin, and the end of each axis that has a direction."""
        start = self.project(0, 0, 0)
        if start is None or not is_near(start := view.map_point(*start)):
            return None, {}
        ends = {}
        for name, tip in self.tips().items():
            x, y = tip = view.map_point(*tip)
            length = math.dist(start, tip)
            if is_near(tip) and length > (1e-6 if self.frame.is_2d else _HEAD_ON):
                stretch = max(1.0, _SHORTEST_AXIS / length)
                ends[name] = Point(
                    start.x + (x - start.x) * stretch, start.y + (y - start.y) * stretch
                )
        return start, ends

    def draw(self, sketch: Sketch, view: Matrix) -> None:
        start, ends = self._arrows(view)
        if start is not None:
            # The shortest is on top, where two point the same way.
            for name, end in sorted(ends.items(), key=lambda item: -math.dist(start, item[1])):
                sketch.arrow(start, end, AXIS_COLORS[name])
            sketch.origin(start)

    def label(self, sketch: Sketch, view: Matrix) -> None:
        start, ends = self._arrows(view)
        if start is not None:
            for name, end in ends.items():
                angle = math.atan2(end.y - start.y, end.x - start.x)
                sketch.label(name, end, angle, AXIS_COLORS[name])


def _ticks(low: float, high: float, cell: float) -> list[float]:
    while (high - low) / cell > _MOST_GRID_LINES:
        cell *= 2
    return [cell * n for n in range(math.ceil(low / cell - 1e-9), int(high // cell + 1 + 1e-9))]
