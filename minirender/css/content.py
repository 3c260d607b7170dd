"""Computed generated content: https://drafts.csswg.org/css-content-3/"""

from __future__ import annotations

from typing import NamedTuple

from minirender.css.images import CssImage


class Counter(NamedTuple):
    """`counter()`, or `counters()` if it has a separator."""

    name: str
    style: str = "decimal"
    separator: str | None = None


class Attr(NamedTuple):
    name: str
    fallback: str = ""


class Quote(NamedTuple):
    keyword: str
    """`open-quote`, `close-quote`, `no-open-quote` or `no-close-quote`."""


class MarkerText(NamedTuple):
    """A string as `list-style-type`."""

    text: str


ContentItem = str | Counter | Attr | Quote | CssImage
"""A str is literal text."""
