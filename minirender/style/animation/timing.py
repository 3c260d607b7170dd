"""From a time to the progress of an animation: https://drafts.csswg.org/web-animations-1/#timing-model"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

_LONGEST_LOOP = 20.0
"""Loops of different lengths are filmed until they meet again, if that takes no longer (in s)."""


class Moment(NamedTuple):
    progress: float
    """From 0 to 1, with the direction applied but not the easing."""
    iteration: int
    before: bool
    """The before flag of step easing."""


class Timing(NamedTuple):
    delay: float
    duration: float
    iterations: float = 1.0
    direction: str = "normal"
    fill: str = "none"
    paused: bool = False

    @property
    def end(self) -> float:
        # 0 * inf is NaN.
        return self.delay + (self.duration and self.iterations and self.duration * self.iterations)

    def is_relevant(self, time: float) -> bool:
        """Whether it is running, yet to run, or holding its last frame."""
        return self._elapsed(time, self.end) < 0 or self.fill in ("forwards", "both")

    def at(self, time: float) -> Moment | None:
        """None while the animation has no effect."""
        elapsed = self._elapsed(time, self.delay)
        before, after = elapsed < 0, elapsed >= 0 and self._elapsed(time, self.end) >= 0
        if (before or after) and self.fill not in ("both", "backwards" if before else "forwards"):
            return None
        overall = 0.0 if before else self.iterations if after else elapsed / self.duration
        iteration, progress = divmod(round(overall, 12) if overall < math.inf else 1.0, 1)
        if after and progress == 0 and iteration:
            iteration, progress = iteration - 1, 1.0
        is_reversed = self.direction.endswith("reverse")
        if self.direction.startswith("alternate") and iteration % 2:
            is_reversed = not is_reversed
        if is_reversed:
            return Moment(1 - progress, int(iteration), after)
        return Moment(progress, int(iteration), before)

    def _elapsed(self, time: float, since: float) -> float:
        # Rounding makes 0.1 s + 0.2 s end at 0.3 s.
        return round((0.0 if self.paused else time) - since, 9)


def whole_duration(timings: Iterable[Timing], since: float) -> float:
    """How long from `since` until every animation has ended and the endless ones have looped."""
    longest, periods = 0.0, set()
    for timing in timings:
        if timing.paused:
            continue
        if timing.end < math.inf:
            longest = max(longest, timing.end - since)
        elif timing.duration < math.inf:
            period = timing.duration * (2 if timing.direction.startswith("alternate") else 1)
            periods.add(max(1, round(period * 1000)))
    if not periods:
        return longest
    loop = 1
    for milliseconds in sorted(periods):
        loop = math.lcm(loop, milliseconds)
        if loop > _LONGEST_LOOP * 1000:
            return max(longest, max(periods) / 1000)
    return loop / 1000 * max(1, math.ceil(round(longest * 1000 / loop, 9)))
