"""Giving a box its matrices.

https://drafts.csswg.org/css-transforms-1/#transform-rendering
https://drafts.csswg.org/css-transforms-2/#accumulated-3d-transformation-matrix-computation
"""

from __future__ import annotations

import math

from minirender.geometry import IDENTITY, Matrix, Rect
from minirender.layout.containing import is_transformable
from minirender.layout.fragment import Role
from minirender.scene import rules
from minirender.scene.model import SceneBox
from minirender.style.transform import perspective_matrix, transformation_matrix


def enter_space(box: SceneBox, parent: SceneBox, x: float, y: float, scale: float) -> None:
    """Place a box whose top left is at (x, y) in its parent's space."""
    fragment, style = box.fragment, box.style
    box.rect = Rect(x, y, fragment.width, fragment.height)
    box.space, box.snapped_space = parent.space, parent.snapped_space
    box.space_3d = parent.space_3d if parent.preserves_3d else parent.space
    if parent.is_under_transform:
        box.is_under_transform, box.is_singular = True, parent.is_singular
    if parent.perspective is not None:
        box.space_3d @= parent.perspective.about(parent.rect.x, parent.rect.y)
    if style.contains_fixed and is_transformable(fragment):
        reference = rules.reference_box(fragment, style)
        if style.is_transformed:
            _apply_transform(box, transformation_matrix(style, reference), scale)
        if style.perspective is not None:
            box.perspective = perspective_matrix(style, reference)
        if style.transform_style == "preserve-3d":
            box.preserves_3d = rules.flattening_cause(style) is None
    elif parent.preserves_3d or parent.perspective is not None:
        _pass_depth_through(box, parent)


def _apply_transform(box: SceneBox, transform: Matrix, scale: float) -> None:
    box.transform, box.is_under_transform = transform, True
    # https://drafts.csswg.org/css-transforms-1/#transform-function-lists
    if not transform.is_invertible:
        box.is_singular = True
    around, snapped_around = box.space_3d, box.snapped_space
    # In 3D, a parent's rounding would be magnified; its children start again from the true place.
    if around is not box.space:
        snapped_around = around
    x, y, width, height = box.rect
    step = snapped_step = transform
    # A translation keeps the box's coordinates, and with them the way its edges round.
    if not transform.is_translation:
        box.rect = Rect(0.0, 0.0, width, height)
        step = snapped_step = Matrix.translation(x, y) @ transform
        pixel_x, pixel_y = _snapped(x, scale), _snapped(y, scale)
        if pixel_x != x or pixel_y != y:
            snapped_step = Matrix.translation(pixel_x, pixel_y) @ transform
    box.space_3d = step if around is IDENTITY else around @ step
    box.space = box.snapped_space = box.space_3d.flattened()
    if snapped_around is not around or snapped_step is not step:
        box.snapped_space = (snapped_around @ snapped_step).flattened()


def _pass_depth_through(box: SceneBox, parent: SceneBox) -> None:
    """Perspective and 3D contexts go from element to child element, past any box between."""
    if box.fragment.node is None or box.fragment.role is Role.TABLE_GRID:
        box.preserves_3d = parent.preserves_3d
        if parent.perspective is not None:
            box.space_3d = parent.space_3d if parent.preserves_3d else parent.space
            box.perspective = parent.perspective.about(parent.x - box.x, parent.y - box.y)


def _snapped(offset: float, scale: float) -> float:
    return math.floor(offset * scale + 0.5) / scale
