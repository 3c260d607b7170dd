"""docs/spec.md must describe the tree as it is."""

import re
from pathlib import Path

import pytest

from minirender.reftest.discovery import find_tests

PROJECT = Path(__file__).resolve().parents[2]
REFTESTS = PROJECT / "reftests"
TEXT = (PROJECT / "docs/spec.md").read_text("utf-8")
ROWS = re.findall(r"^\| (\d+)\. [^|]*\|([^|]*)\|([^|]*)\|([^|]*)\|$", TEXT, re.MULTILINE)


def names(cell):
    return re.findall(r"`([^`]+)`", cell)


def test_no_section_and_no_folder_of_reftests_is_left_out():
    assert [int(row[0]) for row in ROWS] == list(range(1, 14))
    folders = sorted(path.name for path in REFTESTS.glob("[0-9]*"))
    assert [name for row in ROWS for name in names(row[3])] == folders


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_the_code_and_the_tests_of_a_section_exist(row):
    _, code, tests, _ = row
    assert names(code) and names(tests)
    for file, _, definition in (name.partition(":") for name in names(code)):
        source = (PROJECT / "minirender" / file).read_text("utf-8")
        assert not definition or re.search(rf"(def|class) {definition}\b", source), definition
    for file in names(tests):
        assert (PROJECT / "tests" / file).is_file()


def test_every_known_difference_from_chromium_is_explained():
    lines = (REFTESTS / "reftest-expectations.txt").read_text("utf-8").splitlines()
    known = {line.removeprefix("chromium:fail ") for line in lines if not line.startswith("#")}
    assert known == {name for name in names(TEXT) if name.endswith(".html")}


def test_every_page_is_a_test_or_a_reference_that_uses_no_transform():
    tests = find_tests([REFTESTS], REFTESTS)
    references = {reference.address for test in tests for reference in test.references}
    assert {test.page for test in tests} | references == set(REFTESTS.rglob("*.html"))
    for reference in references:
        assert not re.search(r"transform[-:=]", reference.read_text("utf-8"), re.IGNORECASE)
