"""HTML text to PNG bytes in warm processes, the engines taking turns."""

from __future__ import annotations

from contextlib import ExitStack, closing
from random import Random
from statistics import geometric_mean, median

from benchmarks.pages import Page
from benchmarks.table import print_table
from benchmarks.worker import Drawn, Worker

WARM_UP_ROUNDS = 3


def report(pages: list[Page], engines: list[str], rounds: int) -> None:
    with ExitStack() as stack:
        workers = [stack.enter_context(closing(Worker(engine))) for engine in engines]
        results = [_measure(page, workers, rounds) for page in pages]
    for title, field in (("Warm, median ms", "milliseconds"), ("PNG size, bytes", "size")):
        rows = [[drawn and getattr(drawn, field) for drawn in row] for row in results]
        table = [[page.name, *row] for page, row in zip(pages, rows, strict=True)]
        if complete := [row for row in rows if None not in row]:
            means = [geometric_mean(column) for column in zip(*complete, strict=True)]
            table += [["geometric mean", *means], ["ours / theirs", *(means[0] / m for m in means)]]
        print_table(title, ["page", *engines], table)


def _measure(page: Page, workers: list[Worker], rounds: int) -> list[Drawn | None]:
    runs: list[list[Drawn | None]] = [[] for _ in workers]
    order = Random(0)
    for number in range(WARM_UP_ROUNDS + rounds):
        # Whoever follows the browser shares the machine with its clean-up, so the order changes.
        for index in order.sample(range(len(workers)), len(workers)):
            if None not in runs[index]:
                runs[index].append(workers[index].draw(page.in_round(number)))
    return [_median(run[WARM_UP_ROUNDS:]) if None not in run else None for run in runs]


def _median(run: list[Drawn]) -> Drawn:
    return Drawn(median(drawn.milliseconds for drawn in run), run[-1].size)
