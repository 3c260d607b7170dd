"""Stand-ins for absolutely positioned boxes, which are laid out after everything else."""

from __future__ import annotations

from typing import Literal

from minirender.geometry import Rect
from minirender.layout.axes import Axes
from minirender.layout.box import Box
from minirender.layout.fragment import Fragment

Edge = Literal["start", "center", "end"]


class Placeholder(Fragment):
    """A box's static-position rectangle, and where in it the box goes.

    `rect` is logical, like the place of any child. `inline` and `block` are sides in `axes`.
    None leaves the side to the box's own `justify-self` or `align-self`.

    https://drafts.csswg.org/css-position-3/#staticpos-rect
    """

    def __init__(
        self,
        box: Box,
        axes: Axes,
        rect: Rect,
        inline: Edge | None = None,
        block: Edge | None = None,
    ) -> None:
        Fragment.__init__(self, box.node, box.style, box.role)
        self.box = box
        self.axes = axes
        self.inline = inline
        self.block = block
        self.x, self.y, self.width, self.height = rect
        if axes.is_vertical:
            self.width, self.height = self.height, self.width
