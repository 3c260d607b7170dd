"""Anonymous boxes, markers, scrollbars and quirks."""

import pytest
from support import box_font_path, document, pixel, rect

import minirender

RED = (255, 0, 0, 255)
WHITE = (255, 255, 255, 255)


def box(html, selector="#a", **options):
    return rect(document(html, **options), selector)


def quirky(html):
    return minirender.Document(html, width=400, height=300, fonts=[box_font_path()])


def test_text_between_blocks_gets_lines_of_its_own_and_white_space_does_not():
    assert box('<div id=a style="font-size: 10px"> x <div>x</div> <div>x</div> x </div>')[3] == 40


def test_a_block_cuts_the_inline_box_around_it():
    page = document('<div style="font-size: 10px"><span>x<div id=a>x</div><b id=b>x</b></span>')
    assert (rect(page, "#a"), rect(page, "#b")) == ((0, 10, 400, 10), (0, 20, 10, 10))


def test_a_block_fades_with_the_inline_box_around_it():
    html = '<span style="opacity: 0"><div style="height: 20px; background: red"></div></span>'
    assert pixel(document(html).render(), 5, 5) == WHITE


def test_blocks_in_very_many_inline_boxes_meet_a_limit():
    with pytest.raises(minirender.LimitError, match="pieces"):
        box("<b id=a>" * 30 + "<p></p>" * 30, limits=minirender.Limits(elements=200))


def test_display_contents_leaves_only_the_children():
    html = '<div style="display: contents; padding: 9px"><div id=a style="height: 5px"></div></div>'
    assert box(html) == (0, 0, 400, 5)


@pytest.mark.parametrize(("direction", "x"), [("ltr", 27), ("rtl", 372)])
def test_a_bullet_hangs_outside_its_item(direction, x):
    html = f'<ul dir={direction} style="margin: 0; color: red"><li><b id=a>&nbsp;</b></ul>'
    page = document(html)
    assert pixel(page.render(), x, 8) == RED
    assert rect(page, "#a")[0] == (40 if direction == "ltr" else 344)


def test_an_empty_item_is_as_tall_as_its_marker():
    assert box("<ol><li id=a></ol>")[3] == 16


def test_a_classic_scrollbar_takes_its_room_from_the_content():
    html = '<div style="width: 100px; height: 50px; overflow-y: scroll"><div id=a></div></div>'
    assert box(html, scrollbars=True)[2] == 85


def test_a_scroll_container_can_be_scrolled_to_its_end_padding():
    html = """<div id=a style="height: 50px; padding: 10px; overflow: auto">
              <div style="height: 100px; margin-bottom: 5px"></div></div>"""
    assert document(html).query("#a").scroll_size() == (400, 125)


def test_size_containment_ignores_the_content():
    assert box('<div style="contain: size">x</div><div id=a></div>')[1] == 0


def test_in_quirks_mode_the_body_fills_the_viewport_and_percentages_reach_it():
    page = quirky('<div><div id=a style="height: 50%"></div></div>')
    assert (rect(page, "body")[3], rect(page, "#a")[3]) == (284, 142)


def test_the_percentage_height_quirk_does_not_serve_relative_offsets():
    assert rect(quirky('<div id=a style="position: relative; top: 50%"></div>'), "#a")[1] == 8


def test_in_quirks_mode_a_flex_body_centres_in_the_viewport():
    page = quirky('<body style="display: flex"><div id=a style="margin: auto"></div>')
    assert rect(page, "#a")[:2] == (200, 150)


def test_in_quirks_mode_a_margin_does_not_push_the_body_out_of_the_viewport():
    assert rect(quirky('<div style="margin: 40px">x</div>'), "html")[3] == 300


def test_a_gradient_can_be_content():
    html = '<div style="content: linear-gradient(red, red); width: 9px; height: 9px"></div>'
    assert pixel(document(html).render(), 5, 5) == RED
