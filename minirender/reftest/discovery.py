"""From the paths that a user names to the tests in them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from minirender.errors import InputError, OptionError
from minirender.pipeline import default_root
from minirender.reftest import wpt
from minirender.reftest.manifest import read_manifest
from minirender.reftest.model import Reftest

MANIFEST_NAME = "reftest.list"


def find_tests(paths: Sequence[Path], root: Path | None = None) -> list[Reftest]:
    """Each test once. A path that holds none is an error, as it is most likely mistyped."""
    tests: list[Reftest] = []
    seen: set[Path] = set()
    for given in paths:
        if not os.path.exists(given):
            raise InputError(f"there is no file or folder {given}")
        path = located(given)
        if root is not None and not path.is_relative_to(root):
            raise OptionError(f"{given} lies outside the root folder {root}")
        files = list(files_under(path)) if path.is_dir() else [path]
        was_read = not seen.isdisjoint(files)
        own_root = root or default_root(path / MANIFEST_NAME if path.is_dir() else path)
        found = [test for file in files for test in tests_in(file, own_root, seen)]
        if not found and not was_read:
            raise InputError(
                f"no reftest was found in {given}: a test has a <link rel=match> or "
                f"<link rel=mismatch>, or is listed in a {MANIFEST_NAME}"
            )
        tests += found
    listed = {test.page for test in tests if test.manifest}
    return [test for test in dict.fromkeys(tests) if test.manifest or test.page not in listed]


def tests_in(file: Path, root: Path, seen_manifests: set[Path]) -> list[Reftest]:
    if file.suffix.lower() == ".list":
        return read_manifest(file, root, seen_manifests)
    test = wpt.read_test(file, root)
    return [test] if test else []


def may_hold_tests(file: Path) -> bool:
    is_known = file.name.lower() == MANIFEST_NAME or file.suffix.lower() in wpt.PAGE_ENDINGS
    return is_known and not file.name.startswith(".") and file.is_file()


def files_under(top: Path) -> Iterator[Path]:
    """Parents first, so that a manifest is met through the line that includes it."""
    for folder, folders, names in os.walk(top, onerror=_refuse):
        folders[:] = sorted(n for n in folders if not n.startswith(".") and n != "node_modules")
        yield from filter(may_hold_tests, (Path(folder, name) for name in sorted(names)))


def _refuse(error: OSError) -> None:
    raise InputError(f"cannot read {error.filename}: {error.strerror}")


def located(path: Path) -> Path:
    """With links to folders followed, as the root's are."""
    if path.is_dir():
        return Path(os.path.realpath(path))
    return Path(os.path.realpath(path.parent), path.name)
