import json

import PIL.Image
import pytest

from minirender.cli import main


@pytest.fixture(autouse=True)
def page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "page.html").write_text('<div id=a style="height: 40px; rotate: 30deg"></div>')


def test_text_is_the_default(capsys):
    assert main(["explain", "page.html", "#a"]) == 0
    assert capsys.readouterr().out.startswith("#a { rotate: 30deg }\n")


def test_a_value_needs_no_page_and_css_restyles_the_sample(capsys):
    main(["explain", "--transform", "translate(50%)", "--css", "#box { width: 10px }", "--json"])
    assert json.loads(capsys.readouterr().out)["matrix"] == [1, 0, 0, 1, 5, 0]


@pytest.mark.parametrize("subject", [[], ["page.html", "#a"]])
def test_an_interpolation_lists_its_pairs_and_its_path(capsys, subject):
    main(["explain", *subject, "--from", "scale(1)", "--to", "scale(3)", "--method", "spec"])
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.split("\n")]
    assert "1. scale(1) -> scale(3) number by number" in lines
    assert "50% scale(2)" in lines


@pytest.mark.parametrize(
    ("name", "start"),
    [("s.png", b"\x89PNG"), ("s.HTML", b"<!doctype"), ("s.json", b"{"), ("s.txt", b"#a {")],
)
def test_the_outputs_ending_chooses_its_form(tmp_path, capsys, name, start):
    assert main(["explain", "page.html", "#a", "-o", name, "--scale", "0.5"]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ([], 2, "give PAGE SELECTOR"),
        (["page.html"], 2, "name an element"),
        (["--from", "none"], 2, "go together"),
        (["page.html", "#a", "--transform", "none"], 2, "takes no page"),
        (["page.html", "#a", "-o", "steps.pdf"], 2, "end it in .png"),
        (["page.html", "#a", "-o", "page.html"], 2, "would be overwritten"),
        (["page.html", "#b"], 1, "no element matches '#b'"),
        (["--transform", "rotate(45)"], 2, "45 needs a unit"),
        (["--transform", "rotate(45 1 1)"], 2, "SVG's attribute; in CSS it is translate(1px"),
    ],
)
def test_wrong_use_gets_one_line(capsys, words, status, message):
    assert main(["explain", *words]) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_render_draws_an_overlay():
    assert main(["page.html", "--overlay"]) == 0
    with PIL.Image.open("page.png") as picture:
        assert picture.convert("RGB").getpixel((400, 28)) == (0xF0, 0xE4, 0x42)


def test_viewport_and_font_units_are_measured(capsys):
    main(["explain", "--transform", "translate(10vw)", "--width", "300", "--json"])
    assert json.loads(capsys.readouterr().out)["matrix"] == [1, 0, 0, 1, 30, 0]
    ends = ["--from", "none", "--to", "translate(10vw, 2em)"]
    main(["explain", *ends, "--width", "300", "--css", "#box { font-size: 5px }", "--json"])
    assert json.loads(capsys.readouterr().out)["to"] == "translate(30px, 10px)"


@pytest.mark.parametrize("value", ["rotate(var(--x))", "scale(var(--a)) var(--b, var(--x))"])
def test_an_undefined_variable_is_named(capsys, value):
    main(["explain", "page.html", "#a", "--css", f"#a {{ --a: 2; transform: {value} }}"])
    assert "--x is not defined" in capsys.readouterr().out
