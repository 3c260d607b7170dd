"""The layers of a background or a mask, and where each one's tiles lie.

https://drafts.csswg.org/css-backgrounds-3/#layering
"""

from __future__ import annotations

from itertools import cycle
from math import floor
from typing import TYPE_CHECKING, NamedTuple

from minirender.css.images import CssImage
from minirender.css.values import Length, resolve
from minirender.geometry import Rect
from minirender.paint.sizing import concrete_size, fitted_size
from minirender.paint.tiles import Span, Tiling
from minirender.source.images import NaturalSize
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


class Layer(NamedTuple):
    image: CssImage | None
    x: Length
    y: Length
    size: str | tuple[Length | str, Length | str]
    repeat: tuple[str, str]
    origin: str
    clip: str
    operator: str
    """A background's blend mode, or a mask's compositing operator."""
    mode: str
    """A background's attachment, or a mask's mode."""


def background_layers(style: Style) -> list[Layer]:
    """From the bottom up."""
    values = zip(
        style.background_image,
        cycle(style.background_position_x),
        cycle(style.background_position_y),
        cycle(style.background_size),
        cycle(style.background_repeat),
        cycle(style.background_origin),
        cycle(style.background_clip),
        cycle(style.background_blend_mode),
        cycle(style.background_attachment),
        strict=False,
    )
    return [Layer(*each) for each in values][::-1]


def mask_layers(style: Style) -> list[Layer]:
    """From the bottom up."""
    values = zip(
        style.mask_image,
        cycle(style.mask_position_x),
        cycle(style.mask_position_y),
        cycle(style.mask_size),
        cycle(style.mask_repeat),
        cycle(style.mask_origin),
        cycle(style.mask_clip),
        cycle(style.mask_composite),
        cycle(style.mask_mode),
        strict=False,
    )
    return [Layer(*each) for each in values][::-1]


def layer_tiling(painter: Painter, layer: Layer, natural: NaturalSize, area: Rect) -> Tiling | None:
    """Size, place and repeat an image in its positioning area. None if a tile has no area."""
    snapped = painter.snap(area)
    if isinstance(layer.size, str) or natural.width is None or natural.height is None:
        area = snapped
    width, height = _tile_size(layer, natural, area, 1 / painter.scale)
    if not (width > 0 and height > 0):
        return None
    across = _span(layer.repeat[0], layer.x, snapped.x, area.width, width)
    down = _span(layer.repeat[1], layer.y, snapped.y, area.height, height)
    # A lone tile is snapped like a box. Tiles that repeat keep their exact size.
    lone = painter.snap(Rect(across.start, down.start, width, height))
    return Tiling(
        across if across.repeats else Span(lone.x, lone.width),
        down if down.repeats else Span(lone.y, lone.height),
    )


def _tile_size(layer: Layer, natural: NaturalSize, area: Rect, pixel: float) -> tuple[float, float]:
    """https://drafts.csswg.org/css-backgrounds-3/#background-size"""
    given_width = given_height = None
    if isinstance(layer.size, str):
        width, height = fitted_size(natural.ratio, area, cover=layer.size == "cover")
        if layer.size == "contain":
            width, height = [floor(side / pixel + 0.5) * pixel for side in (width, height)]
        width, height = max(width, pixel), max(height, pixel)
    else:
        across, down = layer.size
        given_width = None if isinstance(across, str) else resolve(across, area.width)
        given_height = None if isinstance(down, str) else resolve(down, area.height)
        width, height = concrete_size(natural, given_width, given_height, area)
    if "round" not in layer.repeat or not (width > 0 and height > 0):
        return width, height
    rounded_width, rounded_height = _rounded(width, area.width), _rounded(height, area.height)
    is_auto = not isinstance(layer.size, str)
    if layer.repeat[1] != "round":
        keeps_ratio = is_auto and given_height is None
        return rounded_width, height * rounded_width / width if keeps_ratio else height
    if layer.repeat[0] != "round":
        keeps_ratio = is_auto and given_width is None
        return width * rounded_height / height if keeps_ratio else width, rounded_height
    return rounded_width, rounded_height


def _rounded(size: float, room: float) -> float:
    """The nearest size that fits a whole number of times."""
    return room / max(1.0, (room / size + 0.5) // 1)


def _span(repeat: str, position: Length, start: float, room: float, size: float) -> Span:
    """https://drafts.csswg.org/css-backgrounds-3/#background-repeat"""
    if repeat == "space" and (count := room // size) > 1:
        return Span(start, size, repeats=True, gap=(room - count * size) / (count - 1))
    return Span(start + resolve(position, room - size), size, repeats=repeat in ("repeat", "round"))
