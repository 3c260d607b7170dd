"""Relative, absolute and fixed positioning."""

import pytest
from support import document, rect


def box(html, selector="#a"):
    return rect(document(html), selector)


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("inset: 10px", (10, 10, 380, 280)),
        ("right: 10%; bottom: 10%; width: 20px; height: 20px", (340, 250, 20, 20)),
        ("inset: 0; margin: auto; width: 100px; height: 100px", (150, 100, 100, 100)),
        ("inset: 0; margin: auto; width: 500px; height: 500px", (0, -100, 500, 500)),
        ("inset: 0; max-width: 100px; max-height: 50px; margin: auto", (150, 125, 100, 50)),
        ("inset: 0; place-self: end center; width: 100px; height: 100px", (150, 200, 100, 100)),
        ("left: 0; right: 0; top: 0; aspect-ratio: 4", (0, 0, 400, 100)),
        ("top: 0; bottom: 0; left: 0; aspect-ratio: 1 / 2", (0, 0, 150, 300)),
    ],
)
def test_insets_margins_and_alignment_place_an_absolute_box(style, expected):
    assert box(f'<div id=a style="position: absolute; {style}"></div>') == expected


@pytest.mark.parametrize("style", ["position: relative", "rotate: 0deg", "contain: paint"])
def test_the_containing_block_is_a_padding_box(style):
    html = f"""<div style="{style}; border: 5px solid; padding: 10px; height: 20px">
               <div><div id=a style="position: absolute; inset: 0"></div></div></div>"""
    assert box(html) == (5, 5, 390, 40)


def test_a_fixed_box_ignores_positioned_ancestors():
    html = """<div style="position: relative; top: 50px">
              <div id=a style="position: fixed; inset: 0"></div></div>"""
    assert box(html) == (0, 0, 400, 300)


def test_without_insets_a_box_stays_where_it_would_have_been():
    html = """<div style="padding: 0 30px" dir={}><div style="height: 25px"></div>
              <div id=a style="position: absolute; width: 10px"></div></div>"""
    assert box(html.format("ltr"))[:2] == (30, 25)
    assert box(html.format("rtl"))[:2] == (360, 25)


def test_an_inline_containing_block_runs_from_its_first_piece_to_its_last():
    html = """<div style="font-size: 10px">x<span style="position: relative">x<br>xxxx<i id=a
              style="position: absolute; inset: 0"></i></span></div>"""
    assert box(html) == (10, 0, 30, 20)


def test_a_relative_offset_leaves_the_flow_alone():
    html = """<div id=a style="position: relative; left: 10%; bottom: 5px; height: 10px"></div>
              <div id=b></div>"""
    assert (box(html)[:2], box(html, "#b")[:2]) == ((40, -5), (0, 10))


def test_a_block_moves_with_the_inline_box_around_it():
    html = '<span style="position: relative; left: 7px; top: 9px"><div id=a>x</div></span>'
    assert box(html)[:3] == (7, 9, 400)


def test_a_table_contains_boxes_inside_its_border_and_over_its_caption():
    html = """<table style="border: 3px solid; position: relative"><caption>x</caption>
              <td><div id=a style="position: absolute; top: 0; left: 0"></div></table>"""
    assert box(html)[:2] == (3, 3)
