"""Why an element is in front of another, or behind it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from minirender.explain import sections
from minirender.explain.sections import Reason
from minirender.explain.spot import Spot
from minirender.explain.stacking_tree import cause_text
from minirender.explain.subject import Subject
from minirender.explain.wording import box_name, listed, name_of
from minirender.geometry import Point, Rect
from minirender.scene import rules
from minirender.scene.hit import is_in_cutout, is_unclipped, unproject
from minirender.scene.model import BoxPart, Group, Item, Part, SceneBox

_FRACTIONS = (0.05, 0.275, 0.5, 0.725, 0.95)


def reasons(subject: Subject) -> Iterator[Reason]:
    box = subject.spot.box
    if box is None:
        yield from _covered_shape(subject.spot)
        return
    yield from _z_index(box, subject.spot)
    yield from _covered(subject.spot)
    if box.transform is not None:
        yield Reason(
            "stacking-context",
            "Its transform makes it a stacking context, painted at the level of "
            f"z-index {rules.z_index(box) or 0}, with all its content in one piece.",
            sections.RENDERING,
        )


def _z_index(box: SceneBox, spot: Spot) -> Iterator[Reason]:
    index, context = box.style.z_index, box.stacking_parent
    if index is None:
        return
    if rules.z_index(box) is None:
        yield Reason(
            "z-index-ignored",
            f"z-index {index} does nothing here, because the box is neither positioned "
            "nor a flex or grid item.",
            sections.STACKING,
        )
    elif context is not None and context not in (spot.scene.root, spot.scene.top):
        name = box_name(context)
        yield Reason(
            "z-index-confined",
            f"z-index {index} counts only inside {name}'s stacking context, "
            f"which {name} makes because of its {cause_text(context)}.",
            sections.RENDERING if context.transform is not None else sections.STACKING,
        )


def _probes(spot: Spot) -> list[Point]:
    """Points spread over it, in its scene's viewport."""
    x, y, width, height = spot.bbox()
    ctm = spot.box.ctm if spot.box else spot.ctm
    return [ctm.map_point(x + u * width, y + v * height) for u in _FRACTIONS for v in _FRACTIONS]


def _painted_at(items: list[Item], point: Point) -> list[BoxPart]:
    """From back to front."""
    found: list[BoxPart] = []
    for item in items:
        if isinstance(item, BoxPart) and _shows_at(item, point):
            found.append(item)
        elif isinstance(item, Group) and (item.box is None or item.box.style.opacity > 0):
            found += _painted_at(item.items, point) if is_in_cutout(item, point) else []
    return found


def _near(items: list[Item], bounds: Rect) -> list[Item]:
    """So that a large page is walked once, and not for each point."""
    return [
        replace(item, items=_near(item.items, bounds)) if isinstance(item, Group) else item
        for item in items
        if not isinstance(item, BoxPart)
        or not item.box.space.map_rect(item.box.rect).intersection(bounds).is_empty
    ]


def _is_filled(item: BoxPart) -> bool:
    part, box = item
    if part is Part.CONTENT:
        return box.drawing is None
    style = box.style
    is_filled = style.background_color.resolve(style.color).alpha or any(style.background_image)
    return part is Part.DECORATION and box.paints_background and bool(is_filled)


def _shows_at(part: BoxPart, point: Point) -> bool:
    at = unproject(part.box.space, point)
    return at is not None and part.box.rounded().contains(*at) and is_unclipped(part, point)


def _covered(spot: Spot) -> Iterator[Reason]:
    box, inside, names = spot.boxes[0], spot.boxes_inside(), []
    items = _near(spot.scene.solid_items, box.space.map_rect(box.rect))
    for point in _probes(spot):
        stack = _painted_at(items, point)
        own = next(
            (index for index, item in enumerate(stack) if item.box in spot.boxes), len(stack)
        )
        names += [box_name(i.box) for i in stack[own:] if i.box not in inside and _is_filled(i)]
    if names:
        text = f"It is painted earlier than {listed(names)}, and so lies behind."
        yield Reason("covered", text, sections.STACKING)


def _covered_shape(spot: Spot) -> Iterator[Reason]:
    drawing = spot.drawing
    if drawing is None:
        return
    elements = spot.scene.stage.page.elements
    later = set(elements[elements.index(spot.element.subtree()[-1]) + 1 :])
    points = [unproject(spot.to_page @ drawing.space, point) for point in _probes(spot)]
    hits = [drawing.element_at(*point) for point in points if point]
    if names := [name_of(hit) for hit in hits if hit is not None and hit in later]:
        text = f"It lies behind {listed(names)}: SVG paints in document order, transformed or not."
        yield Reason("covered", text, sections.RENDERING)
