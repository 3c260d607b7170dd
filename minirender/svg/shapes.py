"""The basic shapes and `<path>`, as paths.

https://svgwg.org/svg2-draft/shapes.html
"""

from __future__ import annotations

import skia

from minirender.geometry import Rect
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.attributes import Attributes
from minirender.svg.context import Scope
from minirender.svg.markers import place_markers
from minirender.svg.numbers import leading_numbers
from minirender.svg.painting import apply_paints
from minirender.svg.path_data import Segment, build_path, parse_segments
from minirender.svg.paths import FILL_RULES, tight_bounds
from minirender.svg.tree import Shape

_MARKABLE_TAGS = ("line", "polyline", "polygon", "path")
SHAPE_TAGS = ("rect", "circle", "ellipse", *_MARKABLE_TAGS)

# The points, in Skia's numbering, at which SVG starts these outlines. Dashes show it.
_RIGHTMOST_POINT = 1
_END_OF_TOP_LEFT_CORNER = 0


def convert_shape(node: Styled, style: Style, scope: Scope) -> Shape:
    shape = geometry(node, style, scope)
    if not shape.is_disabled:
        apply_paints(shape, shape.box, scope)
    has_markers = style.marker_start or style.marker_mid or style.marker_end
    if has_markers and node.element.tag in _MARKABLE_TAGS:
        shape.markers = place_markers(_segments(node, style, scope), style, scope)
    return shape


def geometry(node: Styled, style: Style, scope: Scope) -> Shape:
    tag = node.element.tag
    if tag == "rect":
        return _rectangle(node, style, scope)
    if tag in ("circle", "ellipse"):
        return _ellipse(node, style, scope)
    key = ("path", node.element, scope.viewport, style.d, style.fill_rule, style.font_size)
    path, box = scope.resolver.once(key, lambda: _outline(node, style, scope))
    shape = Shape(node, style, box, path)
    shape.is_disabled = path.isEmpty()
    return shape


def _outline(node: Styled, style: Style, scope: Scope) -> tuple[skia.Path, Rect]:
    path = build_path(_segments(node, style, scope))
    path.setFillType(FILL_RULES[style.fill_rule])
    return path, tight_bounds(path)


def styled_rect(style: Style, scope: Scope) -> Rect:
    """From the `x`, `y`, `width` and `height` properties. An automatic size is zero."""
    width = 0.0 if isinstance(style.width, str) else max(0.0, scope.across(style.width))
    height = 0.0 if isinstance(style.height, str) else max(0.0, scope.down(style.height))
    return Rect(scope.across(style.x), scope.down(style.y), width, height)


def _rectangle(node: Styled, style: Style, scope: Scope) -> Shape:
    box = styled_rect(style, scope)
    rx, ry = _radii(style, scope)
    bounds, path = skia.Rect.MakeXYWH(*box), skia.Path()
    shape = Shape(node, style, box, path)
    if box.is_empty:
        shape.is_disabled = True
    elif rx > 0 and ry > 0:
        rounded = skia.RRect.MakeRectXY(bounds, min(rx, box.width / 2), min(ry, box.height / 2))
        path.addRRect(rounded, skia.PathDirection.kCW, _END_OF_TOP_LEFT_CORNER)
    else:
        path.addRect(bounds)
        shape.is_rectangle = True
    return shape


def _ellipse(node: Styled, style: Style, scope: Scope) -> Shape:
    if node.element.tag == "circle":
        rx = ry = max(0.0, scope.diagonal(style.r))
    else:
        rx, ry = _radii(style, scope)
    box = Rect(scope.across(style.cx) - rx, scope.down(style.cy) - ry, 2 * rx, 2 * ry)
    shape = Shape(node, style, box, skia.Path())
    if box.is_empty:
        shape.is_disabled = True
    else:
        shape.path.addOval(skia.Rect.MakeXYWH(*box), skia.PathDirection.kCW, _RIGHTMOST_POINT)
    return shape


def _radii(style: Style, scope: Scope) -> tuple[float, float]:
    """An automatic radius is the same as the other."""
    rx = None if isinstance(style.rx, str) else max(0.0, scope.across(style.rx))
    ry = None if isinstance(style.ry, str) else max(0.0, scope.down(style.ry))
    return (ry or 0.0) if rx is None else rx, (rx or 0.0) if ry is None else ry


def _segments(node: Styled, style: Style, scope: Scope) -> list[Segment]:
    element = node.element
    if element.tag == "path":
        return parse_segments(element.attributes.get("d", "") if style.d is None else style.d)
    if element.tag == "line":
        read = Attributes.of(node, scope)
        start, end = (read.across("x1"), read.down("y1")), (read.across("x2"), read.down("y2"))
        return [("M", start), ("L", end)]
    numbers, _ = leading_numbers(element.attributes.get("points", ""))
    points = list(zip(numbers[::2], numbers[1::2], strict=False))
    segments: list[Segment] = [("L" if index else "M", at) for index, at in enumerate(points)]
    if points and element.tag == "polygon":
        segments.append(("Z", points[0]))
    return segments
