"""What a reftest is, and what comes of running one."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from minirender.reftest.fuzzy import Allowance, Difference

Address = Path | str
"""A file, or a page with none: `about:blank` or a data: URL."""

BLANK_PAGE = "about:blank"


class Status(StrEnum):
    """These words are stored in expectations files, so they never change."""

    PASS = "pass"
    FAIL = "fail"
    BLANK = "blank"
    MISSING_REFERENCE = "missing-reference"
    MISSING_RESOURCE = "missing-resource"
    ERROR = "error"
    TIMEOUT = "timeout"
    OUT_OF_MEMORY = "out-of-memory"
    CRASH = "crash"
    SKIP = "skip"


PASSES = frozenset({Status.PASS})


class NoPassError(Exception):
    """A test ends in something other than a pass."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(message)
        self.status = status


class Reference(NamedTuple):
    address: Address
    must_match: bool
    allowance: Allowance | None = None

    @property
    def relation(self) -> str:
        return "==" if self.must_match else "!="

    @property
    def is_png(self) -> bool:
        return isinstance(self.address, Path) and self.address.suffix.lower() == ".png"


@dataclass(frozen=True)
class Reftest:
    page: Address
    root: Path
    references: tuple[Reference, ...] = ()
    """With none, the page only has to be drawn."""
    manifest: Path | None = None
    expected: frozenset[Status] = PASSES
    """As its manifest says."""
    verdict: tuple[Status, str] | None = None
    """Known without drawing anything: it is skipped, or is wrongly written."""

    def name(self, folder: Path) -> str:
        """As seen from a folder. A manifest may list a page often, so its reference counts too."""
        words = [label(self.page, folder)]
        if self.manifest is not None:
            words += [f"{r.relation} {label(r.address, folder)}" for r in self.references]
        return " ".join(words)

    @property
    def file(self) -> Path:
        """The file that stands for it."""
        return self.page if isinstance(self.page, Path) else self.manifest or self.root


def label(address: Address, folder: Path) -> str:
    if isinstance(address, str):
        return address
    try:
        name = Path(os.path.relpath(address, folder)).as_posix()
    except ValueError:  # On another drive.
        name = address.as_posix()
    # In an ASCII locale, other letters arrive as escaped bytes.
    return name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


class Comparison(NamedTuple):
    reference: Reference
    difference: Difference
    holds: bool
    png: bytes = b""


@dataclass
class Result:
    """Of one test in one engine. The PNGs are there only if pictures were asked for."""

    status: Status
    message: str = ""
    title: str = ""
    png: bytes = b""
    comparisons: list[Comparison] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    seconds: float = 0.0
    expected: frozenset[Status] = PASSES

    @property
    def is_unexpected(self) -> bool:
        return self.status is not Status.SKIP and self.status not in self.expected

    @property
    def heading(self) -> str:
        """Such as "fail", "known fail" or "unexpected pass"."""
        if self.status is Status.PASS:
            return "unexpected pass" if self.is_unexpected else "pass"
        is_known = self.status is not Status.SKIP and not self.is_unexpected
        return f"known {self.status}" if is_known else self.status

    @property
    def explanation(self) -> str:
        if self.is_unexpected and self.expected != PASSES:
            return f"expected {' or '.join(sorted(self.expected))}. {self.message}".strip(". ")
        return self.message


@dataclass
class Record:
    """All that a run learnt of one test."""

    test: Reftest
    name: str
    result: Result
    browser: Result | None = None
    engines_differ_by: int = 0
    """How many pixels of the test are plainly another colour in the browser."""

    @property
    def results(self) -> dict[str, Result]:
        """By engine."""
        return {"minirender": self.result} | ({"chromium": self.browser} if self.browser else {})

    @property
    def is_unexpected(self) -> bool:
        return any(result.is_unexpected for result in self.results.values())

    @property
    def disagreement(self) -> str:
        """Where the engines part, and what that suggests."""
        if self.browser is None or self.browser.status is Status.SKIP:
            return ""
        here, there = self.result.status is Status.PASS, self.browser.status is Status.PASS
        if here and not there:
            return "passes only in minirender: browsers may not do what it expects"
        if there and not here:
            return "passes only in Chromium: suspect minirender"
        if here and self.engines_differ_by:
            return (
                f"passes in both, but they draw it differently ({self.engines_differ_by:,} pixels)"
            )
        return ""

    @property
    def diagnosis(self) -> str:
        statuses = [result.status for result in self.results.values()]
        if len(statuses) == 2 and not {Status.PASS, Status.SKIP} & set(statuses):
            return "passes in neither engine: suspect the test"
        return self.disagreement
