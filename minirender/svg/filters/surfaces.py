"""The primitives that read a pixel's neighbours as a surface: lighting and convolution."""

from __future__ import annotations

import math

import skia

from minirender.geometry.matrix import sin_cos
from minirender.svg.filters.primitives import Primitive, flood
from minirender.svg.numbers import number, number_list

_LIGHTS = ("feDistantLight", "fePointLight", "feSpotLight")
_EDGES = {"wrap": skia.TileMode.kRepeat, "none": skia.TileMode.kDecal}
_LARGEST_KERNEL = 256


def lighting(primitive: Primitive) -> skia.ImageFilter:
    """https://drafts.fxtf.org/filter-effects-1/#feDiffuseLightingElement"""
    lights = [child for child in primitive.node.element.child_elements() if child.tag in _LIGHTS]
    if not lights:
        return flood(skia.ColorTRANSPARENT)
    primitive.steps += 2
    kind = lights[0].tag.removeprefix("fe").removesuffix("Light")
    if primitive.node.element.tag == "feDiffuseLighting":
        reflection, material = "Diffuse", [max(0.0, primitive.number("diffuseConstant", 1))]
    else:
        shininess = min(max(1.0, primitive.number("specularExponent", 1)), 128.0)
        reflection, material = "Specular", [max(0.0, primitive.number("specularConstant", 1))]
        material.append(shininess)
    return getattr(skia.ImageFilters, f"{kind}Lit{reflection}")(
        *_light(kind, lights[0].attributes, primitive),
        primitive.color(primitive.style.lighting_color, 1.0),
        primitive.number("surfaceScale", 1),
        *material,
        primitive.input(),
    )


def _light(kind: str, given: dict[str, str], primitive: Primitive) -> list[skia.Point3 | float]:
    def point(*names: str) -> skia.Point3:
        x, y, z = [number(given.get(name), 0) for name in names]
        if box := primitive.bbox:
            depth = math.hypot(box.width, box.height) / math.sqrt(2)
            x, y, z = box.x + x * box.width, box.y + y * box.height, z * depth
        return skia.Point3(x, y, z)

    if kind == "Distant":
        sin, cos = sin_cos(number(given.get("azimuth"), 0))
        height, flat = sin_cos(number(given.get("elevation"), 0))
        return [skia.Point3(cos * flat, sin * flat, height)]
    if kind == "Point":
        return [point(*"xyz")]
    falloff = min(max(1.0, number(given.get("specularExponent"), 1)), 128.0)
    cone = min(abs(number(given.get("limitingConeAngle"), 0)), 90.0) or 90.0
    return [point(*"xyz"), point("pointsAtX", "pointsAtY", "pointsAtZ"), falloff, cone]


def convolution(primitive: Primitive) -> skia.ImageFilter:
    """https://drafts.fxtf.org/filter-effects-1/#feConvolveMatrixElement"""
    columns, rows = map(int, primitive.pair("order", 3))
    kernel = number_list(primitive.get("kernelMatrix"))
    x, y = (
        int(primitive.number("targetX", columns // 2)),
        int(primitive.number("targetY", rows // 2)),
    )
    fits = columns * rows == len(kernel) <= _LARGEST_KERNEL
    if not (fits and 0 <= x < columns and 0 <= y < rows):
        return flood(skia.ColorTRANSPARENT)
    primitive.steps += len(kernel) / 2
    return skia.ImageFilters.MatrixConvolution(
        skia.ISize(columns, rows),
        kernel[::-1],
        1 / (primitive.number("divisor") or sum(kernel) or 1),
        primitive.number("bias") * 255,
        skia.IPoint(x, y),
        _EDGES.get(primitive.get("edgeMode"), skia.TileMode.kClamp),
        primitive.get("preserveAlpha") != "true",
        primitive.input(),
    )
