"""The grammar of `<image>`: https://drafts.csswg.org/css-images-4/#image-values"""

from __future__ import annotations

from typing import Any

from minirender.css import numeric
from minirender.css.color import color, interpolation_method
from minirender.css.grammar import (
    any_order,
    comma_list,
    either,
    keyword,
    light_dark,
    named,
    none_or,
    repeated,
    string,
    url,
)
from minirender.css.images import (
    ColorStop,
    ConicGradient,
    CssImage,
    Gradient,
    ImageOption,
    ImageSet,
    LinearGradient,
    RadialGradient,
)
from minirender.css.position import position
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.values import CENTER, Length, Position, Relative, Url

_IMAGE_TYPES = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml", "image/bmp")
_SIDE_ANGLES = {(0, -1): 0.0, (1, 0): 90.0, (0, 1): 180.0, (-1, 0): 270.0}
_EXTENTS = {
    name: name for name in ("closest-side", "closest-corner", "farthest-side", "farthest-corner")
}
_SIDES = {"x": named({"left": -1, "right": 1}), "y": named({"top": -1, "bottom": 1})}

_ending_shape = keyword("circle ellipse")
_radii = repeated(numeric.non_negative_length_percentage, 2)
_RADIAL_FORM = {"shape": _ending_shape, "size": either(named(_EXTENTS), _radii)}
_PREFIXED_RADIAL_FORM = {
    "shape": _ending_shape,
    "size": either(
        named(_EXTENTS | {"contain": "closest-side", "cover": "farthest-corner"}), _radii
    ),
}
_density = numeric.within(numeric.resolution, 0.0)


def image(reader: Reader) -> CssImage:
    if arguments := reader.function("image-set", "-webkit-image-set"):
        return arguments.whole(_image_set)
    if arguments := reader.function("light-dark"):
        return arguments.whole(light_dark(image))
    return _single_image(reader)


image_or_none = none_or(image)


def _single_image(reader: Reader) -> Url | Gradient:
    if arguments := reader.function(*_GRADIENTS):
        return arguments.whole(_GRADIENTS[arguments.name])
    token = reader.peek()
    if token is not None and (token.type == "url" or getattr(token, "lower_name", "") == "url"):
        return url(reader)
    raise reader.unexpected("an image")


def _image_type(reader: Reader) -> str:
    if arguments := reader.function("type"):
        return arguments.whole(string).lower()
    raise reader.unexpected("type()")


def _image_option(reader: Reader) -> ImageOption | None:
    text = reader.take("string")
    source = Url(text.value, reader.context.base_url) if text else _single_image(reader)
    found = {} if reader.at_item_end else any_order(reader, {"x": _density, "type": _image_type})
    usable = found.get("type", "image/png") in _IMAGE_TYPES and found.get("x") != 0
    return ImageOption(source, found.get("x", 1.0)) if usable else None


def _image_set(reader: Reader) -> ImageSet:
    by_density: dict[float, ImageOption] = {}
    for option in comma_list(_image_option)(reader):
        if option is not None:
            by_density.setdefault(option.density, option)
    if not by_density:
        # The empty URL is the spec's invalid image: it is valid CSS, and draws nothing.
        return ImageSet((ImageOption(Url("", reader.context.base_url), 1.0),))
    return ImageSet(tuple(by_density[density] for density in sorted(by_density)))


def _stops(reader: Reader, offset: Parser[Length]) -> tuple[ColorStop, ...]:
    """https://drafts.csswg.org/css-images-4/#color-stop-syntax"""
    stops: list[ColorStop] = []
    while not stops or reader.literal(","):
        if stops and stops[-1].color is not None and (hint := reader.attempt(offset)) is not None:
            stops.append(ColorStop(None, hint))
            continue
        stop_color = color(reader)
        stops.append(ColorStop(stop_color, None if reader.at_item_end else offset(reader)))
        if not reader.at_item_end:
            stops.append(ColorStop(stop_color, offset(reader)))
    if stops[-1].color is None:
        raise Invalid("a gradient must end with a colour")
    return tuple(stops) if len(stops) > 1 else (stops[0], stops[0])


def _prelude(reader: Reader, geometry: Parser[object]) -> dict[str, Any]:
    """What comes before the stops: a gradient's geometry and its colour space, if any."""
    parsers = {"geometry": geometry, "method": interpolation_method}
    found = reader.attempt(lambda reader: any_order(reader, parsers))
    if found:
        reader.expect(",")
    return found or {}


def _direction(x: int, y: int) -> float | tuple[int, int]:
    return _SIDE_ANGLES.get((x, y), (x, y))


def _linear_direction(reader: Reader) -> float | tuple[int, int]:
    if not reader.keyword("to"):
        return numeric.angle_or_zero(reader)
    sides = any_order(reader, _SIDES)
    return _direction(sides.get("x", 0), sides.get("y", 0))


def _prefixed_direction(reader: Reader) -> float | tuple[int, int]:
    """It names where the gradient starts, and its angles go anticlockwise from the right."""
    if (degrees := reader.attempt(numeric.angle_or_zero)) is not None:
        return 90 - degrees
    sides = any_order(reader, _SIDES)
    return _direction(-sides.get("x", 0), -sides.get("y", 0))


def _linear_gradient(reader: Reader) -> LinearGradient:
    prefixed = reader.name.startswith("-webkit-")
    found = _prelude(reader, _prefixed_direction if prefixed else _linear_direction)
    stops = _stops(reader, numeric.length_percentage)
    return LinearGradient(
        stops, "repeating" in reader.name, found.get("method"), found.get("geometry", 180.0)
    )


def _radial_form(
    shape: str | None = None, size: str | tuple[Length, ...] = "farthest-corner"
) -> tuple[str, str | tuple[Length, Length]]:
    if isinstance(size, str):
        return shape or "ellipse", size
    implied = "circle" if len(size) == 1 else "ellipse"
    if shape not in (None, implied) or (implied == "circle" and isinstance(size[0], Relative)):
        raise Invalid("a circle takes one length, and an ellipse two lengths or percentages")
    return implied, (size[0], size[-1])


def _radial_geometry(reader: Reader) -> tuple[str, str | tuple[Length, Length], Position]:
    if reader.keyword("at"):
        return *_radial_form(), position(reader)
    shape, size = _radial_form(**any_order(reader, _RADIAL_FORM))
    return shape, size, position(reader) if reader.keyword("at") else CENTER


def _radial_gradient(reader: Reader) -> RadialGradient:
    found = _prelude(reader, _radial_geometry)
    geometry = found.get("geometry", (*_radial_form(), CENTER))
    stops = _stops(reader, numeric.length_percentage)
    return RadialGradient(stops, "repeating" in reader.name, found.get("method"), *geometry)


def _prefixed_radial_gradient(reader: Reader) -> RadialGradient:
    if center := reader.attempt(position):
        reader.expect(",")
    if form := reader.attempt(lambda reader: any_order(reader, _PREFIXED_RADIAL_FORM)):
        reader.expect(",")
    shape, size = _radial_form(**form or {})
    stops = _stops(reader, numeric.length_percentage)
    return RadialGradient(stops, "repeating" in reader.name, None, shape, size, center or CENTER)


def _conic_geometry(reader: Reader) -> tuple[float, Position]:
    if reader.keyword("at"):
        return 0.0, position(reader)
    reader.expect("from")
    return numeric.angle_or_zero(reader), position(reader) if reader.keyword("at") else CENTER


def _conic_gradient(reader: Reader) -> ConicGradient:
    found = _prelude(reader, _conic_geometry)
    start, center = found.get("geometry", (0.0, CENTER))
    stops = _stops(reader, numeric.angle_percentage)
    return ConicGradient(stops, "repeating" in reader.name, found.get("method"), start, center)


def _solid_color(reader: Reader) -> LinearGradient:
    return LinearGradient((ColorStop(color(reader), None),) * 2, False, None, 180.0)


_GRADIENTS: dict[str, Parser[Gradient]] = {
    "image": _solid_color,
    "linear-gradient": _linear_gradient,
    "radial-gradient": _radial_gradient,
    "conic-gradient": _conic_gradient,
    "repeating-linear-gradient": _linear_gradient,
    "repeating-radial-gradient": _radial_gradient,
    "repeating-conic-gradient": _conic_gradient,
    "-webkit-linear-gradient": _linear_gradient,
    "-webkit-radial-gradient": _prefixed_radial_gradient,
    "-webkit-repeating-linear-gradient": _linear_gradient,
    "-webkit-repeating-radial-gradient": _prefixed_radial_gradient,
}
