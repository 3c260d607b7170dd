"""Computed values. All are immutable and hashable, and every number is a finite float.

An absolute length is a float in CSS px, an angle a float in degrees, a time a float in seconds,
and a keyword a lower-case str.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from minirender.geometry import Point, Rect


@dataclass(frozen=True, slots=True)
class Relative:
    """A length that waits for its percentage base: `calc(percent% + px)`.

    A subclass holds `min()`, `max()` and the like, so always go through `resolve`.
    """

    percent: float
    px: float = 0.0

    def resolve(self, base: float) -> float:
        return self.px + self.percent * base / 100


Length = float | Relative


def resolve(length: Length, base: float) -> float:
    return length.resolve(base) if isinstance(length, Relative) else length


class Position(NamedTuple):
    """Offsets from the top left: `right 10px` is `calc(100% - 10px)`."""

    x: Length
    y: Length
    z: float = 0.0

    def resolve(self, box: Rect) -> Point:
        return Point(box.x + resolve(self.x, box.width), box.y + resolve(self.y, box.height))


class Color(NamedTuple):
    """Channels of sRGB from 0 to 1, not premultiplied. They may lie outside it: clamp to paint."""

    red: float
    green: float
    blue: float
    alpha: float = 1.0
    legacy: bool = True
    """Written as a name, hex, rgb(), hsl() or hwb(), so it interpolates in sRGB by default."""

    def resolve(self, current: Color) -> Color:
        return self


@dataclass(frozen=True, slots=True)
class CurrentColor:
    """`currentcolor`. A subclass holds the colour functions that depend on it."""

    def resolve(self, current: Color) -> Color:
        return current


AnyColor = Color | CurrentColor
"""Use it as `value.resolve(style.color)`."""


class Url(NamedTuple):
    """A reference as it was written, and the URL of the sheet or page that holds it."""

    text: str
    base: str


class Shadow(NamedTuple):
    x: float
    y: float
    blur: float
    spread: float
    color: AnyColor
    inset: bool = False


class Filter(NamedTuple):
    """`blur` has px, `hue-rotate` degrees, `drop-shadow` a Shadow, `url` a Url, others a ratio."""

    name: str
    argument: float | Shadow | Url


class Corner(NamedTuple):
    x: Length
    y: Length
