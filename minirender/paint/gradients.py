"""Linear, radial and conic gradients: https://drafts.csswg.org/css-images-4/#gradients"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import skia

from minirender.css.color import interpolate
from minirender.css.images import ConicGradient, Gradient, LinearGradient, RadialGradient
from minirender.css.values import Color, Interpolation, resolve
from minirender.geometry import Point, Rect, RoundedRect
from minirender.geometry.matrix import sin_cos
from minirender.paint.color_stops import Stop, average_color, resolve_stops
from minirender.paint.convert import skia_color
from minirender.paint.large_fills import core_of
from minirender.paint.tiles import fill_part

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_PREMULTIPLIED = int(skia.GradientShader.kInterpolateColorsInPremul_Flag)
_SHORTEST = 1e-3
"""Skia takes a gradient much shorter than this for a plain colour."""


def draw_gradient(
    painter: Painter, gradient: Gradient, current_color: Color, box: Rect, shape: RoundedRect
) -> None:
    """Draw the part of the gradient box that lies within `shape`."""
    with skia.AutoCanvasRestore(painter.canvas):
        if isinstance(gradient, LinearGradient):
            direction = _direction(gradient, box)
            shader = _linear(gradient, current_color, box, direction)
            if core := core_of(painter, shape, box):
                core.fill_linear(shader, direction)
        elif isinstance(gradient, RadialGradient):
            center = gradient.center.resolve(box)
            radii = _radii(gradient, center, box)
            shader = _radial(gradient, current_color, center, radii)
            if min(radii) >= _SHORTEST and (core := core_of(painter, shape, box)):
                core.fill_radial(shader, center, radii[1] / radii[0])
        else:
            shader = _conic(gradient, current_color, box)
        fill_part(painter, shape, box, shader)


def _direction(gradient: LinearGradient, box: Rect) -> Point:
    """https://drafts.csswg.org/css-images-3/#linear-gradient-syntax"""
    if isinstance(gradient.direction, tuple):
        across, down = gradient.direction
        diagonal = math.hypot(box.width, box.height)
        return Point(across * box.height / diagonal, down * box.width / diagonal)
    sin, cos = sin_cos(gradient.direction)
    return Point(sin, -cos)


def _linear(
    gradient: LinearGradient, current_color: Color, box: Rect, direction: Point
) -> skia.Shader:
    dx, dy = direction
    length = abs(box.width * dx) + abs(box.height * dy)
    stops = resolve_stops(gradient, length, current_color)
    if plain := _plain_color(stops, gradient):
        return plain
    x, y = box.x + (box.width - dx * length) / 2, box.y + (box.height - dy * length) / 2
    first, last = _extent(stops)
    ends = [skia.Point(x + dx * offset, y + dy * offset) for offset in (first, last)]
    return skia.GradientShader.MakeLinear(ends, *_ramp(stops, gradient), _PREMULTIPLIED)


def _radial(
    gradient: RadialGradient, current_color: Color, center: Point, radii: tuple[float, float]
) -> skia.Shader:
    """https://drafts.csswg.org/css-images-3/#radial-gradient-syntax"""
    radius, radius_y = radii
    stops = resolve_stops(gradient, max(radius, 0.0), current_color)
    if plain := _plain_color(stops, gradient):
        return plain
    if min(radii) < _SHORTEST:
        return skia.Shaders.Color(skia_color(stops[-1].color))
    if stops[0].offset < 0:
        stops = _from_zero(stops, gradient)
    placed = skia.Matrix.MakeAll(1, 0, center.x, 0, radius_y / radius, center.y, 0, 0, 1)
    origin, (first, last) = skia.Point(0, 0), _extent(stops)
    ramp = (*_ramp(stops, gradient), _PREMULTIPLIED, placed)
    return skia.GradientShader.MakeTwoPointConical(origin, first, origin, last, *ramp)


def _radii(gradient: RadialGradient, center: Point, box: Rect) -> tuple[float, float]:
    if not isinstance(gradient.size, str):
        return resolve(gradient.size[0], box.width), resolve(gradient.size[1], box.height)
    choose = min if gradient.size.startswith("closest") else max
    across = choose(abs(center.x - box.x), abs(center.x - box.right))
    down = choose(abs(center.y - box.y), abs(center.y - box.bottom))
    to_corner = gradient.size.endswith("corner")
    if gradient.shape == "circle":
        radius = math.hypot(across, down) if to_corner else choose(across, down)
        return radius, radius
    return (across * math.sqrt(2), down * math.sqrt(2)) if to_corner else (across, down)


def _from_zero(stops: list[Stop], gradient: Gradient) -> list[Stop]:
    """The same colours with no negative offset, since a radius cannot be negative."""
    if gradient.repeating:
        period = stops[-1].offset - stops[0].offset
        shift = stops[0].offset % period - stops[0].offset
        return [Stop(max(0.0, offset + shift), color) for offset, color in stops]
    kept = [stop for stop in stops if stop.offset > 0]
    if not kept:
        return [Stop(0.0, stops[-1].color)] * 2
    before, after = stops[-len(kept) - 1], kept[0]
    progress = before.offset / (before.offset - after.offset)
    color = interpolate(before.color, after.color, progress, Interpolation("srgb"))
    return [Stop(0.0, color), *kept]


def _conic(gradient: ConicGradient, current_color: Color, box: Rect) -> skia.Shader:
    """https://drafts.csswg.org/css-images-4/#conic-gradient-syntax"""
    stops = resolve_stops(gradient, 360.0, current_color)
    if plain := _plain_color(stops, gradient):
        return plain
    x, y = gradient.center.resolve(box)
    turned = skia.Matrix.RotateDeg(gradient.start % 360 - 90, skia.Point(x, y))
    ramp = (*_ramp(stops, gradient), *_extent(stops), _PREMULTIPLIED, turned)
    return skia.GradientShader.MakeSweep(x, y, *ramp)


def _plain_color(stops: list[Stop], gradient: Gradient) -> skia.Shader | None:
    """The shader of a gradient that repeats too fast to be seen."""
    period = stops[-1].offset - stops[0].offset
    if not gradient.repeating or period >= _SHORTEST:
        return None
    return skia.Shaders.Color(skia_color(average_color(stops) if period else stops[-1].color))


def _extent(stops: list[Stop]) -> tuple[float, float]:
    first, last = stops[0].offset, stops[-1].offset
    return first, last if last - first >= _SHORTEST else first + 1


def _ramp(stops: list[Stop], gradient: Gradient) -> tuple[list[int], list[float], skia.TileMode]:
    first, last = _extent(stops)
    return (
        [skia_color(color) for _, color in stops],
        [(offset - first) / (last - first) for offset, _ in stops],
        skia.TileMode.kRepeat if gradient.repeating else skia.TileMode.kClamp,
    )
