"""What goes into `render_many`, and what comes out."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import Unpack

from minirender.errors import Error
from minirender.options import Options, PathName

PageSource = str | bytes | os.PathLike[str]


class Job:
    """A page with an output file or options of its own. Text is HTML, and a `Path` is a file."""

    __slots__ = ("options", "output", "page")

    def __init__(
        self, page: PageSource, output: PathName | None = None, **options: Unpack[Options]
    ) -> None:
        self.page, self.output, self.options = page, output, options

    def __repr__(self) -> str:
        return f"<minirender.Job {self.page!r:.60}{f' to {self.output}' if self.output else ''}>"


@dataclass(frozen=True)
class Result:
    """How one job ended: with a picture, or with an error."""

    index: int
    """The job's place in the input, from 0."""
    job: Job | PageSource = field(repr=False)
    """As it was given."""
    error: str | None
    warnings: tuple[str, ...]
    _data: bytes = field(repr=False)

    @property
    def data(self) -> bytes:
        """The picture's file. A failed job raises its error, so that it cannot pass unseen."""
        if self.error is not None:
            raise Error(f"job {self.index} failed: {self.error}")
        return self._data

    def _repr_png_(self) -> bytes | None:
        return self._data if self._data.startswith(b"\x89PNG") else None
