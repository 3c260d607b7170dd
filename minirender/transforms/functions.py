"""Transform functions and lists of them: their matrices, primitives and text.

https://drafts.csswg.org/css-transforms-1/#transform-functions
https://drafts.csswg.org/css-transforms-2/#transform-functions
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, SupportsIndex, overload

from minirender.css.serialize import length_text, number_text
from minirender.css.values import Length, Relative, resolve
from minirender.errors import InputError
from minirender.geometry import IDENTITY, Matrix
from minirender.transforms.rotation import Rotation


class Definition(NamedTuple):
    kinds: str
    """A letter for each argument: Angle, Factor, Number, Length, or a length in X or Y."""
    required: int
    primitive: str
    """Functions with one primitive interpolate argument by argument."""
    matrix: Callable[..., Matrix]
    """The function's matrix, from its arguments in px and degrees."""
    general: Callable[..., tuple[Length, ...]] = lambda *arguments: arguments
    """The primitive's arguments, from the function's."""


def _skew(x: float, y: float = 0.0) -> Matrix:
    return Matrix(1.0, math.tan(math.radians(y)), math.tan(math.radians(x)), 1.0)


def _rotate(angle: float, x: float = 0.0, y: float = 0.0) -> Matrix:
    return Matrix.rotation(angle).about(x, y) if x or y else Matrix.rotation(angle)


def _translation(
    kinds: str, required: int, general: Callable[..., tuple[float, ...]]
) -> Definition:
    return Definition(
        kinds, required, "translate3d", lambda *given: Matrix.translation(*general(*given)), general
    )


def _scaling(kinds: str, required: int, general: Callable[..., tuple[float, ...]]) -> Definition:
    return Definition(
        kinds, required, "scale3d", lambda *given: Matrix.scaling(*general(*given)), general
    )


def _rotation(kinds: str, general: Callable[..., tuple[float, ...]]) -> Definition:
    return Definition(
        kinds,
        len(kinds),
        "rotate3d",
        lambda *given: Rotation(*general(*given)).to_matrix(),
        general,
    )


DEFINITIONS = {
    "matrix": Definition("N" * 6, 6, "matrix", Matrix),
    "matrix3d": Definition("N" * 16, 16, "matrix3d", lambda *values: Matrix.from_values(values)),
    "translate": _translation("XY", 1, lambda x, y=0.0: (x, y, 0.0)),
    "translateX": _translation("X", 1, lambda x: (x, 0.0, 0.0)),
    "translateY": _translation("Y", 1, lambda y: (0.0, y, 0.0)),
    "translateZ": _translation("L", 1, lambda z: (0.0, 0.0, z)),
    "translate3d": _translation("XYL", 3, lambda x, y, z: (x, y, z)),
    "scale": _scaling("FF", 1, lambda x, y=None: (x, x if y is None else y, 1.0)),
    "scaleX": _scaling("F", 1, lambda x: (x, 1.0, 1.0)),
    "scaleY": _scaling("F", 1, lambda y: (1.0, y, 1.0)),
    "scaleZ": _scaling("F", 1, lambda z: (1.0, 1.0, z)),
    "scale3d": _scaling("FFF", 3, lambda x, y, z: (x, y, z)),
    "rotate": Definition("A", 1, "rotate3d", _rotate, lambda angle: (0.0, 0.0, 1.0, angle)),
    "rotateX": _rotation("A", lambda angle: (1.0, 0.0, 0.0, angle)),
    "rotateY": _rotation("A", lambda angle: (0.0, 1.0, 0.0, angle)),
    "rotateZ": _rotation("A", lambda angle: (0.0, 0.0, 1.0, angle)),
    "rotate3d": _rotation("NNNA", lambda x, y, z, angle: (x, y, z, angle)),
    "skew": Definition("AA", 1, "skew", _skew, lambda x, y=0.0: (x, y)),
    "skewX": Definition("A", 1, "skewX", _skew),
    "skewY": Definition("A", 1, "skewY", lambda y: _skew(0.0, y)),
    "perspective": Definition(
        "L", 0, "perspective", lambda depth=math.inf: Matrix.perspective(depth)
    ),
}

_3D_ENDINGS = ("3d", "Z", "rotateX", "rotateY", "perspective")


@dataclass(frozen=True, slots=True)
class TransformFunction:
    """One function, such as `TransformFunction("rotate", (45.0,))`.

    Lengths are in px and angles in degrees. `perspective(none)` has no argument, and SVG's
    `rotate` has three: the angle and the centre.
    """

    name: str
    arguments: tuple[Length, ...]

    @property
    def is_3d(self) -> bool:
        """Whether this is one of Level 2's functions, even if its matrix is flat."""
        return self.name.endswith(_3D_ENDINGS)

    @property
    def needs_box(self) -> bool:
        """Whether it has a percentage of the reference box."""
        return any(isinstance(argument, Relative) for argument in self.arguments)

    @property
    def has_centre(self) -> bool:
        """Whether this is SVG's `rotate` with three values, which CSS has no function for."""
        return self.name == "rotate" and len(self.arguments) == 3

    @property
    def numbers(self) -> tuple[float, ...]:
        """The arguments of a function that has no percentages."""
        return tuple([resolve(argument, 0.0) for argument in self.arguments])

    def primitive(self) -> TransformFunction:
        """The most general function of its kind: `translateX(1px)` is `translate3d(1px, 0, 0)`.

        https://drafts.csswg.org/css-transforms-2/#transform-primitives
        """
        definition = DEFINITIONS[self.name]
        if self.has_centre:
            return matrix_function(self.to_matrix())
        return TransformFunction(definition.primitive, definition.general(*self.arguments))

    def identity(self) -> TransformFunction:
        """The function of the same form that changes nothing."""
        name = self.name
        if name in ("matrix", "matrix3d"):
            return matrix_function(IDENTITY, always_3d=name == "matrix3d")
        if name == "perspective":
            return TransformFunction(name, ())
        if name == "rotate3d":
            return TransformFunction(name, (*self.arguments[:3], 0.0))
        return TransformFunction(name, (float(name.startswith("scale")),) * len(self.arguments))

    def resolved(self, width: float, height: float) -> TransformFunction:
        """With its percentages turned into px, for a reference box of this size."""
        if not self.needs_box:
            return self
        bases = [height if kind == "Y" else width for kind in DEFINITIONS[self.name].kinds]
        return TransformFunction(self.name, tuple(map(resolve, self.arguments, bases)))

    def to_matrix(self, width: float = 0.0, height: float = 0.0) -> Matrix:
        """https://drafts.csswg.org/css-transforms-1/#mathematical-description"""
        definition = DEFINITIONS[self.name]
        if definition.primitive != "translate3d":
            return definition.matrix(*self.arguments)
        x, y, z = definition.general(*self.arguments)
        return Matrix.translation(resolve(x, width), resolve(y, height), resolve(z, 0.0))

    def __str__(self) -> str:
        """https://drafts.csswg.org/css-transforms-1/#serialization-of-transform-functions"""
        if self.has_centre:
            return " ".join(map(str, spelled_out(self)))
        arguments = self.arguments
        if len(arguments) == 2 and arguments[1] == (arguments[0] if self.name == "scale" else 0):
            arguments = arguments[:1]
        texts = map(argument_text, DEFINITIONS[self.name].kinds, arguments)
        return f"{self.name}({', '.join(texts) or 'none'})"


def spelled_out(function: TransformFunction) -> list[TransformFunction]:
    """As CSS's functions: https://drafts.csswg.org/css-transforms-1/#svg-transform-functions"""
    if not function.has_centre:
        return [function]
    angle, x, y = function.numbers
    parts = ("translate", (x, y)), ("rotate", (angle,)), ("translate", (-x, -y))
    return [TransformFunction(*part) for part in parts]


def argument_text(kind: str, argument: Length) -> str:
    if isinstance(argument, Relative) or kind in "XYL":
        return length_text(argument)
    return number_text(argument) + ("deg" if kind == "A" else "")


def matrix_function(matrix: Matrix, *, always_3d: bool = False) -> TransformFunction:
    if always_3d or not matrix.is_2d:
        return TransformFunction("matrix3d", matrix.values)
    return TransformFunction("matrix", (matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f))


class TransformList(tuple[TransformFunction, ...]):
    """A tuple of functions, the outermost first. The empty list is `none`.

    https://drafts.csswg.org/css-transforms-1/#transform-function-lists
    """

    __slots__ = ()

    @property
    def is_3d(self) -> bool:
        return any(function.is_3d for function in self)

    @property
    def needs_box(self) -> bool:
        return any(function.needs_box for function in self)

    def to_matrix(self, width: float = 0.0, height: float = 0.0) -> Matrix:
        """The product of the functions. Percentages are of a reference box of the given size."""
        product = IDENTITY
        for function in self:
            matrix = function.to_matrix(width, height)
            product = matrix if product is IDENTITY else product @ matrix
        return product

    def to_svg(self) -> str:
        """As the value of SVG's `transform` attribute, with every digit kept."""
        return " ".join(_svg_text(function) for function in self)

    @overload
    def __getitem__(self, index: SupportsIndex) -> TransformFunction: ...

    @overload
    def __getitem__(self, index: slice) -> TransformList: ...

    def __getitem__(self, index: SupportsIndex | slice) -> TransformFunction | TransformList:
        if isinstance(index, slice):
            return TransformList(super().__getitem__(index))
        return super().__getitem__(index)

    def __add__(self, inner: tuple[TransformFunction, ...]) -> TransformList:  # type: ignore[override]  # It holds only functions.
        return TransformList(super().__add__(inner))

    def __mul__(self, count: SupportsIndex) -> TransformList:
        return TransformList(super().__mul__(count))

    __rmul__ = __mul__

    def __str__(self) -> str:
        return " ".join(map(str, self)) or "none"

    def __repr__(self) -> str:
        return f"<TransformList {self}>"


NONE = TransformList()

SVG_ARGUMENT_COUNTS = {
    "matrix": (6,),
    "translate": (1, 2),
    "scale": (1, 2),
    "rotate": (1, 3),
    "skewX": (1,),
    "skewY": (1,),
}


def svg_function(function: TransformFunction) -> TransformFunction:
    """The same transformation, as one of the six functions that SVG's attribute has."""
    matrix = function.to_matrix()
    if function.needs_box or not matrix.is_2d:
        fault = "percentages" if function.needs_box else "third dimension"
        raise InputError(f"{function} cannot go in an SVG attribute, which has no {fault}")
    if function.name in SVG_ARGUMENT_COUNTS:
        return function
    general = function.primitive()
    if general.name in ("translate3d", "scale3d"):
        return TransformFunction(general.name.removesuffix("3d"), general.arguments[:2])
    return matrix_function(matrix)


def _svg_text(function: TransformFunction) -> str:
    function = svg_function(function)
    numbers = [repr(number + 0.0).removesuffix(".0") for number in function.numbers]
    return f"{function.name}({' '.join(numbers)})"
