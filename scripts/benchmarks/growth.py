"""What ten times the input costs."""

from __future__ import annotations

import gc
import time
import tracemalloc
from collections.abc import Callable
from itertools import count

import minirender
from benchmarks.table import print_table

RUNS = 3
_fresh = count()


def _repeated(template: str, times: int) -> str:
    """With numbers that no earlier page had, so that caches favour neither size."""
    return "".join(template.format(n=next(_fresh) % 900_000 + 100_000) for _ in range(times))


def _rules(times: int) -> str:
    numbers = _repeated("{n} ", times).split()
    sheet = "".join(f".c{n} > b {{ color: #{n} }}" for n in numbers)
    return f"<style>{sheet}</style>" + "".join(f"<p class=c{n}><b>x</b>" for n in numbers)


PAGES: dict[str, tuple[int, Callable[[int], str]]] = {
    "elements": (1000, lambda n: _repeated("<div style='padding: 1px'><b>{n}</b></div>", n)),
    "words": (5000, lambda n: _repeated("w{n} ", n)),
    "table rows": (300, lambda n: "<table>" + _repeated("<tr><td>{n}<td>two<td>three", n)),
    "rules": (1000, _rules),
    "floats": (1000, lambda n: _repeated("<div style='float: left; margin: 2px'>{n}</div>", n)),
}


def report() -> None:
    rows = []
    for name, (size, make) in PAGES.items():
        small, large = (min(_seconds(make(n)) for _ in range(RUNS)) for n in (size, 10 * size))
        memory = _peak_bytes(make(10 * size)) / _peak_bytes(make(size))
        rows.append([f"{size:,} {name}", small * 1000, large / small, memory])
    print_table("Ten times the input", ["from", "ms", "time ratio", "memory ratio"], rows)


def _draw(html: str) -> None:
    # A small picture, so that its pixels do not hide the growth of the rest.
    minirender.render(f"<!doctype html>{html}", width=400, height=100)


def _seconds(html: str) -> float:
    gc.collect()
    start = time.process_time()
    _draw(html)
    return time.process_time() - start


def _peak_bytes(html: str) -> int:
    tracemalloc.start()
    _draw(html)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak
