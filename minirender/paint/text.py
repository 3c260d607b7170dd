"""Painting text. https://drafts.csswg.org/css-text-decor-4/#painting-order"""

from __future__ import annotations

from math import floor
from typing import TYPE_CHECKING

import skia

from minirender.css.values import Color, Shadow
from minirender.layout.text_fragment import TextFragment
from minirender.paint.convert import skia_color, solid_paint
from minirender.paint.text_blob import text_blob
from minirender.paint.text_decoration import Stripe, draw_stripe, stripes_of
from minirender.paint.text_edges import glyph_paint
from minirender.scene.model import SceneText

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_OPAQUE = Color(0.0, 0.0, 0.0)


def paint_text(painter: Painter, text: SceneText) -> None:
    fragment = text.fragment
    style = fragment.style
    if style.decorations or style.text_shadow or style.text_stroke_width or _is_vertical(fragment):
        _Text(painter, text).paint()
    elif blob := text_blob(fragment.font, fragment.clusters, fragment.advances, fragment.is_rtl):
        fill = glyph_paint(style.text_fill_color.resolve(style.color))
        painter.canvas.drawTextBlob(blob, text.x, _top(painter, text) + fragment.font.ascent, fill)


def paint_text_mask(painter: Painter, text: SceneText) -> None:
    """All that `background-clip: text` shows the background through, in opaque black."""
    _Text(painter, text).paint_shape(_OPAQUE)


def _is_vertical(fragment: TextFragment) -> bool:
    return fragment.style.writing_mode != "horizontal-tb"


def _top(painter: Painter, text: SceneText) -> float:
    """A line starts on a whole pixel, so that raised and lowered text keeps its place in it."""
    if _is_vertical(text.fragment):
        return text.y
    depth = text.fragment.snap_depth
    return floor((text.y - depth) * painter.scale + 0.5) / painter.scale + depth


class _Text:
    """Text with effects. It is drawn in the frame of its line, which runs from left to right."""

    def __init__(self, painter: Painter, text: SceneText) -> None:
        self._painter = painter
        self._canvas = painter.canvas
        self._fragment = fragment = text.fragment
        self._style = fragment.style
        self._blob = text_blob(fragment.font, fragment.clusters, fragment.advances, fragment.is_rtl)
        self._x, self._y = text.x, _top(painter, text)
        self._stripes: list[Stripe] = stripes_of(fragment, self._x, self._y)

    def paint(self) -> None:
        style = self._style
        for shadow in reversed(style.text_shadow):
            self._painter.budget.check_time()
            self._paint_shadow(shadow)
        count = self._enter_line()
        for stripe in self._stripes:
            if not stripe.is_over_text:
                draw_stripe(self._painter, stripe, solid_paint(stripe.color))
        fill = glyph_paint(style.text_fill_color.resolve(style.color))
        stroke = skia.Paint(glyph_paint(style.text_stroke_color.resolve(style.color)))
        self._draw_glyphs(fill, stroke)
        for stripe in self._stripes:
            if stripe.is_over_text:
                draw_stripe(self._painter, stripe, solid_paint(stripe.color))
        self._canvas.restoreToCount(count)

    def paint_shape(self, color: Color, blur: float = 0.0) -> None:
        """The glyphs, their stroke and their decorations, all in one colour."""
        glyphs, lines = skia.Paint(glyph_paint(color._replace(alpha=1.0))), solid_paint(color)
        # Coloured glyphs ignore a paint's colour, but not its filter.
        glyphs.setColorFilter(skia.ColorFilters.Blend(skia_color(color), skia.BlendMode.kSrcIn))
        if blur > 1e-3:
            for paint in glyphs, lines:
                paint.setMaskFilter(skia.MaskFilter.MakeBlur(skia.kNormal_BlurStyle, blur / 2))
        count = self._enter_line()
        self._draw_glyphs(glyphs, skia.Paint(glyphs))
        for stripe in self._stripes:
            draw_stripe(self._painter, stripe, skia.Paint(lines))
        self._canvas.restoreToCount(count)

    def _paint_shadow(self, shadow: Shadow) -> None:
        count = self._canvas.save()
        self._canvas.translate(shadow.x, shadow.y)
        self.paint_shape(shadow.color.resolve(self._style.color), shadow.blur)
        self._canvas.restoreToCount(count)

    def _enter_line(self) -> int:
        """Turn the canvas so that the text's box, seen along its line, has the same top left."""
        count: int = self._canvas.save()
        if _is_vertical(self._fragment):
            x, y, fragment = self._x, self._y, self._fragment
            if self._style.writing_mode == "sideways-lr":
                turn = skia.Matrix.MakeAll(0, 1, x - y, -1, 0, x + y + fragment.height, 0, 0, 1)
            else:
                turn = skia.Matrix.MakeAll(0, -1, x + y + fragment.width, 1, 0, y - x, 0, 0, 1)
            self._canvas.concat(turn)
        return count

    def _draw_glyphs(self, fill: skia.Paint, stroke: skia.Paint) -> None:
        if self._blob is None:
            return
        paints = [fill]
        if width := self._style.text_stroke_width:
            stroke.setStyle(skia.Paint.kStroke_Style)
            stroke.setStrokeWidth(width)
            order = self._style.paint_order
            paints.insert(order.index("stroke") > order.index("fill"), stroke)
        for paint in paints:
            self._canvas.drawTextBlob(
                self._blob, self._x, self._y + self._fragment.font.ascent, paint
            )
