"""Font files that come as bytes: WOFF and WOFF2 unpacked, within the limit on source size."""

from __future__ import annotations

import io
import struct
import threading

from minirender.limits import Budget
from minirender.text.catalog import faces_of
from minirender.text.face import Face
from minirender.text.font import font_of

MOST_CACHED_FONTS = 64
MOST_CACHED_BYTES = 64_000_000

_cache: dict[bytes, tuple[list[Face], int]] = {}
"""Faces and their unpacked size. The key is the content, so no page can reach another's font."""
_lock = threading.Lock()


def faces_in(data: bytes, name: str, budget: Budget) -> list[Face]:
    """The faces in a font file of any format: none, if it is damaged."""
    cached = _cache.get(data)
    if cached is None:
        unpacked = _unpack(data, name, budget) if data[:4] in (b"wOFF", b"wOF2") else data
        cached = faces_of(unpacked), len(unpacked)
        with _lock:
            entries = [*_cache.items(), (data, cached)]
            total = sum(len(packed) + size for packed, (_, size) in entries)
            if len(_cache) >= MOST_CACHED_FONTS or total > MOST_CACHED_BYTES:
                _cache.clear()
                font_of.cache_clear()  # Its fonts would keep the faces alive.
            _cache[data] = cached
    budget.check_bytes(cached[1], f"the font {name}")
    return cached[0]


def _unpack(data: bytes, name: str, budget: Budget) -> bytes:
    from fontTools.ttLib.sfnt import SFNTReader, SFNTWriter

    # fontTools holds each stream to its declared size, so checking those bounds the whole.
    budget.check_bytes(_declared_size(data), f"the font {name}")
    try:
        reader = SFNTReader(io.BytesIO(data))
        output = io.BytesIO()
        writer = SFNTWriter(output, len(reader.tables), reader.sfntVersion)
        for tag in reader.tables:
            writer[tag] = reader[tag]
        writer.close()
    except Exception:  # fontTools raises all kinds on damaged files.
        return b""
    return output.getvalue()


def _declared_size(data: bytes) -> int:
    """The bytes that the tables and the metadata claim to unpack to."""
    from fontTools.ttLib import TTLibError
    from fontTools.ttLib.sfnt import WOFFDirectoryEntry
    from fontTools.ttLib.woff2 import WOFF2DirectoryEntry

    is_woff2 = data[:4] == b"wOF2"
    header_size = 48 if is_woff2 else 44
    file = io.BytesIO(data)
    file.seek(header_size)
    size = 0
    try:
        size += struct.unpack_from(">I", data, header_size - 12)[0]
        for _ in range(int.from_bytes(data[12:14])):
            entry = WOFF2DirectoryEntry() if is_woff2 else WOFFDirectoryEntry()
            entry.fromFile(file)
            size += max(entry.length, entry.origLength)
    except (TTLibError, struct.error, UnicodeError):
        pass  # The reader meets the same damage before it unpacks anything.
    return size
