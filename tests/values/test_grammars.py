import pytest

from minirender.css.reader import Invalid
from minirender.style.serialize import serialize

RED, BLUE = "rgb(255, 0, 0)", "rgb(0, 0, 255)"


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("display", "inline flow-root", "inline-block"),
        ("display", "list-item inline", "inline list-item"),
        ("margin", "1px 2px 1px 2px", "1px 2px"),
        ("border-radius", "1px 2px / 3%", "1px 2px / 3%"),
        ("border", "red solid", f"3px solid {RED}"),
        ("border-image", "url(a) fill 30 / / 2 round", 'url("a") 30 fill / 1 / 2 round'),
        ("background-position", "top", "50% 0%"),
        ("background-position", "bottom 1px left, 2px 3%", "0% calc(100% - 1px), 2px 3%"),
        ("transform-origin", "top right 1em", "100% 0% 16px"),
        (
            "box-shadow",
            "inset 1px 2px red, 0 0 1em 2px blue",
            f"{RED} 1px 2px 0px 0px inset, {BLUE} 0px 0px 16px 2px",
        ),
        ("filter", "blur() invert(2) hue-rotate(1turn)", "blur(0px) invert(1) hue-rotate(360deg)"),
        ("clip", "rect(1px 2px auto 4px)", "rect(1px, 2px, auto, 4px)"),
        ("clip-path", "xywh(1px 2px 10% 20%)", "inset(2px calc(90% - 1px) calc(80% - 2px) 1px)"),
        ("clip-path", "content-box circle(1em at top)", "circle(16px at 50% 0%) content-box"),
        ("clip-path", "polygon(evenodd, 0 0, 1px 2%)", "polygon(evenodd, 0px 0px, 1px 2%)"),
        ("font", "italic bold 10px/2 a b, Serif", 'italic 700 10px / 20px "a b", serif'),
        ("font-feature-settings", '"liga" off, "kern"', '"kern", "liga" 0'),
        ("flex", "2", "2 1 0%"),
        ("flex", "10px 2 3", "2 3 10px"),
        ("flex", "1 1 0", "1 1 0px"),
        ("flex", "none", "0 0 auto"),
        ("place-content", "last baseline", "last baseline start"),
        ("place-self", "safe center", "safe center"),
        ("list-style", "none url(a)", 'outside url("a") none'),
        ("list-style", "none square", "outside none square"),
        ("content", '"a" counters(x, ".", Upper-Roman) / "b"', '"a" counters(x, ".", upper-roman)'),
        ("counter-increment", "a b 2", "a 1 b 2"),
        ("white-space", "nowrap preserve", "pre"),
        ("text-decoration", "red overline underline", f"underline overline {RED}"),
        ("contain", "paint layout style", "content"),
        ("paint-order", "markers stroke", "markers stroke"),
        ("fill", "url(#a) red", f'url("#a") {RED}'),
        ("grid-template-columns", "[a] repeat(2, 1fr) 1em", "[a] repeat(2, 1fr) 16px"),
        ("grid-area", "main", "main"),
        ("-webkit-perspective", "500", "500px"),
    ],
)
def test_a_value_computes_to_its_normal_form(computed, name, value, expected):
    assert computed(name, value) == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (
            "linear-gradient(to top left, red 1px 2px, 9%, blue)",
            "linear-gradient(to left top, red 1px, red 2px, 9%, blue)",
        ),
        (
            "linear-gradient(in hsl longer hue 0, red)",
            "linear-gradient(0deg in hsl longer hue, red, red)",
        ),
        ("-webkit-linear-gradient(left, red, blue)", "linear-gradient(90deg, red, blue)"),
        ("-webkit-linear-gradient(30deg, red, blue)", "linear-gradient(60deg, red, blue)"),
        ("radial-gradient(1em at top, red, blue)", "radial-gradient(16px at 50% 0%, red, blue)"),
        (
            "-webkit-radial-gradient(circle contain, red, blue)",
            "radial-gradient(circle closest-side, red, blue)",
        ),
        (
            "conic-gradient(from .5turn, red 5%, blue 9deg)",
            "conic-gradient(from 180deg, red 5%, blue 9deg)",
        ),
    ],
)
def test_a_gradient_keeps_its_geometry_and_stops(computed, value, expected):
    assert computed("background-image", value) == expected.replace("red", RED).replace("blue", BLUE)


@pytest.mark.parametrize(
    "declaration",
    [
        "display: list-item grid",
        "margin: 1px 2px 3px 4px 5px",
        "border: solid solid",
        "background: red, blue",
        "background-position: top 1px",
        "background-position: center 1px left",
        "object-position: left 1px top",
        "transform-origin: 1px 2px 3%",
        "background-image: linear-gradient(red, 1%, 2%, blue)",
        "background-image: linear-gradient(red, 1%)",
        "background-image: radial-gradient(10%, red, blue)",
        "box-shadow: 1px red 2px",
        "text-shadow: 1px 1px 1px 1px",
        "clip: rect(1px, 2px 3px 4px)",
        "clip-path: ellipse(1px)",
        "font: 12px",
        "font-family: inherit, a",
        "flex: 1 10px 2",
        "list-style: none square url(a)",
        "align-self: left",
        "all: red",
    ],
)
def test_a_value_outside_the_grammar_is_dropped(style, declaration):
    with pytest.raises(Invalid):
        style(declaration)


def test_each_background_layer_gets_its_own_parts(style):
    layered = style("background: url(a) 1px 2px / cover no-repeat content-box, red text")
    assert serialize(layered, "background-size") == "cover, auto"
    assert layered.background_origin == ("content-box", "padding-box")
    assert layered.background_clip == ("content-box", "text")
    assert layered.background_image[1] is None


def test_a_shorthand_resets_what_it_leaves_out(style):
    reset = style("border-image: url(a); font-weight: 900; border: 0; font: 9px a")
    assert (reset.border_image_source, reset.font_weight) == (None, 400)


def test_an_image_set_offers_the_least_dense_image_that_is_sharp(style):
    options = '"c" 3x, "a" 96dpi, "x" 2x type("image/x-none"), "b" 2x'
    (images,) = style(f"background-image: image-set({options})").background_image
    assert [images.choose(scale).image.text for scale in (1, 1.5, 4)] == ["a", "b", "c"]


def test_shape_becomes_path_data_once_the_box_is_known(style):
    commands = "hline by 50%, curve to right bottom with 1px 2px from end, arc by 0 -5px of 9px cw"
    shape = style(f"clip-path: shape(from 10px 0, {commands}, close)").clip_path.shape
    words = [word.removesuffix(".0") for word in shape.path_data(100, 50).split()]
    assert " ".join(words) == "M 10 0 L 60 0 Q 101 52 100 50 A 9 9 0 0 1 100 45 Z"
