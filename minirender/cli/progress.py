"""The progress bar of the commands that take long."""

from __future__ import annotations

import argparse
import sys
from typing import NoReturn

from tqdm import tqdm


def add_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        default=sys.stderr.isatty(),
        help="show a progress bar (default: in a terminal)",
    )


def bar(total: int | None, unit: str, title: str = "", *, leave: bool = True) -> tqdm[NoReturn]:
    """With no `total`, it is hidden."""
    tqdm.monitor_interval = 0  # Workers are forked, which is not safe beside another thread.
    return tqdm(
        desc=title, total=total, unit=f" {unit}", disable=total is None, leave=leave, miniters=1
    )
