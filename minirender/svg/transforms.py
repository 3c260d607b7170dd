"""The transform properties on elements that have no CSS box.

https://drafts.csswg.org/css-transforms-1/#transform-box
"""

from __future__ import annotations

from minirender.geometry import IDENTITY, Matrix, Rect
from minirender.style.computed import Style
from minirender.style.transform import transformation_matrix
from minirender.svg.tree import Extent, Figure, Node


def reference_box(node: Node, name: str) -> Rect:
    """One of SVG's three boxes, by its own name or by the CSS name that maps to it."""
    if name == "view-box":
        return node.viewport
    if name in ("fill-box", "content-box", "padding-box"):
        return node.bbox
    return node.bounds(Extent.STROKE) or node.bbox


def transform_box(node: Node) -> Rect:
    name = node.style.transform_box
    # A non-scaling stroke depends on the transform, so the transform cannot depend on it.
    if name != "view-box" and isinstance(node, Figure) and node.pen and node.pen.space:
        return node.bbox
    return reference_box(node, name)


def flat_matrix(style: Style, reference: Rect) -> Matrix:
    """SVG has no depth: as in Chromium, a 3D matrix is cut down to its six 2D numbers."""
    if not style.is_transformed:
        return IDENTITY
    matrix = transformation_matrix(style, reference)
    if matrix.is_2d:
        return matrix
    return Matrix(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f)


def resource_matrix(style: Style, viewport: Rect, bbox: Rect | None) -> Matrix:
    """The transform of a pattern or clip path. `bbox` is its user's, under bounding box units.

    https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
    """
    if bbox is None:
        return flat_matrix(style, viewport)
    # With the initial origin, the attributes have always turned about user space's own origin.
    if style.transform_origin[:2] == (0, 0):
        bbox = Rect(0.0, 0.0, bbox.width, bbox.height)
    return flat_matrix(style, bbox)
