"""Writing a reel as GIF, APNG or WebP, a frame at a time. Each loops for ever."""

from __future__ import annotations

import io
import struct
from collections.abc import Callable
from typing import BinaryIO

import numpy as np
import PIL.Image
from PIL import GifImagePlugin

from minirender.errors import OutputError
from minirender.film.palette import CLEAR, Palette, is_visible
from minirender.film.reel import Reel, Window, packed
from minirender.paint.png import SIGNATURE, chunk

Step = Callable[[], object]
"""Called after each frame."""

_LONGEST_DELAY = 0xFFFF
_GIF_LOOP = b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0"
_GIF_KEEP, _GIF_ERASE = 1, 2


def _check_size(reel: Reel, name: str, longest: int) -> None:
    if max(reel.width, reel.height) > longest:
        size = f"{reel.width} x {reel.height}"
        raise OutputError(f"a side of a {name} has {longest:,} pixels at most; this film is {size}")


def write_apng(reel: Reel, file: BinaryIO, step: Step) -> None:
    """https://www.w3.org/TR/png-3/#apng-frame-based-animation"""
    file.write(SIGNATURE)
    file.writelines(chunk(b"IHDR", struct.pack(">2I5B", reel.width, reel.height, 8, 6, 0, 0, 0)))
    file.writelines(chunk(b"acTL", struct.pack(">2I", len(reel.patches), 0)))
    for index, (patch, delay) in enumerate(zip(reel.patches, reel.delays(1000), strict=True)):
        x, y, width, height = patch.window
        place = max(0, 2 * index - 1), width, height, x, y
        control = struct.pack(">5I2H2B", *place, min(delay, _LONGEST_DELAY), 1000, 0, 0)
        file.writelines(chunk(b"fcTL", control))
        if index == 0:
            file.writelines(chunk(b"IDAT", patch.data))
        else:
            file.writelines(chunk(b"fdAT", struct.pack(">I", 2 * index) + patch.data))
        step()
    file.writelines(chunk(b"IEND"))


def write_gif(reel: Reel, file: BinaryIO, step: Step) -> None:
    """https://www.w3.org/Graphics/GIF/spec-gif89a.txt"""
    _check_size(reel, "GIF", 0xFFFF)
    palette = Palette(reel)
    file.write(b"GIF89a" + struct.pack("<2H3B", reel.width, reel.height, 0xF7, CLEAR, 0))
    file.write(palette.to_bytes() + _GIF_LOOP)
    shown = np.zeros((reel.height, reel.width), np.uint32)
    for pixels, delay in zip(reel.play(), _gif_delays(reel), strict=True):
        step()
        if not delay:
            continue
        # A frame cannot cut a hole in the last one, so with holes each frame is erased whole.
        changed = is_visible(pixels) if palette.has_holes else packed(pixels) != shown
        shown[:] = packed(pixels)
        window = Window.around(changed)
        indices = np.where(changed[window.slices], palette.indices(pixels, window), CLEAR)
        file.writelines(
            GifImagePlugin.getdata(
                PIL.Image.fromarray(indices),
                (window.x, window.y),
                duration=10 * min(delay, _LONGEST_DELAY),
                disposal=_GIF_ERASE if palette.has_holes else _GIF_KEEP,
                transparency=CLEAR,
            )
        )
    file.write(b";")


def _gif_delays(reel: Reel) -> list[int]:
    """Players slow a delay under 2/100 s to 1/10 s, so over 50 fps some frames are left out (0)."""
    if reel.fps <= 50:
        return reel.delays(100)
    first, *rest = reel.delays(50)
    return [2 * delay for delay in (first or 1, *rest)]


def write_webp(reel: Reel, file: BinaryIO, step: Step) -> None:
    """Lossless. https://developers.google.com/speed/webp/docs/riff_container#animation"""
    _check_size(reel, "WebP", 16_383)
    has_alpha_and_animation, do_not_blend = b"\x12\0\0\0", b"\x02"
    parts = [
        _riff(b"VP8X", has_alpha_and_animation + _uint24(reel.width - 1, reel.height - 1)),
        _riff(b"ANIM", bytes(6)),
    ]
    for pixels, patch, delay in zip(reel.play(), reel.patches, reel.delays(1000), strict=True):
        # A frame starts at even coordinates.
        x, y, width, height = patch.window
        window = Window(x - x % 2, y - y % 2, width + x % 2, height + y % 2)
        still = io.BytesIO()
        image = PIL.Image.fromarray(pixels[window.slices])
        image.save(still, "WEBP", lossless=True, quality=25, method=1)
        place = _uint24(x // 2, y // 2, window.width - 1, window.height - 1, min(delay, 0xFFFFFF))
        parts.append(_riff(b"ANMF", place + do_not_blend + still.getvalue()[12:]))
        step()
    file.write(b"RIFF" + struct.pack("<I", 4 + sum(map(len, parts))) + b"WEBP")
    file.writelines(parts)


def _riff(name: bytes, data: bytes) -> bytes:
    return name + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)


def _uint24(*numbers: int) -> bytes:
    return b"".join(number.to_bytes(3, "little") for number in numbers)


WRITERS = {"gif": write_gif, "apng": write_apng, "webp": write_webp}
