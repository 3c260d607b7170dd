"""Reading a test or a reference for what it says of itself."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING
from unicodedata import normalize
from urllib.parse import unquote, urlsplit

from minirender.errors import Error, InputError, WarningLog
from minirender.limits import Budget, Limits
from minirender.reftest.model import BLANK_PAGE, Address
from minirender.source import urls
from minirender.source.dom import DomElement, Page
from minirender.source.encoding import decode_markup
from minirender.source.pages import SYNTAX_BY_ENDING, parse_page, read_page_file

if TYPE_CHECKING:
    from minirender.options import Options

_SCRIPT_TYPE = re.compile(r"|module|(text|application)/(x-)?(java|ecma)script.*", re.IGNORECASE)
_UNPROMPTED_HANDLERS = ("onload", "onerror", "onanimationstart", "onanimationend")
_STATE_PREFIX = "minirender-"


def resolve(url: str, folder: Path, root: Path) -> Address:
    """What a link in `folder` leads to."""
    url = url.strip()
    if url == BLANK_PAGE or urls.scheme_of(url) == "data":
        return url
    if urls.scheme_of(url) or url.startswith("//"):
        raise InputError(f"{url} is not a file of the suite")
    name = unquote(urlsplit(url.replace("\\", "/")).path)
    if not name or "\0" in name:
        raise InputError(f"{url!r} names no file")
    return on_disk(root if name.startswith("/") else folder, name.lstrip("/"))


def on_disk(folder: Path, name: str) -> Path:
    """In any locale, and whether the file's accents were saved composed or decomposed."""
    spellings = name, normalize("NFC", name), normalize("NFD", name)
    paths = [os.path.normpath(folder / os.fsdecode(each.encode())) for each in spellings]
    return Path(next(filter(os.path.exists, paths), paths[0]))


def message_of(error: Error) -> str:
    """Without a limit's advice, which names a flag that only the other commands have."""
    return str(error).partition(". Raise it with")[0]


def read_text(path: Path) -> str:
    """In whichever encoding it was saved."""
    data = read_page_file(path, Budget(Limits()))
    return decode_markup(data, str(path), WarningLog()).text


def content_of(address: Address) -> Path | bytes:
    if isinstance(address, Path):
        return address
    try:
        return b"<!doctype html>" if address == BLANK_PAGE else urls.read_data_url(address)[0]
    except ValueError as error:
        raise InputError(f"cannot read {urls.shortened(address)}: {error}") from None


def parse(address: Address, name: str, seconds: float) -> Page:
    content, syntax, budget = content_of(address), None, Budget(Limits(seconds=seconds))
    if isinstance(content, Path):
        syntax = SYNTAX_BY_ENDING.get(content.suffix.lower())
        content = read_page_file(content, budget)
    return parse_page(content, urls.NOWHERE, name, syntax, budget, WarningLog())


def metas(page: Page) -> list[tuple[str, str]]:
    """Each one's name and content."""
    found = [element.attributes for element in page.elements if element.tag == "meta"]
    return [(meta.get("name", "").strip().lower(), meta.get("content", "")) for meta in found]


def title_of(page: Page) -> str:
    titles = (element.own_text() for element in page.elements if element.tag == "title")
    return " ".join(next(titles, "").split())


def script_need(page: Page) -> str | None:
    """What shows that the page is not finished until a script has run."""
    if "reftest-wait" in page.root.attributes.get("class", "").split():
        return "the class reftest-wait"
    return next(filter(None, map(_script_in, page.elements)), None)


def _script_in(element: DomElement) -> str | None:
    attributes = element.attributes
    if element.tag == "script" and _SCRIPT_TYPE.fullmatch(attributes.get("type", "").strip()):
        return "a <script>"
    return next((f"an {name} handler" for name in _UNPROMPTED_HANDLERS if name in attributes), None)


@dataclass(frozen=True)
class State:
    """What other suites need a script for, set by `<meta name="minirender-time">` and its like."""

    time: float = 0.0
    hover: str | None = None
    scroll: tuple[tuple[str, tuple[float, float]], ...] = ()
    scrollbars: bool = False

    @property
    def options(self) -> Options:
        scroll = dict(self.scroll)
        return {
            "time": self.time,
            "hover": self.hover,
            "scroll": scroll,
            "scrollbars": self.scrollbars,
        }


def state_of(page: Page) -> State:
    time, hover, scroll, scrollbars = 0.0, None, [], False
    for name, content in metas(page):
        try:
            match name.removeprefix(_STATE_PREFIX) if name.startswith(_STATE_PREFIX) else None:
                case "time":
                    time = float(content)
                case "hover":
                    hover = content
                case "scroll":
                    selector, _, offset = content.rpartition("=")
                    x, y = map(float, offset.split(","))
                    scroll.append((selector, (x, y)))
                case "scrollbars":
                    scrollbars = {"true": True, "false": False}[content.strip()]
                case str():
                    raise InputError(f"there is no <meta name={name}>")
        except InputError:
            raise
        except (ValueError, KeyError):
            raise InputError(f"<meta name={name}> cannot have the content {content!r}") from None
    return State(time, hover, tuple(scroll), scrollbars)
