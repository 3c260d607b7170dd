"""An assertion for tests of pictures, in any test framework."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path
from typing import Unpack

import numpy as np
import PIL.Image

import minirender
from minirender.errors import InputError
from minirender.image import FORMAT_BY_ENDING, Image
from minirender.options import Options, PathName
from minirender.reftest import pixels
from minirender.reftest.fuzzy import parse_allowance
from minirender.reftest.judge import Shot, failed_loads
from minirender.reftest.pixels import Pixels
from minirender.source.encoding import binary_kind

__all__ = ["assert_same_picture"]

Picture = str | bytes | os.PathLike[str] | minirender.Document | Image | PIL.Image.Image | Pixels


def assert_same_picture(
    a: Picture,
    b: Picture,
    *,
    fuzzy: tuple[int, int] | str | None = None,
    allow_blank: bool = False,
    save_to: PathName | None = None,
    **options: Unpack[Options],
) -> None:
    """Fail unless the pictures are equal, and then save both with their difference.

    `fuzzy` is (levels, pixels): at most so many pixels may differ, by at most so much. `options`
    are for those of `a` and `b` that are still to be drawn: HTML text, or the path of a page.
    """
    __tracebackhide__ = True
    text = ",".join(map(str, fuzzy)) if isinstance(fuzzy, tuple | list) else fuzzy
    allowance = parse_allowance("0,0" if text is None else str(text))
    first, second = _shot(a, options), _shot(b, options)
    if failed := first.failed_loads + second.failed_loads:
        fault = "; ".join(dict.fromkeys(failed))
    elif first.pixels.shape != second.pixels.shape:
        fault = f"a is {pixels.size_of(first.pixels)}, but b is {pixels.size_of(second.pixels)}"
    elif not allowance.admits(difference := pixels.measure(first.pixels, second.pixels)):
        fault = str(difference)
    elif not allow_blank and pixels.is_blank(first.pixels):
        fault = "both pictures are blank. If that is meant, pass allow_blank=True"
    else:
        return
    raise AssertionError(
        f"{fault}\n{save_pictures(first.pixels, second.pixels, save_to, ('a', 'b'))}"
    )


def save_pictures(
    first: Pixels, second: Pixels, parent: PathName | None, names: tuple[str, str]
) -> str:
    """Into a new folder, so that no failure overwrites another. Gives a line that says where."""
    if parent is not None:
        os.makedirs(parent, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="pictures-", dir=parent))
    pictures = first, second, pixels.difference_picture(first, second)
    for name, picture in zip((*names, "difference"), pictures, strict=True):
        Image(picture).save(folder / f"{name}.png")
    return f"See {folder / 'difference.png'}, with {names[0]}.png and {names[1]}.png beside it"


def _shot(picture: Picture, options: Options) -> Shot:
    if isinstance(picture, os.PathLike):
        if Path(picture).suffix.lower() not in FORMAT_BY_ENDING:
            return _shot(minirender.render_file(picture, **options), options)
        try:
            return Shot(pixels.decode(Path(picture).read_bytes(), str(picture), over_white=False))
        except OSError as error:
            raise InputError(f"cannot read {picture}: {error.strerror}") from None
    if isinstance(picture, bytes) and binary_kind(picture):
        return Shot(pixels.decode(picture, "the picture", over_white=False))
    if isinstance(picture, str) and "<" not in picture and os.path.splitext(picture)[1]:
        return _shot(Path(picture), options)
    if isinstance(picture, str | bytes):
        picture = minirender.render(picture, **options)
    elif isinstance(picture, minirender.Document):
        picture = picture.render()
    if isinstance(picture, Image):
        return Shot(picture.to_numpy(), failed_loads(picture.warnings))
    if isinstance(picture, np.ndarray) and picture.dtype == np.uint8:
        picture = PIL.Image.fromarray(picture)
    if not isinstance(picture, PIL.Image.Image):
        raise InputError(
            f"a {type(picture).__name__} is not a picture, a page or an array of uint8"
        )
    return Shot(np.asarray(picture.convert("RGBA")))
