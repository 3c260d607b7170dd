"""Computed images: https://drafts.csswg.org/css-images-4/"""

from __future__ import annotations

from typing import NamedTuple

from minirender.css.values import AnyColor, Interpolation, Length, Position, Url


class ColorStop(NamedTuple):
    """A stop, or a transition hint if it has no colour. A double position is two stops."""

    color: AnyColor | None
    position: Length | None


class LinearGradient(NamedTuple):
    stops: tuple[ColorStop, ...]
    repeating: bool
    interpolation: Interpolation | None
    """None means sRGB if every colour is legacy, else Oklab."""
    direction: float | tuple[int, int]
    """Degrees clockwise from the top, or a corner as signs: `to top right` is (1, -1)."""


class RadialGradient(NamedTuple):
    stops: tuple[ColorStop, ...]
    repeating: bool
    interpolation: Interpolation | None
    shape: str
    """`circle` or `ellipse`."""
    size: str | tuple[Length, Length]
    """A keyword such as `farthest-corner`, or both radii."""
    center: Position


class ConicGradient(NamedTuple):
    """Its stops lie at `resolve(position, 360)` degrees."""

    stops: tuple[ColorStop, ...]
    repeating: bool
    interpolation: Interpolation | None
    start: float
    center: Position


Gradient = LinearGradient | RadialGradient | ConicGradient


class ImageOption(NamedTuple):
    image: Url | Gradient
    density: float


class ImageSet(NamedTuple):
    options: tuple[ImageOption, ...]
    """Never empty, and in order of density."""

    def choose(self, scale: float) -> ImageOption:
        """The least dense image that is sharp at `scale`, or else the densest."""
        return next((each for each in self.options if each.density >= scale), self.options[-1])


CssImage = Url | ImageSet | Gradient
