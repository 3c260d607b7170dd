"""The fonts of one style in order of preference, and shaping that falls back along them.

https://drafts.csswg.org/css-fonts-4/#font-matching-algorithm
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterator
from itertools import groupby, takewhile
from typing import NamedTuple

from unicode_segmentation_rs import graphemes

from minirender.lazy import cached_property
from minirender.text import families
from minirender.text.characters import takes_spacing, wants_color
from minirender.text.face import Face, Traits, Variations, Wanted, nearest_in
from minirender.text.font import Font, FontSettings, font_of
from minirender.text.font_face import WebFont
from minirender.text.glyphs import JOINED, MISSING, Shaped, placed_glyphs, with_named_font
from minirender.text.library import Library
from minirender.text.shaping import shape

SMALL_CAPS_SCALE = 0.7
BOLD = 600
LONGEST_HINT = 8

Gap = tuple[int, int]
"""A stretch of text that has found no font yet."""

_WORD_SEPARATOR = re.compile("[ \xa0]")
_EMOJI_SELECTOR = "\ufe0f"


class FontRequest(NamedTuple):
    """All that a style says about how its text is shaped."""

    families: tuple[str, ...]
    wanted: Wanted
    settings: FontSettings
    caps: str
    synthesis: frozenset[str]
    letter_spacing: float
    word_spacing: float


class FontChain:
    def __init__(self, request: FontRequest, library: Library) -> None:
        self._request = request
        self._library = library
        self._choices = [
            choice
            for family in (*request.families, families.DEFAULT)
            for choice in library.match(family, request.wanted)
        ]
        self._fonts: dict[Face | WebFont, Font | None] = {}
        self._first, self.primary = self._first_available()
        """`primary` gives the text its metrics, and bare glyph numbers are its glyphs."""
        self._is_plain = self._first is self._choices[0] and not (
            isinstance(self._first, WebFont) and self._first.ranges
        )
        self._fakes_small_caps = (
            request.caps.endswith(("small-caps", "petite-caps"))
            and "small-caps" in request.synthesis
            and not self.primary.face.has_small_caps
        )

    def shape(self, text: str, is_rtl: bool = False) -> Shaped:
        """Shape text of one direction, with its spacing. The result must not be changed."""
        if self._fakes_small_caps:
            shaped = self._shape_small_caps(text, is_rtl)
        else:
            shaped = self._shape_with_fallback(text, is_rtl)
        if self._request.letter_spacing or self._request.word_spacing:
            return Shaped(shaped.clusters, self._spaced(text, shaped))
        return shaped

    @cached_property
    def upright(self) -> FontChain:
        """The same fonts, standing upright in a vertical line."""
        return self._changed(settings=self._request.settings._replace(is_upright=True))

    def _changed(self, settings: FontSettings, caps: str | None = None) -> FontChain:
        request = self._request._replace(settings=settings, caps=caps or self._request.caps)
        return FontChain(request, self._library)

    def _first_available(self) -> tuple[Face | WebFont, Font]:
        """https://drafts.csswg.org/css-fonts-4/#first-available-font"""
        for choice in self._choices:
            if (isinstance(choice, Face) or choice.covers(" ")) and (font := self._font(choice)):
                return choice, font
        face = self._library.any_face(self._request.wanted)
        self._choices.append(face)
        return face, self._styled(face, face.traits, self._request.settings)

    def _font(self, choice: Face | WebFont) -> Font | None:
        if choice not in self._fonts:
            settings = self._request.settings
            if isinstance(choice, Face):
                self._fonts[choice] = self._styled(choice, choice.traits, settings)
            else:
                self._fonts[choice] = self._web_font(choice, settings)
        return self._fonts[choice]

    def _web_font(self, rule: WebFont, settings: FontSettings) -> Font | None:
        face = self._library.load(rule)
        if face is None:
            return None
        settings = settings._replace(
            size=settings.size * rule.size_adjust,
            features=rule.features + settings.features,
            variations=rule.variations + settings.variations,
            overrides=rule.overrides,
        )
        own = face.traits
        traits = Traits(rule.weight or own.weight, rule.stretch or own.stretch, rule.is_italic)
        return self._styled(face, traits, settings)

    def _styled(self, face: Face, traits: Traits, settings: FontSettings) -> Font:
        """Bring a face to the wanted weight and slope, by its axes or else by synthesis."""
        wanted, synthesis = self._request.wanted, self._request.synthesis
        is_bold = max(traits.weight[1], face.traits.weight[1]) >= BOLD
        can_slope = "ital" in face.axes or "slnt" in face.axes
        is_italic = traits.is_italic or face.traits.is_italic or can_slope
        settings = settings._replace(
            is_emboldened=wanted.weight >= BOLD and not is_bold and "weight" in synthesis,
            is_slanted=wanted.is_italic and not is_italic and "style" in synthesis,
            variations=self._variations(face, traits, settings) if face.axes else (),
        )
        return font_of(face, settings)

    def _variations(self, face: Face, traits: Traits, settings: FontSettings) -> Variations:
        wanted = self._request.wanted
        values = {
            "wght": nearest_in(traits.weight, wanted.weight),
            "wdth": nearest_in(traits.stretch, wanted.stretch),
            "opsz": settings.size,
        }
        if wanted.is_italic:
            values |= {"ital": 1.0} if "ital" in face.axes else {"slnt": -14.0}
        values |= settings.variations
        return tuple(
            (tag, nearest_in(face.axes[tag], values[tag])) for tag in values if tag in face.axes
        )

    def _shape_with_fallback(self, text: str, is_rtl: bool) -> Shaped:
        if self._is_plain:
            shaped = shape(self.primary, text, is_rtl)
            if MISSING not in shaped.clusters and _EMOJI_SELECTOR not in text:
                return shaped
        result = Shaped([MISSING] * len(text), [0.0] * len(text))
        gaps = [(0, len(text))]
        if _EMOJI_SELECTOR in text:
            gaps = self._fill_selected_emoji(result, text, is_rtl)
        for choice in self._choices:
            gaps = [
                left for gap in gaps for left in self._fill_from(choice, result, text, gap, is_rtl)
            ]
        for gap in gaps:
            self._fill_from_system(result, text, gap, is_rtl)
        return result

    def _fill_selected_emoji(self, result: Shaped, text: str, is_rtl: bool) -> list[Gap]:
        """U+FE0F asks for a coloured glyph even where an earlier font has a plain one."""
        gaps, start, at = [], 0, 0
        for grapheme in graphemes(text, True):
            end = at + len(grapheme)
            font = self._colored_font(grapheme[0]) if _EMOJI_SELECTOR in grapheme else None
            if font and not self._fill(font, result, text, (at, end), is_rtl):
                gaps.append((start, at))
                start = end
            at = end
        return [(first, last) for first, last in [*gaps, (start, at)] if first < last]

    def _colored_font(self, character: str) -> Font | None:
        for choice in self._choices:
            if isinstance(choice, Face) or choice.covers(character):
                font = self._font(choice)
                if font and font.face.is_colored and font.has(character):
                    return font
        face = self._library.fallback(character, "", in_color=True)
        return self._font(face) if face else None

    def _fill_from(
        self, choice: Face | WebFont, result: Shaped, text: str, gap: Gap, is_rtl: bool
    ) -> list[Gap]:
        """A web font is loaded only if the gap has a character in its `unicode-range`."""
        start, end = gap
        barred: set[str] = set()
        if isinstance(choice, WebFont) and choice.ranges:
            present = set(text[start:end])
            barred = {character for character in present if not choice.covers(character)}
            if barred == present:
                return [gap]
        font = self._font(choice)
        return self._fill(font, result, text, gap, is_rtl, barred) if font else [gap]

    def _fill_from_system(self, result: Shaped, text: str, gap: Gap, is_rtl: bool) -> None:
        waiting: list[tuple[Gap, tuple[Font, ...]]] = [(gap, ())]
        while waiting:
            (start, end), tried = waiting.pop()
            self._library.loader.budget.check_time()
            fonts = self._system_fonts(text[start : min(end, start + LONGEST_HINT)])
            if font := next((font for font in fonts if font not in tried), None):
                gaps = self._fill(font, result, text, (start, end), is_rtl)
                waiting += [(gap, (*tried, font)) for gap in reversed(gaps)]
                continue
            # No font has this whole cluster: draw what there is of its first character.
            self._fill_alone(result, text, start, is_rtl)
            if start + 1 < end:
                waiting.append(((start + 1, end), tried))

    def _system_fonts(self, hint: str) -> Iterator[Font]:
        """Installed fonts for the cluster that `hint` starts with."""
        language = self._request.settings.language
        if wants_color(hint) and (font := self._colored_font(hint[0])):
            yield font
        for character in hint[0], *takewhile(unicodedata.combining, hint[1:]):
            face = self._library.fallback(character, language, in_color=False)
            if face and (font := self._font(face)):
                yield font

    def _fill_alone(self, result: Shaped, text: str, index: int, is_rtl: bool) -> None:
        character = text[index]
        for font in self.primary, *self._system_fonts(character):
            if not self._fill(font, result, text, (index, index + 1), is_rtl):
                return
        self._library.warn_missing(character)
        result.clusters[index] = MISSING
        result.advances[index] = shape(self.primary, character).advances[0]

    def _fill(
        self,
        font: Font,
        result: Shaped,
        text: str,
        gap: Gap,
        is_rtl: bool,
        barred: Container[str] = (),
    ) -> list[Gap]:
        """Shape a gap in `font` into `result`, and return the gaps that the font leaves."""
        start, end = gap
        clusters, advances = shape(font, text[start:end], is_rtl)
        result.advances[start:end] = advances
        gaps: list[Gap] = []
        is_missing = False
        for index, cluster in enumerate(clusters, start):
            if cluster != JOINED:
                is_missing = cluster == MISSING or text[index] in barred
            if is_missing:
                first = gaps.pop()[0] if gaps and gaps[-1][1] == index else index
                gaps.append((first, index + 1))
            elif font is self.primary or cluster == JOINED:
                result.clusters[index] = cluster
            else:
                result.clusters[index] = placed_glyphs(cluster, font)
        return gaps

    @cached_property
    def _small(self) -> FontChain:
        settings = self._request.settings
        size = float(round(settings.size * SMALL_CAPS_SCALE))
        return self._changed(settings._replace(size=size), caps="normal")

    def _shape_small_caps(self, text: str, is_rtl: bool) -> Shaped:
        """Draw lower case as small capitals, for a font that has none of its own."""
        shrinks_all = self._request.caps.startswith("all-")
        result = Shaped([], [])
        for is_small, group in groupby(text, lambda c: shrinks_all or c != c.upper()):
            part = "".join(group)
            if is_small:
                capitals = "".join(c.upper() if len(c.upper()) == 1 else c for c in part)
                shaped = self._small._shape_with_fallback(capitals, is_rtl)
                shaped = with_named_font(shaped, self._small.primary)
            else:
                shaped = self._shape_with_fallback(part, is_rtl)
            result.clusters.extend(shaped.clusters)
            result.advances.extend(shaped.advances)
        return result

    def _spaced(self, text: str, shaped: Shaped) -> list[float]:
        """https://drafts.csswg.org/css-text-3/#spacing"""
        letter, word = self._request.letter_spacing, self._request.word_spacing
        is_ascii = text.isascii()
        advances = [
            advance if cluster == JOINED or not (is_ascii or takes_spacing(c)) else advance + letter
            for c, cluster, advance in zip(text, shaped.clusters, shaped.advances, strict=True)
        ]
        if word:
            for separator in _WORD_SEPARATOR.finditer(text):
                advances[separator.start()] += word
        return advances
