"""The caps on what one page may cost, and the budget that enforces them."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, fields

from minirender.errors import LimitError, OptionError

IMAGES_AT_THE_LIMIT = 2
"""All decoded images together may be as large as this many of the largest allowed."""
HEAVY_SECONDS = 0.5
HEAVY_BYTES = 20_000
"""A render that has taken this long, or has a source or a resource this large, is a heavy one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """Caps on one render. Each has a flag: `source_bytes` is `--max-source-bytes`."""

    source_bytes: int = 50_000_000
    """The page, and each resource after decompression."""
    elements: int = 200_000
    """Counting those that `<use>` makes."""
    depth: int = 512
    """How deep elements nest."""
    pixels: int = 100_000_000
    """The output, and each decoded image."""
    seconds: float = 60.0
    """The time for one render."""
    memory_bytes: int = 1_600_000_000
    """How much the process may grow during one render."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, bool) or not isinstance(value, int | float) or not value > 0:
                raise OptionError(f"the limit {field.name} must be above zero, not {value!r}")

    def exceeded(self, name: str, what: str) -> LimitError:
        """The error for `what` going past the limit called `name`."""
        flag = "--max-" + name.replace("_", "-")
        return LimitError(
            f"{what}: over the {name} limit of {getattr(self, name):,}. "
            f"Raise it with {flag} or Limits({name}=...)"
        )


class Budget:
    """What one document has used of its limits."""

    __slots__ = (
        "_alarm",
        "_deadline",
        "_elements",
        "_image_pixels",
        "_is_large",
        "_is_parsed",
        "_seconds_owed",
        "grown_bytes",
        "limits",
        "on_heavy",
        "overrun",
    )

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._elements = self._image_pixels = 0
        self._is_large = self._is_parsed = False
        self._seconds_owed = 0.0
        self.grown_bytes = 0
        """By how much the process has grown in this render, as the watchdog last saw."""
        self.on_heavy: Callable[[], None] | None = None
        """Called whenever the render shows itself to be heavy."""
        self.restart_clock()

    def restart_clock(self) -> None:
        now = time.monotonic()
        self._deadline = now + self.limits.seconds - self._seconds_owed
        self._alarm = min(now + HEAVY_SECONDS, self._deadline)
        self.overrun: LimitError | None = None
        """Why the watchdog has stopped the render."""

    def stop_clock(self) -> None:
        """What the first call used, which parses the page, counts towards the one after it."""
        if self._is_parsed:
            self._seconds_owed, self.grown_bytes = 0.0, 0
        elif math.isfinite(self.limits.seconds):
            self._seconds_owed = self.limits.seconds - self.seconds_left
        self._is_parsed = True

    def start_work(self) -> None:
        """The stages are about to run, which a mere query of their results does not make them."""
        if self._is_large:
            self._note_heavy()

    def forget_copies(self, parsed_elements: int) -> None:
        """Each scene makes the copies of `<use>` anew, so those of the last one no longer count."""
        self._elements = parsed_elements

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def check_time(self) -> None:
        """Cheap enough to call once for each element, line or item of any long loop."""
        if time.monotonic() > self._alarm:
            if self.overrun or self.seconds_left < 0:
                raise self.overrun or self.out_of_time()
            self._alarm = min(time.monotonic() + HEAVY_SECONDS, self._deadline)
            self._note_heavy()

    def check_time_for(self, seconds: float, what: str) -> None:
        """Before work that cannot be interrupted, and is thought to take this long."""
        self.check_time()
        if seconds > self.seconds_left:
            raise self.limits.exceeded("seconds", f"{what} would take too long to draw")

    def out_of_time(self) -> LimitError:
        return self.limits.exceeded("seconds", "the render takes too long")

    def _note_heavy(self) -> None:
        if self.on_heavy:
            self.on_heavy()

    def add_elements(self, count: int = 1) -> None:
        self._elements += count
        if self._elements > self.limits.elements:
            raise self.limits.exceeded("elements", "the page has too many elements")

    def check_depth(self, depth: int) -> None:
        if depth > self.limits.depth:
            raise self.limits.exceeded("depth", "the page's elements nest too deep")

    def check_bytes(self, size: int, what: str) -> None:
        if size > self.limits.source_bytes:
            raise self.limits.exceeded("source_bytes", f"{what} is too large")
        if size > HEAVY_BYTES:
            self._is_large = True
            self._note_heavy()

    def check_memory_for(self, size: float, what: str) -> None:
        """Before work that takes about this many bytes in steps too large to interrupt."""
        if size > self.limits.memory_bytes:
            raise self.limits.exceeded("memory_bytes", f"{what} needs too much memory")

    def check_pixels(self, width: float, height: float, what: str) -> None:
        if width * height > self.limits.pixels:
            raise self.limits.exceeded("pixels", f"{what} has {width:,.0f} x {height:,.0f} pixels")

    def add_image(self, width: int, height: int, what: str) -> None:
        self.check_pixels(width, height, what)
        self._image_pixels += width * height
        if self._image_pixels > IMAGES_AT_THE_LIMIT * self.limits.pixels:
            raise self.limits.exceeded("pixels", "the page's images together are too large")
