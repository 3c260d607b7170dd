import pytest
from hypothesis import given
from hypothesis import strategies as st

from minirender.text.bidi import embedding_levels, visual_order
from minirender.text.breaks import break_opportunities


def cut(text, **rules):
    ends = [at for at in break_opportunities(text, **rules) if at < len(text)]
    return "|".join(text[a:b] for a, b in zip([0, *ends], [*ends, None], strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "a |b  |c",
        "well-|known",
        "1-|2 |-3",
        "a/b?|c",
        "f(x)|(y)",
        "é|—|é",
        "中|文。|「中」",
        "キ|ャ|ー",
    ],
)
def test_where_lines_may_break(text):
    assert cut(text.replace("|", "")) == text


def test_strict_breaking_keeps_small_kana_off_the_start_of_a_line():
    assert cut("キャーキ", line_break="strict") == "キャー|キ"


def test_keep_all_breaks_korean_only_at_spaces():
    assert cut("한국어 문장", word_break="keep-all") == "한국어 |문장"


def test_break_all_keeps_marks_and_punctuation_with_their_letters():
    assert cut("ae\u0301b,c", word_break="break-all") == "a|e\u0301|b,|c"


def test_numbers_in_right_to_left_text_run_left_to_right():
    assert embedding_levels("a אב 12", False) == [0, 0, 1, 1, 1, 2, 2]


def test_brackets_take_their_direction_as_a_pair():
    assert embedding_levels("a(b)", True) == [2, 2, 2, 2]


def test_runs_are_reversed_level_by_level():
    assert visual_order([0, 1, 2, 2, 1, 0]) == [0, 4, 2, 3, 1, 5]


@given(st.text('aא1 \n("[]\u2067\u2069\u202e😀') | st.just("\n    levels: [7"), st.booleans())
def test_every_character_gets_a_level(text, is_rtl):
    assert len(embedding_levels(text, is_rtl)) == len(text)
