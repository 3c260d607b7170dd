"""Bytes to text, for pages and style sheets alike."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

import webencodings

from minirender.errors import WarningLog

PRESCAN_BYTES = 4096

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SIGNATURES = (
    (rb"%PDF-\d", "a PDF"),
    (rb"\x89PNG", "a PNG image"),
    (rb"\xff\xd8\xff", "a JPEG image"),
    (rb"GIF8[79]a", "a GIF image"),
    (rb"RIFF....WEBP", "a WebP image"),
    (rb"BM....\0\0\0\0|II\*\0|MM\0\*|\0\0\0.ftyp", "an image or a film"),
    (rb"PK\x03\x04", "a ZIP archive or an office document"),
)
_COMMENT = re.compile(rb"<!--.*?-->", re.DOTALL)
_MARKUP_DECLARATION = re.compile(
    rb"""(?:^\s*<\?xml\s[^>]*?encoding|<meta\s[^>]*?charset)\s*=\s*["']?\s*([\w.:-]+)""",
    re.IGNORECASE,
)
_CSS_DECLARATION = re.compile(rb"""@charset\s+["']([\w.:-]+)["']""", re.IGNORECASE)
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")


class Decoded(NamedTuple):
    text: str
    encoding: str


def binary_kind(data: bytes) -> str | None:
    """What well-known kind of file this is, if it is no text."""
    if data[:100].lstrip().startswith(b"<"):
        return None
    return next(
        (kind for signature, kind in _SIGNATURES if re.match(signature, data, re.DOTALL)), None
    )


def decode_markup(data: bytes, name: str, log: WarningLog, served_as: str | None = None) -> Decoded:
    found = _MARKUP_DECLARATION.search(_COMMENT.sub(b"", data[:PRESCAN_BYTES]))
    return _decode(data, served_as or (found[1].decode() if found else None), None, name, log)


def decode_css(
    data: bytes, name: str, log: WarningLog, page_encoding: str, served_as: str | None = None
) -> str:
    found = _CSS_DECLARATION.match(data)
    declared = served_as or (found[1].decode() if found else None)
    return _decode(data, declared, page_encoding, name, log).text


def _decode(
    data: bytes, declared: str | None, hint: str | None, name: str, log: WarningLog
) -> Decoded:
    mark, encoding = _marked_encoding(data)
    data = data[len(mark) :]
    if encoding is None and declared:
        encoding = _python_name(declared)
        if encoding is None:
            log.warn("source", f"{name} declares the unknown encoding {declared}")
    encoding = encoding or _guess(data, hint)
    try:
        return Decoded(data.decode(encoding), encoding)
    except UnicodeDecodeError as error:
        log.warn(
            "source",
            f"{name} has bytes that are not {encoding}, the first at offset {error.start}: "
            "save it as UTF-8, or declare its real encoding",
        )
        return Decoded(data.decode(encoding, "replace"), encoding)


def _marked_encoding(data: bytes) -> tuple[bytes, str | None]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, encoding
    # Markup and CSS start in ASCII, so UTF-16 shows itself without a mark too.
    if re.match(rb"[^\0]\0[^\0]\0", data):
        return b"", "utf-16-le"
    if re.match(rb"\0[^\0]\0[^\0]", data):
        return b"", "utf-16-be"
    return b"", None


def _python_name(label: str) -> str | None:
    encoding = webencodings.lookup(label)
    if encoding is None or encoding.name in ("replacement", "x-user-defined"):
        return None
    # A declaration that could be read as ASCII cannot be in UTF-16.
    return "utf-8" if encoding.name.startswith("utf-16") else encoding.codec_info.name


def _guess(data: bytes, hint: str | None) -> str:
    """UTF-8, unless the bytes speak against it."""
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    if not faults or faults <= len(_UTF8_SEQUENCE.findall(data[:1_000_000])):
        return "utf-8"
    return hint if hint and not hint.startswith("utf") else "cp1252"
