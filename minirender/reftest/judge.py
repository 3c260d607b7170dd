"""Running one test in one engine, and deciding what its pictures show."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from minirender.document import render, render_file
from minirender.errors import Error, Notice
from minirender.limits import Limits
from minirender.options import Options
from minirender.paint.png import encode_png
from minirender.reftest import pages, pixels
from minirender.reftest.fuzzy import Allowance, Difference
from minirender.reftest.model import (
    BLANK_PAGE,
    Address,
    Comparison,
    NoPassError,
    Reference,
    Reftest,
    Result,
    Status,
    label,
)
from minirender.reftest.pixels import Pixels
from minirender.source.files import UnavailableError, locate

GRACE_SECONDS = 5.0
"""A render's own time limit lies this far past the test's, so that a slow test is a timeout."""


@dataclass(frozen=True)
class Conditions:
    """What is the same for every test of a run."""

    width: int = 800
    height: int = 600
    scale: float = 1.0
    fonts: tuple[Path, ...] = ()
    fuzzy: Allowance | None = None
    seconds: float = 30.0
    keeps_pictures: bool = False


class Shot(NamedTuple):
    pixels: Pixels
    failed_loads: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


Engine = Callable[[Address, Path, pages.State, Conditions], Shot]
"""Draws the page at an address, under a root."""


def draw(address: Address, root: Path, state: pages.State, conditions: Conditions) -> Shot:
    """minirender as an engine."""
    options: Options = {
        "width": conditions.width,
        "height": conditions.height,
        "scale": conditions.scale,
        "fonts": conditions.fonts,
        "root": root,
        "limits": Limits(seconds=conditions.seconds + GRACE_SECONDS),
        **state.options,
    }
    page = pages.content_of(address)
    image = render_file(page, **options) if isinstance(page, Path) else render(page, **options)
    failed = failed_loads(image.warnings)
    return Shot(image.to_numpy(), failed, tuple(w for w in image.warnings if w not in failed))


def failed_loads(warnings: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(w for w in warnings if isinstance(w, Notice) and w.kind == "resource")


def judge(test: Reftest, conditions: Conditions, engine: Engine = draw) -> Result:
    if test.verdict:
        return Result(*test.verdict)
    trial = _Trial(test, conditions, engine)
    try:
        trial.run()
    except NoPassError as error:
        trial.result.status, trial.result.message = error.status, str(error)
    except Error as error:
        trial.result.status, trial.result.message = Status.ERROR, pages.message_of(error)
    return trial.result


class _Trial:
    """Fills in a result step by step, so that one that ends early still has what was drawn."""

    def __init__(self, test: Reftest, conditions: Conditions, engine: Engine) -> None:
        self._test, self._conditions, self._engine = test, conditions, engine
        self._failed_loads: list[str] = []
        self.result = Result(Status.PASS)

    def run(self) -> None:
        test, result = self._test, self.result
        self._require(test.page, Status.ERROR)
        states = {test.page: self._read(test.page)}
        for reference in test.references:
            if reference.address == test.page:
                raise NoPassError(Status.ERROR, "the test is its own reference")
            if not reference.is_png and self._absence(reference.address) is None:
                states[reference.address] = self._read(reference.address)
        picture = self._picture(test.page, states[test.page])
        result.png = self._png(picture)
        for reference in test.references:
            self._require(reference.address, Status.MISSING_REFERENCE)
            other = self._picture(reference.address, states.get(reference.address))
            result.comparisons.append(self._compare(picture, other, reference))
        self._require_resources()
        self._decide(picture)

    def _name(self, address: Address) -> str:
        return label(address, self._test.file.parent)

    def _absence(self, address: Address) -> str | None:
        if isinstance(address, str):
            return None
        try:
            is_there = os.path.isfile(locate(address.as_uri(), self._test.root))
        except UnavailableError as error:
            return f"cannot read {self._name(address)}: {error}. Choose a wider one with --root"
        return None if is_there else f"there is no file {self._name(address)}"

    def _require(self, address: Address, status: Status) -> None:
        if absence := self._absence(address):
            raise NoPassError(status, absence)

    def _require_resources(self) -> None:
        if self._failed_loads:
            first, *others = self._failed_loads
            self.result.warnings[:0] = others
            raise NoPassError(Status.MISSING_RESOURCE, first)

    def _read(self, address: Address) -> pages.State:
        page = pages.parse(address, self._name(address), self._conditions.seconds + GRACE_SECONDS)
        if address == self._test.page:
            self.result.title = pages.title_of(page)
        if need := pages.script_need(page):
            raise NoPassError(Status.SKIP, f"needs scripts: {self._name(address)} has {need}")
        return pages.state_of(page)

    def _picture(self, address: Address, state: pages.State | None) -> Pixels:
        """With no state, it is a PNG."""
        name = self._name(address)
        if state is None:
            return pixels.decode(Path(address).read_bytes(), name)
        shot = self._engine(address, self._test.root, state, self._conditions)
        self._failed_loads += [f"{name}: {text}" for text in shot.failed_loads]
        self.result.warnings += [f"{name}: {text}" for text in shot.warnings]
        return shot.pixels

    def _png(self, picture: Pixels) -> bytes:
        return encode_png(picture) if self._conditions.keeps_pictures else b""

    def _compare(self, picture: Pixels, other: Pixels, reference: Reference) -> Comparison:
        if picture.shape != other.shape:
            sizes = f"is {pixels.size_of(other)}, but the test is {pixels.size_of(picture)}"
            raise NoPassError(Status.ERROR, f"{self._name(reference.address)} {sizes}")
        difference = pixels.measure(picture, other)
        is_close = _is_close(difference, reference, self._conditions.fuzzy)
        png = self._png(other) if difference.pixels else self.result.png
        return Comparison(reference, difference, is_close == reference.must_match, png)

    def _decide(self, picture: Pixels) -> None:
        """One of the references to match is enough, but every one to differ from counts."""
        comparisons = self.result.comparisons
        matches = [c for c in comparisons if c.reference.must_match]
        held = [c for c in matches if c.holds]
        faults = [c for c in comparisons if not c.holds and not (held and c.reference.must_match)]
        # The one that decides comes first, for those who show only one.
        comparisons.sort(key=lambda c: c not in (faults or held))
        if faults:
            raise NoPassError(Status.FAIL, "; ".join(map(self._fault, faults)))
        is_meant = any(c.reference.address == BLANK_PAGE for c in held)
        if held and not is_meant and pixels.is_blank(picture):
            raise NoPassError(Status.BLANK, "the test and its reference are both blank")

    def _fault(self, comparison: Comparison) -> str:
        reference, difference = comparison.reference, comparison.difference
        allowed = [str(a) for a in (reference.allowance, self._conditions.fuzzy) if a]
        suffix = f" (allowed: {' or '.join(allowed)})" if allowed else ""
        if reference.allowance and reference.allowance.asks_for_more_than(difference):
            suffix += ", which is below the allowance's lower bound"
        return f"{reference.relation} {self._name(reference.address)}: {difference}{suffix}"


def _is_close(difference: Difference, reference: Reference, fuzzy: Allowance | None) -> bool:
    if not difference.pixels and not (reference.must_match and reference.allowance):
        return True
    return any(
        allowance.admits(difference) for allowance in (reference.allowance, fuzzy) if allowance
    )
