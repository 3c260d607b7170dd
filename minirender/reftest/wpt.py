"""Tests that name their own references, as in web-platform-tests.

https://web-platform-tests.org/writing-tests/reftests.html
"""

from __future__ import annotations

import re
from pathlib import Path

from minirender.errors import Error, InputError
from minirender.reftest import pages
from minirender.reftest.fuzzy import Allowance, parse_allowance
from minirender.reftest.model import Address, Reference, Reftest, Status
from minirender.source.dom import Page

PAGE_ENDINGS = (".html", ".htm", ".xhtml", ".xht", ".xml", ".svg")
PARSE_SECONDS = 10.0

_MAY_BE_A_TEST = re.compile(r"""rel\s*+=\s*+["']?[\w\s-]{0,60}match""", re.IGNORECASE)


def read_test(path: Path, root: Path) -> Reftest | None:
    """None if the page links to no reference."""
    try:
        if not _MAY_BE_A_TEST.search(pages.read_text(path)):
            return None
        references = _references(pages.parse(path, path.name, PARSE_SECONDS), path.parent, root)
    except Error as error:
        return Reftest(path, root, verdict=(Status.ERROR, pages.message_of(error)))
    return Reftest(path, root, references) if references else None


def _references(page: Page, folder: Path, root: Path) -> tuple[Reference, ...]:
    links = [
        (pages.resolve(element.attributes.get("href", ""), folder, root), relation == "match")
        for element in page.elements
        if element.tag == "link"
        for relation in element.attributes.get("rel", "").lower().split()
        if relation in ("match", "mismatch")
    ]
    allowances: dict[Address | None, Allowance] = {}
    for name, content in pages.metas(page):
        if name == "fuzzy":
            url, _, ranges = content.rpartition(":")
            address = pages.resolve(url, folder, root) if url else None
            if address is not None and address not in dict(links):
                raise InputError(f"<meta name=fuzzy> names {url}, which is not a reference")
            allowances[address] = parse_allowance(ranges, lone_is_exact=True)
    return tuple(
        Reference(address, must_match, allowances.get(address, allowances.get(None)))
        for address, must_match in links
    )
