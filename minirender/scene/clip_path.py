"""The outline that `clip-path` describes: https://drafts.fxtf.org/css-masking-1/#the-clip-path"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import skia

from minirender.css.drawn_shape import DrawnShape
from minirender.css.shapes import BasicShape, Circle, Ellipse, Inset, PathShape, Polygon
from minirender.css.values import Length, Url, resolve
from minirender.geometry import Edges, Point, Rect, RoundedRect
from minirender.layout.fragment import Role
from minirender.scene.model import SceneBox

if TYPE_CHECKING:
    from minirender.scene.stage import Stage

_CSS_BOXES = {"fill-box": "content-box", "stroke-box": "border-box", "view-box": "border-box"}


def clip_path_of(box: SceneBox, stage: Stage) -> skia.Path | None:
    """In the box's space. None if nothing is clipped."""
    value = box.style.clip_path
    if value is None:
        return None
    if box.fragment.inline_slice is not None and box.style.box_decoration_break != "clone":
        box = _first_piece(box)
    if isinstance(value, Url):
        from minirender.scene.drawing_references import referenced_clip

        return referenced_clip(value, box.rect, stage)
    name = _CSS_BOXES.get(value.box, value.box)
    if value.shape is None:
        return _rounded_path(box.rounded(name))
    return shape_path(value.shape, box.area(name))


def shape_path(shape: BasicShape, reference: Rect) -> skia.Path:
    """https://drafts.csswg.org/css-shapes-1/#supported-basic-shapes"""
    if isinstance(shape, Inset):
        (a, b, c, d), width, height = shape.radii, reference.width, reference.height
        corners = [Point(resolve(x, width), resolve(y, height)) for x, y in (a, b, c, d)]
        radii = corners[0], corners[1], corners[2], corners[3]
        return _rounded_path(RoundedRect(_inset_rect(shape, reference), radii))
    if isinstance(shape, Circle | Ellipse):
        return _oval_path(shape, reference)
    if isinstance(shape, Polygon):
        points = [skia.Point(*point.resolve(reference)) for point in shape.points]
        path = skia.Path().addPoly(points, True)
    else:
        path = _drawn_path(shape, reference)
    if shape.fill_rule == "evenodd":
        path.setFillType(skia.PathFillType.kEvenOdd)
    return path


def _inset_rect(shape: Inset, reference: Rect) -> Rect:
    sizes = (reference.height, reference.width) * 2
    return reference.inset(Edges(*map(resolve, shape.offsets, sizes)))


def _first_piece(box: SceneBox) -> SceneBox:
    """Browsers clip all the lines of an inline box to a shape that is laid on its first."""
    nodes, block = [], box
    while block.parent is not None and block.fragment.role is Role.INLINE:
        nodes.append(block.fragment.node)
        block = block.parent
    pieces = [block]
    for node in reversed(nodes):
        children = [child for piece in pieces for child in piece.children]
        pieces = [c for c in children if isinstance(c, SceneBox) and c.fragment.node is node]
    return pieces[0]


def _rounded_path(shape: RoundedRect) -> skia.Path:
    rounded = skia.RRect()
    radii = [skia.Point(x, y) for x, y in shape.radii or [(0.0, 0.0)] * 4]
    # Skia reduces radii that overlap, as CSS does.
    rounded.setRectRadii(skia.Rect.MakeXYWH(*shape.rect), radii)
    return skia.Path().addRRect(rounded)


def _oval_path(shape: Circle | Ellipse, reference: Rect) -> skia.Path:
    x, y = shape.center.resolve(reference)
    across = abs(x - reference.x), abs(x - reference.right)
    down = abs(y - reference.y), abs(y - reference.bottom)
    if isinstance(shape, Circle):
        diagonal = math.hypot(reference.width, reference.height) / math.sqrt(2)
        radius_x = radius_y = _radius(shape.radius, across + down, diagonal)
    else:
        radius_x = _radius(shape.radius_x, across, reference.width)
        radius_y = _radius(shape.radius_y, down, reference.height)
    return skia.Path().addOval(skia.Rect(x - radius_x, y - radius_y, x + radius_x, y + radius_y))


def _radius(radius: Length | str, to_sides: tuple[float, ...], base: float) -> float:
    if isinstance(radius, str):
        return min(to_sides) if radius == "closest-side" else max(to_sides)
    return max(0.0, resolve(radius, base))


def _drawn_path(shape: PathShape | DrawnShape, reference: Rect) -> skia.Path:
    from minirender.svg.path_data import parse_path

    path = parse_path(shape.path_data(reference.width, reference.height))
    path.offset(reference.x, reference.y)
    return path
