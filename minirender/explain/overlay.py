"""A page's picture, with its boxes, origins and axes drawn over it."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import PIL.Image

from minirender import framing
from minirender.document import Document, render
from minirender.explain.pictures.axes import Axes
from minirender.explain.pictures.figure import GHOST_DASH
from minirender.explain.pictures.sketch import BLUE, GREY, PAPER, SKY, Sketch
from minirender.explain.wording import box_name, name_of
from minirender.geometry import IDENTITY, Matrix, Point, Rect
from minirender.image import Image
from minirender.scene import rules
from minirender.scene.drawing import Drawing
from minirender.scene.model import Scene, SceneBox
from minirender.style.computed import Style
from minirender.svg.transforms import transform_box
from minirender.svg.tree import Group

_AXIS_LENGTH = 40.0
_MOST_LABELLED = 60


class _Moved(NamedTuple):
    """A transformed box or shape, in the picture's coordinates."""

    name: str
    outline: list[Point]
    ghost: list[Point]
    axes: Axes


def render_with_overlay(document: Document) -> Image:
    with document._working() as instant:
        area = framing.picture_area(instant)
        page, marks = framing.draw(instant, area), _Marks()
        marks.add_scene(instant.scene, Matrix.translation(-area.x, -area.y))
        settings = instant.source.settings
    svg = marks.sketch(area).svg(scale=settings.scale)
    overlay = render(svg, background=None, fonts=settings.fonts, limits=settings.limits)
    both = PIL.Image.alpha_composite(page.to_pil(), overlay.to_pil())
    return Image(np.array(both), page.warnings)


class _Marks:
    def __init__(self) -> None:
        self._boxes: list[list[Point]] = []
        self._moved: list[_Moved] = []

    def add_scene(self, scene: Scene, view: Matrix) -> None:
        for box in scene.boxes:
            if box.fragment.node is not None:
                self._boxes.append((view @ box.space).map_polygon(box.rect.corners()))
            if box.transform is not None:
                self._add_box(box, box.transform, view)
        for drawing in scene.drawings:
            self._add_drawing(drawing, view)
            for inner, to_outer in drawing.foreign_scenes():
                self.add_scene(inner, view @ to_outer)

    def _add_box(self, box: SceneBox, transform: Matrix, view: Matrix) -> None:
        frame, undo = view @ box.ctm, transform.inverse()
        if undo is not None:
            outer = frame @ undo
        else:
            place = Matrix.translation(box.fragment.x, box.fragment.y)
            outer = view @ (box.parent or box).ctm @ place
        corners = box.rect._replace(x=0.0, y=0.0).corners()
        axes = _axes(frame, outer, box.style, rules.reference_box(box.fragment, box.style))
        outline, ghost = frame.map_polygon(corners), outer.map_polygon(corners)
        self._moved.append(_Moved(box_name(box), outline, ghost, axes))

    def _add_drawing(self, drawing: Drawing, view: Matrix) -> None:
        waiting = [(child, view @ drawing.user_space) for child in reversed(drawing.root.children)]
        while waiting:
            node, outer = waiting.pop()
            ctm = outer @ node.matrix
            if node.source and node.transform is not IDENTITY:
                corners, undo = node.bbox.corners(), node.transform.inverse()
                still = outer @ undo @ node.matrix if undo else outer
                axes = _axes(outer @ node.transform, outer, node.style, transform_box(node))
                outline, ghost = ctm.map_polygon(corners), still.map_polygon(corners)
                self._moved.append(_Moved(name_of(node.source.element), outline, ghost, axes))
            if isinstance(node, Group) and not node.is_instance:
                waiting += [(child, ctm) for child in reversed(node.children)]

    def sketch(self, area: Rect) -> Sketch:
        sketch, moved = Sketch(area.width, area.height), self._moved
        sketch.outlines(self._boxes, f"{SKY}c0", 1)
        sketch.outlines([each.ghost for each in moved], GREY, 1.25, GHOST_DASH)
        sketch.outlines([each.outline for each in moved], f"{PAPER}cc", 4)
        sketch.outlines([each.outline for each in moved], BLUE, 2)
        for each in moved:
            each.axes.draw(sketch, IDENTITY)
        for name, outline, _, axes in moved if len(moved) <= _MOST_LABELLED else ():
            axes.label(sketch, IDENTITY)
            if outline:
                sketch.label(name, min(outline, key=lambda point: point.y), -math.pi / 2, BLUE)
        return sketch


def _axes(frame: Matrix, outer: Matrix, style: Style, reference: Rect) -> Axes:
    """They have one length in the picture, until the element's own transform changes it."""
    zoom = math.sqrt(abs(outer.flattened().determinant())) or 1.0
    origin = (*style.transform_origin.resolve(reference), style.transform_origin.z)
    return Axes(frame, origin, _AXIS_LENGTH / zoom)
