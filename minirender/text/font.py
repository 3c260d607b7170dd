"""A face at one size, with its metrics, ready to shape with and to draw with."""

from __future__ import annotations

import math
import struct
from functools import lru_cache
from typing import NamedTuple

import skia
import uharfbuzz as hb

from minirender.lazy import cached_property
from minirender.text.face import Face, Variations
from minirender.text.font_face import Overrides

LARGEST_SIZE = 10_000.0
SYNTHETIC_SKEW = -0.25


class FontSettings(NamedTuple):
    size: float
    features: Variations = ()
    variations: Variations = ()
    language: str = ""
    is_emboldened: bool = False
    is_slanted: bool = False
    is_upright: bool = False
    """Its glyphs stand upright in a vertical line."""
    overrides: Overrides = (None, None, None)


class Font:
    """Lengths are in px. Get one from `font_of`, so that its shaped words are shared."""

    def __init__(self, face: Face, settings: FontSettings) -> None:
        self.face = face
        self.settings = settings
        # Chromium keeps two decimals of a size, and its font engine whole 64ths of those.
        self.size = math.floor(min(settings.size, LARGEST_SIZE) * 100 + 1e-4) / 100
        self.features = {tag: int(min(max(value, 0), 0xFFFF)) for tag, value in settings.features}
        self.harfbuzz = hb.Font(face.tables)
        if settings.variations:
            self.harfbuzz.set_variations(dict(settings.variations))
        # A multiple of the design grid, so that advances come out exact at every size.
        units_per_em: int = face.tables.upem * 16
        self.harfbuzz.scale = units_per_em, units_per_em
        self.px_per_position = math.floor(self.size * 64) / 64 / units_per_em
        self._px_per_unit = self.size / units_per_em

        extents = self.harfbuzz.get_font_extents("ltr")
        natural = extents.ascender, -extents.descender, extents.line_gap
        ascent, descent, line_gap = (
            units * self._px_per_unit if override is None else override * self.size
            for units, override in zip(natural, settings.overrides, strict=True)
        )
        self.exact_ascent, self.exact_descent = ascent, descent
        self.ascent, self.descent = _rounded(ascent), _rounded(descent)
        self.height = self.ascent + self.descent
        self.line_spacing = self.height + _rounded(line_gap)
        """The height of a line under `line-height: normal`."""

    @cached_property
    def skia(self) -> skia.Font:
        font = skia.Font(self.face.varied(self.settings.variations), self.size)
        font.setEdging(skia.Font.Edging.kAntiAlias)
        font.setHinting(skia.FontHinting.kSlight)
        font.setSubpixel(True)
        font.setLinearMetrics(True)
        font.setEmbolden(self.settings.is_emboldened)
        font.setSkewX(SYNTHETIC_SKEW if self.settings.is_slanted else 0.0)
        return font

    def has(self, character: str) -> bool:
        return bool(self.harfbuzz.get_nominal_glyph(ord(character)))

    def advance_of(self, character: str) -> float:
        glyph = self.harfbuzz.get_nominal_glyph(ord(character)) or 0
        return float(self.harfbuzz.get_glyph_h_advance(glyph) * self.px_per_position)

    @cached_property
    def x_height(self) -> float:
        return float(self.skia.getMetrics().fXHeight or self.exact_ascent * 0.56)

    @cached_property
    def cap_height(self) -> float:
        return float(self.skia.getMetrics().fCapHeight or self.exact_ascent)

    @cached_property
    def underline_position(self) -> float:
        """From the baseline down to the top of the underline that the font asks for."""
        return -self._metric(hb.OTMetricsTag.UNDERLINE_OFFSET)

    @cached_property
    def underline_thickness(self) -> float:
        return self._metric(hb.OTMetricsTag.UNDERLINE_SIZE)

    @cached_property
    def em_descent(self) -> float:
        """How much of the em square is below the baseline."""
        typographic = self.face.tables.reference_table("OS/2").data[68:72].ljust(4, b"\0")
        ascent, descent = struct.unpack(">hh", typographic)
        if ascent <= 0 or descent > 0:
            ascent, descent = self.ascent, -self.descent
        return float(self.size * -descent / (ascent - descent or 1))

    @cached_property
    def character_widths(self) -> tuple[float, float]:
        """The average and the widest."""
        metrics = self.skia.getMetrics()
        return metrics.fAvgCharWidth, metrics.fMaxCharWidth

    def _metric(self, tag: hb.OTMetricsTag) -> float:
        return float((self.harfbuzz.get_metric_position(tag) or 0) * self._px_per_unit)


@lru_cache(maxsize=256)
def font_of(face: Face, settings: FontSettings) -> Font:
    return Font(face, settings)


def _rounded(length: float) -> float:
    return float(math.floor(length + 0.5))
