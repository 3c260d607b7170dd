"""Find a page's style sheets, and settle their imports, conditions and layers for one device."""

from __future__ import annotations

import re
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from minirender.css.at_rules import parse_font_face, parse_import, parse_keyframes
from minirender.css.media import Device
from minirender.css.rules import FontFaceRule, KeyframesRule
from minirender.css.sheet import DEEPEST_NESTING, AtRule, Group, Sheet, parse_sheet
from minirender.css.syntax import unescape
from minirender.css.values import Url
from minirender.limits import Budget
from minirender.source.dom import HTML, SVG, DomElement, Page
from minirender.source.loader import Loader
from minirender.style.blocks import Syntax
from minirender.style.supports import supports

if TYPE_CHECKING:
    from minirender.style.registered import Registration

USER_AGENT_RANK, HINT_RANK, FIRST_AUTHOR_RANK = 0, 1, 2
MOST_IMPORTS = 500
MOST_CACHED_SHEETS = 64
MOST_CACHED_CHARACTERS = 4_000_000

_SET_VARIABLE = r"(?<![\w-])--[\w-]++(?=\s*+:)"


@dataclass(slots=True, eq=False)
class Layer:
    """https://drafts.csswg.org/css-cascade-5/#layering"""

    sublayers: dict[object, Layer] = field(default_factory=dict)
    rank: int = USER_AGENT_RANK
    """A higher rank wins, but for `!important`."""

    def sublayer(self, name: str) -> Layer:
        layer = self
        for key in unescape(name).split(".") if name else [object()]:
            layer = layer.sublayers.setdefault(key, Layer())
        return layer

    def rank_all(self) -> None:
        layers, waiting = [], [self]
        while waiting:
            layers.append(waiting.pop())
            waiting += layers[-1].sublayers.values()
        for rank, layer in enumerate(reversed(layers), FIRST_AUTHOR_RANK):
            layer.rank = rank


class AppliedSheet:
    """A sheet at one place in one page's cascade."""

    def __init__(self, sheet: Sheet, syntax: Syntax, layer: Layer, device: Device) -> None:
        self.sheet = sheet
        self.syntax = syntax
        self._device = device
        self._layers: dict[Group | None, Layer | None] = {None: layer}

    def layer_of(self, group: Group | None) -> Layer | None:
        """The layer of the rules in a group, or None if its condition is false."""
        if group is not None and group not in self._layers:
            layer = self.layer_of(group.parent)
            if layer and group.keyword == "layer":
                layer = layer.sublayer(group.prelude)
            self._layers[group] = layer if layer and self._holds(group) else None
        return self._layers[group]

    def _holds(self, group: Group) -> bool:
        if group.keyword == "media":
            return self._device.matches(group.prelude)
        return group.keyword != "supports" or supports(group.prelude)


@dataclass(slots=True)
class Sheets:
    applied: list[AppliedSheet] = field(default_factory=list)
    """In the order of the cascade, from the user agent's on."""
    font_faces: list[FontFaceRule] = field(default_factory=list)
    keyframes: dict[str, KeyframesRule] = field(default_factory=dict)
    registrations: dict[str, Registration] = field(default_factory=dict)
    counter_styles: dict[str, str] = field(default_factory=dict)
    """The block of each `@counter-style`."""
    texts: list[str] = field(default_factory=list)
    _variables: frozenset[str] | None = None

    def sets_variable(self, name: str) -> bool:
        """Whether any rule does, whatever it matches."""
        if self._variables is None:
            self._variables = frozenset(re.findall(_SET_VARIABLE, " ".join(self.texts)))
        return name in self._variables


def page_syntax(page: Page) -> Syntax:
    return Syntax(page.url, "quirks" if page.mode == "quirks" else "standard")


def collect_sheets(
    page: Page, loader: Loader, device: Device, extra_css: Sequence[str] = ()
) -> Sheets:
    collector = _Collector(page, loader, device)
    for address in page.linked_sheets:
        collector.add_linked(Url(address, page.url), collector.unlayered)
    preferred_title = ""
    for element in page.elements:
        if element.tag in ("style", "link") and _is_sheet(element):
            title = element.attributes.get("title")
            preferred_title = preferred_title or title or ""
            if not title or title == preferred_title:
                collector.add_element(element)
    for text in extra_css:
        collector.add(text, page.url, collector.unlayered)
    return collector.finish()


def _is_sheet(element: DomElement) -> bool:
    attributes = element.attributes
    if attributes.get("type", "").partition(";")[0].strip().lower() not in ("", "text/css"):
        return False
    ancestor = element.parent
    while ancestor:
        if ancestor.tag == "template":
            return False
        ancestor = ancestor.parent
    if element.tag == "style":
        return element.namespace in (HTML, SVG)
    relations = attributes.get("rel", "").lower().split()
    enabled = "alternate" not in relations and "disabled" not in attributes
    return "stylesheet" in relations and enabled and bool(attributes.get("href", "").strip())


class _Collector:
    def __init__(self, page: Page, loader: Loader, device: Device) -> None:
        self.unlayered = Layer()
        self._page, self._loader, self._device = page, loader, device
        self._sheets = Sheets()
        self._importing: list[str] = []
        self._imports = 0
        self._characters = 0
        for name in ["html", "controls", "svg"] + ["quirks"] * (page.mode == "quirks"):
            self._sheets.applied.append(AppliedSheet(_user_agent(name), Syntax(), Layer(), device))

    def add_element(self, element: DomElement) -> None:
        if not self._device.matches(element.attributes.get("media", "")):
            return
        if element.tag == "link":
            self.add_linked(Url(element.attributes["href"].strip(), self._page.url), self.unlayered)
        else:
            self.add(element.own_text(), self._page.url, self.unlayered)

    def add_linked(self, url: Url, layer: Layer) -> None:
        loaded = self._loader.stylesheet(url, self._page.encoding)
        # The text stands for the sheet: a data: URL has no address, and a file may have several.
        if loaded and loaded[0] not in self._importing:
            self._characters += len(loaded[0])
            self._loader.budget.check_bytes(self._characters, "the text of the linked style sheets")
            self._importing.append(loaded[0])
            self.add(*loaded, layer)
            self._importing.pop()

    def add(self, text: str, base_url: str, layer: Layer) -> None:
        sheet = _CACHE.parsed(text, self._loader.budget)
        if sheet.too_deep:
            self._loader.log.warn("css", f"rules nested over {DEEPEST_NESTING} deep are ignored")
        syntax = Syntax(base_url, page_syntax(self._page).mode)
        applied = AppliedSheet(sheet, syntax, layer, self._device)
        for item in sheet.prologue:
            if isinstance(item, Group):
                applied.layer_of(item)
            else:
                self._import(item, base_url, layer)
        self._sheets.applied.append(applied)
        self._sheets.texts.append(text)

    def _import(self, prelude: str, base_url: str, layer: Layer) -> None:
        rule = parse_import(prelude)
        if not rule or not self._device.matches(rule.media):
            return
        if rule.supports is not None and not supports(f"({rule.supports})"):
            return
        self._imports += 1
        if self._imports > MOST_IMPORTS or len(self._importing) > DEEPEST_NESTING:
            self._loader.log.warn("css", "some @import rules are ignored: there are too many")
            return
        layer = layer if rule.layer is None else layer.sublayer(rule.layer)
        self.add_linked(Url(rule.url, base_url), layer)

    def finish(self) -> Sheets:
        self.unlayered.rank_all()
        named = [
            (layer.rank, rule, applied.syntax.base_url)
            for applied in self._sheets.applied
            for rule in applied.sheet.at_rules
            if (layer := applied.layer_of(rule.group))
        ]
        for _, rule, base_url in sorted(named, key=lambda entry: entry[0]):
            self._loader.budget.check_time()
            self._define(rule, base_url)
        return self._sheets

    def _define(self, rule: AtRule, base_url: str) -> None:
        if rule.keyword == "font-face":
            self._sheets.font_faces.append(parse_font_face(rule.block, base_url))
        elif rule.keyword == "counter-style":
            self._sheets.counter_styles[unescape(rule.prelude)] = rule.block
        elif rule.keyword == "property":
            from minirender.style.registered import parse_registration

            if rule.prelude.startswith("--") and (registration := parse_registration(rule.block)):
                self._sheets.registrations[unescape(rule.prelude)] = registration
        elif keyframes := parse_keyframes(rule.prelude, rule.block, base_url):
            self._sheets.keyframes[keyframes.name] = keyframes


@cache
def _user_agent(name: str) -> Sheet:
    path = Path(__file__).with_name("user_agent") / f"{name}.css"
    return parse_sheet(path.read_text(encoding="utf-8"), lambda: None)


class _SheetCache:
    """The most recently used sheets, bounded by their number and by their total length."""

    def __init__(self) -> None:
        self._sheets: dict[str, Sheet] = {}
        self._lock = threading.Lock()

    def parsed(self, text: str, budget: Budget) -> Sheet:
        sheet = self._sheets.get(text) or parse_sheet(text, budget.check_time)
        with self._lock:
            sheets = self._sheets
            sheets.pop(text, None)
            sheets[text] = sheet
            while (
                len(sheets) > MOST_CACHED_SHEETS or sum(map(len, sheets)) > MOST_CACHED_CHARACTERS
            ):
                del sheets[next(iter(sheets))]
        return sheet


_CACHE = _SheetCache()
