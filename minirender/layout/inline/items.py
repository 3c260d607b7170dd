"""The flat form of inline content: items in a paragraph, and the pieces of them on a line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Final, Literal

from minirender.layout.box import Box
from minirender.layout.units import LARGEST
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.text.glyphs import Cluster, Shaped

ItemKind = Literal["text", "tab", "break", "open", "close", "atomic", "float", "out-of-flow"]
TEXT: Final = "text"
TAB: Final = "tab"
BREAK: Final = "break"
OPEN: Final = "open"
CLOSE: Final = "close"
ATOMIC: Final = "atomic"
FLOAT: Final = "float"
OUT_OF_FLOW: Final = "out-of-flow"

OBJECT = "\ufffc"
"""Stands for an atomic inline in a paragraph's text."""
SOFT_HYPHEN = "\xad"
STEP = 1 / 64
COLLAPSING = ("collapse", "preserve-breaks")


@dataclass(slots=True, eq=False)
class Item:
    kind: ItemKind
    text: str
    style: Style
    """That of its text, or of the inline box that it opens or closes, or else of its parent."""
    node: Styled | None
    box: Box
    """The box that it stands for. For text, the one it is in."""
    parent: Item | None
    """The item that opened the inline box around it."""
    start: int = 0
    end: int = 0
    level: int = 0

    @property
    def wraps(self) -> bool:
        return self.style.text_wrap_mode != "nowrap"

    @property
    def collapses(self) -> bool:
        return self.kind == TEXT and self.style.white_space_collapse in COLLAPSING

    def ancestors(self) -> list[Item]:
        """The items that opened the inline boxes around it, innermost first."""
        found, item = [], self.parent
        while item is not None:
            found.append(item)
            item = item.parent
        return found

    def part(self, start: int, end: int, level: int) -> Item:
        text = self.text[start - self.start : end - self.start]
        return replace(self, text=text, start=start, end=end, level=level)


@dataclass(slots=True, eq=False)
class Piece:
    """What one line has of an item.

    Once a line is in visual order, OPEN is the left side of a box and CLOSE its right side.
    """

    kind: ItemKind
    item: Item
    width: float = 0.0
    has_edge: bool = False
    """For a side of an inline box: whether the margin, border and padding are here."""
    text: str = ""
    clusters: Sequence[Cluster] = ()
    advances: Sequence[float] = ()
    x: float = 0.0
    is_hidden: bool = False

    def replace_start(self, shaped: Shaped) -> None:
        self.clusters = [*shaped.clusters, *self.clusters[len(shaped.clusters) :]]
        self.advances = [*shaped.advances, *self.advances[len(shaped.advances) :]]
        self.width = text_width(sum(self.advances))

    def cut(self, length: int) -> None:
        """Keep only its first characters."""
        self.text = self.text[:length]
        self.clusters = self.clusters[:length]
        self.advances = self.advances[:length]
        self.width = text_width(sum(self.advances))


def text_width(advance: float) -> float:
    """Round up to a multiple of 1/64 px, so that text always fits its own width."""
    if 0 < advance < LARGEST:
        return math.ceil(advance * 64 - 1e-4) / 64
    return LARGEST if advance > 0 else 0.0
