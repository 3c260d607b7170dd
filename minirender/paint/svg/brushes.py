"""Gradients, patterns and glyphs as Skia's objects."""

from __future__ import annotations

import skia

from minirender.paint.convert import skia_color, skia_matrix
from minirender.svg.tree import Glyphs, Gradient, Line, Pattern

_SPREADS = {"reflect": skia.TileMode.kMirror, "repeat": skia.TileMode.kRepeat}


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


def pattern_shader(pattern: Pattern, tile: skia.Picture) -> skia.Shader:
    repeat, bounds = skia.TileMode.kRepeat, skia.Rect.MakeWH(pattern.width, pattern.height)
    matrix = skia_matrix(pattern.matrix)
    shader = tile.makeShader(repeat, repeat, skia.FilterMode.kLinear, matrix, bounds)
    return shader or skia.Shaders.Empty()


def glyph_blob(glyphs: Glyphs) -> skia.TextBlob:
    """The glyphs are upright, or each turned by its own angle."""
    builder, places = skia.TextBlobBuilder(), glyphs.places
    if all(place.a == 1 for place in places):
        builder.allocRunPos(glyphs.font, glyphs.ids, [skia.Point(p.e, p.f) for p in places])
    else:
        turns = [skia.RSXform(p.a, p.b, p.e, p.f) for p in places]
        builder.allocRunRSXform(glyphs.font, glyphs.ids, turns)
    return builder.make()
