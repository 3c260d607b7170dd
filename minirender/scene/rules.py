"""What a box's style makes of it: each rule of the transform stage, stated once."""

from __future__ import annotations

from minirender.geometry import Rect
from minirender.layout.containing import is_transformable
from minirender.layout.fragment import Fragment, Role
from minirender.layout.root import propagating_body
from minirender.scene.model import SceneBox, area_of
from minirender.style.computed import Style
from minirender.style.tree import Styled

_GROUPING = frozenset(
    ("opacity", "filter", "backdrop-filter", "clip-path", "mask", "mask-image", "mix-blend-mode")
)
_FLEX_OR_GRID = frozenset(
    ("flex", "inline-flex", "grid", "inline-grid", "-webkit-box", "-webkit-inline-box")
)

# A table's style acts on its wrapper, and a column is only a background.
_NEVER_STACKED = (Role.TABLE_GRID, Role.COLUMN)


def reference_box(fragment: Fragment, style: Style) -> Rect:
    """From the border box's top left. A table's is its wrapper's border box, whatever it asks.

    https://drafts.csswg.org/css-transforms-1/#transform-box
    """
    border_box = Rect(0.0, 0.0, fragment.width, fragment.height)
    if style.transform_box in ("content-box", "fill-box") and not fragment.is_table_wrapper:
        return area_of(fragment, border_box, "content-box")
    return border_box


def is_positioned(box: SceneBox) -> bool:
    return box.style.position != "static" and box.fragment.role not in _NEVER_STACKED


def z_index(box: SceneBox) -> int | None:
    """Its `z-index`, where that applies: on positioned boxes, and on flex and grid items."""
    index = box.style.z_index
    if index is None or box.fragment.role in _NEVER_STACKED:
        return None
    is_item = box.parent is not None and box.parent.style.display in _FLEX_OR_GRID
    return index if is_item or is_positioned(box) else None


def stacking_context_cause(box: SceneBox) -> str | None:
    """The property that makes this box a stacking context, if any does.

    https://drafts.csswg.org/css-transforms-1/#transform-rendering
    """
    style = box.style
    if box.transform is not None:
        return "transform"
    if box.fragment.role in _NEVER_STACKED:
        return None
    if style.position in ("fixed", "sticky"):
        return "position"
    if z_index(box) is not None:
        return "z-index"
    if effect := group_effect(style):
        return effect
    if style.isolation == "isolate":
        return "isolation"
    if style.contains_fixed and is_transformable(box.fragment):
        if style.perspective is not None:
            return "perspective"
        if style.transform_style == "preserve-3d":
            return "transform-style"
        return "will-change" if style.will_change else "contain"
    return "will-change" if _will_stack(box) else None


def _will_stack(box: SceneBox) -> bool:
    hints = box.style.will_change
    return bool(hints) and (
        not hints.isdisjoint(_GROUPING | {"isolation", "position"})
        or ("z-index" in hints and is_positioned(box))
    )


def group_effect(style: Style) -> str | None:
    """The property, if any, for which a box and its descendants are painted as one image."""
    if style.opacity < 1:
        return "opacity"
    if style.filter:
        return "filter"
    if style.backdrop_filter:
        return "backdrop-filter"
    if style.clip_path is not None:
        return "clip-path"
    if style.mix_blend_mode != "normal":
        return "mix-blend-mode"
    return "mask" if any(style.mask_image) else None


def flattening_cause(style: Style) -> str | None:
    """The property, if any, that overrides `transform-style: preserve-3d`.

    https://drafts.csswg.org/css-transforms-2/#grouping-property-values
    """
    if style.overflow_x != "visible" or style.overflow_y != "visible":
        return "overflow"
    if style.isolation == "isolate":
        return "isolation"
    if css_clip_applies(style):
        return "clip"
    if not style.will_change.isdisjoint(("opacity", "filter", "backdrop-filter")):
        return "will-change"
    return group_effect(style)


def css_clip_applies(style: Style) -> bool:
    return style.clip is not None and style.position in ("absolute", "fixed")


def hides_its_back(box: SceneBox) -> bool:
    """Whether it faces away, and is hidden for that.

    https://drafts.csswg.org/css-transforms-2/#backface-visibility-property
    """
    if box.style.backface_visibility != "hidden" or not is_transformable(box.fragment):
        return False
    in_3d = box.transform is not None or (box.parent is not None and box.parent.preserves_3d)
    inverse = box.space_3d.inverse() if in_3d else None
    return inverse is not None and inverse.values[10] < -1e-9


def canvas_background_source(root: Styled) -> Styled:
    """The root, or its `<body>` if the root has no background.

    https://drafts.csswg.org/css-backgrounds-3/#special-backgrounds
    """
    return root if root.style.has_background else propagating_body(root) or root
