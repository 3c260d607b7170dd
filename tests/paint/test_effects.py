import pytest
from support import document, pixel

import minirender

RED, BLUE, WHITE = (255, 0, 0, 255), (0, 0, 255, 255), (255, 255, 255, 255)


def box(style, content="", **options):
    page = f'<div style="width: 100px; height: 100px; background: red; {style}">{content}</div>'
    return document(page, width=140, height=140, **options).render()


def child(style):
    return f"<div style='height: 50px; {style}'></div>"


def test_opacity_applies_to_a_group_as_a_whole():
    image = box("opacity: 0.5", child("background: blue"))
    assert pixel(image, 50, 25) == pytest.approx((127, 127, 255, 255), abs=1)


@pytest.mark.parametrize(
    ("function", "color"),
    [
        ("grayscale(1)", (54, 54, 54)),
        ("sepia(1)", (100, 89, 69)),
        ("saturate(0.5)", (155, 27, 27)),
        ("hue-rotate(180deg)", (0, 109, 109)),
        ("invert(1)", (0, 255, 255)),
        ("brightness(0.5)", (128, 0, 0)),
        ("contrast(0)", (128, 128, 128)),
        ("opacity(0.5)", (255, 127, 127)),
        ("invert(1) brightness(0.5)", (0, 128, 128)),
    ],
)
def test_color_filters(function, color):
    assert pixel(box(f"filter: {function}"), 50, 50)[:3] == pytest.approx(color, abs=1)


def test_a_drop_shadow_turns_with_its_box():
    image = box("filter: drop-shadow(20px 0 blue); rotate: 90deg")
    assert [pixel(image, 50, 110), pixel(image, 110, 50)] == [BLUE, WHITE]


def test_a_blur_grows_with_the_scale():
    small, large = box("filter: blur(6px)"), box("filter: blur(6px)", scale=3)
    assert pixel(large, 316, 151) == pytest.approx(pixel(small, 105, 50), abs=5)
    assert 150 < pixel(small, 105, 50)[1] < 240


def test_a_backdrop_filter_changes_only_what_is_behind_its_box():
    image = box("", child("backdrop-filter: invert(1)"))
    assert [pixel(image, 50, 25), pixel(image, 50, 75)] == [(0, 255, 255, 255), RED]


def test_a_backdrop_filter_sees_the_white_of_an_empty_page():
    image = document("<div style='height: 30px; backdrop-filter: invert(1)'>").render()
    assert pixel(image, 9, 9) == (0, 0, 0, 255)


def test_blending_stops_at_an_isolated_group():
    blended = child("width: 120px; background: blue; mix-blend-mode: screen")
    image = box("isolation: isolate", blended)
    assert [pixel(image, 50, 25), pixel(image, 110, 25)] == [(255, 0, 255, 255), BLUE]


@pytest.mark.parametrize(
    ("shape", "inside", "outside"),
    [
        ("circle()", (50, 3), (10, 10)),
        ("ellipse(40px 10% at 50% 20px)", (85, 20), (50, 35)),
        ("inset(10px 20%)", (21, 11), (19, 50)),
        ("inset(0 round 40px)", (50, 1), (5, 5)),
        ("polygon(0 0, 100% 0, 0 100%)", (40, 40), (60, 60)),
        ("path(evenodd, 'M0 0H90V90H0Z M20 20H70V70H20Z')", (10, 10), (50, 50)),
        ("content-box; padding: 10px", (15, 15), (5, 5)),
    ],
)
def test_clip_path(shape, inside, outside):
    image = box(f"clip-path: {shape}")
    assert [pixel(image, *inside), pixel(image, *outside)] == [RED, WHITE]


def test_a_mask_hides_what_lies_outside_the_box_too():
    image = box(
        "mask: linear-gradient(black 25%, transparent 0)", child("width: 140px; background: blue")
    )
    assert [pixel(image, *point) for point in [(50, 10), (50, 40), (120, 10)]] == [
        BLUE,
        WHITE,
        WHITE,
    ]


def test_mask_layers_combine():
    halves = (
        "linear-gradient(black 50%, #0000 0) exclude, linear-gradient(90deg, black 50%, #0000 0)"
    )
    image = box(f"mask: {halves}")
    assert [pixel(image, x, y) for y in (25, 75) for x in (25, 75)] == [WHITE, RED, RED, WHITE]


def test_a_luminance_mask_shows_what_is_under_white():
    image = box("mask: linear-gradient(white 50%, black 0) luminance")
    assert [pixel(image, 50, y) for y in (25, 75)] == [RED, WHITE]


def test_what_lies_behind_the_eye_is_not_drawn():
    image = box("margin: 20px; transform: perspective(20px) rotateX(80deg)")
    assert [pixel(image, 70, y) for y in (20, 100)] == [WHITE, RED]


def test_a_clip_ends_with_its_box():
    clipped = f"<div style='overflow: hidden; height: 20px'>{child('opacity: 0.5')}</div>"
    assert pixel(box("", clipped + child("background: blue")), 50, 60) == BLUE


def test_a_transparent_picture_is_not_premultiplied():
    image = box("background: rgb(255 128 0 / 0.5)", background=None)
    assert pixel(image, 50, 50) == pytest.approx((255, 128, 0, 128), abs=1)
    assert pixel(image, 120, 120) == (0, 0, 0, 0)


def test_layers_count_against_the_limit_on_pixels():
    nested = "<div style='opacity: 0.9; height: 100px; background: red'>" * 20
    with pytest.raises(minirender.LimitError, match="--max-pixels"):
        box("", nested, limits=minirender.Limits(pixels=20_000))


def test_blending_does_not_see_what_is_behind_the_page():
    assert pixel(box("mix-blend-mode: difference"), 50, 50) == RED


@pytest.mark.parametrize("content", ["", "text"])
def test_the_root_element_s_effects_apply_to_the_canvas(content):
    image = document(f"<html style='background: yellow; filter: invert(1)'>{content}").render()
    assert pixel(image, 200, 200) == BLUE


def test_a_dark_page_has_a_dark_canvas():
    assert pixel(document("<html style='color-scheme: dark'>").render(), 5, 5) == (18, 18, 18, 255)


def test_an_inline_is_clipped_to_a_shape_on_its_first_line():
    span = "<b><span style='clip-path: inset(0); color: blue'>xxxx xxxx</span></b>"
    image = box("font: 20px/1 Box", span)
    assert [pixel(image, 10, y) for y in (10, 30)] == [BLUE, RED]


def test_scrollbars_take_their_colors_and_stay_inside_a_rounded_box():
    style = "overflow: scroll; border-radius: 20px; scrollbar-color: lime blue"
    image = box(style, child("height: 200px"), scrollbars=True)
    points = [(92, 20), (92, 70), (88, 88), (99, 99)]
    assert [pixel(image, *point) for point in points] == [(0, 255, 0, 255), BLUE, BLUE, WHITE]
