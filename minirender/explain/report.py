"""What all explanations share: the four forms that they can take."""

from __future__ import annotations

import json
import math
import os
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from minirender.errors import OptionError
from minirender.explain.sections import Reason
from minirender.geometry import Matrix
from minirender.image import FORMAT_BY_ENDING, Image
from minirender.options import checked
from minirender.output import protect_inputs, write_whole
from minirender.pipeline import Instant
from minirender.runtime import working

if TYPE_CHECKING:
    from minirender.explain.pictures.deck import Deck

DEFAULT_SCALE = 2.0
TEXT_WIDTH = 96
LESSON_MARK = b'<meta name="generator" content="minirender explain">'
_LESSON_DENSITY, _DENSEST = 3.0, 8.0
"""Pixels of an element's content to each px of a panel."""
_TEXT_ENDINGS = {".html": "html", ".htm": "html", ".json": "json", ".txt": "text"}


def format_for(path: str | os.PathLike[str]) -> str:
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"the path must be a string or a Path, not {type(path).__name__}")
    found = (FORMAT_BY_ENDING | _TEXT_ENDINGS).get(Path(path).suffix.lower())
    if found is None:
        endings = ".png, .jpg, .webp, .html, .json or .txt"
        raise OptionError(f"cannot tell the format of {path}: end it in {endings}")
    return found


class Report(ABC):
    """`str()` gives it as text. It shows itself in a notebook."""

    reasons: list[Reason]

    def __init__(self, instant: Instant) -> None:
        self._source = instant.source

    @property
    def warnings(self) -> tuple[str, ...]:
        """The page's own."""
        return self._source.log.notices

    @abstractmethod
    def _data(self) -> dict[str, object]: ...

    @abstractmethod
    def _lines(self) -> list[str]: ...

    @abstractmethod
    def _deck(self, density: float, *, is_interactive: bool) -> Deck: ...

    def __str__(self) -> str:
        lines = self._lines()
        if self.reasons:
            lines += ["", "Why"]
        for _, text, section in self.reasons:
            lines += textwrap.wrap(
                text, TEXT_WIDTH, initial_indent="  - ", subsequent_indent=" " * 4
            )
            lines.append(f"    {section.title}: {section.url}")
        return "\n".join(line.rstrip() for line in lines)

    def to_dict(self) -> dict[str, object]:
        """Plain values, as in the JSON."""
        reasons = [
            {"code": code, "text": text, "section": section.title, "url": section.url}
            for code, text, section in self.reasons
        ]
        return {key: _plain(value) for key, value in (self._data() | {"reasons": reasons}).items()}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2)

    def to_image(self, scale: float = DEFAULT_SCALE) -> Image:
        """A panel for each step."""
        from minirender.explain.pictures.deck import draw_sheet

        scale = checked({"scale": scale}).scale
        with working(self._source.budget):
            deck = self._deck(min(scale, _DENSEST), is_interactive=False)
        image = draw_sheet(deck, scale, self._source.settings.fonts)
        image.warnings = self.warnings
        return image

    def to_html(self) -> str:
        """One page that needs no other file, with a slider through the steps."""
        from minirender.explain.pictures.deck import write_lesson

        with working(self._source.budget):
            return write_lesson(self._deck(_LESSON_DENSITY, is_interactive=True))

    def save(self, path: str | os.PathLike[str], *, scale: float = DEFAULT_SCALE) -> None:
        """As a picture, a lesson, JSON or text, by the file's ending."""
        writers = {"html": self.to_html, "json": self.to_json, "text": self.__str__}
        format = format_for(path)
        if format in writers:
            data = f"{writers[format]()}\n".encode(errors="replace")
        else:
            data = self.to_image(scale).to_bytes(format)
        protect_inputs(path, self._source.loader.files)
        write_whole(path, data)

    def _repr_png_(self) -> bytes:
        return self.to_image().to_png()


def _plain(value: object) -> object:
    if isinstance(value, Matrix):
        return _plain(value.values if not value.is_2d else [getattr(value, n) for n in "abcdef"])
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    return value


def columns(rows: Iterable[Sequence[str]], *, indent: int = 2, gap: int = 2) -> list[str]:
    """Text lined up in columns."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [" " * indent + (" " * gap).join(map(str.ljust, row, widths)) for row in table]
