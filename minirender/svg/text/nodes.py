"""Placed characters as nodes: a group for each element, around runs of glyphs."""

from __future__ import annotations

import math
from functools import reduce

import skia

from minirender.geometry import Matrix, Rect
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.context import Scope
from minirender.svg.effects import has_effects, resolve_effects
from minirender.svg.painting import apply_paints
from minirender.svg.paths import transformed
from minirender.svg.text.characters import Character, Span, Text
from minirender.svg.text.layout import lay_out
from minirender.svg.tree import Decoration, Figure, Glyphs, Group, Node
from minirender.text.font import Font
from minirender.text.glyphs import placed_glyphs

_DOWNWARDS = Matrix.rotation(90)


def convert_text(node: Styled, style: Style, scope: Scope) -> Group:
    text = Text(node, style, scope)
    lay_out(text)
    figures: list[Figure] = []
    groups: list[Group] = []
    root = _group(text, text.spans[0], figures, groups)
    for figure in figures:
        apply_paints(figure, root.bbox, scope)
    for group in groups:
        group.viewport = scope.viewport
        if group is not root and has_effects(group.style):
            group.effects = resolve_effects(group, scope)
    return root


def _group(text: Text, span: Span, figures: list[Figure], groups: list[Group]) -> Group:
    """What it makes is also added to `figures` and `groups`, inner groups first."""
    children: list[Node] = []
    start = span.start
    for child in (*span.children, None):
        own = text.characters[start : child.start if child else span.end]
        made = _figures([c for c in own if not c.is_hidden], span, text.is_vertical)
        figures += made
        children += made
        if child:
            children.append(_group(text, child, figures, groups))
            start = child.end
    groups.append(Group(span.node, span.style, children))
    return groups[-1]


def _figures(characters: list[Character], span: Span, is_vertical: bool) -> list[Figure]:
    if not characters or span.style.font_size <= 0:
        return []
    font, zoom = span.chain.primary, span.zoom
    ascent, height = font.ascent / zoom, font.height / zoom
    lines = _lines(characters, is_vertical)
    box = reduce(Rect.union, [place.map_rect(Rect(0, -ascent, w, height)) for place, w in lines])
    glyphs = _glyphs(characters, span, box, is_vertical)
    behind = _decorations(span, ("underline", "overline"), lines)
    return [*behind, *glyphs, *_decorations(span, ("line-through",), lines)]


def _place(character: Character, is_vertical: bool) -> Matrix:
    place = Matrix.translation(character.x, character.y)
    if character.angle:
        place @= Matrix.rotation(character.angle)
    return _DOWNWARDS @ place if is_vertical else place


def _lines(characters: list[Character], is_vertical: bool) -> list[tuple[Matrix, float]]:
    """The unbroken stretches of baseline: where each starts, and its length."""
    starts: list[Character] = []
    lengths: list[float] = []
    for character in characters:
        last = starts[-1] if starts else None
        if (
            last is None
            or (last.y, last.angle, character.angle) != (character.y, 0, 0)
            or not math.isclose(last.x + lengths[-1], character.x, abs_tol=1e-3)
        ):
            starts.append(character)
            lengths.append(0.0)
        lengths[-1] += character.advance
    return [(_place(start, is_vertical), n) for start, n in zip(starts, lengths, strict=True)]


def _glyphs(characters: list[Character], span: Span, box: Rect, is_vertical: bool) -> list[Glyphs]:
    runs: dict[tuple[Font, float], Glyphs] = {}
    for character in characters:
        origin, stretch = _place(character, is_vertical), character.stretch
        for font, glyph, x, y in placed_glyphs(character.cluster, span.chain.primary):
            run = runs.get((font, stretch))
            if run is None:
                sized = font.skia.makeWithSize(font.size / span.zoom)
                sized.setScaleX(stretch)
                run = runs[font, stretch] = Glyphs(span.style, box, sized, [], [])
            run.ids.append(glyph)
            offset = Matrix.translation(x * stretch / span.zoom, y / span.zoom) if x or y else None
            run.places.append(origin @ offset if offset else origin)
    return list(runs.values())


def _decorations(
    span: Span, names: tuple[str, ...], lines: list[tuple[Matrix, float]]
) -> list[Figure]:
    """Each is painted in the fill and stroke of the element that asks for it."""
    made: list[Figure] = []
    owner: Span | None = span
    while owner:
        for name in owner.style.text_decoration_line.intersection(names):
            top, thickness = _decoration_band(name, span)
            for place, length in lines:
                band = Rect(0.0, top, length, thickness)
                path = transformed(skia.Path.Rect(skia.Rect.MakeXYWH(*band)), place)
                made.append(Decoration(None, owner.style, place.map_rect(band), path))
        owner = owner.parent
    return made


def _decoration_band(name: str, span: Span) -> tuple[float, float]:
    """Its top, from the baseline, and its thickness."""
    font = span.chain.primary
    thickness = max(1.0, font.size / 10)
    top = {
        "underline": max(1.0, math.ceil(thickness / 2)),
        "overline": -font.ascent - thickness,
        "line-through": -font.ascent / 3 - thickness / 2,
    }[name]
    return top / span.zoom, thickness / span.zoom
