"""A finished picture."""

from __future__ import annotations

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from minirender.errors import OptionError, OutputError
from minirender.output import ending_of, write_open_file, write_whole

if TYPE_CHECKING:
    import numpy as np
    import PIL.Image
    from numpy.typing import NDArray

DEFAULT_QUALITY = 90
FORMAT_BY_ENDING = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".webp": "webp"}
_LONGEST_SIDE = {"jpeg": 65_500, "webp": 16_383}


def format_of(path: str | os.PathLike[str]) -> str:
    ending = Path(path).suffix.lower()
    if ending not in FORMAT_BY_ENDING:
        raise OptionError(f"cannot tell the format of {path}: end it in .png, .jpg or .webp")
    return FORMAT_BY_ENDING[ending]


class Image:
    """Pixels, and the warnings that arose on the way to them. It shows itself in a notebook."""

    __slots__ = ("_pixels", "_shape", "warnings")

    def __init__(
        self, pixels: NDArray[np.uint8] | memoryview, warnings: tuple[str, ...] = ()
    ) -> None:
        self._pixels = pixels
        self._shape: tuple[int, ...] = pixels.shape or ()
        self.warnings = warnings

    @property
    def width(self) -> int:
        return self._shape[1]

    @property
    def height(self) -> int:
        return self._shape[0]

    def to_numpy(self) -> NDArray[np.uint8]:
        """A new array: height x width x 4, RGBA, not premultiplied."""
        import numpy as np

        return np.array(self._pixels)

    def to_pil(self) -> PIL.Image.Image:
        import PIL.Image

        return PIL.Image.fromarray(self.to_numpy())

    def to_png(self, *, smallest: bool = False) -> bytes:
        """`smallest` spends time on a smaller file with the same pixels."""
        from minirender.paint.png import encode_png

        return encode_png(self._pixels, smallest=smallest)

    def to_bytes(
        self, format: str = "png", *, quality: int | None = None, smallest: bool = False
    ) -> bytes:
        """As "png", "jpeg" or "webp". WebP is lossless unless a `quality` (1 to 100) is given."""
        name = FORMAT_BY_ENDING.get(f".{format}".lower())
        if name is None:
            raise OptionError(f"the format must be png, jpeg or webp, not {format!r}")
        if quality is not None and (not isinstance(quality, int) or not 1 <= quality <= 100):
            raise OptionError(f"quality must be a whole number from 1 to 100, not {quality!r}")
        if name == "png":
            return self.to_png(smallest=smallest)
        if max(self.width, self.height) > _LONGEST_SIDE[name]:
            raise OutputError(
                f"{name} holds at most {_LONGEST_SIDE[name]:,} pixels a side, and the picture is "
                f"{self.width:,} x {self.height:,}: use PNG"
            )
        buffer = io.BytesIO()
        if name == "jpeg":
            self._over_white().save(
                buffer, name, quality=quality or DEFAULT_QUALITY, subsampling=0, optimize=smallest
            )
        else:
            effort = 6 if smallest else 4
            self.to_pil().save(
                buffer, name, lossless=not quality, quality=quality or 80, method=effort
            )
        return buffer.getvalue()

    def save(
        self,
        path: str | os.PathLike[str] | BinaryIO,
        format: str | None = None,
        *,
        quality: int | None = None,
        smallest: bool = False,
    ) -> None:
        """Write PNG, JPEG or WebP, by `format` or the file's ending: the whole file, or nothing."""
        if isinstance(path, str | os.PathLike):
            format = format or format_of(path)
            write_whole(path, self.to_bytes(format, quality=quality, smallest=smallest))
        else:
            format = format or FORMAT_BY_ENDING.get(ending_of(path), "png")
            write_open_file(path, self.to_bytes(format, quality=quality, smallest=smallest))

    def _over_white(self) -> PIL.Image.Image:
        import PIL.Image

        paper = PIL.Image.new("RGBA", (self.width, self.height), "white")
        return PIL.Image.alpha_composite(paper, self.to_pil()).convert("RGB")

    def __reduce__(self) -> tuple[type[Image], tuple[object, ...]]:
        """A memoryview cannot be pickled."""
        return Image, (self.to_numpy(), self.warnings)

    def _repr_png_(self) -> bytes:
        return self.to_png()

    def __repr__(self) -> str:
        return f"<minirender.Image {self.width} x {self.height}>"
