"""One function for each parser. It may raise `InputError`, and any other exception is a finding."""

import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from minirender import InputError, transforms
from minirender.css.syntax import preprocess
from minirender.reftest.expectations import ExpectationsFile
from minirender.reftest.manifest import read_manifest
from minirender.reftest.model import Status
from minirender.style.blocks import Syntax, parse_block
from minirender.style.declarations import Deferred
from minirender.svg.path_data import parse_path


def transform(text):
    for parse in (transforms.parse, transforms.parse_svg):
        with suppress(InputError):
            functions = parse(text)
            functions.to_matrix(width=100, height=50)
            str(functions)
            str(transforms.interpolate(functions, transforms.parse("skewX(10deg)"), 0.5))


def path(text):
    parse_path(text).computeTightBounds()


def value(text):
    mode = ("standard", "quirks", "svg")[len(text) % 3]
    for parsed in parse_block(preprocess(text), Syntax("", mode)).declarations:
        for specified in parsed.values.values():
            if isinstance(specified, Deferred):
                specified.compute(lambda unit: 0.0)


def manifest(text):
    """A reftest.list, and after a form feed a file of expectations."""
    file = _folder() / "reftest.list"
    listed, _, expected = text.partition("\f")
    file.write_text(listed, "utf-8")
    tests = read_manifest(file, file.parent, set())
    file.write_text(expected, "utf-8")
    expectations = ExpectationsFile(file)
    expectations.stale_lines()
    for test in tests:
        expectations.record(test, "minirender", Status.FAIL)


@cache
def _folder():
    return Path(tempfile.mkdtemp()).resolve()
