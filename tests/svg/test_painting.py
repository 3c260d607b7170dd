import pytest
from support import pixel, rect

HALVES = '<stop offset=".5" stop-color="red"/><stop offset="50%" stop-color="blue"/>'
FILLED = '<rect x="20" y="20" width="40" height="40" fill="url(#p) lime"/>'
LINE = '<path d="M0 50H100" stroke="black" stroke-width="10" {}/>'


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ('circle cx="50%" cy="1in" r="1em" font-size="10"', (40, 86, 20, 20)),
        ('ellipse cx="50" cy="50" ry="10"', (40, 40, 20, 20)),
        ('line x1="10" x2="50%" y2="20"', (10, 0, 40, 20)),
        ('polygon points="1,2 30,2 30,40 99"', (1, 2, 29, 38)),
        ('path d="M0 0Q20 40 40 0"', (0, 0, 40, 20)),
        ('rect width="5" style="width:30px;height:20px;x:4px"', (4, 0, 30, 20)),
    ],
)
def test_a_shape_is_where_its_geometry_says(svg, shape, expected):
    assert rect(svg(f'<{shape} id="a"/>'), "#a") == pytest.approx(expected)


def test_dashes_are_measured_by_path_length(colors):
    markup = LINE.format('stroke-dasharray="1" pathLength="4"')
    assert colors(markup, (20, 50), (30, 50), (55, 50)) == ["black", "white", "black"]


def test_countless_dashes_are_drawn_solid(colors):
    assert colors(LINE.format('stroke-dasharray="1e-9"'), (20, 50)) == ["black"]


def test_a_non_scaling_stroke_keeps_its_width(colors):
    markup = LINE.format('transform="matrix(1 0 0 5 0 -200)" vector-effect="non-scaling-stroke"')
    assert colors(markup, (50, 53), (50, 57)) == ["black", "white"]


def test_paint_order_puts_the_stroke_behind(colors):
    markup = '<rect width="50" height="50" stroke="red" stroke-width="10" paint-order="stroke"/>'
    assert colors(markup, (47, 25), (53, 25)) == ["black", "red"]


def test_opacity_applies_to_fill_and_stroke_together(colors):
    markup = '<rect width="50" height="50" stroke="black" stroke-width="10" opacity=".5"/>'
    assert len(set(colors(markup, (25, 25), (47, 25), (53, 25)))) == 1


def test_markers_follow_the_path_and_take_its_paint(colors):
    markup = """
        <marker id="m" orient="auto-start-reverse" refY="1">
        <rect width="3" height="2" fill="context-stroke"/></marker>
        <path d="M50 30V70" stroke="lime" stroke-width="5" style="marker:url(#m)"/>"""
    assert colors(markup, (46, 17), (46, 40), (46, 83)) == ["lime", "white", "lime"]


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("", ["red", "blue", "red"]),
        ('gradientTransform="rotate(90)"', ["red", "red", "blue"]),
        ('gradientUnits="userSpaceOnUse" x2="120"', ["red", "red", "red"]),
        ('x2=".25" spreadMethod="repeat"', ["red", "red", "red"]),
    ],
)
def test_a_gradient_takes_its_stops_from_its_template(colors, attributes, expected):
    markup = f'<radialGradient id="t" href="#p">{HALVES}</radialGradient>'
    markup += f'<linearGradient id="p" href="#t" {attributes}/>{FILLED}'
    assert colors(markup, (22, 22), (52, 22), (22, 52)) == expected


def test_a_missing_paint_server_gives_the_fallback(colors):
    assert colors(FILLED, (30, 30)) == ["lime"]


@pytest.mark.parametrize(
    "server",
    [
        f'<linearGradient id="p" gradientTransform="scale(0)">{HALVES}</linearGradient>',
        f'<pattern id="p" width="1" height="1" patternTransform="scale(0)">{FILLED}</pattern>',
    ],
)
def test_a_singular_paint_server_gives_the_fallback(colors, server):
    assert colors(server + FILLED, (30, 30)) == ["lime"]


def test_turned_hatching_keeps_its_place(colors):
    markup = """
        <pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse"
        patternTransform="rotate(90)"><rect width="5" height="10"/></pattern>"""
    assert colors(markup + FILLED, (30, 34), (30, 35)) == ["black", "white"]


def test_a_pattern_that_fills_with_itself_gives_the_fallback(colors):
    markup = f'<pattern id="p" width="1" height="1">{FILLED}</pattern>{FILLED}'
    assert colors(markup, (30, 30), (50, 50)) == ["white", "lime"]


def test_a_pattern_is_sharp_when_enlarged(svg):
    markup = """
        <pattern id="p" width="2" height="2" patternUnits="userSpaceOnUse"
        patternTransform="scale(10)"><rect width="1" height="2"/></pattern>"""
    image = svg(markup + FILLED, scale=2).render()
    assert [pixel(image, x, 60)[0] for x in (59, 60, 79, 80)] == [0, 255, 255, 0]
