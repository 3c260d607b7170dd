"""Blocks and floats inside inline boxes.

https://drafts.csswg.org/css2/#anonymous-block-level
"""

from __future__ import annotations

from collections.abc import Sequence

from minirender.layout.box import Box
from minirender.layout.constraint import Area
from minirender.layout.fragment import Fragment, Role
from minirender.layout.relative import offset_relatively


def wrap_in_inlines(fragment: Fragment, inlines: Sequence[Box], area: Area) -> Fragment:
    """Put a fragment in unpainted pieces of the inline boxes around it, innermost first.

    Through them it takes those boxes' relative offsets, opacity and stacking.
    """
    axes = area.axes.ltr
    for inline in inlines:
        piece = Fragment(inline.node, inline.style, Role.INLINE)
        piece.is_hidden = True
        piece.axes = axes
        piece.children.append(fragment)
        # A float may not have its place yet, so its pieces stay at the block's corner.
        if fragment.role is Role.FLOAT or fragment.is_anchor:
            piece.is_anchor = True
        else:
            piece.x, piece.y = area.line_left, fragment.y
            piece.width, piece.height = axes.swap(area.inline_size, axes.block_size(fragment))
            fragment.x -= piece.x
            fragment.y = 0.0
        offset_relatively(piece, area.offer())
        fragment = piece
    return fragment
