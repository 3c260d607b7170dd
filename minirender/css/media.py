"""Media queries: https://drafts.csswg.org/mediaqueries-4/"""

from __future__ import annotations

from typing import NamedTuple


class Device(NamedTuple):
    """The screen that a page is drawn for."""

    width: float
    height: float
    scale: float = 1.0
    color_scheme: str = "light"
