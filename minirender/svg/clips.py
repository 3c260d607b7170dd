"""`<clipPath>` and `<mask>`. However it is built, a clip resolves to one path.

https://drafts.fxtf.org/css-masking-1/
"""

from __future__ import annotations

import skia

from minirender.css.values import Relative, Url
from minirender.geometry import Rect
from minirender.style.tree import Styled
from minirender.svg.attributes import Attributes, bbox_units
from minirender.svg.context import Scope
from minirender.svg.paths import FILL_RULES, intersection, overlaid, transformed, union
from minirender.svg.transforms import flat_matrix, resource_matrix, transform_box
from minirender.svg.tree import Figure, Group, Mask, Node

REGION_START, REGION_SIZE = Relative(-10.0), Relative(120.0)
"""The default region of a mask or a filter."""

_CLIPPING_GROUPS = ("use", "text", "tspan", "textPath")


def resolve_clip(url: Url, bbox: Rect, scope: Scope) -> skia.Path | None:
    """None if the reference is bad, so that nothing is clipped."""
    definition = scope.follow(url, "clipPath")
    if definition is None or definition.style.display == "none":
        return None
    key = ("clip", definition, bbox, scope.viewport)
    return scope.resolver.once(key, lambda: _clip(definition, bbox, scope))


def _clip(definition: Styled, bbox: Rect, scope: Scope) -> skia.Path:
    resolver = scope.resolver
    style = resolver.style(definition)
    content = Group(None, style, resolver.content(definition, scope))
    if Attributes.of(definition, scope).uses_bbox("clipPathUnits", default=False):
        matrix = resource_matrix(style, scope.viewport, bbox) @ bbox_units(bbox)
    else:
        content.viewport = scope.viewport
        matrix = flat_matrix(style, transform_box(content))
    key = ("silhouette", definition, scope.viewport)
    path = transformed(resolver.once(key, lambda: _silhouette(content.children, scope)), matrix)
    if isinstance(style.clip_path, Url):
        outer = resolve_clip(style.clip_path, bbox, scope.within(definition.element))
        if outer is not None:
            return intersection(path, outer, resolver.budget)
    return path


def _silhouette(nodes: list[Node], scope: Scope, are_glyphs: bool = False) -> skia.Path:
    """The raw geometry of shapes and text. Other elements have no part in a clip."""
    paths = []
    for node in nodes:
        if isinstance(node, Figure) and node.style.visibility == "visible":
            path = skia.Path(node.outline())
            path.setFillType(FILL_RULES[node.style.clip_rule])
        elif (
            isinstance(node, Group) and node.source and node.source.element.tag in _CLIPPING_GROUPS
        ):
            path = _silhouette(node.children, scope, node.source.element.tag != "use")
        else:
            continue
        if node.effects and node.effects.clip is not None:
            path = intersection(path, node.effects.clip, scope.resolver.budget)
        paths.append(transformed(path, node.matrix))
    # Glyphs wind alike, and Skia is very slow to combine edges that nearly coincide.
    if are_glyphs:
        return overlaid(paths)
    return union(paths, scope.resolver.budget)


def resolve_mask(url: Url, bbox: Rect, mode: str, scope: Scope) -> Mask | None:
    """None if the reference is bad. `mode` is the user's `mask-mode`."""
    definition = scope.follow(url, "mask")
    if definition is None:
        return None
    read, style = Attributes.of(definition, scope), scope.resolver.style(definition)
    content = Group(None, style, scope.resolver.content(definition, scope))
    if read.uses_bbox("maskContentUnits", default=False):
        content.matrix = bbox_units(bbox)
    region = read.region("maskUnits", bbox, REGION_START, REGION_SIZE)
    return Mask(content, region, style.mask_type if mode == "match-source" else mode)
