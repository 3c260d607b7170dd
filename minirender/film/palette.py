"""One palette for a whole GIF, so that a colour looks the same in every frame."""

from __future__ import annotations

import numpy as np
import PIL.Image
from numpy.typing import NDArray

from minirender.film.reel import Pixels, Reel, Window, packed

CLEAR = 255
"""The index of transparency. The colours come before it."""

_SAMPLES = 200_000
_MOST_FLAT_COLORS = 96
_FLAT_SHARE = 0.002
_CHUNK = 8192
_BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]])
_THRESHOLDS = (_BAYER + 0.5) / 16


def is_visible(pixels: Pixels) -> NDArray[np.bool_]:
    """A GIF's pixel is either opaque or absent."""
    return pixels[..., 3] >= 128


def _channels(colors: NDArray[np.integer]) -> NDArray[np.uint8]:
    return colors.astype("<u4").view(np.uint8).reshape(-1, 4)[:, :3]


class Palette:
    def __init__(self, reel: Reel) -> None:
        self.has_holes = False
        random = np.random.default_rng(0)
        area = sum(patch.window.width * patch.window.height for patch in reel.patches)
        samples = []
        for index, patch in enumerate(reel.patches):
            pixels = patch.pixels()
            colors = packed(pixels)[is_visible(pixels)] & 0xFFFFFF
            self.has_holes |= colors.size * 4 < pixels.size
            # The first frame holds all that stands still, which is seen for the whole film.
            count = _SAMPLES // 2 if index == 0 else colors.size * _SAMPLES // area + 1
            samples.append(colors if colors.size <= count else random.choice(colors, count))
        self.colors = _choose(np.concatenate(samples))

    def to_bytes(self) -> bytes:
        return self.colors.tobytes().ljust(3 * 256, b"\0")

    def indices(self, pixels: Pixels, window: Window) -> NDArray[np.uint8]:
        """Each pixel as one of the two colours that it lies between.

        The dither is ordered and fixed to the picture, so what does not move does not shimmer.
        """
        shown = packed(pixels[window.slices]) & 0xFFFFFF
        colors, which = np.unique(shown, return_inverse=True)
        which = which.reshape(shown.shape)  # NumPy 1 gives it flat.
        wanted = _channels(colors).astype(np.float32)
        palette = self.colors.astype(np.float32)
        near = _nearest(palette, wanted)
        error = wanted - palette[near]
        far = _nearest(palette, wanted + 2 * error)
        step = palette[far] - palette[near]
        share = (error * step).sum(axis=1) / np.maximum((step * step).sum(axis=1), 1)
        rows, columns = np.ogrid[window.slices]
        is_far = share[which] > _THRESHOLDS[rows % 4, columns % 4]
        return np.where(is_far, far[which], near[which])


def _nearest(palette: NDArray[np.float32], colors: NDArray[np.float32]) -> NDArray[np.uint8]:
    squares = (palette * palette).sum(axis=1)
    chunks = np.split(colors, range(_CHUNK, len(colors), _CHUNK))
    found = [(squares - 2 * chunk @ palette.T).argmin(axis=1) for chunk in chunks]
    return np.concatenate(found).astype(np.uint8)


def _choose(samples: NDArray[np.uint32]) -> NDArray[np.uint8]:
    """Flat fills keep their exact colours; edges and gradients share the remaining entries."""
    colors, counts = np.unique(samples, return_counts=True)
    if len(colors) <= CLEAR:
        return _channels(colors) if len(colors) else np.zeros((1, 3), np.uint8)
    commonest = np.argsort(-counts, kind="stable")[:_MOST_FLAT_COLORS]
    flat = commonest[counts[commonest] > _FLAT_SHARE * len(samples)]
    # The square root lets a small, bright detail count against a wide gradient.
    weights = np.sqrt(np.delete(counts, flat)).astype(int)
    rest = PIL.Image.fromarray(_channels(np.delete(colors, flat).repeat(weights))[np.newaxis])
    chosen = rest.quantize(CLEAR - len(flat), PIL.Image.Quantize.MEDIANCUT, kmeans=1)
    entries = np.array(chosen.getpalette(), np.uint8).reshape(-1, 3)[: CLEAR - len(flat)]
    return np.concatenate([_channels(colors[flat]), entries])
