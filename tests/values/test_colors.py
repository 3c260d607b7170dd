import pytest
from coloraide import Color as Oracle
from hypothesis import given, settings
from hypothesis import strategies as st

from minirender.css.color import interpolate, parse_color_text
from minirender.css.color.spaces import convert
from minirender.css.values import Color

SPACES = ["srgb", "srgb-linear", "display-p3", "a98-rgb", "prophoto-rgb", "xyz-d50", "xyz-d65"]
SPACES += ["lab", "lch", "oklab", "oklch", "hsl", "hwb"]

rgb = st.tuples(*[st.integers(0, 255).map(lambda byte: byte / 255)] * 3)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("RebeccaPurple", "rgb(102, 51, 153)"),
        ("#f008", "rgba(255, 0, 0, 0.533)"),
        ("transparent", "rgba(0, 0, 0, 0)"),
        ("rgb(1.5 2.5 300 / 50%)", "rgba(2, 3, 255, 0.5)"),
        ("rgba(10%, 20%, 30%)", "rgb(26, 51, 77)"),
        ("hsl(0.5turn 100 25)", "rgb(0, 128, 128)"),
        ("hsl(30, 120%, 30%)", "rgb(153, 77, 0)"),
        ("hwb(30 60% 60%)", "rgb(128, 128, 128)"),
        ("lab(150 40% none)", "lab(100 50 none)"),
        ("oklch(70% 0.1 400 / 30%)", "oklch(0.7 0.1 40 / 0.3)"),
        ("color(xyz 0.1 0.2 30%)", "color(xyz-d65 0.1 0.2 0.3)"),
        ("color-mix(in srgb, red 25%, blue)", "color(srgb 0.25 0 0.75)"),
        ("color-mix(in srgb, red 20%, blue 20%)", "color(srgb 0.5 0 0.5 / 0.4)"),
        ("color-mix(in srgb, red, transparent)", "color(srgb 1 0 0 / 0.5)"),
        ("color-mix(in hsl longer hue, red, red)", "color(srgb 0 1 1)"),
        ("color-mix(in oklch, oklch(.5 none 20), oklch(.7 .1 none))", "oklch(0.6 0.1 20)"),
        ("rgb(from red b calc(r / 2) r / calc(alpha / 4))", "color(srgb 0 0.5 1 / 0.25)"),
        ("hsl(from red calc(h + 120) s l)", "color(srgb 0 1 0)"),
        ("alpha(from red / 0.5)", "color(srgb 1 0 0 / 0.5)"),
        ("contrast-color(navy)", "rgb(255, 255, 255)"),
    ],
)
def test_a_colour_computes_as_in_a_browser(computed, text, expected):
    assert computed("background-color", text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "#abcde",
        "rgb(10%, 20, 30)",
        "rgb(none, 2, 3)",
        "rgb(1 2 3 4)",
        "hsl(120, 50, 50)",
        "hwb(30, 20%, 30%)",
        "color(srgb 1 0)",
        "color(from red srgb x y z)",
        "color-mix(in srgb longer hue, red, blue)",
        "color-mix(in srgb, red 120%, blue)",
        "red blue",
        "currentcolor",
        "",
    ],
)
def test_text_that_is_not_a_colour_is_refused(text):
    assert parse_color_text(text) is None


def test_currentcolor_inside_a_function_follows_each_element(style):
    child = style("color: red; fill: color-mix(in srgb, currentcolor, black)", "color: blue")
    assert child.fill.resolve(child.color)[:3] == (0, 0, 0.5)


def test_currentcolor_in_color_is_the_parents_colour(style):
    assert style("color: red", "color: rgb(from currentcolor g r b)").color[:3] == (0, 1, 0)


@pytest.mark.parametrize(
    ("schemes", "preferred", "is_dark"),
    [("normal", "dark", False), ("light dark", "dark", True), ("dark", "light", True)],
)
def test_the_colour_scheme_chooses_light_or_dark(style, schemes, preferred, is_dark):
    child = style(f"color-scheme: {schemes}", "fill: light-dark(red, blue)", color_scheme=preferred)
    assert child.fill.blue == child.color.red == is_dark


def test_legacy_colours_mix_in_srgb_and_others_in_oklab():
    black, white = Color(0, 0, 0), Color(1, 1, 1)
    assert interpolate(black, white, 0.5) == Color(0.5, 0.5, 0.5)
    assert interpolate(black, white._replace(legacy=False), 0.5).red == pytest.approx(0.3886, 1e-3)


@given(rgb, st.sampled_from([*SPACES, "rec2020"]))
def test_converting_there_and_back_changes_nothing(channels, space):
    assert convert(convert(channels, "srgb", space), space, "srgb") == pytest.approx(
        channels, abs=1e-6
    )


@settings(max_examples=200)
@given(rgb, rgb, st.sampled_from(SPACES), st.integers(0, 100), st.sampled_from([0.25, 1]))
def test_mixing_agrees_with_coloraide(first, second, space, percent, alpha):
    ends = Oracle("srgb", first, alpha), Oracle("srgb", second)
    if space in ("hsl", "hwb", "lch", "oklch"):
        hues = [end.convert(space)["hue"] for end in ends]
        if abs(abs(hues[0] - hues[1]) - 180) < 1e-6:
            return  # Rounding decides the way round.
    texts = [end.to_string(color=True, precision=12) for end in ends]
    ours = parse_color_text(f"color-mix(in {space}, {texts[0]}, {texts[1]} {percent}%)")
    theirs = ends[0].mix(ends[1], percent / 100, space=space).convert("srgb")
    assert ours[:4] == pytest.approx(theirs[:], abs=1e-4)
