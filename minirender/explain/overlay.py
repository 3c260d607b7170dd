"""A page's picture, with its boxes, origins and axes drawn over it."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import PIL.Image

from minirender import framing
from minirender.document import Document, render
from minirender.explain.pictures.axes import Axes, mapped
from minirender.explain.pictures.figure import GHOST_DASH
from minirender.explain.pictures.sketch import BLUE, GREY, PAPER, SKY, Sketch
from minirender.explain.spot import Spot
from minirender.explain.wording import name_of
from minirender.geometry import Matrix, Point, Rect
from minirender.image import Image
from minirender.pipeline import Instant

_AXIS_LENGTH = 40.0
_MOST_LABELLED = 60


def render_with_overlay(document: Document) -> Image:
    with document._working() as instant:
        area = framing.picture_area(instant)
        page, sketch = framing.draw(instant, area), _sketch(instant, area)
        settings = instant.source.settings
    marks = render(sketch.svg(scale=settings.scale), background=None, fonts=settings.fonts)
    both = PIL.Image.alpha_composite(page.to_pil(), marks.to_pil())
    return Image(np.array(both), page.warnings)


def _spots(instant: Instant) -> Iterator[Spot]:
    for element in instant.source.page.elements:
        instant.source.budget.check_time()
        if instant.stage.node_of(element) and (spot := Spot(instant.scene, element)).is_displayed:
            yield spot


def _sketch(instant: Instant, area: Rect) -> Sketch:
    sketch, view = Sketch(area.width, area.height), Matrix.translation(-area.x, -area.y)
    spots = list(_spots(instant))
    boxes = [
        (view @ spot.to_page @ box.space).map_polygon(box.rect.corners())
        for spot in spots
        for box in spot.boxes
    ]
    sketch.outlines(boxes, f"{SKY}c0", 1)
    moved = [spot for spot in spots if spot.is_transformed]
    sketch.outlines([mapped(view, _ghost(spot)) for spot in moved], GREY, 1.25, GHOST_DASH)
    outlines = [mapped(view, spot.outline()) for spot in moved]
    sketch.outlines(outlines, f"{PAPER}cc", 4)
    sketch.outlines(outlines, BLUE, 2)
    is_labelled = len(moved) <= _MOST_LABELLED
    for spot in moved:
        _axes(spot).draw(sketch, view)
    for spot, outline in zip(moved, outlines, strict=True) if is_labelled else ():
        _axes(spot).label(sketch, view)
        if outline:
            top = min(outline, key=lambda point: (round(point.y), point.x))
            sketch.label(name_of(spot.element), top, -math.pi / 2, BLUE)
    return sketch


def _axes(spot: Spot) -> Axes:
    """Of one length on the page, before the element's own transform."""
    zoom = math.sqrt(abs(spot.outer.flattened().determinant())) or 1.0
    return Axes(spot.frame, spot.origin, _AXIS_LENGTH / zoom)


def _ghost(spot: Spot) -> list[Point]:
    """Where it would be without its own transform."""
    box, undo = spot.box, spot.matrix.inverse()
    if undo is not None and (inverse := spot.frame.inverse()):
        return (spot.frame @ undo @ inverse @ spot.ctm).map_polygon(spot.bbox().corners())
    if box is None or box.parent is None:
        return spot.outer.map_polygon(spot.bbox().corners())
    place = Matrix.translation(box.fragment.x, box.fragment.y)
    return (spot.to_page @ box.parent.ctm @ place).map_polygon(spot.bbox().corners())
