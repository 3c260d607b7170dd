import pytest
from styling import Styling, winner

from minirender.css.values import Color, Position, Relative


@pytest.mark.parametrize(
    "css",
    [
        "p {order: 2} p {order: 1}",
        "p {order: 1 !important} #a {order: 2}",
        "p {order: 1} @layer a {#a {order: 2}}",
        "@layer b, a; @layer a {p {order: 1}} @layer b {#a {order: 2}}",
        "@layer a {p {order: 1} @layer b {#a {order: 2}}} @layer a.b {#a {order: 3}}",
        "@layer a {p {order: 1 !important}} #a {order: 2 !important}",
        "@layer {#a {order: 2}} @layer {p {order: 1}}",
        "@layer a {p {order: 1}} p {order: 2} #a {order: revert-layer}",
        "@layer a {p {order: 1}} p {order: var(--no, revert-layer)}",
        "body {order: 1} p {order: inherit}",
    ],
)
def test_the_strongest_declaration_wins(css):
    assert winner(css) == 1


def test_the_style_attribute_beats_rules_of_equal_importance():
    assert winner("#a {order: 2}", "<p id=a style='order: 1'>") == 1
    assert winner("p {order: 1 !important}", "<p style='order: 2'>") == 1
    assert winner("@layer a {p {order: 2 !important}}", "<p style='order: 1 !important'>") == 1


def test_revert_goes_back_to_the_default_look():
    style = Styling("<style>* {margin: 0; display: flex} p {all: revert}</style><p>").style()
    assert (style.display, style.margin_top) == ("block", 16)


def test_logical_and_physical_properties_cascade_together():
    css = "p {margin-left: 1px} .b {margin-inline-start: 2px} #a {margin-left: 3px}"
    assert Styling(f"<style>{css}</style><p id=a class=b>").style().margin_left == 3


def test_like_elements_share_one_style():
    styling = Styling("<p id=a class=b style='top: 0'><p id=c class=b style='top: 0'>")
    assert styling.style("#a") is styling.style("#c")


def test_an_element_that_is_not_displayed_still_has_a_style():
    assert Styling("<div hidden style='font-size: 10px'><p>").style().margin_top == 10


@pytest.mark.parametrize(
    ("html", "attribute", "value"),
    [
        ("<img id=t width=50%>", "width", Relative(50)),
        ("<img id=t height=' 20.5px'>", "height", 20.5),
        ("<img id=t align=right>", "floating", "right"),
        ("<font id=t size=+2>", "font_size", 24),
        ("<font id=t color=f00x>", "color", Color(240 / 255, 0, 0)),
        ("<table cellpadding=5><td id=t>", "padding_left", 5),
        ("<table border><td id=t>", "border_top_style", "inset"),
        ("<table><tr><th id=t>", "text_align", "center"),
        ("<table><tr style='text-align: right'><th id=t>", "text_align", "right"),
        ("<table><tr valign=top><td id=t>", "vertical_align", "top"),
        ("<ol id=t type=I>", "list_style_type", "upper-roman"),
        ("<ul><li><ul id=t>", "list_style_type", "circle"),
        ("<p id=t dir=auto>1 שלום", "direction", "rtl"),
        ("<meta name=color-scheme content=dark><p id=t>", "is_dark", True),
        ("<div lang=de><p id=t>", "lang", "de"),
        ("<style>* {width: 1px}</style><img id=t width=9>", "width", 1),
        ("<svg><rect id=t width=5 />", "width", 5),
        ("<svg><g id=t width=5 />", "width", "auto"),
        ("<svg stroke-width=3><g id=t />", "stroke_width", 3),
        ("<svg><g id=t />", "transform_origin", Position(0, 0)),
        ("<svg id=t>", "transform_origin", Position(Relative(50), Relative(50))),
    ],
)
def test_attributes_and_defaults_give_styles(html, attribute, value):
    assert getattr(Styling(html).style("#t"), attribute) == value


@pytest.mark.parametrize(
    ("element", "transformed"),
    [
        ("<g transform='rotate(5 1 1)'/>", True),
        ("<g transform='rotate(5deg)'/>", False),
        ("<g transform='scale(2)' style='transform: none'/>", False),
        ("<pattern patternTransform='scale(2)'/>", True),
        ("<pattern transform='scale(2)'/>", False),
    ],
)
def test_the_transform_attribute_is_the_weakest_declaration(element, transformed):
    assert Styling(f"<svg>{element}</svg>").style("svg > *").is_transformed is transformed


def test_quirks_mode_drops_the_first_default_margin_of_the_body():
    styling = Styling("<div><h1>a</h1></div><p>b", doctype=False)
    assert (styling.style("h1").margin_top, styling.style("p").margin_top) == (0, 16)


def test_a_trace_says_which_declaration_won_and_why_one_was_dropped():
    styling = Styling(
        "<style>g {transform: scale(2)} #a {transform: rotate(45)}</style>"
        "<svg><g id=a transform='scale(3)'/></svg>"
    )
    traced = styling.cascade.trace(styling.element("g"), "transform")
    assert [(t.origin, t.selector, t.won, bool(t.dropped)) for t in traced] == [
        ("rule", "#a", False, True),
        ("rule", "g", True, False),
        ("attribute", None, False, False),
    ]


@pytest.mark.parametrize(
    ("html", "kind", "words"),
    [
        ("<style>p {colr: red}</style><p>", "css", "colr: red in p"),
        ("<p id=a style='width: 5'>", "css", "the style attribute of #a"),
        ("<p style='--w: red; width: var(--w)'>", "css", "width: red"),
        ("<p style='column-count: 2'>", "unsupported", "column-count"),
        ("<script>1</script><script>2</script>", "script", "scripts"),
        ("<video></video>", "unsupported", "<video>"),
        ("<style>@container (width > 0) {p {top: 0}}</style><p>", "unsupported", "@container"),
    ],
)
def test_what_is_dropped_gets_one_warning(html, kind, words):
    (warning,) = Styling(html).warnings
    assert warning.kind == kind
    assert words in warning


@pytest.mark.parametrize(
    "html",
    [
        "<style>b {colr: red} @container (width > 0) {b {top: 0}}</style><p>",
        "<p style='display: wobble; display: flex; -moz-thing: 1; cursor: pointer'>",
        "<p style='--empty: ; color: var(--empty); top: var(--unset)'>",
        "<p style='--gap: 0; margin-top: calc(-1 * var(--gap))'>",
        "<p hidden style='colr: red'>",
        "<script type=application/ld+json>{}</script>",
    ],
)
def test_what_has_no_bearing_on_the_picture_gets_none(html):
    assert Styling(html).warnings == []


def test_a_link_to_the_page_itself_takes_only_colours_from_visited():
    styling = Styling("<style>:link {order: 1} :visited {order: 2; color: red}</style><a href=''>")
    assert (styling.style("a").order, styling.style("a").color) == (1, Color(1, 0, 0))
