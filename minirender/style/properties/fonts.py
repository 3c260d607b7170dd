"""Fonts: https://drafts.csswg.org/css-fonts-4/"""

from __future__ import annotations

from minirender.css import numeric
from minirender.css.grammar import (
    any_order,
    comma_list,
    custom_ident,
    either,
    keyword,
    keyword_or,
    keyword_set,
    named,
    named_or,
    string,
)
from minirender.css.reader import Invalid, Parser, Reader
from minirender.css.values import Multiple, Relative
from minirender.style.table import Values, alias, longhand, shorthand, webkit_aliases

FontSettings = tuple[tuple[str, float], ...]

KEYWORD_SIZES = {
    "xx-small": (9.0, 9.0),
    "x-small": (10.0, 10.0),
    "small": (13.0, 12.0),
    "medium": (16.0, 13.0),
    "large": (18.0, 16.0),
    "x-large": (24.0, 20.0),
    "xx-large": (32.0, 26.0),
    "xxx-large": (48.0, 39.0),
}
"""In px, for any other family and for `monospace` alone."""

_GENERIC_FAMILIES = ("serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui", "math")
_STEPS = {"larger": Multiple(1.2), "smaller": Multiple(1 / 1.2), "math": Multiple(1.0)}
_WIDTHS = {
    "ultra-condensed": 50.0,
    "extra-condensed": 62.5,
    "condensed": 75.0,
    "semi-condensed": 87.5,
    "normal": 100.0,
    "semi-expanded": 112.5,
    "expanded": 125.0,
    "extra-expanded": 150.0,
    "ultra-expanded": 200.0,
}
_SYSTEM_FONTS = ("caption", "icon", "menu", "message-box", "small-caption", "status-bar")
_CAPS = "small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps"
_VARIANTS = {
    "font_variant_ligatures": (
        "common-ligatures no-common-ligatures",
        "discretionary-ligatures no-discretionary-ligatures",
        "historical-ligatures no-historical-ligatures",
        "contextual no-contextual",
    ),
    "font_variant_numeric": (
        "lining-nums oldstyle-nums",
        "proportional-nums tabular-nums",
        "diagonal-fractions stacked-fractions",
        "ordinal",
        "slashed-zero",
    ),
    "font_variant_east_asian": (
        "jis78 jis83 jis90 jis04 simplified traditional",
        "full-width proportional-width",
        "ruby",
    ),
}
_NO_LIGATURES = frozenset(group.split()[1] for group in _VARIANTS["font_variant_ligatures"])


def family_name(reader: Reader) -> str:
    if token := reader.take("string"):
        return str(token.value)
    if generic := reader.keyword_in(_GENERIC_FAMILIES):
        return generic
    start = reader.index
    words = []
    while token := reader.take("ident"):
        words.append(token.value)
    if len(words) > 1:
        return " ".join(words)
    reader.index = start
    return custom_ident(reader)


def _font_size(reader: Reader) -> float | Multiple | str:
    """A keyword or a multiple is left for computing, which knows the family."""
    if name := reader.keyword_in(KEYWORD_SIZES) or reader.keyword_in(_STEPS):
        return _STEPS.get(name, name)
    token = reader.peek()
    if (
        token is not None
        and token.type == "dimension"
        and token.lower_unit == "em"
        and token.value >= 0
    ):
        return Multiple(min(reader.take("dimension").value, numeric.LARGEST))
    size = numeric.non_negative_length_percentage(reader)
    if not isinstance(size, Relative):
        return size
    if size == Relative(size.percent):
        return Multiple(size.percent / 100)
    return max(size.resolve(reader.context.measure("em")), 0.0)


def _font_style(reader: Reader) -> str:
    if not reader.keyword("oblique"):
        return _upright_or_italic(reader)
    return "normal" if reader.attempt(numeric.angle) == 0 else "oblique"


def _line_length(reader: Reader) -> float:
    size = numeric.non_negative_length_percentage(reader)
    return (
        max(size.resolve(reader.context.measure("em")), 0.0) if isinstance(size, Relative) else size
    )


def _settings(setting: Parser[float]) -> Parser[FontSettings]:
    def tagged(reader: Reader) -> tuple[str, float]:
        tag = string(reader)
        if len(tag) != 4 or not (tag.isascii() and tag.isprintable()):
            raise Invalid("an OpenType tag has four ASCII characters")
        return tag, setting(reader)

    return named_or({"normal": ()}, comma_list(tagged))


def _feature_value(reader: Reader) -> float:
    if reader.at_item_end or reader.keyword("on"):
        return 1
    return 0 if reader.keyword("off") else numeric.within(numeric.integer, 0)(reader)


def _variant(attribute: str) -> Parser[frozenset[str]]:
    return keyword_set(*_VARIANTS[attribute], empty="normal")


_upright_or_italic = keyword("normal italic")
_families = comma_list(family_name)
_font_weight = keyword_or(
    "bolder lighter",
    named_or({"normal": 400.0, "bold": 700.0}, numeric.within(numeric.number, 1.0, 1000.0)),
)
_line_height = keyword_or("normal", either(numeric.multiple, _line_length))
feature_settings = _settings(_feature_value)
variation_settings = _settings(numeric.number)


class FontProperties:
    font_family: tuple[str, ...] = longhand(_families, ("serif",), inherited=True)
    # Computing turns the keywords and multiples of these two into numbers.
    font_size: float = longhand(_font_size, "medium", inherited=True)  # type: ignore[assignment]
    font_weight: float = longhand(_font_weight, 400.0, inherited=True)  # type: ignore[assignment]
    font_style: str = longhand(_font_style, "normal", inherited=True)
    font_stretch: float = longhand(
        named_or(_WIDTHS, numeric.within(numeric.percentage, 0.0)), 100.0, inherited=True
    )
    line_height: float | Multiple | str = longhand(_line_height, "normal", inherited=True)

    font_kerning: str = longhand(keyword("auto normal none"), "auto", inherited=True)
    font_optical_sizing: str = longhand(keyword("auto none"), "auto", inherited=True)
    font_feature_settings: FontSettings = longhand(feature_settings, (), inherited=True)
    font_variation_settings: FontSettings = longhand(variation_settings, (), inherited=True)
    font_variant_caps: str = longhand(keyword("normal " + _CAPS), "normal", inherited=True)
    font_variant_ligatures: frozenset[str] = longhand(
        named_or({"none": _NO_LIGATURES}, _variant("font_variant_ligatures")),
        frozenset(),
        inherited=True,
    )
    font_variant_numeric: frozenset[str] = longhand(
        _variant("font_variant_numeric"), frozenset(), inherited=True
    )
    font_variant_east_asian: frozenset[str] = longhand(
        _variant("font_variant_east_asian"), frozenset(), inherited=True
    )
    font_synthesis: frozenset[str] = longhand(
        keyword_set("weight", "style", "small-caps"),
        frozenset(("weight", "style", "small-caps")),
        inherited=True,
    )


_VARIANT_LONGHANDS = " ".join(("font_variant_caps", *_VARIANTS))


@shorthand("font-variant", _VARIANT_LONGHANDS)
def _font_variant(reader: Reader) -> Values:
    if name := reader.keyword("normal", "none"):
        return {"font_variant_ligatures": _NO_LIGATURES} if name == "none" else {}
    groups = [_CAPS, *[group for groups in _VARIANTS.values() for group in groups]]
    found = any_order(reader, {group: keyword(group) for group in groups})
    return {"font_variant_caps": found.get(_CAPS, "normal")} | {
        attribute: frozenset(found[group] for group in groups if group in found)
        for attribute, groups in _VARIANTS.items()
    }


_FONT_PREFIXES = {
    "font_style": _font_style,
    "font_variant_caps": keyword("small-caps"),
    "font_weight": _font_weight,
    "font_stretch": named(_WIDTHS),
}


@shorthand(
    "font",
    "font_style font_weight font_stretch font_size line_height font_family font_kerning "
    f"font_optical_sizing font_feature_settings font_variation_settings {_VARIANT_LONGHANDS}",
)
def _font(reader: Reader) -> Values:
    if reader.keyword_in(_SYSTEM_FONTS):
        return {"font_family": ("Arial",), "font_size": 16.0}
    found: dict[str, object] = {}
    for _ in _FONT_PREFIXES:
        if reader.keyword("normal"):
            continue
        for attribute, parse in _FONT_PREFIXES.items():
            if attribute not in found and (value := reader.attempt(parse)) is not None:
                found[attribute] = value
                break
        else:
            break
    found["font_size"] = _font_size(reader)
    if reader.literal("/"):
        found["line_height"] = _line_height(reader)
    found["font_family"] = _families(reader)
    return found


alias("font-width", "font-stretch")
webkit_aliases("font-feature-settings")
