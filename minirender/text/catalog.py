"""The fonts in folders: the system's, and those of the `fonts` option."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from operator import attrgetter
from pathlib import Path

from minirender.lazy import cached_property
from minirender.text.face import Face, Wanted, closest

FONT_ENDINGS = (".ttf", ".otf", ".ttc", ".otc")
WEB_FONT_ENDINGS = (".woff", ".woff2")
MOST_FACES_IN_A_FILE = 256
MOST_REMEMBERED_MATCHES = 1024


class Catalog:
    """Faces by family. Names are case-folded."""

    def __init__(self, faces: list[Face]) -> None:
        self.faces = faces
        self._families = _by_family(faces, attrgetter("families"))
        self._matches: dict[tuple[str, Wanted], Face | None] = {}

    def match(self, family: str, wanted: Wanted) -> Face | None:
        faces = (self._families if family.isascii() else self._translated_families).get(family)
        if faces is None:
            return None
        if (face := self._matches.get((family, wanted))) is None:
            if len(self._matches) > MOST_REMEMBERED_MATCHES:
                self._matches.clear()
            best = closest(faces, attrgetter("traits"), wanted)
            face = self._matches[family, wanted] = next((f for f in best if f.typeface), None)
        return face

    @cached_property
    def _translated_families(self) -> dict[str, list[Face]]:
        return _by_family(self.faces, Face.translated_families)


def _by_family(
    faces: list[Face], names_of: Callable[[Face], Iterable[str]]
) -> dict[str, list[Face]]:
    families: dict[str, list[Face]] = {}
    for face in faces:
        for name in names_of(face):
            families.setdefault(name, []).append(face)
    return families


@cache
def system_catalog() -> Catalog:
    paths = [path for folder in system_folders() for path in font_files(folder, FONT_ENDINGS)]
    return Catalog([face for path in paths for face in faces_of(path)])


def system_folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))  # Path.home() raises where there is no home.
    platform: str = sys.platform
    if platform == "darwin":
        return [home / "Library/Fonts", Path("/Library/Fonts"), Path("/System/Library/Fonts")]
    if platform == "win32":
        local = Path(os.environ.get("LOCALAPPDATA") or home / "AppData/Local")
        windows = Path(os.environ.get("WINDIR") or "C:/Windows")
        return [local / "Microsoft/Windows/Fonts", windows / "Fonts"]
    data = [os.environ.get("XDG_DATA_HOME") or str(home / ".local/share")]
    data += [*os.environ.get("XDG_DATA_DIRS", "").split(":"), "/usr/local/share", "/usr/share"]
    return [home / ".fonts", *dict.fromkeys(Path(folder, "fonts") for folder in data if folder)]


def font_files(folder: Path, endings: tuple[str, ...]) -> list[str]:
    """The font files under a folder, in an order that does not depend on the file system."""
    paths = [
        os.path.join(parent, name)
        for parent, _, names in os.walk(folder)
        for name in names
        if name.lower().endswith(endings)
    ]
    return sorted(filter(os.path.isfile, paths))


def faces_of(source: str | bytes) -> list[Face]:
    """The faces in a font or a collection: none, if it is neither."""
    first = Face(source)
    count = min(first.open().count, MOST_FACES_IN_A_FILE)
    return [Face(source, index) if index else first for index in range(count)]


@lru_cache(maxsize=4096)
def remembered_faces(path: str, modified: int, size: int) -> list[Face]:
    """The faces in a file, read again only when its time or size has changed."""
    return faces_of(path)


@cache
def last_resort_face() -> Face:
    """The small Latin font inside Pillow."""
    from PIL import ImageFont

    return Face(getattr(ImageFont.load_default(10), "font_bytes", b""))
