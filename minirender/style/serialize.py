"""Any property's computed value as text: https://drafts.csswg.org/cssom-1/#resolved-values"""

from __future__ import annotations

from collections.abc import Callable

from minirender.css.serialize import sides_text, spaced
from minirender.css.serialize_graphics import corners_text
from minirender.errors import QueryError
from minirender.style.computed import INITIAL_STYLE, Style
from minirender.style.properties.borders import RADII
from minirender.style.properties.text import WHITE_SPACES
from minirender.style.serialize_longhands import layer_texts, longhand_text
from minirender.style.table import LONGHANDS, PROPERTIES, Shorthand

_Texts = dict[str, str]
"""The text of each longhand of a shorthand, by attribute."""


def serialize(style: Style, name: str) -> str:
    """What `getComputedStyle` gives where layout has no say.

    As there, a shorthand that cannot express its longhands is the empty string.
    """
    if name.startswith("--"):
        return style.custom.get(name, "").strip()
    entry = PROPERTIES.get(name.strip().lower())
    if entry is None:
        raise QueryError(f"{name!r} is not a property that minirender computes")
    if not isinstance(entry, Shorthand):
        return longhand_text(style, entry.attribute)
    texts = {attribute: longhand_text(style, attribute) for attribute in entry.longhands}
    if special := _SHORTHANDS.get(entry.name):
        return special(style, texts)
    if entry.name.startswith("place-") or len({LONGHANDS[each].parse for each in texts}) == 1:
        return sides_text(list(texts.values()))
    return spaced(*texts.values())


def _unusual(texts: _Texts) -> list[str]:
    return [text for each, text in texts.items() if text != longhand_text(INITIAL_STYLE, each)]


def _shortest(style: Style, texts: _Texts) -> str:
    changed = [
        text for each, text in texts.items() if getattr(style, each) != LONGHANDS[each].initial
    ]
    return spaced(*changed) or next(iter(texts.values()))


def _alike(texts: _Texts, count: int) -> str:
    """The one value, of `count` parts, that every side has."""
    words = [text for attribute, text in texts.items() if "image" not in attribute]
    lines = {spaced(*words[start : start + count]) for start in range(0, len(words), count)}
    return lines.pop() if len(lines) == 1 else ""


def _white_space(style: Style, texts: _Texts) -> str:
    parts = style.white_space_collapse, style.text_wrap_mode
    return next((name for name, each in WHITE_SPACES.items() if each == parts), spaced(*parts))


def _font(style: Style, texts: _Texts) -> str:
    before = ("font_style", "font_variant_caps", "font_weight")
    line_height = "" if style.line_height == "normal" else "/ " + texts["line_height"]
    prefix = _unusual({attribute: texts[attribute] for attribute in before})
    return spaced(*prefix, texts["font_size"], line_height, texts["font_family"])


def _placement(style: Style, texts: _Texts) -> str:
    lines = list(texts.values())
    while len(lines) > 1:
        twin = lines[max(len(lines) - 3, 0)]
        if lines[-1] != (twin if twin.replace("-", "_").isidentifier() else "auto"):
            break
        lines.pop()
    return " / ".join(lines)


def _template(pattern: str) -> Callable[[Style, _Texts], str]:
    return lambda style, texts: pattern.format(**texts)


def _layers(prefix: str, pattern: str) -> Callable[[Style, _Texts], str]:
    """A list as long as that of the first part. Shorter lists repeat."""

    def text(style: Style, texts: _Texts) -> str:
        parts = [word for word in pattern.split() if word != "/"]
        lists = {part: layer_texts(style, prefix + part) for part in parts}
        return ", ".join(
            " ".join(
                word if word == "/" else lists[word][index % len(lists[word])]
                for word in pattern.split()
            )
            for index in range(len(lists[parts[0]]))
        )

    return text


def _background(style: Style, texts: _Texts) -> str:
    pattern = "image repeat attachment position_x position_y / size origin clip"
    layers, color = _layers("background_", pattern)(style, texts), texts["background_color"]
    return spaced(color, layers) if len(style.background_image) == 1 else spaced(layers, color)


_SHORTHANDS: dict[str, Callable[[Style, _Texts], str]] = {
    **dict.fromkeys(("border", "border-block", "border-inline"), lambda _, texts: _alike(texts, 3)),
    **dict.fromkeys(("text-decoration", "text-wrap", "font-variant"), _shortest),
    **dict.fromkeys(("grid-area", "grid-row", "grid-column"), _placement),
    **dict.fromkeys(("all", "grid"), _template("")),
    "marker": lambda _, texts: _alike(texts, 1),
    "border-radius": lambda style, _: corners_text([getattr(style, corner) for corner in RADII]),
    "border-image": _template(
        "{border_image_source} {border_image_slice} / {border_image_width} / "
        "{border_image_outset} {border_image_repeat}"
    ),
    "outline": _template("{outline_color} {outline_style} {outline_width}"),
    "grid-template": _template("{grid_template_rows} / {grid_template_columns}"),
    "white-space": _white_space,
    "font": _font,
    "background": _background,
    "background-position": _layers("background_position_", "x y"),
    "mask": _layers(
        "mask_", "image position_x position_y / size repeat origin clip composite mode"
    ),
    "mask-position": _layers("mask_position_", "x y"),
    "transition": _layers("transition_", "property duration timing_function delay"),
    "animation": _layers(
        "animation_",
        "name duration timing_function delay iteration_count direction fill_mode play_state",
    ),
}
