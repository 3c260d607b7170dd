"""What passes between a box and its children during layout.

A parent gives each child a `Constraint`. The child's own size properties turn that into an `Area`,
which its formatting context fills with `Content`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from minirender.geometry import Rect
from minirender.layout.axes import Axes
from minirender.layout.fragment import Fragment
from minirender.layout.frame import Frame
from minirender.layout.text_fragment import TextFragment
from minirender.style.computed import Style


class Constraint(NamedTuple):
    """What a parent offers a child, in the parent's axes. None is an indefinite size."""

    axes: Axes
    inline_space: float | None = None
    block_space: float | None = None
    """The room for the child's margin box."""
    percent_inline: float | None = None
    percent_block: float | None = None
    """The size of the containing block."""
    stretch_inline: bool = False
    stretch_block: bool = False
    """An `auto` size fills the room, within the minimum and maximum, instead of fitting content."""
    fixed_inline: float | None = None
    fixed_block: float | None = None
    """The size of the border box, whatever the child's style says."""
    is_block_indefinite: bool = False
    """Percentages inside the child do not resolve against `fixed_block`."""
    measures_block: bool = False
    """The child's block size, with its minimum and maximum, counts as `auto`."""


@dataclass(slots=True)
class Area:
    """A box's content box before its content is laid out, in the box's own axes."""

    axes: Axes
    frame: Frame
    inline_size: float
    block_size: float | None
    """None when it depends on the content."""
    percent_block: float | None
    """What its children's percentages resolve against."""
    min_block: float
    max_block: float
    is_base_borrowed: bool = False
    """`percent_block` is an ancestor's, by a quirk that serves only heights."""

    @property
    def line_left(self) -> float:
        """From the line-left side of the border box to that of the content box."""
        inset = self.frame.inset
        return inset.inline_end if self.axes.is_rtl else inset.inline_start

    def used_block_size(self, content_size: float) -> float:
        """The block size that the content box gets, when its content needs `content_size`."""
        size = content_size if content_size < self.max_block else self.max_block
        return size if size > self.min_block else self.min_block

    def offer(self, *, stretch: bool = False) -> Constraint:
        """The constraint for a child whose containing block this is."""
        inline, block = self.inline_size, self.percent_block
        space = None if self.is_base_borrowed else block
        return Constraint(self.axes, inline, space, inline, block, stretch)


@dataclass(slots=True)
class Content:
    """What a formatting context made. Offsets are logical, and from the border box."""

    children: list[Fragment | TextFragment]
    """Each with its inline offset in `x` and its block offset in `y`."""
    block_size: float
    """What the content needs of the content box."""
    first_baseline: float | None = None
    last_baseline: float | None = None
    line_baseline: float | None = None
    """The baseline that it would have as an inline-block."""
    extent: Rect | None = None
    """What can be scrolled to besides the children's margin boxes, such as a grid's tracks."""
    grid_area: Callable[[Style], Rect] | None = None
    """The containing block that a grid gives to an absolutely positioned box of some style."""

    def shift(self, distance: float) -> None:
        """Move it all along the block axis."""
        for child in self.children:
            child.y += distance
        if self.first_baseline is not None:
            self.first_baseline += distance
        if self.last_baseline is not None:
            self.last_baseline += distance
        if self.line_baseline is not None:
            self.line_baseline += distance
