"""Conversion between colour spaces: https://drafts.csswg.org/css-color-4/#color-conversion

The spaces form a tree with `xyz-d65` at its root. Each converts only to and from its base.
"""

from __future__ import annotations

import colorsys
import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

Vector = tuple[float, float, float]
Rows = tuple[Vector, Vector, Vector]
Conversion = Callable[[Vector], Vector]


class Space(NamedTuple):
    base: str
    to_base: Conversion
    from_base: Conversion


def _times(rows: Rows, vector: Vector) -> Vector:
    (a, b, c), (d, e, f), (g, h, i) = rows
    x, y, z = vector
    return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z


def _inverse(rows: Rows) -> Rows:
    (a, b, c), (d, e, f), (g, h, i) = rows
    k = 1 / (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g))
    return (
        (k * (e * i - f * h), k * (c * h - b * i), k * (b * f - c * e)),
        (k * (f * g - d * i), k * (a * i - c * g), k * (c * d - a * f)),
        (k * (d * h - e * g), k * (b * g - a * h), k * (a * e - b * d)),
    )


def _linear(base: str, rows: Rows) -> Space:
    inverse = _inverse(rows)
    return Space(base, lambda vector: _times(rows, vector), lambda vector: _times(inverse, vector))


def _white(x: float, y: float) -> Vector:
    return x / y, 1.0, (1 - x - y) / y


_D65 = _white(0.3127, 0.3290)
_D50 = _white(0.3457, 0.3585)


def _primaries(xs: Vector, ys: Vector, base: str = "xyz-d65") -> Space:
    """The linear-light space whose red, green and blue have these chromaticities."""
    zs = 1 - xs[0] - ys[0], 1 - xs[1] - ys[1], 1 - xs[2] - ys[2]
    red, green, blue = _times(_inverse((xs, ys, zs)), _D65 if base == "xyz-d65" else _D50)
    x, y, z = [(row[0] * red, row[1] * green, row[2] * blue) for row in (xs, ys, zs)]
    return _linear(base, (x, y, z))


def _mirrored(curve: Callable[[float], float]) -> Conversion:
    """Apply a curve to each channel, extended to negative values by symmetry."""

    def convert(vector: Vector) -> Vector:
        x, y, z = [math.copysign(curve(abs(value)), value) for value in vector]
        return x, y, z

    return convert


def _gamma(base: str, power: float, offset: float = 0, knee: float = 0, slope: float = 1) -> Space:
    """A power curve, with a straight piece for encoded values below `knee`."""

    def decode(value: float) -> float:
        return value / slope if value <= knee else math.pow((value + offset) / (1 + offset), power)

    def encode(light: float) -> float:
        if light * slope <= knee:
            return light * slope
        return (1 + offset) * math.pow(light, 1 / power) - offset

    return Space(base, _mirrored(decode), _mirrored(encode))


_KAPPA = 24389 / 27
_EPSILON = 216 / 24389


def _lab_to_xyz(lab: Vector) -> Vector:
    middle = (lab[0] + 16) / 116
    x, y, z = [
        f**3 if f**3 > _EPSILON else (116 * f - 16) / _KAPPA
        for f in (middle + lab[1] / 500, middle, middle - lab[2] / 200)
    ]
    return x * _D50[0], y, z * _D50[2]


def _xyz_to_lab(xyz: Vector) -> Vector:
    x, y, z = [
        math.cbrt(value) if value > _EPSILON else (_KAPPA * value + 16) / 116
        for value in (xyz[0] / _D50[0], xyz[1], xyz[2] / _D50[2])
    ]
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def _from_polar(lch: Vector) -> Vector:
    hue = math.radians(lch[2])
    return lch[0], lch[1] * math.cos(hue), lch[1] * math.sin(hue)


def _to_polar(lab: Vector) -> Vector:
    return lab[0], math.hypot(lab[1], lab[2]), math.degrees(math.atan2(lab[2], lab[1])) % 360


def _hsl_to_rgb(hsl: Vector) -> Vector:
    return colorsys.hls_to_rgb(hsl[0] / 360 % 1, hsl[2] / 100, hsl[1] / 100)


def _hue(rgb: Vector) -> float:
    low = min(rgb)
    return 360 * colorsys.rgb_to_hsv(rgb[0] - low, rgb[1] - low, rgb[2] - low)[0]


def _rgb_to_hsl(rgb: Vector) -> Vector:
    lightness = (max(rgb) + min(rgb)) / 2
    room = min(lightness, 1 - lightness)
    saturation = (max(rgb) - lightness) / room if abs(room) > 1e-9 else 0.0
    return (
        (_hue(rgb) + (180 if saturation < 0 else 0)) % 360,
        abs(saturation) * 100,
        lightness * 100,
    )


def _hwb_to_rgb(hwb: Vector) -> Vector:
    white, black = hwb[1] / 100, hwb[2] / 100
    if white + black >= 1:
        gray = white / (white + black)
        return gray, gray, gray
    red, green, blue = [
        pure * (1 - white - black) + white for pure in _hsl_to_rgb((hwb[0], 100, 50))
    ]
    return red, green, blue


def _rgb_to_hwb(rgb: Vector) -> Vector:
    return _hue(rgb), min(rgb) * 100, (1 - max(rgb)) * 100


_BRADFORD: Rows = (
    (0.955473421488075, -0.02309845494876471, 0.06325924320057072),
    (-0.0283697093338637, 1.0099953980813041, 0.021041441191917323),
    (0.012314014864481998, -0.020507649298898964, 1.330365926242124),
)
_CONES_TO_XYZ: Rows = (
    (1.2268798758459243, -0.5578149944602171, 0.2813910456659647),
    (-0.0405757452148008, 1.1122868032803170, -0.0717110580655164),
    (-0.0763729366746601, -0.4214933324022432, 1.5869240198367816),
)
_OKLAB_TO_CONES: Rows = (
    (1.0, 0.3963377773761749, 0.2158037573099136),
    (1.0, -0.1055613458156586, -0.0638541728258133),
    (1.0, -0.0894841775298119, -1.2914855480194092),
)

_SPACES = {
    "xyz-d50": _linear("xyz-d65", _BRADFORD),
    "srgb-linear": _primaries((0.64, 0.30, 0.15), (0.33, 0.60, 0.06)),
    "srgb": _gamma("srgb-linear", 2.4, 0.055, 0.04045, 12.92),
    "hsl": Space("srgb", _hsl_to_rgb, _rgb_to_hsl),
    "hwb": Space("srgb", _hwb_to_rgb, _rgb_to_hwb),
    "display-p3-linear": _primaries((0.68, 0.265, 0.15), (0.32, 0.69, 0.06)),
    "display-p3": _gamma("display-p3-linear", 2.4, 0.055, 0.04045, 12.92),
    "a98-rgb-linear": _primaries((0.64, 0.21, 0.15), (0.33, 0.71, 0.06)),
    "a98-rgb": _gamma("a98-rgb-linear", 563 / 256),
    "prophoto-rgb-linear": _primaries(
        (0.734699, 0.159597, 0.036598), (0.265301, 0.840403, 0.000105), "xyz-d50"
    ),
    "prophoto-rgb": _gamma("prophoto-rgb-linear", 1.8, 0, 1 / 32, 16),
    "rec2020-linear": _primaries((0.708, 0.170, 0.131), (0.292, 0.797, 0.046)),
    "rec2020": _gamma("rec2020-linear", 1 / 0.45, 0.09929682680944, 0.08124285829863, 4.5),
    "lab": Space("xyz-d50", _lab_to_xyz, _xyz_to_lab),
    "lch": Space("lab", _from_polar, _to_polar),
    "cones": _linear("xyz-d65", _CONES_TO_XYZ),
    "cone-roots": _gamma("cones", 3),
    "oklab": _linear("cone-roots", _OKLAB_TO_CONES),
    "oklch": Space("oklab", _from_polar, _to_polar),
}


def _lineage(space: str) -> list[str]:
    return [space, *_lineage(_SPACES[space].base)] if space in _SPACES else []


@cache
def _route(source: str, target: str) -> list[Conversion]:
    """Up the tree to the nearest common base, and down again."""
    up, down = _lineage(source), _lineage(target)
    return [_SPACES[name].to_base for name in up if name not in down] + [
        _SPACES[name].from_base for name in reversed(down) if name not in up
    ]


def convert(vector: Vector, source: str, target: str) -> Vector:
    for step in _route(source, target):
        vector = step(vector)
    return vector
