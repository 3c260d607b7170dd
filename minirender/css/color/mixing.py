"""Colour interpolation: https://drafts.csswg.org/css-color-4/#interpolation"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from minirender.css.color.spaces import Vector, convert
from minirender.css.lengths import clamp
from minirender.css.values import Color, Components, Interpolation

Channels = list[float | None]

HUE_INDEX = {"hsl": 0, "hwb": 0, "lch": 2, "oklch": 2}
LARGEST_CHANNEL = 1e6
"""Far outside any gamut, yet no conversion of it overflows."""

_RGB_ROLES = ("red", "green", "blue")
_ROLES = {
    "hsl": ("hue", "colorfulness", "lightness"),
    "hwb": ("hue", "whiteness", "blackness"),
    "lab": ("lightness", "a", "b"),
    "oklab": ("lightness", "a", "b"),
    "lch": ("lightness", "colorfulness", "hue"),
    "oklch": ("lightness", "colorfulness", "hue"),
}
_GRAY_CHROMA = {"hsl": 0.001, "lch": 0.0015, "oklch": 0.000004}


def _vector(channels: Sequence[float | None]) -> Vector:
    return channels[0] or 0.0, channels[1] or 0.0, channels[2] or 0.0


def from_components(space: str, channels: Sequence[float | None]) -> Color:
    red, green, blue = [
        clamp(value, LARGEST_CHANNEL) for value in convert(_vector(channels), space, "srgb")
    ]
    return Color(red, green, blue, channels[3] or 0.0, False, Components(space, tuple(channels)))


def channels_in(space: str, color: Color) -> Channels:
    """Convert, keeping a missing component missing where the new space has one like it."""
    source, channels = color.written or Components("srgb", color[:4])
    if source == space:
        return list(channels)
    vector = convert(_vector(channels), source, space)
    roles = _ROLES.get(source, _RGB_ROLES)
    missing = {role for role, value in zip(roles, channels, strict=False) if value is None}
    if _is_gray(space, vector):
        missing.add("hue")
    kept = [
        None if role in missing else clamp(value, LARGEST_CHANNEL)
        for role, value in zip(_ROLES.get(space, _RGB_ROLES), vector, strict=True)
    ]
    return [*kept, channels[3]]


def _is_gray(space: str, vector: Vector) -> bool:
    """https://drafts.csswg.org/css-color-4/#powerless"""
    if space == "hwb":
        return vector[1] + vector[2] >= 99.999
    return space in _GRAY_CHROMA and vector[1] <= _GRAY_CHROMA[space]


def _hue_turn(start: float, end: float, method: str) -> float:
    """https://drafts.csswg.org/css-color-4/#hue-interpolation"""
    turn = end % 360 - start % 360
    other_way = turn - 360 if turn > 0 else turn + 360
    match method:
        case "shorter":
            return other_way if abs(turn) > 180 else turn
        case "longer":
            return other_way if abs(turn) < 180 else turn
        case "increasing":
            return other_way if turn < 0 else turn
    return other_way if turn > 0 else turn


def _premultiplied(own: Channels, other: Channels, hue: int | None) -> Channels:
    """One end of a ramp. It borrows the components it lacks from the other."""
    filled = [theirs if mine is None else mine for mine, theirs in zip(own, other, strict=True)]
    alpha = 1.0 if filled[3] is None else filled[3]
    return [
        value if value is None or index in (hue, 3) else value * alpha
        for index, value in enumerate(filled)
    ]


def ramp(start: Color, end: Color, method: Interpolation | None = None) -> Callable[[float], Color]:
    """The colours between two, by progress from 0 to 1."""
    legacy = method is None and start.legacy and end.legacy
    space, hue_method = method or Interpolation("srgb" if legacy else "oklab")
    hue = HUE_INDEX.get(space)
    first, second = channels_in(space, start), channels_in(space, end)
    first, second = _premultiplied(first, second, hue), _premultiplied(second, first, hue)
    changes = [(b or 0.0) - (a or 0.0) for a, b in zip(first, second, strict=True)]
    if hue is not None:
        changes[hue] = _hue_turn(first[hue] or 0.0, second[hue] or 0.0, hue_method)

    def color_at(progress: float) -> Color:
        channels = [
            None if value is None else value + change * progress
            for value, change in zip(first, changes, strict=True)
        ]
        alpha = channels[3]
        if alpha is not None:
            alpha = channels[3] = min(max(alpha, 0.0), 1.0)
        for index, value in enumerate(channels[:3]):
            if value is not None:
                value = value % 360 if index == hue else value / (alpha or 1.0)
                channels[index] = clamp(value, LARGEST_CHANNEL)
        if legacy:
            return Color(*_vector(channels), alpha or 0.0)
        return from_components(space, channels)

    return color_at


def interpolate(
    start: Color, end: Color, progress: float, method: Interpolation | None = None
) -> Color:
    """With no method, in sRGB if both colours are legacy and in Oklab otherwise."""
    return ramp(start, end, method)(progress)


def mix(first: Color, second: Color, weights: tuple[float, float], method: Interpolation) -> Color:
    """Weights that add up to less than 1 fade the result.

    https://drafts.csswg.org/css-color-5/#color-mix-result
    """
    total = sum(weights)
    mixed = interpolate(first, second, weights[1] / total if total else 0.5, method)
    if total >= 1:
        return mixed
    channels = channels_in(method.space, mixed)
    return from_components(method.space, [*channels[:3], mixed.alpha * total])
