"""Changes of case. https://drafts.csswg.org/css-text-3/#text-transform-property"""

from __future__ import annotations

import re

from minirender.style.computed import Style

_SURROGATE = "[\ud800-\udfff]"
_WORD_START = r"(?<![\w\u0300-\u036f])(?<!\w['’])[^\W\d_]"
# Unicode gives Georgian capitals, but browsers treat the script as having one case.
_GEORGIAN_AS_WRITTEN = {0x1C90 + index: 0x10D0 + index for index in range(48)}
_GREEK_WITHOUT_ACCENTS = str.maketrans("ΆΈΉΊΌΎΏ", "ΑΕΗΙΟΥΩ", "\u0301")


def transformed(text: str, style: Style, before: str = "") -> str:
    """Text as it is shown. `before` is the end of the text that it follows."""
    if not text.isascii():
        text = re.sub(_SURROGATE, "\ufffd", text)
    transform = style.text_transform
    if transform == "none":
        return text
    language = style.lang.lower().partition("-")[0]
    has_dotted_i = language in ("tr", "az")
    if transform == "uppercase":
        upper = (text.replace("i", "İ") if has_dotted_i else text).upper()
        upper = upper.translate(_GREEK_WITHOUT_ACCENTS) if language == "el" else upper
        return upper if upper.isascii() else upper.translate(_GEORGIAN_AS_WRITTEN)
    if transform == "lowercase":
        return (text.replace("İ", "i").replace("I", "ı") if has_dotted_i else text).lower()
    if transform == "capitalize":
        skip = len(before)
        whole = re.sub(
            _WORD_START, lambda m: _titled(m[0]) if m.start() >= skip else m[0], before + text
        )
        return whole[skip:]
    return text


def _titled(letter: str) -> str:
    return letter.title() if len(letter.title()) == 1 else letter
