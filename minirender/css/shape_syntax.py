"""The grammar of basic shapes: https://drafts.csswg.org/css-shapes-1/#basic-shape-functions"""

from __future__ import annotations

from minirender.css.drawn_shape import drawn_shape
from minirender.css.grammar import comma_list, four_sides, keyword_or, string
from minirender.css.lengths import add, from_far_edge
from minirender.css.numeric import length_percentage, non_negative_length_percentage
from minirender.css.position import coordinate_pair, position
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.shapes import BasicShape, Circle, Ellipse, Inset, PathShape, Polygon
from minirender.css.values import CENTER, SQUARE_CORNER, Corner, Length, Position

Corners = tuple[Corner, Corner, Corner, Corner]

_radii = four_sides(non_negative_length_percentage)
_offsets = four_sides(length_percentage)
_radius = keyword_or("closest-side farthest-side", non_negative_length_percentage)


def corners(reader: Reader) -> Corners:
    """The value of `border-radius`, clockwise from the top left."""
    x = _radii(reader)
    y = _radii(reader) if reader.literal("/") else x
    return Corner(x[0], y[0]), Corner(x[1], y[1]), Corner(x[2], y[2]), Corner(x[3], y[3])


def _rounding(reader: Reader) -> Corners:
    return corners(reader) if reader.keyword("round") else (SQUARE_CORNER,) * 4


def _center(reader: Reader) -> Position:
    return position(reader) if reader.keyword("at") else CENTER


def _fill_rule(reader: Reader) -> str:
    if rule := reader.keyword("nonzero", "evenodd"):
        reader.expect(",")
    return rule or "nonzero"


def _inset(reader: Reader) -> Inset:
    return Inset(_offsets(reader), _rounding(reader))


def _rect(reader: Reader) -> Inset:
    def edge(*, far: bool) -> Length:
        if reader.keyword("auto"):
            return 0.0
        return from_far_edge(length_percentage(reader)) if far else length_percentage(reader)

    offsets = edge(far=False), edge(far=True), edge(far=True), edge(far=False)
    return Inset(offsets, _rounding(reader))


def _xywh(reader: Reader) -> Inset:
    x, y, _ = coordinate_pair(reader)
    right = from_far_edge(add(x, non_negative_length_percentage(reader)))
    bottom = from_far_edge(add(y, non_negative_length_percentage(reader)))
    return Inset((y, right, bottom, x), _rounding(reader))


def _circle(reader: Reader) -> Circle:
    radius = reader.attempt(_radius)
    return Circle("closest-side" if radius is None else radius, _center(reader))


def _ellipse(reader: Reader) -> Ellipse:
    radius_x = reader.attempt(_radius)
    if radius_x is None:
        return Ellipse("closest-side", "closest-side", _center(reader))
    return Ellipse(radius_x, _radius(reader), _center(reader))


def _polygon(reader: Reader) -> Polygon:
    return Polygon(_fill_rule(reader), comma_list(coordinate_pair)(reader))


def _path(reader: Reader) -> PathShape:
    shape = PathShape(_fill_rule(reader), string(reader))
    if not shape.data.lstrip().startswith(("M", "m")):
        raise Invalid("a path must start with a move")
    return shape


_SHAPES: dict[str, Parser[BasicShape]] = {
    "inset": _inset,
    "rect": _rect,
    "xywh": _xywh,
    "circle": _circle,
    "ellipse": _ellipse,
    "polygon": _polygon,
    "path": _path,
    "shape": drawn_shape,
}


def basic_shape(reader: Reader) -> BasicShape:
    if arguments := reader.function(*_SHAPES):
        return arguments.whole(_SHAPES[arguments.name])
    raise reader.unexpected("a shape")


def basic_rectangle(reader: Reader) -> Inset:
    shape = basic_shape(reader)
    if not isinstance(shape, Inset):
        raise Invalid("it takes inset(), rect() or xywh()")
    return shape
