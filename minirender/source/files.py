"""Reading regular files under one folder, and nothing else."""

from __future__ import annotations

import os
import stat
import unicodedata
from pathlib import Path
from urllib.parse import unquote, urlsplit

from minirender.source import urls


class UnavailableError(Exception):
    """A resource cannot be had. The text says why."""


def locate(url: str, root: Path | None) -> Path:
    """The real path that a file: URL names, if it lies under `root`, itself a real path."""
    if root is None:
        raise UnavailableError("no root folder is set to read files from")
    if (rest := urls.path_under_root(url)) is not None:
        url = f"{root.as_uri().rstrip('/')}/{rest}"
    parts = urlsplit(url)
    if parts.netloc.lower() not in ("", "localhost", urlsplit(root.as_uri()).netloc.lower()):
        raise UnavailableError("it is a file on another machine")
    name = unquote(parts.path, errors="surrogateescape")
    if os.name == "nt":
        name = f"//{parts.netloc}{name}" if root.drive.startswith("\\\\") else name.lstrip("/")
    path = _real_path_under(root, _native(name))
    if os.path.exists(path):
        return path
    respelled = root
    for part in path.relative_to(root).parts:
        respelled = _real_path_under(root, _as_saved(respelled, part))
    return respelled


def _native(name: str) -> str:
    """Going through bytes keeps other scripts working in an ASCII locale."""
    return os.fsdecode(name.encode("utf-8", "surrogateescape"))


def _as_saved(folder: Path, name: str) -> Path:
    """macOS saves accents decomposed, while pages mostly spell them composed."""
    text = os.fsencode(name).decode("utf-8", "surrogateescape")
    spellings = [name, *(_native(unicodedata.normalize(form, text)) for form in ("NFC", "NFD"))]
    return folder / next((each for each in spellings if os.path.lexists(folder / each)), name)


def _real_path_under(root: Path, name: str | Path) -> Path:
    path = Path(os.path.realpath(name))
    if not path.is_relative_to(root):
        raise UnavailableError(f"it lies outside the root folder {root}; widen `root` (--root)")
    return path


def read_regular_file(path: Path, most_bytes: int) -> bytes:
    # Opening a pipe blocks and opening a device may act, so look first. The flags and the second
    # look cover a file that is swapped in between.
    flags = os.O_RDONLY
    for name in ("O_NONBLOCK", "O_NOFOLLOW", "O_BINARY"):
        flags |= getattr(os, name, 0)
    if stat.S_ISREG(path.stat().st_mode):
        with open(os.open(path, flags), "rb") as file:
            status = os.fstat(file.fileno())
            if stat.S_ISREG(status.st_mode):
                return file.read(min(status.st_size, most_bytes))
    raise UnavailableError("it is not a regular file")
