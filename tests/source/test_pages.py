import gzip

import html5lib
import pytest
from hypothesis import given
from hypothesis import strategies as st

import minirender
from minirender.errors import WarningLog
from minirender.limits import Budget, Limits
from minirender.source.pages import parse_page

TEXT = "<p>Café – “ok”"


def parse(source, syntax=None, **limits):
    log = WarningLog()
    return parse_page(source, "", "it", syntax, Budget(Limits(**limits)), log), log.notices


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        f"<meta charset=macintosh>{TEXT}".encode("mac_roman"),
        f"<meta http-equiv=Content-Type content='text/html; charset=ISO-8859-1'>{TEXT}".encode(
            "cp1252"
        ),
        f"<!-- <meta charset=koi8-r> -->{TEXT}".encode(),
        gzip.compress(TEXT.encode(), mtime=0),
    ],
)
def test_any_usual_encoding_gives_the_same_text(data):
    page, warnings = parse(data)
    assert (page.elements[-1].own_text(), warnings) == (TEXT[3:], ())


def test_bytes_that_cannot_be_decoded_get_a_warning():
    _, warnings = parse(b"<meta charset=utf-8><p>caf\xe9")
    assert "not utf-8, the first at offset 26" in warnings[0]


def test_an_empty_file_gives_a_blank_picture_and_a_warning(tmp_path):
    (tmp_path / "empty.svg").touch()
    image = minirender.render_file(tmp_path / "empty.svg")
    assert (image.to_numpy() == 255).all()
    assert image.warnings[0].endswith("is empty")


@pytest.mark.parametrize(
    ("source", "said"),
    [(b"%PDF-1.7\n", "is a PDF"), (b"\x89PNG\r\n", "PNG image"), ("my page.HTML", "render_file")],
)
def test_what_is_no_page_gets_a_message_that_says_so(source, said):
    with pytest.raises(minirender.InputError, match=said):
        minirender.render(source)


def test_malformed_xml_gets_its_line():
    with pytest.raises(minirender.InputError, match="mismatched tag, at line 4"):
        parse("\n<svg>\n<g>\n</svg>", "xml")


def test_plain_entities_expand_but_external_ones_are_not_read(tmp_path):
    (tmp_path / "secret").write_text("secret")
    page, warnings = parse(
        '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" ['
        f'<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY x SYSTEM "{tmp_path}/secret">]>'
        '<svg xmlns="&ns;">a&nbsp;&x;b</svg>'
    )
    assert (page.root.namespace, page.root.own_text()) == ("http://www.w3.org/2000/svg", "a\xa0b")
    assert "is not read" in warnings[0]


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    ("source", "limit"),
    [
        ("<b>" * 513, "depth"),
        ("<?xml version='1.0'?>" + "<g>" * 600, "depth"),
        ("<br>" * 1001, "elements"),
        ("x" * 100_001, "source_bytes"),
        (gzip.compress(bytes(10**6), mtime=0), "source_bytes"),
        (f'<!DOCTYPE svg [<!ENTITY e0 "ha">{LAUGHS}]><svg>&e12;</svg>', "source_bytes"),
    ],
    ids=range(6),
)
def test_past_a_limit_the_error_names_it(source, limit):
    with pytest.raises(minirender.LimitError, match=rf"Limits\({limit}="):
        parse(source, elements=1000, source_bytes=100_000)


PIECES = "<p <b <td <table <a <svg <br </p </b </a > > /> / = ' \" x X y=1 z='&lt;' &amp; <!-- -->"


@given(st.lists(st.sampled_from([*PIECES.split(), " ", " ", "\n"]), max_size=30).map("".join))
def test_the_tree_is_the_one_that_html5lib_builds_by_itself(html):
    theirs = [e for e in html5lib.parse(f"<p>{html}").iter() if isinstance(e.tag, str)]
    ours = parse(f"<p>{html}")[0].elements
    assert [(e.tag, e.attributes, e.own_text()) for e in ours] == [
        (e.tag.partition("}")[2], e.attrib, (e.text or "") + "".join(c.tail or "" for c in e))
        for e in theirs
    ]
