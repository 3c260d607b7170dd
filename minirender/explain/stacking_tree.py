"""The tree of stacking contexts around an element, in painting order."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from minirender.explain.spot import Spot
from minirender.explain.wording import box_name
from minirender.scene import rules
from minirender.scene.model import SceneBox

_NEIGHBOURS = 6
"""How many layers are shown on either side of the one that leads to the element."""


class Layer(NamedTuple):
    """One row of the tree."""

    depth: int
    name: str
    level: str
    cause: str
    """Why it is a stacking context. Empty if it is none."""
    is_subject: bool = False


def cause_text(context: SceneBox) -> str:
    cause = rules.stacking_context_cause(context)
    return f"position: {context.style.position}" if cause == "position" else cause or "root"


def stacking_tree(spot: Spot) -> list[Layer]:
    """From back to front. A shape is represented by its `<svg>`."""
    scene = spot.scene
    target = spot.box or next(
        (b for b in scene.boxes if spot.drawing is b.drawing is not None), None
    )
    lineage, box = set(), target
    while box is not None:
        lineage.add(box)
        box = box.stacking_parent
    members = defaultdict(list)
    for box in scene.boxes:
        if box.is_stacking_context or rules.is_positioned(box) or box is target:
            members[box.stacking_parent].append(box)

    rows: list[Layer] = []

    def add_members(context: SceneBox, depth: int, spare_depth: int) -> None:
        ordered = sorted(members[context], key=_order)
        middle = next((index for index, each in enumerate(ordered) if each in lineage), 0)
        start, end = max(0, middle - _NEIGHBOURS), middle + _NEIGHBOURS + 1
        rows.extend(_left_out(depth, start))
        for each in ordered[start:end]:
            cause = cause_text(each) if each.is_stacking_context else ""
            rows.append(Layer(depth, box_name(each), _level(each), cause, each is target))
            if each in lineage or spare_depth:
                add_members(each, depth + 1, 1 if each in lineage else spare_depth - 1)
            else:
                rows.extend(_left_out(depth + 1, len(members[each])))
        rows.extend(_left_out(depth, len(ordered) - end))

    add_members(scene.top, 0, 1)
    return rows


def _left_out(depth: int, count: int) -> list[Layer]:
    return [Layer(depth, f"and {count:,} more", "", "")] if count > 0 else []


def _is_layered(box: SceneBox) -> bool:
    return box.is_stacking_context or rules.is_positioned(box)


def _order(box: SceneBox) -> float:
    """The flow is painted between the levels -1 and 0."""
    return (rules.z_index(box) or 0) if _is_layered(box) else -0.5


def _level(box: SceneBox) -> str:
    return f"level {rules.z_index(box) or 0}" if _is_layered(box) else "in the flow"
