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

ResolveFilter = Callable[[Url, "skia.ImageFilter | None"], "skia.ImageFilter | None"]
"""Given a reference to a `<filter>` and the chain so far, the longer chain."""


def filter_chain(
    filters: Sequence[Filter],
    current_color: Color,
    resolve: ResolveFilter,
    mirror_at: skia.IRect | None = None,
) -> skia.ImageFilter | None:
    """With `mirror_at`, a blur reads no pixel outside that rectangle, as a backdrop's must not."""
    chain = None
    for name, argument in filters:
        if isinstance(argument, Url):
            chain = resolve(argument, chain)
        elif isinstance(argument, Shadow):
            sigma = min(argument.blur, LARGEST_SIGMA)
            color = skia_color(argument.color.resolve(current_color))
            chain = skia.ImageFilters.DropShadow(argument.x, argument.y, sigma, sigma, color, chain)
        elif name == "blur":
            sigma = min(argument, LARGEST_SIGMA)
            edges = skia.TileMode.kDecal if mirror_at is None else skia.TileMode.kMirror
            chain = skia.ImageFilters.Blur(sigma, sigma, edges, chain, mirror_at)
        else:
            colors = skia.ColorFilters.Matrix(color_matrix(name, argument))
            chain = skia.ImageFilters.ColorFilter(colors, chain)
    return chain
