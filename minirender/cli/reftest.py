"""`minirender reftest`: run reference tests."""

from __future__ import annotations

import argparse
import os
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from tqdm import tqdm

from minirender.cli import common, progress
from minirender.errors import InputError, OptionError, one_line
from minirender.options import checked
from minirender.output import make_folder, protect_others, write_whole
from minirender.reftest import discovery
from minirender.reftest.chromium import find_chromium
from minirender.reftest.expectations import FILE_NAME, Expectations
from minirender.reftest.fuzzy import Allowance, parse_allowance
from minirender.reftest.judge import Conditions
from minirender.reftest.junit import JUNIT_MARK, junit_xml
from minirender.reftest.model import Record, Reftest, Result, Status, label
from minirender.reftest.report import REPORT_MARK, report_html
from minirender.reftest.runner import Runner

Item = TypeVar("Item")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a test, a reftest.list or a folder")
    add("--root", metavar="FOLDER", help="where /urls lead, and the only folder that is read")
    add("--fuzzy", type=_allowance, metavar="LEVELS,PIXELS", help="allow so much, e.g. 2,300")
    add("--browser", action="store_true", help="run the tests in an installed Chromium too")
    add("--update", action="store_true", help="first write missing or outdated PNG references")
    add("--expectations", type=Path, metavar="FILE", help=f"default: the nearest {FILE_NAME}")
    add("--update-expectations", action="store_true", help="record this run's results as known")

    add = parser.add_argument_group("output").add_argument
    add("--report", type=Path, metavar="FILE", help="write one self-contained HTML page")
    add("--junit", type=Path, metavar="FILE", help="write JUnit XML")
    add("-v", "--verbose", action="store_true", help="list every test, with its warnings")

    add = parser.add_argument_group("the picture").add_argument
    add("--width", type=int, default=Conditions.width, metavar="PX", help="default: %(default)s")
    add("--height", type=int, default=Conditions.height, metavar="PX", help="default: %(default)s")
    add("--scale", type=float, default=Conditions.scale, metavar="N", help="default: 1")
    add("--fonts", action="append", metavar="PATH", help="a font file or folder; repeatable")

    add = parser.add_argument_group("limits").add_argument
    add("--workers", type=int, metavar="N", help="tests at a time (default: one for each core)")
    seconds = Conditions.seconds
    add(
        "--timeout", type=_positive, default=seconds, metavar="SECONDS", help="a test (default: 30)"
    )
    add("--max-memory", type=_positive, default=2000, metavar="MB", help="a test (default: 2000)")


def run(arguments: argparse.Namespace) -> int:
    began, here = time.monotonic(), discovery.located(Path())
    root = checked({"root": arguments.root}).root
    runner = _runner(arguments)
    tests = discovery.find_tests(arguments.paths, root)
    _check_outputs(arguments, tests)
    # Tests elsewhere are named from their root, not by a long way up from here.
    folder = here if all(test.file.is_relative_to(here) for test in tests) else _common(tests, root)
    if arguments.update:
        for path in runner.update_references(tests):
            _say(f"wrote {label(path, folder)}")
    records = _run(runner, tests, folder, arguments)
    for file in runner.expectations.files.values():
        common.report_warnings(map(one_line, file.stale_lines()))
    seconds = time.monotonic() - began
    _summarize(records, seconds)
    if arguments.report:
        write_whole(arguments.report, report_html(records, seconds))
    if arguments.junit:
        write_whole(arguments.junit, junit_xml(records))
    if all(record.result.status is Status.SKIP for record in records):
        raise InputError("every test was skipped, so nothing was tested")
    if arguments.update_expectations:
        for path in runner.expectations.update(records, _common(tests, None)):
            _say(f"wrote {label(path, here)}")
        return 0
    return int(any(record.is_unexpected for record in records))


def _runner(arguments: argparse.Namespace) -> Runner:
    picture = {name: getattr(arguments, name) for name in ("width", "height", "scale", "fonts")}
    picture["fonts"] = checked(picture).fonts
    if arguments.browser:
        find_chromium()
    named = arguments.expectations
    if named and not os.path.isfile(named) and not arguments.update_expectations:
        raise OptionError(f"there is no file {named}: create it with --update-expectations")
    conditions = Conditions(
        **picture,
        fuzzy=arguments.fuzzy,
        seconds=arguments.timeout,
        keeps_pictures=bool(arguments.report or arguments.browser),
    )
    expectations = Expectations(named and discovery.located(named))
    return Runner(conditions, expectations, arguments.workers, int(arguments.max_memory * 1e6))


def _check_outputs(arguments: argparse.Namespace, tests: Sequence[Reftest]) -> None:
    """Before the run, which may be long."""
    inputs = {test.page for test in tests} | {test.manifest for test in tests}
    inputs |= {reference.address for test in tests for reference in test.references}
    if arguments.report and arguments.report == arguments.junit:
        raise OptionError("--report and --junit need a file each")
    outputs = (arguments.report, REPORT_MARK, "report"), (arguments.junit, JUNIT_MARK, "JUnit file")
    for path, mark, kind in outputs:
        if path is None:
            continue
        if discovery.located(path) in inputs:
            raise OptionError(f"{path} is part of a test, and would be overwritten")
        if path.is_dir():
            raise OptionError(f"{path} is a folder: name a file")
        protect_others(path, mark, kind)
        make_folder(path.parent)


def _common(tests: Sequence[Reftest], root: Path | None) -> Path:
    return root or Path(os.path.commonpath([test.file.parent for test in tests]))


def _run(
    runner: Runner, tests: Sequence[Reftest], folder: Path, arguments: argparse.Namespace
) -> list[Record]:
    by_place = {}
    for place, record in _with_progress(runner.run(tests, folder), len(tests), "minirender"):
        by_place[place] = record
        _show(record.name, record.result, arguments.verbose)
    records = [by_place[place] for place in range(len(tests))]
    if arguments.browser:
        for record in _with_progress(runner.run_in_browser(records), len(tests), "Chromium"):
            if record.browser and record.browser.status is not Status.SKIP:
                _show(f"{record.name} in Chromium", record.browser, arguments.verbose)
    return records


def _with_progress(items: Iterable[Item], total: int, engine: str) -> Iterator[Item]:
    with progress.bar(total if sys.stderr.isatty() else None, "tests", engine, leave=False) as bar:
        for item in items:
            yield item
            bar.update()


def _show(name: str, result: Result, verbose: bool) -> None:
    if verbose or result.is_unexpected or result.status is Status.SKIP:
        heading = result.heading.upper() if result.is_unexpected else result.heading
        _say(f"{heading} {name}")
        for detail in filter(None, (result.explanation, *result.warnings)):
            _say(detail, indent="    ")


def _summarize(records: Sequence[Record], seconds: float) -> None:
    if diagnosed := [record for record in records if record.diagnosis]:
        _say("minirender and Chromium:")
        for record in diagnosed:
            _say(f"{record.name} {record.diagnosis}", indent="    ")
    for engine in records[0].results:
        counts = Counter(record.results[engine].heading for record in records)
        _say(f"{engine}: " + ", ".join(f"{n} {heading}" for heading, n in counts.most_common()))
    unexpected = sum(record.is_unexpected for record in records)
    tests = "1 test" if len(records) == 1 else f"{len(records)} tests"
    _say(f"{tests} in {seconds:.1f} s, {unexpected or 'none'} unexpected")


def _say(text: str, indent: str = "") -> None:
    with tqdm.external_write_mode():
        common.print_text(indent + one_line(text))


def _allowance(text: str) -> Allowance:
    try:
        return parse_allowance(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error).replace("0-2;0-300", "2,300")) from None


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < 1e9:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above zero")
