"""Computed basic shapes: https://drafts.csswg.org/css-shapes-1/#basic-shape-functions"""

from __future__ import annotations

from typing import NamedTuple

from minirender.css.drawn_shape import DrawnShape
from minirender.css.values import Corner, Length, Position


class Inset(NamedTuple):
    """Also what `rect()` and `xywh()` compute to."""

    offsets: tuple[Length, Length, Length, Length]
    """Top, right, bottom, left."""
    radii: tuple[Corner, Corner, Corner, Corner]
    """Clockwise from the top left."""


class Circle(NamedTuple):
    radius: Length | str
    """Or `closest-side` or `farthest-side`."""
    center: Position


class Ellipse(NamedTuple):
    radius_x: Length | str
    radius_y: Length | str
    center: Position


class Polygon(NamedTuple):
    fill_rule: str
    points: tuple[Position, ...]


class PathShape(NamedTuple):
    """`path()`: SVG path data, from the top left of the reference box."""

    fill_rule: str
    data: str

    def path_data(self, width: float, height: float) -> str:
        return self.data


BasicShape = Inset | Circle | Ellipse | Polygon | PathShape | DrawnShape


class ClipPath(NamedTuple):
    shape: BasicShape | None
    box: str = "border-box"
