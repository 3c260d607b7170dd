from urllib.parse import quote

import pytest
from support import document, pixel, rect

from minirender import Limits
from minirender.errors import LimitError

SQUARE = '<rect id="a" width="10" height="10" fill="lime"/>'


def image_url(attributes, markup):
    text = f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{markup}</svg>'
    return "data:image/svg+xml," + quote(text)


@pytest.mark.parametrize(
    ("aspect", "expected"),
    [
        ("", (0, 25, 50, 50)),
        ("xMinYMax", (0, 50, 50, 50)),
        ("xMaxYMid slice", (-100, 0, 100, 100)),
        ("none", (0, 0, 50, 100)),
    ],
)
def test_a_view_box_is_fitted_to_its_viewport(svg, aspect, expected):
    page = svg(SQUARE, f'viewBox="0 0 20 10" preserveAspectRatio="{aspect}"')
    assert rect(page, "#a") == expected


def test_a_nested_svg_clips_and_is_the_base_of_percentages(colors):
    markup = '<svg x="20" width="40" height="40"><rect x="50%" width="200%" height="9"/></svg>'
    assert colors(markup, (35, 5), (45, 5), (65, 5)) == ["white", "black", "white"]


def test_a_copy_inherits_from_its_use(colors):
    markup = '<defs><rect id="r" width="9" height="9"/></defs><use href="#r" x="50" fill="lime"/>'
    assert colors(markup, (5, 5), (55, 5)) == ["white", "lime"]


def test_a_symbol_takes_the_size_of_its_use(colors):
    markup = f'<symbol id="s" viewBox="0 0 10 10">{SQUARE}</symbol>'
    markup += '<use href="#s" x="20" width="40" height="40"/>'
    assert colors(markup, (5, 5), (55, 35), (65, 35)) == ["white", "lime", "white"]


def test_a_use_of_its_own_ancestor_draws_nothing(colors):
    markup = f'<g id="g">{SQUARE}<use href="#g" x="20"/></g>'
    assert colors(markup, (5, 5), (25, 5)) == ["lime", "white"]


def test_a_switch_draws_its_first_child_that_passes(colors):
    markup = '<rect systemLanguage="fr" width="30" height="9"/>' + SQUARE + '<circle r="40"/>'
    assert colors(f"<switch>{markup}</switch>", (5, 5), (20, 5)) == ["lime", "white"]


def test_exponential_copies_are_refused(svg):
    uses = "".join(f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 2 + "</g>" for n in range(40))
    with pytest.raises(LimitError, match="elements"):
        svg(f'<defs><g id="g0"/>{uses}</defs><use href="#g40"/>').render()


@pytest.mark.parametrize(
    ("tag", "attribute"), [("pattern", "fill"), ("mask", "mask"), ("marker", "marker-end")]
)
def test_exponential_repetition_is_refused(svg, tag, attribute):
    def user(n):
        return f'<path d="M0 0L9 9H0" {attribute}="url(#d{n})"/>'

    levels = [f'<{tag} id="d{n + 1}" width="1" height="1">{user(n) * 2}</{tag}>' for n in range(40)]
    with pytest.raises(LimitError, match="repeat"):
        svg("".join(levels) + user(40)).render()


def test_a_chain_of_references_is_held_to_the_depth_limit(svg):
    uses = "".join(f'<use id="u{n + 1}" href="#u{n}"/>' for n in range(40))
    with pytest.raises(LimitError, match="depth"):
        svg(f'<defs>{uses}</defs><use href="#u40"/>', limits=Limits(depth=20)).render()


def test_an_image_without_a_view_box_is_stretched():
    url = image_url('width="20" height="10"', SQUARE)
    image = document(f'<img src="{url}" width="100" height="100">').render()
    assert [pixel(image, x, 95)[0] for x in (45, 55)] == [0, 255]


@pytest.mark.parametrize("fragment", ["v", "svgView(viewBox(0,0,10,10))"])
def test_a_fragment_chooses_the_view_of_an_image(fragment):
    url = image_url('viewBox="0 0 90 90"', f'<view id="v" viewBox="0 0 10 10"/>{SQUARE}')
    image = document(f'<img src="{url}#{fragment}" width="100" height="100">').render()
    assert pixel(image, 95, 95)[:3] == (0, 255, 0)


def test_an_image_keeps_its_ratio(colors):
    url = image_url('viewBox="0 0 10 5"', SQUARE)
    markup = f'<image href="{url}" width="100" height="100"/>'
    assert colors(markup, (50, 20), (50, 30)) == ["white", "lime"]


def test_html_in_a_foreign_object_is_drawn_and_hit(svg):
    page = svg(
        '<foreignObject x="10" width="20" height="20" transform="scale(2)">'
        '<div id="a" style="height:10px;background:lime"></div></foreignObject>'
    )
    assert rect(page, "#a") == (20, 0, 40, 20)
    assert page.element_from_point(50, 10).id == "a"
    assert pixel(page.render(), 50, 10)[:3] == (0, 255, 0)


def test_what_overflows_a_foreign_object_shows_through_its_effects(colors):
    markup = '<foreignObject width="9" height="9" overflow="visible" style="isolation:isolate">'
    markup += '<div style="width:50px;height:50px;background:lime"></div></foreignObject>'
    assert colors(markup, (40, 40)) == ["lime"]


@pytest.mark.parametrize(
    ("markup", "point", "is_hit"),
    [
        ('<circle id="a" r="50"/>', (45, 45), False),
        ('<circle id="a" r="50" fill="none"/>', (9, 9), False),
        ('<circle id="a" r="50" fill="none" pointer-events="all"/>', (9, 9), True),
        ('<circle id="a" r="50" stroke="red" stroke-width="10"/>', (53, 1), True),
        ('<circle id="a" r="50" visibility="hidden"/>', (9, 9), False),
        ('<circle id="a" r="50" style="clip-path:inset(0 40px)"/>', (20, 9), False),
        ('<defs><circle id="c" r="50"/></defs><use id="a" href="#c"/>', (9, 9), True),
        ('<text id="a" y="16" font-size="20">x</text>', (9, 9), True),
    ],
)
def test_a_point_hits_what_is_painted_there(svg, markup, point, is_hit):
    assert (svg(markup).element_from_point(*point).id == "a") is is_hit


def test_a_use_can_take_an_icon_from_another_file(colors, tmp_path):
    (tmp_path / "icons.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg"><symbol id="i" viewBox="0 0 2 2">'
        '<rect width="1" height="1" fill="currentColor"/></symbol></svg>'
    )
    markup = '<use href="/icons.svg#i" color="lime"/>'
    assert colors(markup, (45, 45), (55, 55), root=tmp_path) == ["lime", "white"]
