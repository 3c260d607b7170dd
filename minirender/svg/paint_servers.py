"""Gradients and patterns.

https://svgwg.org/svg2-draft/pservers.html
"""

from __future__ import annotations

from typing import NamedTuple

from minirender.css.values import HALF, WHOLE, Color, PaintServer, resolve
from minirender.geometry import Matrix, Point, Rect
from minirender.source.images import view_box
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.attributes import UNIT_SQUARE, Attributes, bbox_units, href
from minirender.svg.context import Scope
from minirender.svg.transforms import flat_matrix, resource_matrix
from minirender.svg.tree import Brush, Circles, Gradient, Group, Line, Pattern
from minirender.svg.viewports import view_of

_GRADIENTS = ("linearGradient", "radialGradient")
_SHARED_BY_GRADIENTS = ("gradientUnits", "spreadMethod")
_TRANSPARENT = Color(0.0, 0.0, 0.0, 0.0)


class Server(NamedTuple):
    """A paint server with all that it takes from the templates that its `href` leads to."""

    attributes: Attributes
    transform_style: Style
    content: Styled | None
    """The first of them that has stops or children."""


def resolve_server(paint: PaintServer, bbox: Rect, scope: Scope) -> Brush | None:
    node = scope.follow(paint.url, "pattern", *_GRADIENTS)
    brush: Brush | None = None
    if node is not None:
        key = ("server", node, scope.viewport)
        server = scope.resolver.once(key, lambda: _with_templates(node, scope))
        if node.element.tag == "pattern":
            brush = _pattern(server, bbox, scope.within(node.element))
        else:
            brush = _gradient(server, node.element.tag, bbox, scope)
    return brush or (paint.fallback if isinstance(paint.fallback, Color) else None)


def _with_templates(node: Styled, scope: Scope) -> Server:
    """https://svgwg.org/svg2-draft/pservers.html#PaintServerTemplates"""
    resolver, tag = scope.resolver, node.element.tag
    is_pattern = tag == "pattern"
    chain: dict[Styled, Style] = {}
    link: Styled | None = node
    while link is not None and link not in chain:
        resolver.count_drawn(1)
        chain[link] = resolver.style(link)
        link = resolver.target(href(link.element), *((tag,) if is_pattern else _GRADIENTS))

    values: dict[str, str] = {}
    transform_style, content = chain[node], None
    for link, style in reversed(chain.items()):
        own = link.element.attributes
        if link.element.tag == tag:
            values |= own
        else:
            values |= {name: own[name] for name in _SHARED_BY_GRADIENTS if name in own}
        if style.is_transformed or "patternTransform" in own or "gradientTransform" in own:
            transform_style = style
        if link.element.child_elements() if is_pattern else _stop_elements(link):
            content = link
    return Server(Attributes(values, node.style, scope), transform_style, content)


def _gradient(server: Server, tag: str, bbox: Rect, scope: Scope) -> Brush | None:
    read, content = server.attributes, server.content
    if not read.uses_bbox("gradientUnits", default=True):
        matrix = flat_matrix(server.transform_style, scope.viewport)
    elif bbox.is_empty:
        return None
    else:
        read = read.as_fractions()
        matrix = bbox_units(bbox) @ flat_matrix(server.transform_style, UNIT_SQUARE)
    if not matrix.is_invertible:
        return None
    if content is None:
        return _TRANSPARENT
    offsets, colors = scope.resolver.once(("stops", content), lambda: _stops(content, scope))
    geometry = _line(read) if tag == "linearGradient" else _circles(read)
    if geometry is None or len(colors) == 1:
        return colors[-1]
    return Gradient(geometry, offsets, colors, read.values.get("spreadMethod", "pad"), matrix, 1.0)


def _line(read: Attributes) -> Line | None:
    start = Point(read.across("x1"), read.down("y1"))
    end = Point(read.across("x2", WHOLE), read.down("y2"))
    return Line(start, end) if start != end else None


def _circles(read: Attributes) -> Circles | None:
    center = Point(read.across("cx", HALF), read.down("cy", HALF))
    focus = Point(read.across("fx", center.x), read.down("fy", center.y))
    radius = read.diagonal("r", HALF)
    return Circles(focus, max(0.0, read.diagonal("fr")), center, radius) if radius > 0 else None


def _stop_elements(gradient: Styled) -> list[Styled]:
    return [c for c in gradient.children if not isinstance(c, str) and c.element.tag == "stop"]


def _stops(gradient: Styled, scope: Scope) -> tuple[tuple[float, ...], tuple[Color, ...]]:
    offsets, colors, offset = [], [], 0.0
    for stop in _stop_elements(gradient):
        style = scope.resolver.style(stop)
        given = resolve(Attributes.of(stop, scope).length("offset") or 0.0, 1.0)
        offset = min(1.0, max(offset, given))
        color = style.stop_color.resolve(style.color)
        offsets.append(offset)
        colors.append(color._replace(alpha=color.alpha * style.stop_opacity))
    return tuple(offsets), tuple(colors)


def _pattern(server: Server, bbox: Rect, scope: Scope) -> Pattern | None:
    read = server.attributes
    tile = read.region("patternUnits", bbox)
    if tile.is_empty or server.content is None:
        return None
    nodes = scope.resolver.content(server.content, scope._replace(context_paints=(None, None)))
    content = Group(None, read.style, nodes)
    if view_box(read.values):
        content.matrix = view_of(read.values, Rect(0.0, 0.0, tile.width, tile.height)).matrix
    elif read.uses_bbox("patternContentUnits", default=False):
        content.matrix = Matrix.scaling(bbox.width, bbox.height)
    reference = bbox if read.uses_bbox("patternUnits", default=True) else None
    transform = resource_matrix(server.transform_style, scope.viewport, reference)
    matrix = transform @ Matrix.translation(tile.x, tile.y)
    return Pattern(content, tile.width, tile.height, matrix, 1.0) if matrix.is_invertible else None
