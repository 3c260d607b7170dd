"""The clips that boxes make, and the chains that they form."""

from __future__ import annotations

from collections.abc import Iterable

from minirender.geometry import Edges, Rect, RoundedRect
from minirender.layout.fragment import Role
from minirender.scene.model import Clip, SceneBox

_FAR = 2.0**22
"""An edge that clips nothing, yet is exact in Skia's 32-bit floats."""

_NEVER_CLIPPING = (Role.INLINE, Role.ROW, Role.COLUMN)


def clipped_axes(box: SceneBox) -> tuple[bool, bool]:
    if "paint" in box.style.contain:
        return True, True
    return box.style.overflow_x != "visible", box.style.overflow_y != "visible"


def overflow_clip(box: SceneBox) -> Clip | None:
    """https://drafts.csswg.org/css-overflow-3/#overflow-control"""
    style, fragment = box.style, box.fragment
    across, down = clipped_axes(box)
    if not (across or down) or fragment.role in _NEVER_CLIPPING or fragment.is_table_wrapper:
        return None
    is_collapsed = fragment.role is Role.TABLE_GRID and fragment.collapsed_borders is not None
    shape = _collapsed_table_edge(box) if is_collapsed else box.rounded("padding-box")
    x, y, width, height = shape.rect
    if not down:
        shape = RoundedRect(Rect(x, -_FAR, width, 2 * _FAR))
    elif not across:
        shape = RoundedRect(Rect(-_FAR, y, 2 * _FAR, height))
    elif style.overflow_x in ("clip", "visible") and (margin := style.overflow_clip_margin):
        shape = shape.inset(Edges(-margin, -margin, -margin, -margin))
    return Clip(box.clip, box.space, box.snapped_space, shape, box)


def _collapsed_table_edge(box: SceneBox) -> RoundedRect:
    """Chromium keeps all of the borders, but round corners cut off the table's own."""
    node = box.fragment.node
    if node is None or not box.style.has_radius:
        return box.rounded()
    widths = [getattr(node.style, f"border_{side}_width") for side in Edges._fields]
    return box.rounded().inset(Edges(*widths))


def css_clip(box: SceneBox, parent: Clip | None) -> Clip:
    """The `clip` property, which even fixed descendants cannot escape."""
    x, y, width, height = box.rect
    top, right, bottom, left = box.style.clip or (None, None, None, None)
    rect = Rect.from_sides(
        x + (left or 0.0),
        y + (top or 0.0),
        x + (width if right is None else right),
        y + (height if bottom is None else bottom),
    )
    return Clip(parent, box.space, box.snapped_space, RoundedRect(rect), box)


def chain(clip: Clip | None, until: Clip | None = None) -> list[Clip]:
    """From the innermost clip outwards, stopping before `until`."""
    links = []
    while clip is not None and clip is not until:
        links.append(clip)
        clip = clip.parent
    return links


def common_clip(start: Clip | None, others: Iterable[Clip | None]) -> Clip | None:
    """The innermost link of `start`'s chain that all the others have too."""
    for other in set(others) - {start}:
        shared = set(chain(other))
        while start is not None and start not in shared:
            start = start.parent
    return start
