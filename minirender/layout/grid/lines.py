"""One axis of the explicit grid: its tracks, and the lines that a placement names."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from minirender.css.grid import (
    AUTO_LINE,
    AUTO_TRACK,
    MOST_TRACKS,
    Flex,
    GridLine,
    LineNames,
    Repeat,
    TrackList,
    TrackSize,
)
from minirender.css.values import resolve
from minirender.style.computed import Style

Span = tuple[int, int]
"""A start line and an end line. The explicit grid starts at line 0."""


class ExplicitTracks:
    """https://drafts.csswg.org/css-grid-2/#explicit-grids"""

    def __init__(
        self, style: Style, columns: bool, repetitions: int, inherited: Sequence[LineNames] = ()
    ) -> None:
        """For a subgrid, `inherited` has the names of each of the parent's lines that it spans."""
        template = style.grid_template_columns if columns else style.grid_template_rows
        self.sizes: list[TrackSize] = []
        self.auto_fit = range(0)
        """The tracks that collapse if they are empty."""
        self._implicit = style.grid_auto_columns if columns else style.grid_auto_rows
        self._names: dict[str, set[int]] = {}
        areas = style.grid_template_areas
        if inherited:
            self._inherit(inherited, template)
            self.count = len(self.sizes)
        else:
            self._expand(() if template.is_subgrid else template.parts, repetitions)
            self.count = max(len(self.sizes), areas.column_count if columns else areas.row_count)
        for area in areas.areas:
            start, end = [
                min(line, self.count) for line in (area.columns if columns else area.rows)
            ]
            self._name_line(start, [area.name + "-start"])
            self._name_line(end, [area.name + "-end"])
        self._lines = {name: sorted(lines) for name, lines in self._names.items()}

    def _expand(self, parts: Iterable[TrackSize | LineNames | Repeat], repetitions: int) -> None:
        for part in parts:
            start = len(self.sizes)
            if start >= MOST_TRACKS:
                return
            if isinstance(part, TrackSize):
                self.sizes.append(part)
            elif isinstance(part, Repeat):
                for _ in range(repetitions if isinstance(part.times, str) else part.times):
                    self._expand(part.parts, repetitions)
                    if len(self.sizes) >= MOST_TRACKS:
                        break
                if part.times == "auto-fit":
                    self.auto_fit = range(start, len(self.sizes))
            else:
                self._name_line(start, part)

    def _inherit(self, inherited: Sequence[LineNames], template: TrackList) -> None:
        """https://drafts.csswg.org/css-grid-2/#subgrid-line-name-inheritance"""
        self.sizes = [AUTO_TRACK] * (len(inherited) - 1)
        repeats = [p if isinstance(p, Repeat) else Repeat(1, (p,)) for p in template.parts]
        listed = sum([r.times * len(r.parts) for r in repeats if isinstance(r.times, int)])
        own: list[TrackSize | LineNames] = []
        for times, parts in repeats:
            count = times if isinstance(times, int) else (len(inherited) - listed) // len(parts)
            own += parts * min(count, (len(inherited) - len(own)) // len(parts) + 1)
        for line, names in [*enumerate(inherited), *enumerate(own[: len(inherited)])]:
            if isinstance(names, frozenset):
                self._name_line(line, names)

    def names_of(self, lines: range) -> tuple[LineNames, ...]:
        found: dict[int, set[str]] = {line: set() for line in lines}
        for name, named in self._lines.items():
            for line in named[bisect_left(named, lines.start) : bisect_left(named, lines.stop)]:
                found[line].add(name)
        return tuple(map(frozenset, found.values()))

    def _name_line(self, line: int, names: Iterable[str]) -> None:
        for name in names:
            self._names.setdefault(name, set()).add(line)

    def size_of(self, track: int) -> TrackSize:
        """The size of any track, an implicit one too."""
        if 0 <= track < len(self.sizes):
            return self.sizes[track]
        beyond = track if track < 0 else track - len(self.sizes)
        return self._implicit[beyond % len(self._implicit)]

    def resolve(self, start: GridLine, end: GridLine) -> Span | int:
        """The lines that an item lies between, or only its span if it is placed automatically.

        https://drafts.csswg.org/css-grid-2/#line-placement
        """
        if start is AUTO_LINE and end is AUTO_LINE:
            return 1
        first, last = self._line(start, "-start"), self._line(end, "-end")
        if first is not None and last is not None:
            first, last = min(first, last), max(first, last)
        elif first is not None:
            last = self._line_after(first, end.number or 1, end.name)
        elif last is not None:
            first = self._line_before(last, start.number or 1, start.name)
        else:
            span = start if start.is_span else end
            return 1 if span.name else span.number or 1
        return first, max(last, first + 1)

    def _line(self, line: GridLine, side: str) -> int | None:
        if line.is_span or line == AUTO_LINE:
            return None
        if not line.number and (edges := self._lines.get(line.name + side)):
            return edges[0]
        if line.number < 0:
            return self._line_before(self.count + 1, -line.number, line.name)
        return self._line_after(-1, line.number or 1, line.name)

    def _line_after(self, line: int, nth: int, name: str) -> int:
        """Where lines of that name run out, every implicit line counts as one."""
        if not name:
            return line + nth
        lines = self._lines.get(name, [])
        index = bisect_right(lines, line) + nth - 1
        return (
            lines[index] if index < len(lines) else max(line, self.count) + index + 1 - len(lines)
        )

    def _line_before(self, line: int, nth: int, name: str) -> int:
        if not name:
            return line - nth
        lines = self._lines.get(name, [])
        index = bisect_left(lines, line) - nth
        return lines[index] if index >= 0 else min(line, 0) + index


def auto_repetitions(
    template: TrackList, gap: float, size: float | None, least: float, most: float
) -> int:
    """How often `auto-fill` or `auto-fit` repeats, given the container's size or its limits.

    https://drafts.csswg.org/css-grid-2/#auto-repeat
    """
    repeat = next(
        (p for p in template.parts if isinstance(p, Repeat) and isinstance(p.times, str)), None
    )
    if repeat is None:
        return 0
    upper = most if size is None else size
    room = least if upper == math.inf else upper
    base = least if size is None else size
    others = _fixed_extent(template.parts, gap, base, 0.0)
    fits = (room + gap - others) / _fixed_extent(repeat.parts, gap, base, 1.0)
    return max(1, math.ceil(fits) if upper == math.inf else math.floor(fits))


def _fixed_extent(
    parts: Iterable[TrackSize | LineNames | Repeat], gap: float, base: float, floor: float
) -> float:
    """The room that the parts take, with a gap after each track and without automatic repeats."""
    extent = 0.0
    for part in parts:
        if isinstance(part, TrackSize):
            fixed = [resolve(b, base) for b in part[:2] if not isinstance(b, str | Flex)]
            extent += max(floor, *fixed) + gap
        elif isinstance(part, Repeat) and isinstance(part.times, int):
            extent += part.times * _fixed_extent(part.parts, gap, base, floor)
    return extent
