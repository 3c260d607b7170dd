"""Fills and strokes.

https://svgwg.org/svg2-draft/painting.html
"""

from __future__ import annotations

import math

from minirender.css.values import Color, PaintServer
from minirender.geometry import Rect
from minirender.style.computed import Style
from minirender.style.properties.svg import SvgPaint
from minirender.svg.context import Paint, Scope
from minirender.svg.numbers import number
from minirender.svg.paint_servers import resolve_server
from minirender.svg.paths import Pen, path_length, transformed
from minirender.svg.tree import Brush, Figure

MOST_DASHES = 100_000
"""A stroke with more dashes than this is drawn solid."""
MOST_OVERLAPPING_DASHES = 200
"""So is one where the caps of more than this overlap, which looks the same."""


def apply_paints(figure: Figure, bbox: Rect, scope: Scope) -> None:
    """`bbox` is what gradients and patterns are fitted to."""
    style = figure.style
    fill, stroke = paints_of(style, scope)
    if fill is not None:
        figure.fill = _brush(fill, style.fill_opacity, bbox, scope)
    if stroke is not None and (pen := pen_of(figure, scope)):
        figure.pen = pen
        figure.stroke = _brush(stroke, style.stroke_opacity, bbox, scope)


def paints_of(style: Style, scope: Scope) -> tuple[Paint, Paint]:
    """The fill and the stroke, with nothing left that depends on the element."""
    return _settled(style.fill, style, scope), _settled(style.stroke, style, scope)


def _settled(paint: SvgPaint, style: Style, scope: Scope) -> Paint:
    if paint is None or isinstance(paint, Color):
        return paint
    if isinstance(paint, str):
        return scope.context_paints[paint == "context-stroke"]
    if isinstance(paint, PaintServer):
        return PaintServer(paint.url, paint.fallback and paint.fallback.resolve(style.color))
    return paint.resolve(style.color)


def _brush(paint: Color | PaintServer, opacity: float, bbox: Rect, scope: Scope) -> Brush | None:
    brush = paint if isinstance(paint, Color) else resolve_server(paint, bbox, scope)
    if brush is None or opacity == 1:
        return brush
    return faded(brush, opacity)


def faded(brush: Brush, opacity: float) -> Brush:
    if isinstance(brush, Color):
        return brush._replace(alpha=brush.alpha * opacity)
    return brush._replace(opacity=brush.opacity * opacity)


def pen_of(figure: Figure, scope: Scope) -> Pen | None:
    style = figure.style
    width = scope.diagonal(style.stroke_width)
    if width <= 0:
        return None
    pen = Pen(width, style.stroke_linecap, style.stroke_linejoin, style.stroke_miterlimit)
    if style.vector_effect == "non-scaling-stroke":
        pen = pen._replace(space=scope.matrix)
    return _dashed(pen, figure, scope) if style.stroke_dasharray else pen


def _dashed(pen: Pen, figure: Figure, scope: Scope) -> Pen:
    """https://svgwg.org/svg2-draft/painting.html#StrokeDashing"""
    style, path = figure.style, figure.outline()
    length = path_length(transformed(path, pen.space) if pen.space else path)
    claimed = (
        number(figure.source.element.attributes.get("pathLength"), -1) if figure.source else -1
    )
    scale = 1.0 if claimed < 0 else length / claimed if claimed else math.inf
    dashes = tuple([max(0.0, scope.diagonal(dash)) * scale for dash in style.stroke_dasharray])
    cap = 0.0 if pen.cap == "butt" else pen.width
    closest = max(length / MOST_DASHES, cap / MOST_OVERLAPPING_DASHES)
    if not closest < sum(dashes) / math.ceil(len(dashes) / 2) < math.inf:
        return pen
    offset = scope.diagonal(style.stroke_dashoffset) * scale
    return pen._replace(dashes=dashes * (1 + len(dashes) % 2), dash_offset=offset)
