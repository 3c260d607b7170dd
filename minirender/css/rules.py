"""The rules of a style sheet. Selectors and values stay text until something needs them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tinycss2.ast import Node


class Declaration(NamedTuple):
    """`name: value`. The name is in lower case, unless it is a custom property's."""

    name: str
    value: str
    important: bool = False


class Keyframe(NamedTuple):
    offsets: tuple[float, ...]
    """From 0 to 1: `from, 50%` is (0.0, 0.5)."""
    declarations: tuple[Declaration, ...]
    """Without the `!important` ones, which a keyframe ignores."""


class KeyframesRule(NamedTuple):
    """https://drafts.csswg.org/css-animations-1/#keyframes"""

    name: str
    frames: tuple[Keyframe, ...]
    """As written: neither sorted nor merged."""
    base_url: str


@dataclass(slots=True, eq=False)
class FontFaceRule:
    """https://drafts.csswg.org/css-fonts-4/#font-face-rule"""

    descriptors: Mapping[str, list[Node]]
    """The tokens of each descriptor by lower-case name, without white space at the top level."""
    base_url: str
