"""Draws a resolved SVG tree."""

from minirender.paint.svg.nodes import paint_drawing

__all__ = ["paint_drawing"]
