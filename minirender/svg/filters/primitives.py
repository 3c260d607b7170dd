"""Each filter primitive, as one of Skia's image filters.

https://drafts.fxtf.org/filter-effects-1/#FilterPrimitivesOverview
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import skia

from minirender.css.color.spaces import convert
from minirender.css.color_matrix import color_matrix
from minirender.css.values import AnyColor
from minirender.geometry import Rect
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.numbers import number, number_list

_LARGEST_SIGMA = 500.0
_LARGEST_RADIUS = 256.0
"""In pixels: Skia dilates and erodes no further."""
_MOST_OCTAVES = 9
"""Further ones are too faint to change an 8-bit channel."""
_COMPOSITES = {
    "over": skia.BlendMode.kSrcOver,
    "in": skia.BlendMode.kSrcIn,
    "out": skia.BlendMode.kSrcOut,
    "atop": skia.BlendMode.kSrcATop,
    "xor": skia.BlendMode.kXor,
    "lighter": skia.BlendMode.kPlus,
}
_BLEND_MODES = (
    *("multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn"),
    *("hard-light", "soft-light", "difference", "exclusion"),
    *("hue", "saturation", "color", "luminosity"),
)
_LUMINANCE_TO_ALPHA = [0.0] * 15 + [0.2125, 0.7154, 0.0721, 0.0, 0.0]


class Result(NamedTuple):
    image: skia.ImageFilter
    region: Rect
    is_linear: bool
    steps: float = 0
    """How many primitives it takes, counting a shared one each time, as Skia visits them."""

    def in_space(self, *, linear: bool) -> skia.ImageFilter:
        if linear == self.is_linear:
            return self.image
        filters = skia.ColorFilters
        gamma = filters.SRGBToLinearGamma() if linear else filters.LinearToSRGBGamma()
        return skia.ImageFilters.ColorFilter(gamma, self.image)


@dataclass(slots=True)
class Primitive:
    """An element of a filter, and the results that it can draw on."""

    node: Styled
    style: Style
    named: dict[str, Result]
    previous: Result
    bbox: Rect | None
    """The filtered element's, if `primitiveUnits` makes lengths fractions of it."""
    is_linear: bool
    zoom: float
    steps: float = 1
    """Its own cost. One that reads many pixels for each of its own counts for more."""
    used: list[Result] = field(default_factory=list)

    def get(self, name: str, default: str = "") -> str:
        return self.node.element.attributes.get(name, default)

    def number(self, name: str, default: float = 0.0) -> float:
        return number(self.get(name), default)

    def pair(self, name: str, default: float = 0.0) -> tuple[float, float]:
        numbers = number_list(self.get(name))
        return (numbers[0], numbers[-1]) if len(numbers) in (1, 2) else (default, default)

    def in_user_units(self, x: float, y: float) -> tuple[float, float]:
        return (x * self.bbox.width, y * self.bbox.height) if self.bbox else (x, y)

    def input(self, attribute: str = "in") -> skia.ImageFilter:
        return self.result_named(self.get(attribute))

    def result_named(self, name: str) -> skia.ImageFilter:
        self.used.append(self.named.get(name, self.previous))
        return self.used[-1].in_space(linear=self.is_linear)

    def children(self, tag: str) -> list[dict[str, str]]:
        return [c.attributes for c in self.node.element.child_elements() if c.tag == tag]

    def color(self, value: AnyColor, opacity: float) -> int:
        """In the colour space that it works in."""
        color = value.resolve(self.style.color)
        channels = convert(color[:3], "srgb", "srgb-linear") if self.is_linear else color[:3]
        return int(skia.Color4f(*channels, color.alpha * opacity).toColor())

    def flood_color(self) -> int:
        return self.color(self.style.flood_color, self.style.flood_opacity)


def flood(color: int) -> skia.ImageFilter:
    return skia.ImageFilters.ColorFilter(skia.ColorFilters.Blend(color, skia.BlendMode.kSrc))


def _flood(primitive: Primitive) -> skia.ImageFilter:
    primitive.is_linear = False  # Dark colours would lose precision on the way there and back.
    return flood(primitive.flood_color())


def _sigmas(primitive: Primitive, default: float) -> tuple[float, float]:
    x, y = primitive.in_user_units(*primitive.pair("stdDeviation", default))
    return min(max(0.0, x), _LARGEST_SIGMA), min(max(0.0, y), _LARGEST_SIGMA)


def _blur(primitive: Primitive) -> skia.ImageFilter:
    return skia.ImageFilters.Blur(*_sigmas(primitive, 0), skia.TileMode.kDecal, primitive.input())


def _offset(primitive: Primitive) -> skia.ImageFilter:
    offset = primitive.in_user_units(primitive.number("dx"), primitive.number("dy"))
    return skia.ImageFilters.Offset(*offset, primitive.input())


def _drop_shadow(primitive: Primitive) -> skia.ImageFilter:
    offset = primitive.in_user_units(primitive.number("dx", 2), primitive.number("dy", 2))
    color = primitive.flood_color()
    shadow = skia.ImageFilters.DropShadow(*offset, *_sigmas(primitive, 2), color)
    # Given its input directly, a shadow would run it twice.
    return skia.ImageFilters.Compose(shadow, primitive.input())


def _merge(primitive: Primitive) -> skia.ImageFilter:
    layers = [primitive.result_named(n.get("in", "")) for n in primitive.children("feMergeNode")]
    return skia.ImageFilters.Merge(layers) if layers else flood(skia.ColorTRANSPARENT)


def _blend(primitive: Primitive) -> skia.ImageFilter:
    name = primitive.get("mode")
    mode = skia.BlendMode.kSrcOver
    if name in _BLEND_MODES:
        mode = getattr(skia.BlendMode, "k" + name.title().replace("-", ""))
    return skia.ImageFilters.Xfermode(mode, primitive.input("in2"), primitive.input())


def _composite(primitive: Primitive) -> skia.ImageFilter:
    operator, behind, front = primitive.get("operator"), primitive.input("in2"), primitive.input()
    if operator == "arithmetic":
        factors = [primitive.number(name) for name in ("k1", "k2", "k3", "k4")]
        return skia.ImageFilters.Arithmetic(*factors, True, behind, front)
    return skia.ImageFilters.Xfermode(_COMPOSITES.get(operator, _COMPOSITES["over"]), behind, front)


def _color_matrix(primitive: Primitive) -> skia.ImageFilter:
    kind, values = primitive.get("type"), number_list(primitive.get("values"))
    if kind == "luminanceToAlpha":
        values = _LUMINANCE_TO_ALPHA
    elif kind in ("saturate", "hueRotate"):
        name = "saturate" if kind == "saturate" else "hue-rotate"
        values = color_matrix(name, values[0]) if len(values) == 1 else []
    if len(values) != 20:
        return primitive.input()
    return skia.ImageFilters.ColorFilter(skia.ColorFilters.Matrix(values), primitive.input())


def _component_transfer(primitive: Primitive) -> skia.ImageFilter:
    tables = []
    for channel in "ARGB":
        function = _transfer_function((primitive.children(f"feFunc{channel}") or [{}])[-1])
        tables.append([int(min(255, max(0, 255 * function(n / 255) + 1e-6))) for n in range(256)])
    return skia.ImageFilters.ColorFilter(skia.TableColorFilter.MakeARGB(*tables), primitive.input())


def _transfer_function(given: dict[str, str]) -> Callable[[float], float]:
    kind, table = given.get("type"), number_list(given.get("tableValues", ""))
    last = len(table) - 1

    def between_entries(value: float) -> float:
        index = int(value * last)
        return table[index] + (value * last - index) * (table[min(index + 1, last)] - table[index])

    if kind == "table" and table:
        return between_entries
    if kind == "discrete" and table:
        return lambda value: table[min(int(value * len(table)), last)]
    if kind == "linear":
        slope, intercept = number(given.get("slope"), 1), number(given.get("intercept"), 0)
        return lambda value: slope * value + intercept
    if kind == "gamma":
        amplitude, offset = number(given.get("amplitude"), 1), number(given.get("offset"), 0)
        exponent = max(0.0, number(given.get("exponent"), 1))
        return lambda value: amplitude * math.pow(value, exponent) + offset
    return lambda value: value


def _morphology(primitive: Primitive) -> skia.ImageFilter:
    x, y = primitive.in_user_units(*primitive.pair("radius"))
    primitive.steps += min(max(x, y, 0.0) * primitive.zoom, _LARGEST_RADIUS) / 2
    dilates = primitive.get("operator") == "dilate"
    make = skia.ImageFilters.Dilate if dilates else skia.ImageFilters.Erode
    return make(max(0.0, x), max(0.0, y), primitive.input())


def _tile(primitive: Primitive) -> skia.ImageFilter:
    image, whole = primitive.input(), primitive.named["SourceGraphic"].region
    tile = skia.Rect.MakeXYWH(*primitive.used[0].region)
    return skia.ImageFilters.Tile(tile, skia.Rect.MakeXYWH(*whole), image)


def _turbulence(primitive: Primitive) -> skia.ImageFilter:
    frequencies = primitive.pair("baseFrequency")
    if min(frequencies) < 0:
        return flood(skia.ColorTRANSPARENT)
    is_fractal = primitive.get("type") == "fractalNoise"
    noise = skia.PerlinNoiseShader
    make = noise.MakeFractalNoise if is_fractal else noise.MakeTurbulence
    octaves = int(min(max(0.0, primitive.number("numOctaves", 1)), _MOST_OCTAVES))
    primitive.steps += octaves / 4
    region = skia.Rect.MakeXYWH(*primitive.named["SourceGraphic"].region.grown(1))
    # skia-python has no filter that is just a shader.
    recorder = skia.PictureRecorder()
    shader = make(*frequencies, octaves, primitive.number("seed"))
    recorder.beginRecording(region).drawPaint(skia.Paint(Shader=shader))
    return skia.ImageFilters.Picture(recorder.finishRecordingAsPicture(), region)


def _displacement_map(primitive: Primitive) -> skia.ImageFilter:
    channels = {name: getattr(skia.ColorChannel, f"k{name}") for name in "RGBA"}
    x, y = [channels.get(primitive.get(f"{axis}ChannelSelector"), channels["A"]) for axis in "xy"]
    scale, _ = primitive.in_user_units(primitive.number("scale"), 0)
    by, image = primitive.input("in2"), primitive.input()
    return skia.ImageFilters.DisplacementMap(x, y, scale, by, image)


PRIMITIVES: dict[str, Callable[[Primitive], skia.ImageFilter]] = {
    "feBlend": _blend,
    "feColorMatrix": _color_matrix,
    "feComponentTransfer": _component_transfer,
    "feComposite": _composite,
    "feDisplacementMap": _displacement_map,
    "feDropShadow": _drop_shadow,
    "feFlood": _flood,
    "feGaussianBlur": _blur,
    "feMerge": _merge,
    "feMorphology": _morphology,
    "feOffset": _offset,
    "feTile": _tile,
    "feTurbulence": _turbulence,
}
