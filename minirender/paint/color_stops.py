"""A gradient's stops, reduced to plain sRGB ones that Skia can join with straight lines."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from minirender.css.color import ramp
from minirender.css.images import Gradient
from minirender.css.values import Color, Interpolation, resolve

_TOLERANCE = 2 / 255
_COARSEST = 1 / 4
_MOST_PIECES = 1024
"""The straight pieces that stand for a whole gradient's curves."""


class Stop(NamedTuple):
    offset: float
    color: Color


def resolve_stops(gradient: Gradient, length: float, current_color: Color) -> list[Stop]:
    """Two stops or more, in order, at offsets in the units of the gradient line's `length`."""
    colors = [None if c is None else c.resolve(current_color) for c, _ in gradient.stops]
    method = gradient.interpolation
    if method is None and not all(color.legacy for color in colors if color):
        method = Interpolation("oklab")
    is_srgb = method is None or method.space == "srgb"
    is_straight = is_srgb and all(_is_plain(color) for color in colors if color)
    stops: list[Stop] = []
    hint = None
    for offset, color in zip(_offsets(gradient, length), colors, strict=True):
        if color is None:
            hint = offset
            continue
        stop = Stop(offset, color)
        if stops and offset > stops[-1].offset and not (is_straight and hint is None):
            stops += _between(stops[-1], stop, hint, method, len(colors) / _MOST_PIECES)
        stops.append(stop)
        hint = None
    return stops * 2 if len(stops) == 1 else stops


def average_color(stops: list[Stop]) -> Color:
    """https://drafts.csswg.org/css-images-3/#find-the-average-color-of-a-gradient"""
    red = green = blue = alpha = 0.0
    span = stops[-1].offset - stops[0].offset
    for before, after in pairwise(stops):
        share = (after.offset - before.offset) / span if span else 1 / (len(stops) - 1)
        for color in (before.color, after.color):
            weight = color.alpha * share / 2
            red += color.red * weight
            green += color.green * weight
            blue += color.blue * weight
            alpha += weight
    return Color(red / alpha, green / alpha, blue / alpha, alpha) if alpha else stops[0].color


def _offsets(gradient: Gradient, length: float) -> list[float]:
    """https://drafts.csswg.org/css-images-4/#color-stop-fixup"""
    first, *others = gradient.stops
    offsets = [0.0 if first.position is None else resolve(first.position, length)]
    for index, stop in enumerate(others, 1):
        if stop.position is None and index < len(others):
            continue
        start, count = offsets[-1], index + 1 - len(offsets)
        end = max(start, length if stop.position is None else resolve(stop.position, length))
        offsets += [start + (end - start) * step / count for step in range(1, count)]
        offsets.append(end)
    return offsets


def _between(
    start: Stop, end: Stop, hint: float | None, method: Interpolation | None, finest: float
) -> list[Stop]:
    """Halve a stretch until each piece is as good as straight, or a share `finest` of it.

    https://drafts.csswg.org/css-images-4/#coloring-gradient-line
    """
    span = end.offset - start.offset
    middle = 0.5 if hint is None else (hint - start.offset) / span
    color_at = ramp(start.color, end.color, method)
    if not 0 < middle < 1:
        color = color_at(1.0 if middle <= 0 else 0.0)
        return [Stop(start.offset, color), Stop(end.offset, color)]
    exponent = math.log(0.5) / math.log(middle)
    done, ahead = [Stop(0.0, color_at(0.0))], [Stop(1.0, color_at(1.0))]
    while ahead:
        before, after = done[-1], ahead[-1]
        length, place = after.offset - before.offset, (before.offset + after.offset) / 2
        halfway = Stop(place, color_at(place**exponent))
        if length > finest and (
            length > _COARSEST or _bends(before.color, halfway.color, after.color)
        ):
            ahead.append(halfway)
        else:
            done += [halfway, ahead.pop()]
    return [Stop(start.offset + span * place, color) for place, color in done]


def _bends(start: Color, halfway: Color, end: Color) -> bool:
    channels = zip(_premultiplied(start), _premultiplied(halfway), _premultiplied(end), strict=True)
    return any(abs((a + c) / 2 - b) > _TOLERANCE for a, b, c in channels)


def _premultiplied(color: Color) -> list[float]:
    channels = color.red, color.green, color.blue, 1.0
    return [min(1.0, max(0.0, channel)) * color.alpha for channel in channels]


def _is_plain(color: Color) -> bool:
    """Whether it loses nothing as eight bits of sRGB."""
    channels = color.red, color.green, color.blue
    return color.written is None and min(channels) >= 0 and max(channels) <= 1
