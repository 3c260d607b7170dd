"""Table layout. Each glyph is a 10px square, and there is no spacing or padding unless given."""

import pytest
from support import document, pixel, rect

X, Y, WIDTH, HEIGHT = range(4)
RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)
RESET = "<style>body, table { font: 10px/1 Box; border-spacing: 0 } td { padding: 0 }</style>"


def table(style, inside):
    return document(f'{RESET}<table style="{style}">{inside}</table>', width=300, height=100)


def column(index, page, selector="td"):
    return [tuple(box.bounding_client_rect())[index] for box in page.query_all(selector)]


def colours(page, *points):
    image = page.render()
    return [tuple(pixel(image, x, y))[:3] for x, y in points]


@pytest.mark.parametrize(
    ("style", "inside", "widths"),
    [
        ("", "<td>x<td>xx xx", [10, 50]),
        ("width:120px", "<td>x<td>xx xx", [20, 100]),
        ("width:1px", "<td>x<td>xx xx", [10, 20]),
        ("width:100px", "<td width=30>x<td>x", [30, 70]),
        ("width:100px", "<td width=80%>x<td width=80%>x", [80, 20]),
        ("", "<td width=75%>x<td>xx", [60, 20]),
        ("", "<col width=40><td>x<td>x", [40, 10]),
        ("", "<tr><td colspan=2>xxxxxxxx<tr><td>x<td>xxx", [80, 20, 60]),
        ("", "<tr><td>xx xx<tr><td colspan=3 width=30>", [50, 50]),
        ("", "<colgroup width=10><col></colgroup><td>xx xx", [20]),
        ("", "<col><col style=visibility:collapse><td>x<td>xx", [10, 0]),
        ("border-spacing:5px", "<td colspan=1000>x", [10]),
        ("table-layout:fixed;width:100px", "<td>xxxxxxxxx<td>x", [50, 50]),
        ("table-layout:fixed;width:100px", "<td width=10><td width=30>", [25, 75]),
        ("table-layout:fixed;width:100px", "<td width=20%><td><tr><td width=90>", [20, 80, 20]),
    ],
)
def test_columns_take_their_widths(style, inside, widths):
    assert column(WIDTH, table(style, inside)) == widths


@pytest.mark.parametrize(
    ("style", "inside", "heights"),
    [
        ("height:90px", "<tr><td>x<tr><td>x<br>x", [30, 60]),
        ("height:90px", "<tr style=height:20px><td>x<tr><td>x", [20, 70]),
        ("height:100px", "<tr style=height:70%><td>x<tr><td>x", [70, 30]),
        ("height:90px", "<thead><tr><td>x<tbody><tr><td>x", [10, 80]),
        ("", "<tr><td rowspan=2 height=60><td>x<tr><td>x<br>x", [20, 40]),
        ("", "<tr style=visibility:collapse><td>x<tr><td>x", [0, 10]),
    ],
)
def test_rows_take_their_heights(style, inside, heights):
    assert column(HEIGHT, table(style, inside), "tr") == heights


def test_cells_align_their_content():
    aligns = "top", "middle", "bottom", "baseline", "baseline;font-size:20px"
    cells = "".join(f'<td height=50 style="vertical-align:{a}"><div>x</div>' for a in aligns)
    assert column(Y, table("", cells), "div") == [0, 20, 40, 8, 0]


def test_the_header_comes_first_and_the_footer_last():
    assert column(Y, table("", "<tfoot><td>x<tbody><td>x<thead><td>x")) == [20, 10, 0]


def test_a_caption_widens_its_table_and_lies_outside_the_border():
    page = table("border:5px solid", "<caption style=caption-side:bottom>xxxx</caption><td>x")
    assert tuple(rect(page, "caption")) == (0, 20, 40, 10)
    assert tuple(rect(page, "td")) == (5, 5, 30, 10)


def test_columns_run_from_the_right_in_rtl():
    assert column(X, table("direction:rtl", "<td>x<td>xx")) == [20, 0]


def test_stray_cells_share_one_anonymous_row():
    page = document(f"{RESET}<style>p {{ display: table-cell }}</style><p>xx</p> <p>x<br>x</p>")
    assert (column(X, page, "p"), column(HEIGHT, page, "p")) == ([0, 20], [20, 20])


def test_the_wider_collapsed_border_wins_and_is_shared():
    cell = '<td width=10 height=10 style="border:{}">'
    page = table(
        "border-collapse:collapse", "".join(map(cell.format, ["2px solid red", "6px solid blue"]))
    )
    assert column(WIDTH, page) == [14, 16]
    assert colours(page, (1, 10), (14, 10), (30, 10)) == [RED, BLUE, BLUE]


def test_a_hidden_border_suppresses_all_others():
    page = table("border-collapse:collapse;border:hidden", '<td style="border:9px solid">x')
    assert tuple(rect(page, "table")) == (0, 0, 10, 10)


def test_a_rows_background_skips_spacing_and_hidden_empty_cells():
    row = "<tr style=background:red><td width=10 height=10>&nbsp;<td width=10>"
    page = table("border-spacing:4px;empty-cells:hide", row)
    assert colours(page, (8, 8), (16, 8), (22, 8)) == [RED, WHITE, WHITE]


def test_cells_skip_the_slots_that_a_spanning_cell_covers():
    page = table("", "<tr><td>x<td rowspan=2>x<td>x<tr><td>x<td>x<tr><td>x<td>x")
    assert column(X, page) == [0, 10, 20, 0, 20, 0, 10]


def test_a_joint_of_equal_borders_goes_to_the_cell_and_not_the_table():
    cells = '<td width=10 height=10><td width=10 style="border-left:4px solid blue">'
    page = table("border-collapse:collapse;border:4px solid red", cells)
    assert colours(page, (8, 1), (16, 1)) == [RED, BLUE]


def test_a_collapsing_table_may_have_columns_but_no_rows():
    page = table("border-collapse:collapse;border:solid;table-layout:fixed;width:30px", "<col>")
    assert rect(page, "table")[WIDTH] == 30


def test_percentages_in_a_cell_resolve_once_the_table_has_any_height():
    page = table("height:100%", "<td>x<br>x<td><div style=height:100%></div>")
    assert rect(page, "div")[HEIGHT] == 20


def test_a_cell_with_only_an_absolute_box_is_not_moved_to_the_baseline():
    cells = '<td>x<td><b style="position:absolute">x</b>'
    page = table("", f'<tr style="vertical-align:baseline">{cells}')
    assert column(Y, page, "b") == [0]


def test_round_corners_clip_a_table_whose_borders_collapse():
    style = "border-collapse:collapse;border-radius:20px;overflow:hidden"
    page = table(style, '<td style="width:50px;height:50px;background:red;border:2px solid blue">')
    assert colours(page, (0, 0), (3, 3), (0, 25), (25, 25)) == [WHITE, WHITE, BLUE, RED]


def test_a_rows_background_takes_its_cells_corners_and_not_its_own():
    cells = '<td style="width:40px;height:40px;border-radius:20px"><td style="width:40px">'
    page = table("", f'<tr style="background:red;border-radius:20px">{cells}')
    assert colours(page, (1, 1), (20, 20), (78, 1)) == [WHITE, RED, RED]


@pytest.mark.parametrize("part", ["td", "tr", "tbody"])
def test_a_positioned_background_does_not_cover_collapsed_borders(part):
    rule = f"<style>{part} {{ position: sticky; background: red }}</style>"
    cell = '<td style="width:20px;height:20px;border:4px solid blue">'
    page = table("border-collapse:collapse", rule + cell)
    assert colours(page, (3, 10), (4, 10)) == [BLUE, RED]


def test_a_row_has_no_background_behind_a_hidden_cell():
    page = table(
        "", '<tr style="background:red"><td width=20 height=9><td style="visibility:hidden">x'
    )
    assert colours(page, (5, 5), (25, 5)) == [RED, WHITE]
