"""How one transform list turns into another.

https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal, NamedTuple

from minirender.css import lengths
from minirender.css.numeric import LARGEST
from minirender.css.serialize import number_text
from minirender.css.values import Length, Relative
from minirender.errors import OptionError
from minirender.geometry import IDENTITY, Matrix
from minirender.transforms.css import Transform, as_list
from minirender.transforms.decomposition import (
    Method,
    accumulate_matrices,
    check_method,
    mix_matrices,
)
from minirender.transforms.functions import (
    TransformFunction,
    TransformList,
    matrix_function,
)
from minirender.transforms.rotation import Rotation

Rule = Literal["arguments", "primitive", "quaternions", "matrices", "fallback"]


class Pair(NamedTuple):
    """Functions that interpolate with each other."""

    start: TransformList
    end: TransformList
    rule: Rule
    """How they do it.

    - "arguments": they have one form, so their arguments are mixed as they stand.
    - "primitive": both are first written as their common primitive, which `start` and `end` hold.
    - "quaternions": rotations about different axes, which take the shortest way.
    - "matrices": two `matrix()` or two `matrix3d()`, which are decomposed.
    - "fallback": the lists stop matching here, so the rest of each is multiplied and decomposed.
    """
    written: tuple[TransformList, TransformList]
    """The two sides as they were given. One is empty where an identity function pads its list."""


@dataclass(frozen=True, slots=True)
class Pending(TransformFunction):
    """Two lists that can be combined as matrices only when their percentages are known.

    Its one argument is the progress. With none, the two are accumulated.
    """

    start: TransformList
    end: TransformList
    method: Method

    @property
    def is_3d(self) -> bool:
        return self.start.is_3d or self.end.is_3d

    @property
    def needs_box(self) -> bool:
        return True

    def primitive(self) -> TransformFunction:
        return self

    def identity(self) -> TransformFunction:
        return matrix_function(IDENTITY)

    def resolved(self, width: float, height: float) -> TransformFunction:
        return matrix_function(self.to_matrix(width, height))

    def to_matrix(self, width: float = 0.0, height: float = 0.0) -> Matrix:
        start, end = self.start.to_matrix(width, height), self.end.to_matrix(width, height)
        if not self.arguments:
            return accumulate_matrices(start, end) or end
        (progress,) = self.numbers
        return mix_matrices(start, end, progress, self.method) or (start if progress < 0.5 else end)

    def __str__(self) -> str:
        progress = [number_text(100 * number) + "%" for number in self.numbers]
        return f"{self.name}({', '.join([*progress, str(self.start), str(self.end)])})"


def pair_up(start: Transform, end: Transform) -> list[Pair]:
    """Which functions interpolate with which. Only the last pair can be the matrix fallback."""
    start, end = _without_centres(as_list(start)), _without_centres(as_list(end))
    pairs = []
    for index, (first, second) in enumerate(zip_longest(start, end)):
        written = start[index : index + 1], end[index : index + 1]
        matched = _match(first or second.identity(), second or first.identity())
        if matched is None:
            rest = start[index:], end[index:]
            pairs.append(Pair(*rest, "fallback", rest))
            break
        first, second, rule = matched
        pairs.append(Pair(TransformList([first]), TransformList([second]), rule, written))
    return pairs


def interpolate(
    start: Transform, end: Transform, progress: float, *, method: Method = "browser"
) -> TransformList:
    """The list at `progress`: 0 is `start`, 1 is `end`, and it may lie beyond either.

    If a matrix that must be decomposed is singular, `start` turns into `end` half-way.
    """
    check_method(method)
    if not (hasattr(progress, "__float__") and math.isfinite(progress)):
        raise OptionError(f"progress must be a finite number, not {progress!r}")
    mixed = mix_pairs(pair_up(start, end), progress, method)
    if mixed is None:
        return as_list(start if progress < 0.5 else end)
    return mixed


def mix_pairs(pairs: list[Pair], progress: float, method: Method) -> TransformList | None:
    """None if the animation is discrete."""
    functions = []
    for pair in pairs:
        function = _mix(pair, progress, method)
        if function is None:
            return None
        functions.append(function)
    return TransformList(functions)


def accumulate(start: TransformList, end: TransformList) -> TransformList:
    """Add like to like: https://drafts.csswg.org/css-transforms-2/#combining-transform-lists"""
    functions = []
    for pair in pair_up(start, end):
        function = _accumulate(pair)
        if function is None:
            return end
        functions.append(function)
    return TransformList(functions)


def _without_centres(functions: TransformList) -> TransformList:
    """https://drafts.csswg.org/css-transforms-1/#svg-transform-functions"""
    if any(function.has_centre for function in functions):
        return TransformList([matrix_function(functions.to_matrix())])
    return functions


def _match(
    first: TransformFunction, second: TransformFunction
) -> tuple[TransformFunction, TransformFunction, Rule] | None:
    """https://drafts.csswg.org/css-transforms-1/#interpolation-of-transform-functions"""
    if isinstance(first, Pending) or isinstance(second, Pending):
        return None
    name = first.name
    if name == second.name and name in ("matrix", "matrix3d"):
        return first, second, "matrices"
    alike = len(first.arguments) == len(second.arguments) or name == "perspective"
    if name == second.name and alike and name != "rotate3d":
        return first, second, "arguments"
    one, other = first.primitive(), second.primitive()
    if one.name != other.name:
        return None
    if one.name == "rotate3d":
        shared = Rotation(*one.numbers).common_axis(Rotation(*other.numbers))
        if shared is None:
            return one, other, "quaternions"
        one, other = (TransformFunction("rotate3d", tuple(rotation)) for rotation in shared)
    elif not (first.is_3d or second.is_3d):
        flat = one.name.removesuffix("3d")
        one, other = (TransformFunction(flat, each.arguments[:2]) for each in (one, other))
    return one, other, "primitive"


def _mix(pair: Pair, progress: float, method: Method) -> TransformFunction | None:
    if pair.rule in ("matrices", "fallback"):
        if pair.start.needs_box or pair.end.needs_box:
            return Pending("transform-mix", (progress,), pair.start, pair.end, method)
        matrix = mix_matrices(pair.start.to_matrix(), pair.end.to_matrix(), progress, method)
        return None if matrix is None else matrix_function(matrix)
    (first,), (second,) = pair.start, pair.end
    if pair.rule == "quaternions":
        one, other = (Rotation(*each.numbers).to_quaternion() for each in (first, second))
        return TransformFunction("rotate3d", tuple(one.slerp(other, progress).to_rotation()))
    if first.name == "perspective":
        return _perspective(_strength(first) * (1 - progress) + _strength(second) * progress)
    arguments = zip(first.arguments, second.arguments, strict=True)
    return TransformFunction(first.name, tuple([_between(*both, progress) for both in arguments]))


def _between(start: Length, end: Length, progress: float) -> Length:
    if start == end:
        return start
    mixed = lengths.mix(start, end, progress)
    return mixed if isinstance(mixed, Relative) else lengths.clamp(mixed, LARGEST)


def _accumulate(pair: Pair) -> TransformFunction | None:
    if pair.rule in ("matrices", "fallback"):
        if pair.start.needs_box or pair.end.needs_box:
            return Pending("accumulate", (), pair.start, pair.end, "browser")
        matrix = accumulate_matrices(pair.start.to_matrix(), pair.end.to_matrix())
        return None if matrix is None else matrix_function(matrix)
    (first,), (second,) = pair.start, pair.end
    if first.name == "rotate3d":
        total = Rotation(*first.numbers).plus(Rotation(*second.numbers))
        return TransformFunction("rotate3d", tuple(total))
    if first.name == "perspective":
        return _perspective(_strength(first) + _strength(second))
    neutral = first.identity().numbers
    sums = map(lengths.add, first.arguments, second.arguments)
    arguments = [lengths.add(total, -each) for total, each in zip(sums, neutral, strict=True)]
    return TransformFunction(first.name, tuple(arguments))


def _strength(perspective: TransformFunction) -> float:
    """One over the distance, which is what a matrix holds and what interpolates."""
    return 1 / max(perspective.numbers[0], 1.0) if perspective.arguments else 0.0


def _perspective(strength: float) -> TransformFunction:
    return TransformFunction("perspective", (1 / strength,) if strength > 1 / LARGEST else ())
