"""Declarations that attributes stand for. Any author rule overrides them."""

from __future__ import annotations

from functools import lru_cache

from minirender.css.rules import Declaration
from minirender.style.blocks import Parsed, Syntax, parse

Hints = list[Parsed]

_LONGEST_LANGUAGE_TAG = 64


def hint(name: str, value: str, base_url: str = "") -> Hints:
    """Nothing if the value is invalid: browsers pass over such attributes in silence."""
    parsed = parse(Declaration(name, value), Syntax(base_url))
    return [] if parsed.problem or parsed.template else [parsed]


def language_hint(language: str) -> Hints:
    return [_language(language[:_LONGEST_LANGUAGE_TAG])]


@lru_cache(maxsize=64)
def _language(language: str) -> Parsed:
    return Parsed(Declaration("lang", language), {"lang": language})
