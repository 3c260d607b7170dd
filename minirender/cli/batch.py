"""`minirender batch`: many pages, or one template and many rows, to a folder of pictures."""

from __future__ import annotations

import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import IO, NamedTuple

from tqdm import tqdm

from minirender.batch.dispatch import Crew, dask_crew
from minirender.batch.entries import Entry, file_entries, find_pages, row_entries
from minirender.batch.folder import OutputFolder
from minirender.batch.rows import Rows
from minirender.batch.run import Run
from minirender.batch.tasks import Drawer
from minirender.cli import FAILED, common, progress
from minirender.errors import InputError, OptionError, WarningLog, one_line
from minirender.image import FORMAT_BY_ENDING
from minirender.limits import Budget
from minirender.options import checked
from minirender.source.encoding import binary_kind, decode_markup
from minirender.source.pages import read_page_file

DEFAULT_NAME = "{{ '%04d' % row_number }}"
ENDING_BY_FORMAT = {"png": ".png", "jpeg": ".jpg", "webp": ".webp"}
OTHER_ENDINGS = (".apng", ".avif", ".bmp", ".gif", ".heic", ".ico", ".pdf", ".svg", ".tif", ".tiff")
MOST_LABELS = 20
"""How many of the jobs that failed with one and the same error are named."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pages", nargs="+", type=Path, metavar="PAGE", help="files and folders, or one template")
    add("-o", "--output", required=True, type=Path, metavar="FOLDER", help="for the pictures")
    add("--format", choices=ENDING_BY_FORMAT, help="default: by the ending of --name, or png")
    add("--quality", type=int, metavar="1-100", help="of JPEG (default: 90) or WebP (lossless)")
    add("--smallest", action="store_true", help="spend time on smaller files")
    add("--resume", action="store_true", help="skip the pictures that are already done")
    add("--overwrite", action="store_true", help="replace even files that no batch made")
    add("--workers", type=int, metavar="N", help="processes (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="draw on the workers of this Dask scheduler")
    progress.add_flag(parser)

    add = parser.add_argument_group("a Jinja template").add_argument
    add("--rows", metavar="FILE", help="CSV or JSON Lines, or - for standard input")
    add("--name", help="of each picture: a column, or e.g. '{{ team }}/{{ id }}' (default: 0001)")
    add("--encoding", metavar="NAME", help="of the rows, if not Unicode: e.g. cp1250, shift_jis")
    common.add_render_options(parser)


class _Plan(NamedTuple):
    entries: Iterable[Entry]
    total: Callable[[], int]
    inputs: Iterable[Path]


class _Warnings:
    """Prints each warning once, however many jobs have it."""

    def __init__(self) -> None:
        self._seen: set[str] = set()

    def __call__(self, text: str, label: str = "") -> None:
        if text not in self._seen:
            self._seen.add(text)
            with tqdm.external_write_mode(sys.stderr):
                common.report_warnings([one_line(f"{label}: {text}" if label else text)])


def run(arguments: argparse.Namespace) -> int:
    name, ending = _name_and_ending(arguments)
    settings, warn = checked(common.render_options(arguments)), _Warnings()
    drawer = Drawer(settings, FORMAT_BY_ENDING[ending], arguments.quality, arguments.smallest)
    with ExitStack() as stack:
        if arguments.rows is None:
            plan = _plan_files(arguments, drawer, warn)
        else:
            plan = _plan_rows(arguments, name, _open_rows(arguments.rows, stack), drawer)
        crew = Crew(arguments.workers)
        if arguments.scheduler is not None:
            crew = stack.enter_context(dask_crew(arguments.scheduler, crew.workers, warn))
        folder = OutputFolder(arguments.output, plan.inputs, overwrite=arguments.overwrite)
        bar = progress.bar(plan.total() if arguments.progress else None, "pictures")
        batch = Run(folder, drawer, ending, arguments.resume, warn, bar.update)
        try:
            with bar:
                batch.draw(plan.entries, crew)
        finally:
            _summarise(batch)
    return FAILED if batch.failures else 0


def _name_and_ending(arguments: argparse.Namespace) -> tuple[str, str]:
    name: str = arguments.name or DEFAULT_NAME
    if name.lower().endswith(OTHER_ENDINGS):
        raise OptionError(f"--name cannot end in {Path(name).suffix}: use .png, .jpg or .webp")
    for ending, image_format in FORMAT_BY_ENDING.items():
        if name.lower().endswith(ending):
            if arguments.format not in (None, image_format):
                raise OptionError(f"--name ends in {ending}, but --format is {arguments.format}")
            return name[: -len(ending)], ending
    return name, ENDING_BY_FORMAT[arguments.format or "png"]


def _plan_files(arguments: argparse.Namespace, drawer: Drawer, warn: _Warnings) -> _Plan:
    if arguments.name or arguments.encoding:
        raise OptionError("--name and --encoding are for a template: give its data with --rows")
    for path in arguments.pages:
        if path.suffix.lower() in (".csv", ".tsv", ".jsonl", ".ndjson", ".json"):
            raise OptionError(f"{path} is not a page: give a template's data with --rows")
    pages = find_pages(arguments.pages, warn)
    if not pages:
        raise InputError(f"there is no HTML or SVG file in {', '.join(map(str, arguments.pages))}")
    return _Plan(file_entries(pages, drawer), lambda: len(pages), pages)


def _plan_rows(arguments: argparse.Namespace, name: str, file: IO[bytes], drawer: Drawer) -> _Plan:
    from minirender.batch.template import NameTemplate, PageTemplate

    if len(arguments.pages) > 1:
        raise OptionError(f"--rows takes one template, not {len(arguments.pages)}")
    path, log = arguments.pages[0], WarningLog(strict=drawer.settings.strict)
    budget = Budget(drawer.settings.limits)
    data = read_page_file(path, budget)
    budget.check_bytes(len(data), str(path))
    if kind := binary_kind(data):
        raise InputError(f"{path} is {kind}, not a template")
    page = PageTemplate(path.absolute(), decode_markup(data, str(path), log)[0])
    naming = NameTemplate(name)
    rows = Rows(file, arguments.rows, arguments.encoding, page.names() | naming.names(), log)
    if next(iter(rows), None) is None:
        log.warn("source", f"{arguments.rows} has no rows")
    common.report_warnings(log.notices)
    entries = row_entries(page, naming, rows, drawer)
    return _Plan(entries, lambda: sum(1 for _ in rows), [path, Path(arguments.rows)])


def _open_rows(name: str, stack: ExitStack) -> IO[bytes]:
    """Rows are read more than once, so those from a pipe are kept in a temporary file."""
    try:
        is_input = name == common.STANDARD_STREAM
        file = sys.stdin.buffer if is_input else stack.enter_context(Path(name).open("rb"))  # noqa: SIM115
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    if file.seekable() and not is_input:
        return file
    copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    shutil.copyfileobj(file, copy)
    copy.seek(0)
    return copy


def _summarise(batch: Run) -> None:
    lines = []
    for message, labels in batch.failures.items():
        more = f" and {len(labels) - MOST_LABELS:,} more" if len(labels) > MOST_LABELS else ""
        lines.append(f"failed: {', '.join(map(one_line, labels[:MOST_LABELS]))}{more}: {message}")
    others = {"already done": batch.skipped, "failed": sum(map(len, batch.failures.values()))}
    counts = "".join(f", {count:,} {what}" for what, count in others.items() if count)
    lines.append(f"{batch.drawn:,} drawn in {one_line(str(batch.folder.path))}{counts}")
    for line in lines:
        print(f"minirender: {line}", file=sys.stderr)
