import base64
import io

import pytest
from PIL import Image
from support import document, pixel

RED, LIME, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)
WHITE, BLACK = (255, 255, 255, 255), (0, 0, 0, 255)


def halves():
    """20 x 10: red on the left, blue on the right."""
    image, file = Image.new("RGB", (20, 10), "red"), io.BytesIO()
    image.paste("blue", (10, 0, 20, 10))
    image.save(file, "PNG")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


def svg(attributes):
    content = "<rect width='100%25' height='100%25' fill='lime'/>"
    return (
        f"data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' {attributes}>{content}</svg>"
    )


def box(style, content="", **options):
    css = f"<style>div {{ width: 100px; height: 50px; {style} }}</style>"
    return document(f"{css}<div>{content}</div>", width=150, height=100, **options).render()


def painted_bounds(image):
    rows, columns = (image.to_numpy() != 255).any(axis=2).nonzero()
    return columns.min(), rows.min(), columns.max() + 1, rows.max() + 1


@pytest.mark.parametrize(("scale", "bounds"), [(1, (10, 11, 31, 31)), (2, (21, 21, 62, 61))])
def test_edges_snap_to_device_pixels(scale, bounds):
    style = "position: absolute; left: 10.4px; top: 10.6px; width: 20.4px; height: 20px"
    image = box(f"{style}; background: red", scale=scale)
    assert painted_bounds(image) == bounds
    assert pixel(image, *bounds[:2]) == RED


def test_a_hairline_box_keeps_one_pixel():
    assert painted_bounds(box("height: 0.2px; background: red")) == (0, 0, 100, 1)


@pytest.mark.parametrize(("clip", "inset"), [("border", 0), ("padding", 5), ("content", 12)])
def test_background_clip(clip, inset):
    image = box(f"border: 5px solid transparent; padding: 7px; background: red {clip}-box")
    assert painted_bounds(image) == (inset, inset, 124 - inset, 74 - inset)


@pytest.mark.parametrize(
    ("placing", "bounds"),
    [
        ("0 0", (0, 0, 20, 10)),
        ("right 5px bottom 10px", (75, 30, 95, 40)),
        ("center / 40px", (30, 15, 70, 35)),
        ("0 0 / auto 50%", (0, 0, 50, 25)),
        ("0 0 / contain", (0, 0, 100, 50)),
    ],
)
def test_an_image_is_sized_and_placed(placing, bounds):
    assert painted_bounds(box(f"background: url({halves()}) {placing} no-repeat")) == bounds


@pytest.mark.parametrize(
    ("attributes", "size"),
    [
        ("", (100, 50)),
        ("width='30'", (30, 50)),
        ("viewBox='0 0 1 1'", (50, 50)),
        ("height='10' viewBox='0 0 4 1'", (40, 10)),
    ],
)
def test_an_svg_image_takes_what_it_lacks_from_the_box(attributes, size):
    assert painted_bounds(box(f'background: url("{svg(attributes)}") no-repeat')) == (0, 0, *size)


def test_an_image_repeats():
    image = box(f"background: url({halves()}) repeat-x")
    assert [pixel(image, x, 5) for x in (5, 15, 85, 95)] == [RED, BLUE, RED, BLUE]
    assert pixel(image, 5, 15) == WHITE


def test_space_puts_whole_tiles_against_both_ends():
    image = box(f"width: 50px; background: url({halves()}) space")
    assert [pixel(image, x, 5) for x in (0, 19, 25, 30, 49)] == [RED, BLUE, WHITE, RED, BLUE]


def test_round_resizes_tiles_to_fit():
    image = box(f"width: 48px; background: url({halves()}) round no-repeat")
    assert [pixel(image, x, 5) for x in (5, 18, 29, 42)] == [RED, BLUE, RED, BLUE]
    assert painted_bounds(image) == (0, 0, 48, 12)


def test_countless_tiles_are_no_trouble():
    image = box("background: linear-gradient(lime, lime) 0 0 / 0.01px 0.01px")
    assert pixel(image, 50, 25) == LIME


def test_the_first_layer_is_on_top():
    image = box(
        "background: linear-gradient(red, red) 0 0 / 50% no-repeat, linear-gradient(blue 0 0)"
    )
    assert [pixel(image, x, 5) for x in (25, 75)] == [RED, BLUE]


def test_layers_blend_with_each_other_but_not_with_the_page():
    layer = "background-image: linear-gradient(cyan, cyan); background-blend-mode: difference"
    assert pixel(box(f"{layer}; background-color: blue"), 5, 5) == LIME
    assert pixel(box(layer), 5, 5) == (0, 255, 255, 255)


def test_a_fixed_background_scrolls_with_a_transformed_box():
    style = f"margin-left: 10px; background: url({halves()}) fixed"
    assert pixel(box(style), 15, 5) == BLUE
    assert pixel(box(f"{style}; transform: scale(1)"), 15, 5) == RED


def test_a_local_background_scrolls_with_the_content():
    style = f"overflow: hidden; background: url({halves()}) local"
    image = box(style, "<p style='width: 300px'>&nbsp;</p>", scroll={"div": (10, 0)})
    assert pixel(image, 5, 5) == BLUE


def test_a_background_can_be_clipped_to_text():
    image = box("font: 20px/1 Box; color: transparent; background: red text", "x")
    assert [pixel(image, x, 10) for x in (10, 30)] == [RED, WHITE]


def test_a_broken_inline_shares_one_background():
    span = "<span style='background: linear-gradient(90deg, red 50%, blue 0)'>xxxx xxxx</span>"
    image = box("font: 20px/1 Box; color: transparent", span)
    assert [pixel(image, 70, 10), pixel(image, 10, 30)] == [RED, BLUE]


def test_the_canvas_background_ignores_the_root_transform():
    page = f"<html style='transform: translate(10px); background: url({halves()})'>"
    image = document(page, width=40, height=40).render()
    assert [pixel(image, x, 35) for x in (5, 15)] == [RED, BLUE]


@pytest.mark.parametrize(
    ("fit", "bounds"),
    [
        ("fill", (0, 0, 60, 60)),
        ("contain", (0, 15, 60, 45)),
        ("cover", (0, 0, 60, 60)),
        ("none", (20, 25, 40, 35)),
        ("scale-down; object-position: 100% 0", (40, 0, 60, 10)),
    ],
)
def test_object_fit(fit, bounds):
    image = f"<img src='{halves()}' width=60 height=60 style='display: block; object-fit: {fit}'>"
    assert painted_bounds(box("", image)) == bounds


def test_a_pixelated_image_keeps_hard_edges():
    image = box("", f"<img src='{halves()}' width=100 style='image-rendering: pixelated'>")
    assert [pixel(image, x, 25) for x in (49, 50)] == [RED, BLUE]


def test_a_large_scaled_image_keeps_its_colors():
    image = box(f"border-radius: 9px; background: url({halves()}) 0 0 / cover", scale=4)
    assert [pixel(image, x, y) for y in (10, 100) for x in (100, 300)] == [RED, BLUE] * 2
    assert pixel(image, 0, 0) == WHITE


def test_a_border_image_is_cut_in_nine():
    image = box(f"border: 10px solid; border-image: url({halves()}) 4")
    assert [pixel(image, x, 5) for x in (5, 30, 90, 115)] == [RED, RED, BLUE, BLUE]
    assert pixel(image, 30, 30) == WHITE
    assert pixel(box(f"border: 10px solid; border-image: url({halves()}) 4 fill"), 30, 30) == RED


def test_a_border_image_that_is_missing_leaves_the_border():
    assert pixel(box("border: 10px solid; border-image: url(missing.png) 4"), 5, 5) == BLACK


def test_a_row_s_background_fills_a_cell_that_spans_past_it():
    first = "<tr style='background: red'><td rowspan=2 width=20><td width=20 height=20>"
    image = box("", f"<table cellspacing=0 cellpadding=0>{first}<tr><td height=20></table>")
    assert [pixel(image, x, 30) for x in (10, 30)] == [RED, WHITE]
