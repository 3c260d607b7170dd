"""Matrices taken apart into translation, rotation, skew and scale, and put together again.

https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
https://drafts.csswg.org/css-transforms-2/#matrix-interpolation
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from minirender.errors import InputError, OptionError
from minirender.geometry import Matrix
from minirender.transforms.css import Transform, as_list
from minirender.transforms.rotation import Quaternion, Rotation

Method = Literal["browser", "spec"]
"""How a 2D matrix is taken apart: as browsers do, or as section 11.2 of Level 1 says."""

Vector = tuple[float, ...]


class Decomposition2D(NamedTuple):
    """`translate() rotate() skewX() scale()`, as browsers factor a 2D matrix."""

    translate: Vector
    angle: float
    """In degrees, from -180 to 180."""
    shear: float
    """The tangent of the angle of `skewX()`."""
    scale: Vector

    def to_matrix(self) -> Matrix:
        return (
            Matrix.translation(*self.translate)
            @ Matrix.rotation(self.angle)
            @ Matrix(1.0, 0.0, self.shear, 1.0)
            @ Matrix.scaling(*self.scale)
        )

    def mix(self, end: Decomposition2D, progress: float) -> Decomposition2D:
        turn = end.angle - self.angle
        if abs(turn) > 180:
            turn -= math.copysign(360, turn)
        return Decomposition2D(
            _mix(self.translate, end.translate, progress),
            self.angle + turn * progress,
            self.shear + (end.shear - self.shear) * progress,
            _mix(self.scale, end.scale, progress),
        )

    def to_3d(self) -> Decomposition3D:
        return Decomposition3D(
            perspective=(0.0, 0.0, 0.0, 1.0),
            translate=(*self.translate, 0.0),
            quaternion=Rotation(0.0, 0.0, 1.0, self.angle).to_quaternion(),
            shear=(self.shear, 0.0, 0.0),
            scale=(*self.scale, 1.0),
        )


class SpecDecomposition2D(NamedTuple):
    """`translate() matrix(m11, m12, m21, m22, 0, 0) rotate() scale()`, as in section 11.2."""

    translate: Vector
    remainder: Vector
    """m11, m12, m21 and m22: what is neither rotation nor scale."""
    angle: float
    scale: Vector

    def to_matrix(self) -> Matrix:
        # The spec multiplies the translation by the remainder, which does not undo decomposing.
        unturned = Matrix(*self.remainder, *self.translate)
        return unturned @ Matrix.rotation(self.angle) @ Matrix.scaling(*self.scale)

    def mix(self, end: SpecDecomposition2D, progress: float) -> SpecDecomposition2D:
        (x, y), angle = self.scale, self.angle
        if (x < 0 and end.scale[1] < 0) or (y < 0 and end.scale[0] < 0):
            x, y, angle = -x, -y, angle + (180 if angle < 0 else -180)
        first, last = angle or 360.0, end.angle or 360.0
        if abs(first - last) > 180:
            first, last = (first - 360, last) if first > last else (first, last - 360)
        return SpecDecomposition2D(
            _mix(self.translate, end.translate, progress),
            _mix(self.remainder, end.remainder, progress),
            first + (last - first) * progress,
            _mix((x, y), end.scale, progress),
        )


class Decomposition3D(NamedTuple):
    """The factors of a 4x4 matrix, the outermost first."""

    perspective: Vector
    """The last row of a matrix that is otherwise the identity."""
    translate: Vector
    quaternion: Quaternion
    shear: Vector
    """XY, XZ and YZ."""
    scale: Vector

    def to_matrix(self) -> Matrix:
        (x, y, z, w), (xy, xz, yz) = self.perspective, self.shear
        return (
            Matrix.from_values((1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, w))
            @ Matrix.translation(*self.translate)
            @ self.quaternion.to_matrix()
            @ Matrix.from_values((1, 0, 0, 0, xy, 1, 0, 0, xz, yz, 1, 0, 0, 0, 0, 1))
            @ Matrix.scaling(*self.scale)
        )

    def mix(self, end: Decomposition3D, progress: float) -> Decomposition3D:
        return Decomposition3D(
            _mix(self.perspective, end.perspective, progress),
            _mix(self.translate, end.translate, progress),
            self.quaternion.slerp(end.quaternion, progress),
            _mix(self.shear, end.shear, progress),
            _mix(self.scale, end.scale, progress),
        )

    def accumulate(self, other: Decomposition3D) -> Decomposition3D:
        """https://drafts.csswg.org/css-transforms-2/#combining-transform-lists"""
        *perspective, w = _plus(self.perspective, other.perspective)
        return Decomposition3D(
            (*perspective, w - 1),
            _plus(self.translate, other.translate),
            self.quaternion @ other.quaternion,
            _plus(self.shear, other.shear),
            tuple(factor - 1 for factor in _plus(self.scale, other.scale)),
        )


Decomposition = Decomposition2D | SpecDecomposition2D | Decomposition3D


def decompose(matrix: Transform, method: Method = "browser") -> Decomposition:
    """Take a matrix apart. The `method` matters only in 2D. A singular matrix raises an error."""
    check_method(method)
    if not isinstance(matrix, Matrix):
        functions = as_list(matrix)
        if functions.needs_box:
            raise InputError(f"{functions} has percentages: decompose its to_matrix(width, height)")
        matrix = functions.to_matrix()
    if not can_decompose(matrix):
        fault = "its last number is 0" if matrix.is_invertible else "it is singular"
        raise InputError(f"{matrix} cannot be decomposed: {fault}")
    if not matrix.is_2d:
        return _decompose_3d(matrix)
    return _decompose_2d(matrix) if method == "browser" else _unmatrix(matrix)


def recompose(parts: Decomposition) -> Matrix:
    """Undo `decompose`. A 3D matrix comes back divided by its last number, so it acts the same."""
    if not isinstance(parts, Decomposition):
        raise InputError(f"recompose takes what decompose gives, not {parts!r}")
    return parts.to_matrix()


def check_method(method: str) -> None:
    if method not in ("browser", "spec"):
        raise OptionError(f"method is 'browser' or 'spec', not {method!r}")


def can_decompose(matrix: Matrix) -> bool:
    if not (matrix.is_invertible and _if_finite(matrix)):
        return False
    return matrix.is_2d or (matrix.values[15] != 0 and _affine_part(matrix).is_invertible)


def mix_matrices(start: Matrix, end: Matrix, progress: float, method: Method) -> Matrix | None:
    """None if either cannot be decomposed, so that the animation must be discrete."""
    if not (can_decompose(start) and can_decompose(end)):
        return None
    if not (start.is_2d and end.is_2d):
        return _if_finite(_decompose_3d(start).mix(_decompose_3d(end), progress).to_matrix())
    if method == "spec":
        return _if_finite(_unmatrix(start).mix(_unmatrix(end), progress).to_matrix())
    return _if_finite(_decompose_2d(start).mix(_decompose_2d(end), progress).to_matrix())


def accumulate_matrices(start: Matrix, end: Matrix) -> Matrix | None:
    if not (can_decompose(start) and can_decompose(end)):
        return None
    return _if_finite(_decompose_3d(start).accumulate(_decompose_3d(end)).to_matrix())


def _if_finite(matrix: Matrix) -> Matrix | None:
    """A matrix that only rounding keeps from being singular decomposes into infinities."""
    return matrix if all(map(math.isfinite, matrix.values)) else None


def _flips(matrix: Matrix) -> tuple[int, int]:
    """The signs of the two scales: a mirror image flips the axis that has turned further."""
    if matrix.determinant() > 0:
        return 1, 1
    return (-1, 1) if matrix.a < matrix.d else (1, -1)


def _angle(x: float, y: float) -> float:
    # Adding zero turns -0 into 0, so that half a turn is always +180.
    return math.degrees(math.atan2(y + 0.0, x))


def _decompose_2d(matrix: Matrix) -> Decomposition2D:
    """Gram-Schmidt on the two columns."""
    scale_x = _flips(matrix)[0] * math.hypot(matrix.a, matrix.b)
    cos, sin = matrix.a / scale_x, matrix.b / scale_x
    scale_y = matrix.determinant() / scale_x
    shear = (cos * matrix.c + sin * matrix.d) / scale_y if scale_y else 0.0
    return Decomposition2D((matrix.e, matrix.f), _angle(cos, sin), shear, (scale_x, scale_y))


def _unmatrix(matrix: Matrix) -> SpecDecomposition2D:
    """https://drafts.csswg.org/css-transforms-1/#decomposing-a-2d-matrix"""
    flip_x, flip_y = _flips(matrix)
    x, y = flip_x * math.hypot(matrix.a, matrix.b), flip_y * math.hypot(matrix.c, matrix.d)
    unscaled = Matrix(matrix.a / x, matrix.b / x, matrix.c / y, matrix.d / y)
    angle = _angle(unscaled.a, unscaled.b)
    rest = unscaled @ Matrix.rotation(-angle)
    return SpecDecomposition2D(
        (matrix.e, matrix.f), (rest.a, rest.b, rest.c, rest.d), angle, (x, y)
    )


def _affine_part(matrix: Matrix) -> Matrix:
    m = [value / matrix.values[15] for value in matrix.values]
    m[3::4] = 0.0, 0.0, 0.0, 1.0
    return Matrix.from_values(m)


def _decompose_3d(matrix: Matrix) -> Decomposition3D:
    """https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix"""
    if matrix.is_2d:
        return _decompose_2d(matrix).to_3d()
    m = [value / matrix.values[15] for value in matrix.values]
    affine = _affine_part(matrix)
    perspective: Vector = (0.0, 0.0, 0.0, 1.0)
    if any(m[3:12:4]) and (inverse := affine.inverse()):
        perspective = (Matrix.from_values(m) @ inverse).values[3::4]

    scale_x, x = _unit(m[0:3])
    xy = _dot(x, m[4:7])
    scale_y, y = _unit(_plus(m[4:7], x, -xy))
    xz = _dot(x, m[8:11])
    z = _plus(m[8:11], x, -xz)
    yz = _dot(y, z)
    scale_z, z = _unit(_plus(z, y, -yz))

    sign = -1 if affine.determinant() < 0 else 1
    return Decomposition3D(
        perspective,
        tuple(m[12:15]),
        _quaternion(*[[sign * n for n in axis] for axis in (x, y, z)]),
        (xy / scale_y, xz / scale_z, yz / scale_z),
        (sign * scale_x, sign * scale_y, sign * scale_z),
    )


def _quaternion(x: Sequence[float], y: Sequence[float], z: Sequence[float]) -> Quaternion:
    """The rotation with these three columns.

    Each row below is the quaternion times one of its own components. The row of the largest
    component loses no precision, even at half a turn, where the spec's formula loses the signs.
    """
    rows = (
        (1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]),
        (x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]),
        (x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]),
        (y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]),
    )
    largest = 3 if rows[3][3] > 1 else max((2, 1, 0), key=lambda index: rows[index][index])
    return Quaternion(*_unit(rows[largest])[1])


def _unit(vector: Sequence[float]) -> tuple[float, Vector]:
    # Rounding can collapse an axis of a matrix that is all but singular.
    length = math.hypot(*vector) or math.ulp(0.0)
    return length, tuple(n / length for n in vector)


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return sum(p * q for p, q in zip(a, b, strict=True))


def _plus(a: Sequence[float], b: Sequence[float], times: float = 1.0) -> Vector:
    return tuple(p + q * times for p, q in zip(a, b, strict=True))


def _mix(a: Vector, b: Vector, progress: float) -> Vector:
    return tuple(
        p if p == q else p * (1 - progress) + q * progress for p, q in zip(a, b, strict=True)
    )
