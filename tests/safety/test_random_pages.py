"""Random and mutated pages give a picture or a `minirender.Error`, and nothing else."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_css import Css
from random_pages import exercise
from support import box_font_path, document

import minirender
from minirender.style.table import PROPERTIES

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.mark.parametrize("first", range(0, 120, 20))
def test_random_pages_are_drawn_and_answer_queries(first):
    pictures = [exercise(seed, fonts=[box_font_path()]) for seed in range(first, first + 20)]
    assert sum(picture is not None for picture in pictures) > 12


def test_every_property_takes_extreme_values():
    css = Css(random.Random(0), wildness=0.7)
    for name in sorted(PROPERTIES):
        rules = "".join(f"{tag}{{{css.declaration([name])}}}" for tag in ("div", "b", "path"))
        page = document(
            "<style>div,b{border:solid;background:linear-gradient(red,blue)}" + rules + "</style>"
            "<div>a <b>b</b><svg><path d='M0 0h9v9' stroke=red /></svg></div>",
            width=60,
            height=60,
        )
        assert page.render().width == 60
        assert isinstance(page.query("div").computed(name), str)


@settings(max_examples=40)
@given(st.binary(max_size=100) | st.text('<>&;="/!-?ab \0\ud800\ufeff', max_size=100))
def test_any_bytes_or_text_give_a_picture_or_an_error(page):
    try:
        assert minirender.render(page, width=20, height=20).width == 20
    except minirender.Error as error:
        assert str(error)
