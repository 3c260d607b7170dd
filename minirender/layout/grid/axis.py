"""The columns or the rows of a grid: which tracks there are, how large, and where."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from minirender.css.grid import AUTO_LINE, Flex, GridLine, LineNames, TrackSize
from minirender.css.values import Relative
from minirender.layout.alignment import distribute, without_left_and_right
from minirender.layout.box import Box
from minirender.layout.grid.lines import ExplicitTracks, Span, auto_repetitions
from minirender.layout.grid.track_sizing import Contributor, Track, TrackSizer
from minirender.layout.items import gap_size
from minirender.layout.units import INFINITY, snap
from minirender.limits import Budget
from minirender.style.computed import Style


class Inherited(NamedTuple):
    """The tracks that a subgrid takes from its parent."""

    names: tuple[LineNames, ...]
    gap: float
    edges: tuple[tuple[float, float], ...] = ()
    """Where each starts and ends in the subgrid's content box, once the parent knows."""


class Axis:
    def __init__(
        self, box: Box, is_block: bool, limits: tuple[float, float], inherited: Inherited | None
    ) -> None:
        """`limits` are the least and the greatest size of the content box."""
        style = box.style
        self._least, most = limits
        size = most if most == self._least else None
        self.is_block, self.inherited = is_block, inherited
        self._gap = style.row_gap if is_block else style.column_gap
        content = style.align_content if is_block else style.justify_content
        self._alignment = without_left_and_right(content, box.axes, is_block)
        self.gap = inherited.gap if inherited else gap_size(self._gap, size)
        template = style.grid_template_rows if is_block else style.grid_template_columns
        repetitions = (
            0 if inherited else auto_repetitions(template, self.gap, size, self._least, most)
        )
        names = inherited.names if inherited else ()
        self.explicit = ExplicitTracks(style, not is_block, repetitions, names)
        self.is_given = bool(inherited and inherited.edges)
        """Whether it is a subgrid's, and already sized by the parent."""
        self.tracks: list[Track] = []
        self.edges: Sequence[tuple[float, float]] = ()
        """Where each track starts and ends in the content box, once they are sized."""

    def _sides(self, style: Style) -> tuple[GridLine, GridLine]:
        if self.is_block:
            return style.grid_row_start, style.grid_row_end
        return style.grid_column_start, style.grid_column_end

    def request(self, style: Style) -> Span | int:
        """Where an item asks to be. A subgrid has no implicit tracks to offer."""
        request = self.explicit.resolve(*self._sides(style))
        if self.inherited is None:
            return request
        return (
            min(request, self.explicit.count) if isinstance(request, int) else self.clamp(request)
        )

    def clamp(self, span: Span) -> Span:
        if self.inherited is None:
            return span
        count = self.explicit.count
        return max(0, min(span[0], count - 1)), max(1, min(span[1], count))

    def make_tracks(self, spans: Sequence[Span]) -> None:
        """Add the implicit tracks that items need, and drop those that `auto-fit` collapses."""
        explicit = self.explicit
        self._first = min([0] + [start for start, _ in spans])
        ends = [end for _, end in spans] + ([explicit.count] if explicit.count else [])
        numbers = range(self._first, max(ends, default=0))
        empty = set(explicit.auto_fit)
        for span in set(spans) if empty else ():
            empty.difference_update(range(*span))
        self._sizes: list[TrackSize] = [explicit.size_of(n) for n in numbers if n not in empty]
        self._indices = list(accumulate([n not in empty for n in numbers], initial=0))

    def index_of(self, line: int) -> int:
        """How many tracks there are before a line."""
        return self._indices[line - self._first]

    @property
    def follows_container(self) -> bool:
        """Whether its sizes change once the container's size is known."""
        breadths = [self._gap, *[breadth for size in set(self._sizes) for breadth in size]]
        return any(isinstance(breadth, Relative | Flex) for breadth in breadths)

    def reset(self, size: float | None) -> None:
        """Start sizing anew, with `size` as the base of percentages."""
        self.tracks = [Track(track_size, size) for track_size in self._sizes]
        self._estimates: dict[Span, float | None] = {}
        self.edges = self.inherited.edges if self.inherited else ()
        if self.inherited is None:
            self.gap = gap_size(self._gap, size)

    def fit_to_content(self, items: Sequence[Contributor], budget: Budget) -> TrackSizer:
        sizer = TrackSizer(self.tracks, self.gap, budget)
        sizer.fit_to_content(items)
        return sizer

    def size_tracks(
        self, items: Sequence[Contributor], size: float | None, budget: Budget
    ) -> float:
        """Gives the room that the tracks take.

        https://drafts.csswg.org/css-grid-2/#algo-track-sizing
        """
        self.reset(size)
        sizer = self.fit_to_content(items, budget)
        sizer.maximize(size)
        sizer.expand_flexible(size)
        if self._alignment.keyword in ("normal", "stretch"):
            sizer.stretch(self._least if size is None else size)
        self.align(sizer.total if size is None else size)
        return sizer.total

    def align(self, size: float) -> None:
        """https://drafts.csswg.org/css-grid-2/#grid-align"""
        if self.is_given:
            return
        sizes = [track.base for track in self.tracks]
        free = size - sum(sizes) - self.gap * max(0, len(sizes) - 1)
        offset, between = distribute(self._alignment, free, len(sizes))
        self._origin = snap(offset)
        starts = accumulate([s + self.gap + snap(between) for s in sizes], initial=self._origin)
        self.edges = [(start, start + size) for size, start in zip(sizes, starts, strict=False)]

    def span_size(self, start: int, end: int) -> float | None:
        """Before the tracks are sized, it is known only if all have a fixed maximum."""
        if self.edges:
            return max(0.0, self.edges[end - 1][1] - self.edges[start][0])
        if (start, end) not in self._estimates:
            size = sum([track.fixed_limit + self.gap for track in self.tracks[start:end]])
            self._estimates[start, end] = size - self.gap if size < INFINITY else None
        return self._estimates[start, end]

    def absolute_edges(self, style: Style) -> tuple[float | None, float | None]:
        """The sides of a positioned box's grid area. None stands for the container's padding edge.

        https://drafts.csswg.org/css-grid-2/#abspos-items
        """
        start, end = self._sides(style)
        span = self.explicit.resolve(start, end)
        if isinstance(span, int):
            return None, None
        return (
            None if start == AUTO_LINE else self._line_offset(span[0], is_end=False),
            None if end == AUTO_LINE else self._line_offset(span[1], is_end=True),
        )

    def _line_offset(self, line: int, is_end: bool) -> float | None:
        if not 0 <= line - self._first < len(self._indices):
            return None
        if not self.edges:
            return self._origin
        index = self.index_of(line)
        if (is_end and index) or line - self._first == len(self._indices) - 1:
            return self.edges[index - 1][1]
        return self.edges[index][0] if index < len(self.edges) else self.edges[-1][1] + self.gap
