"""The file of known failures. docs/reftests.md gives its format."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from itertools import starmap
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize
from urllib.parse import quote, unquote

from minirender.errors import InputError
from minirender.output import write_whole
from minirender.reftest.model import PASSES, Record, Reftest, Status, label
from minirender.reftest.pages import on_disk, read_text

FILE_NAME = "reftest-expectations.txt"
ENGINES = ("minirender", "chromium")

_HEADER = "# Known results of reftests. Each line is: [chromium:]STATUS[,STATUS] TEST  # why"
_COMMENT = re.compile(r"(?:^|(?<!\s)\s++)#.*")


class _Rule(NamedTuple):
    line: int
    engine: str
    statuses: frozenset[Status]
    pattern: str


class ExpectationsFile:
    """Its names are relative to its own folder. Of the lines that cover a test, the last counts."""

    def __init__(self, path: Path) -> None:
        self.path = path
        text = read_text(path) if os.path.exists(path) else _HEADER
        self._newline = "\r\n" if "\r\n" in text else "\n"
        self._lines = text.splitlines()
        self._removed: set[int] = set()
        # Apart, since a large suite has thousands of exact lines and few patterns.
        self._exact: dict[tuple[str, str], list[_Rule]] = {}
        self._patterns: list[tuple[str, _Rule]] = []
        for rule in filter(None, starmap(self._rule, enumerate(self._lines))):
            if "*" in rule.pattern:
                self._patterns.append((_glob(rule.pattern), rule))
            else:
                self._exact.setdefault((rule.engine, unquote(rule.pattern)), []).append(rule)

    def _rule(self, index: int, line: str) -> _Rule | None:
        words = _COMMENT.sub("", line).split(maxsplit=1)
        if not words:
            return None
        engine, _, statuses = words[0].lower().rpartition(":")
        names = statuses.split(",")
        if len(words) < 2 or engine not in ("", *ENGINES) or not set(names) <= set(Status):
            raise InputError(
                f"{self.path}, line {index + 1}: expected a status and a test, like `fail a.html` "
                f"or `chromium:fail,timeout b/*`. The statuses are {', '.join(Status)}"
            )
        pattern = normalize("NFC", words[1].strip()).replace("\\", "/").removeprefix("./")
        pattern += "*" * pattern.endswith("/")
        return _Rule(index, engine or ENGINES[0], frozenset(map(Status, names)), pattern)

    def _names(self, test: Reftest) -> tuple[str, str]:
        """Its full name, and its page's, which stands for every comparison of that page."""
        folder = self.path.parent
        return normalize("NFC", test.name(folder)), normalize("NFC", label(test.page, folder))

    def expected(self, test: Reftest, engine: str) -> frozenset[Status] | None:
        names = self._names(test)
        rules = [rule for name in names for rule in self._exact.get((engine, name), ())]
        for glob, rule in self._patterns:
            if rule.engine == engine and any(fnmatchcase(name, glob) for name in names):
                rules.append(rule)
        return max(rules, key=lambda rule: rule.line).statuses if rules else None

    def stale_lines(self) -> list[str]:
        """A warning for each line whose test has gone."""
        warnings = []
        for (_, name), rules in self._exact.items():
            page = re.split(" [=!]= ", name)[0]
            exists = os.path.exists(on_disk(self.path.parent, page))
            if not exists and not page.startswith(("data:", "about:")):
                warnings.append(f"{self.path}, line {rules[0].line + 1}: there is no test {page}")
        return warnings

    def record(self, test: Reftest, engine: str, status: Status) -> None:
        """Make `status` the expected one. Every other line stays as it was written."""
        name, comment = self._names(test)[0], ""
        for rule in self._exact.pop((engine, name), ()):
            comment = "".join(_COMMENT.findall(self._lines[rule.line]))
            self._removed.add(rule.line)
        if status not in (self.expected(test, engine) or test.expected):
            prefix = f"{engine}:" if engine != ENGINES[0] else ""
            self._lines.append(f"{prefix}{status} {_escaped(name)}{comment}")

    def save(self) -> None:
        lines = [
            line + self._newline for i, line in enumerate(self._lines) if i not in self._removed
        ]
        write_whole(self.path, "".join(lines).encode())


def _glob(pattern: str) -> str:
    """Only * is special: brackets and question marks occur in names."""
    return "*".join(re.sub(r"[*?[]", r"[\g<0>]", unquote(part)) for part in pattern.split("*"))


def _escaped(name: str) -> str:
    return re.sub(r"[%#*\\]|[^\S ]|^ | $", lambda found: quote(found[0], safe=""), name)


class Expectations:
    """For each test, the file that was named, or else the nearest one up to its root."""

    def __init__(self, named: Path | None = None) -> None:
        self._named = named
        self.files: dict[Path, ExpectationsFile] = {}

    def _nearest(self, test: Reftest) -> Path | None:
        folders = (folder for folder in test.file.parents if folder.is_relative_to(test.root))
        return next(filter(os.path.isfile, (folder / FILE_NAME for folder in folders)), None)

    def _file(self, path: Path) -> ExpectationsFile:
        if path not in self.files:
            self.files[path] = ExpectationsFile(path)
        return self.files[path]

    def expected(self, test: Reftest, engine: str) -> frozenset[Status]:
        path = self._named or self._nearest(test)
        if stated := self._file(path).expected(test, engine) if path else None:
            return stated
        # A manifest's `fails` does not say in which engine.
        return test.expected if engine == ENGINES[0] else test.expected | PASSES

    def update(self, records: Iterable[Record], folder: Path) -> list[Path]:
        """Record what was unexpected, if need be in a new file in `folder`. Gives the files."""
        changed = {}
        for record in records:
            for engine, result in record.results.items():
                if result.is_unexpected:
                    path = self._named or self._nearest(record.test) or folder / FILE_NAME
                    changed[path] = self._file(path)
                    changed[path].record(record.test, engine, result.status)
        for file in changed.values():
            file.save()
        return list(changed)
