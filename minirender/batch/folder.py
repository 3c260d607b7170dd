"""The output folder of a batch: safe names in it, and a record of the pictures that are done."""

from __future__ import annotations

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from minirender.batch.tasks import Picture
from minirender.errors import InputError, OutputError
from minirender.output import make_folder, protect_inputs, write_whole

RECORD_NAME = ".minirender-batch"
LONGEST_NAME = 200
"""In bytes. File systems allow 255, and a number and an ending are still to come."""

_FORBIDDEN = re.compile(r'[<>:"\\|?*]|^\.|\.$')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)", re.I)


def safe_name(name: str) -> str:
    """A relative path that every system allows, and that climbs out of no folder."""
    *folders, last = (part.strip() for part in name.split("/"))
    if not last:
        raise InputError("its output name is empty")
    return "/".join(_safe_part(part) for part in (*folders, last) if part not in ("", ".")) or "_"


def _safe_part(part: str) -> str:
    part = unicodedata.normalize("NFC", " ".join(part.split()))
    part = "".join(character if character.isprintable() else "_" for character in part)
    part = part.encode()[:LONGEST_NAME].decode(errors="ignore").rstrip()
    part = _FORBIDDEN.sub("_", part)
    # Going through bytes keeps other scripts working in an ASCII locale.
    return os.fsdecode((f"_{part}" if _WINDOWS_DEVICE.match(part) else part).encode())


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def _folded(path: str) -> str:
    """The same for any two names that macOS or Windows would take for one file."""
    text = os.fsencode(path).decode(errors="surrogateescape")
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", text).upper().casefold())


class OutputFolder:
    """Gives each job a file of its own, and writes it.

    The record has a line for each picture: its name, and digests of its job and of its bytes. The
    line is written first, so whenever a run is killed, a picture is done just if it fits its line.
    """

    def __init__(self, path: Path, inputs: Iterable[Path], *, overwrite: bool) -> None:
        make_folder(path)
        self.path, self._overwrite = path, overwrite
        self._real = os.path.join(os.path.realpath(path), "")
        self._inputs = {_folded(os.path.realpath(file)) for file in inputs}
        self._uses: dict[str, int] = {}
        self._record = self._read_record()

    def claim(self, stem: str, ending: str) -> str:
        """A name that no earlier job has: the one asked for, or that with a number."""
        name = stem + ending
        wanted = real = self._real_path(name)
        while real in self._uses:
            self._uses[wanted] += 1
            name = f"{stem}-{self._uses[wanted]}{ending}"
            real = self._real_path(name)
        self._uses[real] = 1
        path = self.path / name
        if real in self._inputs:
            raise OutputError(f"{path} is an input of this batch")
        if os.path.exists(path) and not os.path.isfile(path):
            raise OutputError(f"{path} is not a regular file")
        # Any other file may be a picture that a later page shows.
        if os.path.exists(path) and not self._overwrite and _folded(name) not in self._record:
            raise OutputError(f"{path} was not made by a batch: use --overwrite to replace it")
        return name

    def is_done(self, name: str, job_digest: str) -> bool:
        job, picture = self._record.get(_folded(name), ("", ""))
        with suppress(OSError):
            return job == job_digest and digest((self.path / name).read_bytes()) == picture
        return False

    def write(self, name: str, job_digest: str, picture: Picture) -> None:
        path = self.path / name
        protect_inputs(path, picture.files)
        try:
            with (self.path / RECORD_NAME).open("ab") as record:
                record.write(_line(_folded(name), job_digest, digest(picture.data)))
        except OSError as error:
            raise OutputError(f"cannot write in {self.path}: {error.strerror}") from None
        make_folder(path.parent)
        write_whole(path, picture.data)

    def remove_drafts(self) -> None:
        """A run that was killed outright may have left one."""
        for draft in self.path.rglob(".minirender-*.tmp"):
            with suppress(OSError):
                draft.unlink()

    def _real_path(self, name: str) -> str:
        real = os.path.realpath(self._real + name)
        if not real.startswith(self._real):
            raise OutputError(f"{self.path / name} is a link out of the output folder")
        return _folded(real)

    def _read_record(self) -> dict[str, tuple[str, str]]:
        path, record, lines = self.path / RECORD_NAME, {}, 0
        if os.path.islink(path):
            raise OutputError(f"{path} is a link: remove it")
        with suppress(FileNotFoundError), path.open("rb") as file:
            for line in file:
                lines += 1
                with suppress(ValueError, TypeError):  # A line cut short by a kill.
                    name, job, picture = json.loads(line)
                    record[str(name)] = job, picture
        if lines > 2 * len(record) + 1:
            write_whole(path, b"".join(_line(name, *digests) for name, digests in record.items()))
        return record


def _line(name: str, job: str, picture: str) -> bytes:
    """It starts with its line break, so that it never joins a line that was cut short."""
    return f"\n{json.dumps([name, job, picture])}".encode()
