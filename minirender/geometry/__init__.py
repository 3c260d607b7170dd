"""Points, rectangles and matrices, in CSS pixels, with y growing downwards."""

from minirender.geometry.matrix import IDENTITY, Matrix
from minirender.geometry.shapes import EMPTY_RECT, NO_EDGES, Edges, Point, Radii, Rect, RoundedRect

__all__ = [
    "EMPTY_RECT",
    "IDENTITY",
    "NO_EDGES",
    "Edges",
    "Matrix",
    "Point",
    "Radii",
    "Rect",
    "RoundedRect",
]
