"""The `minirender` command. Exit status: 0 done, 1 failed, 2 wrong use."""

from __future__ import annotations

import argparse
import gc
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import NoReturn

import minirender
from minirender.errors import Error, OptionError, one_line

FAILED, WRONG_USE, INTERRUPTED = 1, 2, 130

COMMANDS = {
    "render": "draw a page as PNG, JPEG or WebP (the default command)",
    "animate": "film a page's animations",
    "explain": "show why a transform does what it does",
    "reftest": "run reference tests",
    "batch": "draw many pages, or one template for many rows",
}
"""Each is a module of this package, with `add_arguments(parser)` and `run(arguments)`."""


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        arguments = _parse(words)
        with _stoppable():
            status: int = import_module(f"{__name__}.{arguments.command}").run(arguments)
        return status
    except Error as error:
        return _fail(str(error), WRONG_USE if isinstance(error, OptionError) else FAILED)
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    except BrokenPipeError:
        return FAILED
    except OSError as error:
        return _fail(str(error), FAILED)
    except Exception as error:
        if os.environ.get("MINIRENDER_DEBUG"):
            raise
        return _fail(f"internal error: {error!r}. Set MINIRENDER_DEBUG=1 for details", FAILED)


def program() -> NoReturn:
    """The whole process. Freezing spares it a last search for garbage, a seventh of a short run."""
    status = main()
    gc.freeze()
    sys.exit(status)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise OptionError(f"{message}. See `{self.prog} --help`")


def _parse(words: list[str]) -> argparse.Namespace:
    is_short = bool(words) and words[0] not in (*COMMANDS, "-h", "--help", "--version")
    spelled_out = ["render", *words] if is_short else words
    arguments, unknown = _parser(next(iter(spelled_out), None)).parse_known_args(spelled_out)
    if not unknown:
        return arguments
    if is_short and words[0].isalpha() and not os.path.exists(words[0]):
        raise OptionError(f"there is no command {words[0]}. The commands are {', '.join(COMMANDS)}")
    raise OptionError(
        f"unrecognized arguments: {' '.join(unknown)}. See `minirender {arguments.command} --help`"
    )


def _parser(command: str | None) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="minirender",
        description="HTML, CSS and SVG to images, with no browser.",
        epilog="`minirender page.html` is short for `minirender render page.html`.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {minirender.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        # An abbreviation that works today would break when a flag is added.
        subparser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == command:
            from minirender.runtime import importing, require_skia

            with importing():
                require_skia()
                import_module(f"{__name__}.{name}").add_arguments(subparser)
    return parser


@contextmanager
def _stoppable() -> Iterator[None]:
    """Make a request to terminate unwind like Ctrl-C, so that drafts of files are removed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _fail(message: str, status: int) -> int:
    print(f"minirender: {one_line(message)}", file=sys.stderr)
    return status
