"""Properties of characters that `unicodedata` does not have."""

from __future__ import annotations

import re
import unicodedata

_IDEOGRAPHIC = (
    "\u2e80-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\uffe0-\uffe7\U00020000-\U0003ffff"
)
_CURSIVE = "[\u0600-\u074f\u07c0-\u07ff\u0840-\u08ff\u1800-\u18af\ufb50-\ufdff]"

IDEOGRAPH = f"[{_IDEOGRAPHIC}]"
"""A pattern for the characters of Chinese and Japanese, which are set with no spaces."""

OPENING_BRACKETS = "〈《「『【〔〖（［｛"
"""The full-width ones, which are blank on their first half."""

UPRIGHT = (
    f"[{_IDEOGRAPHIC}\xa7\xa9\xae\xb1\xbc-\xbe\xd7\xf7\u1100-\u11ff\u2020\u2021\u203b\u2160-\u2188"
    "\u2460-\u24ff\u25a0-\u2767\uac00-\ud7ff\ufe0f-\ufe1f\U0001f000-\U0001faff]"
)
"""A pattern for what stands upright in vertical text. https://www.unicode.org/reports/tr50/"""


def wants_color(text: str) -> bool:
    """Whether the text starts with something that is shown as an emoji by default."""
    first, second = text[0], text[1:2]
    if second == "\ufe0e" or not ("\u231a" <= first <= "\u2b55" or first >= "\U0001f000"):
        return False
    is_flag = "\U0001f1e6" <= first <= "\U0001f1ff"
    is_toned = "\U0001f3fb" <= second <= "\U0001f3ff"
    # Unicode makes exactly the emoji that are coloured by default wide.
    return is_flag or is_toned or unicodedata.east_asian_width(first) == "W"


def takes_spacing(character: str) -> bool:
    """`letter-spacing` skips what is invisible, and letters that join up."""
    return unicodedata.category(character) != "Cf" and not re.match(_CURSIVE, character)
