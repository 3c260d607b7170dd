"""What keyframes, transitions and SVG's animation elements all come down to.

https://drafts.csswg.org/web-animations-1/#keyframe-effects
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from minirender.css.easing import LINEAR, Easing
from minirender.css.lengths import clamp
from minirender.css.values import Color
from minirender.style.animation import mixing
from minirender.style.animation.mixing import Value
from minirender.style.animation.timing import Moment, Timing

UNDERLYING = object()
"""The value of a keyframe that the author left out: whatever the property has without it."""


class Stop(NamedTuple):
    """One property's value in one keyframe."""

    offset: float
    value: Value
    easing: Easing = LINEAR
    """For the way to the next stop."""
    operation: str = "replace"

    def over(self, attribute: str, under: Value, color: Color) -> Value:
        if self.value is UNDERLYING:
            return under
        return mixing.composite(self.operation, attribute, under, self.value, color)


class Effect:
    """Properties that change over time."""

    __slots__ = ("timing", "tracks")

    def __init__(self, timing: Timing, tracks: Mapping[str, Sequence[Stop]]) -> None:
        self.timing = timing
        self.tracks = tracks
        """The stops of each attribute of `Style`, in order from offset 0 to offset 1."""

    def value(self, attribute: str, moment: Moment, under: Value, color: Color) -> Value:
        first, last, progress = self._interval(attribute, moment)
        start, end = first.over(attribute, under, color), last.over(attribute, under, color)
        return mixing.interpolate(attribute, start, end, progress, color)

    def _interval(self, attribute: str, moment: Moment) -> tuple[Stop, Stop, float]:
        """The stops on either side of a moment, and the eased progress between them."""
        stops = self.tracks[attribute]
        index = bisect_right(stops, moment.progress, 1, len(stops) - 1, key=attrgetter("offset"))
        first, last = stops[index - 1], stops[index]
        span = last.offset - first.offset
        progress = (moment.progress - first.offset) / span if span else 1.0
        return first, last, clamp(first.easing(progress, moment.before))
