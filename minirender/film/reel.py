"""A film's frames, kept small: of each, only the part that changed, compressed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from isal import isal_zlib
from numpy.typing import NDArray

from minirender.paint.png import compress_rows

Pixels = NDArray[np.uint8]
"""Height x width x 4, RGBA, not premultiplied."""


class Window(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @staticmethod
    def around(mask: NDArray[np.bool_]) -> Window:
        """The bounds of what is true, or one pixel: no format allows an empty frame."""
        rows = np.flatnonzero(mask.any(axis=1))
        if not len(rows):
            return Window(0, 0, 1, 1)
        top, bottom = int(rows[0]), int(rows[-1]) + 1
        columns = np.flatnonzero(mask[top:bottom].any(axis=0))
        return Window(int(columns[0]), top, int(columns[-1] - columns[0]) + 1, bottom - top)

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.y, self.y + self.height), slice(self.x, self.x + self.width)


class Patch(NamedTuple):
    window: Window
    data: bytes
    """The window's pixels as PNG's image data, so that an APNG needs no further work."""

    @staticmethod
    def of(pixels: Pixels, window: Window) -> Patch:
        return Patch(window, compress_rows(pixels[window.slices].reshape(window.height, -1)))

    def pixels(self) -> Pixels:
        height = self.window.height
        rows = np.frombuffer(isal_zlib.decompress(self.data), np.uint8).reshape(height, -1)
        # After its filter byte, each row holds its difference from the one above.
        return rows[:, 1:].cumsum(axis=0, dtype=np.uint8).reshape(height, -1, 4)


def packed(pixels: Pixels) -> NDArray[np.uint32]:
    """One number for each pixel: red in the lowest byte, alpha in the highest."""
    return np.ascontiguousarray(pixels).view("<u4")[..., 0]


class Reel:
    """Frames of one size, in order."""

    def __init__(self, fps: float) -> None:
        self.fps = fps
        self.patches: list[Patch] = []
        self.width = self.height = self.byte_count = 0
        self._last: Pixels | None = None

    def append(self, pixels: Pixels) -> None:
        if self._last is None:
            self.height, self.width = pixels.shape[:2]
            window = Window(0, 0, self.width, self.height)
        else:
            window = Window.around(packed(pixels) != packed(self._last))
        patch = Patch.of(pixels, window)
        self.patches.append(patch)
        self.byte_count += len(patch.data)
        self._last = pixels

    def play(self) -> Iterator[Pixels]:
        """Each frame in turn. The one array is reused: copy it to keep it."""
        screen = np.empty((self.height, self.width, 4), np.uint8)
        for patch in self.patches:
            screen[patch.window.slices] = patch.pixels()
            yield screen

    def delays(self, ticks_per_second: int) -> list[int]:
        """How long each frame shows, in whole ticks, with no drift from rounding."""
        starts = np.arange(len(self.patches) + 1) * ticks_per_second / self.fps
        return [int(delay) for delay in np.diff(np.floor(starts + 0.5))]
