"""Interpolation and addition of computed values: https://drafts.csswg.org/css-values-4/#combining-values"""

from __future__ import annotations

import math
import re
from itertools import zip_longest
from typing import Any, NamedTuple

from minirender import transforms
from minirender.css import lengths
from minirender.css.color import ramp
from minirender.css.color.mixing import LARGEST_CHANNEL
from minirender.css.numeric import LARGEST
from minirender.css.values import (
    TRANSPARENT,
    Color,
    CurrentColor,
    Filter,
    Relative,
    Shadow,
)
from minirender.transforms import TransformList
from minirender.transforms.interpolation import Pending, accumulate, mix_pairs

Value = Any
"""The computed value of any property."""

_NEVER_ANIMATED = re.compile(
    "(animation|transition|contain).*|direction|unicode_bidi|writing_mode|text_orientation"
    "|will_change"
)
_DISCRETE = re.compile(".*_(image|source)|grid_(?!template_[cr]).*|content|counter_.*|font_feat.*")
_REPEATABLE = re.compile("(background|mask)_(position_.|size)|stroke_dasharray")
_NON_NEGATIVE = re.compile(
    ".*(width|height|_size|_radius|_gap)|(padding|flex|border_image|border_spacing).*|r[xy]?"
    "|perspective|stroke_dasharray|font_stretch|grid_.*|overflow_clip_margin"
)
_INTEGER = re.compile("z_index|order|--.*")
_RANGES = {
    "aspect_ratio": (1e-6, 1e6),
    "font_weight": (1.0, 1000.0),
    "stroke_miterlimit": (1.0, lengths.LONGEST),
}
_JOINED_BY_ADDITION = ("transform", "box_shadow", "text_shadow", "filter", "backdrop_filter")
_NO_SHADOW = Shadow(0.0, 0.0, 0.0, 0.0, TRANSPARENT)
_FILTERS_FROM_ONE = ("brightness", "contrast", "opacity", "saturate")
_FILTERS_UP_TO_ONE = ("grayscale", "invert", "opacity", "sepia")
_LONGEST_REPEATED_LIST = 1000
_MOST_PARTS = 2000


class _Discrete(Exception):
    """Two values have nothing in between."""


def is_animatable(attribute: str) -> bool:
    return not _NEVER_ANIMATED.fullmatch(attribute)


def is_overgrown(value: Value) -> bool:
    """Adding to an underlying or inherited value can double its size, again and again."""
    waiting = [value]
    for _ in range(_MOST_PARTS):
        if not waiting:
            return False
        part = waiting.pop()
        if isinstance(part, tuple):
            waiting += part
        elif isinstance(part, Pending):
            waiting += (part.start, part.end)
        elif isinstance(part, lengths.Formula):
            waiting += part.operands
        elif isinstance(part, transforms.TransformFunction):
            waiting += part.arguments
    return True


def interpolate(attribute: str, start: Value, end: Value, progress: float, color: Color) -> Value:
    """The value at `progress`. What cannot be interpolated flips half-way.

    `color` is what `currentcolor` stands for.
    """
    try:
        return _interpolate(attribute, start, end, progress, color)
    except _Discrete:
        if attribute == "display" and "none" in (start, end) and 0 < progress < 1:
            return end if start == "none" else start
        return start if progress < 0.5 else end


def can_interpolate(attribute: str, start: Value, end: Value, color: Color) -> bool:
    try:
        _interpolate(attribute, start, end, 0.5, color)
    except _Discrete:
        return False
    return True


def _interpolate(attribute: str, start: Value, end: Value, progress: float, color: Color) -> Value:
    if isinstance(start, TransformList):
        mixed = mix_pairs(transforms.pair_up(start, end), progress, "browser")
        return (start if progress < 0.5 else end) if mixed is None else mixed
    if start == end:
        return start
    if attribute == "visibility" and "visible" in (start, end):
        return start if progress <= 0 else end if progress >= 1 else "visible"
    return _Sum(attribute, 1 - progress, progress, color).of_property(start, end)


def composite(operation: str, attribute: str, under: Value, value: Value, color: Color) -> Value:
    """`value` on top of the underlying one, by `replace`, `add` or `accumulate`."""
    if operation == "replace" or attribute == "stroke_dasharray":
        return value
    if attribute == "scale":
        factors = (under.to_matrix() @ value.to_matrix()).values[0:11:5]
        return TransformList([transforms.TransformFunction("scale3d", factors)])
    if operation == "add" and attribute in _JOINED_BY_ADDITION:
        return type(value)((*under, *value))
    if isinstance(value, TransformList):
        return accumulate(under, value)
    return add(attribute, under, value, color)


def add(attribute: str, first: Value, second: Value, color: Color, times: float = 1.0) -> Value:
    """`first + second * times`, or `second` for values that cannot be added."""
    try:
        return _Sum(attribute, 1.0, times, color).of_property(first, second)
    except _Discrete:
        return second


class _Sum(NamedTuple):
    """A weighted sum of two values, part by part."""

    attribute: str
    first_weight: float
    second_weight: float
    current_color: Color

    def of_property(self, first: Value, second: Value) -> Value:
        attribute = self.attribute
        if _DISCRETE.fullmatch(attribute):
            raise _Discrete
        if attribute.endswith("_shadow"):
            return tuple(self._shadow(*both) for both in zip_longest(first, second))
        if attribute.endswith("filter"):
            return tuple(self._filter(*both) for both in zip_longest(first, second))
        if _REPEATABLE.fullmatch(attribute) and first and second:
            count = math.lcm(len(first), len(second))
            if count <= _LONGEST_REPEATED_LIST:
                first, second = first * (count // len(first)), second * (count // len(second))
        return self._of(first, second)

    def _of(self, first: Value, second: Value) -> Value:
        if isinstance(first, float | Relative) and isinstance(second, float | Relative):
            return self._in_range(self._number(first, second))
        if isinstance(first, Color | CurrentColor) and isinstance(second, Color | CurrentColor):
            return self._color(first, second)
        if type(first) is type(second) is int and _INTEGER.fullmatch(self.attribute):
            return math.floor(self._number(first, second) + 0.5)
        if isinstance(first, tuple) and type(first) is type(second) and len(first) == len(second):
            parts = [self._of(*both) for both in zip(first, second, strict=True)]
            return tuple(parts) if type(first) is tuple else type(first)(*parts)
        if first == second:
            return first
        raise _Discrete

    def _number(self, first: Value, second: Value) -> Value:
        total = lengths.add(
            lengths.multiply(first, self.first_weight), lengths.multiply(second, self.second_weight)
        )
        return total if isinstance(total, Relative) else lengths.clamp(total, LARGEST)

    def _in_range(self, value: Value) -> Value:
        """Easing can overshoot, but a value stays within what its property allows."""
        if isinstance(value, Relative):
            is_negative = value.percent < 0 and value.px <= 0
            return (
                Relative(0.0) if is_negative and _NON_NEGATIVE.fullmatch(self.attribute) else value
            )
        if self.attribute.endswith("opacity"):
            return min(max(value, 0.0), 1.0)
        if self.attribute in _RANGES:
            low, high = _RANGES[self.attribute]
            return min(max(value, low), high)
        if value < 0 and _NON_NEGATIVE.fullmatch(self.attribute):
            return 0.0
        return lengths.clamp(value)

    def _color(self, first: Color | CurrentColor, second: Color | CurrentColor) -> Value:
        """https://drafts.csswg.org/css-color-4/#interpolation"""
        one, other = first.resolve(self.current_color), second.resolve(self.current_color)
        if not math.isclose(self.first_weight + self.second_weight, 1):
            return self._added_colors(one, other)
        return first if first == second else ramp(one, other)(self.second_weight)

    def _added_colors(self, one: Color, other: Color) -> Color:
        alpha = min(self._number(one.alpha, other.alpha), 1.0)
        if alpha <= 0:
            return TRANSPARENT
        red, green, blue = (
            lengths.clamp(self._number(p * one.alpha, q * other.alpha) / alpha, LARGEST_CHANNEL)
            for p, q in zip(one[:3], other[:3], strict=True)
        )
        return Color(red, green, blue, alpha, one.legacy and other.legacy)

    def _shadow(self, first: Value, second: Value) -> Shadow:
        """https://drafts.csswg.org/web-animations-1/#animating-shadow-lists"""
        absent = _NO_SHADOW._replace(inset=(first or second).inset)
        shadow: Shadow = self._of(first or absent, second or absent)
        return shadow._replace(blur=max(shadow.blur, 0.0))

    def _filter(self, first: Value, second: Value) -> Filter:
        """https://drafts.fxtf.org/filter-effects-1/#animation-of-filters"""
        name = (first or second).name
        if name == "url" or name != (second or first).name:
            raise _Discrete
        if name == "drop-shadow":
            return Filter(name, self._shadow(first and first.argument, second and second.argument))
        neutral = float(name in _FILTERS_FROM_ONE)
        changes = [each.argument - neutral if each else 0.0 for each in (first, second)]
        amount = neutral + self._number(*changes)
        if name != "hue-rotate":
            amount = min(max(amount, 0.0), 1.0 if name in _FILTERS_UP_TO_ONE else math.inf)
        return Filter(name, amount)
