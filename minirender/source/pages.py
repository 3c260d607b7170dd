"""What a user hands us, as a parsed page: text, bytes or a file; HTML, XHTML or SVG."""

from __future__ import annotations

import re
import zlib
from pathlib import Path
from typing import Literal

from minirender.errors import InputError, WarningLog
from minirender.limits import Budget
from minirender.source import urls
from minirender.source.dom import HTML, SVG, Page
from minirender.source.encoding import binary_kind, decode_markup

Syntax = Literal["html", "xml"]

SYNTAX_BY_ENDING: dict[str, Syntax] = {
    ".html": "html",
    ".htm": "html",
    ".xhtml": "xml",
    ".xht": "xml",
    ".xml": "xml",
    ".svg": "xml",
    ".svgz": "xml",
}
GZIP_MARK = b"\x1f\x8b"

_PROLOGUE = r"\s*+(?:<\?xml\s[^>]*+>\s*+)?+(?:<!--.*?-->\s*+|<\?[^>]*+>\s*+)*+"
_SVG_START = re.compile(
    rf"{_PROLOGUE}(?:<!DOCTYPE\s+svg|<svg\s[^>]*xmlns\s*=\s*.{re.escape(SVG)})", re.DOTALL
)
_XML_DECLARATION = re.compile(r"\s*<\?xml\s")
_FILE_NAME = re.compile(r"[^<>\n]{1,1000}\.(?:x?html?|xht|svgz?)|https?://[^<>\s]+", re.IGNORECASE)


def read_page_file(path: Path, budget: Budget) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(int(budget.limits.source_bytes) + 1)
    except OSError as error:
        if url := re.match(r"([a-zA-Z]{2,}):/", path.as_posix()):
            raise InputError(
                f"the page must be a file's path, not a URL ({url[1]}://...)"
            ) from None
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except ValueError as error:
        raise InputError(f"cannot read {str(path)!r}: {error}") from None
    return data


def reject_file_name(text: str) -> None:
    """Catch `render("page.html")`, which would else draw those nine characters."""
    if _FILE_NAME.fullmatch(text.strip()):
        raise InputError(
            f"{text.strip()!r} looks like a file name or a URL, not HTML: "
            "use render_file() or Document.from_file() for a file, or wrap the text in a tag"
        )


def parse_page(
    source: str | bytes, url: str, name: str, syntax: Syntax | None, budget: Budget, log: WarningLog
) -> Page:
    """With no `syntax`, a whole SVG file or an XML declaration means XML, and all else HTML."""
    budget.check_bytes(len(source), name)
    encoding = "utf-8"
    if isinstance(source, bytes):
        source = decompressed(source, name, budget)
        if kind := binary_kind(source):
            raise InputError(f"{name} is {kind}, not HTML or SVG")
        source, encoding = decode_markup(source, name, log)
    text = _without_surrogates(source).removeprefix("\ufeff")
    if not text.strip():
        log.warn("source", f"{name} is empty")
        syntax = "html"
    if (syntax or _sniff(text)) == "xml":
        from minirender.source.xml import parse_xml

        page = parse_xml(text, url, name, budget, log)
    else:
        from minirender.source.html import parse_html

        page = parse_html(text, url, budget)
    page.encoding = encoding
    _apply_base(page)
    return page


def decompressed(data: bytes, name: str, budget: Budget) -> bytes:
    """The content of a gzip file such as .svgz, and any other data as it is."""
    if not data.startswith(GZIP_MARK):
        return data
    try:
        data = zlib.decompressobj(wbits=31).decompress(data, int(budget.limits.source_bytes) + 1)
    except zlib.error:
        raise InputError(f"{name} is a damaged gzip file") from None
    budget.check_bytes(len(data), f"{name}, once decompressed,")
    return data


def _sniff(text: str) -> Syntax:
    is_whole_svg = _SVG_START.match(text[:20_000]) and text.rstrip().endswith(("svg>", "/>", "-->"))
    return "xml" if is_whole_svg or _XML_DECLARATION.match(text) else "html"


def _without_surrogates(text: str) -> str:
    """Half a surrogate pair is no character, and native libraries refuse it."""
    return (
        text
        if text.isascii()
        else text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    )


def _apply_base(page: Page) -> None:
    for element in page.elements:
        if element.tag == "base" and element.namespace == HTML and "href" in element.attributes:
            page.url = urls.with_base(page.url, element.attributes["href"])
            return
