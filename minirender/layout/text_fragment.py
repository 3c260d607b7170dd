"""Shaped text, placed on a line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from minirender.css.values import resolve
from minirender.geometry import Rect
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.text.font import Font
from minirender.text.glyphs import Cluster


@dataclass(slots=True, eq=False)
class TextFragment:
    """A run of text in one style. Its rectangle is from its parent fragment's border box."""

    node: Styled | None
    style: Style
    x: float
    y: float
    width: float
    height: float
    text: str
    font: Font
    clusters: Sequence[Cluster]
    advances: Sequence[float]
    is_rtl: bool = False
    snap_depth: float = 0.0
    """How far its top is below the edge that is snapped to a pixel, mostly the top of its line."""
    decorators: Sequence[tuple[Font, float]] = ()
    """For each of the style's decorations: the font of the box that draws it, and how far that
    box's baseline is below this text's. Empty where both are the text's own."""

    def ink(self) -> Rect:
        """All that it may paint, with shadows, stroke and decorations, from its own top left."""
        style = self.style
        # Glyphs overhang their advances, but hardly ever by more than an em.
        reach = self.font.size + abs(style.letter_spacing) + 2 * style.text_stroke_width + 1
        if style.decorations:
            reach += max(map(_decoration_reach, style.decorations))
            reach += max([font.size + abs(shift) for font, shift in self.decorators], default=0)
        ink = own = Rect(-reach, -reach, self.width + 2 * reach, self.height + 2 * reach)
        for shadow in style.text_shadow:
            ink = ink.union(own.moved(shadow.x, shadow.y).grown(1.5 * shadow.blur))
        return ink


def _decoration_reach(style: Style) -> float:
    thickness, offset = (
        0.0 if isinstance(length, str) else abs(resolve(length, style.font_size))
        for length in (style.text_decoration_thickness, style.text_underline_offset)
    )
    return style.font_size + 4 * thickness + offset
