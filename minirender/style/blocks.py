"""Parsed declarations, cached by their text, and the blocks that hold them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from minirender.css.reader import Invalid, Unsupported
from minirender.css.rules import Declaration
from minirender.css.syntax import (
    LONGEST_CACHED_TEXT,
    declaration_texts,
    read_declaration,
    unescape,
)
from minirender.css.template import Template, check_tokens, parse_template
from minirender.css.tokens import tokenize
from minirender.style.declarations import Wide, is_harmless, longhands_of, parse_declaration
from minirender.style.properties.logical import LOGICAL
from minirender.style.table import Values

_WIDE_KEYWORDS = {keyword.value: keyword for keyword in Wide}
_VENDOR_PREFIX = re.compile(r"^-[a-z]+-")


class Syntax(NamedTuple):
    """What the text of a declaration is read against."""

    base_url: str = ""
    mode: str = "standard"

    def for_text(self, text: str) -> Syntax:
        """Drop the base from a text with no URL, so that pages at different addresses share it."""
        text = text.lower()
        may_hold_url = "url(" in text or "var(" in text or "set(" in text or "env(" in text
        return self if may_hold_url or "\\" in text else _BASELESS[self.mode]


_BASELESS = {mode: Syntax("", mode) for mode in ("standard", "quirks", "svg")}


class Problem(NamedTuple):
    """Why a declaration is dropped."""

    reason: str
    unsupported: bool = False
    harmless: bool = False


@dataclass(slots=True, eq=False)
class Parsed:
    declaration: Declaration
    values: Values = field(default_factory=dict)
    """By longhand. A custom property has its name, and its text, template or CSS-wide keyword."""
    template: Template | None = None
    """Set instead of `values` when the value waits for `var()`."""
    syntax: Syntax = field(default_factory=Syntax)
    problem: Problem | None = None
    reverts: bool = False

    @property
    def longhands(self) -> tuple[str, ...]:
        """What it sets, or would set if it were valid."""
        return tuple(self.values) or longhands_of(self.declaration.name)


def parse(declaration: Declaration, syntax: Syntax) -> Parsed:
    if len(declaration.name) + len(declaration.value) > LONGEST_CACHED_TEXT:
        return _parse(declaration, syntax)
    return _cached_parse(declaration, syntax.for_text(declaration.value))


def _parse(declaration: Declaration, syntax: Syntax) -> Parsed:
    name, text, _ = declaration
    parsed = Parsed(declaration, {}, None, syntax, None, "revert" in text.lower())
    try:
        template = parse_template(text)
        if name.startswith("--") and len(name) > 2:
            check_tokens(text)
            parsed.values = {name: template or wide_keyword(text) or text}
        elif template and longhands_of(name):
            check_tokens(text)
            parsed.template = template
        else:
            parsed.values = parse_declaration(name, tokenize(text), *syntax)
    except Invalid as error:
        harmless = is_harmless(name, tokenize(text))
        parsed.problem = Problem(str(error), isinstance(error, Unsupported), harmless)
    return parsed


_cached_parse = lru_cache(maxsize=2048)(_parse)


def wide_keyword(text: str) -> Wide | None:
    return _WIDE_KEYWORDS.get(unescape(text).lower()) if len(text) < 100 else None


class Block:
    """Declarations, sorted for the cascade."""

    __slots__ = ("custom", "declarations", "dropped", "important", "normal", "plain")

    def __init__(self, declarations: Iterable[Parsed]) -> None:
        self.declarations = tuple(declarations)
        self.normal: list[Parsed] = []
        self.important: list[Parsed] = []
        self.custom: list[Parsed] = []
        self.dropped: list[Parsed] = []
        """Those that deserve a warning."""
        for parsed in self.declarations:
            if parsed.problem:
                if not parsed.problem.harmless:
                    self.dropped.append(parsed)
            elif parsed.declaration.name.startswith("--"):
                self.custom.append(parsed)
            else:
                (self.important if parsed.declaration.important else self.normal).append(parsed)
        self.plain: Values | None = None
        """All its values, if none needs more than to be laid over those of weaker blocks."""
        if len(self.normal) == len(self.declarations):
            self.plain = _merged(self.normal)
        elif self.dropped:
            # Authors write a fallback beside a value that some browsers lack.
            kept = {_unprefixed(parsed) for parsed in (*self.normal, *self.important)}
            self.dropped = [parsed for parsed in self.dropped if _unprefixed(parsed) not in kept]


def _merged(declarations: list[Parsed]) -> Values | None:
    merged: dict[str, object] = {}
    count = 0
    for parsed in declarations:
        if parsed.template or parsed.reverts:
            return None
        merged.update(parsed.values)
        count += len(parsed.values)
    # A longhand that is set twice keeps its first place, but logical ones depend on the order.
    return merged if count == len(merged) or merged.keys().isdisjoint(LOGICAL) else None


def _unprefixed(parsed: Parsed) -> str:
    return _VENDOR_PREFIX.sub("", parsed.declaration.name)


def parse_block(text: str, syntax: Syntax) -> Block:
    """The declarations of a rule or a `style` attribute, from preprocessed text."""
    if len(text) > LONGEST_CACHED_TEXT:
        return _parse_block(text, syntax)
    return _cached_block(text, syntax.for_text(text))


def _parse_block(text: str, syntax: Syntax) -> Block:
    found = [
        (_parse_text if len(each) > LONGEST_CACHED_TEXT else _cached_text)(each, syntax)
        for each in declaration_texts(text)
    ]
    return Block(filter(None, found))


def _parse_text(text: str, syntax: Syntax) -> Parsed | None:
    declaration = read_declaration(text)
    return _parse(declaration, syntax) if declaration else None


_cached_block = lru_cache(maxsize=2048)(_parse_block)
_cached_text = lru_cache(maxsize=4096)(_parse_text)
