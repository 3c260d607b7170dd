"""A page that can be drawn, filmed and asked about."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from minirender import framing
from minirender.element import Element
from minirender.errors import InputError, QueryError
from minirender.image import Image
from minirender.options import Options, checked, finite_number
from minirender.pipeline import Instant, Source
from minirender.runtime import collector_paused, working
from minirender.scene.hit import element_at
from minirender.source.pages import reject_file_name
from minirender.style.matching import select

if TYPE_CHECKING:
    from minirender.film import Film

DEFAULT_FPS = 25.0


class Document:
    """A page at one instant. `html` is HTML, or a whole SVG or XHTML document."""

    def __init__(self, html: str | bytes, **options: Unpack[Options]) -> None:
        if not isinstance(html, str | bytes):
            advice = ": use render_file() or Document.from_file()" * isinstance(html, os.PathLike)
            raise InputError(f"the page must be text or bytes, not {type(html).__name__}{advice}")
        if isinstance(html, str):
            reject_file_name(html)
        self._current = _first_instant(html, options)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **options: Unpack[Options]) -> Document:
        """The file's ending says whether it is HTML or XML (.svg, .xhtml, .xht)."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"the path must be a string or a Path, not {type(path).__name__}")
        return cls._showing(_first_instant(Path(path), options))

    @classmethod
    def _showing(cls, instant: Instant) -> Document:
        document = cls.__new__(cls)
        document._current = instant
        return document

    @property
    def time(self) -> float:
        """Seconds since the page was loaded."""
        return self._current.time

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those so far. More may arise when the page is drawn."""
        return self._current.source.log.notices

    def at(self, time: float) -> Document:
        """The same document at another time."""
        return self._showing(self._current.at(finite_number("time", time)))

    def render(self) -> Image:
        with self._working() as instant:
            return framing.draw(instant, framing.picture_area(instant))

    def animate(
        self, duration: float | None = None, fps: float = DEFAULT_FPS, *, progress: bool = False
    ) -> Film:
        """A film from this document's time on. By default it lasts as long as the page moves."""
        from minirender.film import shoot

        with self._working() as instant:
            return shoot(instant, duration, fps, progress)

    def query(self, selector: str) -> Element:
        """The first match. A miss raises QueryError."""
        for element in self.query_all(selector):
            return element
        raise QueryError(f"no element matches {selector!r}")

    def query_all(self, selector: str) -> list[Element]:
        """Every match, in document order."""
        if not isinstance(selector, str):
            raise QueryError(f"a selector is a string, not {selector!r}")
        with self._working() as instant:
            return [Element(self, found) for found in select(instant.source.page, selector)]

    def element_from_point(self, x: float, y: float) -> Element | None:
        """The frontmost element at a point in CSS px, or None outside the page."""
        x, y = finite_number("x", x), finite_number("y", y)
        with self._working() as instant:
            if not framing.page_area(instant).union(instant.scene.viewport).contains(x, y):
                return None
            return Element(self, element_at(instant.scene, x, y) or instant.source.page.root)

    @contextmanager
    def _working(self) -> Iterator[Instant]:
        """The way in for the package's own tools: the stages, brought up to date with any edit."""
        source = self._current.source
        if self._current.edits != source.edits:
            self._current = self._current.at(self.time)
        with working(source.budget):
            yield self._current

    @property
    def _files(self) -> set[Path]:
        """Those that the page has asked for so far. Drawing it adds more."""
        return self._current.source.loader.files

    def _repr_png_(self) -> bytes:
        return self.render().to_png()


def _first_instant(content: str | bytes | Path, options: Options) -> Instant:
    settings = checked(options)
    return Instant(Source(content, settings), settings.time)


def render(html: str | bytes, **options: Unpack[Options]) -> Image:
    """Draw HTML, or a whole SVG or XHTML document."""
    with collector_paused():
        return Document(html, **options).render()


def render_file(path: str | os.PathLike[str], **options: Unpack[Options]) -> Image:
    """Draw an HTML, XHTML or SVG file."""
    with collector_paused():
        return Document.from_file(path, **options).render()


def animate(
    html: str | bytes,
    *,
    duration: float | None = None,
    fps: float = DEFAULT_FPS,
    progress: bool = False,
    **options: Unpack[Options],
) -> Film:
    """Film a page's animations and transitions."""
    return Document(html, **options).animate(duration, fps, progress=progress)


def animate_file(
    path: str | os.PathLike[str],
    *,
    duration: float | None = None,
    fps: float = DEFAULT_FPS,
    progress: bool = False,
    **options: Unpack[Options],
) -> Film:
    """Film a file's animations and transitions."""
    return Document.from_file(path, **options).animate(duration, fps, progress=progress)
