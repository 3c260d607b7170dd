"""The jobs of `minirender batch`: one for each page file, or for each row of a template."""

from __future__ import annotations

import functools
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from minirender.batch.folder import digest, safe_name
from minirender.batch.tasks import Drawer, Task
from minirender.errors import InputError

if TYPE_CHECKING:
    from minirender.batch.rows import Row
    from minirender.batch.template import NameTemplate, PageTemplate

PAGE_ENDINGS = (".html", ".htm", ".xhtml", ".xht", ".svg", ".svgz")


class Entry(NamedTuple):
    """Its functions may raise an `Error`, which fails this entry alone."""

    label: str
    stem: Callable[[], str]
    """The output's name in its folder, without the ending."""
    task: Callable[[], tuple[Task, str]]
    """With text that stands for the page, by which a later run knows that it is the same."""


def find_pages(paths: Sequence[Path], warn: Callable[[str], None]) -> dict[Path, Path]:
    """Each page once, with its name: for one in a folder, its path from that folder."""
    pages: dict[Path, Path] = {}
    for path in paths:
        if not os.path.isdir(path):
            pages.setdefault(path, Path(path.name))
            continue
        walk = os.walk(path, onerror=lambda e: warn(f"cannot read {e.filename}: {e.strerror}"))
        for parent, folders, files in walk:
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            for name in sorted(files):
                if name.lower().endswith(PAGE_ENDINGS) and not name.startswith("."):
                    page = Path(parent, name)
                    pages.setdefault(page, page.relative_to(path))
    return pages


def file_entries(pages: dict[Path, Path], drawer: Drawer) -> Iterator[Entry]:
    def stem(name: Path) -> str:
        return os.path.splitext(name)[0]

    def task(path: Path) -> tuple[Task, str]:
        task = drawer.file_task(path)
        assert isinstance(task.content, bytes)
        return task, digest(task.content)

    for path, name in pages.items():
        yield Entry(str(path), functools.partial(stem, name), functools.partial(task, path))


def row_entries(
    page: PageTemplate, name: NameTemplate, rows: Iterable[Row], drawer: Drawer
) -> Iterator[Entry]:
    located, template_digest = drawer.task_at(page.path, b""), digest(ascii(page.text).encode())
    # Rows may be added or sorted between runs. That changes no page that does not show its number.
    is_numbered = "row_number" in page.text

    def stem(row: Row) -> str:
        if row.problem:
            raise InputError(row.problem)
        return safe_name(name.fill(row))

    def task(row: Row) -> tuple[Task, str]:
        identity = ascii((template_digest, row.values, is_numbered and row.number))
        return located._replace(content=functools.partial(page.fill, row)), identity

    for row in rows:
        label = f"row {row.number} (line {row.line})" if row.line else f"row {row.number}"
        yield Entry(label, functools.partial(stem, row), functools.partial(task, row))
