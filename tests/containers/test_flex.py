"""Flex layout. Each glyph is a 10px square."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import document, pixel, rect


def boxes(container, *items):
    """The rectangles of a flex container and of its items, each given as "style|content"."""
    inside = "".join('<div style="{}">{}</div>'.format(*f"{i}|".split("|")[:2]) for i in items)
    page = document(f'<main style="display:flex;font:10px/1 Box;{container}">{inside}</main>')
    return [tuple(box.bounding_client_rect()) for box in page.query_all("main, main > div")]


def column(index, container, *items):
    return [box[index] for box in boxes(container, *items)[1:]]


X, Y, WIDTH, HEIGHT = range(4)


@pytest.mark.parametrize(
    ("items", "widths"),
    [
        (["flex:1", "flex:3"], [25, 75]),
        (["flex:1;max-width:10px", "flex:1"], [10, 90]),
        (["flex:1;min-width:80px", "flex:1"], [80, 20]),
        (["flex:0.25"], [25]),
        (["width:150px", "width:50px"], [75, 25]),
        (["width:100px;flex-shrink:0", "width:100px"], [100, 0]),
        (["flex:1;padding:10px", "flex:1"], [60, 40]),
        (["flex:1|xxxxxxxx", "flex:1"], [80, 20]),
        (["flex:1;overflow:hidden|xxxxxxxx", "flex:1"], [50, 50]),
        (["flex-basis:content;width:90px|xx"], [20]),
    ],
)
def test_items_flex_within_their_limits(items, widths):
    assert column(WIDTH, "width:100px", *items) == widths


@given(st.lists(st.tuples(st.integers(1, 9), st.integers(0, 200)), min_size=1, max_size=6))
def test_flexible_items_fill_their_line_exactly(items):
    styles = [f"flex:{factor} {factor} {basis}px" for factor, basis in items]
    assert sum(column(WIDTH, "width:301px", *styles)) == 301


@pytest.mark.parametrize(
    ("style", "xs"),
    [
        ("justify-content:center", [40, 50]),
        ("justify-content:space-between", [0, 90]),
        ("justify-content:space-around", [20, 70]),
        ("justify-content:right;direction:rtl", [90, 80]),
        ("flex-direction:row-reverse", [90, 80]),
        ("flex-direction:row-reverse;justify-content:start", [10, 0]),
        ("gap:10%", [0, 20]),
        ("width:10px;justify-content:center", [-5, 5]),
        ("width:10px;justify-content:safe center", [0, 10]),
    ],
)
def test_items_are_placed_along_the_main_axis(style, xs):
    assert column(X, "width:100px;" + style, "|x", "|x") == xs


def test_auto_margins_take_the_free_space():
    assert boxes("width:100px;height:50px", "|x", "margin:auto|x")[2] == (50, 20, 10, 10)


def test_order_moves_items():
    assert column(X, "", "order:1|x", "|xx") == [20, 0]


def test_reversed_wrapping_stacks_lines_from_the_bottom():
    style = "width:25px;flex-wrap:wrap-reverse;row-gap:5px"
    assert column(Y, style, "|x", "|x", "|x") == [15, 15, 0]


def test_items_share_their_first_and_their_last_baselines():
    assert column(Y, "align-items:baseline", "|x", "font-size:30px|x") == [16, 0]
    assert column(Y, "align-items:last baseline", "|x", "|x<br>x") == [10, 0]


def test_a_stretched_item_is_a_base_for_percentages():
    page = document(
        '<div style="display:flex"><div style="height:80px"></div>'
        '<div><p style="margin:0;height:50%"></p></div></div>'
    )
    assert rect(page, "p")[HEIGHT] == 40


def test_a_column_grows_into_its_minimum_height():
    assert column(HEIGHT, "flex-direction:column;min-height:100px", "|x", "flex:1") == [10, 90]


def test_a_stretched_height_gives_the_width_through_an_aspect_ratio():
    assert column(WIDTH, "height:30px", "aspect-ratio:2") == [60]


def test_a_wrapping_column_is_as_wide_as_its_lines():
    style = "float:left;flex-flow:column wrap;height:15px"
    assert boxes(style, "|xx", "|xxx")[0] == (0, 0, 50, 15)


def test_a_vertical_row_runs_downwards():
    assert boxes("writing-mode:vertical-rl;width:30px", "|xx", "|x")[2] == (0, 20, 30, 10)


def test_an_absolute_child_is_aligned_like_a_lone_item():
    style = "width:100px;height:50px;justify-content:center;align-items:end"
    assert boxes(style, "position:absolute|xx")[1] == (40, 40, 20, 10)


def test_items_of_a_wrapping_column_fit_a_line_that_is_wider_than_the_container():
    style = "width:30px;flex-flow:column wrap;align-items:start"
    assert column(WIDTH, style, "|xxxxx", "|x x xxx") == [50, 50]


def test_a_table_keeps_its_width_and_adds_its_caption_to_its_height():
    content = '<b style="display:table-caption">x</b>xxxxx'
    item = boxes("width:20px;flex-direction:column", f"display:table;height:30px|{content}")[1]
    assert item == (0, 0, 50, 40)


def test_a_legacy_box_follows_its_own_properties():
    style = "display:-webkit-box;width:100px;height:30px;-webkit-box-align:end"
    items = "-webkit-box-flex:1;-webkit-box-ordinal-group:2|x", "flex:1;align-self:start|xx"
    assert boxes(style, *items)[1:] == [(20, 20, 80, 10), (0, 20, 20, 10)]


def test_a_turned_item_shrinks_below_its_width():
    assert column(WIDTH, "width:30px", "width:80px;writing-mode:vertical-lr|x") == [30]


@pytest.mark.parametrize("display", ["flex", "grid"])
def test_a_line_break_stays_in_the_text_around_it(display):
    page = document(f'<div style="display:{display};font:10px/1 Box">Big sale<br>to<wbr>day</div>')
    assert rect(page, "div")[3] == 20
    assert rect(page, "br")[:2] == (80, 0)


@pytest.mark.parametrize("css", ["display:block;margin:9px", "float:left", "position:absolute"])
def test_no_style_makes_a_box_of_a_line_break(css):
    page = document(f'<div style="font:10px/1 Box">a<br style="{css}">b</div>')
    assert rect(page, "div")[3] == 20


def test_a_check_box_is_drawn_in_the_middle_of_the_room_that_it_is_stretched_to():
    page = document('<p style="display:flex;height:99px;margin:0"><input type=checkbox checked>')
    assert rect(page, "input") == (4, 3, 13, 93)
    image = page.render()
    assert (pixel(image, 5, 9), pixel(image, 5, 46)) == ((255, 255, 255, 255), (0, 117, 255, 255))
