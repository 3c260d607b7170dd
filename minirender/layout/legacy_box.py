"""`display: -webkit-box`, which today's pages use for `line-clamp` and older ones as a flex box.

https://compat.spec.whatwg.org/#css-keyword-mappings
"""

from __future__ import annotations

from minirender.layout.box import Box, Kind, Text
from minirender.layout.fragment import Role


def modernize(box: Box, children: list[Box | Text]) -> None:
    """Turn it into a block container or a flex container."""
    style = box.style
    is_vertical = style.box_orient in ("vertical", "block-axis")
    if is_vertical and style.line_clamp:
        box.kind = Kind.BLOCK
        return
    box.style = style.replaced(
        flex_direction="column" if is_vertical else "row", flex_wrap="nowrap"
    )
    # Unlike a flex container, it keeps a run of inline content together as one item.
    for child in children:
        if isinstance(child, Box) and child.role is Role.BLOCK:
            child.style = child.style.replaced(flex_grow=0.0, flex_shrink=0.0, flex_basis="auto")
