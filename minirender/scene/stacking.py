"""The order of painting. https://drafts.csswg.org/css2/#elaborate-stacking-contexts"""

from __future__ import annotations

from operator import itemgetter

from minirender.layout.fragment import Role
from minirender.limits import Budget
from minirender.scene import rules
from minirender.scene.clips import common_clip
from minirender.scene.depth import Plane, sorted_by_depth
from minirender.scene.model import BoxPart, Group, Item, Part, SceneBox, SceneText
from minirender.style.tree import Styled

_Items = list[Item | Plane]
"""Planes stay apart until the box that establishes their 3D context sorts them."""


class _Context:
    """A stacking context, collecting the descendants that it stacks by `z-index`."""

    __slots__ = ("box", "has_blending", "inline_layers", "stacked")

    def __init__(self, box: SceneBox) -> None:
        self.box = box
        self.stacked: list[tuple[int, _Items]] = []
        self.has_blending = False
        self.inline_layers: dict[Styled | None, _Items] = {}

    def layer_for(self, box: SceneBox) -> _Items:
        """A positioned box's place at `z-index: 0`. An inline's lines all share one."""
        fresh: _Items = []
        is_inline = box.fragment.role is Role.INLINE
        layer = self.inline_layers.setdefault(box.fragment.node, fresh) if is_inline else fresh
        if layer is fresh:
            self.stacked.append((0, layer))
        return layer


class _Phases:
    """The unpositioned descendants of a box, by the step in which they are painted."""

    __slots__ = ("blocks", "floats", "inlines", "outlines", "reversed_items")

    def __init__(self) -> None:
        self.blocks: _Items = []
        self.floats: _Items = []
        self.inlines: _Items = []
        self.outlines: _Items = []
        self.reversed_items: list[tuple[int, _Items]] = []
        """Those of the flex container at hand, which join `inlines` once all are there."""


def painting_order(viewport: SceneBox, budget: Budget, *, with_blank_planes: bool) -> list[Item]:
    """Everything that is displayed, from back to front.

    The box that holds a cube shows nothing, yet it cuts through the faces. Only hits need it.
    """
    items = _Stacker(budget, with_blank_planes).stacking_context(viewport)
    bars = [BoxPart(Part.SCROLLBARS, viewport)] if any(viewport.fragment.scrollbars) else []
    return [*_flat(items), *bars]


class _Stacker:
    def __init__(self, budget: Budget, with_blank_planes: bool) -> None:
        self._budget, self._with_blank_planes = budget, with_blank_planes

    def stacking_context(self, box: SceneBox) -> _Items:
        context = _Context(box)
        is_left_out = box.preserves_3d and not self._with_blank_planes and _is_blank(box)
        items = [] if is_left_out else _decoration(box)
        content = self._content(box, context)
        if context.stacked:
            behind = _in_order([layer for layer in context.stacked if layer[0] < 0])
            in_front = _in_order([layer for layer in context.stacked if layer[0] >= 0])
            content = behind + content + in_front
        items += content
        if not box.space.is_invertible or rules.hides_its_back(box):
            # Seen edge on or from behind, its own plane is gone; others in its 3D context are not.
            items = [item for item in items if isinstance(item, Plane)]
        if box.preserves_3d and not _is_in_3d_context(box):
            items = [*sorted_by_depth(Plane(box, items), self._budget)]
        # What blends at the root blends with the canvas, which is painted before any group.
        isolates = context.has_blending and box.fragment.node is not None and not _is_root(box)
        # Inside a 3D context, its children's planes must stay free to be sorted.
        isolates = isolates and not (box.preserves_3d and _is_in_3d_context(box))
        if items and (isolates or rules.group_effect(box.style)):
            flat = _flat(items)
            items = [Group(flat, common_clip(box.clip, [i.clip for i in flat]), box, isolates)]
        if _is_in_3d_context(box) and (box.transform is not None or box.preserves_3d):
            return [Plane(box, items)]
        return items

    def _atomically(self, box: SceneBox, context: _Context) -> _Items:
        """As if it were a stacking context, but one that leaves positioned boxes to `context`."""
        return _decoration(box) + self._content(box, context)

    def _content(self, box: SceneBox, context: _Context) -> _Items:
        phases = _Phases()
        self._add_content(box, phases, context)
        return phases.blocks + phases.floats + phases.inlines + phases.outlines

    def _add_content(self, box: SceneBox, phases: _Phases, context: _Context) -> None:
        fragment, style = box.fragment, box.style
        for child in box.children:
            if not isinstance(child, SceneText):
                self._add_box(child, phases, context)
            elif child.fragment.style.visibility == "visible":
                phases.inlines.append(child)
        if phases.reversed_items:
            phases.inlines += _in_order(phases.reversed_items)
            phases.reversed_items = []
        if box.drawing is not None:
            # A shape may be visible inside a hidden <svg>.
            phases.inlines.append(BoxPart(Part.CONTENT, box))
        if style.visibility != "visible":
            return
        if fragment.replaced is not None and box.drawing is None:
            phases.inlines.append(BoxPart(Part.CONTENT, box))
        if fragment.collapsed_borders:
            phases.blocks.append(BoxPart(Part.COLLAPSED_BORDERS, box))
        if box.scroll is not None and box.parent is not None and any(fragment.scrollbars):
            phases.blocks.append(BoxPart(Part.SCROLLBARS, box))
        if style.outline_width and not fragment.is_table_wrapper:
            phases.outlines.append(BoxPart(Part.OUTLINE, box))

    def _add_box(self, box: SceneBox, phases: _Phases, context: _Context) -> None:
        box.stacking_parent = context.box
        role = box.fragment.role
        if box.is_singular:
            return
        if box.is_stacking_context:
            context.has_blending |= box.style.mix_blend_mode != "normal"
            context.stacked.append((rules.z_index(box) or 0, self.stacking_context(box)))
        elif rules.hides_its_back(box):
            return
        elif rules.is_positioned(box):
            # Take its place in tree order before its positioned descendants take theirs.
            layer = context.layer_for(box)
            layer += self._atomically(box, context)
        elif role is Role.FLOAT:
            phases.floats += self._atomically(box, context)
        elif box.fragment.reversed_place is not None:
            layer = self._atomically(box, context)
            phases.reversed_items.append((box.fragment.reversed_place, layer))
        elif role is Role.ATOMIC:
            phases.inlines += self._atomically(box, context)
        else:
            (phases.inlines if role is Role.INLINE else phases.blocks).extend(_decoration(box))
            self._add_content(box, phases, context)


def _in_order(layers: list[tuple[int, _Items]]) -> _Items:
    """By their numbers, and among equals as they came."""
    return [item for _, layer in sorted(layers, key=itemgetter(0)) for item in layer]


def _decoration(box: SceneBox) -> _Items:
    fragment = box.fragment
    has_none = fragment.node is None or fragment.is_table_wrapper or fragment.is_hidden
    return [] if has_none or box.style.visibility != "visible" else [BoxPart(Part.DECORATION, box)]


def _is_blank(box: SceneBox) -> bool:
    style = box.style
    has_frame = any(box.fragment.border) or style.border_image_source or style.box_shadow
    return not (style.has_background or has_frame)


def _flat(items: _Items) -> list[Item]:
    flat: list[Item] = []
    for item in items:
        if isinstance(item, Plane):
            flat += _flat(item.items)
        else:
            flat.append(item)
    return flat


def _is_in_3d_context(box: SceneBox) -> bool:
    return box.parent is not None and box.parent.preserves_3d


def _is_root(box: SceneBox) -> bool:
    node = box.fragment.node
    return node is not None and node.pseudo is None and node.element.parent is None
