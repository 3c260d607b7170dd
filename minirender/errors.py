"""What can go wrong: errors, which stop a render, and warnings, which do not."""

from __future__ import annotations

from typing import Literal

WarningKind = Literal["resource", "css", "unsupported", "font", "script", "source"]

MOST_WARNINGS = 500
LONGEST_WARNING = 400


class Error(Exception):
    """The base of every error that minirender raises."""


class InputError(Error, ValueError):
    """A page, a value or a file that cannot be read."""


class OptionError(Error, ValueError):
    """An option with a value that makes no sense."""


class QueryError(Error, LookupError):
    """A selector that is invalid or matches nothing, or a question an element cannot answer."""


class LimitError(Error):
    """The page asks for more than `Limits` allows."""


class OutputError(Error):
    """A file that cannot be written."""


class StrictError(Error):
    """A warning, raised because `strict` is on."""


class SetupError(Error, ImportError):
    """Something that minirender needs is not installed."""


class Notice(str):
    """A warning: its text, and a `kind` that tools can sort by."""

    kind: WarningKind = "source"


class WarningLog:
    """The warnings of one document, each once, in the order they arose."""

    def __init__(self, *, strict: bool = False) -> None:
        self._strict = strict
        self._notices: dict[Notice, None] = {}

    def warn(self, kind: WarningKind, message: str) -> None:
        notice = Notice(one_line(message))
        notice.kind = kind
        if self._strict:
            raise StrictError(notice)
        # A resource that failed is always kept: tools decide by it whether a picture is whole.
        if len(self._notices) < MOST_WARNINGS * (2 if kind == "resource" else 1):
            self._notices[notice] = None

    @property
    def notices(self) -> tuple[Notice, ...]:
        return tuple(self._notices)


def one_line(message: str) -> str:
    """Keep a page's text from flooding a terminal or steering it with control characters."""
    if len(message) > LONGEST_WARNING:
        half = LONGEST_WARNING // 2
        message = f"{message[:half]}...{message[-half:]}"
    if message.isprintable():
        return message
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(message.split()))
