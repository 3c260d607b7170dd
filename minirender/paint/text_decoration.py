"""Underlines, overlines and line-throughs. https://drafts.csswg.org/css-text-decor-4/#line-decoration

The spec leaves their places and shapes open; these are Chromium's.
"""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING, NamedTuple

import skia

from minirender.css.values import Color, resolve
from minirender.geometry import Rect
from minirender.layout.text_fragment import TextFragment
from minirender.paint.convert import skia_rect
from minirender.paint.dashes import draw_dashed_line
from minirender.paint.text_blob import text_blob
from minirender.style.computed import Style
from minirender.text.characters import IDEOGRAPH
from minirender.text.font import Font
from minirender.text.glyphs import JOINED

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

WIDEST_INK_MARGIN = 13.0
LARGEST_SQUARE_DOT = 3
MOST_WAVES = 20_000

_NEVER_SKIPPED = r"[/\\_]"


class Stripe(NamedTuple):
    """One decoration line, in the frame of the text's line."""

    rect: Rect
    style: str
    color: Color
    is_over_text: bool
    second: float
    """How far down the second stroke of a double line is."""
    gaps: list[Rect]
    """Where it gives way to glyphs."""


def stripes_of(fragment: TextFragment, x: float, y: float) -> list[Stripe]:
    """The lines of all its decorating boxes, for text whose top left is at `x` and `y`."""
    is_vertical = fragment.style.writing_mode != "horizontal-tb"
    length = fragment.height if is_vertical else fragment.width
    baseline = y + fragment.font.ascent
    stripes = []
    for index, style in enumerate(fragment.style.decorations):
        font, shift = fragment.decorators[index] if fragment.decorators else (fragment.font, 0.0)
        thickness = _thickness(style, font)
        color = style.text_decoration_color.resolve(style.color)
        lines = {
            "underline": (baseline + shift + _underline_offset(style, font, thickness), 1),
            "overline": (y - math.floor(thickness), -1),
            "line-through": (y + 2 * font.ascent / 3 - thickness / 2, 0),
        }
        for name, (top, outwards) in lines.items():
            if name not in style.text_decoration_line:
                continue
            second = outwards * (thickness + 1) or math.floor(thickness + 1)
            if style.text_decoration_style == "wavy":
                top += outwards * (thickness + 1)
            rect = Rect(x, top, length, thickness)
            stripe = Stripe(rect, style.text_decoration_style, color, not outwards, second, [])
            if outwards and fragment.style.text_decoration_skip_ink != "none":
                stripe.gaps.extend(_ink_gaps(fragment, stripe, baseline))
            stripes.append(stripe)
    return stripes


def _thickness(style: Style, font: Font) -> float:
    thickness = style.text_decoration_thickness
    if not isinstance(thickness, str):
        return max(1.0, _rounded(resolve(thickness, style.font_size)))
    own = font.underline_thickness if thickness == "from-font" else 0.0
    return max(1.0, own or font.size / 10)


def _underline_offset(style: Style, font: Font, thickness: float) -> float:
    """From the baseline down to the top of the underline."""
    offset, position = style.text_underline_offset, style.text_underline_position
    extra = 0.0 if isinstance(offset, str) else resolve(offset, style.font_size)
    if "under" in position or (
        style.writing_mode[0] == "v" and style.text_orientation != "sideways"
    ):
        return math.floor(font.em_descent + extra) + 1
    if "from-font" in position:
        return _rounded(font.underline_position + extra)
    return max(1, math.ceil(thickness / 2)) if isinstance(offset, str) else _rounded(extra)


def _rounded(length: float) -> float:
    return math.floor(length + 0.5)


def _ink_gaps(fragment: TextFragment, stripe: Stripe, baseline: float) -> list[Rect]:
    """https://drafts.csswg.org/css-text-decor-4/#text-decoration-skip-ink-property"""
    text, clusters = fragment.text, list(fragment.clusters)
    if not clusters:
        return []
    pattern = _NEVER_SKIPPED if text.isascii() else f"{_NEVER_SKIPPED}|{IDEOGRAPH}|[가-힣]"
    for match in re.finditer(pattern, text):
        clusters[match.start()] = JOINED
    blob = text_blob(fragment.font, clusters, fragment.advances, fragment.is_rtl)
    if blob is None:
        return []
    x, top, _, thickness = stripe.rect
    bottom = top + thickness
    if stripe.style == "double":
        top, bottom = min(top, top + stripe.second), max(bottom, bottom + stripe.second)
    elif stripe.style == "wavy":
        reach = _wave(thickness)[1] * _CURVE_PEAK + thickness / 2
        top, bottom = top + math.floor(0.5 - reach), top + math.ceil(0.5 + reach)
    ends = blob.getIntercepts([top + 0.5 - baseline, bottom - 0.5 - baseline])
    margin = min(thickness, WIDEST_INK_MARGIN)
    return [
        Rect.from_sides(x + left - margin, top - 1, x + right + margin, bottom + 1)
        for left, right in zip(ends[::2], ends[1::2], strict=True)
    ]


def draw_stripe(painter: Painter, stripe: Stripe, paint: skia.Paint) -> None:
    """Draw a line with a paint, which this may change."""
    canvas = painter.canvas
    count = canvas.save()
    for gap in stripe.gaps:
        canvas.clipRect(skia_rect(gap), skia.ClipOp.kDifference, False)
    x, y, length, thickness = stripe.rect
    if stripe.style == "wavy":
        _draw_wave(canvas, stripe.rect, paint)
    elif stripe.style in ("dotted", "dashed"):
        width, left = _rounded(thickness), math.floor(x)
        top = math.floor(y + thickness / 2) - width // 2
        strip = Rect(left, top, math.floor(x + length) - left, width)
        if stripe.style == "dotted" and width <= LARGEST_SQUARE_DOT:
            _draw_square_dots(canvas, strip, paint)
        else:
            draw_dashed_line(painter, strip, True, stripe.style, paint)
    else:
        for top in (y, y + stripe.second) if stripe.style == "double" else (y,):
            canvas.drawRect(skia.Rect.MakeXYWH(x, _rounded(top), length, int(thickness)), paint)
    canvas.restoreToCount(count)


def _draw_square_dots(canvas: skia.Canvas, strip: Rect, paint: skia.Paint) -> None:
    """Unlike a border's, these make no effort to end on a dot."""
    paint.setStyle(skia.Paint.kStroke_Style)
    paint.setStrokeWidth(strip.height)
    paint.setPathEffect(skia.DashPathEffect.Make([strip.height, strip.height], 0))
    middle = strip.y + strip.height / 2
    canvas.drawLine(strip.x, middle, strip.right, middle, paint)


_CURVE_PEAK = math.sqrt(3) / 6
"""How high a wave rises, as a share of its control points' height."""


def _wave(thickness: float) -> tuple[float, float]:
    """The length of one wave, and the height of its control points."""
    return 1 + 2 * _rounded(2 * thickness + 0.5), 0.5 + _rounded(3 * thickness + 0.5)


def _draw_wave(canvas: skia.Canvas, rect: Rect, paint: skia.Paint) -> None:
    step, height = _wave(rect.height)
    x, y = rect.x - step, rect.y + 0.5
    path = skia.Path().moveTo(x, y)
    for _ in range(min(math.ceil(rect.width / step) + 2, MOST_WAVES)):
        path.cubicTo(x + step / 2, y + height, x + step / 2, y - height, x + step, y)
        x += step
    canvas.clipRect(skia.Rect(rect.x, y - height, rect.right, y + height), True)
    paint.setStyle(skia.Paint.kStroke_Style)
    paint.setStrokeWidth(rect.height)
    canvas.drawPath(path, paint)
