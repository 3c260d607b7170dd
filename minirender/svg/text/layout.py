"""Gives each character its glyphs and its place."""

from __future__ import annotations

import math
from bisect import bisect_right
from itertools import groupby

import skia

from minirender.css.values import resolve
from minirender.geometry import Point
from minirender.svg.attributes import Attributes, href
from minirender.svg.numbers import number
from minirender.svg.path_data import parse_path
from minirender.svg.paths import transformed
from minirender.svg.shapes import SHAPE_TAGS, geometry
from minirender.svg.text.characters import Character, Span, Text
from minirender.svg.transforms import flat_matrix
from minirender.text.bidi import embedding_levels, visual_order
from minirender.text.glyphs import JOINED

_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def lay_out(text: Text) -> None:
    paths = [s for s in text.spans if s.node.element.tag == "textPath" and text.within(s)]
    for span in paths:
        _start_on_path(text, span)
    chunks = _chunks(text.characters)
    pen = Point(0.0, 0.0)
    for chunk in chunks:
        text.scope.resolver.budget.check_time()
        pen = _set(chunk, _shape(chunk, text), pen)
    _fit_lengths(text, text.spans[0])
    for chunk in chunks:
        _anchor(chunk)
    drops = {span: text.drop(span) for span in text.spans}
    for character in text.characters:
        character.y += drops[character.span]
    for span in paths:
        _follow_path(text, span)


def _start_on_path(text: Text, span: Span) -> None:
    """Text on a path is first set on a line from the origin. So is the text after it."""
    characters = text.within(span)
    for character in characters:
        character.given_y = None
    for first in characters[:1] + text.characters[span.end : span.end + 1]:
        first.starts_chunk = True
    characters[0].given_x, characters[0].given_y = characters[0].given_x or 0.0, 0.0


def _chunks(characters: list[Character]) -> list[list[Character]]:
    chunks: list[list[Character]] = []
    for character in characters:
        if character.starts_chunk or not chunks:
            chunks.append([])
        chunks[-1].append(character)
    return chunks


def _shape(chunk: list[Character], text: Text) -> list[Character]:
    """Returns the characters from left to right."""
    style = text.spans[0].style
    is_rtl = style.direction == "rtl"
    if style.unicode_bidi.endswith("override"):
        levels = [int(is_rtl)] * len(chunk)
    else:
        levels = embedding_levels("".join([character.text for character in chunk]), is_rtl)
    pairs = zip(chunk, levels, strict=True)
    for (chain, level), members in groupby(pairs, lambda pair: (pair[0].span.chain, pair[1])):
        run = [character for character, _ in members]
        shaped = chain.shape("".join([character.text for character in run]), bool(level % 2))
        for character, cluster, advance in zip(run, *shaped, strict=True):
            character.cluster, character.advance = cluster, advance / character.span.zoom
    return [chunk[index] for index in visual_order(levels)] if any(levels) else chunk


def _set(chunk: list[Character], visual: list[Character], pen: Point) -> Point:
    first = chunk[0]
    x = pen.x if first.given_x is None else first.given_x
    y = pen.y if first.given_y is None else first.given_y
    for character in visual:
        character.x, character.y = x + character.dx, y + character.dy
        x, y = character.x + character.advance, character.y
    return Point(x, y)


def _extent(characters: list[Character]) -> tuple[float, float]:
    return min([c.x for c in characters]), max([c.x + c.advance for c in characters])


def _fit_lengths(text: Text, span: Span) -> set[Character]:
    """Apply `textLength`. Returns the characters whose distance from the one before is settled."""
    settled: set[Character] = set()
    for child in span.children:
        settled |= _fit_lengths(text, child)
    read = Attributes.of(span.node, text.scope)
    wanted = read.across("textLength", -1.0)
    characters = [c for c in text.within(span) if c.cluster != JOINED] if wanted > 0 else []
    if not characters:
        return settled
    characters.sort(key=lambda character: character.x)
    left, right = _extent(characters)
    growth = wanted - (right - left)
    if read.values.get("lengthAdjust") == "spacingAndGlyphs" and right > left:
        _stretch(characters, left, wanted / (right - left))
    else:
        growth = _spread(characters[1:], settled, growth)
    for index in range(span.end, len(text.characters)):
        if text.characters[index].given_x is not None:
            break
        text.characters[index].x += growth
    text.scope.resolver.budget.check_time()
    return set(characters[1:])


def _stretch(characters: list[Character], left: float, factor: float) -> None:
    for character in characters:
        character.x = left + (character.x - left) * factor
        character.advance *= factor
        character.stretch *= factor


def _spread(characters: list[Character], settled: set[Character], growth: float) -> float:
    gaps, moved = len(set(characters) - settled), 0.0
    for character in characters:
        if character not in settled:
            moved += growth / gaps
        character.x += moved
    return moved


def _anchor(chunk: list[Character]) -> None:
    style = chunk[0].span.style
    share = _ANCHORS[style.text_anchor]
    if style.direction == "rtl":
        share = 1 - share
    if share:
        left, right = _extent(chunk)
        for character in chunk:
            character.x -= (right - left) * share


def _follow_path(text: Text, span: Span) -> None:
    """https://svgwg.org/svg2-draft/text.html#TextpathLayoutRules"""
    read = Attributes.of(span.node, text.scope)
    path, claimed_length = _path_of(span, text)
    track = Track(path)
    offset = read.length("startOffset") or 0.0
    start = resolve(offset, track.length)
    if isinstance(offset, float) and claimed_length > 0:
        start *= track.length / claimed_length
    characters = text.within(span)
    line_end = Point(characters[-1].x + characters[-1].advance, 0.0)
    for character in characters:
        half = character.advance / 2
        found = track.at(start + character.x + half)
        if found is None:
            character.is_hidden = True
            continue
        (x, y), (cos, sin) = found
        character.x = x - half * cos - character.y * sin
        character.y = y - half * sin + character.y * cos
        character.angle += math.degrees(math.atan2(sin, cos))
    if end := track.at(track.length):
        _continue_from(text.characters[span.end :], line_end, end[0])


def _continue_from(characters: list[Character], was: Point, now: Point) -> None:
    """Text after a path goes on from the path's end, until it is given a position."""
    dx, dy = now.x - was.x, now.y - was.y
    for character in characters:
        dx = dx if character.given_x is None else 0.0
        dy = dy if character.given_y is None else 0.0
        if not (dx or dy):
            return
        character.x += dx
        character.y += dy


def _path_of(span: Span, text: Text) -> tuple[skia.Path, float]:
    """With the `pathLength` that it claims, or 0."""
    scope, element = text.scope, span.node.element
    if "path" in element.attributes:
        return parse_path(element.attributes["path"]), 0.0
    target = scope.resolver.target(href(element), *SHAPE_TAGS)
    if target is None:
        return skia.Path(), 0.0
    style = scope.resolver.style(target)
    path = transformed(geometry(target, style, scope).path, flat_matrix(style, scope.viewport))
    return path, number(target.element.attributes.get("pathLength"), 0.0)


class Track:
    """A path, measured along all its subpaths."""

    def __init__(self, path: skia.Path) -> None:
        self._starts: list[float] = []
        self._pieces: list[skia.PathMeasure] = []
        self.length = 0.0
        measure = skia.PathMeasure(path, False)
        while length := measure.getLength():
            piece = skia.Path()
            measure.getSegment(0, length, piece, True)
            self._starts.append(self.length)
            self._pieces.append(skia.PathMeasure(piece, False))
            self.length += length
            measure.nextContour()

    def at(self, distance: float) -> tuple[Point, Point] | None:
        """The point, and the unit tangent there. None beyond either end."""
        if not (self._pieces and 0 <= distance <= self.length):
            return None
        index = bisect_right(self._starts, distance) - 1
        found = self._pieces[index].getPosTan(distance - self._starts[index])
        return (Point(*found[0]), Point(*found[1])) if found else None
