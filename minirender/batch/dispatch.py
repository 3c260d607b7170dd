"""Getting tasks drawn: by our own worker processes, or by the caller's executor."""

from __future__ import annotations

import multiprocessing
import pickle
import sys
from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from typing import TypeVar

from minirender.batch.tasks import Drawer, Picture, Task
from minirender.errors import Error, OptionError, SetupError, one_line
from minirender.workers import Failure, run_jobs, usable_cores

Tag = TypeVar("Tag")
Answer = Picture | Failure

GRACE_SECONDS = 5.0
"""A render stops itself at its time limit. A worker that is this much later is stuck, and ended."""
SILENT_SECONDS = 10.0
"""After this long with no answer, an executor is asked whether it is still there."""
SUBMITTED_PER_WORKER = 4
"""Enough to hide the time that a task spends on its way to an executor's worker."""


@dataclass(frozen=True)
class Crew:
    """Who draws. With an executor, `workers` says how many it has to keep busy."""

    workers: int | None = None
    executor: Executor | None = None

    def __post_init__(self) -> None:
        if self.workers is not None and (type(self.workers) is not int or self.workers < 1):
            raise OptionError(f"workers must be a whole number above zero, not {self.workers!r}")
        if self.executor is not None and not isinstance(self.executor, Executor):
            advice = ": pass client.get_executor()" * hasattr(self.executor, "get_executor")
            raise OptionError(f"executor must be a concurrent.futures.Executor{advice}")

    @property
    def size(self) -> int:
        return self.workers or usable_cores()

    def draw(
        self, drawer: Drawer, tasks: Iterable[tuple[Tag, Task | Failure]], ahead: int | None = None
    ) -> Generator[tuple[Tag, Answer], None, None]:
        """Yield each task's tag, which stays in this process, and its answer, as they end.

        No task starts more than `ahead` places after the oldest unfinished one. If reading `tasks`
        raises, those that have started are finished first.
        """
        tags: dict[int, Tag] = {}
        errors: list[Exception] = []

        def untagged() -> Iterator[Task | Failure]:
            try:
                for index, (tag, task) in enumerate(tasks):
                    tags[index] = tag
                    yield task
            except Exception as error:
                errors.append(error)

        if self.executor is None:
            answers = _on_processes(drawer, untagged(), self.size, ahead)
        else:
            most = self.size * SUBMITTED_PER_WORKER
            answers = _on_executor(self.executor, drawer, untagged(), most, ahead)
        with closing(answers):
            for index, answer in answers:
                yield tags.pop(index), answer
        if errors:
            raise errors[0]


def _on_processes(
    drawer: Drawer, tasks: Iterable[Task | Failure], size: int, ahead: int | None
) -> Generator[tuple[int, Answer], None, None]:
    if drawer.settings.fetch and multiprocessing.get_start_method() != "fork":
        _check_importable(drawer.settings.fetch)
    seconds = drawer.settings.limits.seconds * 2 + GRACE_SECONDS
    with closing(run_jobs(drawer, tasks, workers=size, seconds=seconds, ahead=ahead)) as outcomes:
        for outcome in outcomes:
            yield outcome.index, outcome.result


def _check_importable(fetch: object) -> None:
    is_interactive = not hasattr(sys.modules["__main__"], "__file__")
    with suppress(pickle.PickleError, AttributeError, TypeError):
        pickle.dumps(fetch)
        if not (is_interactive and getattr(fetch, "__module__", None) == "__main__"):
            return
    raise OptionError("workers must be able to import fetch: define it at the top of a module")


def _on_executor(
    executor: Executor,
    drawer: Drawer,
    tasks: Iterable[Task | Failure],
    most: int,
    ahead: int | None,
) -> Generator[tuple[int, Answer], None, None]:
    running: dict[Future[Answer], tuple[int, Task | Failure]] = {}
    suspects: list[tuple[int, Task | Failure]] = []

    def collect() -> Iterator[tuple[int, Answer]]:
        for future in _first_done(executor, running):
            index, task = running.pop(future)
            if future.cancelled() or future.exception():
                suspects.append((index, task))
            else:
                yield index, future.result()

    def drain() -> Iterator[tuple[int, Answer]]:
        while running:
            yield from collect()
        # A worker that dies takes all its tasks with it. Run alone, only the one at fault fails.
        while suspects:
            index, task = suspects.pop()
            (future,) = _first_done(executor, [_submit(executor, drawer, task)])
            yield index, _answer_of(future)

    def is_full(next_index: int) -> bool:
        oldest = next((index for index, _ in running.values()), next_index)
        return len(running) >= most or (ahead is not None and next_index - oldest > ahead)

    try:
        for index, task in enumerate(tasks):
            running[_submit(executor, drawer, task)] = index, task
            while is_full(index + 1):
                yield from collect()
            if suspects:
                yield from drain()
        yield from drain()
    finally:
        for future in running:
            future.cancel()


def _first_done(executor: Executor, futures: Collection[Future[Answer]]) -> set[Future[Answer]]:
    while not (done := wait(futures, SILENT_SECONDS, FIRST_COMPLETED).done):
        # A Dask client that has lost its scheduler never ends its futures, but refuses new ones.
        try:
            executor.submit(int).cancel()
        except Exception as error:
            raise _stopped(error) from error
    return done


def _stopped(error: Exception) -> Error:
    return Error(one_line(f"the executor takes no more jobs: {error}"))


def _submit(executor: Executor, drawer: Drawer, task: Task | Failure) -> Future[Answer]:
    try:
        return executor.submit(_draw, drawer, task)
    except (TypeError, pickle.PickleError) as error:
        refused: Future[Answer] = Future()
        refused.set_result(_failure("the job cannot be sent to a worker", error))
        return refused
    except Exception as error:
        raise _stopped(error) from error


def _draw(drawer: Drawer, task: Task | Failure) -> Answer:
    """It raises nothing, so any exception in a future is the executor's own."""
    try:
        return drawer(task)
    except Exception as error:
        return failure_of(error)


def _answer_of(future: Future[Answer]) -> Answer:
    try:
        return future.result()
    except Exception as error:
        return _failure("the executor could not run it", error)


def _failure(what: str, error: Exception) -> Failure:
    return Failure("error", one_line(f"{what} ({type(error).__name__}: {error})"))


def failure_of(error: Exception) -> Failure:
    return Failure("error", one_line(str(error) if isinstance(error, Error) else repr(error)))


@contextmanager
def dask_crew(address: str, workers: int | None, warn: Callable[[str], None]) -> Iterator[Crew]:
    """The workers of a running Dask scheduler."""
    try:
        from distributed import Client
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise SetupError("--scheduler needs Dask: pip install 'minirender[dask]'") from None
    try:
        # A client that fails on the form of its address holds up the exit for a minute.
        get_address_host_port(address)
        client = Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise Error(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with client:
        threads = sum(client.nthreads().values())  # type: ignore[no-untyped-call]
        if not threads:
            warn(f"the Dask scheduler at {address} has no workers yet: waiting for one")
        # Dask would else take a second try of a task for the first, and not run it.
        executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
        yield Crew(workers or threads or None, executor)
