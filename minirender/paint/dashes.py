"""Dotted and dashed lines, spaced so that they begin and end with a whole dash."""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

from minirender.geometry import Rect, RoundedRect
from minirender.paint.convert import skia_rrect

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_LARGEST_SQUARE_DOT = 3
_MOST_DASHES = 20_000
"""Around one box. With more, the line is solid."""


def draw_dashed_line(
    painter: Painter, strip: Rect, horizontal: bool, style: str, paint: skia.Paint
) -> None:
    """Fill a strip. Changes the canvas's matrix, to work along it in device pixels."""
    canvas, pixel = painter.canvas, 1 / painter.scale
    along, across = (pixel, 0.0) if horizontal else (0.0, pixel)
    canvas.concat(skia.Matrix.MakeAll(along, across, strip.x, across, along, strip.y, 0, 0, 1))
    sizes = round(strip.width * painter.scale), round(strip.height * painter.scale)
    length, width = sizes if horizontal else sizes[::-1]
    if not width:
        return
    start, end = 0.0, float(length)
    if _has_round_dots(style, width):
        start, end = width / 2, length - width / 2
    elif style == "dotted" and length > 2 * width:
        start, end = _draw_end_dots(canvas, length, width, paint)
    _set_stroke(paint, style, width, width, length, closed=False)
    canvas.drawLine(start, width / 2, end, width / 2, paint)


def draw_dashed_loop(
    painter: Painter, path: RoundedRect, style: str, width: float, widest: float, paint: skia.Paint
) -> None:
    """Stroke a closed curve, for the caller to clip. Changes the canvas's matrix."""
    scale = painter.scale
    loop = skia.Path().addRRect(skia_rrect(path), skia.PathDirection.kCW, 0)
    loop.transform(skia.Matrix.Scale(scale, scale))
    painter.canvas.scale(1 / scale, 1 / scale)
    length, pixels = int(skia.PathMeasure(loop, True).getLength()), max(1, round(width * scale))
    # Wide enough to reach both edges where the sides' widths differ.
    stroke = pixels if _has_round_dots(style, pixels) else 2.2 * widest * scale
    is_countless = length > _MOST_DASHES * pixels * 2
    _set_stroke(paint, style, pixels, stroke, 0 if is_countless else length, closed=True)
    painter.canvas.drawPath(loop, paint)


def _has_round_dots(style: str, width: int) -> bool:
    return style == "dotted" and width > _LARGEST_SQUARE_DOT


def _draw_end_dots(
    canvas: skia.Canvas, length: int, width: int, paint: skia.Paint
) -> tuple[float, float]:
    """Square dots stay on whole pixels, so the two end dots and their gaps take up the slack."""
    slack = length % (2 * width) - width
    grows = slack == -width and width % 2 == 1
    shift = 1 if grows else max(-1, min(1, slack))
    first, last = width + grows, width + (grows and width > 1)
    canvas.drawRect(skia.Rect(0, 0, first, width), paint)
    canvas.drawRect(skia.Rect(length - last, 0, length, width), paint)
    return 2 * width + shift, length - last - 1


def _set_stroke(
    paint: skia.Paint, style: str, width: int, stroke: float, length: int, *, closed: bool
) -> None:
    paint.setStyle(skia.Paint.kStroke_Style)
    paint.setStrokeWidth(stroke)
    if not length:
        return
    if _has_round_dots(style, width):
        paint.setStrokeCap(skia.Paint.kRound_Cap)
        gap = _even_gap(length, width, width, closed) if length >= 2 * width else width
        # A little short, so that rounding cannot lose the last dot.
        intervals = [0.0, gap + width - 0.01]
    elif style == "dotted":
        intervals = [width, width]
    else:
        dash, gap = (2.0 * width, 1.0 * width) if width >= 3 else (3.0 * width, 2.0 * width)
        two_dashes = 2 * dash + gap * (2 if closed else 1)
        if length <= 2 * dash:
            return
        if length <= two_dashes:
            intervals = [dash * length / two_dashes, gap * length / two_dashes]
        else:
            intervals = [dash, _even_gap(length, dash, gap, closed)]
    paint.setPathEffect(skia.DashPathEffect.Make(intervals, 0))


def _even_gap(length: float, dash: float, gap: float, closed: bool) -> float:
    """The gap nearest to `gap` with which a whole number of dashes fits."""
    open_ends = 0 if closed else 1
    fewest = (length + gap * open_ends) // (dash + gap)
    counts = [count for count in (fewest + 1, fewest) if count > open_ends]
    gaps = [(length - count * dash) / (count - open_ends) for count in counts]
    return min([each for each in gaps if each > 0], key=lambda each: abs(each - gap), default=gap)
