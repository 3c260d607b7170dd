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


class Components(NamedTuple):
    """A colour in its own space. None is a missing component; the last is alpha."""

    space: str
    channels: tuple[float | None, ...]


class Color(NamedTuple):
    """Channels of sRGB from 0 to 1, not premultiplied. They may lie outside it: clamp to paint."""

    red: float
    green: float
    blue: float
    alpha: float = 1.0
    legacy: bool = True
    """Written as a name, hex, rgb(), hsl() or hwb(), so it interpolates in sRGB by default."""
    written: Components | None = None
    """What it was converted from, where sRGB would lose a hue or a missing component."""

    def resolve(self, current: Color) -> Color:
        return self


@dataclass(frozen=True, slots=True)
class CurrentColor:
    """`currentcolor`. A subclass holds the colour functions that depend on it."""

    def resolve(self, current: Color) -> Color:
        return current


AnyColor = Color | CurrentColor
"""Use it as `value.resolve(style.color)`."""


CURRENT_COLOR = CurrentColor()
BLACK = Color(0.0, 0.0, 0.0)
WHITE = Color(1.0, 1.0, 1.0)
TRANSPARENT = Color(0.0, 0.0, 0.0, 0.0)


class Interpolation(NamedTuple):
    """`in oklch longer hue`."""

    space: str
    hue: str = "shorter"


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


class Multiple(NamedTuple):
    """A bare number that multiplies something, as in `line-height: 1.5`."""

    factor: float


class AspectRatio(NamedTuple):
    """`ratio` is width over height, None if absent or degenerate."""

    ratio: float | None
    auto: bool


class Alignment(NamedTuple):
    """`safe` is None unless `safe` or `unsafe` was written."""

    keyword: str
    safe: bool | None = None


class PaintServer(NamedTuple):
    url: Url
    fallback: AnyColor | None


class BorderImageSlice(NamedTuple):
    """Top, right, bottom and left, in the image's own pixels or as percentages of it."""

    offsets: tuple[Length, Length, Length, Length]
    fill: bool


class FontUnits(NamedTuple):
    """The sizes in px of the units that depend on the font itself."""

    ex: float
    ch: float
    cap: float
    lh: float
    """The height of a line under `line-height: normal`."""
    average: float = 0.0
    """The width of an average character, which sizes text fields; 0 if the font does not say."""
    widest: float = 0.0


HALF = Relative(50.0)
WHOLE = Relative(100.0)
CENTER = Position(HALF, HALF)
SQUARE_CORNER = Corner(0.0, 0.0)
