"""Anti-aliased glyph edges, pixel for pixel as Chromium draws them.

Skia corrects a glyph's coverage for its colour. Its default curve leaves dark text paler, and light
text heavier, than Chromium's, and the binding cannot set the curve. But Skia leaves the correction
out for a paint with a mask filter, so a table filter puts Chromium's curve in its place.
"""

from __future__ import annotations

from functools import cache, lru_cache

import skia

from minirender.css.values import Color
from minirender.paint.convert import skia_color, solid_paint

GAMMA = 1.2
CONTRAST = 0.2
LEVELS = 8


@lru_cache(maxsize=512)
def glyph_paint(color: Color) -> skia.Paint:
    """A fill for glyphs. It is shared, so it must not be changed."""
    paint = solid_paint(color)
    # A stroke of no width changes no shape, but has Skia fill the outline instead of FreeType.
    paint.setStyle(skia.Paint.kStrokeAndFill_Style)
    red, green, blue = [_level(channel) for channel in skia_color(color).to_bytes(4)[1:]]
    paint.setMaskFilter(_coverage_curve(_level((54 * red + 183 * green + 19 * blue) >> 8)))
    return paint


def _level(channel: int) -> int:
    return round(channel * LEVELS // 256 * 255 / (LEVELS - 1))


@cache
def _coverage_curve(luminance: int) -> skia.MaskFilter:
    """Coverage that blends as if in linear light, supposing a background of opposite lightness."""
    text = luminance / 255
    ground = 1 - text
    linear_text, linear_ground = text**GAMMA, ground**GAMMA
    table = []
    for step in range(256):
        coverage = step / 255
        coverage += coverage * (1 - coverage) * CONTRAST * linear_ground
        blended = (linear_text * coverage + linear_ground * (1 - coverage)) ** (1 / GAMMA)
        table.append(round(255 * (blended - ground) / (text - ground)))
    return skia.TableMaskFilter.Create(table)
