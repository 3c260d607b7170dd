"""Shaping with HarfBuzz in a single font, and the cache of words that it has shaped."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import groupby
from weakref import WeakKeyDictionary

import uharfbuzz as hb

from minirender.text.characters import OPENING_BRACKETS
from minirender.text.font import Font
from minirender.text.glyphs import JOINED, MISSING, Cluster, PlacedGlyph, Shaped, placed_glyphs

LONGEST_CACHED_TEXT = 40
MOST_CACHED_CHARACTERS = 400_000
MOST_GLYPHS_IN_A_CLUSTER = 64
ENTRY_COST, FONT_COST = 8, 2000
"""What an entry and a font's tables cost beyond their text, counted in characters."""

_BEYOND_LATIN = "[^\0-\u024f\u2010-\u2027\u2030-\u205e\u20a0-\u20bf\u2122]"
_CLOSING, _MIDDLE = "〉》」』】〕〗）］｝、。，．", "・\u3000"
_HALVED = (
    f"(?<=[{OPENING_BRACKETS}{_CLOSING}{_MIDDLE}])[{OPENING_BRACKETS}]"
    f"|[{_CLOSING}](?=[{_CLOSING}{_MIDDLE}])"
)


class _Cache:
    """Shaped text by font. It is emptied when full, by swapping tables, so threads need no lock."""

    def __init__(self) -> None:
        self._empty()

    def _empty(self) -> None:
        self._size = 0
        self._tables: WeakKeyDictionary[Font, tuple[dict[str, Shaped], dict[str, Shaped]]]
        self._tables = WeakKeyDictionary()

    def tables(self, font: Font) -> tuple[dict[str, Shaped], dict[str, Shaped]]:
        """Short texts, and words as they are between two spaces."""
        tables = self._tables.get(font)
        if tables is None:
            self.count(FONT_COST, 0)
            tables = self._tables[font] = {}, {}
        return tables

    def count(self, characters: int, entries: int) -> None:
        self._size += characters + entries * ENTRY_COST
        if self._size > MOST_CACHED_CHARACTERS:
            self._empty()


_cache = _Cache()


def shape(font: Font, text: str, is_rtl: bool = False) -> Shaped:
    """Shape text. The result may be shared, so it must not be changed."""
    if is_rtl:
        return _shape_scripts(font, text, is_rtl)
    texts, words = _cache.tables(font)
    if len(text) <= LONGEST_CACHED_TEXT:
        shaped = texts.get(text)
        if shaped is None:
            shaped = texts[text] = _shape_scripts(font, text, is_rtl)
            _cache.count(len(text), 1)
        return shaped
    if _is_latin(text) and text.count(" ") > 2:
        return _shape_by_words(font, text, words)
    return _shape_scripts(font, text, is_rtl)


def _is_latin(text: str) -> bool:
    return text.isascii() or not re.search(_BEYOND_LATIN, text)


def _shape_by_words(font: Font, text: str, known: dict[str, Shaped]) -> Shaped:
    """Join cached words. Each has the space before it, and is kerned against both its spaces."""
    first, *middle, last = text.split(" ")
    if unknown := set(middle).difference(known):
        _learn(font, list(unknown), known)
    start = shape(font, first + " ")
    clusters, advances = start.clusters[:-1], start.advances[:-1]
    for word in middle:
        word_clusters, word_advances = known[word]
        clusters += word_clusters
        advances += word_advances
    end = shape(font, " " + last)
    clusters += end.clusters
    advances += end.advances
    return Shaped(clusters, advances)


def _learn(font: Font, words: list[str], known: dict[str, Shaped]) -> None:
    """Shape new words in one call, each between spaces of its own."""
    text = f" {'  '.join(words)} "
    clusters, advances = _shape_run(font, text, "Latn", False)
    space = font.advance_of(" ")
    start = 0
    for word in words:
        end = start + 1 + len(word)
        if not font.settings.is_upright:
            # An old `kern` table gives half of a pair's kerning to the second glyph.
            advances[end - 1] += advances[end] - space
        known[word] = Shaped(clusters[start:end], advances[start:end])
        start = end + 1
    _cache.count(len(text), len(words))


@lru_cache(maxsize=8192)
def script_of(character: str) -> str | None:
    """Its ISO 15924 script, or None for digits, punctuation and marks, which follow their text."""
    buffer = hb.Buffer()
    buffer.add_codepoints([ord(character)])
    buffer.guess_segment_properties()
    script: str | None = buffer.script
    return "Kana" if script == "Hira" else script


def _shape_scripts(font: Font, text: str, is_rtl: bool) -> Shaped:
    if _is_latin(text):
        return _shape_run(font, text, "Latn", is_rtl)
    scripts = list(map(script_of, text))
    current = next(filter(None, scripts), "Latn")
    shaped = Shaped([], [])
    for script, characters in groupby([current := script or current for script in scripts]):
        start = len(shaped.advances)
        run = _shape_run(font, text[start : start + len(list(characters))], script, is_rtl)
        shaped.clusters.extend(run.clusters)
        shaped.advances.extend(run.advances)
    return shaped


def _shape_run(font: Font, text: str, script: str, is_rtl: bool) -> Shaped:
    if not text:
        return Shaped([], [])
    buffer = hb.Buffer()
    buffer.add_str(text)
    buffer.script = script
    buffer.direction = "ttb" if font.settings.is_upright else "rtl" if is_rtl else "ltr"
    buffer.language = font.settings.language or "en"
    hb.shape(font.harfbuzz, buffer, _features(font, text))
    infos, positions = buffer.glyph_infos, buffer.glyph_positions
    scale = font.px_per_position
    if font.settings.is_upright:
        places = _upright_places(font, positions)
    else:
        places = [(p.x_advance, p.x_offset, -p.y_offset) for p in positions]
    clusters: list[Cluster] = [JOINED] * len(text)
    advances = [0.0] * len(text)
    for info, (advance, x, y) in zip(infos, places, strict=True):
        index = info.cluster
        if x or y or clusters[index] != JOINED:
            glyph = PlacedGlyph(font, info.codepoint, advances[index] + x * scale, y * scale)
            clusters[index] = _with_glyph(clusters[index], glyph)
            advances[index] += advance * scale
        else:
            clusters[index] = info.codepoint
            advances[index] = advance * scale
    return Shaped(clusters, advances)


def _features(font: Font, text: str) -> Mapping[str, object]:
    """Adjacent full-width punctuation shares its blank half.

    https://drafts.csswg.org/css-text-4/#fullwidth-collapsing
    """
    halved = [] if text.isascii() else [(*m.span(), 1) for m in re.finditer(_HALVED, text)]
    if not halved:
        return font.features
    return {"vhal" if font.settings.is_upright else "halt": halved, **font.features}


def _upright_places(
    font: Font, positions: list[hb.GlyphPosition]
) -> list[tuple[float, float, float]]:
    """Advances and offsets in the frame of a vertical line, on whose middle glyphs are centred."""
    per_px = 1 / (font.px_per_position or 1)
    middle = (font.descent - font.ascent) / 2 * per_px
    if font.face.has_vertical_metrics:
        return [(-p.y_advance, -p.y_offset, middle - p.x_offset) for p in positions]
    height, ascent = font.height * per_px, font.ascent * per_px
    return [
        (height, ascent, middle - p.x_offset)
        if p.y_advance
        else (0, ascent - height, middle - p.x_offset)
        for p in positions
    ]


def _with_glyph(cluster: Cluster, glyph: PlacedGlyph) -> Cluster:
    """Add to a cluster. One missing glyph makes it all missing, so it falls back as a whole."""
    if MISSING in (cluster, glyph.id):
        return MISSING
    return (*placed_glyphs(cluster, glyph.font)[:MOST_GLYPHS_IN_A_CLUSTER], glyph)
