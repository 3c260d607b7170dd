"""The functions of `filter` and `backdrop-filter`, as Skia's image filters.

https://drafts.fxtf.org/filter-effects-1/#ShorthandEquivalents
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import skia

from minirender.css.color_matrix import color_matrix
from minirender.css.values import Color, Filter, Shadow, Url
from minirender.paint.convert import skia_color

LARGEST_SIGMA = 500.0
"""A blur any wider looks no different, and costs more."""
MOST_FUNCTIONS = 64
"""Skia runs a chain in one call, which no time limit can interrupt."""

ResolveFilter = Callable[[Url, "skia.ImageFilter | None"], "skia.ImageFilter | None"]
"""Given a reference to a `<filter>` and the chain so far, the longer chain."""


def filter_chain(
    filters: Sequence[Filter],
    current_color: Color,
    resolve: ResolveFilter,
    mirror_at: skia.IRect | None = None,
    zoom: float = 1.0,
) -> skia.ImageFilter | None:
    """With `mirror_at`, a blur reads no pixel outside that rectangle, as a backdrop's must not.

    `zoom` is how many device pixels a unit will be.
    """
    filters = filters[:MOST_FUNCTIONS]
    # Each blur widens the area that all before it must cover, so their sum is what is bounded.
    sigmas = [min(_sigma(function), LARGEST_SIGMA) for function in filters]
    excess = max(1.0, sum(sigmas) * zoom / LARGEST_SIGMA)
    chain = None
    for (name, argument), wanted in zip(filters, sigmas, strict=True):
        sigma = wanted / excess
        if isinstance(argument, Url):
            chain = resolve(argument, chain)
        elif isinstance(argument, Shadow):
            color = skia_color(argument.color.resolve(current_color))
            shadow = skia.ImageFilters.DropShadow(argument.x, argument.y, sigma, sigma, color)
            # Given the chain as its input, a shadow would run it twice, and ten a thousand times.
            chain = shadow if chain is None else skia.ImageFilters.Compose(shadow, chain)
        elif name == "blur":
            edges = skia.TileMode.kDecal if mirror_at is None else skia.TileMode.kMirror
            chain = skia.ImageFilters.Blur(sigma, sigma, edges, chain, mirror_at)
        else:
            colors = skia.ColorFilters.Matrix(color_matrix(name, argument))
            chain = skia.ImageFilters.ColorFilter(colors, chain)
    return chain


def steps_of(function: Filter) -> float:
    """Its work, where a blur's is 1. Skia does a run of colour functions in one pass."""
    return 1.0 if function.name in ("blur", "drop-shadow") else 0.1


def _sigma(function: Filter) -> float:
    name, argument = function
    if isinstance(argument, Shadow):
        return argument.blur
    return argument if name == "blur" and not isinstance(argument, Url) else 0.0
