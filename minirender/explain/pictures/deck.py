"""Panels and words put together, as one picture or as a page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import jinja2

from minirender.document import render
from minirender.explain.pictures import sketch
from minirender.explain.pictures.figure import PANEL
from minirender.explain.pictures.slides import Slide
from minirender.explain.products import Link
from minirender.explain.sections import Reason
from minirender.explain.stacking_tree import Layer
from minirender.explain.wording import matrix_rows, matrix_text
from minirender.image import Image

_GAP, _MARGIN = 24, 36
_COLORS = ("BLUE", "SKY", "GREEN", "YELLOW", "ORANGE", "VERMILION", "PURPLE", "INK", "GREY")


@dataclass
class Deck:
    name: str
    heading: str
    slides: list[Slide]
    legend: set[str]
    reasons: list[Reason]
    facts: list[tuple[str, str]]
    pairs: Sequence[tuple[str, str, str]] = ()
    links: Sequence[Link] = ()
    layers: Sequence[Layer] = ()
    overflow: Sequence[Slide] = ()

    @property
    def is_3d(self) -> bool:
        return not all(matrix.is_2d for slide in self.slides for _, matrix in slide.matrices)


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("minirender.explain"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {name: getattr(sketch, name) for name in _COLORS}
    environment.globals |= {"matrix_rows": matrix_rows, "matrix_text": matrix_text}
    return environment


def draw_sheet(deck: Deck, scale: float, fonts: Sequence[Path]) -> Image:
    count = len(deck.slides) or 1
    # As few rows as four columns allow, and those evenly filled.
    across = max(2, math.ceil(count / math.ceil(count / 4)))
    width = across * (PANEL.width + _GAP) - _GAP + 2 * _MARGIN
    template = _templates().get_template("sheet.html")
    html = template.render(deck=deck, across=across, gap=_GAP, margin=_MARGIN)
    return render(html, width=width, scale=scale, fonts=fonts)


def write_lesson(deck: Deck) -> str:
    return _templates().get_template("lesson.html").render(deck=deck)
