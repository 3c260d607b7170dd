"""Aligning boxes across a line, which gives the line its height.

https://drafts.csswg.org/css2/#line-height
"""

from __future__ import annotations

from minirender.css.values import resolve
from minirender.layout.inline.metrics import line_height, nearest_step, text_ascent, with_leading
from minirender.layout.units import INFINITY, snap
from minirender.style.computed import Style
from minirender.text.font import Font


class Aligned:
    """The line itself, an inline box or an atomic inline, with all that is aligned within it."""

    __slots__ = (
        "ascent",
        "baseline",
        "descent",
        "font",
        "holds_other_metrics",
        "parent",
        "pinned",
        "shift",
        "style",
    )

    def __init__(self, style: Style, font: Font, parent: Aligned | None) -> None:
        self.style = style
        self.font = font
        self.parent = parent
        self.ascent = self.descent = -INFINITY
        self.holds_other_metrics = False
        self.shift = 0.0
        """How far its baseline is below its parent's."""
        self.baseline = 0.0
        """From the top of the line, once that is known."""
        self.pinned: list[Aligned] = []
        """Descendants that are aligned to its top or bottom."""

    @property
    def is_empty(self) -> bool:
        return self.ascent == -INFINITY

    def include(self, ascent: float, descent: float) -> None:
        if ascent > self.ascent:
            self.ascent = ascent
        if descent > self.descent:
            self.descent = descent

    def add_strut(self, centered: bool) -> None:
        self.include(*with_leading(self.font, line_height(self.style, self.font), centered))

    def finish(self, centered: bool) -> None:
        """Settle what is inside it, and then align it within its parent."""
        if self.pinned:
            self._align_pinned()
        parent, align = self.parent, self.style.vertical_align
        if parent is None:
            return
        if align in ("top", "bottom"):
            while parent.parent and parent.style.vertical_align not in ("top", "bottom"):
                parent = parent.parent
            # As in Chromium, it still moves with the boxes in between.
            parent.pinned.append(self)
            return
        if align != "baseline":
            self.shift = self._shift_within(parent, centered)
        parent.include(self.ascent - self.shift, self.descent + self.shift)

    def _shift_within(self, parent: Aligned, centered: bool) -> float:
        """https://drafts.csswg.org/css2/#propdef-vertical-align"""
        align = self.style.vertical_align
        if not isinstance(align, str):
            return -snap(resolve(align, line_height(self.style, self.font)))
        if align == "sub":
            return snap(nearest_step(parent.style.font_size) / 5) + 1
        if align == "super":
            return -snap(nearest_step(parent.style.font_size) / 3) - 1
        ascent, descent = self.extents()
        if align == "text-top":
            return ascent - text_ascent(parent.font, centered)
        if align == "text-bottom":
            return parent.font.height - text_ascent(parent.font, centered) - descent
        middle = snap((ascent - descent) / 2)
        if align == "middle":
            return middle - nearest_step(parent.font.x_height / 2)
        return middle

    def extents(self) -> tuple[float, float]:
        return (0.0, 0.0) if self.is_empty else (self.ascent, self.descent)

    def _align_pinned(self) -> None:
        own_ascent, own_descent = ascent, descent = self.extents()
        for box in self.pinned:
            height = sum(box.extents())
            if height > ascent + descent:
                if box.style.vertical_align == "top":
                    ascent, descent = own_ascent, height - own_ascent
                else:
                    ascent, descent = height - own_descent, own_descent
        for box in self.pinned:
            above, below = box.extents()
            box.shift = above - ascent if box.style.vertical_align == "top" else descent - below
        self.include(ascent, descent)
