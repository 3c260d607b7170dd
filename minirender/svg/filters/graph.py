"""`<filter>`: its region, and the graph of its primitives.

https://drafts.fxtf.org/filter-effects-1/#FilterElement
"""

from __future__ import annotations

import math
from functools import reduce

import skia

from minirender.css.values import Url
from minirender.geometry import EMPTY_RECT, Rect
from minirender.style.tree import Styled
from minirender.svg.attributes import Attributes, bbox_units
from minirender.svg.clips import REGION_SIZE, REGION_START
from minirender.svg.context import Scope
from minirender.svg.filters.primitives import PRIMITIVES, Primitive, Result, flood
from minirender.svg.filters.surfaces import convolution, lighting
from minirender.svg.tree import SvgFilter

MOST_STEPS = 300
"""Skia cannot be interrupted, and primitives that share inputs can cost it exponential time."""
_CROP_RANGE = 1 << 24
_MAKERS = PRIMITIVES | {
    "feConvolveMatrix": convolution,
    "feDiffuseLighting": lighting,
    "feSpecularLighting": lighting,
}


def resolve_filter(url: Url, bbox: Rect, scope: Scope) -> SvgFilter | None:
    """None if the reference is bad, so that it has no effect."""
    definition = scope.follow(url, "filter")
    if definition is None:
        return None
    read = Attributes.of(definition, scope)
    region = read.region("filterUnits", bbox, REGION_START, REGION_SIZE)
    nothing = flood(skia.ColorTRANSPARENT)
    if region.is_empty:
        return SvgFilter(EMPTY_RECT, _cropped(nothing, EMPTY_RECT))
    units = bbox if read.uses_bbox("primitiveUnits", default=False) else None
    source = Result(skia.ImageFilters.Offset(0, 0), region, is_linear=False)
    alpha = skia.ColorFilters.Blend(skia.ColorBLACK, skia.BlendMode.kSrcIn)
    results = {
        "SourceGraphic": source,
        "SourceAlpha": source._replace(image=skia.ImageFilters.ColorFilter(alpha)),
    }
    last = Result(nothing, region, is_linear=False)
    for index, node in enumerate(_primitives(definition)):
        scope.resolver.count_drawn(1)
        style = scope.resolver.style(node)
        is_linear = style.color_interpolation_filters == "linearrgb"
        previous = last if index else source
        primitive = Primitive(node, style, results, previous, units, is_linear, scope.zoom)
        last = _apply(primitive, region, scope)
        name = node.element.attributes.get("result")
        if name and name not in ("SourceGraphic", "SourceAlpha"):
            results[name] = last
    return SvgFilter(region, _cropped(last.in_space(linear=False), region), last.steps)


def _primitives(definition: Styled) -> list[Styled]:
    children = [child for child in definition.children if not isinstance(child, str)]
    return [child for child in children if child.element.tag.startswith("fe")]


def _apply(primitive: Primitive, region: Rect, scope: Scope) -> Result:
    """A primitive that cannot be applied hands on its input."""
    element = primitive.node.element
    problem = "is not supported"
    if make := _MAKERS.get(element.tag):
        # Skia makes no filter of numbers that overflow.
        image = make(primitive) or flood(skia.ColorTRANSPARENT)
        steps = primitive.steps + sum([result.steps for result in primitive.used])
        if steps <= MOST_STEPS:
            subregion = _subregion(primitive, region, scope).intersection(region)
            return Result(_cropped(image, subregion), subregion, primitive.is_linear, steps)
        problem = f"is left out: the filter takes over {MOST_STEPS} steps"
    scope.resolver.warn(f"<{element.tag}> in {(element.parent or element).label()} {problem}")
    return primitive.named.get(primitive.get("in"), primitive.previous)


def _subregion(primitive: Primitive, region: Rect, scope: Scope) -> Rect:
    """https://drafts.fxtf.org/filter-effects-1/#FilterPrimitiveSubRegion"""
    regions = [result.region for result in primitive.used]
    is_tile = primitive.node.element.tag == "feTile"
    default = reduce(Rect.union, regions) if regions and not is_tile else region
    read, bbox = Attributes.of(primitive.node, scope), primitive.bbox
    given = bbox_units(bbox).map_rect(read.as_fractions().rect()) if bbox else read.rect()
    sides = zip(("x", "y", "width", "height"), given, default, strict=True)
    return Rect(*[other if read.length(name) is None else own for name, own, other in sides])


def _cropped(image: skia.ImageFilter, rect: Rect) -> skia.ImageFilter:
    # skia-python crops to whole numbers only, so the crop is made in a much finer space.
    sides = (rect.x, rect.y, rect.right, rect.bottom)
    if not math.isfinite(sum(sides)):
        return flood(skia.ColorTRANSPARENT)
    scale = _CROP_RANGE / max(1.0, *map(abs, sides))
    whole = skia.IRect.MakeLTRB(*[round(side * scale) for side in sides])
    crop = skia.ImageFilters.Offset(0, 0, None, whole)
    crop = crop.makeWithLocalMatrix(skia.Matrix.Scale(1 / scale, 1 / scale))
    return skia.ImageFilters.Compose(crop, image)
