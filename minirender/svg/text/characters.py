"""The addressable characters of a `<text>`, and what its attributes ask of each."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

from minirender.css.values import resolve
from minirender.source.dom import SVG
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.attributes import Attributes, passes_conditions
from minirender.svg.context import Scope
from minirender.svg.numbers import number_list
from minirender.text.case import transformed
from minirender.text.chain import FontChain
from minirender.text.font import Font
from minirender.text.glyphs import JOINED, Cluster

_SPAN_TAGS = ("tspan", "textPath", "a")
_SPACES = re.compile("[ \t\n\r]+")
_AS_SPACES = str.maketrans("\t\n\r", "   ")
_SHAPED_SIZES = (1.0, 2000.0)


@dataclass(slots=True, eq=False)
class Span:
    """The `<text>` or an element inside it."""

    node: Styled
    style: Style
    parent: Span | None
    chain: FontChain
    zoom: float
    """As in Chromium, text is shaped at its size on screen, which is this many times its own."""
    start: int
    end: int = 0
    shift: float = 0.0
    """How far `baseline-shift` raises it, counting its ancestors'."""
    children: list[Span] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Character:
    """In vertical text, x runs down the page and y to the left."""

    text: str
    span: Span
    given_x: float | None = None
    given_y: float | None = None
    dx: float = 0.0
    dy: float = 0.0
    angle: float = 0.0
    starts_chunk: bool = False
    cluster: Cluster = JOINED
    advance: float = 0.0
    stretch: float = 1.0
    x: float = 0.0
    y: float = 0.0
    """The left end of its baseline."""
    is_hidden: bool = False


class Text:
    def __init__(self, node: Styled, style: Style, scope: Scope) -> None:
        self.scope = scope
        self.is_vertical = style.writing_mode != "horizontal-tb"
        self.characters: list[Character] = []
        self.spans: list[Span] = []
        """In document order."""
        self._collect(node, style, None)
        if self._ends_in_space() and self.characters:
            self.characters.pop()
        for span in self.spans:
            if span.node.element.tag in ("text", "tspan"):
                self._read_positions(span)

    def within(self, span: Span) -> list[Character]:
        return self.characters[span.start : span.end]

    def drop(self, span: Span) -> float:
        """How far below the current text position a span's alphabetic baseline is."""
        name = span.style.alignment_baseline
        if name in ("auto", "baseline"):
            name = span.style.dominant_baseline
        if name == "auto" and self.is_vertical:
            name = "central"
        return _baseline_height(name, span.chain.primary) / span.zoom - span.shift

    def _collect(self, node: Styled, style: Style, parent: Span | None) -> Span:
        resolver = self.scope.resolver
        resolver.count_drawn(1)
        span = Span(node, style, parent, *self._font(style), start=len(self.characters))
        if parent:
            span.shift = parent.shift + _shift(span)
        self.spans.append(span)
        for child in node.children:
            if isinstance(child, str):
                self._add(child, span)
            elif _is_span(child) and resolver.style(child).display != "none":
                span.children.append(self._collect(child, resolver.style(child), span))
        span.end = len(self.characters)
        return span

    def _font(self, style: Style) -> tuple[FontChain, float]:
        fonts, size, zoom = self.scope.resolver.host.fonts, style.font_size, self.scope.zoom
        if size <= 0 or math.isclose(zoom, 1) or not math.isfinite(zoom):
            return fonts.chain(style), 1.0
        smallest, largest = _SHAPED_SIZES
        zoom = min(max(size * zoom, smallest), largest) / size
        zoomed = style.replaced(
            font_size=size * zoom,
            letter_spacing=style.letter_spacing * zoom,
            word_spacing=style.word_spacing * zoom,
        )
        return fonts.chain(zoomed), zoom

    def _add(self, text: str, span: Span) -> None:
        self.scope.resolver.count_drawn(len(text) - text.count(" "))
        if _collapses(span):
            text = _SPACES.sub(" ", text)
            text = text.lstrip(" ") if self._ends_in_space() else text
        text = transformed(text, span.style, self.characters[-1].text if self.characters else "")
        self.scope.resolver.count_drawn(text.count(" "))
        self.characters += [Character(each, span) for each in text.translate(_AS_SPACES)]

    def _ends_in_space(self) -> bool:
        """Whether a space that came next would collapse."""
        last = self.characters[-1] if self.characters else None
        return last is None or (last.text == " " and _collapses(last.span))

    def _read_positions(self, span: Span) -> None:
        scope, characters = self.scope, self.within(span)
        read = Attributes.of(span.node, scope)
        xs, dxs = [list(map(scope.across, read.lengths(name))) for name in ("x", "dx")]
        ys, dys = [list(map(scope.down, read.lengths(name))) for name in ("y", "dy")]
        if self.is_vertical:
            xs, dxs, ys, dys = ys, dys, [-x for x in xs], [-dx for dx in dxs]
        for character, x in zip(characters, xs, strict=False):
            character.given_x, character.starts_chunk = x, True
        for character, y in zip(characters, ys, strict=False):
            character.given_y, character.starts_chunk = y, True
        for character, dx in zip(characters, dxs, strict=False):
            character.dx = dx
        for character, dy in zip(characters, dys, strict=False):
            character.dy = dy
        if angles := number_list(read.values.get("rotate", "")):
            for index, character in enumerate(characters):
                character.angle = angles[min(index, len(angles) - 1)]


def _is_span(node: Styled) -> bool:
    element = node.element
    return element.tag in _SPAN_TAGS and element.namespace == SVG and passes_conditions(element)


def _collapses(span: Span) -> bool:
    return span.style.white_space_collapse in ("collapse", "preserve-breaks")


def _shift(span: Span) -> float:
    shift = span.style.baseline_shift
    if not isinstance(shift, str):
        return resolve(shift, span.style.font_size)
    half = span.chain.primary.height / span.zoom / 2
    return {"super": half, "sub": -half}.get(shift, 0.0)


def _baseline_height(name: str, font: Font) -> float:
    """Above the alphabetic baseline. https://drafts.csswg.org/css-inline-3/#baseline-synthesis"""
    match name:
        case "text-before-edge" | "before-edge" | "text-top":
            return font.ascent
        case "hanging":
            return font.ascent * 0.8
        case "mathematical":
            return font.ascent / 2
        case "central":
            return (font.ascent - font.descent) / 2
        case "middle":
            return font.x_height / 2
        case "text-after-edge" | "after-edge" | "text-bottom" | "ideographic":
            return -font.descent
    return 0.0
