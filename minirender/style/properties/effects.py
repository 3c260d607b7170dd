"""Colour, opacity, filters, blending and clipping."""

from __future__ import annotations

from minirender.css.color import color
from minirender.css.effect_syntax import filters
from minirender.css.grammar import any_order, custom_ident, keyword, named_or, repeated, url
from minirender.css.numeric import alpha, length
from minirender.css.reader import Reader
from minirender.css.shape_syntax import basic_shape
from minirender.css.shapes import ClipPath
from minirender.css.values import BLACK, Color, Filter, Url
from minirender.style.table import longhand, webkit_aliases

ClipRect = tuple[float | None, float | None, float | None, float | None]

_BLEND_MODES = (
    "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light "
    "difference exclusion hue saturation color luminosity"
)
blend_mode = keyword(_BLEND_MODES)
_CLIP_PATH_PARTS = {
    "shape": basic_shape,
    "box": keyword("margin-box border-box padding-box content-box fill-box stroke-box view-box"),
}
_clip_edge = named_or({"auto": None}, length)


def _clip_path(reader: Reader) -> ClipPath | Url | None:
    if reader.keyword("none"):
        return None
    if reference := reader.attempt(url):
        return reference
    found = any_order(reader, _CLIP_PATH_PARTS)
    return ClipPath(found.get("shape"), found.get("box", "border-box"))


def _clip_rect(reader: Reader) -> ClipRect:
    top = _clip_edge(reader)
    has_commas = reader.literal(",")
    right = _clip_edge(reader)

    def next_edge() -> float | None:
        if has_commas:
            reader.expect(",")
        return _clip_edge(reader)

    return top, right, next_edge(), next_edge()


def _clip(reader: Reader) -> ClipRect | None:
    if arguments := reader.function("rect"):
        return arguments.whole(_clip_rect)
    reader.expect("auto")
    return None


def _color_scheme(reader: Reader) -> tuple[str, ...]:
    return tuple(name.lower() for name in repeated(custom_ident)(reader))


class EffectProperties:
    # `currentcolor` here is the parent's colour, which computing puts in its place.
    color: Color = longhand(color, BLACK, inherited=True)  # type: ignore[assignment]
    color_scheme: tuple[str, ...] = longhand(_color_scheme, ("normal",), inherited=True)
    opacity: float = longhand(alpha, 1.0)
    filter: tuple[Filter, ...] = longhand(filters, ())
    backdrop_filter: tuple[Filter, ...] = longhand(filters, ())
    mix_blend_mode: str = longhand(keyword(_BLEND_MODES + " plus-lighter"), "normal")
    isolation: str = longhand(keyword("auto isolate"), "auto")
    clip: ClipRect | None = longhand(_clip, None)
    clip_path: ClipPath | Url | None = longhand(_clip_path, None)


webkit_aliases("opacity filter clip-path")
