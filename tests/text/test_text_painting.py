"""Text 20px high: its box is from y = 10 to 30, with the baseline at 26."""

import pytest
from support import document, pixel

RED, BLUE = (255, 0, 0, 255), (0, 0, 255, 255)
BLACK, WHITE = (0, 0, 0, 255), (255, 255, 255, 255)


def picture(content, style="", **options):
    html = f"<div style='font-size:20px;margin:10px;{style}'>{content}</div>"
    return document(html, **options).render()


def red_rows(image, x):
    return [y for y in range(60) if pixel(image, x, y) == RED]


@pytest.mark.parametrize(
    ("decoration", "rows"),
    [
        ("underline", [27, 28]),
        ("overline", [8, 9]),
        ("line-through", [20, 21]),
        ("underline double", [27, 28, 30, 31]),
        ("underline 3px;text-underline-offset:5px", [31, 32, 33]),
    ],
)
def test_where_decorations_lie(decoration, rows):
    image = picture("a b", f"text-decoration:red {decoration}")
    assert red_rows(image, 40) == rows


def test_a_line_through_covers_the_glyphs():
    assert pixel(picture("a", "text-decoration:line-through red"), 20, 20) == RED


def test_an_underline_skips_the_glyphs_unless_told_not_to():
    style = "text-decoration:underline red;color:transparent"
    assert red_rows(picture("a", style), 20) == []
    assert red_rows(picture("a", f"{style};text-decoration-skip-ink:none"), 20) == [27, 28]


def test_a_decoration_reaches_inline_descendants_but_not_inline_blocks():
    image = picture(
        "<b>&nbsp;</b><b style='display:inline-block'>&nbsp;</b>", "text-decoration:underline red"
    )
    assert (red_rows(image, 20), red_rows(image, 40)) == ([27, 28], [])


def test_an_underline_stays_straight_under_lowered_text():
    image = picture(
        "&nbsp;<b style='vertical-align:-5px'>&nbsp;</b>", "text-decoration:underline red"
    )
    assert red_rows(image, 20) == red_rows(image, 40) == [27, 28]


@pytest.mark.parametrize("kind", ["dotted", "dashed", "wavy"])
def test_a_broken_underline_has_gaps(kind):
    image = picture("&nbsp;" * 3, f"text-decoration:underline red {kind}")
    rows = [{pixel(image, x, y) for x in range(10, 70)} for y in range(26, 34)]
    assert any(RED in row and WHITE in row for row in rows)


def test_the_first_shadow_is_on_top_and_all_are_behind_the_text():
    image = picture("a", "text-shadow:5px 0 red,10px 0 blue")
    assert [pixel(image, x, 20) for x in (28, 32, 38, 42)] == [BLACK, RED, BLUE, WHITE]


def test_a_shadow_shows_when_its_text_is_off_the_page():
    assert pixel(picture("a", "text-indent:-500px;text-shadow:500px 0 red"), 20, 20) == RED


def test_a_stroke_straddles_the_outline_unless_the_fill_comes_last():
    over = picture("a", "-webkit-text-stroke:6px red")
    under = picture("a", "-webkit-text-stroke:6px red;paint-order:stroke")
    assert [pixel(over, x, 20) for x in (8, 11, 20)] == [RED, RED, BLACK]
    assert [pixel(under, x, 20) for x in (8, 11, 20)] == [RED, BLACK, BLACK]


def test_a_background_can_be_clipped_to_the_text():
    image = picture("a b", "background:red;background-clip:text;color:transparent")
    assert [pixel(image, x, 20) for x in (20, 40, 60)] == [RED, WHITE, RED]


def test_text_is_sharp_when_scaled():
    image = picture("a", "transform:scale(4);transform-origin:0 0", scale=2)
    assert [pixel(image, x, 100) for x in (19, 20, 179, 180)] == [WHITE, BLACK, BLACK, WHITE]
