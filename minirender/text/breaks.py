"""Where a line may break. https://drafts.csswg.org/css-text-3/#line-breaking"""

from __future__ import annotations

import re
from itertools import accumulate, pairwise

from unicode_segmentation_rs import graphemes, line_break_units

# Between ASCII characters Chromium does not follow Unicode's rules but a table of its own, in
# which, for one, a slash does not break. Each match ends at an opportunity.
_AFTER_SPACES = re.compile(r"[ \t]+")
_ASCII_PAIRS = re.compile(
    r"""-(?=["#%&'(*+\-<=>@-Z\[\\^_`a-z{|~])|(?<=[0-9A-Za-z])-(?=[0-9])"""
    r"|\?(?=[#$%&(*+\-0-9<=>@-Z\[\\^_`a-z{|~])"
    r"""|[!"#%&)*+,.:;=>\\\]|}~](?=[(<\[{])"""
)
_NEVER_FIRST = frozenset(" \t\xa0\u2060\u200b\u202f!%),.:;?]}/'\"、。，．」』）！？")
_NEVER_LAST = frozenset("\xa0\u2060\u202f$([{'\"「『（")

# Finding Thai and Lao words takes a dictionary. Their vowels show some of the syllables' edges.
_THAI_SYLLABLE_END = "[\u0e01-\u0e3a\u0e45-\u0ebd\u0ec6-\u0ecd](?=[เ-ไເ-ໄ])|[ะำๆະຳໆ](?=[ก-ฮກ-ຮ])"

# Unless `line-break` is strict, a line may start with a small kana or a long vowel mark.
_SMALL_KANA_AS_FULL = dict.fromkeys(
    map(ord, "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーｧｨｩｪｫｬｭｮｯｰ"), "あ"
)


def break_opportunities(
    text: str, word_break: str = "normal", line_break: str = "auto"
) -> list[int]:
    """The offsets, in order, at which a new line may start. The end of the text may be one."""
    if line_break == "anywhere":
        return grapheme_ends(text)
    breaks = [match.end() for match in _AFTER_SPACES.finditer(text)]
    others = [match.end() for match in _ASCII_PAIRS.finditer(text)]
    if not text.isascii():
        others += _unicode_breaks(text, word_break, line_break)
        others += [match.end() for match in re.finditer(_THAI_SYLLABLE_END, text)]
    if word_break == "break-all":
        others += [
            at
            for at in grapheme_ends(text)[:-1]
            if text[at] not in _NEVER_FIRST and text[at - 1] not in _NEVER_LAST
        ]
    return sorted({*breaks, *others}) if others else breaks


def grapheme_ends(text: str) -> list[int]:
    if text.isascii():
        return list(range(1, len(text) + 1))
    return list(accumulate(map(len, graphemes(text, True))))


def _unicode_breaks(text: str, word_break: str, line_break: str) -> list[int]:
    """https://www.unicode.org/reports/tr14/"""
    if line_break != "strict":
        text = text.translate(_SMALL_KANA_AS_FULL)
    units = line_break_units(text)
    ends = accumulate(map(len, units))
    keeps_words = word_break == "keep-all"
    return [
        end
        for end, (before, after) in zip(ends, pairwise(units), strict=False)
        if not (before[-1].isascii() and after[0].isascii())
        and not (keeps_words and before[-1].isalnum() and after[0].isalnum())
    ]
