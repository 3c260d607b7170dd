"""A thread that stops a heavy render at its limits of time and memory, wherever it has got to.

The stages check the clock themselves, but no list of checks covers every loop that 50 MB of source
can lengthen. Only a render that has shown itself to be heavy gets a watchdog.
"""

from __future__ import annotations

import ctypes
import mmap
import threading
from contextlib import suppress

from minirender.errors import LimitError
from minirender.limits import Budget

SECONDS_BETWEEN_LOOKS = 0.05
GRACE_SECONDS = 0.1
"""Time for the render to reach a check of its own, which is the tidier way to stop."""

_running: set[Watchdog] = set()


class Watchdog(threading.Thread):
    """Watches the thread that makes it, until that calls `stop`."""

    def __init__(self, budget: Budget, interruption: type[LimitError]) -> None:
        super().__init__(name="minirender watchdog", daemon=True)
        self._budget, self._interruption = budget, interruption
        self._watched = threading.get_ident()
        self._done, self._firing = threading.Event(), threading.Lock()
        with suppress(RuntimeError):  # The process may have no more threads.
            self.start()

    def stop(self) -> None:
        with self._firing:
            self._done.set()
        if self.is_alive():
            self.join()

    def run(self) -> None:
        _running.add(self)
        try:
            self._watch()
        finally:
            _running.discard(self)

    def _watch(self) -> None:
        budget, limits, renders = self._budget, self._budget.limits, 1
        start = _resident_bytes() - budget.grown_bytes
        while not self._done.wait(SECONDS_BETWEEN_LOOKS):
            # Threads share their memory, so heavy renders that overlap pool their allowances.
            renders = max(renders, len(_running))
            budget.grown_bytes = _resident_bytes() - start
            if budget.grown_bytes > limits.memory_bytes * renders:
                return self._fire(limits.exceeded("memory_bytes", "the page needs too much memory"))
            if budget.seconds_left < -GRACE_SECONDS:
                return self._fire(budget.out_of_time())
        return None

    def _fire(self, reason: LimitError) -> None:
        with self._firing:
            if not self._done.is_set():
                self._budget.overrun = reason
                # It arrives between two bytecodes, as a KeyboardInterrupt does.
                ctypes.pythonapi.PyThreadState_SetAsyncExc(
                    ctypes.c_ulong(self._watched), ctypes.py_object(self._interruption)
                )


def _resident_bytes() -> int:
    with suppress(OSError), open("/proc/self/statm", "rb", buffering=0) as file:
        return int(file.read(100).split()[1]) * mmap.PAGESIZE
    import psutil  # Slow to import, and Linux does without.

    try:
        return int(psutil.Process().memory_info().rss)
    except (psutil.Error, OSError):  # Some sandboxes hide /proc.
        return 0
