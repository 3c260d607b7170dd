"""The file of known failures. docs/reftests.md gives its format."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize
from urllib.parse import quote, unquote

from minirender.errors import InputError
from minirender.output import write_whole
from minirender.reftest.model import PASSES, Record, Reftest, Status, label
from minirender.reftest.pages import read_text

FILE_NAME = "reftest-expectations.txt"
ENGINES = ("minirender", "chromium")

_HEADER = "# Known results of reftests. Each line is: [chromium:]STATUS[,STATUS] TEST  # why"
_COMMENT = re.compile(r"(?:^|\s+)#.*")


class _Rule(NamedTuple):
    line: int
    engine: str
    statuses: frozenset[Status]
    pattern: str

    def covers(self, name: str) -> bool:
        if "*" not in self.pattern:
            return name == unquote(self.pattern)
        # Only * is special: brackets and question marks occur in names.
        parts = (re.sub(r"[*?[]", r"[\g<0>]", unquote(part)) for part in self.pattern.split("*"))
        return fnmatchcase(name, "*".join(parts))


class ExpectationsFile:
    """Its names are relative to its own folder. Of the lines that cover a test, the last counts."""

    def __init__(self, path: Path) -> None:
        self.path = path
        text = read_text(path) if os.path.exists(path) else _HEADER
        self._newline = "\r\n" if "\r\n" in text else "\n"
        self._lines = text.splitlines()
        self._removed: set[int] = set()
        self._rules = [rule for i, line in enumerate(self._lines) if (rule := self._rule(i, line))]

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
        for rule in reversed(self._rules):
            if rule.engine == engine and any(map(rule.covers, names)):
                return rule.statuses
        return None

    def stale_lines(self) -> list[str]:
        """A warning for each line whose test has gone."""
        files = {rule.line: re.split(" [=!]= ", rule.pattern)[0] for rule in self._rules}
        return [
            f"{self.path}, line {line + 1}: there is no test {name}"
            for line, name in files.items()
            if not re.search(r"\*|^(data|about):", name)
            and not any(
                os.path.exists(self.path.parent / normalize(form, unquote(name)))
                for form in ("NFC", "NFD")
            )
        ]

    def record(self, test: Reftest, engine: str, status: Status) -> None:
        """Make `status` the expected one. Every other line stays as it was written."""
        name = self._names(test)[0]
        comment = ""
        for rule in list(self._rules):
            if rule.engine == engine and "*" not in rule.pattern and rule.covers(name):
                comment = "".join(_COMMENT.findall(self._lines[rule.line]))
                self._removed.add(rule.line)
                self._rules.remove(rule)
        if status not in (self.expected(test, engine) or test.expected):
            prefix = f"{engine}:" if engine != ENGINES[0] else ""
            self._lines.append(f"{prefix}{status} {_escaped(name)}{comment}")

    def save(self) -> None:
        lines = [
            line + self._newline for i, line in enumerate(self._lines) if i not in self._removed
        ]
        write_whole(self.path, "".join(lines).encode("utf-8", "backslashreplace"))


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
