"""Hit testing: the painting order, backwards."""

from __future__ import annotations

from minirender.geometry import Matrix, Point
from minirender.layout.fragment import Role
from minirender.scene.clips import chain
from minirender.scene.model import BoxPart, Group, Item, Part, Scene, SceneBox, SceneText
from minirender.scene.rules import hides_its_back
from minirender.source.dom import DomElement


def element_at(scene: Scene, x: float, y: float) -> DomElement | None:
    """The frontmost element with a box, text or shape at a point of the viewport."""
    return _frontmost(scene.solid_items, Point(x, y), scene)


def unproject(space: Matrix, point: Point) -> Point | None:
    """The point of a space that is seen at `point`. None if it is edge on, or behind the eye."""
    inverse = space.inverse()
    if inverse is None:
        return None
    x, y, _, w = inverse.map_homogeneous(*point)
    return Point(x / w, y / w) if w > 0 else None


def _frontmost(items: list[Item], point: Point, scene: Scene) -> DomElement | None:
    for item in reversed(items):
        if isinstance(item, Group):
            found = _frontmost(item.items, point, scene) if _admits(item, point, scene) else None
        elif isinstance(item, SceneText):
            found = _text_hit(item, point)
        else:
            found = _part_hit(item, point)
        if found is not None and is_unclipped(item, point) and not _is_behind_a_hidden_back(item):
            return found
    return None


def _is_behind_a_hidden_back(item: Item) -> bool:
    """As in Chromium: the 3D children of a box that hides its back are drawn, but take no hits."""
    box = item.parent if isinstance(item, SceneText) else item.box
    while box is not None and not hides_its_back(box):
        box = box.parent
    return box is not None


def is_unclipped(item: Item, point: Point) -> bool:
    for clip in chain(item.clip):
        local = unproject(clip.space, point)
        if local is None or not clip.shape.contains(*local):
            return False
    return True


def is_in_cutout(group: Group, point: Point) -> bool:
    """A group with no cutout holds every point."""
    corners = group.cutout or []
    edges = zip(corners, corners[1:] + corners[:1], strict=True)
    return all((b.x - a.x) * (point.y - a.y) >= (b.y - a.y) * (point.x - a.x) for a, b in edges)


def _admits(group: Group, point: Point, scene: Scene) -> bool:
    if group.cutout is not None:
        return is_in_cutout(group, point)
    if group.box is None or group.box.style.clip_path is None:
        return True
    from minirender.scene.clip_path import clip_path_of

    path, local = clip_path_of(group.box, scene.stage), unproject(group.box.space, point)
    return path is None or (local is not None and bool(path.contains(*local)))


def _text_hit(text: SceneText, point: Point) -> DomElement | None:
    local = unproject(text.space, point)
    if (
        local is None
        or not text.rect.contains(*local)
        or text.fragment.style.pointer_events == "none"
    ):
        return None
    return text.fragment.node.element if text.fragment.node else _element_of(text.parent)


def _part_hit(item: BoxPart, point: Point) -> DomElement | None:
    part, box = item
    local = unproject(box.space, point)
    # Rows and columns are hit through their cells.
    if local is None or box.fragment.role in (Role.ROW, Role.COLUMN):
        return None
    if (
        part is Part.CONTENT
        and box.drawing is not None
        and (shape := box.drawing.element_at(*local))
    ):
        return shape
    is_solid = part in (Part.DECORATION, Part.CONTENT) and box.style.visibility == "visible"
    if is_solid and box.style.pointer_events != "none" and box.rounded().contains(*local):
        return _element_of(box)
    return None


def _element_of(box: SceneBox) -> DomElement | None:
    while box.fragment.node is None and box.parent is not None:
        box = box.parent
    return box.fragment.node.element if box.fragment.node else None
