"""`display: -webkit-box`, which today's pages use for `line-clamp` and older ones as a flex box.

https://compat.spec.whatwg.org/#css-keyword-mappings
"""

from __future__ import annotations

from minirender.css.values import Alignment
from minirender.layout.box import Box, Kind, Text
from minirender.layout.fragment import Role

_PACKING = {
    "start": "flex-start",
    "end": "flex-end",
    "center": "center",
    "justify": "space-between",
}


def modernize(box: Box, children: list[Box | Text]) -> None:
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
    # Unlike a flex container, it keeps a run of inline content together as one item.
    for child in children:
        if isinstance(child, Box) and child.role in (Role.BLOCK, Role.FLOAT):
            own = child.style
            child.style = own.replaced(
                flex_grow=own.box_flex,
                flex_shrink=own.box_flex,
                flex_basis="auto",
                order=own.box_ordinal_group - 1,
                align_self=Alignment("auto"),
                min_width=0.0 if own.min_width == "auto" else own.min_width,
                min_height=0.0 if own.min_height == "auto" else own.min_height,
            )
