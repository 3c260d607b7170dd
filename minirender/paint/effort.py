"""How long Skia will take, in seconds. A call to it cannot be interrupted, so we look first.

The rates were measured on one core of a server, and are right to a factor of about three.
"""

from __future__ import annotations

from typing import NamedTuple

import skia

PLAIN_PIXEL = 2e-9
SHADED_PIXEL = 15e-9
FILTERED_PIXEL = 100e-9
"""For each step of a filter."""
LARGEST_TILE = 2048.0**2
"""The most pixels that Skia gives a repeated tile."""


class Recording(NamedTuple):
    """Painting kept as vectors, which Skia plays back in one call."""

    picture: skia.Picture
    seconds: float
    """At one pixel for each unit."""

    def seconds_at(self, zoom: float) -> float:
        """As a tile. The zoom is negative under perspective, where it varies."""
        bounds = self.picture.cullRect()
        most: float = LARGEST_TILE / max(bounds.width() * bounds.height(), 1e-30)
        return self.seconds * (min(zoom * zoom, most) if zoom > 0 else most)
