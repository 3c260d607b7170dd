"""HTML, CSS and SVG to images, with no browser.

>>> minirender.render("<h1 style='rotate: -4deg'>Hello</h1>", width=400).save("hello.png")
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from minirender.errors import (
    Error,
    InputError,
    LimitError,
    OptionError,
    OutputError,
    QueryError,
    SetupError,
    StrictError,
)

if TYPE_CHECKING:
    from minirender.batch import Job, Result, render_many
    from minirender.document import Document, animate, animate_file, render, render_file
    from minirender.element import Element
    from minirender.film import Film
    from minirender.geometry import Matrix, Point, Rect
    from minirender.image import Image
    from minirender.limits import Limits
    from minirender.options import Options

__version__ = "0.1.0"

__all__ = [
    "Document",
    "Element",
    "Error",
    "Film",
    "Image",
    "InputError",
    "Job",
    "LimitError",
    "Limits",
    "Matrix",
    "OptionError",
    "Options",
    "OutputError",
    "Point",
    "QueryError",
    "Rect",
    "Result",
    "SetupError",
    "StrictError",
    "animate",
    "animate_file",
    "render",
    "render_file",
    "render_many",
]

# Loaded on first use, so that `minirender.transforms` and the pytest plugin need no Skia.
_NAMES_BY_MODULE = {
    "batch": ("Job", "Result", "render_many"),
    "document": ("Document", "animate", "animate_file", "render", "render_file"),
    "element": ("Element",),
    "film": ("Film",),
    "geometry": ("Matrix", "Point", "Rect"),
    "image": ("Image",),
    "limits": ("Limits",),
    "options": ("Options",),
}
_WITHOUT_SKIA = ("geometry", "image", "limits", "options")


def __dir__() -> list[str]:
    return [*__all__, "transforms"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "transforms":
            return import_module("minirender.transforms")
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                runtime = import_module("minirender.runtime")
                with runtime.importing():
                    if module not in _WITHOUT_SKIA:
                        runtime.require_skia()
                    globals()[name] = getattr(import_module(f"minirender.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'minirender' has no attribute {name!r}")
