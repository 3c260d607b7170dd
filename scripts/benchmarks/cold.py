"""A new process, from its start to its exit."""

from __future__ import annotations

import re
import subprocess
import sys
import time
from statistics import median

from benchmarks.pages import snippet
from benchmarks.table import print_table

RUNS = 21
PROGRAM = """
import sys
from benchmarks import engines, pages
engines.STARTERS[sys.argv[1]]()(pages.snippet(sys.argv[2]))
if sys.platform == "linux":
    print(open("/proc/self/status").read())
"""


def report(engines: list[str]) -> None:
    runs = [[_command(), *(_run(e, "badge.html")[0] for e in engines)] for _ in range(RUNS)]
    command, *times = [median(column) for column in zip(*runs, strict=True)]
    rows = [
        ["badge.html, median ms", *times],
        ["our library / theirs", *(times[0] / theirs for theirs in times)],
        [f"our command ({command:.0f} ms) / theirs", *(command / theirs for theirs in times)],
        ["social-card.html, peak MB of Python", *(_run(e, "social-card.html")[1] for e in engines)],
    ]
    print_table("A new process", ["", *engines], rows)


def _command() -> float:
    page = snippet("badge.html")
    size = ["--width", str(page.width), "--height", str(page.height)]
    start = time.perf_counter()
    command = [sys.executable, "-m", "minirender", str(page.path), "-o", "-", *size]
    subprocess.run(command, capture_output=True, check=True, timeout=60)
    return (time.perf_counter() - start) * 1000


def _run(engine: str, name: str) -> tuple[float, float | str]:
    """Milliseconds, and peak megabytes where the system tells."""
    start = time.perf_counter()
    command = [sys.executable, "-c", PROGRAM, engine, name]
    said = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60).stdout
    peak = re.search(r"VmHWM:\s*(\d+) kB", said)
    return (time.perf_counter() - start) * 1000, int(peak[1]) * 1024 / 1e6 if peak else "?"
