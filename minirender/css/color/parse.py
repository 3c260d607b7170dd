"""The grammar of `<color>`: https://drafts.csswg.org/css-color-5/#color-syntax"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from minirender.css import numeric
from minirender.css.color import mixing
from minirender.css.color.mixing import HUE_INDEX, LARGEST_CHANNEL, Channels
from minirender.css.color.names import hashless_color, hex_color, named_color
from minirender.css.color.spaces import convert
from minirender.css.grammar import any_order, keyword, light_dark
from minirender.css.lengths import clamp
from minirender.css.reader import Invalid, Reader, Token
from minirender.css.values import (
    BLACK,
    WHITE,
    AnyColor,
    Color,
    Components,
    CurrentColor,
    Interpolation,
)


@dataclass(frozen=True, slots=True)
class DerivedColor(CurrentColor):
    """A colour function with `currentcolor` somewhere inside it."""

    derive: Callable[[Color], Color]

    def resolve(self, current: Color) -> Color:
        return self.derive(current)


class _Channel(NamedTuple):
    name: str
    full: float
    """What 100% is."""
    low: float = -math.inf
    high: float = math.inf


class _Notation(NamedTuple):
    space: str
    channels: tuple[_Channel, ...]
    unit: float = 1.0
    """What is written for 1 in the space."""


def _channels(names: str, full: float, low: float = -math.inf) -> tuple[_Channel, ...]:
    return tuple(_Channel(name, full, low) for name in names)


_HUE = _Channel("h", 360)
_ALPHA = _Channel("alpha", 1, 0, 1)
_RGB = _Notation("srgb", _channels("rgb", 255), 255)
_HSL = _Notation("hsl", (_HUE, *_channels("sl", 100, 0)))
_NOTATIONS = {
    "rgb": _RGB,
    "rgba": _RGB,
    "hsl": _HSL,
    "hsla": _HSL,
    "hwb": _Notation("hwb", (_HUE, *_channels("wb", 100, 0))),
    "lab": _Notation("lab", (_Channel("l", 100, 0, 100), *_channels("ab", 125))),
    "lch": _Notation("lch", (_Channel("l", 100, 0, 100), _Channel("c", 150, 0), _HUE)),
    "oklab": _Notation("oklab", (_Channel("l", 1, 0, 1), *_channels("ab", 0.4))),
    "oklch": _Notation("oklch", (_Channel("l", 1, 0, 1), _Channel("c", 0.4, 0), _HUE)),
}
_RGB_SPACES = "srgb srgb-linear display-p3 display-p3-linear a98-rgb prophoto-rgb rec2020"
_PREDEFINED = {space: _Notation(space, _channels("rgb", 1)) for space in _RGB_SPACES.split()} | {
    name: _Notation(space, _channels("xyz", 1))
    for name, space in (("xyz", "xyz-d65"), ("xyz-d65", "xyz-d65"), ("xyz-d50", "xyz-d50"))
}
_predefined_space = keyword(" ".join(_PREDEFINED))
_interpolation_space = keyword(" ".join(_PREDEFINED) + " hsl hwb lab lch oklab oklch")
_weight = numeric.within(numeric.percentage, 0, 100)


def color(reader: Reader) -> AnyColor:
    token = reader.peek()
    kind = None if token is None else token.type
    found: AnyColor | None = None
    if kind == "hash":
        found = hex_color(token.value)
    elif kind == "ident":
        found = named_color(token, reader.context)
    elif arguments := reader.function(*_FUNCTIONS):
        return arguments.whole(_FUNCTIONS[arguments.name])
    if found is None and kind and reader.context.mode == "quirks":
        found = hashless_color(token)
    if found is None:
        raise reader.unexpected("a colour")
    reader.index += 1
    return found


def parse_color_text(text: str) -> Color | None:
    """None if it is invalid or needs `currentcolor`."""
    reader = Reader.of_text(text)
    found = reader.attempt(color)
    return found if isinstance(found, Color) and reader.at_end else None


def interpolation_method(reader: Reader) -> Interpolation:
    """https://drafts.csswg.org/css-color-4/#color-interpolation-method"""
    reader.expect("in")
    space = _interpolation_space(reader)
    if space in HUE_INDEX and (
        hue := reader.keyword("shorter", "longer", "increasing", "decreasing")
    ):
        reader.expect("hue")
        return Interpolation(space, hue)
    return Interpolation("xyz-d65" if space == "xyz" else space)


def _component(reader: Reader, channel: _Channel) -> tuple[float | None, bool]:
    """A component's value, and whether it was a percentage."""
    is_percentage = False
    if token := reader.take("number"):
        value = token.value
    elif channel is not _HUE and (token := reader.take("percentage")):
        value, is_percentage = token.value * channel.full / 100, True
    elif reader.keyword("none"):
        return None, False
    elif name := reader.keyword_in(reader.context.channels):
        value = reader.context.channels[name]
    elif (
        value := reader.attempt(numeric.angle if channel is _HUE else numeric.percentage)
    ) is None:
        value = numeric.number(reader)
    elif channel is not _HUE:
        value, is_percentage = value * channel.full / 100, True
    if channel is _HUE:
        return value % 360 if abs(value) < numeric.LARGEST else 0.0, False
    return clamp(min(max(value, channel.low), channel.high), LARGEST_CHANNEL), is_percentage


def _modern_channels(reader: Reader, notation: _Notation, alpha: float | None) -> Channels:
    values = [_component(reader, channel)[0] for channel in notation.channels]
    if reader.literal("/"):
        alpha = _component(reader, _ALPHA)[0]
    return [*[value and value / notation.unit for value in values], alpha]


def _comma_channels(reader: Reader, notation: _Notation) -> Channels:
    """https://drafts.csswg.org/css-color-4/#legacy-color-syntax-format"""
    values: Channels = []
    percentages = set()
    for channel in notation.channels:
        if values:
            reader.expect(",")
        value, is_percentage = _component(reader, channel)
        values.append(value and value / notation.unit)
        if channel is not _HUE:
            percentages.add(is_percentage)
    values.append(_component(reader, _ALPHA)[0] if reader.literal(",") else 1.0)
    if None in values or len(percentages) > 1 or (notation is _HSL and True not in percentages):
        raise Invalid(f"{reader.name}() with commas cannot mix numbers, percentages and none")
    if notation is _HSL:
        values[1:3] = [min(value or 0.0, 100.0) for value in values[1:3]]
    return values


def _legacy_color(space: str, channels: Channels) -> Color:
    """Chromium keeps these in eight bits a channel."""
    first, second, third, alpha = [value or 0.0 for value in channels]
    red, green, blue = [
        math.floor(min(max(value, 0.0), 1.0) * 255 + 0.5001) / 255
        for value in convert((first, second, third), space, "srgb")
    ]
    written = mixing.from_components(space, channels).written if None in channels else None
    return Color(red, green, blue, alpha, True, written)


def _channel_function(reader: Reader) -> AnyColor:
    origin = color(reader) if reader.keyword("from") else None
    notation = _NOTATIONS.get(reader.name) or _PREDEFINED[_predefined_space(reader)]
    if origin is not None:
        return _relative_color(reader, notation, origin)
    second = reader.tokens[1] if len(reader.tokens) > 1 else None
    if notation in (_RGB, _HSL) and second == ",":
        channels = _comma_channels(reader, notation)
    else:
        channels = _modern_channels(reader, notation, 1.0)
    if notation is _RGB or notation.space in ("hsl", "hwb"):
        return _legacy_color(notation.space, channels)
    return mixing.from_components(notation.space, channels)


def _relative_color(reader: Reader, notation: _Notation, origin: AnyColor) -> AnyColor:
    """https://drafts.csswg.org/css-color-5/#relative-colors"""
    tokens = reader.take_rest()

    def derive(current: Color) -> Color:
        *values, alpha = mixing.channels_in(notation.space, origin.resolve(current))
        keywords = {
            channel.name: (value or 0.0) * notation.unit
            for channel, value in zip(notation.channels, values, strict=True)
        }
        rest = _with_channels(reader, tokens, keywords | {"alpha": alpha or 0.0})
        channels = _modern_channels(rest, notation, alpha)
        rest.finish()
        return mixing.from_components(notation.space, channels)

    return _now_or_later(derive, origin)


def _with_channels(reader: Reader, tokens: list[Token], channels: dict[str, float]) -> Reader:
    return Reader(tokens, reader.context._replace(channels=channels), reader.name, reader.depth)


def _now_or_later(derive: Callable[[Color], Color], *inputs: AnyColor) -> AnyColor:
    """Deriving at once also finds any error while the declaration can still be dropped."""
    derived = derive(BLACK)
    return derived if all(isinstance(each, Color) for each in inputs) else DerivedColor(derive)


def _weighted_color(reader: Reader) -> tuple[AnyColor, float | None]:
    found = any_order(reader, {"color": color, "weight": _weight})
    if "color" not in found:
        raise reader.unexpected("a colour")
    return found["color"], found["weight"] / 100 if "weight" in found else None


def _color_mix(reader: Reader) -> AnyColor:
    """https://drafts.csswg.org/css-color-5/#color-mix"""
    method = reader.attempt(interpolation_method)
    if method:
        reader.expect(",")
    first, first_weight = _weighted_color(reader)
    reader.expect(",")
    second, second_weight = _weighted_color(reader)
    if first_weight is None:
        first_weight = 0.5 if second_weight is None else 1 - second_weight
    weights = first_weight, 1 - first_weight if second_weight is None else second_weight

    def derive(current: Color) -> Color:
        ends = first.resolve(current), second.resolve(current)
        return mixing.mix(*ends, weights, method or Interpolation("oklab"))

    return _now_or_later(derive, first, second)


def _with_alpha(reader: Reader) -> AnyColor:
    """https://drafts.csswg.org/css-color-5/#relative-alpha"""
    reader.expect("from")
    origin = color(reader)
    reader.expect("/")
    tokens = reader.take_rest()

    def derive(current: Color) -> Color:
        base = origin.resolve(current)
        rest = _with_channels(reader, tokens, {"alpha": base.alpha})
        alpha, _ = rest.whole(lambda rest: _component(rest, _ALPHA))
        space, channels = base.written or Components("srgb", base[:4])
        return mixing.from_components(space, [*channels[:3], alpha])

    return _now_or_later(derive, origin)


def _contrast_color(reader: Reader) -> AnyColor:
    """Black or white, whichever has the higher WCAG 2 contrast ratio."""
    against = color(reader)

    def derive(current: Color) -> Color:
        luminance = (mixing.channels_in("xyz-d65", against.resolve(current))[1] or 0.0) + 0.05
        return BLACK if luminance * luminance > 0.05 * 1.05 else WHITE

    return _now_or_later(derive, against)


_FUNCTIONS: dict[str, Callable[[Reader], AnyColor]] = {
    **dict.fromkeys((*_NOTATIONS, "color"), _channel_function),
    "color-mix": _color_mix,
    "light-dark": light_dark(color),
    "alpha": _with_alpha,
    "contrast-color": _contrast_color,
}
