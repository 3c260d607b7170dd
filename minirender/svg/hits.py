"""Which part of a drawing is under a point.

https://svgwg.org/svg2-draft/interact.html#PointerEventsProp
"""

from __future__ import annotations

from collections.abc import Callable

from minirender.source.dom import DomElement
from minirender.svg.tree import Embedded, Figure, Group, Node, Shape

HitForeign = Callable[[Embedded, float, float], DomElement | None]
"""Finds the element at a point of a `<foreignObject>`'s user space."""


def element_at(
    node: Node, x: float, y: float, owner: DomElement | None, hit_foreign: HitForeign
) -> DomElement | None:
    """The point is in the user space of the node's parent, whose element is `owner`."""
    inverse = node.matrix.inverse()
    if inverse is None:
        return None
    x, y = inverse.map_point(x, y)
    if node.overflow_clip and not node.overflow_clip.contains(x, y):
        return None
    if node.effects and node.effects.clip is not None and not node.effects.clip.contains(x, y):
        return None
    element = node.source.element if node.source else owner
    if isinstance(node, Group):
        for child in reversed(node.children):
            if found := element_at(child, x, y, element, hit_foreign):
                return element if node.is_instance else found
    elif isinstance(node, Embedded) and (found := hit_foreign(node, x, y)):
        return found
    return element if _is_target(node, x, y) else None


def _is_target(node: Node, x: float, y: float) -> bool:
    events = node.style.pointer_events
    events = "visiblepainted" if events == "auto" else events
    if events == "none" or (events.startswith("visible") and node.style.visibility != "visible"):
        return False
    if events == "bounding-box":
        return node.bbox.contains(x, y)
    if not isinstance(node, Figure):
        return isinstance(node, Embedded) and node.box.contains(x, y)
    needs_paint = events.endswith("painted")
    on_fill = not events.endswith("stroke") and not (needs_paint and node.style.fill is None)
    on_stroke = not events.endswith("fill") and not (needs_paint and node.style.stroke is None)
    if not isinstance(node, Shape):
        return (on_fill or on_stroke) and node.box.contains(x, y)
    if on_fill and node.path.contains(x, y):
        return True
    return bool(on_stroke and node.pen and node.pen.outline(node.path).contains(x, y))
