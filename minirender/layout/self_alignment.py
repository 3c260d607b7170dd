"""Which way `justify-self` and `align-self` lean, for blocks and absolutely positioned boxes.

https://drafts.csswg.org/css-align-3/#self-alignment
"""

from __future__ import annotations

from minirender.layout.axes import Axes


def self_bias(keyword: str, container: Axes, own: Axes, *, is_inline: bool) -> float:
    """The share of free room that goes before a box, along one of the container's axes."""
    if keyword == "center":
        return 0.5
    if keyword in ("left", "right"):
        return float(is_inline and container.is_rtl == (keyword == "left"))
    if keyword in ("self-start", "self-end"):
        is_horizontal = is_inline != container.is_vertical
        agree = (
            container.flips_x == own.flips_x if is_horizontal else container.flips_y == own.flips_y
        )
        return float(agree == (keyword == "self-end"))
    return float(keyword in ("end", "flex-end", "last baseline"))
