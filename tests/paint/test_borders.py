from itertools import groupby

import pytest
from support import document, pixel

RED, LIME, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)
WHITE, BLACK = (255, 255, 255, 255), (0, 0, 0, 255)


def box(style, **options):
    """100 x 60, at (20, 20)."""
    base = "box-sizing: border-box; width: 100px; height: 60px; margin: 20px"
    return document(
        f"<div style='{base}; {style}'></div>", width=140, height=100, **options
    ).render()


def runs(values):
    return [(int(value), len(list(run))) for value, run in groupby(values)]


def test_each_side_has_its_color_up_to_the_mitre():
    image = box("border: 20px solid; border-color: red lime blue black")
    points = [(30, 25), (25, 30), (115, 30), (110, 75), (70, 50)]
    assert [pixel(image, *point) for point in points] == [RED, BLACK, LIME, BLUE, WHITE]


def test_no_seam_shows_between_two_sides():
    image = box("border: 20px solid; border-color: red blue")
    assert image.to_numpy()[20:40, 20:40, 1].max() == 0


def test_translucent_sides_do_not_overlap():
    image = box("border: 9px #0008; border-style: solid double")
    assert pixel(image, 21, 21) == pixel(image, 70, 21) == pixel(image, 21, 50)


@pytest.mark.parametrize(
    ("border", "down"),
    [
        ("8px double black", [(0, 3), (255, 2), (0, 3)]),
        ("2px double black", [(0, 2), (255, 6)]),
        ("8px inset red", [(171, 8)]),
        ("8px outset #900", [(237, 8)]),
        ("8px groove red", [(171, 4), (255, 4)]),
        ("8px ridge black", [(168, 4), (84, 4)]),
    ],
)
def test_the_look_of_a_top_side(border, down):
    assert runs(box(f"border: {border}").to_numpy()[20:28, 70, 0]) == down


def test_dashes_begin_and_end_at_the_corners():
    row = box("border-top: 5px dashed").to_numpy()[22, 20:120, 0]
    assert runs(row) == [(0, 10), (255, 5)] * 6 + [(0, 10)]


@pytest.mark.parametrize("width", [1, 2, 3])
@pytest.mark.parametrize("length", range(60, 66))
def test_thin_dots_are_sharp_and_reach_both_ends(width, length):
    row = box(f"width: {length}px; border-top: {width}px dotted").to_numpy()[
        20, 20 : 20 + length, 0
    ]
    assert set(row) == {0, 255}
    assert row[0] == row[-1] == 0


def test_thick_dots_are_round():
    image = box("border-top: 20px dotted")
    assert [pixel(image, *point) for point in [(30, 30), (21, 21), (110, 30)]] == [
        BLACK,
        WHITE,
        BLACK,
    ]


def test_a_background_does_not_bleed_past_a_curved_border():
    image = box("border: 4px solid white; border-radius: 30px; background: black")
    assert image.to_numpy()[20:23, :, 0].min() == 255


def test_a_width_rounds_down_to_device_pixels():
    assert runs(box("border: 1.9px solid", scale=2).to_numpy()[40:45, 140, 0]) == [(0, 3), (255, 2)]


def test_an_outline_lies_outside_its_offset():
    column = box("outline: 3px solid; outline-offset: 4px").to_numpy()[10:20, 70, 0]
    assert runs(column) == [(255, 3), (0, 3), (255, 4)]


def test_a_shadow_does_not_show_through_its_box():
    image = box("box-shadow: 10px 10px red")
    assert [pixel(image, 125, 85), pixel(image, 70, 50)] == [RED, WHITE]


def test_the_first_shadow_is_on_top():
    image = box("box-shadow: 0 0 0 5px red, 0 0 0 10px blue")
    assert [pixel(image, x, 50) for x in (17, 12, 7)] == [RED, BLUE, WHITE]


def test_a_blurred_shadow_is_half_strength_at_its_edge():
    assert pixel(box("box-shadow: 0 0 10px black"), 19, 50)[0] == pytest.approx(138, abs=6)


def test_an_inset_shadow_lies_inside_the_border():
    image = box("border: 5px solid blue; box-shadow: inset 10px 0 red; background: lime")
    assert [pixel(image, x, 50) for x in (22, 30, 40)] == [BLUE, RED, LIME]


@pytest.mark.parametrize(
    "style",
    [
        "box-shadow: 0 0 1e9px red, inset 0 0 1e9px 1e9px red",
        "width: 1e9px; height: 1e9px; border: 1px dotted; border-radius: 5px",
        "width: 1e9px; border: 1px dashed",
        "outline: 1e9px dotted",
        "background: red; filter:" + " drop-shadow(1px 1px 1px)" * 30,
        "background: repeating-conic-gradient(red, blue 9deg) 0 0 / 0.4px 1e9px",
        "background: red; filter: blur(1e9px) drop-shadow(1e9px 0 1e9px)",
    ],
)
def test_huge_numbers_still_give_a_picture(style):
    assert box(style).width == 140


def test_collapsed_borders_are_shared():
    cell = "<td style='border: 4px solid red; width: 20px; height: 20px; padding: 0'>"
    image = document(f"<table style='border-collapse: collapse'>{cell * 2}", height=40).render()
    assert runs(image.to_numpy()[14, :52, 1]) == [(0, 4), (255, 20)] * 2 + [(0, 4)]
