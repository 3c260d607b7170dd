"""Writing PNG: https://www.w3.org/TR/png-3/"""

from __future__ import annotations

import struct
from itertools import pairwise
from typing import TYPE_CHECKING

from isal import isal_zlib

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

SIGNATURE = b"\x89PNG\r\n\x1a\n"
_COLOR_TYPES = {3: 2, 4: 6}
"""By the number of channels."""
_NO_FILTER, _UP_FILTER = 0, 2
_BAND_PIXELS = 1 << 16
"""Rows are compressed in bands that fit the processor's cache."""
_SMALL_PIXELS = 250_000
_ROWS_PER_REPEAT = 4
"""Where fewer rows repeat the one above, the picture is not flat."""
_PHOTOGRAPHIC, _NEARLY_BLANK = 3, 20
"""Pixels for each byte of the file."""
_SMALL_WINDOW = 9
"""A nearly blank file is mostly the distances of its matches, and this keeps those short."""
_SAMPLE_ROWS, _SAMPLE_EVERY = 4, 96


def encode_png(pixels: NDArray[np.uint8] | memoryview, smallest: bool = False) -> bytes:
    """Encode height x width x RGBA. `smallest` spends far longer on a smaller, equal file."""
    height, width, _ = pixels.shape or (0, 0, 0)
    plain = _plain_data(pixels.tobytes(), width) if height * width <= _SMALL_PIXELS else None
    channels, data = plain or _filtered_data(pixels)
    header = struct.pack(">IIBBBBB", width, height, 8, _COLOR_TYPES[channels], 0, 0, 0)
    quick = b"".join([SIGNATURE, *chunk(b"IHDR", header), *chunk(b"IDAT", data), *chunk(b"IEND")])
    if not smallest:
        return quick
    import numpy as np

    from minirender.paint.small_png import candidates

    return min(quick, *candidates(np.ascontiguousarray(pixels)), key=len)


def _plain_data(rgba: bytes, width: int) -> tuple[int, bytes] | None:
    """The channels and image data of text and flat colour, which need no NumPy."""
    count, stride = len(rgba) // 4, 4 * width
    rows = [rgba[start : start + stride] for start in range(0, len(rgba), stride)]
    fresh = [None if row == above else row for above, row in pairwise([None, *rows])]
    if fresh.count(None) * _ROWS_PER_REPEAT < len(rows):
        return None
    as_above, lines = bytes([_UP_FILTER]) + bytes(3 * width), bytearray()
    for row in fresh:
        if row is None:
            lines += as_above
        elif row[3::4].count(255) == width:
            line = bytearray([_NO_FILTER]) + row
            del line[4::4]
            lines += line
        else:
            return None
    data = isal_zlib.compress(lines, 2)
    if len(data) * _NEARLY_BLANK < count:
        data = min(data, isal_zlib.compress(lines, 2, _SMALL_WINDOW), key=len)
    return (3, data) if len(data) * _PHOTOGRAPHIC < count else None


def _filtered_data(given: NDArray[np.uint8] | memoryview) -> tuple[int, bytes]:
    import numpy as np

    pixels = np.ascontiguousarray(given)
    height, width, _ = pixels.shape
    channels = 3 if pixels.view("<u4").min() >> 24 == 255 else 4
    rows = pixels.reshape(height, -1)
    data = compress_rows(rows, channels, _best_filter(pixels))
    if len(data) * _NEARLY_BLANK < height * width:
        data = min(data, compress_rows(rows, channels, _UP_FILTER, _SMALL_WINDOW), key=len)
    return channels, data


def compress_rows(
    rows: NDArray[np.uint8], channels: int = 4, method: int = _UP_FILTER, window_bits: int = 15
) -> bytes:
    """PNG's image data for rows of RGBA bytes. With three channels, alpha is left out."""
    import numpy as np

    height, width = len(rows), rows.shape[1] // 4
    step, line = min(height, _BAND_PIXELS // width + 1), 1 + width * channels
    lines = np.empty(step * line + 1, np.uint8)
    # Each pixel is written whole, from left to right, so that with three channels the next one
    # covers its alpha. That is six times as fast as copying three bytes at a time.
    slots = np.ndarray((step, width), np.uint32, lines, 1, (line, channels))
    compressor = isal_zlib.compressobj(2, wbits=window_bits, memLevel=9)
    parts = []
    for top in range(0, height, step):
        band = rows[top : top + step]
        if method == _UP_FILTER:
            band = np.diff(band, axis=0, prepend=rows[top - 1 : top] if top else np.uint8(0))
        slots[: len(band)] = np.ascontiguousarray(band).view(np.uint32)
        lines[::line] = method
        parts.append(compressor.compress(lines[: len(band) * line].data))
    return b"".join([*parts, compressor.flush()])


def chunk(name: bytes, data: bytes = b"") -> list[bytes]:
    checksum = isal_zlib.crc32(data, isal_zlib.crc32(name))
    return [struct.pack(">I", len(data)), name, data, struct.pack(">I", checksum)]


def _best_filter(pixels: NDArray[np.uint8]) -> int:
    """Text and flat colour shrink best as they are, and photographs as differences."""
    import numpy as np

    tops = np.arange(_SAMPLE_EVERY // 2, len(pixels) - _SAMPLE_ROWS, _SAMPLE_EVERY)
    rows = (tops[:, None] + np.arange(_SAMPLE_ROWS)).ravel()
    plain = pixels[rows]
    sizes = [
        len(isal_zlib.compress(each.tobytes(), 1)) for each in (plain, plain - pixels[rows - 1])
    ]
    return _UP_FILTER if sizes[1] < sizes[0] * 0.8 else _NO_FILTER
