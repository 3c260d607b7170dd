"""One run of `minirender batch`: from entries to files, with a tally of how they ended."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from minirender.batch.dispatch import Crew
from minirender.batch.entries import Entry
from minirender.batch.folder import OutputFolder, digest
from minirender.batch.tasks import Drawer, Task
from minirender.errors import Error, StrictError, one_line
from minirender.limits import Limits
from minirender.workers import Failure


class _Target(NamedTuple):
    label: str
    name: str
    job_digest: str


@dataclass
class Run:
    folder: OutputFolder
    drawer: Drawer
    ending: str
    resume: bool
    warn: Callable[[str, str], None]
    """Takes a warning and the label of its job."""
    advance: Callable[[], object]
    """Called whenever a job has ended, in any way."""
    drawn: int = 0
    skipped: int = 0
    failures: dict[str, list[str]] = field(default_factory=dict)
    """The labels of the jobs that failed, by their error."""

    def draw(self, entries: Iterable[Entry], crew: Crew) -> None:
        if self.resume:
            self.folder.remove_drafts()
        with closing(crew.draw(self.drawer, self._tasks(entries))) as answers:
            for (label, name, job_digest), answer in answers:
                if isinstance(answer, Failure):
                    self._fail(label, answer.message)
                    continue
                for warning in answer.warnings:
                    self.warn(warning, label)
                try:
                    self.folder.write(name, job_digest, answer)
                except Error as error:
                    self._fail(label, str(error))
                else:
                    self.drawn += 1
                    self.advance()

    def _tasks(self, entries: Iterable[Entry]) -> Iterator[tuple[_Target, Task]]:
        # Raising a limit so that a failed job passes changes no picture that is done.
        settings = replace(self.drawer.settings, limits=Limits())
        shared = ascii({**vars(self.drawer), "settings": settings})
        for entry in entries:
            try:
                name = self._claim(entry)
                task, identity = entry.task()
            except Error as error:
                self._fail(entry.label, str(error))
                continue
            job_digest = digest(f"{shared}{identity}".encode())
            if self.resume and self.folder.is_done(name, job_digest):
                self.skipped += 1
                self.advance()
            else:
                yield _Target(entry.label, name, job_digest), task

    def _claim(self, entry: Entry) -> str:
        stem = entry.stem()
        name = self.folder.claim(stem, self.ending)
        if name != stem + self.ending:
            if self.drawer.settings.strict:
                raise StrictError(f"{stem}{self.ending} is taken by an earlier job")
            self.warn(f"{stem}{self.ending} is taken, so its picture is {name}", entry.label)
        return name

    def _fail(self, label: str, message: str) -> None:
        self.failures.setdefault(one_line(message), []).append(label)
        self.advance()
