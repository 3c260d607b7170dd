"""Which part of a scene the picture shows, and drawing it."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import reduce

from minirender.errors import QueryError
from minirender.geometry import IDENTITY, Edges, Rect
from minirender.image import Image
from minirender.layout.root import viewport_overflow_source
from minirender.paint.raster import rasterize
from minirender.pipeline import Instant
from minirender.scene.ink import items_bounds
from minirender.scene.model import Scene
from minirender.scene.overflow import content_bounds
from minirender.scene.queries import Located
from minirender.source.dom import DomElement

_ROUNDING_NOISE = 1e-6


def picture_area(instant: Instant) -> Rect:
    """In the viewport's coordinates, on whole device pixels."""
    if (area := painted_area(instant)) is not None:
        return area
    source = instant.source
    if source.settings.selector is not None:
        raise QueryError(
            f"selector: {source.settings.selector} shows nothing: it has no box or no size, "
            "or it is hidden, clipped or scrolled out of view"
        )
    source.log.warn("source", "trim: nothing is painted, so nothing is cut")
    return _on_whole_pixels(page_area(instant), source.settings.scale)


def painted_area(instant: Instant) -> Rect | None:
    """The same, or None where `selector` or `trim` finds nothing to show."""
    source, scene = instant.source, instant.scene
    selector, scale = source.settings.selector, source.settings.scale
    if selector is not None:
        area = _element_area(scene, source.matching(selector, "selector")[0], scale)
    elif source.settings.trim and source.settings.height is None:
        area = _on_whole_pixels(_with_nearby_ink(scene, page_area(instant)), scale)
    else:
        area = _on_whole_pixels(page_area(instant), scale)
    if area is None:
        return None
    source.budget.check_pixels(area.width * scale, area.height * scale, "the picture")
    return _trimmed(scene, area, scale) if source.settings.trim else area


def page_area(instant: Instant) -> Rect:
    """The viewport, or with no `height` all the content."""
    viewport = instant.scene.viewport
    if instant.source.settings.height is None:
        return viewport._replace(height=_content_height(instant.scene))
    return viewport


def draw(instant: Instant, area: Rect) -> Image:
    source, settings = instant.source, instant.source.settings
    pixels = rasterize(instant.scene, area, settings.scale, settings.background)
    return Image(pixels, source.log.notices)


def _content_height(scene: Scene) -> float:
    """Down to the lowest box, before or after its transform."""
    bottom = max((rect.bottom for rect in content_bounds(scene.top)), default=0.0)
    if scene.root is not None:
        root = scene.root.fragment
        own = scene.root.y + root.height + root.margin.bottom
        # A page that hides its overflow shows no more than its own height, or the viewport's.
        if viewport_overflow_source(scene.stage.root).style.overflow_y in ("hidden", "clip"):
            bottom = min(bottom, max(own, scene.viewport.height))
        bottom = max(bottom, own)
    return bottom - (scene.top.scroll.offset.y if scene.top.scroll else 0.0)


def _with_nearby_ink(scene: Scene, page: Rect) -> Rect:
    """Shadows and corners that stick out count. What a page hides at `left: -9999px` does not."""
    _, _, width, height = scene.viewport
    nearby = page.outset(Edges(height, width, height, width))
    inks = [(items_bounds([item], IDENTITY) or page).intersection(nearby) for item in scene.items]
    return reduce(Rect.union, [ink for ink in inks if not ink.is_empty], page)


def _element_area(scene: Scene, element: DomElement, scale: float) -> Rect | None:
    """Its box, and whatever it and its descendants paint around that."""
    located = Located(scene, element)
    if (ink := located.ink()) is None:
        return None
    area = _on_whole_pixels(ink, scale)
    box = _on_whole_pixels(located.bounding_client_rect().intersection(ink), scale)
    if box == area or not located.boxes or located.scene is not scene:
        return area
    painted = _trimmed(replace(scene, items=located.items()), area, scale)
    return box if painted is None else _on_whole_pixels(box.union(painted), scale)


def _trimmed(scene: Scene, area: Rect, scale: float) -> Rect | None:
    """Bounds are only estimates, so paint the content with no canvas and look."""
    import numpy as np

    alpha = np.asarray(rasterize(replace(scene, canvas_style=None), area, scale, None))[..., 3]
    rows, columns = np.flatnonzero(alpha.any(axis=1)), np.flatnonzero(alpha.any(axis=0))
    if not len(rows):
        return None
    left, top, right, bottom = map(int, (columns[0], rows[0], columns[-1] + 1, rows[-1] + 1))
    return Rect.from_sides(left / scale, top / scale, right / scale, bottom / scale).moved(
        area.x, area.y
    )


def _on_whole_pixels(area: Rect, scale: float) -> Rect:
    sides = [
        min(max(side * scale, -1e15), 1e15) for side in (area.x, area.y, area.right, area.bottom)
    ]
    left, top = (math.floor(side + _ROUNDING_NOISE) for side in sides[:2])
    right, bottom = (math.ceil(side - _ROUNDING_NOISE) for side in sides[2:])
    return Rect(
        left / scale, top / scale, max(right - left, 1) / scale, max(bottom - top, 1) / scale
    )
