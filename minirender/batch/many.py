"""`render_many`: a stream of jobs in, a stream of results out."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path
from typing import Unpack

from minirender.batch.dispatch import Answer, Crew, failure_of
from minirender.batch.jobs import Job, PageSource, Result
from minirender.batch.tasks import Drawer, Task
from minirender.errors import Error, InputError, OptionError
from minirender.image import format_of
from minirender.options import Options, checked
from minirender.output import make_folder, protect_inputs, write_whole
from minirender.source.pages import reject_file_name
from minirender.workers import Failure

AHEAD_PER_WORKER = 32
"""How many results may wait for a slow job before them."""


def render_many(
    jobs: Iterable[Job | PageSource],
    *,
    workers: int | None = None,
    executor: Executor | None = None,
    ordered: bool = True,
    format: str = "png",
    quality: int | None = None,
    smallest: bool = False,
    **options: Unpack[Options],
) -> Generator[Result, None, None]:
    """Draw many pages in parallel, and yield a `Result` for each. Iterating drives the work.

    A job is HTML, the `Path` of a file, or a `Job`. One that fails gets a result with an `error`,
    and the rest go on. `jobs` is read only as fast as results are taken, so it may be endless.
    Results come in the order of the jobs, or with `ordered=False` as they end.
    """
    if isinstance(jobs, str | bytes | Mapping) or not isinstance(jobs, Iterable):
        raise InputError(f"jobs must be a list or a stream of pages, not {type(jobs).__name__}")
    crew, drawer = Crew(workers, executor), Drawer(checked(options), format, quality, smallest)
    return _results(jobs, crew, drawer, ordered)


def _results(
    jobs: Iterable[Job | PageSource], crew: Crew, drawer: Drawer, ordered: bool
) -> Generator[Result, None, None]:
    tasks = (((index, job), _task_or_failure(job, drawer)) for index, job in enumerate(jobs))
    ahead = crew.size * AHEAD_PER_WORKER if ordered else None
    with closing(crew.draw(drawer, tasks, ahead)) as answers:
        results = (_result(index, job, answer) for (index, job), answer in answers)
        yield from _in_order(results) if ordered else results


def _in_order(results: Iterable[Result]) -> Iterator[Result]:
    early: dict[int, Result] = {}
    due = 0
    for result in results:
        early[result.index] = result
        while due in early:
            yield early.pop(due)
            due += 1


def _task_or_failure(job: Job | PageSource, drawer: Drawer) -> Task | Failure:
    try:
        return _task(job if isinstance(job, Job) else Job(job), drawer)
    except Exception as error:
        return failure_of(error)


def _task(job: Job, drawer: Drawer) -> Task:
    if isinstance(job.page, os.PathLike):
        task = drawer.file_task(Path(job.page))
    elif isinstance(job.page, str | bytes):
        _reject_file_name(job.page)
        task = Task(job.page, None, {}, drawer.format)
    else:
        raise InputError(f"a job is HTML, a Path or a Job, not {type(job.page).__name__}")
    if "limits" in job.options:
        raise OptionError("limits are the same for all jobs: give them to render_many")
    if job.options:
        own = checked(job.options)
        given = [name for name in job.options if name != "root" or own.root]
        task.changes.update({name: getattr(own, name) for name in given})
    return task if job.output is None else task._replace(format=format_of(job.output))


def _reject_file_name(page: str | bytes) -> None:
    try:
        if isinstance(page, str):
            reject_file_name(page)
    except InputError:
        raise InputError(f"{page!r} looks like a file name, not HTML: give it as a Path") from None


def _result(index: int, job: Job | PageSource, answer: Answer) -> Result:
    if isinstance(answer, Failure):
        return Result(index, job, answer.message, (), b"")
    if isinstance(job, Job) and job.output is not None:
        try:
            protect_inputs(job.output, answer.files)
            make_folder(Path(job.output).parent)
            write_whole(job.output, answer.data)
        except (Error, ValueError) as error:
            return Result(index, job, failure_of(error).message, answer.warnings, b"")
    return Result(index, job, None, answer.warnings, answer.data)
