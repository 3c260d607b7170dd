"""The CSS syntax of `transform`, and of `translate`, `rotate` and `scale`.

Each of those three is a list too: empty for `none`, and otherwise one function.
https://drafts.csswg.org/css-transforms-2/#individual-transforms
"""

from __future__ import annotations

from minirender.css import numeric
from minirender.css.grammar import any_order, named, repeated
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.serialize import length_text, number_text
from minirender.css.values import Length
from minirender.errors import InputError
from minirender.geometry import Matrix
from minirender.transforms.functions import (
    DEFINITIONS,
    NONE,
    TransformFunction,
    TransformList,
    matrix_function,
)
from minirender.transforms.rotation import Rotation

Transform = TransformList | TransformFunction | Matrix | str

_NAMES = {name.lower(): name for name in DEFINITIONS}
_ARGUMENT_PARSERS: dict[str, Parser[Length]] = {
    "A": numeric.angle_or_zero,
    "F": numeric.number_or_percentage,
    "N": numeric.number,
    "L": numeric.length,
    "X": numeric.length_percentage,
    "Y": numeric.length_percentage,
}
_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}
_named_axis = named(_AXES)
_factors = repeated(numeric.number_or_percentage, 3)


def parse(text: str) -> TransformList:
    """Read a value of `transform`, such as `translate(50%) rotate(45deg)`. An em is 16px."""
    if not isinstance(text, str):
        raise InputError(f"a transform's text is a string, not {text!r}")
    return Reader.of_text(text).whole(transform_list)


def as_list(value: Transform) -> TransformList:
    """Any of the forms in which a user may have a transform."""
    if isinstance(value, TransformList):
        return value
    if isinstance(value, str):
        return parse(value)
    if isinstance(value, Matrix):
        return TransformList([matrix_function(value)])
    functions = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(function, TransformFunction) for function in functions):
        raise InputError(f"a transform is a string, a TransformList or a Matrix, not {value!r}")
    return TransformList(functions)


def transform_list(reader: Reader) -> TransformList:
    """https://drafts.csswg.org/css-transforms-1/#transform-property"""
    if reader.keyword("none"):
        return NONE
    functions = [_function(reader)]
    while not reader.at_end:
        if reader.literal(","):
            raise Invalid("transform functions are separated by spaces, not commas")
        functions.append(_function(reader))
    return TransformList(functions)


def _function(reader: Reader) -> TransformFunction:
    token = reader.peek()
    inside = reader.function() if token and token.type == "function" else None
    if inside is None:
        raise reader.unexpected("a transform function")
    name = _NAMES.get(inside.name)
    if name is None:
        raise Invalid(f"{token.name}() is not a transform function")
    if name == "perspective":
        depth = () if inside.keyword("none") else (numeric.non_negative_length(inside),)
        inside.finish()
        return TransformFunction(name, depth)
    kinds, required = DEFINITIONS[name][:2]
    arguments: list[Length] = []
    for kind in kinds:
        if inside.at_end:
            break
        if arguments and not inside.literal(","):
            raise Invalid(f"the values in {name}() need commas between them")
        arguments.append(_ARGUMENT_PARSERS[kind](inside))
    if len(arguments) < required or not inside.at_end:
        count = required if required == len(kinds) else f"{required} or {len(kinds)}"
        raise Invalid(f"{name}() takes {count} value{'s' * (len(kinds) > 1)}")
    return TransformFunction(name, tuple(arguments))


def _only(name: str, *arguments: Length) -> TransformList:
    return TransformList([TransformFunction(name, arguments)])


def translate_property(reader: Reader) -> TransformList:
    if reader.keyword("none"):
        return NONE
    x = numeric.length_percentage(reader)
    y = 0.0 if reader.at_end else numeric.length_percentage(reader)
    z = 0.0 if reader.at_end else numeric.length(reader)
    return _only("translate3d", x, y, z) if z else _only("translate", x, y)


def scale_property(reader: Reader) -> TransformList:
    if reader.keyword("none"):
        return NONE
    x, *rest = _factors(reader)
    y, z = rest[0] if rest else x, rest[1] if rest[1:] else 1.0
    return _only("scale", x, y) if z == 1 else _only("scale3d", x, y, z)


def _axis(reader: Reader) -> tuple[float, ...]:
    return reader.attempt(_named_axis) or tuple(numeric.number(reader) for _ in range(3))


def rotate_property(reader: Reader) -> TransformList:
    if reader.keyword("none"):
        return NONE
    if len(reader.tokens) == 1:
        return _only("rotate", numeric.angle(reader))
    found = any_order(reader, {"angle": numeric.angle, "axis": _axis})
    if "angle" not in found:
        raise reader.unexpected("an angle")
    x, y, z = found.get("axis", _AXES["z"])
    *axis, angle = _on_named_axis(Rotation(x, y, z, found["angle"]))
    return _only("rotate", angle) if tuple(axis) == _AXES["z"] else _only("rotate3d", *axis, angle)


def _on_named_axis(rotation: Rotation) -> Rotation:
    """`0 -2 0 30deg` is `y -30deg`, and interpolates as such."""
    axis = rotation.axis
    if axis is None or axis.count(0) < 2:
        return rotation
    x, y, z = axis
    return Rotation(abs(x), abs(y), abs(z), (x + y + z) * rotation.angle)


def individual_text(value: TransformList) -> str:
    """The computed value of `translate`, `rotate` or `scale`.

    https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization
    """
    if not value:
        return "none"
    function = value[0].primitive()
    if function.name == "rotate3d":
        return _rotation_text(_on_named_axis(Rotation(*function.numbers)))
    if function.name == "scale3d":
        x, y, z = function.numbers
        return " ".join(map(number_text, (x, y, z) if z != 1 else (x, y) if x != y else (x,)))
    offsets = list(function.arguments)
    while len(offsets) > 1 and offsets[-1] == 0:
        offsets.pop()
    return " ".join(map(length_text, offsets))


def _rotation_text(rotation: Rotation) -> str:
    axis, angle = rotation[:3], number_text(rotation.angle) + "deg"
    if axis == _AXES["z"]:
        return angle
    names = [name for name in _AXES if _AXES[name] == axis]
    return " ".join([*(names or map(number_text, axis)), angle])
