"""How long Skia will take over a path. That grows with the square of the edges that cross."""

from __future__ import annotations

import math

import numpy as np
import skia
from numpy.typing import NDArray

FILLING = 8e-9
STROKING = 30e-9
COMBINING = 100e-6
"""In seconds, for each pair of edges that may cross."""
_NEGLIGIBLE_SECONDS = 0.5


def tangle_seconds(paths: list[skia.Path], rate: float, width: float = 0.0) -> float:
    """Two edges, each `width` thick, may cross only if they overlap along both axes."""
    all_pairs = sum([path.countPoints() for path in paths]) ** 2 / 2
    if rate * all_pairs < _NEGLIGIBLE_SECONDS:
        return 0.0
    points = [point for path in paths for point in path.getPoints(path.countPoints())]
    axes = np.array([point.fX for point in points]), np.array([point.fY for point in points])
    is_edge = ~np.concatenate([_starts_contour(path) for path in paths])[1:]
    fewer, more = sorted([_overlapping_pairs(axis, is_edge, width) for axis in axes])
    # The second axis thins out scattered edges, but not those that lie along a diagonal.
    return rate * fewer * math.sqrt(max(0.0, more) / all_pairs)


def _starts_contour(path: skia.Path) -> NDArray[np.bool_]:
    """For each point."""
    verbs = np.array([int(verb) for verb in path.getVerbs()], np.intp)
    # Move, line, quadratic, conic, cubic and close have this many points.
    return np.repeat(verbs == 0, np.array([1, 1, 2, 2, 3, 0])[verbs])


def _overlapping_pairs(
    places: NDArray[np.float64], is_edge: NDArray[np.bool_], width: float
) -> float:
    starts = np.sort(np.minimum(places[:-1], places[1:])[is_edge])
    ends = np.maximum(places[:-1], places[1:])[is_edge] + width
    return float(np.searchsorted(starts, ends, "right").sum()) - len(ends) * (len(ends) + 1) / 2
