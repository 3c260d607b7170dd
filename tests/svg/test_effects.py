import pytest
from support import document, pixel

HALF = '<rect width="50" height="100" fill="white"/>'
FILTERED = '<rect x="20" y="20" width="40" height="40" fill="red" filter="url(#f)"/>'


def covered(attribute):
    return f'<rect width="100" height="100" {attribute}/>'


def test_a_clip_is_the_union_of_its_shapes_under_its_transform(colors):
    markup = """
        <clipPath id="c" clipPathUnits="objectBoundingBox" transform="translate(10)">
        <rect width=".2" height="1"/><rect x=".5" width=".2" height="1" fill="none"/>
        <g><rect width="1" height="1"/></g></clipPath>"""
    found = colors(markup + covered('clip-path="url(#c)"'), (5, 5), (25, 5), (45, 5), (75, 5))
    assert found == ["white", "black", "white", "black"]


@pytest.mark.parametrize(("tag", "name"), [("clipPath", "clip-path"), ("mask", "mask")])
def test_the_reference_that_closes_a_cycle_is_ignored(colors, tag, name):
    markup = f'<{tag} id="c"><rect width="50" height="100" fill="white" {name}="url(#c)"/></{tag}>'
    assert colors(markup + covered(f'{name}="url(#c)"'), (25, 5), (75, 5)) == ["black", "white"]


@pytest.mark.parametrize("name", ["clip-path", "mask", "filter"])
def test_a_missing_effect_is_ignored(colors, name):
    assert colors(covered(f'{name}="url(#none)"'), (5, 5)) == ["black"]


@pytest.mark.parametrize(("kind", "expected"), [("luminance", "white"), ("alpha", "black")])
def test_a_black_mask_shows_only_by_its_alpha(colors, kind, expected):
    markup = f'<mask id="m" mask-type="{kind}">{covered("")}</mask>' + covered('mask="url(#m)"')
    assert colors(markup, (5, 5)) == [expected]


@pytest.mark.parametrize(
    ("definition", "name"),
    [
        (f'<clipPath id="e">{HALF}</clipPath>', "clip-path"),
        (f'<mask id="e">{HALF}</mask>', "mask"),
        ('<filter id="e"><feOffset x="0" width="50"/></filter>', "filter"),
    ],
)
def test_effects_apply_to_html_boxes_from_their_top_left(definition, name):
    box = f'<div style="margin-left:20px;height:50px;background:black;{name}:url(#e)"></div>'
    image = document(f"{box}<svg>{definition}</svg>").render()
    assert [pixel(image, x, 5)[0] for x in (65, 75)] == [0, 255]


@pytest.mark.parametrize(
    ("primitives", "expected"),
    [
        ("", ["white", "white"]),
        ('<feFlood flood-color="blue"/>', ["blue", "blue"]),
        ('<feOffset dx="20"/>', ["white", "red"]),
        ('<feOffset in="SourceAlpha"/>', ["black", "white"]),
        ('<feMorphology operator="dilate" radius="3"/>', ["red", "red"]),
        ('<feDropShadow dx="4" stdDeviation="0" flood-color="lime"/>', ["red", "lime"]),
        (
            '<feFlood flood-color="blue"/><feComposite in2="SourceAlpha" operator="out"/>',
            ["white", "blue"],
        ),
        (
            '<feFlood flood-color="lime"/><feBlend in="SourceGraphic" mode="darken"/>',
            ["black", "lime"],
        ),
        (
            '<feFlood result="a"/><feMerge><feMergeNode in="a"/>'
            '<feMergeNode in="SourceGraphic"/></feMerge>',
            ["red", "black"],
        ),
        ('<feColorMatrix values="0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 1 0"/>', ["lime", "white"]),
    ],
)
def test_a_filter_changes_the_inside_and_the_margin(colors, primitives, expected):
    assert colors(f'<filter id="f">{primitives}</filter>{FILTERED}', (30, 30), (62, 30)) == expected


def test_filters_work_in_linear_light(colors):
    dimming = '<feComponentTransfer><feFuncR type="linear" slope=".5"/></feComponentTransfer>'
    [(red, _, _)] = colors(f'<filter id="f">{dimming}</filter>{FILTERED}', (30, 30))
    assert red == pytest.approx(188, abs=1)


def test_an_unsupported_primitive_warns_and_hands_on_its_input(svg):
    image = svg(f'<filter id="f"><feImage/></filter>{FILTERED}').render()
    assert image.warnings == ("<feImage> in #f is not supported",)
    assert pixel(image, 30, 30)[:3] == (255, 0, 0)


def test_a_filter_that_doubles_at_each_step_is_cut_short(svg):
    image = svg(f'<filter id="f">{"<feBlend/>" * 60}</filter>{FILTERED}').render()
    assert "over 300 steps" in image.warnings[0]


def test_a_primitive_whose_numbers_overflow_draws_nothing(colors):
    markup = '<filter id="f" primitiveUnits="objectBoundingBox"><feOffset dx="1e38"/></filter>'
    assert colors(markup + FILTERED, (30, 30)) == ["white"]
