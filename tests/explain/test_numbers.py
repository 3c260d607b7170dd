import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document

import minirender
from minirender import Matrix, transforms
from minirender.explain import explain_interpolation, explain_transform

BOX = "width: 60px; height: 40px; margin: 13px; padding: 3px; border: 2px solid"
TURN = "transform: translate(10%, 5px) rotate(30deg) scale(2, -1)"
PAGES = {
    "box": f'<div id=a style="{BOX}; {TURN}"></div>',
    "properties": f'<div id=a style="{BOX}; {TURN}; scale: 2; rotate: 9deg; translate: 7px"></div>',
    "nested": f'<div style="{BOX}; {TURN}"><p style="{TURN}"><img id=a style="{BOX}; {TURN}">',
    "deep": f'<div style="{BOX}; rotate: 3deg">' * 9 + f'<div id=a style="{BOX}; {TURN}">',
    "long": f'<div id=a style="{BOX}; transform: {"rotate(2deg) translate(1px) " * 16}"></div>',
    "inline": f'<div style="{TURN}"><span id=a style="{TURN}">text</span></div>',
    "table": f'<table id=a style="{BOX}; {TURN}"><caption>x<tr><td>y</table>',
    "shape": f"""<svg width=200 height=100 viewBox="5 5 20 10" style="{BOX}; {TURN}">
        <g transform="rotate(20 3 3)"><rect id=a x=2 width=4 height=5 transform="skewX(9)" />""",
    "use": """<svg><rect id=r width=4 height=5 /><svg x=9 width=50 height=50 viewBox="0 0 9 9">
        <use id=a href=#r x=7 y=8 transform="rotate(30)" />""",
    "foreign": f"""<svg><foreignObject x=9 width=99 height=99 transform="scale(2)">
        <div id=a style="{BOX}; {TURN}"></div>""",
}
IN_3D = f"""<div style="perspective: 300px"><div style="{BOX}; transform-style: preserve-3d;
    rotate: x 30deg"><div id=a style="{BOX}; transform: rotateY(40deg) translateZ(9px)">"""


def corners(step):
    return [number for corner in step["corners"] for number in (corner["x"], corner["y"])]


@pytest.mark.parametrize("page", [*PAGES.values(), IN_3D], ids=[*PAGES, "3d"])
def test_the_last_step_ends_at_the_elements_quad(page):
    element = document(page).query("#a")
    quad = [number for corner in element.quad() for number in corner]
    assert corners(element.explain().to_dict()["steps"][-1]) == pytest.approx(quad)


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_the_chain_multiplies_to_the_ctm(page):
    element, product = document(page).query("#a"), Matrix()
    for link in element.explain().to_dict()["ctm_chain"]:
        product = product @ Matrix(*link["place"]) @ Matrix(*link["matrix"])
        assert product.is_close(Matrix(*link["ctm"]))
    assert product.is_close(element.ctm)


def test_each_step_adds_one_function():
    steps = explain_transform("translate(80px) scale(0.5)").to_dict()["steps"]
    assert [step["title"] for step in steps] == ["No transform", "translate(80px)", "scale(0.5)"]
    assert [corners(step)[:2] for step in steps] == [[0, 0], [80, 0], [110, 20]]


def test_svgs_rotation_about_a_point_is_three_steps():
    element = document('<svg><rect width=9 height=9 transform="rotate(30 4 5)" />').query("rect")
    titles = [step["title"] for step in element.explain().to_dict()["steps"][1:]]
    assert titles == ["translate(4px, 5px)", "rotate(30deg)", "translate(-4px, -5px)"]


def test_the_json_has_every_number():
    style = "width: 60px; height: 40px; padding: 5px; transform-box: content-box"
    page = f'<div id=a style="{style}; transform: translate(50%) rotate(90deg)"></div>'
    data = json.loads(document(page).query("#a").explain().to_json())
    assert data["reference_box"] == {
        "name": "content-box",
        "x": 5,
        "y": 5,
        "width": 60,
        "height": 40,
    }
    assert data["origin"] == {"x": 35, "y": 25, "z": 0}
    assert [(f["function"], f["matrix"], f["product"]) for f in data["functions"]] == [
        ("translate(50%)", [1, 0, 0, 1, 30, 0], [1, 0, 0, 1, 30, 0]),
        ("rotate(90deg)", [0, 1, -1, 0, 0, 0], [0, 1, -1, 0, 30, 0]),
    ]
    assert data["decomposition"] == {"translate": [30, 0], "angle": 90, "shear": 0, "scale": [1, 1]}
    assert data["matrix"] == [0, 1, -1, 0, 90, -10]
    assert data["client_rect"] == {"x": 40, "y": -10, "width": 50, "height": 70}


def test_the_text_shows_each_matrix_beside_the_running_product():
    lines = [
        " ".join(line.split())
        for line in str(explain_transform("scale(2) translate(4px)")).split("\n")
    ]
    assert "2. translate(4px) [ 1 0 4 ] [ 2 0 8 ]" in lines
    assert "Decomposition translate(8px, 0px) rotate(0deg) skewX(0deg) scale(2, 2)" in lines
    assert "Client rectangle 240 x 160 at (-52, -40)" in lines


def test_explaining_leaves_the_page_as_it_was():
    page = document(f'<div style="overflow: hidden; {BOX}"><p id=a style="{BOX}; {TURN}">text')
    before = page.render().to_png()
    page.query("#a").explain().to_html()
    assert page.render().to_png() == before


def test_an_animated_element_is_explained_at_its_documents_time():
    css = "<style>@keyframes k { to { transform: translate(100px) } }</style>"
    page = document(css + '<p id=a style="animation: k 1s linear">x').at(0.25)
    assert page.query("#a").explain().to_dict()["steps"][-1]["title"] == "translate(25px)"


@pytest.mark.parametrize("method", ["browser", "spec"])
def test_the_path_is_the_interpolation_by_that_method(method):
    start, end = "translate(5px) rotate(50deg)", "translateY(9px) skewX(40deg)"
    data = explain_interpolation(start, end, method=method).to_dict()
    assert [pair["rule"] for pair in data["pairs"]] == ["primitive", "fallback"]
    ends = transforms.parse(start), transforms.parse(end)
    for frame in data["path"]:
        expected = transforms.interpolate(*ends, frame["progress"], method=method).to_matrix()
        assert Matrix(*frame["matrix"]).is_close(expected)


def test_an_interpolation_takes_percentages_from_its_element():
    element = document('<div id=a style="width: 300px; height: 9px">').query("#a")
    path = explain_interpolation("none", "translate(100%)", element=element).to_dict()["path"]
    assert path[-1]["matrix"] == [1, 0, 0, 1, 300, 0]


def test_an_invalid_value_is_an_error_that_says_why():
    with pytest.raises(minirender.OptionError, match="45 needs a unit"):
        explain_transform("rotate(45)")


NUMBERS = st.sampled_from([0, 1, -1, 0.5, 90, 1e-9, 1e9, 1e30, -1e30])
FORMS = ["scale({}, {})", "translate({}px, {}%)", "skew({}deg, {}deg)", "rotate3d(1, {}, 0, {}deg)"]
FUNCTIONS = st.builds(str.format, st.sampled_from([*FORMS, "perspective(9px)"]), NUMBERS, NUMBERS)
LISTS = st.lists(FUNCTIONS, min_size=1, max_size=3).map(" ".join)


@settings(max_examples=6)
@given(LISTS, LISTS)
def test_extreme_values_give_valid_json_and_a_picture(start, end):
    for report in explain_transform(start), explain_interpolation(start, end):
        assert str(report)
        json.loads(report.to_json(), parse_constant=pytest.fail)
        assert report.to_image(scale=0.1).width


def test_lists_and_matrices_are_explained_as_text_is():
    half_way = minirender.transforms.interpolate("translate(50%)", "scale(1)", 0.5)
    assert explain_transform(half_way).to_dict()["matrix"] == [1, 0, 0, 1, 30, 0]
    way = explain_interpolation(minirender.transforms.parse("none"), minirender.Matrix(2, 0, 0, 2))
    assert way.to_dict()["to"] == "matrix(2, 0, 0, 2, 0, 0)"


def test_a_selector_is_not_an_element():
    with pytest.raises(minirender.OptionError, match=r"document\.query"):
        explain_interpolation("none", "none", element="#a")
