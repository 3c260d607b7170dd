"""List markers that are not text: Chromium draws bullets and triangles as shapes of its own sizes.

https://drafts.csswg.org/css-counter-styles-3/#simple-symbolic
"""

from __future__ import annotations

from minirender.css.shapes import ClipPath, Polygon
from minirender.css.values import Corner, Position, Relative
from minirender.layout.axes import axes_of
from minirender.layout.box import Box, Text
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role
from minirender.layout.ornaments import ornament, outlined, sides
from minirender.layout.units import snap
from minirender.style.computed import Style
from minirender.style.properties.borders import RADII

GAP = 7.0
"""Between a bullet or an image and the item's text."""

_SHAPES = ("disc", "circle", "square", "disclosure-open", "disclosure-closed")
_ROUND = dict.fromkeys(RADII, Corner(Relative(50.0), Relative(50.0)))
_TRIANGLES = {
    "right": ((0, 0), (86, 50), (0, 100)),
    "left": ((100, 0), (14, 50), (100, 100)),
    "down": ((0, 7), (50, 93), (100, 7)),
}


class Bullets:
    def __init__(self, context: LayoutContext) -> None:
        self._fonts = context.fonts
        self._styles: dict[tuple[Style, str, bool], Style] = {}

    def content(self, marker: Box, item: Style, is_outside: bool) -> list[Box | Text]:
        """What a `::marker` shows, given the content that the style stage made for it."""
        children, kind = marker.inlines, item.list_style_type
        if marker.style.content != "normal" or marker.node is None:
            return children
        if children and isinstance(image := children[0], Box):
            if image.replaced and image.replaced.natural[:2] != (0, 0):
                image.style = image.style.replaced(**_margins(marker.style, GAP))
                if image.replaced.natural[:2] == (None, None):
                    half = self._fonts.chain(marker.style).primary.ascent / 2
                    image.style = image.style.replaced(max_width=half, max_height=half)
                return children
            kind = kind if kind in _SHAPES or kind == "none" else "disc"
        if not isinstance(kind, str) or kind not in _SHAPES:
            return children
        key = marker.style, kind, is_outside
        if key not in self._styles:
            self._styles[key] = (_triangle if "-" in kind else self._bullet)(*key)
        return [ornament(marker.node, self._styles[key], Role.ATOMIC)]

    def _bullet(self, marker: Style, kind: str, is_outside: bool) -> Style:
        ascent = int(self._fonts.chain(marker).primary.ascent)
        offset = ascent * 2 // 3
        size = float((offset + 1) // 2)
        rise = ascent - 3 * (ascent - offset) // 2 - size
        gap = offset + GAP - size if is_outside else marker.font_size + 1
        return marker.inheriting(
            display="inline-block",
            box_sizing="border-box",
            width=size,
            height=size,
            **(outlined(marker.color) if kind == "circle" else {"background_color": marker.color}),
            **({} if kind == "square" else _ROUND),
            # Its margin box has no height, so that it does not open up a tight line.
            **_margins(marker, gap, -size - rise, rise),
        )


def _triangle(marker: Style, kind: str, is_outside: bool) -> Style:
    size = snap(marker.font_size * 0.66)
    way = "down" if kind == "disclosure-open" else "left" if marker.direction == "rtl" else "right"
    corners = tuple([Position(Relative(x), Relative(y)) for x, y in _TRIANGLES[way]])
    return marker.inheriting(
        display="inline-block",
        width=size,
        height=size,
        background_color=marker.color,
        clip_path=ClipPath(Polygon("nonzero", corners)),
        **_margins(marker, GAP + 1 if is_outside else marker.font_size * 0.4),
    )


def _margins(marker: Style, end: float, over: float = 0.0, under: float = 0.0) -> dict[str, object]:
    return sides("margin_{}", axes_of(marker).edges(over, end, under, 0.0))
