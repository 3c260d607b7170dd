"""The faces that one document can use: its `@font-face` rules, the caller's, and the system's."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterator, Sequence
from operator import attrgetter
from pathlib import Path

from minirender.css.rules import FontFaceRule
from minirender.css.values import Url
from minirender.errors import OptionError
from minirender.lazy import cached_property
from minirender.source.loader import Loader
from minirender.text import catalog, families
from minirender.text.catalog import Catalog
from minirender.text.face import Face, Wanted, closest
from minirender.text.font_face import WebFont, family_of, parse_web_font
from minirender.text.woff import faces_in

_traits = attrgetter("traits")


class Library:
    def __init__(
        self, font_faces: Sequence[FontFaceRule], extra: Sequence[Path], loader: Loader
    ) -> None:
        self.loader = loader
        self._rules: dict[str, list[FontFaceRule]] = {}
        for rule in font_faces:
            self._rules.setdefault(family_of(rule), []).append(rule)
        self._web_fonts: dict[str, list[WebFont]] = {}
        self._loaded: dict[WebFont, Face | None] = {}
        self._fallbacks: dict[tuple[str, str, bool], Face | None] = {}
        self._extra = Catalog([face for path in extra for face in self._read_extra(path)])

    def match(self, family: str, wanted: Wanted) -> list[Face] | list[WebFont]:
        """The best of a family. Web fonts may be several, each for its own characters."""
        family = family.casefold()
        if family in self._rules:
            if family not in self._web_fonts:
                parsed = map(parse_web_font, reversed(self._rules[family]))
                self._web_fonts[family] = [font for font in parsed if font.sources]
            return closest(self._web_fonts[family], _traits, wanted)
        for name in families.stand_ins(family):
            if face := self._installed(name, wanted):
                return [face]
        return []

    def load(self, font: WebFont) -> Face | None:
        """The face of the first source that works."""
        if font not in self._loaded:
            self._loaded[font] = next(filter(None, map(self._load_source, font.sources)), None)
        return self._loaded[font]

    def any_face(self, wanted: Wanted) -> Face:
        """A face for text whose families are all absent."""
        for face in self._search_order(families.fallback_families("")):
            if ord("a") in face.characters and face.typeface:
                return self._installed(next(iter(face.families), ""), wanted) or face
        self.loader.log.warn(
            "font",
            "no fonts are installed, so text is drawn in a built-in font with little beyond ASCII."
            " Install some (apt-get install fonts-liberation fonts-dejavu), or give fonts=",
        )
        return catalog.last_resort_face()

    def fallback(self, character: str, language: str, in_color: bool) -> Face | None:
        """Any installed face that has a character, and is coloured if that is asked."""
        key = character, language, in_color
        if key not in self._fallbacks:
            self.loader.budget.check_time()
            names = families.EMOJI if in_color else families.fallback_families(language)
            code = ord(character)
            suitable = (
                face
                for face in self._search_order(names)
                if code in face.characters and (face.is_colored or not in_color) and face.typeface
            )
            self._fallbacks[key] = next(suitable, None)
        return self._fallbacks[key]

    def warn_missing(self, character: str) -> None:
        category = unicodedata.category(character)
        if category[0] == "Z" or category in ("Cc", "Cf"):
            return
        name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
        self.loader.log.warn(
            "font", f"no font has {character} ({name}). Install one, or give it with fonts="
        )

    @property
    def _catalogs(self) -> tuple[Catalog, Catalog]:
        return self._extra, catalog.system_catalog()

    def _installed(self, family: str, wanted: Wanted) -> Face | None:
        return self._extra.match(family, wanted) or catalog.system_catalog().match(family, wanted)

    def _search_order(self, preferred: Sequence[str]) -> Iterator[Face]:
        for name in preferred:
            if face := self._installed(name, Wanted()):
                yield face
        yield from self._plainest_first

    @cached_property
    def _plainest_first(self) -> list[Face]:
        def oddness(face: Face) -> tuple[bool, bool, bool]:
            (lightest, boldest), (narrowest, widest), is_italic = face.traits
            return is_italic, not lightest <= 400 <= boldest, not narrowest <= 100 <= widest

        return sorted([face for each in self._catalogs for face in each.faces], key=oddness)

    def _load_source(self, source: Url | str) -> Face | None:
        if isinstance(source, str):
            faces = (face for each in self._catalogs for face in each.faces)
            return next((f for f in faces if source in f.unique_names and f.typeface), None)
        resource = self.loader.load(source, "font")
        if resource is None:
            return None
        name = source.text[:80]
        for face in faces_in(resource.data, name, self.loader.budget):
            if face.typeface:
                return face
        self.loader.log.warn("resource", f"the font {name} is damaged, or is not a font")
        return None

    def _read_extra(self, path: Path) -> list[Face]:
        endings = catalog.FONT_ENDINGS + catalog.WEB_FONT_ENDINGS
        files = catalog.font_files(path, endings) if path.is_dir() else [str(path)]
        faces = [face for file in files for face in self._read_file(file)]
        if not faces:
            raise OptionError(f"fonts: found no font in {path}")
        return faces

    def _read_file(self, path: str) -> list[Face]:
        try:
            status = os.stat(path)
            if not os.path.isfile(path):
                return []
            if path.lower().endswith(catalog.WEB_FONT_ENDINGS):
                return faces_in(Path(path).read_bytes(), path, self.loader.budget)
        except OSError as error:
            raise OptionError(f"fonts: cannot read {path}: {error.strerror}") from None
        return catalog.remembered_faces(os.path.abspath(path), status.st_mtime_ns, status.st_size)
