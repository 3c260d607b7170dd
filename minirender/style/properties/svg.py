"""SVG's geometry, paint and text properties: https://svgwg.org/svg2-draft/propidx.html"""

from __future__ import annotations

from minirender.css import numeric
from minirender.css.color import color
from minirender.css.grammar import any_order, keyword, keyword_or, none_or, string, url
from minirender.css.reader import Reader
from minirender.css.values import BLACK, WHITE, AnyColor, Length, PaintServer, Url
from minirender.style.table import Values, inherited_keyword, longhand, shorthand

SvgPaint = AnyColor | PaintServer | str | None
"""A str is `context-fill` or `context-stroke`."""

_LAYERS = ("fill", "stroke", "markers")
_BASELINES = "middle central alphabetic ideographic hanging mathematical "
_BASELINES += "text-before-edge text-after-edge"


_coordinate = numeric.unit_optional(numeric.length_percentage)
_distance = numeric.unit_optional(numeric.non_negative_length_percentage)
_marker = none_or(url)
_plain_paint = none_or(color)


def _paint(reader: Reader) -> SvgPaint:
    if server := reader.attempt(url):
        return PaintServer(server, None if reader.at_end else _plain_paint(reader))
    return reader.keyword("context-fill", "context-stroke") or _plain_paint(reader)


def _dashes(reader: Reader) -> tuple[Length, ...]:
    if reader.keyword("none"):
        return ()
    dashes = [_distance(reader)]
    while reader.literal(",") or not reader.at_end:
        dashes.append(_distance(reader))
    return tuple(dashes)


def _paint_order(reader: Reader) -> tuple[str, ...]:
    if reader.keyword("normal"):
        return _LAYERS
    first = any_order(reader, {layer: keyword(layer) for layer in _LAYERS})
    return (*first, *[layer for layer in _LAYERS if layer not in first])


def _path_data(reader: Reader) -> str:
    if arguments := reader.function("path"):
        return arguments.whole(string)
    raise reader.unexpected("path()")


class SvgProperties:
    x: Length = longhand(_coordinate, 0.0)
    y: Length = longhand(_coordinate, 0.0)
    cx: Length = longhand(_coordinate, 0.0)
    cy: Length = longhand(_coordinate, 0.0)
    r: Length = longhand(_distance, 0.0)
    rx: Length | str = longhand(keyword_or("auto", _distance), "auto")
    ry: Length | str = longhand(keyword_or("auto", _distance), "auto")
    d: str | None = longhand(none_or(_path_data), None)

    fill: SvgPaint = longhand(_paint, BLACK, inherited=True)
    fill_opacity: float = longhand(numeric.alpha, 1.0, inherited=True)
    fill_rule: str = inherited_keyword("nonzero evenodd")
    clip_rule: str = inherited_keyword("nonzero evenodd")
    stroke: SvgPaint = longhand(_paint, None, inherited=True)
    stroke_opacity: float = longhand(numeric.alpha, 1.0, inherited=True)
    stroke_width: Length = longhand(_distance, 1.0, inherited=True)
    stroke_linecap: str = inherited_keyword("butt round square")
    stroke_linejoin: str = inherited_keyword("miter round bevel")
    stroke_miterlimit: float = longhand(numeric.non_negative_number, 4.0, inherited=True)
    stroke_dasharray: tuple[Length, ...] = longhand(_dashes, (), inherited=True)
    stroke_dashoffset: Length = longhand(_coordinate, 0.0, inherited=True)
    vector_effect: str = longhand(keyword("none non-scaling-stroke"), "none")
    paint_order: tuple[str, ...] = longhand(_paint_order, _LAYERS, inherited=True)
    shape_rendering: str = inherited_keyword("auto optimizespeed crispedges geometricprecision")
    marker_start: Url | None = longhand(_marker, None, inherited=True)
    marker_mid: Url | None = longhand(_marker, None, inherited=True)
    marker_end: Url | None = longhand(_marker, None, inherited=True)

    stop_color: AnyColor = longhand(color, BLACK)
    stop_opacity: float = longhand(numeric.alpha, 1.0)
    flood_color: AnyColor = longhand(color, BLACK)
    flood_opacity: float = longhand(numeric.alpha, 1.0)
    lighting_color: AnyColor = longhand(color, WHITE)
    color_interpolation_filters: str = inherited_keyword("linearrgb srgb auto")

    text_anchor: str = inherited_keyword("start middle end")
    dominant_baseline: str = inherited_keyword(f"auto {_BASELINES} use-script no-change reset-size")
    alignment_baseline: str = longhand(
        keyword(f"auto baseline before-edge after-edge {_BASELINES}"), "auto"
    )
    baseline_shift: Length | str = longhand(keyword_or("baseline sub super", _coordinate), 0.0)


@shorthand("marker", "marker_start marker_mid marker_end")
def _markers(reader: Reader) -> Values:
    return dict.fromkeys(("marker_start", "marker_mid", "marker_end"), _marker(reader))
