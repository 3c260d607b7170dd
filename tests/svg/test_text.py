import pytest
from support import rect


@pytest.fixture
def place(svg):
    """The rectangle of #a, in text whose glyphs are 10px squares."""
    return lambda markup: pytest.approx(tuple(rect(svg(markup, 'font-size="10"'), "#a")), abs=0.01)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("", (50, 42, 20, 10)),
        ('text-anchor="middle"', (40, 42, 20, 10)),
        ('text-anchor="end"', (30, 42, 20, 10)),
        ('direction="rtl"', (30, 42, 20, 10)),
        ('dominant-baseline="central"', (50, 45, 20, 10)),
        ('dominant-baseline="text-before-edge"', (50, 50, 20, 10)),
        ('dx="1 2" dy="0 1em"', (51, 42, 22, 20)),
        ('rotate="90"', (48, 50, 20, 10)),
        ('textLength="40"', (50, 42, 40, 10)),
        ('textLength="10" lengthAdjust="spacingAndGlyphs" text-anchor="end"', (40, 42, 10, 10)),
        ('writing-mode="vertical-rl"', (45, 50, 10, 20)),
    ],
)
def test_text_is_placed_by_its_attributes(place, attributes, expected):
    assert place(f'<text id="a" x="50" y="50" {attributes}>ab</text>') == expected


def test_white_space_collapses_across_elements(place):
    assert place('<text id="a" y="8"> a \n<tspan> b </tspan> </text>') == (0, 0, 30, 10)


def test_each_position_starts_a_chunk_that_is_anchored_alone(place):
    markup = '<text x="50" text-anchor="end">abc<tspan id="a" x="50" dy="18">d</tspan></text>'
    assert place(markup) == (40, 10, 10, 10)


def test_a_baseline_shift_does_not_move_the_text_after_it(place):
    markup = '<text y="50"><tspan {} baseline-shift="4">a</tspan><tspan {}>b</tspan></text>'
    assert place(markup.format('id="a"', "")) == (0, 38, 10, 10)
    assert place(markup.format("", 'id="a"')) == (10, 42, 10, 10)


def test_text_follows_a_path_and_stops_at_its_end(place):
    markup = '<path id="p" d="M50 0V40"/><text id="a"><textPath href="#p" startOffset="50%">abcd'
    assert place(markup + "</textPath></text>") == (48, 20, 10, 20)


def test_a_gradient_spans_the_whole_text(colors):
    markup = """
        <linearGradient id="g"><stop offset=".5" stop-color="red"/>
        <stop offset=".5" stop-color="blue"/></linearGradient>
        <text y="16" font-size="20" fill="url(#g)">a<tspan>b</tspan></text>"""
    assert colors(markup, (15, 9), (25, 9)) == ["red", "blue"]


def test_text_casts_a_sharp_shadow(colors):
    markup = '<text y="16" font-size="20" style="text-shadow:30px 0 red">a</text>'
    assert colors(markup, (9, 9), (39, 9)) == ["black", "red"]
