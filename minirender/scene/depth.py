"""Sorting the planes of a 3D context, and splitting those that cross.

Seen from the viewport, a plane is a convex polygon with a depth that is linear in x and y. So two
planes cross along a line, and a binary space partition needs only 2D geometry.

https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
"""

from __future__ import annotations

from typing import NamedTuple

from minirender.geometry import Point, Rect
from minirender.limits import Budget
from minirender.scene.clips import common_clip
from minirender.scene.ink import items_bounds
from minirender.scene.model import Group, Item, SceneBox

COPLANAR = 0.05
"""Depths closer than this, in px, are equal. Edges that only touch then split nothing."""

_OVERHANG = 1000.0
_WORLD = Rect(-1e6, -1e6, 2e6, 2e6)
"""A plane that passes the eye is endless. Beyond this, its shape decides nothing."""


class Plane(NamedTuple):
    """What lies in a box's own plane, in painting order, with its children's planes between."""

    box: SceneBox
    items: list[Item | Plane]


class _Linear(NamedTuple):
    """The function a*x + b*y + c over the viewport."""

    a: float
    b: float
    c: float

    def at(self, point: Point) -> float:
        return self.a * point.x + self.b * point.y + self.c

    def minus(self, other: _Linear) -> _Linear:
        return _Linear(self.a - other.a, self.b - other.b, self.c - other.c)


class _Piece(NamedTuple):
    box: SceneBox
    items: list[Item]
    depth: _Linear
    polygon: list[Point]
    cuts: tuple[_Linear, ...] = ()
    """It keeps the part where each of these is positive."""


def sorted_by_depth(context: Plane, budget: Budget) -> list[Item]:
    """From back to front. Things at one depth keep their painting order."""
    ordered: list[Item] = []
    waiting = [(_pieces(context), False)]
    while waiting:
        budget.check_time()
        pieces, is_sorted = waiting.pop()
        if is_sorted or len(pieces) < 2:
            for piece in pieces:
                ordered += _confined(piece)
        else:
            behind, level, in_front = _partition(pieces, pieces[len(pieces) // 2].depth)
            waiting += [(in_front, False), (level, True), (behind, False)]
    return ordered


def _pieces(plane: Plane) -> list[_Piece]:
    pieces: list[_Piece] = []
    run: list[Item] = []
    for item in plane.items:
        if isinstance(item, Plane):
            pieces += _piece(plane.box, run) + _pieces(item)
            run = []
        else:
            run.append(item)
    return pieces + _piece(plane.box, run)


def _piece(box: SceneBox, items: list[Item]) -> list[_Piece]:
    """One piece, or none if the items cannot be seen."""
    to_plane = box.space.inverse() if items else None
    bounds = items_bounds(items, box.snapped_space, box.clip, overhang=False) if to_plane else None
    if to_plane is None or bounds is None:
        return []
    polygon = box.space.map_polygon(bounds.corners())
    if not all(_WORLD.contains(*point) for point in polygon):
        for side in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            polygon = _kept(polygon, _Linear(*side, _WORLD.right))
    m = (box.space_3d @ to_plane).values
    return [_Piece(box, items, _Linear(m[2], m[6], m[14]), polygon)] if polygon else []


def _partition(
    pieces: list[_Piece], splitter: _Linear
) -> tuple[list[_Piece], list[_Piece], list[_Piece]]:
    behind: list[_Piece] = []
    level: list[_Piece] = []
    in_front: list[_Piece] = []
    for piece in pieces:
        lead = piece.depth.minus(splitter)
        leads = [lead.at(point) for point in piece.polygon]
        is_ahead, is_back = max(leads) > COPLANAR, min(leads) < -COPLANAR
        if is_ahead and is_back:
            in_front.append(_cut(piece, lead))
            behind.append(_cut(piece, splitter.minus(piece.depth)))
        else:
            (in_front if is_ahead else behind if is_back else level).append(piece)
    return behind, level, in_front


def _cut(piece: _Piece, side: _Linear) -> _Piece:
    return piece._replace(polygon=_kept(piece.polygon, side), cuts=(*piece.cuts, side))


def _kept(polygon: list[Point], side: _Linear) -> list[Point]:
    """The part of a convex polygon where `side` is not negative."""
    kept = []
    for start, end in zip(polygon, polygon[1:] + polygon[:1], strict=True):
        here, there = side.at(start), side.at(end)
        if here >= 0:
            kept.append(start)
        if (here >= 0) != (there >= 0):
            t = here / (here - there)
            kept.append(Point(start.x + t * (end.x - start.x), start.y + t * (end.y - start.y)))
    return kept


def _confined(piece: _Piece) -> list[Item]:
    if not piece.cuts:
        return piece.items
    # Only the cuts may bite: the plane keeps its soft edges, and its text any overhang.
    cutout = list(Rect.around(piece.polygon).grown(_OVERHANG).corners())
    for side in piece.cuts:
        cutout = _kept(cutout, side)
    clip = common_clip(piece.box.clip, [item.clip for item in piece.items])
    return [Group(piece.items, clip, cutout=cutout)]
