"""SVG's clip paths, masks and filters, applied to CSS boxes.

A box's user space has its origin at the top left of `reference`, which is also its bounding box.
Each function gives None for a reference that names no such element.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

from minirender.css.values import BLACK, Url
from minirender.geometry import IDENTITY, Matrix, Rect
from minirender.scene.drawing import Drawing
from minirender.scene.drawing_resolver import resolver_of
from minirender.svg.clips import resolve_clip, resolve_mask
from minirender.svg.context import Scope
from minirender.svg.filters import resolve_filter
from minirender.svg.paths import transformed
from minirender.svg.tree import Effects, Group, Shape, SvgFilter

if TYPE_CHECKING:
    from minirender.scene.stage import Stage


def referenced_clip(url: Url, reference: Rect, stage: Stage) -> skia.Path | None:
    scope = _scope(reference, stage)
    path = resolve_clip(url, scope.viewport, scope)
    return None if path is None else transformed(path, Matrix.translation(*reference[:2]))


def referenced_filter(
    url: Url, reference: Rect, stage: Stage, source: skia.ImageFilter | None
) -> SvgFilter | None:
    """It filters the result of `source`."""
    scope = _scope(reference, stage)
    found = resolve_filter(url, scope.viewport, scope)
    if found is None:
        return None
    x, y = reference[:2]
    moved = found.image_filter.makeWithLocalMatrix(skia.Matrix.Translate(x, y))
    return SvgFilter(found.region.moved(x, y), moved, found.steps).after(source)


def referenced_mask(url: Url, reference: Rect, stage: Stage, mode: str) -> Drawing | None:
    """A drawing whose alpha is the mask's value."""
    scope = _scope(reference, stage)
    mask = resolve_mask(url, scope.viewport, mode, scope)
    if mask is None:
        return None
    style, region = mask.content.style.replaced(visibility="visible"), mask.region
    cover = Shape(None, style, region, skia.Path.Rect(skia.Rect.MakeXYWH(*region)))
    cover.fill = BLACK
    root = Group(None, style, [cover])
    root.effects = Effects(region, mask=mask)
    return Drawing(root, reference, IDENTITY, stage)


def _scope(reference: Rect, stage: Stage) -> Scope:
    return Scope(resolver_of(stage), Rect(0.0, 0.0, reference.width, reference.height))
