"""What a render needs of the process: Skia's libraries, and room to recurse, and quiet."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING

from minirender.errors import LimitError, SetupError
from minirender.limits import Budget

if TYPE_CHECKING:
    from minirender.watchdog import Watchdog

FRAMES_PER_LEVEL = 60
"""Python frames for one level of the page's nesting, in the deepest kind of layout."""
MOST_FRAMES = 1_000_000

INSTALL_ADVICE = (
    "Install its system libraries with `apt-get install libegl1 libgl1 libexpat1` (Debian, Ubuntu) "
    "or `dnf install libglvnd-egl libglvnd-glx expat` (Fedora)"
)


def require_skia() -> None:
    try:
        import_module("skia")
    except ImportError as error:
        missing = isinstance(error, ModuleNotFoundError)
        advice = "Install it with `pip install skia-python`" if missing else INSTALL_ADVICE
        raise SetupError(f"Skia cannot be loaded ({error}). {advice}") from None


class _RecursionRoom:
    """Keeps Python's recursion limit raised while any thread renders."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._original = 0

    def enter(self, frames: int) -> None:
        with self._lock:
            if not self._users:
                self._original = sys.getrecursionlimit()
            self._users += 1
            sys.setrecursionlimit(max(sys.getrecursionlimit(), self._original + frames))

    def leave(self) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                sys.setrecursionlimit(self._original)


_room = _RecursionRoom()


@contextmanager
def collector_paused() -> Iterator[None]:
    """A render builds trees that all live to its end, so looking for garbage meanwhile is waste.

    The thread that paused the collector resumes it, even while others still render.
    """
    was_on = gc.isenabled()
    if was_on:
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@contextmanager
def importing() -> Iterator[None]:
    """What an import makes lives for ever, so it goes to the oldest generation unexamined."""
    with collector_paused():
        yield
        # Thawing would also thaw what the program itself has frozen.
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()


class _Interruption(LimitError):
    """What the watchdog raises in a render's thread. It cannot pass a message with it."""


class _Watch:
    """Starts a watchdog once the render turns out to be heavy."""

    __slots__ = ("_budget", "_watchdog")

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._watchdog: Watchdog | None = None
        budget.on_heavy = self._start

    def _start(self) -> None:
        if self._watchdog is None:
            from minirender.watchdog import Watchdog

            self._watchdog = Watchdog(self._budget, _Interruption)

    def stop(self) -> None:
        if self._watchdog:
            self._watchdog.stop()


@contextmanager
def working(budget: Budget) -> Iterator[None]:
    """Wraps each public call that may do work: starts its clock and lets it recurse."""
    budget.restart_clock()
    outer_watch, watch = budget.on_heavy, _Watch(budget)
    _room.enter(min(FRAMES_PER_LEVEL * int(min(budget.limits.depth, MOST_FRAMES)), MOST_FRAMES))
    try:
        with collector_paused():
            try:
                yield
            finally:
                watch.stop()
    except _Interruption:
        raise budget.overrun or budget.out_of_time() from None
    except RecursionError:
        raise budget.limits.exceeded("depth", "the page's content nests too deep") from None
    except MemoryError:
        raise LimitError("the page needs more memory than this process may have") from None
    finally:
        budget.on_heavy = outer_watch
        budget.stop_clock()
        _room.leave()
