"""Writing PNG: https://www.w3.org/TR/png-3/"""

from __future__ import annotations

import struct

import numpy as np
from isal import isal_zlib
from numpy.typing import NDArray

SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RGBA = 6
_UP = 2
_BAND_BYTES = 1 << 18
"""Rows are filtered and compressed in bands that fit the processor's cache."""


def encode_png(pixels: NDArray[np.uint8], smallest: bool = False) -> bytes:
    """Encode height x width x RGBA. `smallest` spends far longer on a smaller, equal file."""
    height, width, _ = pixels.shape
    header = struct.pack(">IIBBBBB", width, height, 8, _RGBA, 0, 0, 0)
    data = compress_rows(pixels.reshape(height, -1))
    quick = b"".join([SIGNATURE, *chunk(b"IHDR", header), *chunk(b"IDAT", data), *chunk(b"IEND")])
    if not smallest:
        return quick
    from minirender.paint.small_png import candidates

    return min(quick, *candidates(pixels), key=len)


def compress_rows(rows: NDArray[np.uint8]) -> bytes:
    """Each row as its difference from the one above."""
    height, length = rows.shape
    band = np.empty((min(height, _BAND_BYTES // length + 1), length + 1), np.uint8)
    band[:, 0] = _UP
    compressor = isal_zlib.compressobj(1)
    parts = [compressor.compress(bytes([_UP]) + rows[0].tobytes())]
    for top in range(1, height, len(band)):
        count = min(len(band), height - top)
        np.subtract(rows[top : top + count], rows[top - 1 : top - 1 + count], out=band[:count, 1:])
        parts.append(compressor.compress(band[:count].data))
    parts.append(compressor.flush())
    return b"".join(parts)


def chunk(name: bytes, data: bytes = b"") -> list[bytes]:
    checksum = isal_zlib.crc32(data, isal_zlib.crc32(name))
    return [struct.pack(">I", len(data)), name, data, struct.pack(">I", checksum)]
