"""Gradients, patterns and glyphs as Skia's objects."""

from __future__ import annotations

import math

import skia

from minirender.paint.convert import skia_color, skia_matrix
from minirender.svg.tree import Glyphs, Gradient, Line, Pattern

_REPEAT = skia.TileMode.kRepeat
_SPREADS = {"reflect": skia.TileMode.kMirror, "repeat": _REPEAT}
_SMALL_TILE = 24
_PHASES = 9
"""How many places between two pixels of a small turned tile are sampled in advance."""


def gradient_shader(gradient: Gradient) -> skia.Shader:
    colors = [skia_color(color) for color in gradient.colors]
    spread = _SPREADS.get(gradient.spread, skia.TileMode.kClamp)
    common = (colors, list(gradient.offsets), spread, 0, skia_matrix(gradient.matrix))
    geometry, make = gradient.geometry, skia.GradientShader
    if isinstance(geometry, Line):
        shader = make.MakeLinear([skia.Point(*geometry.start), skia.Point(*geometry.end)], *common)
    else:
        focus, center = skia.Point(*geometry.focus), skia.Point(*geometry.center)
        shader = make.MakeTwoPointConical(
            focus, geometry.focal_radius, center, geometry.radius, *common
        )
    return shader or skia.Shaders.Empty()


def pattern_shader(pattern: Pattern, tile: skia.Picture, zoom: float) -> skia.Shader:
    """`zoom` is the `even_zoom` of the canvas."""
    bounds, matrix = skia.Rect.MakeWH(pattern.width, pattern.height), skia_matrix(pattern.matrix)
    if zoom and pattern.matrix.b:
        a, b, c, d = pattern.matrix.a, pattern.matrix.b, pattern.matrix.c, pattern.matrix.d
        size = pattern.width * math.hypot(a, b) * zoom, pattern.height * math.hypot(c, d) * zoom
        if min(size) > 0.01 and max(size) <= _SMALL_TILE:
            columns, rows = [math.ceil(side - 1e-3) for side in size]
            return _presampled(tile, bounds, columns, rows, matrix)
    shader = tile.makeShader(_REPEAT, _REPEAT, skia.FilterMode.kLinear, matrix, bounds)
    return shader or skia.Shaders.Empty()


def even_zoom(canvas: skia.Canvas) -> float:
    """Device pixels per unit. Zero if that varies with direction, or the canvas only records."""
    matrix = canvas.getTotalMatrix()
    has_pixels = canvas.imageInfo().colorType() != skia.kUnknown_ColorType
    return float(matrix.getMaxScale()) if has_pixels and matrix.isSimilarity() else 0.0


def _presampled(
    tile: skia.Picture, bounds: skia.Rect, columns: int, rows: int, matrix: skia.Matrix
) -> skia.Shader:
    """Hatching. Interpolating at each pixel takes three times as long as doing so once, finely."""
    fine = skia.Surface(columns * _PHASES, rows * _PHASES)
    coarse = skia.Surface(columns, rows)
    coarse.getCanvas().scale(columns / bounds.width(), rows / bounds.height())
    coarse.getCanvas().drawPicture(tile)
    linear = skia.SamplingOptions(skia.FilterMode.kLinear)
    enlarged = coarse.makeImageSnapshot().makeShader(
        _REPEAT, _REPEAT, linear, skia.Matrix.Scale(_PHASES, _PHASES)
    )
    fine.getCanvas().drawPaint(skia.Paint(Shader=enlarged))
    matrix.preScale(bounds.width() / fine.width(), bounds.height() / fine.height())
    return fine.makeImageSnapshot().makeShader(_REPEAT, _REPEAT, skia.SamplingOptions(), matrix)


def glyph_blob(glyphs: Glyphs) -> skia.TextBlob:
    """The glyphs are upright, or each turned by its own angle."""
    builder, places = skia.TextBlobBuilder(), glyphs.places
    if all(place.a == 1 for place in places):
        builder.allocRunPos(glyphs.font, glyphs.ids, [skia.Point(p.e, p.f) for p in places])
    else:
        turns = [skia.RSXform(p.a, p.b, p.e, p.f) for p in places]
        builder.allocRunRSXform(glyphs.font, glyphs.ids, turns)
    return builder.make()
