"""The result of `animate`."""

from __future__ import annotations

import base64
import io
import math
import os
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import BinaryIO, SupportsIndex, overload

import numpy as np
from tqdm import tqdm

from minirender.errors import OptionError
from minirender.film.formats import WRITERS
from minirender.film.reel import Reel, Window
from minirender.image import Image, format_of
from minirender.limits import Budget, Limits
from minirender.output import ending_of, make_folder, whole_file, write_open_file

FORMATS = ("gif", "apng", "webp", "frames", "strip")

_ENDINGS = {".gif": "gif", ".png": "apng", ".apng": "apng", ".webp": "webp"}
_NUMBER = re.compile(r"%(0[1-9])?d")
_OTHER_PLACEHOLDER = re.compile(r"%[\d.]*[sdif](?![a-zA-Z])|\{\w*(:\w+)?\}")


def format_for(path: str | os.PathLike[str], format: str | None = None) -> str:
    """The format in which `Film.save` would write to this path."""
    name = Path(path).name
    is_numbered = _NUMBER.search(name) is not None
    if not (format or is_numbered) and (other := _OTHER_PLACEHOLDER.search(name)):
        raise OptionError(f"frames are numbered with %d or as in frame-%03d.png, not {other[0]}")
    chosen = format or ("frames" if is_numbered else _ENDINGS.get(Path(name).suffix.lower()))
    if chosen is None:
        raise OptionError(
            f"cannot tell a film's format from {name!r}: end it in .gif, .png or .webp, "
            "or number the frames as in frame-%03d.png"
        )
    if chosen not in FORMATS:
        raise OptionError(f"a film's format is one of {', '.join(FORMATS)}, not {format!r}")
    if chosen == "frames" and not is_numbered:
        raise OptionError(f"{name!r} has no place for a frame's number, as frame-%03d.png has")
    if chosen in ("frames", "strip"):
        format_of(path)
    return chosen


def frame_paths(pattern: str | os.PathLike[str], count: int) -> list[Path]:
    path = Path(pattern)
    return [path.with_name(_numbered(path.name, index)) for index in range(count)]


class Film:
    """A sequence of `Image`s of one size. It plays in a notebook."""

    def __init__(self, reel: Reel, warnings: tuple[str, ...], limits: Limits) -> None:
        self._reel = reel
        self._limits = limits
        self.warnings = warnings
        self.width, self.height, self.fps = reel.width, reel.height, reel.fps

    @property
    def duration(self) -> float:
        """In seconds."""
        return len(self) / self.fps

    def __len__(self) -> int:
        return len(self._reel.patches)

    def __iter__(self) -> Iterator[Image]:
        return (Image(pixels.copy(), self.warnings) for pixels in self._reel.play())

    @overload
    def __getitem__(self, index: int) -> Image: ...

    @overload
    def __getitem__(self, index: slice) -> list[Image]: ...

    def __getitem__(self, index: int | slice) -> Image | list[Image]:
        if isinstance(index, slice):
            wanted = range(len(self))[index]
            played = enumerate(self._reel.play())
            frames = [Image(pixels.copy(), self.warnings) for n, pixels in played if n in wanted]
            return frames if wanted.step > 0 else frames[::-1]
        if not isinstance(index, SupportsIndex):
            raise OptionError(f"a frame's number is a whole number, not {index!r}")
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no frame {index} in a film of {len(self)}")
        return Image(next(islice(self._reel.play(), index % len(self), None)), self.warnings)

    def strip(self, columns: int | None = None) -> Image:
        """All the frames in one picture: in a row, or in rows of `columns`."""
        if columns is not None and not (isinstance(columns, SupportsIndex) and columns >= 1):
            raise OptionError(f"columns must be a whole number above zero, not {columns!r}")
        columns = min(columns or len(self), len(self))
        width, height = columns * self.width, math.ceil(len(self) / columns) * self.height
        Budget(self._limits).check_pixels(width, height, "the strip")
        sheet = np.zeros((height, width, 4), np.uint8)
        for index, pixels in enumerate(self._reel.play()):
            row, column = divmod(index, columns)
            cell = Window(column * self.width, row * self.height, self.width, self.height)
            sheet[cell.slices] = pixels
        return Image(sheet, self.warnings)

    def to_bytes(self, format: str = "gif") -> bytes:
        """As "gif", "apng" or "webp"."""
        if format not in WRITERS:
            raise OptionError(f"the format must be gif, apng or webp, not {format!r}")
        file = io.BytesIO()
        WRITERS[format](self._reel, file, lambda: None)
        return file.getvalue()

    def save(
        self,
        path: str | os.PathLike[str] | BinaryIO,
        format: str | None = None,
        *,
        progress: bool = False,
    ) -> None:
        """Write a .gif, a .png (APNG), a .webp, or frames numbered from 0 as in `frame-%03d.png`.

        `format` is "gif", "apng", "webp", "frames" or "strip", and overrides the name.
        """
        if format == "strip":
            self.strip().save(path)
        elif isinstance(path, str | os.PathLike):
            self._write(Path(path), format_for(path, format), progress)
        else:
            write_open_file(path, self.to_bytes(format or _ENDINGS.get(ending_of(path), "gif")))

    def _write(self, path: Path, format: str, progress: bool) -> None:
        with tqdm(desc="Writing", total=len(self), unit="frame", disable=not progress) as bar:
            if format == "frames":
                make_folder(path.parent)
                for frame, frame_path in zip(self, frame_paths(path, len(self)), strict=True):
                    frame.save(frame_path)
                    bar.update()
            else:
                with whole_file(path) as file:
                    WRITERS[format](self._reel, file, bar.update)

    def _repr_html_(self) -> str:
        data = base64.b64encode(self.to_bytes("apng")).decode()
        return f'<img alt="A film of {len(self)} frames" src="data:image/png;base64,{data}">'

    def __repr__(self) -> str:
        return f"<Film {self.width}x{self.height}, {len(self)} frames at {self.fps:g} fps>"


def _numbered(name: str, index: int) -> str:
    return _NUMBER.sub(lambda placeholder: placeholder[0] % index, name)
