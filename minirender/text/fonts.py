"""The way in to text for the other stages: from a style to its fonts."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from minirender.css.rules import FontFaceRule
from minirender.css.values import FontUnits
from minirender.source.loader import Loader
from minirender.style.computed import Style
from minirender.text.chain import FontChain, FontRequest
from minirender.text.face import Wanted
from minirender.text.features import features_of
from minirender.text.font import FontSettings
from minirender.text.library import Library


class Fonts:
    """The fonts of one document."""

    def __init__(
        self, font_faces: Sequence[FontFaceRule], extra: Sequence[Path], loader: Loader
    ) -> None:
        self._library = Library(font_faces, extra, loader)
        self._by_style: dict[Style, FontChain] = {}
        self._by_request: dict[FontRequest, FontChain] = {}

    def chain(self, style: Style) -> FontChain:
        """Styles that shape alike get the same object."""
        chain = self._by_style.get(style)
        if chain is None:
            chain = self._by_style[style] = self._chain_for(style)
        return chain

    def units(self, style: Style) -> FontUnits:
        # The style may still be half computed, so it is not remembered.
        font = self._chain_for(style).primary
        zero = font.advance_of("0") if font.has("0") else font.size / 2
        return FontUnits(
            font.x_height, zero, font.cap_height, font.line_spacing, *font.character_widths
        )

    def _chain_for(self, style: Style) -> FontChain:
        language = style.lang if style.lang.isascii() else ""
        request = FontRequest(
            style.font_family,
            Wanted(style.font_weight, style.font_stretch, style.font_style != "normal"),
            FontSettings(
                style.font_size, features_of(style), style.font_variation_settings, language
            ),
            style.font_variant_caps,
            style.font_synthesis,
            style.letter_spacing,
            style.word_spacing,
        )
        chain = self._by_request.get(request)
        if chain is None:
            chain = self._by_request[request] = FontChain(request, self._library)
        return chain
