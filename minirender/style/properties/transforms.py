"""Transforms: https://drafts.csswg.org/css-transforms-1/ and its Level 2."""

from __future__ import annotations

from minirender.css.grammar import keyword, none_or
from minirender.css.numeric import non_negative_length, unit_optional
from minirender.css.position import position, transform_origin
from minirender.css.reader import Reader
from minirender.css.values import CENTER, Position
from minirender.style.table import Values, longhand, shorthand, webkit_aliases
from minirender.transforms import TransformList
from minirender.transforms.css import (
    rotate_property,
    scale_property,
    transform_list,
    translate_property,
)


class TransformProperties:
    transform: TransformList = longhand(transform_list, TransformList())
    translate: TransformList = longhand(translate_property, TransformList())
    rotate: TransformList = longhand(rotate_property, TransformList())
    scale: TransformList = longhand(scale_property, TransformList())
    transform_origin: Position = longhand(transform_origin, CENTER)
    transform_box: str = longhand(
        keyword("content-box border-box fill-box stroke-box view-box"), "view-box"
    )
    transform_style: str = longhand(keyword("flat preserve-3d"), "flat")
    backface_visibility: str = longhand(keyword("visible hidden"), "visible")
    perspective: float | None = longhand(none_or(non_negative_length), None)
    perspective_origin: Position = longhand(position, CENTER)


@shorthand("-webkit-perspective", "perspective")
def _prefixed_perspective(reader: Reader) -> Values:
    return {"perspective": none_or(unit_optional(non_negative_length))(reader)}


webkit_aliases("transform transform-origin transform-style backface-visibility perspective-origin")
