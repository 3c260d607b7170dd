"""Drawing a page frame by frame."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tqdm import tqdm

from minirender import framing
from minirender.errors import LimitError, OptionError, WarningLog
from minirender.film.film import Film
from minirender.film.reel import Reel
from minirender.geometry import Rect
from minirender.options import finite_number
from minirender.pipeline import Instant
from minirender.runtime import working

LONGEST_BY_DEFAULT = 60.0
"""In seconds. A page does not get to ask for a film of any length."""
MOST_FRAMES = 100_000
MOST_BYTES = 1_000_000_000


def shoot(start: Instant, duration: float | None, fps: float, progress: bool) -> Film:
    """Film `duration` seconds from `start` on. The last frame comes one step before the end."""
    source = start.source
    log = WarningLog(strict=source.settings.strict)
    fps = finite_number("fps", fps)
    if not 0 < fps <= 1000:
        raise OptionError(f"fps must be above 0 and at most 1000, not {fps:g}")
    if duration is None:
        duration = _own_duration(start, log)
    elif finite_number("duration", duration) <= 0:
        raise OptionError(f"duration must be above zero, not {duration:g}")
    count = max(1, math.ceil(round(duration * fps, 6)))
    if count > MOST_FRAMES:
        raise OptionError(f"{duration:g} s at {fps:g} fps is over {MOST_FRAMES:,} frames")
    camera = _Camera(start, [start.time + index / fps for index in range(count)], progress)
    return Film(camera.film(fps), source.log.notices + log.notices, source.budget.limits)


def _own_duration(start: Instant, log: WarningLog) -> float:
    animator = start.stage.cascade.animator
    duration = animator.duration(start.time) if animator else 0.0
    if duration <= 0:
        advice = "; a transition needs the hover option" * (start.source.settings.hover is None)
        log.warn("source", f"nothing moves, so the film has one frame{advice}")
    if duration > LONGEST_BY_DEFAULT:
        log.warn("source", f"the page moves for {duration:g} s: give a duration to film it all")
    return min(duration, LONGEST_BY_DEFAULT)


class _Camera:
    def __init__(self, start: Instant, times: Sequence[float], progress: bool) -> None:
        self._start, self._times, self._progress = start, times, progress
        self._budget = start.source.budget

    def film(self, fps: float) -> Reel:
        """Every frame shows one area: the union of what each would show as a picture.

        Most films never leave their first frame's area, and then one pass is enough.
        """
        reel = Reel(fps)
        area = framing.painted_area(self._start)
        fits = True
        for time in tqdm(self._times, "Drawing", unit="frame", disable=not self._progress):
            with working(self._budget):
                instant = self._start.at(time)
                own = framing.painted_area(instant)
                if own and not (area and _covers(area, own)):
                    area, fits = area.union(own) if area else own, False
                if area and fits:
                    self._draw(instant, area, reel)
        return reel if area and fits else self._film_area(area, Reel(fps))

    def _film_area(self, area: Rect | None, reel: Reel) -> Reel:
        area = area or framing.picture_area(self._start)
        scale = self._start.source.settings.scale
        self._budget.check_pixels(area.width * scale, area.height * scale, "a frame")
        for time in tqdm(self._times, "Reframing", unit="frame", disable=not self._progress):
            with working(self._budget):
                self._draw(self._start.at(time), area, reel)
        return reel

    def _draw(self, instant: Instant, area: Rect, reel: Reel) -> None:
        reel.append(framing.draw(instant, area).to_numpy())
        if reel.byte_count > MOST_BYTES:
            raise LimitError(
                f"the film takes over {MOST_BYTES:,} bytes: lower its duration, fps or size"
            )


def _covers(area: Rect, part: Rect) -> bool:
    return all(
        math.isclose(*sides, abs_tol=1e-6) for sides in zip(area, area.union(part), strict=True)
    )
