"""What is sent to a worker, and what the worker does with it."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from minirender.document import Document
from minirender.errors import InputError
from minirender.image import Image
from minirender.limits import Budget
from minirender.options import Settings
from minirender.pipeline import Instant, Source, default_root
from minirender.source.pages import read_page_file
from minirender.workers import Failure


class Task(NamedTuple):
    """One picture to draw. It holds its page, so that a worker on another machine needs no copy."""

    content: str | bytes | Callable[[], str]
    """The page, or a function by which the worker makes it."""
    location: Path | None
    """The file that the page is, or stands in for."""
    changes: dict[str, Any]
    """How its settings differ from those of the batch."""
    format: str


class Picture(NamedTuple):
    data: bytes
    warnings: tuple[str, ...]
    files: set[Path]
    """Those that the page asked for."""


@dataclass(frozen=True)
class Drawer:
    """The function that workers run, with all that the tasks of one batch share."""

    settings: Settings
    format: str = "png"
    quality: int | None = None
    smallest: bool = False

    def __post_init__(self) -> None:
        # A wrong format or quality is then one error, and not one for each job.
        Image(np.zeros((1, 1, 4), np.uint8)).to_bytes(self.format, quality=self.quality)

    def task_at(self, path: Path, content: bytes | Callable[[], str]) -> Task:
        """Its root is settled here, since a worker may have another working folder."""
        root = self.settings.root or default_root(path)
        return Task(content, path.absolute(), {"root": root}, self.format)

    def file_task(self, path: Path) -> Task:
        if os.path.exists(path) and not os.path.isfile(path):
            # Opening a pipe would hold up every other job.
            raise InputError(f"cannot read {path}: it is not a regular file")
        return self.task_at(path, read_page_file(path, Budget(self.settings.limits)))

    def __call__(self, task: Task | Failure) -> Picture | Failure:
        if isinstance(task, Failure):
            return task
        settings = replace(self.settings, **task.changes)
        content = task.content() if callable(task.content) else task.content
        source = Source(content, settings, task.location)
        image = Document._showing(Instant(source, settings.time)).render()
        data = image.to_bytes(task.format, quality=self.quality, smallest=self.smallest)
        return Picture(data, image.warnings, source.loader.files)
