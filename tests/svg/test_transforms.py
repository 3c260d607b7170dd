import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document, rect

BOX = 'id="a" x="10" y="20" width="20" height="10" stroke="red" stroke-width="4"'


@pytest.mark.parametrize(
    ("box", "expected"),
    [
        ("view-box", (20, 40, 40, 20)),
        ("fill-box", (10, 20, 40, 20)),
        ("content-box", (10, 20, 40, 20)),
        ("stroke-box", (12, 22, 40, 20)),
        ("border-box", (12, 22, 40, 20)),
    ],
)
def test_the_origin_is_the_top_left_of_the_reference_box(svg, box, expected):
    page = svg(f'<rect {BOX} transform="scale(2)" style="transform-box:{box}"/>')
    assert rect(page, "#a") == expected


def test_the_view_box_lies_at_the_origin_of_its_coordinates(svg):
    page = svg(
        f'<rect {BOX} transform="rotate(180)" transform-origin="center"/>', 'viewBox="5 5 50 50"'
    )
    assert rect(page, "#a") == (30, 30, 40, 20)


def test_a_groups_fill_box_holds_its_transformed_children(svg):
    page = svg(
        '<g style="transform-box:fill-box;translate:100%">'
        '<rect id="a" width="10" height="10" transform="scale(3)"/></g>'
    )
    assert rect(page, "#a") == (30, 0, 30, 30)


def test_a_singular_matrix_hides_a_shape_and_its_stroke(colors):
    line = '<path d="M0 50h100" stroke="red" stroke-width="9" transform="matrix(1 1 1 1 0 0)"/>'
    assert colors(line, (75, 75)) == ["white"]


def test_perspective_is_dropped(svg):
    page = svg(f'<rect {BOX} style="transform:perspective(50px) rotateY(60deg)"/>')
    assert rect(page, "#a") == pytest.approx((5, 20, 10, 10))


def test_a_tspan_is_not_transformable(svg):
    page = svg('<text y="8" font-size="10"><tspan id="a" transform="scale(2)">x</tspan></text>')
    assert rect(page, "#a") == (0, 0, 10, 10)


def test_a_pattern_turns_about_the_middle_of_its_user(colors):
    markup = """
        <pattern id="p" width="1" height="1" style="rotate:180deg;transform-origin:50% 50%">
        <rect width="10" height="10" fill="lime"/></pattern>
        <rect x="20" y="20" width="30" height="30" fill="url(#p)"/>"""
    assert colors(markup, (25, 25), (45, 45)) == ["white", "lime"]


numbers = st.integers(-60, 60)
functions = st.one_of(
    st.builds(lambda x, y: (f"translate({x} {y})", f"translate({x}px,{y}px)"), numbers, numbers),
    st.builds(lambda x, y: (f"scale({x / 20},{y / 20})",) * 2, numbers, numbers),
    st.builds(
        lambda name, angle: (f"{name}({angle})", f"{name}({angle}deg)"),
        st.sampled_from(["rotate", "skewX", "skewY"]),
        numbers,
    ),
    st.builds(
        lambda angle, x, y: (
            f"rotate({angle} {x} {y})",
            f"translate({x}px,{y}px) rotate({angle}deg) translate({-x}px,{-y}px)",
        ),
        *[numbers] * 3,
    ),
    st.builds(lambda *cells: (f"matrix{cells}",) * 2, *[st.integers(-3, 3)] * 6),
)


@settings(max_examples=40)
@given(st.lists(functions, min_size=1, max_size=4))
def test_the_attribute_css_and_nested_groups_give_one_matrix(pairs):
    attributes, css = zip(*pairs, strict=True)
    groups = "".join(f'<g transform="{each}">' for each in attributes)
    page = document(
        f'<svg><rect transform="{" ".join(attributes)}"/>'
        f'<rect style="transform:{" ".join(css)}"/>{groups}<rect/></svg>'
    )
    first, *others = [shape.ctm for shape in page.query_all("rect")]
    assert all(first.is_close(other) for other in others)


def test_an_animated_shape_and_its_copy_move_with_time(svg):
    page = svg(
        "<style>@keyframes a { to { translate: 80px } } rect { animation: a 2s linear }</style>"
        '<rect id="a" width="10" height="10"/><use id="b" href="#a" y="20"/>'
    )
    page.render()
    later = page.at(time=1)
    assert [rect(later, "#a"), rect(later, "#b")] == [(40, 0, 10, 10), (40, 20, 10, 10)]


def test_each_frame_has_its_own_transform(svg):
    page = svg(
        "<style>@keyframes a { to { translate: 80px } } rect { animation: a 2s linear }</style>"
        '<rect id="a" width="10" height="10"/>'
    )
    assert [rect(page.at(time=time), "#a")[0] for time in (0, 1, 1.5)] == [0, 40, 60]


@pytest.mark.parametrize(
    "css", ["transform:rotate(45)", "transform:translate(10,20)", "rotate:45", "translate:10 20"]
)
def test_a_style_attribute_needs_units_in_a_transform_but_not_in_a_width(css):
    page = document(f'<svg><rect height="10" style="width:50;{css}"/></svg>')
    assert rect(page, "rect") == (0, 0, 50, 10)
    assert "needs a unit" in page.warnings[0]
