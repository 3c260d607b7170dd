"""From a style and a reference box to a matrix, for CSS boxes and SVG shapes alike."""

from __future__ import annotations

from minirender.geometry import Matrix, Rect
from minirender.style.computed import Style


def transformation_matrix(style: Style, reference: Rect) -> Matrix:
    """Map an element's own coordinates to its parent's.

    https://drafts.csswg.org/css-transforms-1/#transformation-matrix-computation
    https://drafts.csswg.org/css-transforms-2/#ctm
    """
    functions = style.transform.to_matrix(reference.width, reference.height)
    for individual in (style.scale, style.rotate, style.translate):
        if individual:
            functions = individual.to_matrix(reference.width, reference.height) @ functions
    x, y = style.transform_origin.resolve(reference)
    return functions.about(x, y, style.transform_origin.z)


def perspective_matrix(style: Style, reference: Rect) -> Matrix | None:
    """What the `perspective` property does to an element's children.

    https://drafts.csswg.org/css-transforms-2/#perspective-matrix-computation
    """
    if style.perspective is None:
        return None
    return Matrix.perspective(style.perspective).about(*style.perspective_origin.resolve(reference))
