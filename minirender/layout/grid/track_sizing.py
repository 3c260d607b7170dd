"""https://drafts.csswg.org/css-grid-2/#algo-track-sizing"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Protocol

from minirender.css.grid import Flex, TrackSize
from minirender.css.values import Length, Relative, resolve
from minirender.layout.items import TRACKS_PER_ELEMENT
from minirender.layout.units import snap
from minirender.limits import Budget


class Track:
    """`minimum` and `maximum` are the keywords of its sizing functions, or "" for other kinds."""

    __slots__ = ("base", "can_grow", "cap", "fixed_limit", "flex", "limit", "maximum", "minimum")

    def __init__(self, size: TrackSize, percentage_base: float | None) -> None:
        """https://drafts.csswg.org/css-grid-2/#algo-init"""
        self.minimum, self.base = _breadth(size.minimum, percentage_base, 0.0)
        self.flex: float | None = None
        if isinstance(size.maximum, Flex):
            self.flex, self.maximum, self.limit = size.maximum.factor, "", math.inf
        else:
            self.maximum, limit = _breadth(size.maximum, percentage_base, math.inf)
            self.limit = max(limit, self.base)
        self.fixed_limit = self.limit
        self.cap = math.inf
        """The argument of `fit-content()`."""
        if size.fit_content is not None:
            self.cap = _breadth(size.fit_content, percentage_base, math.inf)[1]
        self.can_grow = False
        """The spec's "infinitely growable"."""

    @property
    def finite_limit(self) -> float:
        return self.base if self.limit == math.inf else self.limit


def _breadth(breadth: Length | str, base: float | None, otherwise: float) -> tuple[str, float]:
    if isinstance(breadth, str):
        return breadth, otherwise
    if base is None and isinstance(breadth, Relative):
        return "auto", otherwise
    return "", max(0.0, snap(resolve(breadth, base or 0.0)))


class Contributor(Protocol):
    """An item as one axis sees it. Its sizes include margins, and are measured when asked for."""

    start: int
    end: int

    def minimum(self, ceiling: float | None) -> float:
        """`ceiling` caps its automatic minimum size, and is None if its tracks allow it none."""

    def min_content(self) -> float: ...
    def max_content(self) -> float: ...


class _Span:
    """The items that span the same tracks, of which only the largest counts."""

    def __init__(self, items: list[Contributor], tracks: list[Track], gap: float) -> None:
        self._items = items
        self.tracks = tracks
        self.gaps = gap * (len(tracks) - 1)
        self.is_flexible = any(track.flex is not None for track in tracks)

    def minimum(self) -> float:
        """https://drafts.csswg.org/css-grid-2/#min-size-auto"""
        tracks, ceiling = self.tracks, None
        if any(t.minimum == "auto" for t in tracks) and not (self.is_flexible and len(tracks) > 1):
            ceiling = sum([track.fixed_limit for track in tracks]) + self.gaps
        return max([item.minimum(ceiling) for item in self._items])

    def min_content(self) -> float:
        return max([item.min_content() for item in self._items])

    def max_content(self) -> float:
        return max([item.max_content() for item in self._items])


class TrackSizer:
    """Sizes the tracks of one axis in place. A track's result is its `base`."""

    def __init__(self, tracks: list[Track], gap: float, budget: Budget) -> None:
        self._tracks = tracks
        self._gap = gap
        self._gaps = gap * max(0, len(tracks) - 1)
        self._budget = budget
        self._flexible: list[_Span] = []

    @property
    def total(self) -> float:
        return sum([track.base for track in self._tracks]) + self._gaps

    def fit_to_content(self, items: Sequence[Contributor]) -> None:
        """After this, the tracks have their min-content sizes.

        https://drafts.csswg.org/css-grid-2/#algo-content
        """
        by_lines: dict[tuple[int, int], list[Contributor]] = {}
        for item in items:
            by_lines.setdefault((item.start, item.end), []).append(item)
        by_length: dict[int, list[_Span]] = {}
        for (start, end), together in by_lines.items():
            self._budget.add_elements((end - start) // (10 * TRACKS_PER_ELEMENT))
            span = _Span(together, self._tracks[start:end], self._gap)
            if span.is_flexible:
                self._flexible.append(span)
            elif end - start == 1:
                _fit_single(span)
            else:
                by_length.setdefault(end - start, []).append(span)
        for track in self._tracks:
            track.limit = max(track.limit, track.base)
        for _, group in sorted(by_length.items()):
            self._raise_bases(group, flexible=False)
            self._raise_limits(group)
        if self._flexible:
            self._raise_bases(self._flexible, flexible=True)
        for track in self._tracks:
            track.limit = track.finite_limit

    def _raise_bases(self, group: list[_Span], flexible: bool) -> None:
        """https://drafts.csswg.org/css-grid-2/#algo-spanning-items"""
        steps = [
            (_INTRINSIC, _INTRINSIC, _Span.minimum),
            (("min-content", "max-content"), _INTRINSIC, _Span.min_content),
            (("max-content",), _MAX_CONTENT, _Span.max_content),
        ]
        for minimums, overflowing, contribution in steps:
            planned: dict[Track, float] = {}
            for span in group:
                affected = [
                    track
                    for track in span.tracks
                    if track.minimum in minimums and (track.flex is not None or not flexible)
                ]
                if affected:
                    self._budget.check_time()
                    taken = sum([track.base for track in span.tracks]) + span.gaps
                    extra = contribution(span) - taken
                    _plan(planned, _base_increases(extra, affected, overflowing))
            for track, increase in planned.items():
                track.base += increase
                track.limit = max(track.limit, track.base)

    def _raise_limits(self, group: list[_Span]) -> None:
        for maximums in _INTRINSIC, _MAX_CONTENT:
            planned: dict[Track, float] = {}
            for span in group:
                if affected := [track for track in span.tracks if track.maximum in maximums]:
                    self._budget.check_time()
                    wanted = span.min_content() if maximums is _INTRINSIC else span.max_content()
                    extra = wanted - sum([track.finite_limit for track in span.tracks]) - span.gaps
                    _plan(planned, _limit_increases(extra, affected))
            for track, increase in planned.items():
                track.can_grow = maximums is _INTRINSIC and track.limit == math.inf
                track.limit = track.finite_limit + increase

    def maximize(self, room: float | None) -> None:
        """https://drafts.csswg.org/css-grid-2/#algo-grow-tracks"""
        headroom = {t: t.limit - t.base for t in self._tracks if t.limit > t.base}
        if headroom and room is not None:
            increases = dict.fromkeys(headroom, 0.0)
            _fill(increases, room - self.total, headroom)
            headroom = increases
        for track, increase in headroom.items():
            track.base += increase

    def expand_flexible(self, room: float | None) -> None:
        """https://drafts.csswg.org/css-grid-2/#algo-flex-tracks"""
        flexible = [(track, track.flex) for track in self._tracks if track.flex]
        if not flexible:
            return
        if room is None:
            fraction = max([track.base / max(factor, 1.0) for track, factor in flexible])
            for span in self._flexible:
                self._budget.check_time()
                fraction = max(fraction, _size_of_fr(span.tracks, span.max_content() - span.gaps))
        elif room > self.total:
            fraction = _size_of_fr(self._tracks, room - self._gaps)
        else:
            return
        carried = 0.0
        for track, factor in flexible:
            exact = fraction * factor + carried
            size = snap(exact + 1e-9)
            if size >= track.base:
                track.base, carried = size, max(0.0, exact - size)

    def stretch(self, room: float) -> None:
        """https://drafts.csswg.org/css-grid-2/#algo-stretch"""
        increases = {track: 0.0 for track in self._tracks if track.maximum == "auto"}
        if increases:
            _fill(increases, room - self.total, dict.fromkeys(increases, math.inf))
            for track, increase in increases.items():
                track.base += increase


_INTRINSIC = ("auto", "min-content", "max-content")
_MAX_CONTENT = ("auto", "max-content")


def _fit_single(span: _Span) -> None:
    """https://drafts.csswg.org/css-grid-2/#algo-single-span-items"""
    track = span.tracks[0]
    if track.minimum == "auto":
        track.base = span.minimum()
    elif track.minimum:
        track.base = span.min_content() if track.minimum == "min-content" else span.max_content()
    if track.maximum == "min-content":
        track.limit = span.min_content()
    elif track.maximum:
        track.limit = min(span.max_content(), track.cap)


def _plan(planned: dict[Track, float], increases: dict[Track, float]) -> None:
    for track, increase in increases.items():
        planned[track] = max(planned.get(track, 0.0), increase)


def _base_increases(
    extra: float, tracks: list[Track], overflowing: tuple[str, ...]
) -> dict[Track, float]:
    """https://drafts.csswg.org/css-grid-2/#extra-space"""
    if extra <= 0:
        return {}
    if factors := sum([track.flex or 0.0 for track in tracks]):
        return {track: snap(extra * ((track.flex or 0.0) / factors)) for track in tracks}
    increases = dict.fromkeys(tracks, 0.0)
    if left := _fill(increases, extra, {track: track.limit - track.base for track in tracks}):
        beyond = [track for track in tracks if track.maximum in overflowing] or tracks
        _fill(increases, left, dict.fromkeys(beyond, math.inf))
    return increases


def _limit_increases(extra: float, tracks: list[Track]) -> dict[Track, float]:
    increases = dict.fromkeys(tracks, 0.0)
    for growable in [t for t in tracks if t.can_grow or t.limit == math.inf], tracks:
        headroom = {t: max(0.0, t.cap - t.finite_limit - increases[t]) for t in growable}
        extra = _fill(increases, extra, headroom)
    return increases


def _fill(increases: dict[Track, float], extra: float, headroom: dict[Track, float]) -> float:
    """Share `extra` equally, each track up to its headroom, and give what is left."""
    if extra <= 0:
        return 0.0
    for done, track in enumerate(sorted(headroom, key=headroom.__getitem__)):
        share = min(snap(extra / (len(headroom) - done)), headroom[track])
        increases[track] += share
        extra -= share
    return extra


def _size_of_fr(tracks: Sequence[Track], room: float) -> float:
    """https://drafts.csswg.org/css-grid-2/#algo-find-fr-size"""
    room -= sum([track.base for track in tracks if not track.flex])
    flexible = sorted([(t.base / t.flex, t.flex, t.base) for t in tracks if t.flex])
    factors = sum([factor for _, factor, _ in flexible])
    while flexible:
        fraction = room / max(factors, 1.0)
        least_fraction, factor, base = flexible.pop()
        if fraction >= least_fraction:
            return fraction
        room, factors = room - base, factors - factor
    return 0.0
