"""Shaped text, held character by character so that any stretch of it is a slice."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple, cast

from minirender.text.font import Font

MISSING = 0
"""The glyph that a font gives for a character that it lacks."""
JOINED = 0xFFFF
"""In place of a glyph, for a character that is drawn as part of the cluster before it.

No font has a glyph of this number, so Skia draws nothing for it.
"""


class PlacedGlyph(NamedTuple):
    """A glyph, offset from the left of its cluster and from the baseline."""

    font: Font
    id: int
    x: float
    y: float


Cluster = int | tuple[PlacedGlyph, ...]
"""Nearly always a bare number: one glyph of the text's own font, with no offset."""


class Shaped(NamedTuple):
    """One entry in each list for each character, in logical order.

    A cluster's glyphs and its whole advance belong to its first character.
    """

    clusters: list[Cluster]
    advances: list[float]


class GlyphRun(NamedTuple):
    """Glyphs of one font, from the left end of the text's baseline."""

    font: Font
    ids: list[int]
    xs: list[float]
    ys: list[float] | None
    """None where all are on the baseline."""


def placed_glyphs(cluster: Cluster, font: Font) -> tuple[PlacedGlyph, ...]:
    if isinstance(cluster, tuple):
        return cluster
    return () if cluster == JOINED else (PlacedGlyph(font, cluster, 0.0, 0.0),)


def with_named_font(shaped: Shaped, font: Font) -> Shaped:
    """Spell out the font of bare glyph numbers, so that they can join text of another font."""
    clusters = [JOINED if each == JOINED else placed_glyphs(each, font) for each in shaped.clusters]
    return Shaped(clusters, shaped.advances)


def glyph_runs(
    font: Font, clusters: Sequence[Cluster], advances: Sequence[float], is_rtl: bool = False
) -> list[GlyphRun]:
    """Set clusters side by side. `font` is the one that bare glyph numbers belong to."""
    if is_rtl:
        clusters, advances = clusters[::-1], advances[::-1]
    lefts = list(accumulate(advances[:-1], initial=0.0))
    if tuple not in map(type, clusters):
        return [GlyphRun(font, cast("list[int]", clusters), lefts, None)] if clusters else []
    by_font: dict[Font, tuple[list[int], list[float], list[float]]] = {}
    for cluster, left in zip(clusters, lefts, strict=True):
        for glyph in placed_glyphs(cluster, font):
            ids, xs, ys = by_font.setdefault(glyph.font, ([], [], []))
            ids.append(glyph.id)
            xs.append(left + glyph.x)
            ys.append(glyph.y)
    return [GlyphRun(f, ids, xs, ys if any(ys) else None) for f, (ids, xs, ys) in by_font.items()]


def fonts_in(clusters: Sequence[Cluster]) -> set[Font]:
    """The fonts that are named in the clusters, as those of fallback are."""
    if tuple not in map(type, clusters):
        return set()
    return {glyph.font for cluster in clusters if isinstance(cluster, tuple) for glyph in cluster}
