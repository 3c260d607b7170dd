"""Shaped text, placed on a line."""

from __future__ import annotations

from dataclasses import dataclass

from minirender.geometry import Rect
from minirender.style.computed import Style
from minirender.style.tree import Styled


@dataclass(slots=True, eq=False)
class TextFragment:
    """A run of text in one style. Its rectangle is from its parent fragment's border box."""

    node: Styled | None
    style: Style
    x: float
    y: float
    width: float
    height: float

    def ink(self) -> Rect:
        """All that it may paint, with shadows, stroke and decorations, from its own top left."""
        return Rect(0.0, 0.0, self.width, self.height)
