"""Block widths and collapsing margins."""

import pytest
from support import document, rect


def box(html, selector="#a"):
    return rect(document(html), selector)


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("margin: 0 10px 0 20px", (20, 370)),
        ("width: 100px; margin: auto", (150, 100)),
        ("width: 100px; margin-left: auto", (300, 100)),
        ("width: 500px; margin: auto", (0, 500)),
        ("width: 50%; padding: 10px", (0, 220)),
        ("width: 50%; padding: 10px; box-sizing: border-box", (0, 200)),
        ("max-width: 100px; min-width: 120px", (0, 120)),
        ("width: 100px; justify-self: end", (300, 100)),
    ],
)
def test_a_block_takes_its_place_along_the_line(style, expected):
    x, _, width, _ = box(f'<div id=a style="{style}"></div>')
    assert (x, width) == expected


def test_a_block_that_is_too_wide_overflows_to_the_left_in_right_to_left_text():
    assert box('<div dir=rtl><div id=a style="width: 500px"></div></div>')[0] == -100


def test_center_centres_blocks_too():
    assert box('<center><div id=a style="width: 100px"></div></center>')[0] == 150


@pytest.mark.parametrize(("below", "above", "top"), [(20, 30, 40), (20, -5, 25), (-4, -6, 4)])
def test_margins_between_siblings_collapse(below, above, top):
    html = f"""<div style="height: 10px; margin-bottom: {below}px"></div>
               <div id=a style="height: 10px; margin-top: {above}px"></div>"""
    assert box(html)[1] == top


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("", (20, 10)),
        ("padding-top: 1px", (0, 31)),
        ("border-bottom: 1px solid", (20, 31)),
        ("display: flow-root", (0, 50)),
        ("overflow: hidden", (0, 50)),
    ],
)
def test_a_childs_margins_pass_through_its_parent_unless_something_stops_them(style, expected):
    html = f'<div id=a style="{style}"><div style="height: 10px; margin: 20px"></div></div>'
    assert box(html)[1::2] == expected


def test_margins_collapse_through_an_empty_block():
    html = """<div style="height: 10px"></div><div style="margin: 20px 0 30px"><span></span></div>
              <div id=a style="margin-top: 25px; height: 1px"></div>"""
    assert box(html)[1] == 40


def test_a_parent_with_a_height_keeps_its_last_childs_margin_in():
    html = """<div style="height: 10px"><div style="height: 10px; margin-bottom: 50px"></div></div>
              <div id=a></div>"""
    assert box(html)[1] == 10


def test_align_content_moves_a_blocks_content():
    html = """<div style="height: 100px; align-content: center">
              <div id=a style="height: 20px"></div></div>"""
    assert box(html)[1] == 40
