"""Lengths in layout, which are multiples of 1/64 px as in Chromium."""

from __future__ import annotations

from typing import NamedTuple

from minirender.css.values import Length

INFINITY = float("inf")
LARGEST = float(2**25)


def snap(length: float) -> float:
    """Cut a length down to a multiple of 1/64 px, and keep it finite."""
    if -LARGEST < length < LARGEST:
        # The nudge keeps 0.29 * 100 from falling one step short of 29.
        return int(length * 64.00000000064) / 64 if length % 1.0 else length
    return LARGEST if length > 0 else -LARGEST if length < 0 else 0.0


def used_length(value: Length | str, base: float | None) -> float | None:
    """A length in px, or None for a keyword and for a percentage of an unknown `base`."""
    if isinstance(value, float):
        return snap(value)
    if base is None or isinstance(value, str):
        return None
    return snap(value.resolve(base))


class MinMax(NamedTuple):
    """A min-content and a max-content size."""

    min: float
    max: float

    def plus(self, extra: float) -> MinMax:
        return MinMax(self.min + extra, self.max + extra)

    def fit(self, space: float) -> float:
        """https://drafts.csswg.org/css-sizing-3/#fit-content-size"""
        return max(self.min, min(self.max, space))


NO_SIZES = MinMax(0.0, 0.0)
