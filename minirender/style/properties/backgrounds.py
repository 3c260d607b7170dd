"""Backgrounds and masks, which share their layered grammar.

https://drafts.csswg.org/css-backgrounds-3/#backgrounds
https://drafts.fxtf.org/css-masking-1/#positioned-masks
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from minirender.css.color import color
from minirender.css.grammar import any_order, comma_list, keyword, keyword_or, named, named_or, pair
from minirender.css.image_syntax import image_or_none
from minirender.css.images import CssImage
from minirender.css.numeric import non_negative_length_percentage
from minirender.css.position import background_position, coordinate, position
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.values import TRANSPARENT, AnyColor, Length, Position, Relative
from minirender.style.properties.effects import blend_mode
from minirender.style.table import LONGHANDS, Values, longhand, shorthand, webkit_aliases

LayerSize = str | tuple[Length | str, Length | str]

_BOXES = "border-box padding-box content-box"
_MASK_BOXES = _BOXES + " fill-box stroke-box view-box"
_ORIGIN = (Relative(0.0),)

_extent = keyword_or("auto", non_negative_length_percentage)
_repeat = named_or(
    {"repeat-x": ("repeat", "no-repeat"), "repeat-y": ("no-repeat", "repeat")},
    pair(keyword("repeat no-repeat space round")),
)
_attachment = keyword("scroll fixed local")
_background_origin = keyword(_BOXES)
_background_clip = keyword(_BOXES + " text border-area")
_mask_origin = keyword(_MASK_BOXES)
_mask_clip = keyword(_MASK_BOXES + " no-clip text")
_mask_mode = keyword("match-source alpha luminance")
_mask_composite = keyword("add subtract intersect exclude")
_xs = comma_list(coordinate("left", "right"))
_ys = comma_list(coordinate("top", "bottom"))


def _size(reader: Reader) -> LayerSize:
    if fit := reader.keyword("cover", "contain"):
        return fit
    width, height = _extent(reader), reader.attempt(_extent)
    return width, "auto" if height is None else height


class BackgroundProperties:
    background_color: AnyColor = longhand(color, TRANSPARENT)
    background_image: tuple[CssImage | None, ...] = longhand(comma_list(image_or_none), (None,))
    background_position_x: tuple[Length, ...] = longhand(_xs, _ORIGIN)
    background_position_y: tuple[Length, ...] = longhand(_ys, _ORIGIN)
    background_size: tuple[LayerSize, ...] = longhand(comma_list(_size), (("auto", "auto"),))
    background_repeat: tuple[tuple[str, str], ...] = longhand(
        comma_list(_repeat), (("repeat", "repeat"),)
    )
    background_attachment: tuple[str, ...] = longhand(comma_list(_attachment), ("scroll",))
    background_origin: tuple[str, ...] = longhand(comma_list(_background_origin), ("padding-box",))
    background_clip: tuple[str, ...] = longhand(comma_list(_background_clip), ("border-box",))
    background_blend_mode: tuple[str, ...] = longhand(comma_list(blend_mode), ("normal",))


class MaskProperties:
    mask_image: tuple[CssImage | None, ...] = longhand(comma_list(image_or_none), (None,))
    mask_position_x: tuple[Length, ...] = longhand(_xs, _ORIGIN, name="-webkit-mask-position-x")
    mask_position_y: tuple[Length, ...] = longhand(_ys, _ORIGIN, name="-webkit-mask-position-y")
    mask_size: tuple[LayerSize, ...] = longhand(comma_list(_size), (("auto", "auto"),))
    mask_repeat: tuple[tuple[str, str], ...] = longhand(
        comma_list(_repeat), (("repeat", "repeat"),)
    )
    mask_origin: tuple[str, ...] = longhand(comma_list(_mask_origin), ("border-box",))
    mask_clip: tuple[str, ...] = longhand(comma_list(_mask_clip), ("border-box",))
    mask_mode: tuple[str, ...] = longhand(comma_list(_mask_mode), ("match-source",))
    mask_composite: tuple[str, ...] = longhand(comma_list(_mask_composite), ("add",))
    mask_type: str = longhand(keyword("luminance alpha"), "luminance")


def _layer(place: Parser[Position], parts: Mapping[str, Parser[object]]) -> Parser[dict[str, Any]]:
    def geometry(reader: Reader) -> Values:
        x, y, _ = place(reader)
        size = {"size": _size(reader)} if reader.literal("/") else {}
        return {"position_x": x, "position_y": y, **size}

    all_parts = {**parts, "image": image_or_none, "geometry": geometry, "repeat": _repeat}

    def parse(reader: Reader) -> dict[str, Any]:
        found = any_order(reader, all_parts)
        if "origin" in found:
            found.setdefault("clip", found["origin"])
        found.update(found.pop("geometry", {}))
        return found

    return parse


def _lists(prefix: str, layers: Sequence[Values]) -> dict[str, Any]:
    """Turn a list of layers into a list for each longhand that any of them sets."""
    attributes = {part: prefix + part for layer in layers for part in layer}
    return {
        attribute: tuple([layer.get(part, LONGHANDS[attribute].initial[0]) for layer in layers])
        for part, attribute in attributes.items()
    }


def _layered_longhands(prefix: str, others: str) -> str:
    parts = f"image position_x position_y size repeat origin clip {others}"
    return " ".join(prefix + part for part in parts.split())


_background_layers = comma_list(
    _layer(
        background_position,
        {
            "color": color,
            "attachment": _attachment,
            "origin": _background_origin,
            "clip": _background_clip,
        },
    )
)
_mask_layers = comma_list(
    _layer(
        background_position,
        {
            "mode": _mask_mode,
            "composite": _mask_composite,
            "origin": _mask_origin,
            "clip": _mask_clip,
        },
    )
)


@shorthand("background", _layered_longhands("background_", "attachment color"))
def _background(reader: Reader) -> Values:
    if len(reader.tokens) == 1 and (only_color := reader.attempt(color)):  # The usual case.
        return {"background_color": only_color}
    layers = _background_layers(reader)
    fill = layers[-1].pop("color", TRANSPARENT)
    if any("color" in layer for layer in layers):
        raise Invalid("only the last layer may have a colour")
    layers[-1].setdefault("image", None)
    return _lists("background_", layers) | {"background_color": fill}


@shorthand("mask", _layered_longhands("mask_", "mode composite"))
def _mask(reader: Reader) -> Values:
    return _lists("mask_", _mask_layers(reader))


def _position_shorthand(name: str, prefix: str, place: Parser[Position]) -> None:
    @shorthand(name, f"{prefix}_position_x {prefix}_position_y")
    def parse(reader: Reader) -> Values:
        xs, ys, _ = zip(*comma_list(place)(reader), strict=True)
        return {f"{prefix}_position_x": xs, f"{prefix}_position_y": ys}


_PORTER_DUFF = {
    "source-over": "add",
    "source-out": "subtract",
    "source-in": "intersect",
    "destination-in": "intersect",
    "xor": "exclude",
}


@shorthand("-webkit-mask-composite", "mask_composite")
def _prefixed_mask_composite(reader: Reader) -> Values:
    return {"mask_composite": comma_list(named(_PORTER_DUFF))(reader)}


_position_shorthand("background-position", "background", background_position)
_position_shorthand("mask-position", "mask", position)
webkit_aliases("background-clip background-origin background-size")
webkit_aliases("mask mask-image mask-position mask-size mask-repeat mask-origin mask-clip")
