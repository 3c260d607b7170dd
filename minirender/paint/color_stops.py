"""A gradient's stops, reduced to plain sRGB ones that Skia can join with straight lines."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from minirender.css.color import ramp
from minirender.css.images import Gradient
from minirender.css.values import Color, Interpolation, resolve

_STEPS = 24
"""The straight pieces that stand for one curved stretch between two stops."""
_MOST_STOPS = 4096


class Stop(NamedTuple):
    offset: float
    color: Color


def resolve_stops(gradient: Gradient, length: float, current_color: Color) -> list[Stop]:
    """Two stops or more, in order, at offsets in the units of the gradient line's `length`."""
    colors = [None if c is None else c.resolve(current_color) for c, _ in gradient.stops]
    method = gradient.interpolation
    if method is None and not all(color.legacy for color in colors if color):
        method = Interpolation("oklab")
    is_straight = method is None or method.space == "srgb"
    steps = max(1, min(_STEPS, _MOST_STOPS // len(colors)))
    stops: list[Stop] = []
    hint = None
    for offset, color in zip(_offsets(gradient, length), colors, strict=True):
        if color is None:
            hint = offset
            continue
        stop = Stop(offset, color)
        if stops and offset > stops[-1].offset and not (is_straight and hint is None):
            stops += _between(stops[-1], stop, hint, method, steps)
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
    start: Stop, end: Stop, hint: float | None, method: Interpolation | None, steps: int
) -> list[Stop]:
    """https://drafts.csswg.org/css-images-4/#coloring-gradient-line"""
    span = end.offset - start.offset
    middle = 0.5 if hint is None else (hint - start.offset) / span
    if middle <= 0:
        return [Stop(start.offset, end.color)]
    if middle >= 1:
        return [Stop(end.offset, start.color)]
    color_at = ramp(start.color, end.color, method)
    exponent = math.log(0.5) / math.log(middle)
    places = [step / steps for step in range(1, steps)]
    if hint is not None:
        # Even steps of colour too, which crowd where the curve is steep.
        places = sorted(places + [place ** (1 / exponent) for place in places])
    return [Stop(start.offset + span * place, color_at(place**exponent)) for place in places]
