"""How one transform turns into another.

https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.errors import QueryError
from minirender.explain.reasons.pairs import RULES, reasons_for_pairs
from minirender.explain.report import Report, columns
from minirender.explain.subject import Subject
from minirender.explain.wording import (
    brief_text,
    decomposed,
    decomposition_text,
    rect_text,
    shortened,
)
from minirender.geometry import Matrix
from minirender.pipeline import Instant
from minirender.source.dom import DomElement
from minirender.transforms import Pair, TransformList, interpolate, pair_up
from minirender.transforms.decomposition import Decomposition, Method, check_method

if TYPE_CHECKING:
    from minirender.explain.pictures.deck import Deck

_LISTED_FRAMES, _SLIDER_FRAMES, _TRACED_FRAMES = 5, 21, 361


def _progresses(count: int) -> list[float]:
    return [index / (count - 1) for index in range(count)]


class Interpolation(Report):
    """What `explain_interpolation()` gives."""

    def __init__(
        self,
        instant: Instant,
        element: DomElement,
        start: TransformList,
        end: TransformList,
        method: Method = "browser",
    ) -> None:
        check_method(method)
        super().__init__(instant)
        self._subject = subject = Subject(instant, element)
        if not subject.spot.is_transformable:
            raise QueryError(f"{subject.name} is not displayed, or cannot be transformed")
        self._start, self._end, self._method = start, end, method
        self._size = subject.reference[1][2:]
        self._pairs = pair_up(start, end)
        self.reasons = reasons_for_pairs(self._pairs, self._size, method)

    def _value(self, progress: float, method: Method | None = None) -> TransformList:
        return interpolate(self._start, self._end, progress, method=method or self._method)

    def _matrix(self, progress: float, method: Method | None = None) -> Matrix:
        return self._value(progress, method).to_matrix(*self._size)

    def _value_text(self, progress: float) -> str:
        texts = [
            brief_text(function.to_matrix(*self._size), self._method)
            if function.name in ("matrix", "matrix3d", "transform-mix")
            else str(function)
            for function in self._value(progress)
        ]
        return " ".join(texts) or "none"

    def _decompositions(self, pair: Pair) -> list[Decomposition | None]:
        if pair.rule not in ("matrices", "fallback"):
            return []
        return [decomposed(side.to_matrix(*self._size), self._method) for side in pair[:2]]

    def _pair_rows(self) -> list[tuple[str, str, str]]:
        return [
            (shortened(str(p.start)), shortened(str(p.end)), RULES[p.rule]) for p in self._pairs
        ]

    def _facts(self) -> list[tuple[str, str]]:
        name, rect = self._subject.reference
        facts = [("Reference box", f"{name}, {rect_text(rect)}")]
        for pair in self._pairs:
            sides = zip(("Start", "End"), self._decompositions(pair), strict=False)
            facts += [(f"{side}, decomposed", decomposition_text(parts)) for side, parts in sides]
        return [*facts, ("Method", self._method)]

    def _lines(self) -> list[str]:
        lines = [f"from  {self._start}", f"to    {self._end}", "", *columns(self._facts())]
        if self._pairs:
            rows = [
                (f"{n}.", a, "->", b, rule) for n, (a, b, rule) in enumerate(self._pair_rows(), 1)
            ]
            lines += ["", "Pairs", *columns(rows)]
        path = [(f"{p:4.0%}", self._value_text(p)) for p in _progresses(_LISTED_FRAMES)]
        return [*lines, "", "Path", *columns(path)]

    def _data(self) -> dict[str, object]:
        name, rect = self._subject.reference
        return {
            "from": str(self._start),
            "to": str(self._end),
            "method": self._method,
            "reference_box": {"name": name, **rect._asdict()},
            "pairs": [
                {
                    "from": str(pair.start),
                    "to": str(pair.end),
                    "rule": pair.rule,
                    "decompositions": self._decompositions(pair),
                }
                for pair in self._pairs
            ],
            "path": [
                {"progress": p, "value": str(self._value(p)), "matrix": self._matrix(p)}
                for p in _progresses(_SLIDER_FRAMES)
            ],
        }

    def _deck(self, density: float, *, is_interactive: bool) -> Deck:
        from minirender.explain.pictures.deck import Deck
        from minirender.explain.pictures.slides import Frame, Slides

        frames = [
            Frame(p, self._value_text(p), self._value(p), self._matrix(p))
            for p in _progresses(_SLIDER_FRAMES if is_interactive else _LISTED_FRAMES)
        ]
        other: Method = "spec" if self._method == "browser" else "browser"
        paths: dict[str, list[Matrix]] = {
            self._method: [self._matrix(p) for p in _progresses(_TRACED_FRAMES)]
        }
        if any(reason.code == "methods-differ" for reason in self.reasons):
            paths[other] = [self._matrix(p, other) for p in _progresses(_TRACED_FRAMES)]
        slides = Slides(self._subject, density)
        panels = slides.of_interpolation(frames, paths)
        heading = f"{shortened(str(self._start))} → {shortened(str(self._end))}"
        facts = self._facts()[0 if is_interactive else 1 :]
        return Deck(
            "", heading, panels, slides.legend, self.reasons, facts, pairs=self._pair_rows()
        )

    def __repr__(self) -> str:
        return f"<minirender.Interpolation from {self._start} to {self._end}>"
