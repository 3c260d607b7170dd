from __future__ import annotations

import argparse
from pathlib import Path

from benchmarks import cold, first_sight, frames, growth, stages, throughput, warm
from benchmarks.engines import installed_engines
from benchmarks.pages import SNIPPETS, pages_in

MEASURES = ("stages", "warm", "cold", "first-sight", "frames", "growth", "throughput")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description="Time minirender.")
    add = parser.add_argument
    add("folders", nargs="*", type=Path, default=[SNIPPETS], metavar="FOLDER", help="of pages")
    add("--measure", nargs="+", choices=[*MEASURES, "all"], default=["stages", "warm"])
    add("--peers", action="store_true", help="install the other engines; else those present run")
    add("--rounds", type=int, default=21)
    arguments = parser.parse_args()
    pages = [page for folder in arguments.folders for page in pages_in(folder)]
    if not pages or arguments.rounds < 1:
        parser.error("there is nothing to measure: no .html file, or no round")
    engines, rounds = installed_engines(), arguments.rounds
    reports = {
        "stages": lambda: stages.report(pages, rounds),
        "warm": lambda: warm.report(pages, engines, rounds),
        "cold": lambda: cold.report(engines),
        "first-sight": lambda: first_sight.report(pages, engines),
        "frames": lambda: frames.report(rounds),
        "growth": growth.report,
        "throughput": throughput.report,
    }
    for name in MEASURES if "all" in arguments.measure else arguments.measure:
        reports[name]()


if __name__ == "__main__":
    main()
