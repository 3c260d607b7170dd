"""The options of a render: as users give them, and checked."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypedDict

from minirender.css.color import parse_color_text
from minirender.css.selector_syntax import parse_selectors
from minirender.css.values import Color
from minirender.errors import OptionError
from minirender.geometry import Point
from minirender.limits import Limits

DEFAULT_WIDTH, DEFAULT_HEIGHT = 800.0, 600.0

PathName = str | os.PathLike[str]


class Options(TypedDict, total=False):
    """The keywords of `render`, `render_file` and `Document`. docs/options.md explains each."""

    width: float | None
    height: float | None
    scale: float
    background: str | None
    selector: str | None
    trim: bool
    css: PathName | Iterable[PathName]
    fonts: PathName | Iterable[PathName]
    root: PathName | None
    hosts: str | Iterable[str]
    fetch: Callable[[str], bytes | None] | None
    time: float
    hover: str | None
    color_scheme: str
    scrollbars: bool
    scroll: Mapping[str, tuple[float, float]] | None
    strict: bool
    limits: Limits


@dataclass(frozen=True)
class Settings:
    """The same options, checked and in one form each."""

    width: float | None = None
    height: float | None = None
    scale: float = 1.0
    background: Color | None = Color(1.0, 1.0, 1.0)  # noqa: RUF009 - a tuple is immutable
    selector: str | None = None
    trim: bool = False
    css: tuple[str | Path, ...] = ()
    """The text of a sheet, or its file."""
    fonts: tuple[Path, ...] = ()
    root: Path | None = None
    hosts: tuple[str, ...] = ()
    fetch: Callable[[str], bytes | None] | None = None
    time: float = 0.0
    hover: str | None = None
    color_scheme: str = "light"
    scrollbars: bool = False
    scroll: Mapping[str, Point] = field(default_factory=dict)
    strict: bool = False
    limits: Limits = field(default_factory=Limits)


def checked(options: Mapping[str, object]) -> Settings:
    settings = {}
    for name, value in options.items():
        if name not in _CHECKS:
            raise OptionError(f"there is no option {name}. The options are {', '.join(_CHECKS)}")
        # None asks for the default, except that it is a background of its own.
        if value is not None or name == "background":
            settings[name] = _CHECKS[name](name, value)
    return Settings(**settings)


def finite_number(name: str, value: Any) -> float:
    is_number = hasattr(value, "__float__") and not isinstance(value, bool)
    if not is_number or not abs(value) < 1e15 or not math.isfinite(value):
        raise OptionError(f"{name} must be a finite number, not {value!r}")
    return float(value)


def _positive(name: str, value: object) -> float:
    if (number := finite_number(name, value)) <= 0:
        raise OptionError(f"{name} must be above zero, not {number:g}")
    return number


def _instance(kind: type, description: str) -> Callable[[str, object], object]:
    def check(name: str, value: object) -> object:
        if not isinstance(value, kind):
            raise OptionError(f"{name} must be {description}, not {value!r}")
        return value

    return check


def _background(name: str, value: object) -> Color | None:
    if value is None:
        return None
    color = parse_color_text(value) if isinstance(value, str) else None
    if color is None:
        raise OptionError(f"{name} must be a CSS colour or None, not {value!r}")
    return color


def _several(name: str, value: object) -> list[object]:
    if isinstance(value, str | os.PathLike):
        return [value]
    if isinstance(value, bytes | bytearray):
        raise OptionError(f"{name} takes strings, not bytes: decode them first")
    if not isinstance(value, Iterable):
        raise OptionError(f"{name} must be a string or a list, not {value!r}")
    return list(value)


def _existing_path(name: str, value: object) -> Path:
    if not isinstance(value, str | os.PathLike) or not os.path.exists(value):
        raise OptionError(f"{name}: there is no file or folder {value}")
    return Path(os.path.realpath(value))


def _folder(name: str, value: object) -> Path:
    if not (path := _existing_path(name, value)).is_dir():
        raise OptionError(f"{name}: {value} is not a folder")
    return path


def _sheet(name: str, value: object) -> str | Path:
    if isinstance(value, str):
        is_declaration = re.fullmatch(r"\s*[\w-]{2,}\s*:(?!//)[^{]*", value)
        if is_declaration and not os.path.exists(value):
            raise OptionError(
                f"{name}: {value!r} is no file, and as CSS it needs a selector: body {{ {value} }}"
            )
        if not value.strip() or re.search(r"[{;\n]|/\*", value):
            return value
    return _existing_path(name, value)


def valid_selector(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise OptionError(f"{name} must be a CSS selector, not {value!r}")
    if parse_selectors(value) is None:
        raise OptionError(f"{name}: {value!r} is not a valid selector")
    return value


def _host(name: str, value: object) -> str:
    found = re.fullmatch(r"(?:(?:\*\.)?[\w.-]+|\[[\da-fA-F:]+\])(?::(\d{1,5}))?", str(value))
    if not isinstance(value, str) or found is None or int(found[1] or 0) > 65535:
        raise OptionError(f"{name} takes names like example.com or localhost:8000, not {value!r}")
    return value


def _each(check: Callable[[str, object], object]) -> Callable[[str, object], object]:
    return lambda name, value: tuple(check(name, item) for item in _several(name, value))


def _function(name: str, value: object) -> object:
    if not callable(value):
        raise OptionError(f"{name} must be a function from a URL to bytes, not {value!r}")
    return value


def _color_scheme(name: str, value: object) -> object:
    if value not in ("light", "dark"):
        raise OptionError(f"{name} must be light or dark, not {value!r}")
    return value


def _scroll(name: str, value: Any) -> dict[str, Point]:
    try:
        pairs = [(selector, x, y) for selector, (x, y) in value.items()]
    except (AttributeError, TypeError, ValueError):
        raise OptionError(f"{name} must map selectors to (x, y), not {value!r}") from None
    return {
        valid_selector(name, key): Point(finite_number(name, x), finite_number(name, y))
        for key, x, y in pairs
    }


_flag = _instance(bool, "True or False")

_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "width": _positive,
    "height": _positive,
    "scale": _positive,
    "background": _background,
    "selector": valid_selector,
    "trim": _flag,
    "css": _each(_sheet),
    "fonts": _each(_existing_path),
    "root": _folder,
    "hosts": _each(_host),
    "fetch": _function,
    "time": finite_number,
    "hover": valid_selector,
    "color_scheme": _color_scheme,
    "scrollbars": _flag,
    "scroll": _scroll,
    "strict": _flag,
    "limits": _instance(Limits, "a minirender.Limits"),
}
