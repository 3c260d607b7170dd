"""The descriptors of `@font-face`. https://drafts.csswg.org/css-fonts-4/#font-face-rule"""

from __future__ import annotations

from dataclasses import dataclass

from tinycss2.ast import Node

from minirender.css.rules import FontFaceRule
from minirender.css.values import Url
from minirender.text.face import WIDTH_CLASSES, Span, Traits, Variations

_FORMATS = ("woff", "woff2", "truetype", "opentype", "collection")
_WEIGHTS = {"normal": 400.0, "bold": 700.0}
_STRETCH_NAMES = (
    *("ultra-condensed", "extra-condensed", "condensed", "semi-condensed", "normal"),
    *("semi-expanded", "expanded", "extra-expanded", "ultra-expanded"),
)
_STRETCHES = dict(zip(_STRETCH_NAMES, WIDTH_CLASSES, strict=True))

Overrides = tuple[float | None, float | None, float | None]
"""The ascent, descent and line gap in em, where a rule gives them."""


@dataclass(slots=True, eq=False)
class WebFont:
    sources: list[Url | str]
    """A string is the name inside `local()`."""
    weight: Span | None
    """None leaves a variable font its whole range."""
    stretch: Span | None
    is_italic: bool
    ranges: list[tuple[int, int]] | None
    features: Variations
    variations: Variations
    size_adjust: float
    overrides: Overrides

    @property
    def traits(self) -> Traits:
        return Traits(self.weight or (400, 400), self.stretch or (100, 100), self.is_italic)

    def covers(self, character: str) -> bool:
        code = ord(character)
        return self.ranges is None or any(first <= code <= last for first, last in self.ranges)


def family_of(rule: FontFaceRule) -> str:
    return _name(rule.descriptors.get("font-family", []))


def parse_web_font(rule: FontFaceRule) -> WebFont:
    def tokens(name: str) -> list[Node]:
        return rule.descriptors.get(name, [])

    sources = [_source(part, rule.base_url) for part in _between_commas(tokens("src"))]
    ranges = [(t.start, t.end) for t in tokens("unicode-range") if t.type == "unicode-range"]
    size_adjust = _ratio(tokens("size-adjust"))
    return WebFont(
        sources=[source for source in sources if source],
        weight=_span(tokens("font-weight"), _WEIGHTS),
        stretch=_span(tokens("font-stretch") or tokens("font-width"), _STRETCHES),
        is_italic=_name(tokens("font-style")[:1]) in ("italic", "oblique"),
        ranges=ranges or None,
        features=_settings(tokens("font-feature-settings")),
        variations=_settings(tokens("font-variation-settings")),
        size_adjust=1.0 if size_adjust is None else size_adjust,
        overrides=(
            _ratio(tokens("ascent-override")),
            _ratio(tokens("descent-override")),
            _ratio(tokens("line-gap-override")),
        ),
    )


def _name(tokens: list[Node]) -> str:
    return " ".join(t.value for t in tokens if t.type in ("ident", "string")).casefold()


def _between_commas(tokens: list[Node]) -> list[list[Node]]:
    parts: list[list[Node]] = [[]]
    for token in tokens:
        if token == ",":
            parts.append([])
        else:
            parts[-1].append(token)
    return [part for part in parts if part]


def _source(tokens: list[Node], base_url: str) -> Url | str | None:
    functions = {t.lower_name: t.arguments for t in tokens if t.type == "function"}
    if "local" in functions:
        return _name(functions["local"])
    if "format" in functions:
        formats = _name(functions["format"]).replace("-variations", "").split()
        if not any(name in _FORMATS for name in formats):
            return None
    urls = [t.value for t in tokens if t.type == "url"]
    urls += [t.value for t in functions.get("url", []) if t.type == "string"]
    return Url(urls[0], base_url) if urls else None


def _span(tokens: list[Node], keywords: dict[str, float]) -> Span | None:
    numbers = [t.value for t in tokens if t.type in ("number", "percentage")]
    numbers += [keywords[name] for name in _name(tokens).split() if name in keywords]
    numbers = [number for number in numbers if 0 < number <= 1000]
    return (min(numbers), max(numbers)) if numbers else None


def _ratio(tokens: list[Node]) -> float | None:
    if tokens and tokens[0].type == "percentage" and tokens[0].value >= 0:
        return min(float(tokens[0].value) / 100, 1000.0)
    return None


def _settings(tokens: list[Node]) -> Variations:
    """A list such as `"liga" off, "ss01"` or `"wght" 650`."""
    settings = []
    for tag, *rest in _between_commas(tokens):
        if tag.type == "string" and len(tag.value) == 4 and tag.value.isascii():
            is_number = bool(rest) and rest[0].type == "number"
            settings.append((tag.value, rest[0].value if is_number else _name(rest) != "off"))
    return tuple(settings)
