"""Rotations in space: about an axis, or as quaternions."""

from __future__ import annotations

import math
from typing import NamedTuple

from minirender.geometry import IDENTITY, Matrix
from minirender.geometry.matrix import sin_cos

_NEGLIGIBLE = 1e-4


class Quaternion(NamedTuple):
    """A rotation, as a quaternion of length one."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    w: float = 1.0

    def __neg__(self) -> Quaternion:
        """The same rotation, reached the other way round."""
        return Quaternion(-self.x, -self.y, -self.z, -self.w)

    def __matmul__(self, inner: Quaternion) -> Quaternion:
        (a, b, c, d), (x, y, z, w) = self, inner
        return Quaternion(
            d * x + a * w + b * z - c * y,
            d * y - a * z + b * w + c * x,
            d * z + a * y - b * x + c * w,
            d * w - a * x - b * y - c * z,
        )

    def slerp(self, end: Quaternion, progress: float) -> Quaternion:
        """Turn towards `end` at a steady speed, the short way round."""
        dot = sum(p * q for p, q in zip(self, end, strict=True))
        start = -self if dot < 0 else self
        half_angle = math.acos(min(abs(dot), 1.0))
        sine = math.sin(half_angle)
        if not sine > 1e-7:
            return self
        start_share = math.sin((1 - progress) * half_angle) / sine
        end_share = math.sin(progress * half_angle) / sine
        pairs = zip(start, end, strict=True)
        return Quaternion(*[start_share * p + end_share * q for p, q in pairs])

    def to_rotation(self) -> Rotation:
        angle = math.degrees(2 * math.acos(max(-1.0, min(self.w, 1.0))))
        # Rounding noise in the axis would make a flat rotation count as 3D.
        x, y, z = (round(n, 12) for n in self[:3])
        return Rotation(*(Rotation(x, y, z, angle).axis or (0.0, 0.0, 1.0)), angle)

    def to_matrix(self) -> Matrix:
        x, y, z, w = self
        return Matrix.from_values(
            (
                *(1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0.0),
                *(2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0.0),
                *(2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0.0),
                *(0.0, 0.0, 0.0, 1.0),
            )
        )


class Rotation(NamedTuple):
    """The arguments of `rotate3d()`. Unlike a quaternion, it can count whole turns."""

    x: float
    y: float
    z: float
    angle: float

    @property
    def axis(self) -> tuple[float, float, float] | None:
        """Of length one, or None if it points nowhere."""
        length = math.hypot(self.x, self.y, self.z)
        return (self.x / length, self.y / length, self.z / length) if length else None

    def common_axis(self, other: Rotation) -> tuple[Rotation, Rotation] | None:
        """Both rotations about one axis, if they share it or one of them does not turn.

        https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
        """
        mine, theirs = self.axis, other.axis
        if mine and theirs and mine != theirs:
            mine = mine if abs(self.angle) >= _NEGLIGIBLE else None
            theirs = theirs if abs(other.angle) >= _NEGLIGIBLE else None
        if mine and theirs:
            dot = sum(p * q for p, q in zip(mine, theirs, strict=True))
            if dot < 0 or 1 - dot * dot > _NEGLIGIBLE:
                return None
        axis = mine or theirs or (0.0, 0.0, 1.0)
        first, second = self.angle if mine else 0.0, other.angle if theirs else 0.0
        return Rotation(*axis, first), Rotation(*axis, second)

    def plus(self, other: Rotation) -> Rotation:
        """https://drafts.csswg.org/css-transforms-2/#combining-transform-lists"""
        if shared := self.common_axis(other):
            return shared[0]._replace(angle=shared[0].angle + shared[1].angle)
        product = self.to_quaternion() @ other.to_quaternion()
        return (-product if product.w < 0 else product).to_rotation()

    def to_quaternion(self) -> Quaternion:
        axis = self.axis
        if axis is None:
            return Quaternion()
        half = math.radians(self.angle) / 2
        sine = math.sin(half)
        return Quaternion(axis[0] * sine, axis[1] * sine, axis[2] * sine, math.cos(half))

    def to_matrix(self) -> Matrix:
        """https://drafts.csswg.org/css-transforms-2/#Rotate3dDefined"""
        axis = self.axis
        if axis is None:
            return IDENTITY
        x, y, z = axis
        sin, cos = sin_cos(self.angle)
        rest = 1 - cos
        # Written so that a turn about one of the three axes is exact along that axis.
        xx, yy, zz = [n * n + (1 - n * n) * cos for n in axis]
        return Matrix.from_values(
            (
                *(xx, x * y * rest + z * sin, x * z * rest - y * sin, 0.0),
                *(x * y * rest - z * sin, yy, y * z * rest + x * sin, 0.0),
                *(x * z * rest + y * sin, y * z * rest - x * sin, zz, 0.0),
                *(0.0, 0.0, 0.0, 1.0),
            )
        )
