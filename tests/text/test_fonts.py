"""Which font draws what. Fonts are told apart by the width of their glyphs."""

import struct

import box_font
import pytest
from fontTools import varLib
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from support import box_font_path, document, pixel, rect

import minirender
from minirender.text import catalog


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(catalog, "system_catalog", lambda: catalog.Catalog([]))


@pytest.fixture
def font(tmp_path):
    def build(name, em=1.0, **options):
        box_font.build(tmp_path / name, advance=round(em * 1000), **options)
        return tmp_path / name

    return build


def span(text, style="", css="", **options):
    html = f"<style>{css}</style><span style='font-size:10px;white-space:pre;{style}'>{text}</span>"
    return document(html, **options)


def width(*arguments, **options):
    return rect(span(*arguments, **options), "span")[2]


def test_an_absent_family_gives_way_to_the_next(font):
    assert (
        width("a", "font-family:Nowhere,HALF,Box", fonts=[font("a.ttf", 0.5, family="Half")]) == 5
    )


def test_a_family_is_stood_in_for_by_its_metric_twin(font):
    fonts = [box_font_path(), font("a.ttf", 0.5, family="Liberation Sans")]
    assert width("a", "font-family:Helvetica,Box", fonts=fonts) == 5
    assert width("a", "font-family:sans-serif", fonts=fonts) == 5


@pytest.mark.parametrize(("weight", "expected"), [(100, 3), (400, 5), (450, 5), (550, 8), (900, 8)])
def test_the_nearest_weight_is_chosen(font, tmp_path, weight, expected):
    for each in 300, 500, 800:
        font(f"{each}.ttf", each / 1000, weight=each)
    assert width("a", f"font-weight:{weight}", fonts=[tmp_path]) == expected


def test_italic_matters_more_than_weight(font):
    fonts = [font("b.ttf", 0.7, weight=700), font("i.ttf", 0.3, italic=True)]
    assert width("a", "font-weight:bold;font-style:italic", fonts=fonts) == 3


@pytest.mark.parametrize("style", ["font-weight:bold", "font-style:italic"])
def test_a_missing_bold_or_italic_is_synthesized_unless_forbidden(style):
    plain = span(" a").render().to_png()
    assert span(" a", style).render().to_png() != plain
    assert span(" a", f"{style};font-synthesis:none").render().to_png() == plain


def test_small_capitals_are_synthesized():
    assert width("Aa", "font-variant:small-caps") == 17


@pytest.mark.parametrize("flavor", [None, "woff", "woff2"])
def test_a_web_font_loads_in_each_format(font, tmp_path, flavor):
    font("web", 0.5, flavor=flavor)
    css = "@font-face{font-family:Web;src:url(web)}"
    assert width("a", "font-family:Web", css, root=tmp_path) == 5


def test_a_web_font_does_not_reach_the_next_page(font, tmp_path):
    font("web", 0.5, family="Web")
    assert (
        width("a", "font-family:Web", "@font-face{font-family:Web;src:url(web)}", root=tmp_path)
        == 5
    )
    assert width("a", "font-family:Web,Box", root=tmp_path) == 10


def test_unicode_range_shares_text_among_files_and_spares_the_rest(font, tmp_path):
    font("web", 0.5)
    css = """@font-face{font-family:Web;src:url(web);unicode-range:U+30-39}
             @font-face{font-family:Web;src:url(absent);unicode-range:U+4??}"""
    doc = span("a12", "font-family:Web,Box", css, root=tmp_path)
    assert rect(doc, "span")[2] == 20
    assert not doc.render().warnings


def test_sources_are_tried_in_order_and_a_damaged_one_is_named(tmp_path):
    (tmp_path / "bad.woff2").write_bytes(b"wOF2" + bytes(60))
    css = """@font-face{font-family:Web;size-adjust:50%;
             src:url(a.eot) format('embedded-opentype'),url(bad.woff2),local(Box)}"""
    doc = span("a", "font-family:Web", css, root=tmp_path)
    assert rect(doc, "span")[2] == 5
    (warning,) = doc.render().warnings
    assert "bad.woff2" in warning


def test_a_font_that_unpacks_beyond_the_limit_is_refused(font, tmp_path):
    path = font("big.woff", flavor="woff")
    data = bytearray(path.read_bytes())
    struct.pack_into(">I", data, 44 + 12, 2**31)  # The first table's unpacked length.
    path.write_bytes(data)
    with pytest.raises(minirender.LimitError, match="source_bytes"):
        width(
            "a", "font-family:Web", "@font-face{font-family:Web;src:url(big.woff)}", root=tmp_path
        )


def test_a_character_falls_back_to_any_font_that_has_it(font):
    fonts = [box_font_path(), font("han.ttf", 2, family="Han", characters=[ord("中")])]
    assert width("a中a", fonts=fonts) == 40


def test_a_character_that_no_font_has_is_named_once_on_every_page():
    for _ in range(2):
        (warning,) = span("中a中").render().warnings
        assert "U+4E2D" in warning


def test_with_no_fonts_at_all_text_is_drawn_with_a_warning():
    image = span("Hello", fonts=[]).render()
    assert image.to_numpy()[..., :3].min() < 128
    (warning,) = image.warnings
    assert "no fonts" in warning


def test_a_file_that_is_not_a_font_is_an_error(tmp_path):
    (tmp_path / "notes.ttf").write_text("not a font")
    with pytest.raises(minirender.Error, match=r"notes\.ttf"):
        span("a", fonts=[tmp_path / "notes.ttf"]).render()


FEATURES = """
feature kern { pos u0020 u0041 -100; pos u0041 u0020 -200; pos u0041 u0056 -500; } kern;
feature liga { sub u0066 u0069 by u0078; } liga;
"""


@pytest.mark.parametrize(
    ("text", "style", "expected"),
    [
        ("AV", "", 15),
        ("A<b style='font:inherit'>V</b>", "", 15),
        ("A<b style='font:inherit;padding-left:1px'>V</b>", "", 21),
        ("AV", "font-kerning:none", 20),
        ("fi", "", 10),
        ("fi", "font-variant-ligatures:none", 20),
        ("fi", 'font-feature-settings:"liga" 0', 20),
        ("fi", "letter-spacing:1px", 22),
        ("A " * 30 + "A", "", 610 - 30 * 3),
    ],
)
def test_kerning_and_ligatures(font, text, style, expected):
    assert width(text, style, fonts=[font("k.ttf", features=FEATURES)]) == expected


def test_a_variable_font_follows_the_weight(font, tmp_path):
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=900)
    for weight in 100, 900:
        master = TTFont(font(f"{weight}.ttf", weight / 1000))
        space.addSourceDescriptor(font=master, location={"Weight": weight})
    varLib.build(space)[0].save(tmp_path / "variable")
    css = "@font-face{font-family:V;src:url(variable);font-weight:100 900}"
    for style, em in ("font-weight:700", 7), ('font-variation-settings:"wght" 300', 3):
        doc = span("a", f"font-family:V;{style}", css, root=tmp_path)
        assert rect(doc, "span")[2] == em
        assert (doc.render().to_numpy()[5, :, 0] < 128).sum() == em


def test_emoji_are_drawn_in_colour_where_they_ask_to_be(font):
    plain = font("plain.ttf", characters=[32, ord("❤")])
    path = font("color.ttf", family="Colors", characters=[ord("❤"), ord("🎉")])
    colored = TTFont(path)
    colored["COLR"] = buildCOLR({name: [(".notdef", 0)] for name in ("u2764", "u1F389")})
    colored["CPAL"] = buildCPAL([[(1, 0, 0, 1)]])
    colored.save(path)
    image = span("❤❤\ufe0f🎉", fonts=[plain, path]).render()
    assert [pixel(image, x, 8)[:3] for x in (5, 15, 25)] == [(0, 0, 0), (255, 0, 0), (255, 0, 0)]


def test_adjacent_full_width_brackets_share_their_blank_half_within_a_line(font):
    features = "feature halt { pos u300C <-500 0 -500 0>; } halt;"
    fonts = [font("han.ttf", characters=map(ord, " 中。「"), features=features)]
    assert width("中。「中", fonts=fonts) == 35
    doc = document("<div style='font-size:10px;width:25px'>中。<b>「中</b></div>", fonts=fonts)
    assert rect(doc, "b") == (0, 10, 20, 10)


def test_upright_text_takes_a_full_line_height_for_each_character(font):
    style = "display:block;writing-mode:vertical-rl;text-orientation:upright"
    image = span("ab", style, fonts=[font("narrow.ttf", 0.4)]).render()
    ink = image.to_numpy()[..., 0] < 128
    assert (ink.any(axis=0).sum(), ink.any(axis=1).sum()) == (4, 20)
