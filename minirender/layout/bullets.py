"""List markers that are not text: Chromium draws bullets and triangles as shapes of its own sizes.

https://drafts.csswg.org/css-counter-styles-3/#simple-symbolic
"""

from __future__ import annotations

from minirender.css.shapes import ClipPath, Polygon
from minirender.css.values import Corner, Position, Relative
from minirender.layout.box import Box, Text
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role
from minirender.layout.ornaments import ornament, outlined, sides
from minirender.layout.units import snap
from minirender.style.computed import Style
from minirender.style.properties.borders import RADII

GAP = 7.0
"""Between a bullet or an image and the item's text."""

_ROUND = dict.fromkeys(RADII, Corner(Relative(50.0), Relative(50.0)))
_TRIANGLES = {
    "right": ((0, 0), (86, 50), (0, 100)),
    "left": ((100, 0), (14, 50), (100, 100)),
    "down": ((0, 7), (50, 93), (100, 7)),
}


def marker_content(
    marker: Box, item: Style, children: list[Box | Text], context: LayoutContext
) -> list[Box | Text]:
    """What a `::marker` shows, given the content that the style stage made for it."""
    style, kind = marker.style, item.list_style_type
    if style.content != "normal" or marker.node is None:
        return children
    if children and isinstance(image := children[0], Box):
        if image.replaced and image.replaced.content:
            image.style = image.style.replaced(**_margins(marker, GAP))
            return children
        kind = "none" if kind == "none" else "disc"
    is_outside = item.display == "list-item" and item.list_style_position == "outside"
    if kind in ("disc", "circle", "square"):
        shape = _bullet(marker, kind, is_outside, context)
    elif kind in ("disclosure-open", "disclosure-closed"):
        shape = _triangle(marker, kind, is_outside)
    else:
        return children
    return [ornament(marker.node, shape, Role.ATOMIC)]


def _bullet(marker: Box, kind: object, is_outside: bool, context: LayoutContext) -> Style:
    style = marker.style
    ascent = int(context.fonts.chain(style).primary.ascent)
    offset = ascent * 2 // 3
    size = float((offset + 1) // 2)
    rise = ascent - 3 * (ascent - offset) // 2 - size
    gap = offset + GAP - size if is_outside else style.font_size + 1
    look: dict[str, object] = (
        outlined(style.color) if kind == "circle" else {"background_color": style.color}
    )
    return style.inheriting(
        display="inline-block",
        box_sizing="border-box",
        width=size,
        height=size,
        **look,
        **({} if kind == "square" else _ROUND),
        # Its margin box has no height, so that it does not open up a tight line.
        **_margins(marker, gap, -size - rise, rise),
    )


def _triangle(marker: Box, kind: object, is_outside: bool) -> Style:
    style = marker.style
    size = snap(style.font_size * 0.66)
    way = "down" if kind == "disclosure-open" else "left" if marker.axes.is_rtl else "right"
    corners = tuple([Position(Relative(x), Relative(y)) for x, y in _TRIANGLES[way]])
    return style.inheriting(
        display="inline-block",
        width=size,
        height=size,
        background_color=style.color,
        clip_path=ClipPath(Polygon("nonzero", corners)),
        **_margins(marker, GAP + 1 if is_outside else style.font_size * 0.4),
    )


def _margins(marker: Box, end: float, over: float = 0.0, under: float = 0.0) -> dict[str, object]:
    return sides("margin_{}", marker.axes.edges(over, end, under, 0.0))
