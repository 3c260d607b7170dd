"""One typeface in a font file, and the traits by which CSS chooses among typefaces."""

from __future__ import annotations

import os
import struct
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import skia
import uharfbuzz as hb

from minirender.lazy import cached_property

Span = tuple[float, float]
Variations = tuple[tuple[str, float], ...]
T = TypeVar("T")

WIDTH_CLASSES = (50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0)
FAMILY, FULL_NAME, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY = 1, 4, 6, 16

# Unlike the default manager, this one neither reads fontconfig's files nor complains of them.
_FONT_MANAGER = skia.FontMgr.New_Custom_Empty()


class Traits(NamedTuple):
    """The weights and widths that a face covers. A variable face covers a range of each."""

    weight: Span
    stretch: Span
    is_italic: bool


class Wanted(NamedTuple):
    weight: float = 400.0
    stretch: float = 100.0
    is_italic: bool = False


class Face:
    """A typeface, from the path of a file or from its bytes. It is opened on first use."""

    def __init__(self, source: str | bytes, index: int = 0) -> None:
        self._source = source
        self._index = index

    def open(self) -> hb.Face:
        """A view that this face does not keep, so that listing fonts keeps no file mapped."""
        if isinstance(self._source, bytes):
            return hb.Face(hb.Blob(self._source), self._index)
        try:
            return hb.Face(hb.Blob.from_file_path(os.fsencode(self._source)), self._index)
        except hb.HarfBuzzError:
            return hb.Face(hb.Blob(b""))

    @cached_property
    def tables(self) -> hb.Face:
        return self.open()

    @cached_property
    def typeface(self) -> skia.Typeface | None:
        """None if Skia cannot draw it."""
        if isinstance(self._source, bytes):
            return _FONT_MANAGER.makeFromData(skia.Data.MakeWithCopy(self._source), self._index)
        return _FONT_MANAGER.makeFromFile(os.fsencode(self._source), self._index)

    @cached_property
    def characters(self) -> hb.Set:
        """The code points that it has glyphs for."""
        return self.open().unicodes

    @cached_property
    def axes(self) -> dict[str, Span]:
        return {axis.tag: (axis.min_value, axis.max_value) for axis in self.open().axis_infos}

    @cached_property
    def is_colored(self) -> bool:
        return not {"CBDT", "COLR", "sbix"}.isdisjoint(self.open().table_tags)

    @cached_property
    def has_vertical_metrics(self) -> bool:
        return "vmtx" in self.tables.table_tags

    @cached_property
    def has_small_caps(self) -> bool:
        return b"smcp" in self.tables.reference_table("GSUB").data

    @cached_property
    def families(self) -> tuple[str, ...]:
        """The English names of the families that it belongs to, the widest first."""
        tables = self.open()
        names = tables.get_name(TYPOGRAPHIC_FAMILY), tables.get_name(FAMILY)
        return tuple(dict.fromkeys([name.casefold() for name in names if name]))

    def translated_families(self) -> set[str]:
        tables = self.open()
        return {
            (tables.get_name(name_id, language) or "").casefold()
            for name_id, language in tables.list_names()
            if name_id in (FAMILY, TYPOGRAPHIC_FAMILY)
        }

    @cached_property
    def unique_names(self) -> tuple[str, ...]:
        """The names by which `local()` finds it."""
        tables = self.open()
        return tuple((tables.get_name(n) or "").casefold() for n in (FULL_NAME, POSTSCRIPT_NAME))

    @cached_property
    def traits(self) -> Traits:
        """https://learn.microsoft.com/typography/opentype/spec/os2"""
        tables = self.open()
        os2 = tables.reference_table("OS/2").data
        if len(os2) >= 64:
            weight, width_class = struct.unpack_from(">HH", os2, 4)
            is_italic = bool(os2[63] & 1 or os2[62] & 2)
        else:
            mac_style = int.from_bytes(tables.reference_table("head").data[44:46])
            weight, width_class, is_italic = 700 if mac_style & 1 else 400, 5, bool(mac_style & 2)
        stretch = WIDTH_CLASSES[width_class - 1] if 1 <= width_class <= 9 else 100.0
        return Traits(
            self.axes.get("wght", (weight or 400, weight or 400)),
            self.axes.get("wdth", (stretch, stretch)),
            is_italic,
        )

    def varied(self, variations: Variations) -> skia.Typeface:
        """The typeface at a point of its design space."""
        if not variations or self.typeface is None:
            return self.typeface
        position = skia.FontArguments.VariationPosition
        coordinates = position.Coordinates(
            [position.Coordinate(int.from_bytes(tag.encode()), value) for tag, value in variations]
        )
        arguments = skia.FontArguments()
        arguments.setCollectionIndex(self._index)
        arguments.setVariationDesignPosition(position(coordinates))
        return self.typeface.makeClone(arguments)


def closest(choices: Sequence[T], traits_of: Callable[[T], Traits], wanted: Wanted) -> list[T]:
    """The choices that tie for the best match, in their order.

    https://drafts.csswg.org/css-fonts-4/#font-style-matching
    """
    distances = [_distance(traits_of(choice), wanted) for choice in choices]
    best = min(distances, default=None)
    return [choice for choice, distance in zip(choices, distances, strict=True) if distance == best]


def nearest_in(span: Span, value: float) -> float:
    return min(max(value, span[0]), span[1])


def _distance(traits: Traits, wanted: Wanted) -> tuple[float, ...]:
    wider = nearest_in(traits.stretch, wanted.stretch) - wanted.stretch
    wrong_width = wider > 0 if wanted.stretch <= 100 else wider < 0
    weight = nearest_in(traits.weight, wanted.weight)
    heavier = weight - wanted.weight
    if wanted.weight > 500:
        detour = int(heavier < 0)
    elif wanted.weight < 400:
        detour = int(heavier > 0)
    else:
        detour = 2 if weight > 500 else int(heavier < 0)
    return wrong_width, abs(wider), traits.is_italic != wanted.is_italic, detour, abs(heavier)
