"""A parsed style sheet. It knows nothing of a page or a device, so many pages can share it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from tinycss2.ast import Node

from minirender.css.selector_syntax import parse_selectors
from minirender.css.selectors import ANY_NAME, Selector
from minirender.css.syntax import (
    LONGEST_CACHED_TEXT,
    NAME,
    OPAQUE,
    Item,
    preprocess,
    split_at_keyword,
    split_block,
    split_rules,
    unescape,
)
from minirender.css.tokens import tokenize
from minirender.lazy import cached_property

DEEPEST_NESTING = 32

_GROUP_RULES = {"media", "supports", "layer", "container", "scope"}
_NAMING_RULES = {"font-face", "keyframes", "-webkit-keyframes", "property", "counter-style"}
_LAYER_NAME = re.compile(rf"{NAME}(?:\.{NAME})*+")
_ONE_NAME = re.compile(r"[.#]?[-\w]+")
_CLASS_OR_ID = re.compile(rf"[.#]{NAME}")
_TAG_OR_ATTRIBUTE = re.compile(r"(?:^|(?<=[\s>+~]))[-\w]++(?![|\\])|\[[-\w]++(?![|\\])")
_SELECTOR_PUNCTUATION = re.compile(rf"({OPAQUE}|[(),\[\]])", re.DOTALL)


@dataclass(frozen=True, slots=True, eq=False)
class Group:
    """A rule that holds rules, such as `@media` or `@layer`."""

    keyword: str
    prelude: str
    parent: Group | None


class AtRule(NamedTuple):
    keyword: str
    prelude: str
    block: str
    group: Group | None


@dataclass(eq=False)
class StyleRule:
    selector_text: str
    block: str
    """The declarations. Those after a nested rule make a rule of their own."""
    order: int
    group: Group | None
    namespaces: dict[str, str]
    parent: StyleRule | None = None

    @cached_property
    def selectors(self) -> tuple[Selector, ...]:
        """Empty if they are invalid."""
        outer = self.parent.selectors if self.parent else None
        if outer == ():
            return ()
        if outer or self.namespaces or len(self.selector_text) > LONGEST_CACHED_TEXT:
            return parse_selectors(self.selector_text, self.namespaces, outer) or ()
        return _cached_selectors(self.selector_text) or ()


_cached_selectors = lru_cache(maxsize=2048)(parse_selectors)


@dataclass(eq=False)
class Sheet:
    rules: dict[str, list[StyleRule]] = field(default_factory=dict)
    """By a name that a page must have for them to match: `.class`, `#id`, `[attribute` or `tag`."""
    prologue: list[Group | str] = field(default_factory=list)
    """The layers and the preludes of `@import`, in order, since both name layers."""
    at_rules: list[AtRule] = field(default_factory=list)
    namespaces: dict[str, str] = field(default_factory=dict)
    too_deep: bool = False


def parse_sheet(text: str, check_time: Callable[[], None]) -> Sheet:
    reader = _Reader(Sheet(), check_time)
    reader.read(split_rules(preprocess(text)), _Place())
    return reader.sheet


class _Place(NamedTuple):
    """What encloses a list of rules."""

    group: Group | None = None
    rule: StyleRule | None = None
    names: frozenset[str] = frozenset()
    depth: int = 0


@dataclass(slots=True)
class _Reader:
    sheet: Sheet
    check_time: Callable[[], None]
    count: int = 0
    past_imports: bool = False

    def read(self, items: list[Item], place: _Place) -> None:
        if place.depth > DEEPEST_NESTING:
            self.sheet.too_deep = True
            return
        declarations: list[str] = []
        for prelude, block in items:
            if block is None and not prelude.startswith("@"):
                declarations.append(prelude)
                continue
            if declarations:
                self._nested_declarations(declarations, place)
                declarations = []
            if prelude.startswith("@"):
                self._at_rule(*split_at_keyword(prelude), block, place)
            elif block is not None:
                self._style_rule(prelude.strip(" \t\n"), block, place)
        if declarations:
            self._nested_declarations(declarations, place)

    def _style_rule(self, selector: str, block: str, place: _Place) -> None:
        rule = StyleRule(
            selector, block, self.count, place.group, self.sheet.namespaces, place.rule
        )
        names = _needed_names(selector, place.names)
        if "{" in block:
            self.read(split_block(block), _Place(place.group, rule, names, place.depth + 1))
        else:
            self._add(rule, names)

    def _nested_declarations(self, declarations: list[str], place: _Place) -> None:
        """https://drafts.csswg.org/css-nesting-1/#nested-declarations-rule"""
        if outer := place.rule:
            block = ";".join(declarations)
            rule = StyleRule(
                outer.selector_text, block, self.count, place.group, outer.namespaces, outer.parent
            )
            self._add(rule, place.names)

    def _add(self, rule: StyleRule, names: frozenset[str]) -> None:
        self.count += 1
        if not self.count % 1024:
            self.check_time()
        for name in names:
            self.sheet.rules.setdefault(name, []).append(rule)

    def _at_rule(self, keyword: str, prelude: str, block: str | None, place: _Place) -> None:
        if block is None:
            self._statement(keyword, prelude, place)
        elif keyword in _NAMING_RULES and not place.rule:
            self.past_imports = True
            self.sheet.at_rules.append(AtRule(keyword, prelude, block, place.group))
        elif keyword in _GROUP_RULES:
            group = Group(keyword, prelude, place.group)
            if keyword == "layer":
                if prelude and not _LAYER_NAME.fullmatch(prelude):
                    return
                self.sheet.prologue.append(group)
            self.past_imports = True
            self.check_time()
            items = split_block(block) if place.rule else split_rules(block)
            self.read(items, place._replace(group=group, depth=place.depth + 1))

    def _statement(self, keyword: str, prelude: str, place: _Place) -> None:
        if keyword == "layer":
            names = [name.strip() for name in prelude.split(",")]
            if all(_LAYER_NAME.fullmatch(name) for name in names):
                self.sheet.prologue += [Group(keyword, name, place.group) for name in names]
        elif place.depth or self.past_imports or self._has_valid_rule():
            return
        elif keyword == "import" and not self.sheet.namespaces:
            self.sheet.prologue.append(prelude)
        elif keyword == "namespace":
            tokens = [token for token in tokenize(prelude) if token.type != "whitespace"]
            prefix = tokens.pop(0).value if tokens and tokens[0].type == "ident" else ""
            if len(tokens) == 1 and (url := url_text(tokens[0])) is not None:
                self.sheet.namespaces[prefix] = url

    def _has_valid_rule(self) -> bool:
        """An invalid rule is as if it were not there, so an `@import` may still follow it."""
        rules = self.sheet.rules
        self.past_imports = any(rule.selectors for named in rules.values() for rule in named)
        if not self.past_imports:
            rules.clear()
        return self.past_imports


def url_text(token: Node) -> str | None:
    """The address in a string or a `url()`."""
    if token.type == "function" and token.lower_name == "url":
        strings = [each for each in token.arguments if each.type == "string"]
        return str(strings[0].value) if strings else None
    return str(token.value) if token.type in ("string", "url") else None


def _needed_names(selectors: str, parent_names: frozenset[str]) -> frozenset[str]:
    """For each selector of a list, one lower-case name that it cannot match without."""
    if _ONE_NAME.fullmatch(selectors):
        return frozenset([selectors.lower()])
    names: set[str] = set()
    for outline in _outlines(selectors):
        if found := _CLASS_OR_ID.findall(outline) or _TAG_OR_ATTRIBUTE.findall(outline):
            names.add(unescape(found[-1]).lower())
        elif 0 < len(parent_names) < 8 and ("&" in outline or "&" not in selectors):
            names |= parent_names
        else:
            names.add(ANY_NAME)
    return frozenset(names)


def _outlines(selectors: str) -> list[str]:
    """Each selector of a list, without the arguments of its functions and its attribute values."""
    if "(" not in selectors and "[" not in selectors and "\\" not in selectors:
        return selectors.split(",")
    outlines: list[list[str]] = [[]]
    depth, previous = 0, ""
    for piece in _SELECTOR_PUNCTUATION.split(selectors):
        if piece in ("(", "["):
            depth += 1
        elif piece in (")", "]"):
            depth -= 1
        elif depth == 0 and piece == ",":
            outlines.append([])
        elif depth == 0:
            outlines[-1].append(piece)
        elif depth == 1 and previous == "[":
            outlines[-1].append(f"[{piece.partition('=')[0].strip()}]")
        previous = piece
    return ["".join(outline) for outline in outlines]
