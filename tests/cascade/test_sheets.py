import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from styling import DEVICE, Styling, winner

from minirender.css.values import Url


@pytest.mark.parametrize(
    "css",
    [
        "p {order: 1",
        "<!-- p {order: 1} -->",
        "p {ORDER/**/:/* ; } */1/**/!/**/ImPortant} p {order: 2}",
        "p {content: '};'; order: 1}",
        "p {background: url(a;/*'}); order: 1}",
        "p {order: 2; x: [;order: 3;]; order: 1; order: 2/**/3}",
        "p {order: 1} div; p {order: 2}",
        "p {order: 1} } p {order: 2}",
        "@unknown {p {order: 2}} @unknown; p {order: 1}",
        "p {content: 'unclosed\n; order: 1}",
        r"p {\6f rder: 1}",
        "p/**/.b {order: 1}",
    ],
)
def test_a_sheet_recovers_from_errors_as_css_says(css):
    assert winner(css) == 1


@pytest.mark.parametrize(
    "css",
    [
        "body { p {order: 1} }",
        "body { > .b {order: 1} }",
        "p { &.b {order: 1} order: 2 }",
        "p { & {order: 2} order: 1 }",
        "p { body & {order: 1} }",
        "p { @media (width > 1px) {order: 1} @media print {order: 2} }",
        "#z, body { p {order: 1} } .b {order: 2}",
        ".absent { p:not(&) {order: 1} }",
        "body { p:first-child {order: 1} }",
        "p {order: 1} :nope { p {order: 2} }",
    ],
)
def test_rules_nest(css):
    assert winner(css) == 1


@pytest.mark.parametrize(
    ("query", "holds"),
    [
        ("screen, print", True),
        ("not print", True),
        ("only screen and (min-width: 50em) and (orientation: landscape)", True),
        ("(max-width: 799.98px)", False),
        ("(400px < width <= 800px)", True),
        ("(900px <= width)", False),
        ("(width >= calc(40rem + 1px))", True),
        ("(min-aspect-ratio: 4/3)", True),
        ("(min-resolution: 2dppx), (-webkit-min-device-pixel-ratio: 2)", False),
        ("(prefers-color-scheme: light)", True),
        ("(prefers-reduced-motion)", False),
        ("not (hover: none)", True),
        ("not (unknown)", False),
        ("(unknown) or (color)", True),
        ("(color) and (color) or (color)", False),
        ("&, all", True),
    ],
)
def test_media_queries(query, holds):
    assert DEVICE.matches(query) is holds


def test_the_colour_scheme_picks_rules():
    css = "@media (prefers-color-scheme: dark) {p {order: 1}}"
    assert winner(css, device=DEVICE._replace(color_scheme="dark")) == 1


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("(display: grid) and (not (display: wobble))", True),
        ("(color: 1px) or (--x: anything)", True),
        ("(color: var(--x))", True),
        ("(color: var(x))", False),
        ("(column-count: 2)", False),
        ("(-moz-orient: inline)", False),
        ("selector(:has(a))", True),
        ("selector(:is(:nope))", False),
    ],
)
def test_supports_tells_the_truth(condition, holds):
    assert winner(f"@supports {condition} {{p {{order: 1}}}}") == holds


def test_imports_resolve_against_their_sheet_and_survive_cycles(tmp_path):
    (tmp_path / "css").mkdir()
    (tmp_path / "css/a.css").write_text("@import url( 'b.css' ); p {order: 1}")
    (tmp_path / "css/b.css").write_text("@import 'a.css'; p {order: 2; background: url(x.png)}")
    style = Styling("<link rel=stylesheet href=css/a.css><p>", folder=tmp_path).style()
    assert style.order == 1
    assert style.background_image == (Url("x.png", (tmp_path / "css/b.css").as_uri()),)


@pytest.mark.parametrize(
    ("css", "order"),
    [
        ("@import 'a.css' screen; p {order: 2}", 1),
        ("@import url(a.css) layer(base); p {order: 2}", 2),
        ("@import 'a.css' layer supports(order: 1) (width);", 1),
        ("@import 'a.css' supports(order: x);", 0),
        ("@import 'a.css' print;", 0),
        ("b {} @import 'a.css';", 0),
        (":nope {} @import 'a.css';", 1),
    ],
)
def test_an_import_has_conditions_and_a_layer(tmp_path, css, order):
    (tmp_path / "a.css").write_text("#a {order: 1}")
    assert winner(css, folder=tmp_path) == order


def test_imports_that_multiply_are_cut_short(tmp_path):
    for number in range(30):
        (tmp_path / f"{number}.css").write_text(f"@import '{number + 1}.css';" * 2)
    (tmp_path / "30.css").write_text("")
    warnings = Styling("<style>@import '0.css';</style>", folder=tmp_path).warnings
    assert warnings == ["some @import rules are ignored: there are too many"]


@pytest.mark.parametrize(
    "element", ["<style media=print>", "<style type=text/less>", "<template><style>"]
)
def test_some_style_elements_do_not_apply(element):
    assert Styling(f"<p>{element}p {{order: 1}}</style>").style().order == 0


def test_keyframes_and_font_faces_are_collected():
    sheets = Styling(
        """<style>@keyframes k {from, 50% {top: 0; left: 0 !important} 120% {top: 1px}}
        @font-face {font-family: A} @media print {@font-face {font-family: B}}</style>"""
    ).sheets
    (frame,) = sheets.keyframes["k"].frames
    assert (frame.offsets, [each.name for each in frame.declarations]) == ((0, 0.5), ["top"])
    assert [face.descriptors["font-family"][0].value for face in sheets.font_faces] == ["A"]


def test_deep_nesting_is_ignored_with_a_warning():
    assert "nested over" in Styling("<style>" + "p { & & {" * 5000 + "</style><p>").warnings[0]


PIECES = """p .b #a * & > + ~ , { } ( ) [ ] ; : :: " ' \\ /* */ ! important @media @supports @layer
@import @property @keyframes @counter-style @namespace --x var( url( :is( :has( :nth-child( of not
and 1 2n 1px width color content before counter( revert-layer | = selector( syntax:'<length>'"""


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*PIECES.split(), " ", "\n"]), max_size=30))
def test_any_text_is_a_sheet(pieces):
    css = "".join(pieces)
    Styling(f"<style>{css}</style><style>p{{{css}}}</style><p id=a class=b>")
