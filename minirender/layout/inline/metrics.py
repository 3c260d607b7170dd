"""How tall an inline box is, and how much room its sides take."""

from __future__ import annotations

import math

from minirender.css.values import Multiple
from minirender.layout.axes import axes_of
from minirender.layout.frame import Frame, frame_of
from minirender.layout.inline.items import OPEN, Item
from minirender.layout.units import LARGEST, snap
from minirender.style.computed import Style
from minirender.text.font import Font


def is_centered(style: Style) -> bool:
    """Whether its lines align on the central baseline, as vertical text does unless sideways."""
    return style.writing_mode[0] == "v" and style.text_orientation != "sideways"


def line_height(style: Style, font: Font) -> float:
    height = style.line_height
    if isinstance(height, str):
        return font.line_spacing
    if isinstance(height, Multiple):
        return snap(nearest_step(style.font_size) * height.factor)
    return nearest_step(height)


def nearest_step(length: float) -> float:
    return round(min(length, LARGEST) * 64) / 64


def text_ascent(font: Font, centered: bool) -> float:
    return font.height - font.height // 2 if centered else font.ascent


def with_leading(font: Font, height: float, centered: bool) -> tuple[float, float]:
    """The ascent and descent that together make `height`.

    https://drafts.csswg.org/css2/#leading
    """
    ascent = text_ascent(font, centered) + math.floor((height - font.height) / 2)
    return ascent, height - ascent


def line_frame(item: Item, percent_base: float | None) -> Frame:
    """The frame of an inline box, with its line-left side as the inline start."""
    return frame_of(item.box, axes_of(item.style).ltr, percent_base)


def side_width(frame: Frame, is_left: bool) -> float:
    if is_left:
        return frame.margin.inline_start + frame.inset.inline_start
    return frame.margin.inline_end + frame.inset.inline_end


def is_left_side(item: Item) -> bool:
    return (item.kind == OPEN) != item.box.axes.is_rtl


def keeps_edge(item: Item) -> bool:
    """False where a block inside the box has cut this side off."""
    return item.box.has_start if item.kind == OPEN else item.box.has_end


def has_side(item: Item) -> bool:
    """Whether there is any margin, border or padding where an item opens or closes its box."""
    frame = line_frame(item, 100.0)
    if not (frame.inset.inline or frame.margin.inline_start or frame.margin.inline_end):
        return False
    if is_left_side(item):
        return keeps_edge(item) and bool(frame.margin.inline_start or frame.inset.inline_start)
    return keeps_edge(item) and bool(frame.margin.inline_end or frame.inset.inline_end)
