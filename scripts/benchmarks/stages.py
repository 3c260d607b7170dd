"""Where minirender's time goes."""

from __future__ import annotations

import time
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

import minirender
from benchmarks.pages import Page
from benchmarks.table import print_table

STAGES = ("source", "style", "layout", "scene", "paint", "png")


def report(pages: list[Page], rounds: int) -> None:
    rows = []
    for page in pages:
        runs = [_timed(page.in_round(number)) for number in range(rounds + 1)][1:]
        times = [median(column) for column in zip(*runs, strict=True)]
        rows.append([page.name, *times, sum(times)])
    print_table("Stages, median ms", ["page", *STAGES, "total"], rows)


def _timed(page: Page) -> list[float]:
    moments = [time.perf_counter() for _ in _stages(page)]
    return [(end - start) * 1000 for start, end in pairwise(moments)]


def _stages(page: Page) -> Iterator[object]:
    """Pauses before the first stage, and after each."""
    yield None
    document = minirender.Document(
        page.html, width=page.width, height=page.height, root=page.path.parent
    )
    yield document
    with document._working() as instant:
        yield instant.stage
        yield instant.layout
        yield instant.scene
    image = document.render()
    yield image
    yield image.to_png()
