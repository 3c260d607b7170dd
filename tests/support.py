"""Small pages for tests: no body margin, and a font whose every glyph is a 1em square."""

import atexit
import functools
import shutil
import tempfile
from pathlib import Path

import box_font

import minirender

RESET = "<!doctype html><style>html{font-family:Box}body{margin:0}</style>"


@functools.cache
def box_font_path():
    folder = Path(tempfile.mkdtemp(prefix="minirender-test-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    box_font.build(folder / "box.ttf")
    return folder / "box.ttf"


def document(html, **options):
    """A 400 x 300 page, unless the options say otherwise."""
    options = {"width": 400, "height": 300, "fonts": [box_font_path()], **options}
    return minirender.Document(RESET + html, **options)


def rect(document, selector):
    """(x, y, width, height), rounded to hide floating-point noise."""
    return tuple(round(n, 4) for n in document.query(selector).bounding_client_rect())


def pixel(image, x, y):
    """(red, green, blue, alpha)"""
    return tuple(int(channel) for channel in image.to_numpy()[y, x])
