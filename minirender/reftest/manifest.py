"""Mozilla's reftest.list.

https://firefox-source-docs.mozilla.org/layout/Reftest.html
"""

from __future__ import annotations

import ast
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

from minirender.errors import InputError
from minirender.reftest import pages
from minirender.reftest.fuzzy import Allowance, parse_allowance
from minirender.reftest.model import PASSES, Address, Reference, Reftest, Status
from minirender.source import urls
from minirender.source.files import UnavailableError, locate

DEEPEST_INCLUDE = 50

_OPERAND_COUNTS = {"==": 2, "!=": 2, "print": 2, "load": 1, "script": 1, "include": 1}
_UNRUNNABLE = {"script": "needs scripts: it is a script test", "print": "it is a test of printing"}
_EXPECTED = {"fails": frozenset({Status.FAIL}), "random": frozenset({Status.PASS, Status.FAIL})}
_FOR_FIREFOX_ONLY = re.compile(
    r"asserts|slow|silentfail|needs-focus|pref|noautofuzz|chaos-mode|HTTP|require-or|wr-capture.*"
)
_WORD = re.compile(r"fuzzy\([^()]*\)|\S+")
_ANNOTATION = re.compile(r"([\w-]+?)(-if)?(?:\((.*)\))?")
_TRUE_NAMES = ("true", "minirender")


@dataclass(frozen=True)
class _Annotations:
    expected: frozenset[Status] = PASSES
    allowance: Allowance | None = None
    skip: str = ""


def read_manifest(path: Path, root: Path, seen: set[Path]) -> list[Reftest]:
    """Its tests and those that it includes. A manifest in `seen` is not read again."""
    return _Reader(path, root, seen, _Annotations(), 0).tests()


@dataclass
class _Reader:
    path: Path
    root: Path
    seen: set[Path]
    inherited: _Annotations
    depth: int
    prefix: str = ""
    defaults: tuple[str, ...] = ()

    def tests(self) -> list[Reftest]:
        if (real_path := Path(os.path.realpath(self.path))) in self.seen:
            return []
        self.seen.add(real_path)
        tests = []
        for number, line in enumerate(pages.read_text(self.path).splitlines(), 1):
            words = _WORD.findall(re.split(r"(?:^|\s)#", line, maxsplit=1)[0])
            try:
                tests += self._line(words) if words else []
            except InputError as error:
                verdict = Status.ERROR, f"line {number}: {error}"
                tests.append(Reftest(self.path, self.root, manifest=self.path, verdict=verdict))
        return tests

    def _line(self, words: list[str]) -> list[Reftest]:
        match words:
            case ["url-prefix", prefix]:
                self.prefix = prefix
                return []
            case ["defaults", *defaults]:
                self.defaults = tuple(defaults)
                return []
        place = next((i for i, word in enumerate(words) if word in _OPERAND_COUNTS), None)
        if place is None:
            raise InputError("expected ==, !=, load or include")
        kind, operands = words[place], words[place + 1 :]
        if len(operands) != _OPERAND_COUNTS[kind]:
            count = "two files" if _OPERAND_COUNTS[kind] == 2 else "one file"
            raise InputError(f"{kind} takes {count}. Write a space in a name as %20")
        notes = self.inherited
        for word in (*self.defaults, *words[:place]):
            notes = _annotated(notes, word)
        return (
            self._include(operands[0], notes)
            if kind == "include"
            else [self._test(kind, operands, notes)]
        )

    def _test(self, kind: str, operands: list[str], notes: _Annotations) -> Reftest:
        page, *others = map(self._resolve, operands)
        references = tuple(Reference(other, kind != "!=", notes.allowance) for other in others)
        skip = notes.skip or _UNRUNNABLE.get(kind)
        verdict = (Status.SKIP, skip) if skip else None
        return Reftest(page, self.root, references, self.path, notes.expected, verdict)

    def _resolve(self, url: str) -> Address:
        prefix = "" if urls.scheme_of(url) or url.startswith("/") else self.prefix
        return pages.resolve(prefix + url, self.path.parent, self.root)

    def _include(self, url: str, notes: _Annotations) -> list[Reftest]:
        path = pages.resolve(url, self.path.parent, self.root)
        if not isinstance(path, Path) or not os.path.isfile(path):
            if notes.skip:
                return []
            raise InputError(f"there is no manifest {url}")
        if self.depth >= DEEPEST_INCLUDE:
            raise InputError(f"includes nest over {DEEPEST_INCLUDE} deep")
        try:
            locate(path.as_uri(), self.root)
        except UnavailableError as error:
            raise InputError(f"cannot include {url}: {error}") from None
        return _Reader(path, self.root, self.seen, notes, self.depth + 1).tests()


def _annotated(notes: _Annotations, word: str) -> _Annotations:
    found = _ANNOTATION.fullmatch(word)
    name, is_conditional, arguments = found.groups("") if found else ("", "", "")
    if _FOR_FIREFOX_ONLY.fullmatch(name):
        return notes
    if name in ("test-pref", "ref-pref"):
        return replace(notes, skip=f"it compares two settings of Firefox: {word}")
    if name not in ("skip", "fuzzy", *_EXPECTED):
        raise InputError(f"{word} is not an annotation")
    if is_conditional:
        condition, *ranges = arguments.rsplit(",", 2) if name == "fuzzy" else [arguments]
        if not _holds(condition):
            return notes
        arguments = ",".join(ranges)
    if name == "fuzzy":
        return replace(notes, allowance=parse_allowance(arguments))
    if name == "skip":
        return replace(notes, skip=f"its manifest says {word}")
    return replace(notes, expected=_EXPECTED[name])


def _holds(condition: str) -> bool:
    """Conditions are JavaScript about Firefox's platform, none of which is true here."""
    # Python would print warnings about JavaScript's numbers and strings.
    condition = re.sub(r"""\b\d[\w.]*|"[^"]*"?|'[^']*'?""", " literal ", condition)
    python = condition.replace("&&", " and ").replace("||", " or ").replace("!", " not ")
    try:
        return _value(ast.parse(python.strip(), mode="eval").body)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False


def _value(node: ast.expr) -> bool:
    match node:
        case ast.BoolOp(op=ast.And()):
            return all(map(_value, node.values))
        case ast.BoolOp():
            return any(map(_value, node.values))
        case ast.UnaryOp(op=ast.Not()):
            return not _value(node.operand)
    return isinstance(node, ast.Name) and node.id in _TRUE_NAMES
