"""Floats, clearance, and boxes that keep out of the way of floats."""

import itertools

from hypothesis import given
from hypothesis import strategies as st
from support import document, rect

from minirender.geometry import Rect
from minirender.layout.block.floats import FloatSpace

LEFT = '<div id=f style="float: left; width: 100px; height: 50px"></div>'


def box(html, selector="#a"):
    return rect(document(html), selector)


def test_floats_line_up_and_then_wrap():
    html = LEFT * 3 + '<div id=a style="float: right; width: 101px; height: 5px"></div>'
    assert box(html) == (299, 50, 101, 5)


def test_a_float_is_never_higher_than_an_earlier_one():
    wide = '<div style="float: left; width: 350px; height: 5px"></div>'
    assert box(LEFT + wide + '<div id=a style="float: right; width: 5px"></div>')[1] == 50


def test_a_float_moves_with_a_margin_that_collapses_through_its_parent():
    assert box(f'<div>{LEFT}<div style="margin-top: 30px">x</div></div>', "#f")[1] == 30


def test_clearance_takes_the_place_of_a_margin():
    assert box(LEFT + '<div id=a style="clear: left; margin-top: 20px">x</div>')[1] == 50


def test_a_block_that_clears_a_float_does_not_drag_it_down():
    html = f'<div>{LEFT}<div id=a style="clear: both; margin-top: 80px">x</div></div>'
    assert (box(html, "#f")[1], box(html)[1]) == (0, 50)


def test_an_empty_block_with_clearance_makes_its_parent_contain_the_float():
    assert box(f'<div id=a>{LEFT}<div style="clear: both"></div></div>')[3] == 50


def test_only_a_formatting_context_root_grows_around_its_floats():
    assert box(f"<div id=a>{LEFT}</div>")[3] == 0
    assert box(f'<div id=a style="display: flow-root">{LEFT}</div>')[3] == 50


def test_a_formatting_context_root_narrows_beside_a_float_with_its_margin_under_it():
    html = LEFT + '<div id=a style="overflow: hidden; height: 10px; margin-left: 30px"></div>'
    assert box(html) == (100, 0, 300, 10)


def test_a_formatting_context_root_that_does_not_fit_goes_below():
    html = LEFT + '<div id=a style="overflow: hidden; height: 10px; width: 301px"></div>'
    assert box(html)[:2] == (0, 50)


def test_a_formatting_context_root_avoids_floats_all_along_its_height():
    lower = '<div style="float: left; clear: left; width: 200px; height: 50px"></div>'
    assert box(LEFT + lower + '<div id=a style="overflow: hidden; height: 60px"></div>')[0] == 200


def test_floats_side_by_side_add_up_in_a_shrunk_parent():
    assert box(f'<div id=a style="float: left">{LEFT * 2}</div>')[2:] == (200, 50)


@given(st.lists(st.tuples(st.sampled_from(["left", "right"]), *[st.integers(1, 100)] * 2)))
def test_floats_never_overlap(floats):
    space = FloatSpace()
    placed = [Rect(*space.place(side, w, h, 0, 0, 100), w, h) for side, w, h in floats]
    assert all(a.intersection(b).is_empty for a, b in itertools.combinations(placed, 2))
    assert all(each.x >= 0 and each.right <= 100 for each in placed)


def test_floats_in_a_box_with_no_width_go_one_below_the_other():
    html = f'<div style="width: 0">{LEFT}<div id=a style="float: left; width: 5px"></div></div>'
    assert box(html)[:2] == (0, 50)


def test_a_clearfix_keeps_the_last_margin_inside_its_parent():
    tall = '<div style="height: 80px; margin-bottom: 10px"></div>'
    assert box(f'<div id=a>{LEFT}{tall}<div style="clear: both"></div></div>')[3] == 90


def test_a_float_with_no_height_narrows_only_what_lies_across_it():
    flat = '<div style="height: 5px"></div><div style="float: left; width: 20px"></div>'
    beside = '<div id=a style="display: flow-root; height: 10px; margin-top: {}px"></div>'
    assert box(flat + beside.format(-3)) == (20, 2, 380, 10)
    assert box(flat + beside.format(0)) == (0, 5, 400, 10)


def test_a_float_that_hangs_wholly_outside_its_block_is_not_in_the_way():
    right = '<div style="float: right; width: 20px; height: 10px"></div>'
    assert box(f'<div style="width: 0">{right}{LEFT}</div>', "#f") == (0, 0, 100, 50)


def test_a_formatting_context_goes_below_a_float_in_a_block_with_no_width():
    root = '<div id=a style="display: flow-root; width: 10px; height: 10px"></div>'
    assert box(f'<div style="width: 0">{LEFT}{root}</div>') == (0, 50, 10, 10)


def test_no_margin_pulls_a_block_above_what_its_parent_clears():
    child = '<div id=a style="margin-top: -10px; height: 10px"></div>'
    assert box(f'{LEFT}<div style="clear: both; padding-top: 1px">{child}</div>')[1] == 50


def test_a_float_inside_a_line_moves_down_with_that_line():
    inner = '<i id=a style="float: right; width: 50px; height: 5px"></i>'
    html = f'<div style="width: 180px; font-size: 10px">{LEFT}x{inner}xxxxxxxx</div>'
    assert box(html) == (130, 50, 50, 5)
