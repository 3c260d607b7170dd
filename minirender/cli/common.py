"""What the commands share: the flags of a render, opening a page, and reporting warnings."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import cast

from minirender.document import Document
from minirender.errors import OptionError, OutputError
from minirender.limits import Limits
from minirender.options import Options
from minirender.output import protect_inputs

STANDARD_STREAM = "-"


def add_render_options(parser: argparse.ArgumentParser) -> None:
    """A flag for each option of `minirender.render`."""
    add = parser.add_argument_group("the picture").add_argument
    add("--width", type=float, metavar="PX", help="of the viewport (default: 800, or an SVG's own)")
    add("--height", type=float, metavar="PX", help="of the viewport (default: fit the content)")
    add("--scale", type=float, metavar="N", help="device pixels per CSS px (default: 1)")
    add("--background", metavar="COLOUR", help="behind the page: white, or e.g. transparent")
    add("--selector", metavar="CSS", help="crop to the first element that matches")
    add("--trim", action="store_true", help="crop to what is painted")

    add = parser.add_argument_group("the page's state").add_argument
    add("--time", type=float, metavar="SECONDS", help="since the page was loaded (default: 0)")
    add("--hover", metavar="CSS", help="elements that become hovered at time 0")
    add("--color-scheme", choices=("light", "dark"), help="what prefers-color-scheme matches")
    add("--scrollbars", action="store_true", help="draw classic scrollbars, which take up room")
    add(
        "--scroll",
        action="append",
        type=_scroll,
        metavar="CSS=X,Y",
        help="scroll a box; repeatable",
    )

    add = parser.add_argument_group("resources").add_argument
    add(
        "--css", action="append", metavar="SHEET", help="more CSS, as a file or as text; repeatable"
    )
    add("--fonts", action="append", metavar="PATH", help="a font file or folder; repeatable")
    add("--root", metavar="FOLDER", help="the only folder that files are read from")
    add(
        "--hosts", action="extend", type=_list, metavar="A,B", help="hosts that may be fetched from"
    )
    add("--strict", action="store_true", help="turn warnings into errors")

    add = parser.add_argument_group("limits").add_argument
    for limit in fields(Limits):
        flag = "--max-" + limit.name.replace("_", "-")
        add(flag, type=_amount, metavar="N", help=f"default: {limit.default:,.0f}")


def render_options(arguments: argparse.Namespace) -> Options:
    """The options that were given."""
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    options = {name: given[name] for name in Options.__annotations__ if name in given}
    if "scroll" in options:
        options["scroll"] = dict(options["scroll"])
    names = [limit.name for limit in fields(Limits) if f"max_{limit.name}" in given]
    options["limits"] = Limits(**{name: given[f"max_{name}"] for name in names})
    return cast(Options, options)


def open_document(page: str, options: Options) -> Document:
    """From a file, or from standard input, whose files are those of the working folder."""
    if page != STANDARD_STREAM:
        return Document.from_file(page, **options)
    data = sys.stdin.buffer.read(int(options["limits"].source_bytes) + 1)
    return Document(data, **cast(Options, {"root": os.curdir, **options}))


def output_path(page: str, output: str | None, ending: str) -> str:
    """By default beside the page, or standard output for standard input. Never the page itself."""
    if output is None:
        is_named = page != STANDARD_STREAM and Path(page).name
        output = str(Path(page).with_suffix(ending)) if is_named else STANDARD_STREAM
    protect_inputs(output, [Path(page)])
    return output


def write_standard_output(data: bytes) -> None:
    if sys.stdout.isatty():
        raise OptionError("will not write a picture to a terminal: redirect it, or use -o FILE")
    with _flushed():
        sys.stdout.buffer.write(data)


def print_text(text: str) -> None:
    """To standard output, in whichever encoding that has."""
    encoding = sys.stdout.encoding or "utf-8"
    with _flushed():
        print(text.encode(encoding, "backslashreplace").decode(encoding))


@contextmanager
def _flushed() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # Python would else complain again when it flushes standard output at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise OutputError(f"cannot write to standard output: {error.strerror}") from None


def report_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"minirender: warning: {warning}", file=sys.stderr)


def _scroll(text: str) -> tuple[str, tuple[float, float]]:
    selector, _, offset = text.rpartition("=")
    try:
        x, y = map(float, offset.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not like '#list=0,120'") from None
    return selector, (x, y)


def _list(text: str) -> list[str]:
    return [item.strip() for item in text.split(",")]


def _amount(text: str) -> float:
    try:
        number = float(text.replace(",", ""))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None
    return int(number) if number.is_integer() else number
