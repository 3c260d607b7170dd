"""Writing files whole or not at all, and never over what the user needs."""

from __future__ import annotations

import io
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from minirender.errors import Error, OptionError, OutputError

_MARK_WITHIN_BYTES = 1000


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file to write to, which takes the place of `path` only if the block succeeds."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device cannot be replaced, so it gets the finished bytes.
            with open(path, "wb") as device, io.BytesIO() as buffer:
                yield buffer
                device.write(buffer.getvalue())
        else:
            with _replacing(Path(os.path.realpath(path))) as file:
                yield file
    except Error:
        raise
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from None


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    draft = target.with_name(f".minirender-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("x+b") as file:
            yield file
        with suppress(FileNotFoundError):
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    with whole_file(path) as file:
        file.write(data)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise OutputError(f"cannot write in {path}: it is not a folder") from None
    except OSError as error:
        raise OutputError(f"cannot make the folder {path}: {error.strerror}") from None


def protect_inputs(output: str | os.PathLike[str], inputs: Iterable[Path]) -> None:
    """Refuse an output that is one of a page's files.

    A missing one counts too: once written, it would be drawn into its own next picture.
    """
    real, exists = Path(os.path.realpath(output)), os.path.isfile(output)
    for file in inputs:
        if file == real or (exists and os.path.isfile(file) and os.path.samefile(file, output)):
            harm = "which would be overwritten" if exists else "and would show its own picture"
            raise OptionError(f"the page uses {output}, {harm}: name another output")


def protect_others(output: str | os.PathLike[str], mark: bytes, kind: str) -> None:
    """Refuse to replace a file, unless it is empty or its start has the `mark` of its `kind`."""
    if os.path.isfile(output):
        with Path(output).open("rb") as file:
            start = file.read(_MARK_WITHIN_BYTES)
        if start and mark not in start:
            raise OptionError(
                f"{output} is not an earlier {kind}, and would be overwritten: name another file"
            )


def write_open_file(file: BinaryIO, data: bytes) -> None:
    try:
        file.write(data)
    except (AttributeError, TypeError, ValueError):
        raise OptionError(f"cannot save to {file!r}: give a path or an open binary file") from None
    except OSError as error:
        raise OutputError(f"cannot write to {file!r}: {error.strerror or error}") from None


def ending_of(file: BinaryIO) -> str:
    """Of an open file's name, if it has one."""
    return Path(str(getattr(file, "name", ""))).suffix.lower()
