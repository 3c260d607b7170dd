"""An engine in a process of its own, where a hang or a runaway costs one page."""

from __future__ import annotations

import multiprocessing
import os
import resource
import time
from multiprocessing.connection import Connection
from typing import NamedTuple

from benchmarks.engines import BROWSER, OURS, STARTERS
from benchmarks.pages import Page

SECONDS_PER_PAGE = 30
MOST_BYTES = 4 << 30


class Drawn(NamedTuple):
    milliseconds: float
    size: int


class Worker:
    def __init__(self, engine: str) -> None:
        self.engine = engine
        self._start()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(self.engine, theirs))
        self._process.start()
        theirs.close()

    def draw(self, page: Page) -> Drawn | None:
        """None if the engine fails on this page."""
        try:
            self._pipe.send(page)
            if self._pipe.poll(SECONDS_PER_PAGE):
                return self._pipe.recv()
        except (EOFError, OSError):
            pass
        self._process.kill()
        self._process.join()
        self._start()
        return None

    def close(self) -> None:
        self._pipe.close()
        self._process.join(10)
        self._process.kill()


def _serve(engine: str, pipe: Connection) -> None:
    # A browser reserves far more address space than it uses, and caps its own pages.
    if engine != BROWSER:
        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    if engine != OURS:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # Some print a warning in every round.
    draw = STARTERS[engine]()
    while True:
        try:
            page = pipe.recv()
        except EOFError:
            return
        start = time.perf_counter()
        try:
            size = len(draw(page))
        except Exception:
            pipe.send(None)
        else:
            pipe.send(Drawn((time.perf_counter() - start) * 1000, size))
