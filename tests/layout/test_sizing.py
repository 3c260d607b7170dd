"""Content sizes, aspect ratios, replaced elements, writing modes and quirks."""

import pytest
from support import document, rect

import minirender

SVG = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' {}/>"


def box(html, selector="#a"):
    return rect(document(html), selector)


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("width: min-content", (30, 20)),
        ("width: max-content", (60, 10)),
        ("width: fit-content; margin-right: 350px", (50, 20)),
        ("width: 10px; min-width: min-content", (30, 20)),
        ("float: left; width: stretch", (400, 10)),
        ("float: left; contain: size", (0, 0)),
        ("aspect-ratio: 2", (400, 200)),
        ("aspect-ratio: 2; height: 50px", (100, 50)),
        ("aspect-ratio: 2; max-height: 50px", (100, 50)),
        ("aspect-ratio: 10; width: 30px", (30, 20)),
        ("aspect-ratio: 10; width: 30px; overflow: hidden", (30, 3)),
        ("writing-mode: vertical-rl", (10, 60)),
    ],
)
def test_a_block_is_sized_by_its_content_and_its_ratio(style, expected):
    assert box(f'<div id=a style="font-size: 10px; {style}">xxx xx</div>')[2:] == expected


@pytest.mark.parametrize(
    ("natural", "style", "expected"),
    [
        ("width='40' height='20'", "", (40, 20)),
        ("width='40' height='20'", "width: 100px", (100, 50)),
        ("width='40' height='20'", "height: 100px; max-width: 50px", (50, 100)),
        ("width='40' height='20'", "max-height: 10px", (20, 10)),
        ("width='40' height='20'", "min-width: 80px; max-height: 30px", (80, 30)),
        ("width='40' height='20'", "width: 60px; aspect-ratio: 1", (60, 60)),
        ("viewBox='0 0 2 1'", "", (400, 200)),
        ("width='40'", "", (40, 150)),
        ("", "", (300, 150)),
    ],
)
def test_an_image_keeps_its_ratio_where_it_can(natural, style, expected):
    assert box(f'<img id=a src="{SVG.format(natural)}" style="{style}">')[2:] == expected


def test_an_image_with_a_percentage_width_lets_its_parent_shrink():
    image = f"""<img src="{SVG.format("width='900' height='90'")}" style="max-width: 100%">"""
    assert box(f'<div id=a style="float: left">{image}</div>')[2] == 400


def test_a_canvas_has_the_size_of_its_attributes():
    assert box('<canvas id=a width=30 height=10 style="width: 60px"></canvas>')[2:] == (60, 20)


def test_an_image_without_a_source_shows_a_sign_and_its_text():
    assert box('<img id=a alt=xxx width=200 style="font-size: 10px">')[2:] == (46, 16)


def test_a_percentage_height_needs_a_definite_parent():
    html = '<div style="{}"><div id=a style="height: 50%"></div></div>'
    assert box(html.format("height: 80px"))[3] == 40
    assert box(html.format("min-height: 80px"))[3] == 0


@pytest.mark.parametrize(("mode", "x"), [("vertical-rl", 70), ("vertical-lr", 10)])
def test_blocks_stack_sideways_in_vertical_text(mode, x):
    html = f"""<div style="writing-mode: {mode}; width: 100px; height: 50px">
               <div style="width: 10px"></div><div id=a style="width: 20px"></div></div>"""
    assert box(html) == (x, 0, 20, 50)


def test_line_clamp_cuts_the_height():
    style = "display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2"
    assert box(f'<div id=a style="{style}; font-size: 10px">x<br>x<br>x<br>x</div>')[3] == 20


def test_a_legend_sits_in_its_fieldsets_border():
    html = """<fieldset style="margin: 0; border: 2px solid; padding: 5px">
              <legend id=a style="height: 20px; width: 30px; padding: 0"></legend>
              <div id=b></div></fieldset>"""
    assert (box(html), box(html, "#b")[1]) == ((7, 0, 30, 20), 25)


def test_boxes_nested_deeply_are_not_laid_out_exponentially():
    html = '<div style="float: left"><div style="display: inline-block">' * 100 + "<b id=a>x</b>"
    assert box(html)[0] == 0


@pytest.mark.parametrize("style", ["width:90px;max-width", "width:10px;min-width"])
def test_a_fit_content_limit_counts_when_the_parent_shrinks_to_fit(style):
    child = f'<div style="font-size: 10px; {style}: fit-content">xx x</div>'
    assert box(f'<div id=a style="float: left">{child}</div>')[2] == 40


def test_a_drop_down_is_a_whole_number_of_pixels_wide():
    style = "appearance: none; border: 0; font: 10.25px Box"
    assert box(f'<select id=a style="{style}"><option>xx</select>')[2] == 21


@pytest.mark.parametrize(
    ("html", "has_height"), [("<li id=a></li>", True), ("<table id=a height=20></table>", False)]
)
def test_in_quirks_mode_an_empty_item_has_a_height_and_an_empty_table_none(html, has_height):
    assert (minirender.Document(html).query("#a").bounding_client_rect().height > 0) is has_height


def test_an_empty_list_item_has_its_markers_baseline():
    html = '<div id=a style="font-size: 10px">x<div style="display: inline-block"><li></li></div>'
    assert box(html)[3] == 10
