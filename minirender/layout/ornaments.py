"""Boxes that layout makes up in order to draw something, such as a bullet."""

from __future__ import annotations

from collections.abc import Sequence

from minirender.css.values import Color
from minirender.layout.box import Box, Kind
from minirender.layout.fragment import Role
from minirender.style.computed import Style
from minirender.style.properties.borders import SIDES
from minirender.style.tree import Styled


def ornament(owner: Styled, style: Style, role: Role) -> Box:
    """Unlike an anonymous box it is painted, as a pseudo-element of its owner."""
    box = Box(Styled(owner.element, style, "ornament"), style, Kind.BLOCK, role)
    box.is_independent = True
    return box


def sides(pattern: str, values: Sequence[object]) -> dict[str, object]:
    """`values` go clockwise from the top, and `pattern` has `{}` for the side's name."""
    return {pattern.format(side): value for side, value in zip(SIDES, values, strict=True)}


def outlined(color: Color) -> dict[str, object]:
    """A solid border of 1px."""
    return (
        sides("border_{}_width", [1.0] * 4)
        | sides("border_{}_style", ["solid"] * 4)
        | sides("border_{}_color", [color] * 4)
    )
