"""A further frame of an animation, against the first."""

from __future__ import annotations

import time
from statistics import median

import minirender
from benchmarks.pages import snippet
from benchmarks.table import print_table

TURN_SECONDS = 4.0


def report(rounds: int) -> None:
    cube = snippet("cube.html")
    cube = cube._replace(html=cube.html.replace(" paused", ""))
    firsts, furthers = [], []
    for number in range(rounds + 1):
        moment, html = TURN_SECONDS * number / rounds, cube.in_round(number).html
        start = time.perf_counter()
        document = minirender.Document(html, width=cube.width, height=cube.height, time=moment)
        document.render()
        between = time.perf_counter()
        document.at(moment + 0.04).render()
        firsts.append((between - start) * 1000)
        furthers.append((time.perf_counter() - between) * 1000)
    first, further = median(firsts[1:]), median(furthers[1:])
    header = ["", "first render", "further frame", "ratio"]
    print_table(
        "A turning cube, warm, to pixels", header, [["median ms", first, further, further / first]]
    )
