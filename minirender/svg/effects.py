"""Opacity, blending, clipping, masking and filters: what applies to an element as a whole."""

from __future__ import annotations

import skia

from minirender.css.values import Filter, Url
from minirender.style.computed import Style
from minirender.svg.clips import resolve_clip, resolve_mask
from minirender.svg.context import Scope
from minirender.svg.paths import tight_bounds
from minirender.svg.transforms import reference_box
from minirender.svg.tree import Effects, Mask, Node, SvgFilter


def has_effects(style: Style) -> bool:
    return bool(
        style.opacity < 1
        or style.clip_path
        or style.filter
        or style.mask_image[0]
        or style.mix_blend_mode != "normal"
        or style.isolation == "isolate"
    )


def resolve_effects(node: Node, scope: Scope) -> Effects:
    style, clip, filters = node.style, _clip(node, scope), _filters(node, scope)
    ink = node.ink()
    for step in filters:
        if isinstance(step, SvgFilter):
            ink = step.region
        elif ink:
            ink = scope.resolver.filter_bounds(step, ink)
    if ink and clip is not None:
        ink = ink.intersection(tight_bounds(clip))
    isolates, mask = style.isolation == "isolate", _mask(node, scope)
    return Effects(ink, style.opacity, style.mix_blend_mode, isolates, clip, mask, filters)


def _clip(node: Node, scope: Scope) -> skia.Path | None:
    clip = node.style.clip_path
    if clip is None:
        return None
    if isinstance(clip, Url):
        return resolve_clip(clip, node.bbox, scope)
    reference = reference_box(node, clip.box)
    if clip.shape is None:
        return skia.Path.Rect(skia.Rect.MakeXYWH(*reference))
    return scope.resolver.shape_path(clip.shape, reference)


def _mask(node: Node, scope: Scope) -> Mask | None:
    first, *others = node.style.mask_image
    if any(others) or not (first is None or isinstance(first, Url)):
        label = node.source.element.label() if node.source else "text"
        scope.resolver.warn(f"on an SVG element, only one <mask> is supported as a mask: {label}")
    if not isinstance(first, Url):
        return None
    return resolve_mask(first, node.bbox, node.style.mask_mode[0], scope)


def _filters(node: Node, scope: Scope) -> tuple[Filter | SvgFilter, ...]:
    filters: list[Filter | SvgFilter] = []
    for step in node.style.filter:
        if not isinstance(step.argument, Url):
            filters.append(step)
            continue
        from minirender.svg.filters import resolve_filter

        if resolved := resolve_filter(step.argument, node.bbox, scope):
            filters.append(resolved)
    return tuple(filters)
