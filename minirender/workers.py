"""A process pool in which a crash, a hang or a memory blow-up costs one job alone.

The standard library's pools cannot stop a running job, and one dead worker breaks them for all.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Generic, Literal, NamedTuple, TypeVar

import psutil

from minirender.errors import Error, OptionError, SetupError, one_line

Job = TypeVar("Job")
Value = TypeVar("Value")

WATCH_SECONDS = 0.05
"""How often the limits are checked."""


class Failure(NamedTuple):
    kind: Literal["error", "crash", "time", "memory"]
    message: str


@dataclass(frozen=True)
class Outcome(Generic[Job, Value]):
    index: int
    """The job's place in the input."""
    job: Job
    result: Value | Failure
    seconds: float


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_jobs(
    function: Callable[[Job], Value],
    jobs: Iterable[Job],
    *,
    workers: int | None = None,
    seconds: float | None = None,
    memory: int | None = None,
    ahead: int | None = None,
    start_method: str | None = None,
) -> Generator[Outcome[Job, Value], None, None]:
    """Yield each job's outcome as it ends. `jobs` is read only as workers become free.

    `function` goes to each worker once, so a callable object can keep state between jobs.
    `memory` is the bytes by which a worker may grow. The limits are watched while the caller waits
    for an outcome. No job starts more than `ahead` places after the oldest unfinished one.
    Closing the generator, or any exception in it, ends the workers.
    """
    if workers is not None and workers < 1:
        raise OptionError(f"there must be at least one worker, not {workers}")
    size, waiting, taken = workers or usable_cores(), enumerate(jobs), 0
    pool: list[_Worker[Job, Value]] = []
    ended: list[Outcome[Job, Value]] = []
    try:
        while True:
            # Before yielding, so that the workers are busy while the caller is.
            while _has_room(pool, size, taken, ahead) and (entry := next(waiting, None)):
                taken += 1
                if not any(worker.is_free for worker in pool):
                    pool.append(_Worker(function, start_method))
                if refusal := next(w for w in pool if w.is_free).take(*entry):
                    yield refusal
            yield from ended
            busy = [worker for worker in pool if not worker.is_free]
            if not busy:
                return
            wait([worker.pipe for worker in busy], WATCH_SECONDS)
            ended = [outcome for worker in busy if (outcome := worker.look(seconds, memory))]
            pool = [worker for worker in pool if not worker.pipe.closed]
    finally:
        for worker in pool:
            worker.stop()


def _has_room(pool: list[_Worker[Job, Value]], size: int, index: int, ahead: int | None) -> bool:
    running = [worker.entry[0] for worker in pool if worker.entry]
    return len(running) < size and (ahead is None or index - min(running, default=index) <= ahead)


class _Worker(Generic[Job, Value]):
    """One process, seen from the pool. It holds one job at most, so its fate is that job's."""

    def __init__(self, function: Callable[[Job], Value], start_method: str | None) -> None:
        context = multiprocessing.get_context(start_method)
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(  # type: ignore[attr-defined]  # The stubs lack it.
            target=_serve, args=(function, far_end), daemon=True
        )
        with far_end:
            self._process.start()
        self._meter = psutil.Process(self._process.pid)
        self._size_at_start: int | None = None
        """None until it has said that it is ready: starting up is not the first job's cost."""
        self.entry: tuple[int, Job] | None = None
        self._pickled_job = b""
        self._began = 0.0

    @property
    def is_free(self) -> bool:
        return self.entry is None

    def take(self, index: int, job: Job) -> Outcome[Job, Value] | None:
        """An outcome at once means that the job cannot be sent."""
        try:
            self._pickled_job = pickle.dumps(job)
        except Exception as error:
            message = one_line(f"the job cannot be sent to a worker: {error}")
            return Outcome(index, job, Failure("error", message), 0.0)
        self.entry = index, job
        if self._size_at_start is not None:
            self._send()
        return None

    def _send(self) -> None:
        with suppress(OSError):  # If it has died, the next look finds out.
            self.pipe.send_bytes(self._pickled_job)
        self._pickled_job, self._began = b"", time.monotonic()

    def look(self, seconds: float | None, memory: int | None) -> Outcome[Job, Value] | None:
        """Its job's outcome, if that has ended or must be ended."""
        if self._size_at_start is None:
            self._greet()
            return None
        is_alive = self._process.is_alive()
        if self.pipe.poll():
            return self._receive(memory)
        if not is_alive:
            return self._abandon(self._crash())
        if seconds is not None and time.monotonic() - self._began > seconds:
            return self._abandon(Failure("time", f"took over the time limit of {seconds:g} s"))
        if memory is not None and self._growth() > memory:
            message = f"needed over the memory limit of {memory / 1e6:,.0f} MB"
            return self._abandon(Failure("memory", message))
        return None

    def _greet(self) -> None:
        try:
            if self.pipe.poll():
                self._size_at_start = self.pipe.recv()
                self._send()
        except (EOFError, OSError):
            raise SetupError(
                "a worker process could not start. A script that uses workers must keep its "
                "own work under `if __name__ == '__main__':`"
            ) from None

    def _receive(self, memory: int | None) -> Outcome[Job, Value]:
        try:
            result, seconds = self.pipe.recv()
        except (EOFError, OSError):
            return self._abandon(self._crash())
        # What one job leaves behind must not be charged to the next.
        if memory is not None and self._growth() > memory / 2:
            self.stop()
        return self._finish(result, seconds)

    def _growth(self) -> int:
        try:
            return int(self._meter.memory_info().rss) - (self._size_at_start or 0)
        except psutil.Error:
            return 0

    def _crash(self) -> Failure:
        self._process.join(1)
        code = self._process.exitcode or 0
        cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        return Failure("crash", f"the worker process died ({cause})")

    def _abandon(self, failure: Failure) -> Outcome[Job, Value]:
        self.stop()
        return self._finish(failure, time.monotonic() - self._began)

    def _finish(self, result: Value | Failure, seconds: float) -> Outcome[Job, Value]:
        assert self.entry is not None
        (index, job), self.entry = self.entry, None
        return Outcome(index, job, result, seconds)

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(function: Callable[[Job], Value], pipe: Connection) -> None:
    """A worker's life."""
    # Ctrl-C reaches the whole process group. The pool alone acts on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        pipe.send(psutil.Process().memory_info().rss)
        while True:
            pipe.send_bytes(_answer(function, pipe.recv_bytes()))


def _answer(function: Callable[[Job], Value], pickled_job: bytes) -> bytes:
    began = time.monotonic()
    try:
        return pickle.dumps((function(pickle.loads(pickled_job)), time.monotonic() - began))
    except MemoryError:
        failure = Failure("memory", "ran out of memory")
    except Exception as error:
        failure = Failure(
            "error", one_line(str(error) if isinstance(error, Error) else repr(error))
        )
    return pickle.dumps((failure, time.monotonic() - began))


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
