"""Reftests as pytest items."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pytest

from minirender.errors import Error
from minirender.options import checked
from minirender.reftest import discovery, pixels
from minirender.reftest.expectations import Expectations
from minirender.reftest.fuzzy import parse_allowance
from minirender.reftest.judge import Conditions, judge
from minirender.reftest.model import Reftest, Result, Status
from minirender.reftest.runner import skipped_if_told
from minirender.testing import save_pictures


class Collection:
    """The part of the plugin that is registered once reftests are asked for."""

    def __init__(self, config: pytest.Config) -> None:
        fuzzy, root = config.getini("reftest_fuzzy"), config.getini("reftest_root")
        try:
            settings = checked(
                {"fonts": config.getini("reftest_fonts"), "root": root[0] if root else None}
            )
            allowance = parse_allowance(fuzzy) if fuzzy else None
        except Error as error:
            raise pytest.UsageError(f"reftests: {error}") from None
        self.root = settings.root or discovery.located(config.rootpath)
        self.conditions = Conditions(fonts=settings.fonts, fuzzy=allowance)
        self.expectations = Expectations()
        self.seen_manifests: set[Path] = set()
        self._folders = None if config.getoption("reftests") else config.getini("reftest_paths")
        config.stash[_COLLECTION] = self
        config.addinivalue_line("markers", "reftest: a reference test, run by minirender")

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.File | None:
        is_wanted = self._folders is None or any(map(file_path.is_relative_to, self._folders))
        if is_wanted and discovery.may_hold_tests(file_path):
            return ReftestFile.from_parent(parent, path=file_path)
        return None


_COLLECTION = pytest.StashKey[Collection]()


class ReftestFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        collection, path = self.config.stash[_COLLECTION], discovery.located(self.path)
        for test in discovery.tests_in(path, collection.root, collection.seen_manifests):
            item = ReftestItem.from_parent(
                self, name=test.name(path.parent) if test.manifest else "reftest"
            )
            item.test = test
            item.add_marker("reftest")
            yield item


class ReftestItem(pytest.Item):
    test: Reftest

    def runtest(self) -> None:
        collection = self.config.stash[_COLLECTION]
        try:
            expected = collection.expectations.expected(self.test, "minirender")
        except Error as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        result = judge(skipped_if_told(self.test, expected), collection.conditions)
        result.expected = expected
        if result.is_unexpected:
            lines = [f"{result.heading}: {result.explanation}", *result.warnings]
            pytest.fail(
                "\n".join([*lines, *self._saved(result, collection.conditions)]), pytrace=False
            )
        if result.status is Status.SKIP:
            pytest.skip(result.message)
        if result.status is not Status.PASS:
            pytest.xfail(f"{result.status}: {result.message}")

    def _saved(self, result: Result, conditions: Conditions) -> list[str]:
        if result.status is not Status.FAIL:
            return []
        again = judge(self.test, replace(conditions, keeps_pictures=True))
        pictures = [pixels.decode(png, "the test") for png in (again.png, again.comparisons[0].png)]
        return [save_pictures(pictures[0], pictures[1], None, ("test", "reference"))]

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.test.name(self.config.rootpath)
