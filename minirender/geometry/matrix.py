"""The 4x4 matrix of CSS Transforms, with a cheap case for 2D."""

from __future__ import annotations

import math
from collections.abc import Iterable
from operator import itemgetter
from typing import TYPE_CHECKING

from minirender.errors import InputError
from minirender.geometry.shapes import EMPTY_RECT, Point, Rect

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

NEAREST_W = 1e-5
"""How close to the eye's plane a point may come before it is cut off."""

_DEPTH_AND_PERSPECTIVE = itemgetter(2, 3, 6, 7, 8, 9, 11, 14)
_QUARTER_TURNS = ((0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0))


def sin_cos(degrees: float) -> tuple[float, float]:
    """Exact at right angles, so that a quarter turn keeps edges on whole pixels."""
    if not math.isfinite(degrees):
        return _QUARTER_TURNS[0]
    if degrees % 90 == 0:
        return _QUARTER_TURNS[int(degrees // 90 % 4)]
    radians = math.radians(math.remainder(degrees, 360))
    return math.sin(radians), math.cos(radians)


class Matrix:
    """An immutable transformation. `Matrix(a, b, c, d, e, f)` reads like CSS's `matrix()`.

    `outer @ inner` applies `inner` to a point first.
    """

    __slots__ = ("_cells", "a", "b", "c", "d", "e", "f")

    def __init__(
        self,
        a: float = 1.0,
        b: float = 0.0,
        c: float = 0.0,
        d: float = 1.0,
        e: float = 0.0,
        f: float = 0.0,
    ) -> None:
        self.a, self.b, self.c = a, b, c
        self.d, self.e, self.f = d, e, f
        self._cells: tuple[float, ...] | None = None

    @staticmethod
    def from_values(values: Iterable[float]) -> Matrix:
        """From the sixteen numbers of `matrix3d()`: column by column."""
        m = tuple(values)
        if len(m) != 16:
            raise InputError(f"a 4x4 matrix has 16 numbers, not {len(m)}")
        matrix = Matrix(m[0], m[1], m[4], m[5], m[12], m[13])
        if m[10] != 1 or m[15] != 1 or any(_DEPTH_AND_PERSPECTIVE(m)):
            matrix._cells = m
        return matrix

    @staticmethod
    def from_numpy(array: ArrayLike) -> Matrix:
        """From a 4x4 array, or a 3x3 or 2x3 one in 2D. The translation is the last column."""
        import numpy as np

        given = np.asarray(array, dtype=float)
        if given.shape in ((2, 3), (3, 3)):
            full = np.identity(4)
            full[np.ix_([0, 1, 3][: len(given)], [0, 1, 3])] = given
            given = full
        if given.shape != (4, 4):
            raise InputError(f"a matrix is 4x4, 3x3 or 2x3, not of shape {given.shape}")
        return Matrix.from_values(given.T.ravel().tolist())

    @staticmethod
    def translation(x: float, y: float, z: float = 0.0) -> Matrix:
        if z:
            return Matrix.from_values((1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1))
        return Matrix(1.0, 0.0, 0.0, 1.0, x, y)

    @staticmethod
    def scaling(x: float, y: float, z: float = 1.0) -> Matrix:
        if z != 1:
            return Matrix.from_values((x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1))
        return Matrix(x, 0.0, 0.0, y)

    @staticmethod
    def rotation(degrees: float) -> Matrix:
        sin, cos = sin_cos(degrees)
        return Matrix(cos, sin, -sin, cos)

    @staticmethod
    def perspective(distance: float) -> Matrix:
        """https://drafts.csswg.org/css-transforms-2/#PerspectiveDefined"""
        depth = -1 / max(distance, 1.0)
        return Matrix.from_values((1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, depth, 0, 0, 0, 1))

    @property
    def values(self) -> tuple[float, ...]:
        """The sixteen numbers of `matrix3d()`: column by column."""
        if self._cells is not None:
            return self._cells
        a, b, c, d, e, f = self.a, self.b, self.c, self.d, self.e, self.f
        return (a, b, 0.0, 0.0, c, d, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, e, f, 0.0, 1.0)

    @property
    def is_2d(self) -> bool:
        return self._cells is None

    @property
    def is_translation(self) -> bool:
        """It only moves things, and in 2D."""
        return self.a == 1 == self.d and self.b == 0 == self.c and self._cells is None

    @property
    def is_invertible(self) -> bool:
        determinant = self.determinant()
        return determinant != 0 and math.isfinite(determinant)

    def __matmul__(self, inner: Matrix) -> Matrix:
        if self._cells is None and inner._cells is None:
            a, b, c, d = self.a, self.b, self.c, self.d
            return Matrix(
                a * inner.a + c * inner.b,
                b * inner.a + d * inner.b,
                a * inner.c + c * inner.d,
                b * inner.c + d * inner.d,
                a * inner.e + c * inner.f + self.e,
                b * inner.e + d * inner.f + self.f,
            )
        a0, a1, a2, a3, b0, b1, b2, b3, c0, c1, c2, c3, d0, d1, d2, d3 = self.values
        n = inner.values
        cells: list[float] = []
        for x, y, z, w in (n[0:4], n[4:8], n[8:12], n[12:16]):
            cells += (
                a0 * x + b0 * y + c0 * z + d0 * w,
                a1 * x + b1 * y + c1 * z + d1 * w,
                a2 * x + b2 * y + c2 * z + d2 * w,
                a3 * x + b3 * y + c3 * z + d3 * w,
            )
        return Matrix.from_values(cells)

    def about(self, x: float, y: float, z: float = 0.0) -> Matrix:
        """The same transformation, with its origin moved to a point."""
        if self._cells is None:
            a, b, c, d = self.a, self.b, self.c, self.d
            return Matrix(a, b, c, d, self.e + (x - a * x - c * y), self.f + (y - b * x - d * y))
        return Matrix.translation(x, y, z) @ self @ Matrix.translation(-x, -y, -z)

    def flattened(self) -> Matrix:
        """What is left when depth is neither taken in nor given out. Perspective stays."""
        m = self._cells
        if m is None:
            return self
        return Matrix.from_values(
            (m[0], m[1], 0, m[3], m[4], m[5], 0, m[7], 0, 0, 1, 0, m[12], m[13], 0, m[15])
        )

    def determinant(self) -> float:
        if self._cells is None:
            return self.a * self.d - self.b * self.c
        p, q = _minors(*self._cells[:8]), _minors(*self._cells[8:])
        return p[0] * q[5] - p[1] * q[4] + p[2] * q[3] + p[3] * q[2] - p[4] * q[1] + p[5] * q[0]

    def inverse(self) -> Matrix | None:
        """None for a singular matrix."""
        det = self.determinant()
        if det == 0 or not math.isfinite(det):
            return None
        if self._cells is None:
            a, b, c, d = self.d / det, -self.b / det, -self.c / det, self.a / det
            return Matrix(a, b, c, d, -a * self.e - c * self.f, -b * self.e - d * self.f)
        m = self._cells
        first, last = _minors(*m[:8]), _minors(*m[8:])
        rows = (
            _cofactors(m[4:8], last, det),
            _cofactors(m[0:4], last, -det),
            _cofactors(m[12:16], first, det),
            _cofactors(m[8:12], first, -det),
        )
        return Matrix.from_values([row[column] for column in range(4) for row in rows])

    def map_homogeneous(
        self, x: float, y: float, z: float = 0.0
    ) -> tuple[float, float, float, float]:
        """The point as (x, y, z, w), before the division by w."""
        m = self.values
        return (
            m[0] * x + m[4] * y + m[8] * z + m[12],
            m[1] * x + m[5] * y + m[9] * z + m[13],
            m[2] * x + m[6] * y + m[10] * z + m[14],
            m[3] * x + m[7] * y + m[11] * z + m[15],
        )

    def map_point(self, x: float, y: float) -> Point:
        if self._cells is None:
            return Point(self.a * x + self.c * y + self.e, self.b * x + self.d * y + self.f)
        x, y, _, w = self.map_homogeneous(x, y)
        return Point(x / w, y / w) if w else Point(x, y)

    def map_points(self, points: ArrayLike) -> NDArray[np.float64]:
        """Map an array of points at once. Its last axis holds (x, y) or (x, y, z)."""
        import numpy as np

        given = np.asarray(points, dtype=float)
        size = given.shape[-1] if given.ndim else 0
        if size not in (2, 3):
            raise InputError(f"points have 2 or 3 coordinates; this array's shape is {given.shape}")
        matrix = self.to_numpy()
        mapped = given @ matrix[:, :size].T + matrix[:, 3]
        w = mapped[..., 3:]
        return np.asarray(mapped[..., :size] / np.where(w == 0, 1.0, w))

    def map_polygon(self, points: Iterable[tuple[float, float]]) -> list[Point]:
        """Map a convex polygon, cutting off whatever lies behind the eye."""
        if self._cells is None:
            return [self.map_point(x, y) for x, y in points]
        mapped = [self.map_homogeneous(x, y) for x, y in points]
        visible = []
        for (x0, y0, _, w0), (x1, y1, _, w1) in zip(mapped, mapped[1:] + mapped[:1], strict=True):
            if w0 >= NEAREST_W:
                visible.append(Point(x0 / w0, y0 / w0))
            if (w0 >= NEAREST_W) != (w1 >= NEAREST_W):
                t = (NEAREST_W - w0) / (w1 - w0)
                x, y = x0 + t * (x1 - x0), y0 + t * (y1 - y0)
                visible.append(Point(x / NEAREST_W, y / NEAREST_W))
        return visible

    def map_rect(self, rect: Rect) -> Rect:
        """The bounds of a rectangle's image."""
        if self._cells is not None:
            visible = self.map_polygon(rect.corners())
            return Rect.around(visible) if visible else EMPTY_RECT
        x, y, width, height = rect
        ax, bx, cy, dy = self.a * width, self.b * width, self.c * height, self.d * height
        return Rect(
            self.a * x + self.c * y + self.e + (ax if ax < 0 else 0) + (cy if cy < 0 else 0),
            self.b * x + self.d * y + self.f + (bx if bx < 0 else 0) + (dy if dy < 0 else 0),
            abs(ax) + abs(cy),
            abs(bx) + abs(dy),
        )

    def to_numpy(self) -> NDArray[np.float64]:
        """A 4x4 array that multiplies column vectors: the translation is the last column."""
        import numpy as np

        return np.array(self.values, dtype=float).reshape(4, 4).T.copy()

    def is_close(self, other: Matrix, tolerance: float = 1e-6) -> bool:
        pairs = zip(self.values, other.values, strict=True)
        return all(math.isclose(p, q, rel_tol=tolerance, abs_tol=tolerance) for p, q in pairs)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.values == other.values

    def __hash__(self) -> int:
        return hash(self.values)

    def __str__(self) -> str:
        """As CSS serializes it, to six significant digits."""
        numbers = self._cells or (self.a, self.b, self.c, self.d, self.e, self.f)
        # Adding zero turns -0 into 0.
        text = ", ".join(f"{number + 0.0:.6g}" for number in numbers)
        return f"matrix({text})" if self._cells is None else f"matrix3d({text})"

    def __repr__(self) -> str:
        if self._cells is None:
            return f"Matrix{(self.a, self.b, self.c, self.d, self.e, self.f)}"
        return f"Matrix.from_values({self._cells})"


def _minors(*columns: float) -> tuple[float, ...]:
    """The six 2x2 determinants in two columns."""
    a, b, c, d, e, f, g, h = columns
    return a * f - b * e, a * g - c * e, a * h - d * e, b * g - c * f, b * h - d * f, c * h - d * g


def _cofactors(
    column: tuple[float, ...], minors: tuple[float, ...], det: float
) -> tuple[float, ...]:
    """One row of the inverse, from the three columns that it does not stand for."""
    x, y, z, w = column
    xy, xz, xw, yz, yw, zw = minors
    return (
        (y * zw - z * yw + w * yz) / det,
        (z * xw - x * zw - w * xz) / det,
        (x * yw - y * xw + w * xy) / det,
        (y * xz - x * yz - z * xy) / det,
    )


IDENTITY = Matrix()
