"""Numbers and lengths as text: https://drafts.csswg.org/cssom-1/#serializing-css-values"""

from __future__ import annotations

from minirender.css.lengths import Formula
from minirender.css.values import Length, Relative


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
    return f"{formula.name}({', '.join(operands)})"
