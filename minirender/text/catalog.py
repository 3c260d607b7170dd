"""The fonts in folders: the system's, and those of the `fonts` option."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from minirender.text.face import Face, family_names

FONT_ENDINGS = (".ttf", ".otf", ".ttc", ".otc")
WEB_FONT_ENDINGS = (".woff", ".woff2")
MOST_FACES_IN_A_FILE = 256

Entry = tuple[Face, set[str]]
"""A face and the names of its families."""


class Catalog:
    """Faces by family. Names are case-folded."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.faces: list[Face] = []
        self.families: dict[str, list[Face]] = {}
        for face, names in entries:
            self.faces.append(face)
            for name in names:
                self.families.setdefault(name, []).append(face)


@cache
def system_catalog() -> Catalog:
    paths = [path for folder in system_folders() for path in font_files(folder, FONT_ENDINGS)]
    return Catalog([entry for path in paths for entry in entries_of(path)])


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


def entries_of(source: str | bytes) -> list[Entry]:
    """The faces in a font or a collection: none, if it is neither."""
    entries = []
    for index in range(min(Face(source).open().count, MOST_FACES_IN_A_FILE)):
        face = Face(source, index)
        tables = face.open()
        if tables.glyph_count:
            entries.append((face, family_names(tables)))
    return entries


@lru_cache(maxsize=4096)
def remembered_entries(path: str, modified: int, size: int) -> list[Entry]:
    """The faces in a file, read again only when its time or size has changed."""
    return entries_of(path)


@cache
def last_resort_face() -> Face:
    """The small Latin font inside Pillow."""
    from PIL import ImageFont

    return Face(getattr(ImageFont.load_default(10), "font_bytes", b""))
