"""Easing functions: https://drafts.csswg.org/css-easing-2/

Each maps a progress from 0 to 1 to its output. `before` is the spec's before flag: the animation
has not started, so a step at that very point has not been taken.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from dataclasses import dataclass
from operator import itemgetter

from minirender.css.grammar import any_order, comma_list, keyword, repeated
from minirender.css.numeric import number, percentage, positive_integer, within
from minirender.css.reader import Invalid, Reader
from minirender.css.serialize import number_text


@dataclass(frozen=True, slots=True)
class CubicBezier:
    x1: float
    y1: float
    x2: float
    y2: float
    keyword: str = ""

    def __call__(self, progress: float, before: bool = False) -> float:
        if not 0 < progress < 1:
            return progress
        low, high = 0.0, 1.0
        for _ in range(32):
            middle = (low + high) / 2
            if _bezier(self.x1, self.x2, middle) < progress:
                low = middle
            else:
                high = middle
        return _bezier(self.y1, self.y2, (low + high) / 2)

    def __str__(self) -> str:
        numbers = ", ".join(map(number_text, (self.x1, self.y1, self.x2, self.y2)))
        return self.keyword or f"cubic-bezier({numbers})"


def _bezier(first: float, second: float, t: float) -> float:
    return (3 * (1 - t) * (first * (1 - t) + second * t) + t * t) * t


@dataclass(frozen=True, slots=True)
class Steps:
    count: int
    position: str = "end"

    def __call__(self, progress: float, before: bool = False) -> float:
        """https://drafts.csswg.org/css-easing-2/#step-easing-algo"""
        # Rounding keeps a time such as 0.3 s from falling just short of its step.
        exact = round(progress * self.count, 9)
        step = math.floor(exact) + (self.position in ("start", "jump-start", "jump-both"))
        if before and exact % 1 == 0:
            step -= 1
        jumps = self.count + (self.position == "jump-both") - (self.position == "jump-none")
        return min(max(step, 0), jumps) / jumps

    def __str__(self) -> str:
        position = "" if self.position.endswith("end") else f", {self.position}"
        return f"steps({self.count}{position})"


@dataclass(frozen=True, slots=True)
class Linear:
    points: tuple[tuple[float, float], ...] = ()
    """(input, output), in order of input. The keyword `linear` has none."""

    def __call__(self, progress: float, before: bool = False) -> float:
        """https://drafts.csswg.org/css-easing-2/#linear-easing-function-output"""
        if not self.points:
            return progress
        index = bisect_right(self.points, progress, 1, len(self.points) - 1, key=itemgetter(0))
        (x0, y0), (x1, y1) = self.points[index - 1 : index + 1]
        return y1 if x0 == x1 else y0 + (y1 - y0) * (progress - x0) / (x1 - x0)

    def __str__(self) -> str:
        stops = ", ".join(f"{number_text(y)} {number_text(100 * x)}%" for x, y in self.points)
        return f"linear({stops})" if stops else "linear"


Easing = CubicBezier | Steps | Linear

LINEAR = Linear()
EASE = CubicBezier(0.25, 0.1, 0.25, 1.0, "ease")
_KEYWORDS: dict[str, Easing] = {
    "linear": LINEAR,
    "ease": EASE,
    "ease-in": CubicBezier(0.42, 0.0, 1.0, 1.0, "ease-in"),
    "ease-out": CubicBezier(0.0, 0.0, 0.58, 1.0, "ease-out"),
    "ease-in-out": CubicBezier(0.42, 0.0, 0.58, 1.0, "ease-in-out"),
    "step-start": Steps(1, "start"),
    "step-end": Steps(1),
}
_fraction = within(number, 0.0, 1.0)
_step_position = keyword("start end jump-start jump-end jump-none jump-both")


def easing(reader: Reader) -> Easing:
    if name := reader.keyword_in(_KEYWORDS):
        return _KEYWORDS[name]
    if arguments := reader.function("cubic-bezier"):
        return arguments.whole(_cubic_bezier)
    if arguments := reader.function("steps"):
        return arguments.whole(_steps)
    if arguments := reader.function("linear"):
        return arguments.whole(_linear)
    raise reader.unexpected("an easing function")


def _cubic_bezier(reader: Reader) -> CubicBezier:
    numbers = [_fraction(reader)]
    for parser in (number, _fraction, number):
        reader.expect(",")
        numbers.append(parser(reader))
    x1, y1, x2, y2 = numbers
    return CubicBezier(x1, y1, x2, y2)


def _steps(reader: Reader) -> Steps:
    steps = Steps(
        positive_integer(reader), _step_position(reader) if reader.literal(",") else "end"
    )
    if steps == Steps(1, "jump-none"):
        raise Invalid("jump-none needs two steps at least")
    return steps


def _linear_stop(reader: Reader) -> list[tuple[float | None, float]]:
    found = any_order(reader, {"output": number, "inputs": repeated(percentage, 2)})
    if "output" not in found:
        raise reader.unexpected("a number")
    inputs = [percent / 100 for percent in found.get("inputs", ())] or [None]
    return [(each, found["output"]) for each in inputs]


def _linear(reader: Reader) -> Linear:
    """https://drafts.csswg.org/css-easing-2/#linear-easing-function-parsing"""
    stops = comma_list(_linear_stop)(reader)
    if len(stops) < 2:
        raise Invalid("linear() needs two stops at least")
    (first, output), *rest = [point for stop in stops for point in stop]
    points = [(first or 0.0, output)]
    unplaced: list[float] = []
    for index, (given, output) in enumerate(rest, 1):
        unplaced.append(output)
        if given is not None or index == len(rest):
            low = points[-1][0]
            step = max(0.0, (1.0 if given is None else given) - low) / len(unplaced)
            points += [(low + step * count, each) for count, each in enumerate(unplaced, 1)]
            unplaced = []
    return Linear(tuple(points))
