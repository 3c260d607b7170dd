"""The commonest inline content, laid out directly: one plain text that fits on one line."""

from __future__ import annotations

from typing import NamedTuple

from minirender.layout.axes import PHYSICAL
from minirender.layout.box import Box, Text
from minirender.layout.constraint import Area, Content
from minirender.layout.context import LayoutContext
from minirender.layout.inline.align import alignment_of, line_offset
from minirender.layout.inline.collect import collapse_spaces
from minirender.layout.inline.items import SOFT_HYPHEN, text_width
from minirender.layout.inline.metrics import line_height, with_leading
from minirender.layout.text_fragment import TextFragment
from minirender.layout.units import MinMax
from minirender.text.bidi import has_right_to_left
from minirender.text.breaks import break_opportunities
from minirender.text.case import transformed
from minirender.text.font import Font
from minirender.text.glyphs import Shaped, fonts_in

LONGEST_LABEL = 120


class Label(NamedTuple):
    source: Text
    font: Font
    shaped: Shaped
    width: float
    text: str

    def sizes(self) -> MinMax | None:
        """Its intrinsic sizes. None if it may break in ways that take more care."""
        style, text, advances = self.source.style, self.text, self.shaped.advances
        if style.text_wrap_mode == "nowrap":
            return MinMax(self.width, self.width)
        if style.overflow_wrap == "anywhere" or style.word_break != "normal" or SOFT_HYPHEN in text:
            return None
        widest, start = 0.0, 0
        for end in *break_opportunities(text, "normal", style.line_break), len(text):
            widest = max(widest, sum(advances[start : end - (text[end - 1] == " ")]))
            start = end
        return MinMax(text_width(widest), self.width)

    def lay_out(self, area: Area) -> Content:
        (_, node, style), font, (clusters, advances), width, text = self
        height = line_height(style, font)
        baseline = area.frame.inset.block_start + with_leading(font, height, False)[0]
        x = area.line_left + line_offset(alignment_of(style, True), area.inline_size - width, False)
        y = baseline - font.ascent
        fragment = TextFragment(
            node, style, x, y, width, font.height, text, font, clusters, advances
        )
        return Content([fragment], height, baseline, baseline)


def label_of(box: Box, context: LayoutContext) -> Label | None:
    """None if the content needs anything of the general algorithm."""
    source, style = box.inlines[0], box.style
    if (
        len(box.inlines) > 1
        or not isinstance(source, Text)
        or len(source.text) > LONGEST_LABEL
        or box.axes is not PHYSICAL
        or box.first_letter
        or box.first_line
        or style.text_indent
        or style.text_align_last != "auto"
        or source.style.text_align != style.text_align
        or source.style.line_height != style.line_height
    ):
        return None
    chain = context.fonts.chain(style)
    text = _shown_text(source)
    if not text or has_right_to_left(text) or context.fonts.chain(source.style) is not chain:
        return None
    shaped = chain.shape(text)
    if fonts_in(shaped.clusters):
        return None
    return Label(source, chain.primary, shaped, text_width(sum(shaped.advances)), text)


def _shown_text(source: Text) -> str | None:
    """None if it keeps white space that may break the line or hang at its end."""
    style = source.style
    text = transformed(source.text, style)
    if style.white_space_collapse == "collapse":
        return collapse_spaces(text).strip(" ")
    is_pre = style.white_space_collapse == "preserve" and style.text_wrap_mode == "nowrap"
    return text if is_pre and text.replace("\u200b", "").isprintable() else None
