"""Resolving and reading URLs, with no access to anything."""

from __future__ import annotations

import binascii
import re
from urllib.parse import unquote_to_bytes, urljoin

NOWHERE = "about:blank"
"""The URL of a page that was given as a string, with no root."""

LONGEST_URL = 8192
"""Except for data: URLs. Servers refuse longer ones, and caches keep a sheet's URL."""

_SCHEME = re.compile(r"([a-zA-Z][a-zA-Z0-9+.-]*):")
_UNDER_ROOT = "file://root"
"""Stands for the root folder, until the loader puts the real one in."""


def scheme_of(url: str) -> str:
    found = _SCHEME.match(url)
    return found[1].lower() if found else ""


def join(base: str, reference: str) -> str:
    """An absolute URL. From a local page, `/x` leads under the root. May raise ValueError."""
    reference = reference.strip()
    if scheme_of(reference) == "data":
        return reference
    if len(reference) > LONGEST_URL:
        raise ValueError(f"its URL is over {LONGEST_URL:,} characters long")
    reference = reference.replace("\\", "/")
    if scheme_of(base) in ("http", "https"):
        return urljoin(base, reference)
    if scheme_of(reference):
        return reference
    if reference.startswith("//"):
        return f"https:{reference}"
    if reference.startswith("/") or scheme_of(base) != "file":
        return urljoin(f"{_UNDER_ROOT}/", reference)
    return urljoin(base, reference)


def with_base(page_url: str, base_href: str) -> str:
    try:
        return page_url if scheme_of(base_href.strip()) == "data" else join(page_url, base_href)
    except ValueError:
        return page_url


def path_under_root(url: str) -> str | None:
    """For a URL that `join` led under the root: the rest of it."""
    return url[len(_UNDER_ROOT) + 1 :] if url.startswith(f"{_UNDER_ROOT}/") else None


def read_data_url(url: str) -> tuple[bytes, str]:
    """The bytes and the media type. https://fetch.spec.whatwg.org/#data-urls"""
    header, comma, body = url[len("data:") :].partition(",")
    if not comma:
        raise ValueError("a data: URL needs a comma")
    if not header.strip().lower().endswith("base64"):
        # Browsers cut at a bare #, as in fill='#fff'. Keep it, unless it follows the whole image.
        image, _, fragment = body.rpartition("#")
        is_fragment = image.endswith((">", "%3e", "%3E")) and not re.search("[<>]", fragment)
        return _unquoted(image if is_fragment else body), header
    try:
        return binascii.a2b_base64(_unquoted(body.partition("#")[0]) + b"=="), header
    except binascii.Error:
        raise ValueError("its base64 is damaged") from None


def _unquoted(text: str) -> bytes:
    """A few escapes at a time, since each takes a hundred bytes while it is decoded."""
    pieces = re.finditer(r"(?:[^%]++|%[^%]*+){1,10000}+", text)
    return b"".join([unquote_to_bytes(piece[0]) for piece in pieces])


def shortened(url: str) -> str:
    """A URL as a message names it."""
    return f"{url[:40]}..." if scheme_of(url) == "data" and len(url) > 40 else url
