"""Markers, placed on a path's vertices.

https://svgwg.org/svg2-draft/painting.html#Markers
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from minirender.css.units import ABSOLUTE_UNITS
from minirender.css.values import Url
from minirender.geometry import Matrix, Rect
from minirender.style.computed import Style
from minirender.svg.attributes import Attributes
from minirender.svg.context import Scope
from minirender.svg.numbers import NUMBER
from minirender.svg.painting import paints_of
from minirender.svg.path_data import Segment, build_path
from minirender.svg.tree import Group
from minirender.svg.viewports import clips_overflow, view_of

_ANGLE = re.compile(rf"\s*({NUMBER})(deg|grad|rad|turn)?\s*")
_DEFAULT_SIZE = 3.0


@dataclass(slots=True)
class Vertex:
    x: float
    y: float
    arriving: float | None = None
    leaving: float | None = None

    def direction(self) -> float:
        """In degrees: half-way between the way in and the way out."""
        if self.arriving is None or self.leaving is None:
            return self.arriving or self.leaving or 0.0
        wraps = abs(self.arriving - self.leaving) > 180
        return (self.arriving + self.leaving) / 2 + (180 if wraps else 0)


def place_markers(segments: list[Segment], style: Style, scope: Scope) -> tuple[Group, ...]:
    vertices = _vertices(segments)
    scope = scope._replace(context_paints=paints_of(style, scope))
    width = scope.diagonal(style.stroke_width)
    if style.vector_effect == "non-scaling-stroke":
        width /= math.sqrt(abs(scope.matrix.determinant())) or 1.0
    return (
        *_place(style.marker_start, vertices[:1], width, scope, is_start=True),
        *_place(style.marker_mid, vertices[1:-1], width, scope),
        *_place(style.marker_end, vertices[-1:], width, scope),
    )


def _place(
    url: Url | None, vertices: list[Vertex], width: float, scope: Scope, *, is_start: bool = False
) -> list[Group]:
    marker = scope.follow(url, "marker")
    if marker is None:
        return []
    read, style = Attributes.of(marker, scope), scope.resolver.style(marker)
    size = read.across("markerWidth", _DEFAULT_SIZE), read.down("markerHeight", _DEFAULT_SIZE)
    view = view_of(read.values, Rect(0.0, 0.0, *size))
    if view.area.is_empty:
        return []
    anchor = view.matrix.map_point(read.across("refX"), read.down("refY"))
    scale = 1.0 if read.values.get("markerUnits") == "userSpaceOnUse" else width
    anchored = Matrix.scaling(scale, scale) @ Matrix.translation(-anchor.x, -anchor.y) @ view.matrix
    orient = read.values.get("orient", "")
    placed = []
    for vertex in vertices:
        scope.resolver.count_drawn(1)
        group = Group(None, style, scope.resolver.content(marker, scope))
        view.apply(group, clips=clips_overflow(style))
        turn = Matrix.rotation(_angle(orient, vertex, is_start))
        group.matrix = Matrix.translation(vertex.x, vertex.y) @ turn @ anchored
        placed.append(group)
    return placed


def _angle(orient: str, vertex: Vertex, is_start: bool) -> float:
    if orient == "auto":
        return vertex.direction()
    if orient == "auto-start-reverse":
        return vertex.direction() + (180 if is_start else 0)
    match = _ANGLE.fullmatch(orient)
    return float(match[1]) * ABSOLUTE_UNITS[match[2] or "deg"][0] if match else 0.0


def _vertices(segments: list[Segment]) -> list[Vertex]:
    """https://svgwg.org/svg2-draft/paths.html#PathDirectionality"""
    vertices: list[Vertex] = []
    for segment in segments:
        verb, arguments = segment
        vertex = Vertex(*arguments[-2:])
        if verb == "M":
            start = vertex
        else:
            previous = vertices[-1]
            directions = _directions(previous, segment) or (previous.arriving, previous.arriving)
            previous.leaving, vertex.arriving = directions
            if verb == "Z":
                start.arriving, vertex.leaving = vertex.arriving, start.leaving
        vertices.append(vertex)
    return vertices


def _directions(origin: Vertex, segment: Segment) -> tuple[float, float] | None:
    """At a segment's start and at its end. None if it has no length."""
    verb, arguments = segment
    start = (origin.x, origin.y)
    if verb == "A":
        arc = build_path([("M", start), segment])
        points = [tuple(point) for point in arc.getPoints(arc.countPoints())]
    else:
        points = [start, *zip(arguments[::2], arguments[1::2], strict=True)]
    points = [point for at, point in enumerate(points) if not at or point != points[at - 1]]
    if len(points) < 2:
        return None
    return _heading(*points[0], *points[1]), _heading(*points[-2], *points[-1])


def _heading(x: float, y: float, to_x: float, to_y: float) -> float:
    return math.degrees(math.atan2(to_y - y, to_x - x))
