"""How one element came to be where it is."""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.explain.overflow import overflow_of
from minirender.explain.products import declarations_text, factors_of, links_of
from minirender.explain.reasons import reasons_for
from minirender.explain.report import Report, columns
from minirender.explain.stacking_tree import stacking_tree
from minirender.explain.steps import Step, steps_of
from minirender.explain.subject import Subject
from minirender.explain.wording import (
    decomposed,
    decomposition_text,
    matrix_rows,
    matrix_text,
    point_text,
    rect_text,
    shortened,
)
from minirender.geometry import IDENTITY, Matrix
from minirender.lazy import cached_property
from minirender.pipeline import Instant
from minirender.runtime import working
from minirender.source.dom import DomElement
from minirender.style.serialize import serialize
from minirender.transforms.decomposition import Method, check_method

if TYPE_CHECKING:
    from minirender.explain.pictures.deck import Deck


class Explanation(Report):
    """What `element.explain()` gives."""

    def __init__(
        self,
        instant: Instant,
        element: DomElement,
        method: Method = "browser",
        *,
        is_sample: bool = False,
    ) -> None:
        check_method(method)
        super().__init__(instant)
        self._subject = subject = Subject(instant, element)
        self._is_sample = is_sample
        self._factors, self._links = factors_of(subject), links_of(subject)
        self._product = self._factors[-1].product if self._factors else IDENTITY
        self._parts = decomposed(self._product, method)
        self._matrix = subject.spot.matrix
        if subject.is_resource:
            self._matrix = self._product.about(*subject.origin)
        self.reasons = reasons_for(subject)
        if is_sample:
            self.reasons = [r for r in self.reasons if r.code not in _ABOUT_THE_PAGE]

    @cached_property
    def _steps(self) -> list[Step]:
        with working(self._source.budget):
            return steps_of(self._subject, self._factors)

    def _heading(self) -> tuple[str, str]:
        subject = self._subject
        declarations = shortened(declarations_text(subject.style), 300)
        return ("" if self._is_sample else subject.name), declarations

    def _measures(self) -> list[tuple[str, str]]:
        subject = self._subject
        if not (subject.spot.is_displayed or subject.users):
            return []
        name, rect = subject.reference
        origin = point_text(subject.origin if subject.origin[2] else subject.origin[:2])
        return [
            ("Reference box", f"{name}, {rect_text(rect)}"),
            ("Origin", f"{origin}, from {serialize(subject.style, 'transform-origin')}"),
        ]

    def _results(self) -> list[tuple[str, str]]:
        spot, results = self._subject.spot, []
        if self._factors:
            results.append(("Decomposition", decomposition_text(self._parts)))
        if self._factors and self._subject.is_transformable:
            results.append(("With the origin", matrix_text(self._matrix)))
        if spot.is_displayed:
            results += [
                ("CTM", matrix_text(spot.ctm)),
                ("Corners", " ".join(map(point_text, spot.quad()))),
                ("Client rectangle", rect_text(spot.bounding_client_rect())),
            ]
        return results

    def _lines(self) -> list[str]:
        name, declarations = self._heading()
        lines = [f"{name} {{ {declarations} }}" if name else declarations]
        lines += ["", *columns(self._measures())] if self._measures() else []
        if self._factors:
            applies = "" if self._subject.is_transformable else ", none of which is applied"
            lines += ["", f"Functions, multiplied from left to right{applies}"]
            lines += columns(self._function_rows(), gap=3)
        if len(self._links) > 1:
            lines += ["", "The CTM, from the viewport inwards"]
            for name, cause, place, matrix, ctm in self._links:
                rows = zip(("placed at", "matrix", "CTM so far"), (place, matrix, ctm), strict=True)
                lines.append(f"  {name}: {cause}")
                lines += columns([(label, matrix_text(each)) for label, each in rows], indent=6)
        return lines + (["", "Result", *columns(self._results())] if self._results() else [])

    def _function_rows(self) -> list[tuple[str, str, str]]:
        in_3d = not all(factor.matrix.is_2d for factor in self._factors)
        own = _bracketed([factor.matrix for factor in self._factors], in_3d)
        products = _bracketed([factor.product for factor in self._factors], in_3d)
        rows = [("", "its matrix", "running product")]
        for index, factor in enumerate(self._factors):
            title = [f"{index + 1}. {shortened(str(factor.function), 48)}", "", "", ""]
            if factor.property != "transform":
                title[1] = f"   ({factor.property} property)"
            rows += [("", "", "")] if index else []
            rows += zip(title, own[index], products[index], strict=False)
        return rows

    def _data(self) -> dict[str, object]:
        subject, spot = self._subject, self._subject.spot
        with working(self._source.budget):
            overflow = overflow_of(subject)
        return {
            "element": subject.name,
            "displayed": spot.is_displayed,
            "transformable": subject.is_transformable,
            "reference_box": {"name": subject.reference[0], **subject.reference[1]._asdict()},
            "origin": dict(zip("xyz", subject.origin, strict=True)),
            "functions": [f._asdict() | {"function": str(f.function)} for f in self._factors],
            "decomposition": self._parts,
            "matrix": self._matrix,
            "ctm_chain": self._links,
            "ctm": spot.ctm,
            "quad": spot.quad(),
            "client_rect": spot.bounding_client_rect(),
            "steps": [{"title": step.title, "corners": step.corners} for step in self._steps],
            "overflow": overflow
            and {"of": overflow.name, "before": overflow.before.area, "after": overflow.after.area},
        }

    def _deck(self, density: float, *, is_interactive: bool) -> Deck:
        from minirender.explain.pictures.deck import Deck
        from minirender.explain.pictures.slides import Slides, of_overflow

        subject = self._subject
        slides = Slides(subject, density)
        panels = slides.of_steps(self._steps) if self._measures() else []
        if subject.spot.outline() and not self._is_sample:
            panels.append(slides.on_the_page())
        deck = Deck(*self._heading(), panels, slides.legend, self.reasons, self._measures())
        if is_interactive:
            deck.facts += self._results()
            deck.links, deck.layers = self._links, stacking_tree(subject.spot)
            deck.overflow = of_overflow(overflow_of(subject))
        return deck

    def __repr__(self) -> str:
        return f"<minirender.Explanation of {self._subject.name}>"


_ABOUT_THE_PAGE = ("outside", "overflow", "stacking-context")


def _bracketed(matrices: list[Matrix], in_3d: bool) -> list[list[str]]:
    """The lines of each, with the columns of all lined up."""
    tables = [matrix_rows(matrix, in_3d=in_3d) for matrix in matrices]
    widths = [max(map(len, column)) for column in zip(*[r for t in tables for r in t], strict=True)]
    return [[f"[ {'  '.join(map(str.rjust, row, widths))} ]" for row in table] for table in tables]
