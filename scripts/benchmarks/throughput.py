"""`render_many` with two workers, against one."""

from __future__ import annotations

import time

import minirender
from benchmarks.pages import snippet
from benchmarks.table import print_table

CARDS = 1000
TURNS = 3


def report() -> None:
    # A shared machine's speed drifts, so the two take turns and each gives its middle run.
    runs = [{workers: _seconds(workers) for workers in (1, 2)} for _ in range(TURNS)]
    times = {workers: sorted(run[workers] for run in runs)[TURNS // 2] for workers in (1, 2)}
    rows = [
        [workers, seconds, CARDS / seconds, times[1][0] / seconds, own / CARDS * 1000]
        for workers, (seconds, own) in times.items()
    ]
    header = ["workers", "seconds", "cards a second", "against one", "caller's ms a card"]
    print_table(f"{CARDS:,} different cards to PNG, with the workers' start", header, rows)


def _seconds(workers: int) -> tuple[float, float]:
    """On the clock, and of this process's own work."""
    card, render_many = snippet("social-card.html"), minirender.render_many
    jobs = (card.in_round(number).html for number in range(CARDS))
    start, own_start = time.perf_counter(), time.process_time()
    for result in render_many(jobs, workers=workers, width=card.width, height=card.height):
        if result.error:
            raise SystemExit(f"card {result.index} failed: {result.error}")
    return time.perf_counter() - start, time.process_time() - own_start
