"""What every part of layout may ask about the document."""

from __future__ import annotations

from collections.abc import Mapping, Sized
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from minirender.css.media import Device
    from minirender.source.dom import DomElement, Page
    from minirender.source.loader import Loader
    from minirender.text.fonts import Fonts

SCROLLBAR_WIDTH = 15.0
MOST_TRIALS = 64


@dataclass(eq=False)
class LayoutContext:
    page: Page
    loader: Loader
    fonts: Fonts
    device: Device
    scrollbars: Mapping[DomElement | None, tuple[bool, bool]] = field(default_factory=dict)
    """Which boxes have a (horizontal, vertical) classic scrollbar. None is the viewport."""
    fills_viewport: bool = True
    """False when the picture is as tall as its content, so that quirks mode must not stretch it."""

    def __post_init__(self) -> None:
        self.budget = self.loader.budget
        self.log = self.loader.log
        self.is_quirks = self.page.mode == "quirks"

    def is_overworked(self, trials: Sized) -> bool:
        """Whether a box has been tried at so many sizes that the last result must do.

        Each level of nested flex containers and grids with percentage heights can double them.
        """
        if len(trials) < MOST_TRIALS:
            return False
        self.log.warn("unsupported", "sizes depend on each other too deeply: some are approximate")
        return True
