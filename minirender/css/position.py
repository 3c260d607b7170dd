"""The grammar of positions: https://drafts.csswg.org/css-values-4/#position"""

from __future__ import annotations

from collections.abc import Sequence

from minirender.css.grammar import keyword_or, repeated
from minirender.css.lengths import from_far_edge
from minirender.css.numeric import length, length_percentage
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.values import HALF, WHOLE, Length, Position, Relative

_Item = Length | str

_HORIZONTAL = ("left", "right")
_VERTICAL = ("top", "bottom")
_PLACES = {
    "left": Relative(0.0),
    "top": Relative(0.0),
    "center": HALF,
    "right": WHOLE,
    "bottom": WHOLE,
}
_item = keyword_or(" ".join(_PLACES), length_percentage)
_up_to_two = repeated(_item, 2)
_up_to_four = repeated(_item, 4)


def _offset(edge: _Item, distance: Length | None = None) -> Length:
    if distance is not None:
        return from_far_edge(distance) if edge in ("right", "bottom") else distance
    return _PLACES[edge] if isinstance(edge, str) else edge


def _edges(items: Sequence[_Item]) -> list[tuple[_Item, Length | None]]:
    """Group `right 10px top` as edges, each with its distance if it has one."""
    edges: list[tuple[_Item, Length | None]] = []
    for item in items:
        if isinstance(item, str):
            edges.append((item, None))
        elif edges and edges[-1][0] != "center" and edges[-1][1] is None:
            edges[-1] = edges[-1][0], item
        else:
            raise Invalid("an offset in a position must follow the name of an edge")
    return edges


def _place(items: Sequence[_Item]) -> Position:
    edges = _edges(items) if len(items) > 2 else [(item, None) for item in items]
    if len(edges) > 2:
        raise Invalid("a position has two coordinates")
    x, y = edges if len(edges) == 2 else (edges[0], ("center", None))
    if (
        isinstance(x[0], str)
        and isinstance(y[0], str)
        and (x[0] in _VERTICAL or y[0] in _HORIZONTAL)
    ):
        x, y = y, x
    if x[0] in _VERTICAL or y[0] in _HORIZONTAL:
        raise Invalid("a position needs one horizontal part and one vertical part, in that order")
    return Position(_offset(*x), _offset(*y))


def background_position(reader: Reader) -> Position:
    return _place(_up_to_four(reader))


def position(reader: Reader) -> Position:
    items = _up_to_four(reader)
    if len(items) == 3:
        raise Invalid("a position has one, two or four values")
    return _place(items)


def transform_origin(reader: Reader) -> Position:
    """https://drafts.csswg.org/css-transforms-1/#transform-origin-property"""
    x, y, _ = _place(_up_to_two(reader))
    return Position(x, y, 0.0 if reader.at_end else length(reader))


def coordinate_pair(reader: Reader) -> Position:
    return Position(length_percentage(reader), length_percentage(reader))


def coordinate(near: str, far: str) -> Parser[Length]:
    """One axis of a position, as in `background-position-x`."""

    def parse(reader: Reader) -> Length:
        if edge := reader.keyword(near, far):
            return _offset(edge, reader.attempt(length_percentage))
        return HALF if reader.keyword("center") else length_percentage(reader)

    return parse
