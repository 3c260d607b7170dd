"""The computed values of the grid properties.

https://drafts.csswg.org/css-grid-2/#grid-definition
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from minirender.css.values import Length

MOST_TRACKS = 10_000
"""Line numbers, spans and the explicit grid are clamped to this.

https://drafts.csswg.org/css-grid-2/#overlarge-grids
"""


@dataclass(frozen=True, slots=True)
class Flex:
    """A number of `fr`."""

    factor: float


class TrackSize(NamedTuple):
    """`minmax(minimum, maximum)`, where a keyword is `auto`, `min-content` or `max-content`."""

    minimum: Length | str
    maximum: Length | Flex | str
    fit_content: Length | None = None
    """The argument of `fit-content()`, which is otherwise `minmax(auto, max-content)`."""


LineNames = frozenset[str]


class Repeat(NamedTuple):
    times: int | str
    """A number, `auto-fill` or `auto-fit`."""
    parts: tuple[TrackSize | LineNames, ...]


class TrackList(NamedTuple):
    parts: tuple[TrackSize | LineNames | Repeat, ...] = ()
    is_subgrid: bool = False
    """Then the parts hold no sizes, and each set of names is for a line of its own."""


class Area(NamedTuple):
    """A named area, between lines that are counted from 0."""

    name: str
    rows: tuple[int, int]
    columns: tuple[int, int]


class TemplateAreas(NamedTuple):
    row_count: int = 0
    column_count: int = 0
    areas: tuple[Area, ...] = ()


class GridLine(NamedTuple):
    """One side of an item's placement. `auto` has neither a number nor a name."""

    number: int = 0
    name: str = ""
    is_span: bool = False


class AutoFlow(NamedTuple):
    by_column: bool = False
    dense: bool = False


AUTO_TRACK = TrackSize("auto", "auto")
AUTO_LINE = GridLine()
