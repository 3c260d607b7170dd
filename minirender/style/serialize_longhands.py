"""The computed value of a longhand as text.

https://drafts.csswg.org/cssom-1/#serializing-css-values
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from minirender.css import grid, serialize_grid, values
from minirender.css import serialize_graphics as graphics
from minirender.css.content import Attr, Counter, MarkerText, Quote
from minirender.css.images import CssImage
from minirender.css.serialize import (
    color_text,
    length_text,
    number_text,
    sides_text,
    spaced,
    string_text,
)
from minirender.css.shapes import ClipPath, Inset
from minirender.css.values import AnyColor, Color
from minirender.style.computed import Style
from minirender.style.properties.logical import physical_attributes
from minirender.style.table import LONGHANDS
from minirender.transforms.css import individual_text

_NUMBERS = frozenset(
    ("flex_grow", "flex_shrink", "box_flex", "font_weight", "stroke_miterlimit")
) | {"animation_iteration_count"}
_LIST_FAMILIES = ("background_", "mask_", "animation_", "transition_", "stroke_dasharray")
_KEYWORD_ORDER = ("size", "inline-size", "layout", "underline", "overline", "weight", "style")
_CONTAINMENTS = {"size layout style paint": "strict", "layout style paint": "content"}
_REPEATS = {"repeat no-repeat": "repeat-x", "no-repeat repeat": "repeat-y"}


def longhand_text(style: Style, attribute: str) -> str:
    attribute = physical_attributes(style.writing_mode, style.direction).get(attribute, attribute)
    value = getattr(style, attribute)
    if attribute == "line_height" and isinstance(value, values.Multiple):
        return length_text(value.factor * style.font_size)
    if attribute.startswith(_LIST_FAMILIES) and type(value) is tuple:
        return ", ".join(layer_texts(style, attribute)) or "none"
    return _item_text(attribute, value, style.color)


def layer_texts(style: Style, attribute: str) -> list[str]:
    """The items of a comma-separated list."""
    return [_item_text(attribute, item, style.color) for item in getattr(style, attribute)]


def _item_text(attribute: str, value: Any, current: Color) -> str:
    if special := _BY_PROPERTY.get(attribute):
        return special(value)
    if isinstance(value, int | float):
        if attribute.endswith(("_duration", "_delay")):
            return number_text(value) + "s"
        if attribute in _NUMBERS or attribute.endswith("opacity"):
            return number_text(value)
    if attribute.endswith("_shadow"):
        of_box = attribute == "box_shadow"
        return ", ".join(graphics.shadow_text(s, current, of_box=of_box) for s in value) or "none"
    if attribute == "content" and not isinstance(value, str):
        return " ".join(
            string_text(item) if isinstance(item, str) else _text(item, current) for item in value
        )
    return _text(value, current)


def _text(value: object, current: Color = values.BLACK) -> str:
    """The text of a value whose type says enough."""
    if isinstance(value, AnyColor):
        return color_text(value.resolve(current))
    if isinstance(value, CssImage):
        return graphics.image_text(value, current)
    if isinstance(value, values.Length):
        return length_text(value)
    if isinstance(value, values.Filter):
        return graphics.filter_text(value, current)
    if by_type := _BY_TYPE.get(type(value)):
        return by_type(value)
    if isinstance(value, tuple):
        return " ".join(_text(item, current) for item in value) or "none"
    return "none" if value is None else str(value)


def _keywords_text(keywords: frozenset[str], empty: str = "none") -> str:
    leading = [each for each in _KEYWORD_ORDER if each in keywords]
    return spaced(*leading, *sorted(keywords.difference(leading))) or empty


def _sides(value: tuple[object, ...]) -> str:
    return sides_text([_text(each) for each in value])


def _counter_text(counter: Counter) -> str:
    arguments = [counter.name]
    if counter.separator is not None:
        arguments.append(string_text(counter.separator))
    if counter.style != "decimal":
        arguments.append(counter.style)
    return f"counter{'s' * (counter.separator is not None)}({', '.join(arguments)})"


def _clip_path_text(clip: ClipPath) -> str:
    if clip.shape is None:
        return clip.box
    return spaced(graphics.shape_text(clip.shape), "" if clip.box == "border-box" else clip.box)


def _aspect_ratio_text(value: values.AspectRatio) -> str:
    return spaced("auto" * value.auto, f"{number_text(value.ratio)} / 1" if value.ratio else "")


def _alignment_text(value: values.Alignment) -> str:
    return spaced({None: "", True: "safe", False: "unsafe"}[value.safe], value.keyword)


def _slice_text(value: values.BorderImageSlice) -> str:
    return spaced(_sides(value.offsets).replace("px", ""), "fill" * value.fill)


def _paint_server_text(paint: values.PaintServer) -> str:
    return spaced(_text(paint.url), "" if paint.fallback is None else _text(paint.fallback))


_BY_TYPE: dict[type, Callable[[Any], str]] = {
    frozenset: _keywords_text,
    values.Multiple: lambda value: number_text(value.factor),
    values.Position: graphics.position_text,
    values.Corner: _sides,
    values.AspectRatio: _aspect_ratio_text,
    values.Alignment: _alignment_text,
    values.BorderImageSlice: _slice_text,
    values.PaintServer: _paint_server_text,
    ClipPath: _clip_path_text,
    Inset: graphics.shape_text,
    Counter: _counter_text,
    Attr: lambda value: f"attr({value.name})",
    Quote: lambda value: value.keyword,
    MarkerText: lambda value: string_text(value.text),
    grid.TrackList: serialize_grid.track_list_text,
    grid.TrackSize: serialize_grid.track_text,
    grid.TemplateAreas: serialize_grid.areas_text,
    grid.GridLine: serialize_grid.grid_line_text,
    grid.AutoFlow: lambda value: spaced(
        "column" if value.by_column else "row", "dense" * value.dense
    ),
}


def _family_text(name: str) -> str:
    is_bare = name.replace("-", "_").isidentifier()
    return name if is_bare else string_text(name)


def _settings_text(settings: tuple[tuple[str, float], ...], implied: float | None = None) -> str:
    return (
        ", ".join(
            spaced(string_text(tag), "" if amount == implied else number_text(amount))
            for tag, amount in sorted(dict(settings).items())
        )
        or "normal"
    )


def _clip_text(edges: tuple[float | None, ...] | None) -> str:
    if edges is None:
        return "auto"
    return f"rect({', '.join('auto' if edge is None else length_text(edge) for edge in edges)})"


def _quotes_text(quotes: str | tuple[tuple[str, str], ...]) -> str:
    if isinstance(quotes, str):
        return quotes
    return " ".join(string_text(mark) for marks in quotes for mark in marks) or "none"


def _paint_order_text(layers: tuple[str, ...]) -> str:
    usual = LONGHANDS["paint_order"].initial
    rest_is_usual = layers[1:] == tuple(each for each in usual if each != layers[0])
    return "normal" if layers == usual else " ".join(layers[: 1 if rest_is_usual else 2])


def _translated(table: dict[str, str], text: str) -> str:
    return table.get(text, text)


_BY_PROPERTY: dict[str, Callable[[Any], str]] = {
    attribute: function
    for attributes, function in (
        ("translate rotate scale", individual_text),
        ("transform", str),
        ("display", lambda display: display.replace("-list-item", " list-item")),
        ("z_index", lambda value: "auto" if value is None else str(value)),
        ("clip", _clip_text),
        ("contain", lambda value: _translated(_CONTAINMENTS, _keywords_text(value))),
        ("will_change", lambda names: ", ".join(sorted(names)) or "auto"),
        ("background_repeat mask_repeat", lambda value: _translated(_REPEATS, _sides(value))),
        ("background_size mask_size", lambda size: _text(size).replace("auto auto", "auto")),
        ("border_spacing border_image_width border_image_outset border_image_repeat", _sides),
        ("font_family", lambda names: ", ".join(map(_family_text, names))),
        ("font_stretch", lambda percent: number_text(percent) + "%"),
        ("font_feature_settings", lambda settings: _settings_text(settings, implied=1)),
        ("font_variation_settings", _settings_text),
        (
            "font_variant_ligatures font_variant_numeric font_variant_east_asian",
            lambda keywords: _keywords_text(keywords, "normal"),
        ),
        ("letter_spacing", lambda size: length_text(size) if size else "normal"),
        ("quotes", _quotes_text),
        ("paint_order", _paint_order_text),
        ("d", lambda data: "none" if data is None else f"path({string_text(data)})"),
    )
    for attribute in attributes.split()
}
