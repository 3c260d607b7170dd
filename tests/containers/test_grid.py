"""Grid layout. Each glyph is a 10px square."""

import pytest
from support import document, rect

from minirender import LimitError, Limits
from minirender.css.reader import Invalid, Reader
from minirender.style.table import PROPERTIES

X, Y, WIDTH, HEIGHT = range(4)


def page_of(container, *items):
    inside = "".join('<div style="{}">{}</div>'.format(*f"{i}|".split("|")[:2]) for i in items)
    return document(f'<main style="display:grid;font:10px/1 Box;{container}">{inside}</main>')


def boxes(container, *items):
    """The rectangles of the items, each given as "style|content"."""
    page = page_of(container, *items)
    return [tuple(box.bounding_client_rect()) for box in page.query_all("main > div")]


def column(index, container, *items):
    return [box[index] for box in boxes(container, *items)]


@pytest.mark.parametrize(
    ("tracks", "widths"),
    [
        ("50px 25%", [50, 50]),
        ("1fr 3fr", [50, 150]),
        ("1fr 19fr", [30, 170]),
        ("minmax(0, 1fr) 19fr", [10, 190]),
        ("0.25fr 0.25fr", [50, 50]),
        ("min-content max-content", [30, 10]),
        ("auto auto", [125, 75]),
        ("fit-content(45px) minmax(20px, 70px)", [45, 70]),
        ("repeat(auto-fill, minmax(45px, 1fr))", [50, 50]),
        ("repeat(auto-fit, minmax(45px, 1fr))", [100, 100]),
    ],
)
def test_columns_take_their_sizes(tracks, widths):
    assert column(WIDTH, f"width:200px;grid-template-columns:{tracks}", "|xxx xx", "|x") == widths


def test_a_spanning_item_widens_its_tracks_equally():
    style = "grid-template-columns:auto auto;justify-content:start;gap:10px"
    assert column(WIDTH, style, "grid-column:span 2|xxxxxxx", "", "") == [70, 30, 30]


@pytest.mark.parametrize(
    ("lines", "x_and_width"),
    [
        ("2", (10, 10)),
        ("3 / 1", (0, 20)),
        ("-2 / -1", (20, 10)),
        ("a 2", (20, 10)),
        ("1 / span 2 a", (0, 20)),
        ("span a / 4", (20, 10)),
        ("side", (0, 10)),
        ("missing", (35, 5)),
        ("-5 / 2", (0, 15)),
    ],
)
def test_lines_are_found_by_number_and_name(lines, x_and_width):
    style = "grid:'side . .' / 10px [a] 10px [a] 10px;grid-auto-columns:5px"
    assert boxes(style, f"grid-column:{lines}")[0][::2] == x_and_width


def test_dense_flow_fills_holes():
    items = "", "grid-column:span 2", ""
    assert boxes("grid:auto-flow 10px / 10px 10px", *items)[2] == (0, 20, 10, 10)
    assert boxes("grid:auto-flow dense 10px / 10px 10px", *items)[2] == (10, 0, 10, 10)


def test_column_flow_fills_columns_first():
    assert column(X, "grid:10px 10px / auto-flow 20px", "", "", "") == [0, 0, 20]


def test_tracks_and_items_are_aligned():
    style = "width:100px;height:100px;grid:40px / 40px;place-content:center end"
    assert boxes(style, "place-self:end center|x") == [(75, 60, 10, 10)]


def test_columns_run_from_the_right_in_rtl():
    assert column(X, "width:100px;direction:rtl;grid:none / 10px 20px", "", "") == [90, 70]


def test_baseline_alignment_makes_its_row_taller():
    page = page_of("grid:none / 50px 50px;align-items:baseline", "|x<br>x", "font-size:30px|x")
    assert rect(page, "main > div")[Y] == 16
    assert rect(page, "main")[HEIGHT] == 36


def test_percentage_rows_resolve_against_the_height_that_content_gave():
    page = page_of("grid-template-rows:50%", "|x<br>x")
    assert (rect(page, "main")[HEIGHT], rect(page, "main > div")[HEIGHT]) == (20, 10)


def test_an_absolute_child_fills_its_area_and_auto_is_the_padding_edge():
    style = "position:relative;padding:5px;width:50px;grid:20px / 10px 20px"
    assert boxes(style, "position:absolute;inset:0;grid-area:1 / 2 / 2") == [(15, 5, 45, 20)]


def test_a_subgrid_sizes_and_uses_its_parents_tracks():
    inner = "<span>xxx</span><b>x</b>"
    subgrid = f"display:grid;grid-column:span 2;grid-template-columns:subgrid;padding:5px|{inner}"
    page = page_of("grid:none / auto auto;justify-content:start;gap:4px", "|x", "|xx", subgrid)
    assert rect(page, "main > div")[WIDTH] == 35
    assert tuple(rect(page, "b")) == (39, 19, 15, 10)


def test_huge_grids_are_clamped():
    style = "grid:repeat(2000000000, 1px) / repeat(auto-fill, 0px)"
    assert boxes(style, "grid-row:span 2000000000")[0][HEIGHT] == 10_000


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("grid-template-columns", "minmax(1fr, 10px)"),
        ("grid-template-columns", "repeat(auto-fill, 1fr)"),
        ("grid-template-columns", "repeat(auto-fit, 1px) repeat(auto-fit, 1px)"),
        ("grid-template-columns", "[a] [b] 1px"),
        ("grid-template-columns", "[span] 1px"),
        ("grid-template-columns", "-1fr"),
        ("grid-template-areas", "'a b' 'b a'"),
        ("grid-template-areas", "'a b' 'a'"),
        ("grid-template-areas", "'a!'"),
        ("grid-row", "0"),
        ("grid-row", "span"),
        ("grid-row", "span -1"),
        ("grid", "auto-flow / auto-flow"),
    ],
)
def test_invalid_values_are_rejected(name, value):
    with pytest.raises(Invalid):
        Reader.of_text(value).whole(PROPERTIES[name].expand)


def test_an_item_with_a_ratio_fills_its_columns_or_else_its_rows():
    assert boxes("grid:20px / 100px", "aspect-ratio:2") == [(0, 0, 100, 50)]
    assert boxes("grid:20px / 100px", "aspect-ratio:2;justify-self:start") == [(0, 0, 40, 20)]


def test_a_turned_item_gives_its_row_its_min_content_height():
    style = "grid-auto-rows:min-content"
    assert column(HEIGHT, style, "writing-mode:vertical-rl|xx xxxxx") == [50]


def test_rows_repeat_to_fill_a_minimum_height():
    page = page_of("min-height:50px;grid-template-rows:repeat(auto-fill, 20px)")
    assert rect(page, "main")[HEIGHT] == 60


def test_tracks_count_towards_the_element_limit():
    html = '<div style="display:grid;grid:repeat(9999, 1px) / 1px"></div>' * 3
    with pytest.raises(LimitError):
        document(html, limits=Limits(elements=1000)).render()


def test_a_turned_item_takes_its_height_from_its_ratio():
    assert boxes("width:100px", "aspect-ratio:2;writing-mode:vertical-lr") == [(0, 0, 100, 50)]


def test_a_subgrid_in_another_writing_mode_is_warned_of():
    subgrid = "display:grid;grid-template-columns:subgrid;writing-mode:vertical-rl"
    page = document(f'<div style="display:grid"><p style="{subgrid}">a</div>')
    page.render()
    assert page.warnings == (
        "a subgrid in another writing mode is not supported: p is a plain grid",
    )
