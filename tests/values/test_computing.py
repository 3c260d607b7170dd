import pytest
from support import document

from minirender.css.values import Multiple
from minirender.errors import QueryError
from minirender.style.serialize import serialize


def test_only_inherited_properties_reach_a_child(style):
    child = style("color: red; width: 5px", "")
    assert (child.color.red, child.width) == (1, "auto")


def test_the_css_wide_keywords(style):
    parent = "color: red; width: 5px; text-indent: 3px; height: 7px"
    child = style(parent, "color: initial; width: inherit; text-indent: unset; height: unset")
    assert (child.color.red, child.width, child.text_indent, child.height) == (0, 5, 3, "auto")


def test_all_resets_everything_but_direction(style):
    child = style("direction: rtl; font-size: 9px; color: red", "width: 1px; all: initial")
    assert (child.direction, child.font_size, child.color.red) == ("rtl", 16, 0)
    assert (child.width, child.border_top_width) == ("auto", 0)


def test_an_em_in_font_size_is_the_parents_and_elsewhere_the_elements(style):
    child = style("font-size: 10px", "width: 1em; font: calc(2em)/2em a")
    assert (child.font_size, child.line_height, child.width) == (20, 40, 20)


def test_a_rem_is_the_roots_at_any_depth(style):
    assert style("font-size: 2rem", "font-size: 5px", "", "width: 1rem").width == 32


def test_a_line_height_percentage_inherits_as_a_length_and_a_number_as_itself(style):
    assert style("line-height: 150%", "font-size: 40px").line_height == 24
    assert style("line-height: 1.5", "font-size: 40px").line_height == Multiple(1.5)


@pytest.mark.parametrize(
    ("generations", "size"),
    [
        (("", "font-family: monospace"), 13),
        (("", "font-family: monospace, monospace"), 16),
        (("font-size: 2em", "font-family: monospace"), 26),
        (("font-size: 16px", "font-family: monospace"), 16),
        (("font-family: monospace", "font-family: serif"), 16),
        (("font-family: monospace", "font-size: 200%"), 26),
        (("font-size: 10px", "font-size: larger"), 12),
        (("", "font-size: 10%"), 6),
        (("font-size: 10%", "font-size: 10em"), 16),
        (("font-size: 16px", "font-size: 25%"), 4),
        (("", "font-size: 1e9px"), 10_000),
    ],
)
def test_font_sizes_follow_browsers(style, generations, size):
    assert style(*generations).font_size == pytest.approx(size)


def test_bolder_and_lighter_step_from_the_parent(style):
    assert style("font-weight: bolder", "font-weight: bolder").font_weight == 900
    assert style("font-weight: 900", "font-weight: lighter").font_weight == 700


@pytest.mark.parametrize(
    ("flow", "side", "size", "corner"),
    [
        ("", "left", "width", "top-right"),
        ("direction: rtl", "right", "width", "top-left"),
        ("writing-mode: vertical-rl", "top", "height", "bottom-right"),
        ("writing-mode: sideways-lr", "bottom", "height", "top-left"),
    ],
)
def test_logical_properties_follow_the_writing_mode(style, flow, side, size, corner):
    box = style(f"margin-inline-start: 1px; inline-size: 1px; border-start-end-radius: 1px; {flow}")
    for name in (f"margin-{side}", size, f"border-{corner}-radius", "margin-inline-start"):
        assert serialize(box, name) == "1px"


def test_the_later_of_a_logical_and_a_physical_property_wins(style):
    assert style("margin: 1px; margin-inline: 2px").margin_left == 2
    assert style("margin: 1px; margin-inline: 2px; margin-left: 3px").margin_left == 3


@pytest.mark.parametrize(
    ("generations", "display"),
    [
        (("", "float: left"), "block"),
        (("", "position: fixed; display: inline-flex"), "flex"),
        (("display: grid", "display: table-cell"), "block"),
        (("display: flex", "display: contents", ""), "block"),
        (("display: flex", "", ""), "inline"),
        (
            ("display: -webkit-box", ""),
            "inline",
        ),
        (("", "writing-mode: vertical-lr"), "inline-block"),
    ],
)
def test_display_is_blockified(style, generations, display):
    assert style(*generations).display == display


@pytest.mark.parametrize(
    ("border", "scale", "width"),
    [
        ("9px", 1, 0),
        ("solid", 1, 3),
        ("2.9px solid", 1, 2),
        ("2.9px solid", 2, 2.5),
        (".1px solid", 2, 0.5),
        ("0 solid", 1, 0),
    ],
)
def test_a_border_is_whole_device_pixels_or_absent(style, border, scale, width):
    assert style(f"border: {border}", scale=scale).border_left_width == width


def test_if_one_axis_scrolls_both_do(computed):
    assert computed("overflow", "hidden visible") == "hidden auto"
    assert computed("overflow", "clip visible") == "clip visible"


def test_decorations_reach_descendants_but_not_atomic_or_floated_ones(style):
    underlined = "text-decoration: underline"
    assert len(style(underlined, "", underlined).decorations) == 2
    assert not style(underlined, "display: inline-block").decorations
    assert not style(underlined, "float: left", "").decorations


@pytest.mark.parametrize(
    "declaration", ["rotate: 0deg", "perspective: 0", "will-change: filter", "contain: paint"]
)
def test_what_makes_a_box_contain_fixed_descendants(style, declaration):
    assert style(declaration).contains_fixed
    assert not style(declaration, "").contains_fixed


def test_a_changed_copy_has_fresh_flags_and_passes_on_its_changes(style):
    turned = style("rotate: 5deg; text-indent: 1px")
    assert turned.inheriting().text_indent == 1
    copy = turned.replaced(rotate=style("").rotate, text_indent=2.0)
    assert (copy.is_transformed, copy.inheriting().text_indent) == (False, 2)
    assert turned.is_transformed


def test_asking_for_an_unknown_property_is_an_error(style):
    with pytest.raises(QueryError, match="colour"):
        serialize(style(""), "colour")


def test_a_table_may_hide_its_overflow_but_does_not_scroll():
    page = document("<table style='overflow: auto'></table><table style='overflow: hidden'>")
    assert [each.computed("overflow") for each in page.query_all("table")] == ["visible", "hidden"]
