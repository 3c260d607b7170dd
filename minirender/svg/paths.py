"""Geometry on Skia's paths: mapping, measuring, combining and stroking."""

from __future__ import annotations

import math
from typing import NamedTuple

import skia

from minirender.geometry import Matrix, Rect
from minirender.limits import Budget
from minirender.svg.tangles import COMBINING, tangle_seconds

FILL_RULES = {"nonzero": skia.PathFillType.kWinding, "evenodd": skia.PathFillType.kEvenOdd}
_CAPS = {
    "butt": skia.Paint.kButt_Cap,
    "round": skia.Paint.kRound_Cap,
    "square": skia.Paint.kSquare_Cap,
}
_JOINS = {"round": skia.Paint.kRound_Join, "bevel": skia.Paint.kBevel_Join}
_OUTLINE_PRECISION = 8.0
_FARTHEST = 2.0**19
_POINTS_OF_A_PLAIN_SHAPE = 16


def transformed(path: skia.Path, matrix: Matrix) -> skia.Path:
    result = skia.Path()
    path.transform(
        skia.Matrix.MakeAll(matrix.a, matrix.c, matrix.e, matrix.b, matrix.d, matrix.f, 0, 0, 1),
        result,
    )
    return result


def tight_bounds(path: skia.Path) -> Rect:
    bounds = path.computeTightBounds()
    return Rect(bounds.fLeft, bounds.fTop, bounds.width(), bounds.height())


def path_length(path: skia.Path) -> float:
    measure = skia.PathMeasure(path, False)
    length: float = measure.getLength()
    while measure.nextContour():
        length += measure.getLength()
    return length


def intersection(one: skia.Path, other: skia.Path, budget: Budget) -> skia.Path:
    result = _combined(one, other, skia.PathOp.kIntersect_PathOp, budget)
    return one if result is None else result


def union(paths: list[skia.Path], budget: Budget) -> skia.Path:
    """Joins halves, because adding paths one by one is quadratic."""
    if len(paths) < 2:
        return paths[0] if paths else skia.Path()
    half = len(paths) // 2
    one, other = union(paths[:half], budget), union(paths[half:], budget)
    both = _combined(one, other, skia.PathOp.kUnion_PathOp, budget)
    return overlaid([one, other]) if both is None else both


def overlaid(paths: list[skia.Path]) -> skia.Path:
    """Their union, provided that they wind the same way wherever they overlap."""
    whole = skia.Path(*paths[:1])
    for path in paths[1:]:
        whole.addPath(path)
    return whole


def _combined(
    one: skia.Path, other: skia.Path, operation: skia.PathOp, budget: Budget
) -> skia.Path | None:
    """None where Skia gives up, or might never finish."""
    intricate = [path for path in (one, other) if path.countPoints() > _POINTS_OF_A_PLAIN_SHAPE]
    # Far from the origin, 32-bit floats fold edges onto each other.
    if not all(abs(side) < _FARTHEST for path in intricate for side in path.getBounds()):
        return None
    budget.check_time_for(tangle_seconds([one, other], COMBINING), "a clip path")
    try:
        return skia.Op(one, other, operation)
    except RuntimeError:
        return None


class Pen(NamedTuple):
    """The geometry of a stroke."""

    width: float
    cap: str
    join: str
    miter_limit: float
    dashes: tuple[float, ...] = ()
    dash_offset: float = 0.0
    space: Matrix | None = None
    """For a non-scaling stroke: from user space to the space in which it is measured."""

    def apply(self, paint: skia.Paint) -> None:
        paint.setStyle(skia.Paint.kStroke_Style)
        paint.setStrokeWidth(self.width)
        paint.setStrokeCap(_CAPS[self.cap])
        paint.setStrokeJoin(_JOINS.get(self.join, skia.Paint.kMiter_Join))
        paint.setStrokeMiter(self.miter_limit)
        if self.dashes and (dash := skia.DashPathEffect.Make(list(self.dashes), self.dash_offset)):
            paint.setPathEffect(dash)

    def outline(self, path: skia.Path) -> skia.Path:
        """The area that the stroke covers."""
        back = self.space and self.space.inverse()
        outline, paint = skia.Path(), skia.Paint()
        self.apply(paint)
        if self.space and back:
            path = transformed(path, self.space)
        paint.getFillPath(path, outline, None, _OUTLINE_PRECISION)
        return transformed(outline, back) if back else outline

    def bounds(self, path: skia.Path) -> Rect:
        """Exact, but for dashes, which do not count."""
        outline = self._replace(dashes=()).outline(path)
        return tight_bounds(path if outline.isEmpty() else outline)

    def reach(self) -> float:
        """At least how far the stroke goes from the path."""
        corner = self.miter_limit if self.join not in _JOINS else 1.0
        reach = self.width / 2 * max(corner, math.sqrt(2))
        back = self.space and self.space.inverse()
        return reach * math.hypot(back.a, back.b, back.c, back.d) if back else reach
