"""What people write by hand, and what their tools write for them."""

import gc

import pytest
from support import document, pixel, rect

from minirender.layout.box import Box


def warnings_of(html):
    page = document(html)
    page.render()
    return page.warnings


@pytest.mark.parametrize("value", ["rotate(var(--x))", "rotate(var(--y, var(--x)))"])
def test_an_undefined_variable_is_named(value):
    assert warnings_of(f'<p style="transform: {value}">') == (
        f"ignored transform: {value} in the style attribute of p: --x is not defined",
    )


@pytest.mark.parametrize(
    "css", ["color: var(--x)", "padding: var(--y) var(--x)", "height: -0.05em", "stop-opacity: 1."]
)
def test_what_frameworks_leave_to_be_dropped_is_not_warned_of(css):
    assert not warnings_of(f'<p style="{css}">')


def test_nor_is_a_variable_that_a_rule_sets_as_a_switch():
    assert not warnings_of("<style>.on {--on: ;} p {color: var(--on) red}</style><p>")


@pytest.mark.parametrize("css", ["height: -10px", "stop-opacity: 0."])
def test_a_mistake_that_looks_like_theirs_is(css):
    assert warnings_of(f'<p style="{css}">')


def test_an_image_aligned_middle_has_its_middle_on_the_baseline():
    page = document('<div style="font:10px/1 Box"><b>a</b><img align=middle width=9 height=40>')
    assert rect(page, "b")[1] + 8 == 20


def test_a_form_around_table_rows_takes_no_room():
    page = document("<table><form><tr><td height=10 style='padding:0'></tr></form></table>")
    assert rect(page, "table")[3] == 14


def test_an_inset_shadow_in_a_quarter_circle_is_blurred():
    css = "width:80px;height:80px;border-radius:100% 0 0;box-shadow:inset 0 0 10px 10px"
    assert 60 < pixel(document(f'<div style="{css}">').render(), 70, 50)[0] < 190


def test_preformatted_spaces_count_in_alignment():
    css = "font:10px/1 Box;margin:0;text-align:right;width:100px"
    image = document(f'<pre style="{css}">a  </pre>').render()
    assert (pixel(image, 75, 5)[0], pixel(image, 85, 5)[0]) == (0, 255)


def test_no_box_outlives_the_layout_of_a_list_or_a_form():
    gc.collect()
    gc.disable()
    try:
        before = sum(type(each) is Box for each in gc.get_objects())
        document("<ol><li>a<li>b <input><p>c</ol>").render()
        assert sum(type(each) is Box for each in gc.get_objects()) == before
    finally:
        gc.enable()
