"""`display: -webkit-box`, which today's pages use for `line-clamp` and older ones as a flex box.

https://compat.spec.whatwg.org/#css-keyword-mappings
"""

from __future__ import annotations

from minirender.css.values import Alignment
from minirender.layout.box import Box, Kind

_PACKING = {
    "start": "flex-start",
    "end": "flex-end",
    "center": "center",
    "justify": "space-between",
}


def modernize(box: Box) -> None:
    """Turn it into a block container or a flex container."""
    style = box.style
    is_vertical = style.box_orient in ("vertical", "block-axis")
    if is_vertical and style.line_clamp:
        box.kind = Kind.BLOCK
        return
    direction = "column" if is_vertical else "row"
    box.style = style.replaced(
        flex_direction=direction + "-reverse" if style.box_direction == "reverse" else direction,
        flex_wrap="nowrap",
        justify_content=Alignment(_PACKING[style.box_pack]),
        align_items=Alignment(style.box_align),
    )


def modernize_items(box: Box) -> None:
    """Give the items, anonymous ones included, the flex properties that mean the same."""
    is_row = box.style.flex_direction.startswith("row")
    for child in box.children:
        style = child.style
        fits = is_row and box.axes.inline_properties(style)[0] == "auto"
        child.style = style.replaced(
            flex_grow=style.box_flex,
            flex_shrink=style.box_flex,
            flex_basis="fit-content" if fits else "auto",
            order=style.box_ordinal_group - 1,
            align_self=Alignment("auto"),
            min_width=0.0 if style.min_width == "auto" else style.min_width,
            min_height=0.0 if style.min_height == "auto" else style.min_height,
        )
