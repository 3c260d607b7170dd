"""Line breaking and white space, in a font whose every character is 10px wide and high."""

from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document, pixel, rect

import minirender
from minirender.text.case import transformed

BLACK, WHITE = (0, 0, 0, 255), (255, 255, 255, 255)


def page(content, style="", columns=10):
    return document(f'<div style="font-size:10px;width:{columns}em;{style}">{content}</div>')


def drawn(content, style="", columns=10):
    """The picture as text, with # for each glyph."""
    doc = page(content, style, columns)
    pixels = doc.render().to_numpy()[5 : int(rect(doc, "div")[3]) : 10, 5::10, 0]
    return ["".join("#" if value < 128 else " " for value in row).rstrip() for row in pixels]


@pytest.mark.parametrize(
    ("content", "style", "lines"),
    [
        ("aaaa bbbbb cc", "", ["#### #####", "##"]),
        ("  a \n\t b <b> c </b> d ", "", ["# # # #"]),
        ("aaaaaaaaaaaa b", "", ["############", "#"]),
        ("aaaa bbb<b>bbb</b>", "", ["####", "######"]),
        ("aaaaaa-bbbbbb", "", ["#######", "######"]),
        ("aaaaaa/bbbbbb", "", ["#############"]),
        ("aaaaaa&nbsp;bbbbbb", "", ["###### ######"]),
        ("aaaaaa<wbr>bbbbbb", "", ["######", "######"]),
        ("aaaaaa&shy;bbbbbb", "", ["#######", "######"]),
        ("aaa&shy;bbb", "", ["######"]),
        ("aaaaaa&shy;bbbbbb", "hyphens:none", ["############"]),
        ("a <br> b<br><br>c<br>", "", ["#", "#", "", "#"]),
        ("aaaaaa bbbbbb", "white-space:nowrap", ["###### ######"]),
        ("<nobr>aaa bbb </nobr> <nobr>ccc ddd</nobr>", "", ["### ###", "### ###"]),
        (" a  b\n\tc", "white-space:pre;tab-size:4", [" #  #", "    #"]),
        ("aaaa        bb", "white-space:pre-wrap", ["####", "##"]),
        ("aaaa        bb", "white-space:break-spaces", ["####", "  ##"]),
        ("a  b \n c", "white-space:pre-line", ["# #", "#"]),
        ("a bbbbbbbbbbbb", "overflow-wrap:break-word", ["#", "##########", "##"]),
        ("a bbbbbbbbbbbb", "word-break:break-all", ["# ########", "####"]),
        ("aaaa bbb ccc", "text-align:right", ["  #### ###", "       ###"]),
        ("aaaa", "text-align:center", ["   ####"]),
        ("aaaaaaaaaaaa", "text-align:right", ["############"]),
        ("aa bb cc dddd e", "text-align:justify", ["##  ##  ##", "#### #"]),
        ("aa bb", "text-align-last:justify", ["##      ##"]),
        ("aaaa bbbb", "text-indent:20%", ["  ####", "####"]),
        ("ab c", "letter-spacing:10px;word-spacing:10px", ["# #    #"]),
        ("aß", "text-transform:uppercase", ["###"]),
        ("aa bb cc dd", "text-wrap:balance", ["## ##", "## ##"]),
        ("a bb", "direction:rtl", ["      # ##"]),
        ("<bdo dir=rtl>a bb</bdo> ccc", "", ["## # ###"]),
    ],
)
def test_text_falls_into_lines(content, style, lines):
    assert drawn(content, style) == lines


def test_an_ellipsis_replaces_what_does_not_fit():
    style = "white-space:nowrap;overflow:hidden;text-overflow:ellipsis"
    assert drawn("a b c d e f g", style) == ["# # # ####"]  # The box font's ellipsis is "...".


def test_a_clamped_block_ends_in_an_ellipsis():
    style = "display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden"
    assert drawn("aaaaaa bbbbb cccccc", style) == ["######", "########"]


@pytest.mark.parametrize(
    ("content", "style", "narrowest", "widest"),
    [
        ("aa bbbb c ", "", 40, 90),
        ("aa<br>bbb c", "", 30, 50),
        ("aa <b style='padding:0 5px'>bb</b>b", "", 40, 70),
        ("aa bb", "text-indent:10px", 30, 60),
        ("aa bb", "white-space:nowrap", 50, 50),
        ("aaaa", "overflow-wrap:anywhere", 10, 40),
        ("aaaa", "overflow-wrap:break-word", 40, 40),
        ("a<i style='display:inline-block;width:25px'></i>a", "", 25, 45),
        ("a<i style='float:left;width:25px'></i>", "", 25, 35),
    ],
)
def test_intrinsic_widths(content, style, narrowest, widest):
    assert rect(page(content, f"width:min-content;{style}"), "div")[2] == narrowest
    assert rect(page(content, f"width:max-content;{style}"), "div")[2] == widest


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from(["a", "bb ", " ", "-", "<b>", "</b>", "<i style='padding:0 .3em'>"])),
    st.floats(5, 30),
)
def test_text_never_wraps_in_its_own_max_content_width(parts, size):
    style = f"width:max-content;font-size:{size}px;line-height:40px"
    assert rect(page("x" + "".join(parts), style), "div")[3] == 40


def test_a_float_that_fits_stays_on_its_line_and_pushes_the_text():
    doc = page("<b>aa</b> <i style='float:left;width:30px;height:10px'></i>bb")
    assert rect(doc, "i")[:2] == (0, 0)
    assert rect(doc, "b")[:2] == (30, 0)


def test_a_float_that_does_not_fit_goes_below_its_line():
    doc = page("aaaaaaaa <i style='float:left;width:30px;height:10px'></i><b>bbb</b>")
    assert rect(doc, "i")[:2] == (0, 10)
    assert rect(doc, "b")[:2] == (30, 10)


def test_a_word_that_does_not_fit_beside_a_float_moves_below_it():
    doc = page("<i style='float:left;width:80px;height:25px'></i><b>aaa</b>")
    assert rect(doc, "b")[:2] == (0, 25)


def test_a_line_break_clears_floats():
    doc = page("<i style='float:left;width:10px;height:35px'></i>a<br clear=all><b>b</b>")
    assert rect(doc, "b")[:2] == (0, 35)


def test_absolute_boxes_start_where_they_would_have_been():
    doc = page("aa<b style='position:absolute'>b</b><p style='position:absolute;margin:0'>c")
    assert rect(doc, "b")[:2] == (20, 0)
    assert rect(doc, "p")[:2] == (0, 10)


def test_a_broken_inline_box_has_its_sides_at_its_two_ends_only():
    doc = page("<b style='padding:0 5px;margin:0 2px'>aaaaaa bbbb</b>")
    assert [tuple(r) for r in doc.query("b").client_rects()] == [(2, 0, 65, 10), (0, 10, 45, 10)]


def test_a_cloned_inline_box_has_its_sides_on_every_line():
    doc = page("<b style='padding:0 5px;box-decoration-break:clone'>aaaaaa bbbb</b>")
    assert [r.width for r in doc.query("b").client_rects()] == [70, 50]


@pytest.mark.parametrize(
    ("align", "top", "line_height"),
    [
        ("baseline", 9, 20),
        ("5px", 4, 20),
        ("-10px", 19, 23),
        ("top", 0, 20),
        ("bottom", 16, 20),
        ("text-top", 5, 20),
        ("text-bottom", 11, 20),
        ("middle", 7, 20),
        ("sub", 12, 20),
    ],
)
def test_vertical_align(align, top, line_height):
    box = f"<i style='display:inline-block;width:4px;height:4px;vertical-align:{align}'></i>"
    doc = page(f"a{box}", "line-height:20px")
    assert (rect(doc, "i")[1], rect(doc, "div")[3]) == (top, line_height)


def test_a_line_of_empty_boxes_has_no_height_unless_one_has_a_side():
    assert rect(page("<b> </b>"), "div")[3] == 0
    assert rect(page("<b style='padding-left:1px'></b>"), "div")[3] == 10


def test_in_quirks_mode_a_line_without_text_has_no_strut():
    html = "<div><i style='display:inline-block;width:4px;height:4px'></i></div><p>"
    assert rect(minirender.Document(html), "div")[3] == 4


@pytest.mark.parametrize(
    ("mode", "second_line"),
    [("vertical-rl", (0, 0)), ("vertical-lr", (10, 0)), ("sideways-lr", (10, 20))],
)
def test_vertical_lines(mode, second_line):
    doc = page("aaaa <b>bbb</b>", f"writing-mode:{mode};width:auto;height:50px")
    assert rect(doc, "b") == (*second_line, 10, 30)
    x, y = second_line
    image = doc.render()
    assert pixel(image, x + 1, y + 1) == pixel(image, x + 8, y + 28) == BLACK
    assert pixel(image, x + 5, (y + 35) % 50) == WHITE


def test_the_first_letter_and_first_line_have_their_own_styles():
    rules = "<style>div::first-line{color:lime}div::first-letter{color:red}</style>"
    image = page(f"{rules}aa <b>bbbbb cccc</b>").render()
    colors = [pixel(image, x, y)[:3] for x, y in [(5, 5), (15, 5), (35, 5), (5, 15)]]
    assert colors == [(255, 0, 0), (0, 255, 0), (0, 255, 0), (0, 0, 0)]


def test_a_floated_first_letter_indents_the_lines_beside_it():
    rules = "<style>div::first-letter{float:left;font-size:20px}</style>"
    assert rect(page(f"{rules}aaaaaaa <b>bbb</b>"), "b")[:2] == (20, 10)


def test_an_empty_box_at_a_break_stays_on_the_line_before_it():
    assert rect(page("aaaaaaaa <b style='padding:0 15px'></b>bbb"), "b")[:2] == (80, 0)


def test_a_float_inside_a_word_goes_to_the_next_line_with_it():
    doc = page("aaaa bb<i style='float:right;width:10px;height:10px'></i>bbbb")
    assert rect(doc, "i")[:2] == (90, 10)


def test_a_float_that_clears_another_waits_for_the_end_of_its_line():
    floats = (
        "<u style='float:right;width:10px;height:5px'></u>a<i style='float:left;clear:both'></i>"
    )
    assert rect(page(floats), "i")[1] == 10


def test_an_inline_block_behind_the_ellipsis_is_unseen_but_keeps_the_line_tall():
    style = "white-space:nowrap;overflow:hidden;text-overflow:ellipsis"
    doc = page(
        "aa<i style='display:inline-block;width:90px;height:30px;background:red'></i>", style
    )
    assert rect(doc, "div")[3] == 32
    assert pixel(doc.render(), 80, 15) == WHITE


def test_the_first_line_has_its_own_background():
    image = page("<style>div::first-line{background:red}</style>a aaaaaa b b").render()
    assert [pixel(image, 15, y) for y in (5, 15)] == [(255, 0, 0, 255), WHITE]


PARTS = [
    *[
        "a",
        "bb ",
        " ",
        "\n",
        "\t",
        "\xad",
        "אב",
        "中「",
        "\u0301",
        "\ufe0f",
        "\ufffc",
        "\u202e",
        "ß",
    ],
    *["<br>", "<wbr>", "</b>", "<img width=9 height=9>", "<bdi>", "</bdi>"],
]
STYLES = [
    *[
        f"white-space:{value}"
        for value in ("pre", "pre-wrap", "nowrap", "break-spaces", "pre-line")
    ],
    *["direction:rtl;unicode-bidi:embed", "writing-mode:vertical-lr", "text-align:justify"],
    *["overflow:hidden;text-overflow:ellipsis", "overflow-wrap:anywhere", "line-break:anywhere"],
    *["float:left", "position:absolute", "padding:3px;box-decoration-break:clone", "font-size:0"],
    *["letter-spacing:-15px", "font-size:1e9px", "vertical-align:top", "text-wrap:balance"],
    *["text-decoration:wavy underline", "font-variant:small-caps", "text-transform:uppercase"],
    *["width:min-content", "text-indent:-1e9px", "tab-size:0", "line-height:1e30"],
]
styles = st.lists(st.sampled_from(STYLES), max_size=3).map(";".join)


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(PARTS) | styles.map("<b style='{}'>".format)), styles, st.booleans()
)
def test_any_mixture_of_inline_content_is_drawn(parts, style, has_first):
    rules = "<style>div::first-line{font-size:2em}div::first-letter{color:red}</style>" * has_first
    assert page(rules + "".join(parts), style, columns=3).render().width == 400


def test_positioned_floats_and_inlines_are_painted_in_document_order():
    floated = "<i style='float:left;position:relative;color:red'>a</i>"
    image = page(f"{floated}<b style='position:relative;left:-10px'>b</b>").render()
    assert pixel(image, 5, 5) == BLACK


def test_a_negative_margin_pulls_an_overflowing_line_back():
    assert rect(page("aaaaaaaaaaa<b style='margin-left:-40px'> b</b>"), "div")[3] == 10


@pytest.mark.parametrize(
    ("text", "language", "shown"),
    [("ßa", "de", "SSA"), ("i", "tr", "İ"), ("ά", "el", "Α"), ("ა", "ka", "ა")],
)
def test_upper_case_follows_the_language(text, language, shown):
    style = SimpleNamespace(text_transform="uppercase", lang=language)
    assert transformed(text, style) == shown


def test_pretty_wrapping_leaves_no_short_word_alone_at_the_end():
    assert drawn("aa bb cc d ee") == ["## ## ## #", "##"]
    assert drawn("aa bb cc d ee", "text-wrap:pretty") == ["## ## ##", "# ##"]
    assert drawn("aa bb cc d eeee", "text-wrap:pretty") == ["## ## ## #", "####"]


def test_a_side_that_does_not_fit_takes_its_word_to_the_next_line():
    assert drawn('aa bbbbbbb<i style="padding-left:1em"></i> c') == ["##", "#######  #"]
    assert drawn('aa bbbbbbb<i style="padding-left:1em"><br></i>c') == ["##", "#######", "#"]


def test_a_word_moves_on_with_a_float_inside_it():
    doc = page('a b<i style="float:right;width:6em;height:5px"></i>cc')
    assert rect(doc, "i") == (40, 10, 60, 5)
    assert rect(doc, "div")[3] == 20


def test_a_box_at_the_top_of_the_line_moves_with_a_raised_parent():
    doc = page('<b style="vertical-align:5px"><i style="vertical-align:bottom">a</i></b>')
    assert rect(doc, "i")[1] == 0


def test_padding_alone_does_not_put_an_absolute_block_below_the_line():
    doc = page('<b style="padding-left:1em"><i style="position:absolute;display:block">a</i></b>')
    assert rect(doc, "i")[:2] == (0, 0)


def test_a_static_position_follows_the_direction_of_the_inline_box_around_it():
    doc = page('aa<b style="direction:rtl"><i style="position:absolute">a</i></b>')
    assert rect(doc, "i")[0] == 10


@pytest.mark.parametrize(("line_height", "top", "height"), [(1, 5, 30), (1.6, 5, 34), (3, 10, 60)])
def test_ruby_adds_to_a_line_only_what_the_leading_cannot_hold(line_height, top, height):
    word = "<ruby>bb<rt>c</rt></ruby>"
    doc = page(f"<b>a</b>{word}<br>a{word}", f"line-height:{line_height}")
    assert (rect(doc, "b")[1], rect(doc, "div")[3]) == (top, height)


def test_a_paragraph_too_long_for_the_memory_limit_is_refused():
    limits = minirender.Limits(memory_bytes=100_000_000)
    with pytest.raises(minirender.LimitError, match="paragraph"):
        rect(document("a" * 300_000, limits=limits), "body")


def test_middle_is_half_an_x_off_the_centre_of_a_vertical_line():
    atom = '<i style="display:inline-block;width:10px;height:5px;vertical-align:middle"></i>'
    doc = page(f"<b>a</b>{atom}", "writing-mode:vertical-rl")
    assert rect(doc, "i")[0] - rect(doc, "b")[0] == 4
