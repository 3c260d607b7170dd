"""Simple values as text: https://drafts.csswg.org/cssom-1/#serializing-css-values"""

from __future__ import annotations

from collections.abc import Sequence

from tinycss2.serializer import serialize_string_value

from minirender.css.lengths import Formula
from minirender.css.values import Color, Components, Length, Relative


def spaced(*words: str) -> str:
    return " ".join(word for word in words if word)


def sides_text(sides: Sequence[str]) -> str:
    """Two or four values, less those at the end that the others imply."""
    kept = list(sides)
    while len(kept) > 1 and kept[-1] == kept[max(len(kept) - 3, 0)]:
        kept.pop()
    return " ".join(kept)


def number_text(number: float) -> str:
    """To six significant digits, as in Chromium."""
    # Adding zero turns -0 into 0.
    return f"{number + 0.0:.6g}"


def length_text(length: Length) -> str:
    if not isinstance(length, Relative):
        return number_text(length) + "px"
    if isinstance(length, Formula):
        return _formula_text(length)
    percent = number_text(length.percent) + "%"
    if not length.px:
        return percent
    return f"calc({percent} {'-' if length.px < 0 else '+'} {length_text(abs(length.px))})"


def _formula_text(formula: Formula) -> str:
    is_product = formula.name in ("*", "/")
    operands = [
        length_text(each).removeprefix("calc")
        if isinstance(each, Relative) or not is_product
        else number_text(each)
        for each in formula.operands
    ]
    if is_product or formula.name == "+":
        return f"calc({f' {formula.name} '.join(operands)})"
    bare = [each[1:-1] if each.startswith("(") else each for each in operands]
    return f"{formula.name}({', '.join(bare)})"


def string_text(text: str) -> str:
    return f'"{serialize_string_value(text)}"'


def color_text(color: Color) -> str:
    """https://drafts.csswg.org/css-color-4/#serializing-color-values"""
    if color.legacy:
        channels = [str(_byte(value)) for value in color[:3]]
        if color.alpha >= 1:
            return f"rgb({', '.join(channels)})"
        return f"rgba({', '.join(channels)}, {_legacy_alpha_text(color.alpha)})"
    written = color.written
    if written is None or written.space in ("hsl", "hwb"):
        written = Components("srgb", color[:4])
    *words, alpha = ["none" if value is None else number_text(value) for value in written.channels]
    arguments = " ".join(words if alpha == "1" else [*words, "/", alpha])
    if written.space in ("lab", "lch", "oklab", "oklch"):
        return f"{written.space}({arguments})"
    return f"color({written.space} {arguments})"


def _byte(value: float) -> int:
    return int(min(max(value, 0.0), 1.0) * 255 + 0.5)


def _legacy_alpha_text(alpha: float) -> str:
    """Two decimals if they give the same byte back, else three."""
    byte = _byte(alpha)
    short = round(byte / 255, 2)
    return number_text(short if _byte(short) == byte else round(byte / 255, 3))
