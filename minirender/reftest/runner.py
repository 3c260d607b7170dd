"""Running many tests, each engine in its own pool of workers."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from minirender.output import make_folder, write_whole
from minirender.paint.png import encode_png
from minirender.reftest import pixels
from minirender.reftest.expectations import Expectations
from minirender.reftest.judge import Conditions, Engine, draw, judge
from minirender.reftest.model import PASSES, Record, Reftest, Result, Status
from minirender.source.files import UnavailableError, locate
from minirender.workers import Failure, Outcome, Value, run_jobs

BROWSER_START_SECONDS = 20.0
PLAINLY_DIFFERENT_LEVELS, PLAINLY_DIFFERENT_PIXELS = 128, 100
"""Two engines' anti-aliasing stays below these."""

_STATUS_OF_FAILURE = {
    "error": Status.CRASH,
    "crash": Status.CRASH,
    "time": Status.TIMEOUT,
    "memory": Status.OUT_OF_MEMORY,
}


@dataclass
class Runner:
    conditions: Conditions = field(default_factory=Conditions)
    expectations: Expectations = field(default_factory=Expectations)
    workers: int | None = None
    memory: int | None = None

    def run(self, tests: Sequence[Reftest], folder: Path) -> Iterator[tuple[int, Record]]:
        """Each test's place and record, as it ends. Names are as seen from `folder`."""
        for index, result in self._results(tests, "minirender", draw):
            yield index, Record(tests[index], tests[index].name(folder), result)

    def run_in_browser(self, records: Sequence[Record]) -> Iterator[Record]:
        """Adds Chromium's result to each record."""
        from minirender.reftest.browser import Chromium

        tests = [record.test for record in records]
        for index, result in self._results(tests, "chromium", Chromium(), BROWSER_START_SECONDS):
            record = records[index]
            record.browser = result
            record.engines_differ_by = _plain_difference(record.result.png, result.png)
            yield record

    def update_references(self, tests: Sequence[Reftest]) -> Iterator[Path]:
        """Write the PNG that each test should match, unless it does. Yields the files written.

        A picture that is blank or lacks a resource is never written. Of tests that share a PNG
        the first decides, so that the run that follows shows whether the others agree.
        """
        owners: dict[Path, Reftest] = {}
        for test in tests:
            # A picture that is known to be wrong must not become the reference.
            if (path := _png_to_write(test)) and self.expectations.expected(
                test, "minirender"
            ) == PASSES:
                owners.setdefault(path, test)
        paths = list(owners)
        work = partial(_new_reference, conditions=replace(self.conditions, keeps_pictures=True))
        with self._pool(work, owners.values()) as outcomes:
            for outcome in outcomes:
                if isinstance(outcome.result, bytes):
                    make_folder(paths[outcome.index].parent)
                    write_whole(paths[outcome.index], outcome.result)
                    yield paths[outcome.index]

    def _results(
        self, tests: Sequence[Reftest], name: str, engine: Engine, extra_seconds: float = 0.0
    ) -> Iterator[tuple[int, Result]]:
        expected = [self.expectations.expected(test, name) for test in tests]
        work = partial(judge, conditions=self.conditions, engine=engine)
        with self._pool(work, map(skipped_if_told, tests, expected), extra_seconds) as outcomes:
            for outcome in outcomes:
                result = outcome.result
                if isinstance(result, Failure):
                    result = Result(_STATUS_OF_FAILURE[result.kind], result.message)
                result.seconds, result.expected = outcome.seconds, expected[outcome.index]
                yield outcome.index, result

    def _pool(
        self, work: Callable[[Reftest], Value], tests: Iterable[Reftest], extra_seconds: float = 0.0
    ) -> closing[Generator[Outcome[Reftest, Value], None, None]]:
        seconds = self.conditions.seconds + extra_seconds
        return closing(
            run_jobs(work, tests, workers=self.workers, seconds=seconds, memory=self.memory)
        )


def skipped_if_told(test: Reftest, expected: frozenset[Status]) -> Reftest:
    if Status.SKIP in expected:
        return replace(test, verdict=(Status.SKIP, "the expectations file says skip"))
    return test


def _png_to_write(test: Reftest) -> Path | None:
    for reference in test.references:
        if reference.must_match and reference.is_png and not test.verdict:
            with suppress(UnavailableError):
                return locate(Path(reference.address).as_uri(), test.root)
    return None


def _new_reference(test: Reftest, conditions: Conditions) -> bytes | None:
    if judge(test, conditions).status in (Status.PASS, Status.SKIP):
        return None
    alone = judge(replace(test, references=()), conditions)
    if alone.status is not Status.PASS:
        return None
    picture = pixels.decode(alone.png, "the test")
    return None if pixels.is_blank(picture) else encode_png(picture, smallest=True)


def _plain_difference(ours: bytes, theirs: bytes) -> int:
    if not ours or not theirs:
        return 0
    first, second = pixels.decode(ours, "the test"), pixels.decode(theirs, "the test")
    if first.shape != second.shape:
        return 0
    count = int((pixels.levels_apart(first, second) > PLAINLY_DIFFERENT_LEVELS).sum())
    return count if count > PLAINLY_DIFFERENT_PIXELS else 0
