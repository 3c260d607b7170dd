import math

import pytest

from minirender.css.lengths import LONGEST
from minirender.css.reader import Invalid
from minirender.css.values import Relative, resolve


@pytest.mark.parametrize(
    ("text", "px"),
    [
        ("1in", 96),
        ("2.54CM", 96),
        ("72pt", 96),
        ("40Q", 96 / 2.54),
        ("2em", 40),
        ("2rem", 20),
        ("1ex", 5),
        ("1rch", 5),
        ("1cap", 15),
        ("1lh", 25),
        ("10vw", 80),
        ("10dvh", 60),
        ("10vmin", 60),
        ("10cqmax", 80),
        ("calc(1px + 2px * 3)", 7),
        ("calc((1px + 2px) * 3)", 9),
        ("calc(50% - 1em)", 80),
        ("calc(6px * 4px / 3px)", 8),
        ("calc(100% / 3)", 200 / 3),
        ("min(10%, 30px)", 20),
        ("calc(2 * max(10%, 30px) + 1%)", 62),
        ("clamp(9px, 5px, 1px)", 9),
        ("clamp(none, 5px, 3px)", 3),
        ("round(-2.5px, 1px)", -2),
        ("round(up, 11%, 10px)", 30),
        ("mod(-7px, 3px)", 2),
        ("rem(-7px, 3px)", -1),
        ("abs(-5%)", 10),
        ("hypot(3px, 4px)", 5),
        ("calc(10px * sin(30deg) * cos(pi))", -5),
        ("calc(1px * atan2(1em, 20px) / 1deg)", 45),
        ("calc(1px * pow(2, 3) * sqrt(4) * log(8, 2) * sign(-1em))", -48),
        ("calc(1px / 0)", LONGEST),
        ("calc(-infinity * 1px)", -LONGEST),
        ("calc(1px * tan(90deg))", LONGEST),
        ("calc(0px / 0)", 0),
        ("calc(1px * sqrt(-1))", 0),
        ("max(1px, NaN * 1px)", 0),
        ("1e400px", LONGEST),
    ],
)
def test_a_length_has_its_size(style, text, px):
    child = style("font-size: 10px", f"font-size: 20px; margin-left: {text}")
    assert resolve(child.margin_left, 200) == pytest.approx(px)


@pytest.mark.parametrize(
    ("declaration", "reason"),
    [
        ("width: 45", "45 needs a unit"),
        ("transform: rotate(45)", "45 needs a unit"),
        ("border: 1 solid", "1 needs a unit"),
        ("width: -1px", "-1px must not be negative"),
        ("width: 1foo", "foo is not a unit"),
        ("width: 3deg", "3deg is not a length"),
        ("width: 1px 2px", "2px is not expected"),
        ("width:", "is missing"),
        ("width: calc(1px+ 2px)", "need a space"),
        ("width: calc(1px + 2)", "different types"),
        ("width: calc(1px * 1px)", "is not a length"),
        ("width: clamp(1px, 2px)", "wrong number of arguments"),
        ("z-index: 1.5", "not an integer"),
        ("widht: 1px", "not a known property"),
        ("width: " + "calc(" * 100 + "1px", "nest too deep"),
        ("width: calc(1px" + " + 1px" * 1000, "too long"),
    ],
)
def test_an_invalid_value_says_why(style, declaration, reason):
    with pytest.raises(Invalid, match=reason):
        style(declaration)


def test_a_calculation_out_of_range_is_clamped_not_dropped(style):
    clamped = style("width: calc(-5px); height: calc(-5%); z-index: calc(1.5); opacity: 200%")
    assert (clamped.width, clamped.height) == (0, Relative(0))
    assert (clamped.z_index, clamped.opacity) == (2, 1)


def test_a_long_sum_with_a_pending_percentage_does_not_nest(style):
    width = style("width: calc(min(1%, 1px)" + " + 1px" * 900 + ")").width
    assert math.isclose(resolve(width, 100), 901)


def test_quirks_allow_bare_numbers_and_hex_only_in_old_properties(style):
    quirky = style("width: 10; margin: 1 2; color: ff0000; border-color: 00ff00", mode="quirks")
    assert (quirky.width, quirky.margin_right) == (10, 2)
    assert (quirky.color.red, quirky.border_top_color.green) == (1, 1)
    for declaration in ("border-radius: 10", "width: calc(10)", "background: ff0000"):
        with pytest.raises(Invalid):
            style(declaration, mode="quirks")


def test_svg_lengths_need_no_unit(style):
    assert style("font-size: 12", mode="svg").font_size == 12
    assert style("stroke-width: 2; stroke-dasharray: 1, 2 3%").stroke_dasharray == (
        1,
        2,
        Relative(3),
    )
