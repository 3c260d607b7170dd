"""The pytest plugin. Every pytest run loads it, so it imports the renderer only when it is used."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("minirender").addoption(
        "--reftests", action="store_true", help="collect reftests from HTML, SVG and reftest.list"
    )
    parser.addini("reftest_paths", "folders from which reftests are always collected", type="paths")
    parser.addini("reftest_root", "where a reftest's /urls lead (default: rootdir)", type="paths")
    parser.addini("reftest_fonts", "more font files or folders for reftests", type="paths")
    parser.addini("reftest_fuzzy", "an allowance for every reftest, like 2,300")


def pytest_configure(config: pytest.Config) -> None:
    if config.getoption("reftests") or config.getini("reftest_paths"):
        from minirender.reftest.collection import Collection

        config.pluginmanager.register(Collection(config))


@pytest.fixture
def assert_same_picture(tmp_path: Path) -> Callable[..., None]:
    """`minirender.testing.assert_same_picture`, saving in this test's temporary folder."""
    from minirender import testing

    return partial(testing.assert_same_picture, save_to=tmp_path)
