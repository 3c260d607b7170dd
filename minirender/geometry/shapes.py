"""Points, rectangles, and the widths and radii around them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Point(NamedTuple):
    x: float
    y: float


class Edges(NamedTuple):
    """The four widths of a margin, border or padding."""

    top: float
    right: float
    bottom: float
    left: float

    @property
    def horizontal(self) -> float:
        return self.left + self.right

    @property
    def vertical(self) -> float:
        return self.top + self.bottom

    def plus(self, other: Edges) -> Edges:
        return Edges(self[0] + other[0], self[1] + other[1], self[2] + other[2], self[3] + other[3])


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @staticmethod
    def from_sides(left: float, top: float, right: float, bottom: float) -> Rect:
        return Rect(left, top, max(0.0, right - left), max(0.0, bottom - top))

    @staticmethod
    def around(points: Iterable[tuple[float, float]]) -> Rect:
        """The bounds of one or more points."""
        xs, ys = zip(*points, strict=True)
        left, top = min(xs), min(ys)
        return Rect(left, top, max(xs) - left, max(ys) - top)

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def is_empty(self) -> bool:
        return not (self.width > 0 and self.height > 0)

    def corners(self) -> tuple[Point, Point, Point, Point]:
        """Clockwise from the top left."""
        x, y, width, height = self
        right, bottom = x + width, y + height
        return Point(x, y), Point(right, y), Point(right, bottom), Point(x, bottom)

    def contains(self, x: float, y: float) -> bool:
        return self.x <= x < self.x + self.width and self.y <= y < self.y + self.height

    def moved(self, dx: float, dy: float) -> Rect:
        return Rect(self.x + dx, self.y + dy, self.width, self.height)

    def inset(self, edges: Edges) -> Rect:
        top, right, bottom, left = edges
        x, y, width, height = self
        return Rect(
            x + left, y + top, max(0.0, width - left - right), max(0.0, height - top - bottom)
        )

    def outset(self, edges: Edges) -> Rect:
        return self.inset(Edges(-edges.top, -edges.right, -edges.bottom, -edges.left))

    def edges_to(self, inner: Rect) -> Edges:
        """The widths by which to inset this rectangle to get `inner`."""
        return Edges(
            inner.y - self.y, self.right - inner.right, self.bottom - inner.bottom, inner.x - self.x
        )

    def grown(self, by: float) -> Rect:
        return self.inset(Edges(-by, -by, -by, -by))

    def rounded_out(self) -> Rect:
        """The smallest rectangle on whole numbers that holds this one."""
        x, y, width, height = self
        return Rect.from_sides(x // 1, y // 1, -(-(x + width) // 1), -(-(y + height) // 1))

    def union(self, other: Rect) -> Rect:
        """The bounds of both, counting an empty rectangle too."""
        x, y, width, height = self
        other_x, other_y, other_width, other_height = other
        left, top = min(x, other_x), min(y, other_y)
        right, bottom = (
            max(x + width, other_x + other_width),
            max(y + height, other_y + other_height),
        )
        return Rect(left, top, right - left, bottom - top)

    def intersection(self, other: Rect) -> Rect:
        return Rect.from_sides(
            max(self.x, other.x),
            max(self.y, other.y),
            min(self.right, other.right),
            min(self.bottom, other.bottom),
        )


Radii = tuple[Point, Point, Point, Point]
"""The horizontal and vertical radius of each corner, clockwise from the top left."""


class RoundedRect(NamedTuple):
    rect: Rect
    radii: Radii | None = None

    def inset(self, edges: Edges) -> RoundedRect:
        """https://drafts.csswg.org/css-backgrounds-3/#corner-shaping"""
        if self.radii is None:
            return RoundedRect(self.rect.inset(edges))
        top, right, bottom, left = edges
        a, b, c, d = self.radii
        radii = (
            _shrunk(a, left, top),
            _shrunk(b, right, top),
            _shrunk(c, right, bottom),
            _shrunk(d, left, bottom),
        )
        return RoundedRect(self.rect.inset(edges), radii)

    def contains(self, x: float, y: float) -> bool:
        if not self.rect.contains(x, y):
            return False
        for corner, radius in zip(self.rect.corners(), self.radii or (), strict=False):
            across, down = radius.x - abs(x - corner.x), radius.y - abs(y - corner.y)
            if across > 0 and down > 0 and (across / radius.x) ** 2 + (down / radius.y) ** 2 > 1:
                return False
        return True


def _shrunk(radius: Point, dx: float, dy: float) -> Point:
    # A square corner stays square, even when the box grows.
    if not (radius.x and radius.y):
        return Point(0.0, 0.0)
    return Point(max(0.0, radius.x - dx), max(0.0, radius.y - dy))


NO_EDGES = Edges(0.0, 0.0, 0.0, 0.0)
EMPTY_RECT = Rect(0.0, 0.0, 0.0, 0.0)
