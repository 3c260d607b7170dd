import math

import pytest
from support import document, pixel, rect

from minirender import Matrix

BOX = "width:100px;height:50px;"
WHITE, GREEN, RED = (255, 255, 255, 255), (0, 255, 0, 255), (255, 0, 0, 255)


def test_a_transform_turns_about_the_centre_and_moves_no_neighbour():
    page = document(
        f"<div id=a style='{BOX}transform:rotate(90deg)'></div><p id=b style='margin:0'>x"
    )
    assert rect(page, "#a") == (25, -25, 50, 100)
    assert rect(page, "#b")[1] == 50
    assert page.query("#a").quad() == ((75, -25), (75, 75), (25, 75), (25, -25))


def test_the_matrix_holds_the_origin_and_the_ctm_the_ancestors():
    page = document(
        "<div style='transform:translate(5px,6px);padding:10px'>"
        f"<div id=a style='{BOX}transform:scale(2)'></div></div>"
    )
    assert page.query("#a").matrix == Matrix(2, 0, 0, 2, -50, -25)
    assert page.query("#a").ctm == Matrix(2, 0, 0, 2, -35, -9)
    assert page.query("#a").computed("transform") == "matrix(2, 0, 0, 2, 0, 0)"
    assert page.query("#a").computed("transform-origin") == "50px 25px"


@pytest.mark.parametrize(
    ("reference", "x"),
    [
        ("content-box", 100),
        ("fill-box", 100),
        ("border-box", 120),
        ("stroke-box", 120),
        ("view-box", 120),
    ],
)
def test_percentages_are_of_the_reference_box(reference, x):
    style = f"{BOX}padding:10px;transform-box:{reference};transform:translateX(100%)"
    assert rect(document(f"<div id=a style='{style}'></div>"), "#a")[0] == x


def test_a_tables_reference_box_holds_its_caption():
    page = document(
        "<table style='border-spacing:0;transform:translateY(100%);transform-box:content-box'>"
        "<caption style='height:30px'></caption><td id=a style='padding:0;width:9px;height:20px'>"
    )
    assert rect(page, "#a")[1] == 30 + 50


@pytest.mark.parametrize(
    ("tag", "moves"),
    [("span", False), ("col", False), ("colgroup", False), ("tbody", True), ("tr", True),
     ("td", True), ("caption", True), ("table", True), ("html", True)],
)  # fmt: skip
def test_what_is_transformable(tag, moves):
    html = "<table><caption>c</caption><colgroup><col></colgroup><tr><td><span>x</span></table>"
    moved = document(html, css=f"{tag}{{transform:translateX(7px)}}")
    assert rect(moved, tag)[0] - rect(document(html), tag)[0] == (7 if moves else 0)


def test_a_transformed_box_paints_over_later_blocks_and_confines_z_index():
    page = document(
        f"<div id=a style='{BOX}transform:scale(1);background:lime'>"
        "<div id=b style='position:relative;z-index:99;width:20px;height:20px'></div></div>"
        f"<div style='{BOX}margin-top:-50px;background:red'></div>"
        "<div id=c style='position:absolute;top:0;width:10px;height:10px'></div>"
    )
    assert pixel(page.render(), 50, 25) == GREEN
    assert [page.element_from_point(n, n).id for n in (5, 15, 25)] == ["c", "b", "a"]


def test_a_transformed_box_contains_and_scrolls_its_fixed_descendants():
    html = (
        "<div id=a style='{};overflow:auto;border:5px solid;width:200px;height:100px'>"
        "<div style='height:500px'></div>"
        "<div id=b style='position:fixed;right:0;bottom:0;width:10%;height:10%'></div></div>"
    )
    scroll = {"#a": (0, 30)}
    assert rect(document(html.format("translate:0"), scroll=scroll), "#b") == (185, 65, 20, 10)
    assert rect(document(html.format(""), scroll=scroll), "#b") == (360, 270, 40, 30)


def test_an_absolute_box_escapes_the_clip_of_a_box_that_does_not_contain_it():
    page = document(
        "<div style='overflow:hidden;height:10px'><div style='opacity:.999'>"
        f"<div id=a style='position:absolute;top:20px;{BOX}background:lime'></div></div></div>"
    )
    assert pixel(page.render(), 5, 30)[:2] == (0, 255)
    assert page.element_from_point(5, 30).id == "a"


@pytest.mark.parametrize(
    ("transform", "size"),
    [("scale(.1)", (200, 200)), ("translate(50px,-20px)", (250, 200)),
     ("translate(-500px,900px)", (200, 200))],
)  # fmt: skip
def test_overflow_is_the_union_of_before_and_after(transform, size):
    page = document(
        "<div id=a style='overflow:auto;position:relative;width:100px;height:100px'>"
        f"<div style='position:absolute;width:200px;height:200px;transform:{transform}'>"
    )
    assert page.query("#a").scroll_size() == size


def test_scrollbars_appear_for_transformed_content_and_take_room():
    html = (
        "<div style='overflow:auto;width:100px;height:100px'>"
        "<div id=a style='height:10px;transform:translateY({}px)'></div></div>"
    )
    assert rect(document(html.format(200), scrollbars=True), "#a")[2] == 85
    assert rect(document(html.format(20), scrollbars=True), "#a")[2] == 100


def test_a_scroll_offset_stops_at_the_end_of_the_content():
    page = document("<div id=a style='height:500px'></div>", scroll={"html": (50, 9999)})
    assert rect(page, "#a")[:2] == (0, -200)


def test_a_sticky_box_follows_the_scroll_to_the_end_of_its_block():
    html = (
        "<div style='height:200px'><div id=a style='position:sticky;top:5px;height:20px'></div>"
        "</div><div style='height:900px'></div>"
    )
    tops = [rect(document(html, scroll={"html": (0, y)}), "#a")[1] for y in (100, 250)]
    assert tops == [5, -70]


@pytest.mark.parametrize("transform", ["scale(0)", "matrix(1,1,1,1,0,0)", "scaleZ(0)"])
def test_a_singular_matrix_hides_the_box_and_its_content(transform):
    page = document(
        f"<div style='{BOX}background:red;transform:{transform}'>"
        f"<div style='position:fixed;{BOX}background:red'>text</div></div>"
    )
    assert (page.render().to_numpy() == 255).all()
    assert page.element_from_point(50, 25).tag == "body"


def test_the_canvas_background_is_not_transformed():
    css = "html{scale:.1} body{background:linear-gradient(90deg,red 50%,lime 50%);height:9px}"
    image = document("", css=css).render()
    assert (pixel(image, 5, 200), pixel(image, 395, 200)) == (RED, GREEN)


def test_a_fixed_background_acts_as_scroll_under_a_transform():
    box = f"<div id=a style='{BOX}background:linear-gradient(90deg,red 50%,lime 50%) fixed'></div>"
    page = document(f"<div style='translate:0'>{box}</div>")
    assert pixel(page.render(), 75, 25) == GREEN
    assert page.query("#a").computed("background-attachment") == "fixed"
    assert pixel(document(box).render(), 75, 25) == RED


def test_an_enlarged_edge_stays_sharp():
    html = (
        "<div style='font-size:5px;line-height:1;transform-origin:0 0;transform:scale(20)'>X</div>"
    )
    image = document(html).render()
    assert (pixel(image, 98, 50), pixel(image, 101, 50)) == ((0, 0, 0, 255), WHITE)


def test_perspective_enlarges_what_is_near():
    page = document(
        f"<div style='{BOX}perspective:200px'><div id=a style='{BOX}translate:0 0 100px'>"
    )
    assert rect(page, "#a") == (-50, -25, 200, 100)


def crossing_planes(style=""):
    plane = "position:absolute;width:100px;height:100px"
    return document(
        f"<div style='transform-style:preserve-3d;{style}'>"
        f"<div id=a style='{plane};background:lime;transform:rotateY(30deg)'></div>"
        f"<div id=b style='{plane};background:red;transform:rotateY(-30deg)'></div></div>"
    )


def test_crossing_planes_are_split_for_paint_and_hits_alike():
    page = crossing_planes()
    assert [pixel(page.render(), x, 50) for x in (25, 75)] == [GREEN, RED]
    assert [page.element_from_point(x, 50).id for x in (25, 75)] == ["a", "b"]


@pytest.mark.parametrize(
    "style", ["isolation:isolate", "filter:blur(0)", "clip-path:inset(-999px)"]
)
def test_a_grouping_property_flattens(style):
    assert crossing_planes(style).element_from_point(25, 50).id == "b"


def test_a_flipped_card_shows_only_its_back():
    face = f"position:absolute;{BOX}backface-visibility:hidden"
    page = document(
        f"<div style='{BOX}transform-style:preserve-3d;transform:rotateY(180deg)'>"
        f"<div id=back style='{face};background:lime;transform:rotateY(180deg)'></div>"
        f"<div style='{face};background:red'></div></div>"
    )
    assert pixel(page.render(), 50, 25) == GREEN
    assert page.element_from_point(50, 25).id == "back"


def test_what_is_behind_the_eye_is_neither_drawn_nor_hit():
    page = document(
        f"<div id=a style='{BOX}background:red;transform:perspective(50px) translateZ(99px)'>"
    )
    assert pixel(page.render(), 50, 25) == WHITE
    assert page.element_from_point(50, 25).id is None
    assert all(map(math.isfinite, rect(page, "#a")))


def test_the_3d_child_of_a_hidden_back_is_drawn_but_not_hit():
    page = document(
        f"<div style='{BOX}transform-style:preserve-3d;rotate:y 180deg;backface-visibility:hidden'>"
        f"<div id=a style='{BOX}background:lime;rotate:y 180deg'></div></div>"
    )
    assert pixel(page.render(), 50, 25) == GREEN
    assert page.element_from_point(50, 25).tag == "body"


def test_a_plane_that_passes_the_eye_does_not_make_the_page_endless():
    html = f"<div style='{BOX}transform:perspective(10px) rotateX(70deg)'></div>"
    assert document(html, height=None).render().height == 50


def test_an_inline_has_no_back_to_hide():
    page = document(
        "<div style='transform-style:preserve-3d;rotate:y 180deg'>"
        "<span style='backface-visibility:hidden;color:lime'>X</span></div>"
    )
    assert pixel(page.render(), 395, 5) == GREEN


def test_blending_stays_inside_its_3d_context():
    blended = f"<div style='{BOX}background:red;mix-blend-mode:screen;translate:0 0 1px'></div>"
    page = document(f"<div style='transform-style:preserve-3d'>{blended}</div>")
    assert pixel(page.render(), 5, 5) == RED


def test_a_blank_plane_is_hit_in_front_of_what_shows_through_it():
    page = document(
        "<div id=a style='transform-style:preserve-3d;width:100px'>"
        f"<div id=b style='{BOX}background:lime;rotate:y 30deg'></div></div>"
    )
    assert pixel(page.render(), 75, 25) == GREEN
    assert [page.element_from_point(x, 25).id for x in (25, 75)] == ["b", "a"]
