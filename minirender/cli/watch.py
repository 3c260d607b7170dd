"""`render --watch`: draw again whenever the page or one of its files changes."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from minirender.document import Document
from minirender.errors import Error, OptionError, one_line
from minirender.options import Options, checked
from minirender.text.catalog import FONT_ENDINGS, WEB_FONT_ENDINGS, font_files

POLL_SECONDS = 0.1
CLOCK_SLACK = 0.05
"""File systems round the time of a change down, by up to about this many seconds."""


class _Stamp(NamedTuple):
    changed: float
    size: int
    inode: int
    status_changed: float


def watch(page: Path, output: Path, options: Options, write: Callable[[Document], None]) -> None:
    """Until interrupted. Polling a page's few files is cheap, and works on any file system."""
    settings = checked(options)
    given = {page, *settings.fonts, *(sheet for sheet in settings.css if isinstance(sheet, Path))}
    for path in settings.fonts:
        given.update(map(Path, font_files(path, FONT_ENDINGS + WEB_FONT_ENDINGS)))
    files, is_first = given, True
    with suppress(KeyboardInterrupt):
        while True:
            began, before = time.time(), _stamps(files)
            asked_for, error = _draw(page, options, write)
            if is_first and isinstance(error, OptionError):
                raise error
            # A draw that failed may not have come to all its files.
            files = (files if error else given) | asked_for
            stamps, is_first = _stamps(files), False
            _report(error, output)
            if not any(_may_be_stale(file, stamps[file], before, began) for file in files):
                _wait_for_change(stamps)


def _draw(
    page: Path, options: Options, write: Callable[[Document], None]
) -> tuple[set[Path], Exception | None]:
    """The files that the page asked for, and what stopped it."""
    files: set[Path] = set()
    try:
        document = Document.from_file(page, **options)
        files = document._files
        write(document)
    except Exception as error:
        return files, error
    return files, None


def _report(error: Exception | None, output: Path) -> None:
    if error is None:
        news = f"wrote {output}"
    else:
        news = str(error) if isinstance(error, Error) else f"internal error: {error!r}"
    print(f"minirender: {time.strftime('%H:%M:%S')} {one_line(news)}", file=sys.stderr, flush=True)


def _may_be_stale(
    file: Path, stamp: _Stamp | None, before: dict[Path, _Stamp | None], began: float
) -> bool:
    """Whether it may have changed during the draw. A file that is new to us has only its time."""
    if file in before:
        return stamp != before[file]
    return stamp is not None and stamp.changed >= began - CLOCK_SLACK


def _wait_for_change(stamps: dict[Path, _Stamp | None]) -> None:
    """And then for a pause, since editors save in several steps."""
    latest = stamps
    while True:
        time.sleep(POLL_SECONDS)
        previous, latest = latest, _stamps(stamps)
        if latest != stamps and latest == previous:
            return


def _stamps(files: Iterable[Path]) -> dict[Path, _Stamp | None]:
    return {file: _stamp(file) for file in files}


def _stamp(file: Path) -> _Stamp | None:
    try:
        status = file.stat()
    except (OSError, ValueError):
        return None
    return _Stamp(status.st_mtime, status.st_size, status.st_ino, status.st_ctime)
