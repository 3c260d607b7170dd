"""What a newcomer may get wrong costs no file, and gets one line that says what to do."""

import io
import os
import subprocess
import sys
from pathlib import Path

import PIL.Image
import pytest

import minirender
from minirender.cli import main

MOVING = "<style>@keyframes k { to { opacity: 0 } } p { animation: k 1s }</style>"
SMALL = ["--width", "20", "--height", "20"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.html").write_text(f"{MOVING}<p style='height: 9px; background: red'>")


@pytest.mark.parametrize("use", ["><img src=logo1.png", "style='background: url(logo1.png)'"])
@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("logo1.html", 2),
        ("logo1.html --watch", 2),
        ("logo1.html -o link.png", 2),
        ("animate logo1.html --fps 2 --format apng", 2),
        ("animate logo1.html --fps 2 --columns 2", 2),
        ("animate logo1.html --fps 2 -o logo%d.png", 2),
        ("explain logo1.html p -o logo1.png", 2),
        ("batch logo1.html -o . --overwrite --workers 1", 1),
    ],
)
def test_no_command_overwrites_a_file_that_the_page_uses(use, words, status, capsys):
    PIL.Image.new("RGB", (4, 4), "blue").save("logo1.png")
    Path("link.png").symlink_to("logo1.png")
    Path("logo1.html").write_text(f"{MOVING}<style>* {{ margin: 0; height: 9px }}</style><p {use}>")
    before = Path("logo1.png").read_bytes()
    assert main([*words.split(), *SMALL]) == status
    assert "would be overwritten" in capsys.readouterr().err
    assert Path("logo1.png").read_bytes() == before
    assert not Path("logo0.png").exists()


def test_a_picture_does_not_take_the_place_of_a_missing_image(capsys):
    Path("logo.html").write_text("<img src=logo.png>")
    assert main(["logo.html"]) == 2
    assert "would show its own picture" in capsys.readouterr().err
    assert not Path("logo.png").exists()


def test_a_lesson_replaces_only_a_lesson():
    explain = ["explain", "--transform", "scale(2)", "-o"]
    assert [main([*explain, name]) for name in ("l.html", "l.html", "p.html")] == [0, 0, 2]
    assert Path("p.html").read_text().startswith(MOVING)


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("", 2, "See `minirender --help`"),
        ("p.html --width wide", 2, "See `minirender render --help`"),
        ("animate p.html --fast", 2, "--fast. See `minirender animate --help`"),
        ("rendr p.html", 2, "there is no command rendr"),
        ("p.html --selector >>", 2, "not a valid selector"),
        ("p.html --hover >>", 2, "not a valid selector"),
        ("p.html --scroll >>=0,1", 2, "not a valid selector"),
        ("explain p.html >>", 2, "not a valid selector"),
        ("batch p.html -o out --selector >>", 2, "not a valid selector"),
        ("p.html --css color:red", 2, "body { color:red }"),
        ("p.html --css color:red;", 2, "needs a selector"),
        ("animate p.html -o f-%s.png", 2, "frame-%03d.png, not %s"),
        ("animate p.html -o f-{}.png", 2, "frame-%03d.png, not {}"),
        ("batch p.html -o out --rows r.csv --name {{id}}.gif", 2, "cannot end in .gif"),
        ("https://example.invalid/a.html", 1, "not a URL"),
    ],
)
def test_a_mistake_gets_one_line(words, status, message, capsys):
    assert main(words.split()) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert os.listdir() == ["p.html"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_standard_output_gets_one_line():
    command = [sys.executable, "-m", "minirender", "p.html", "-o", "-"]
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1 and "cannot write to standard output" in line


def test_the_folder_for_frames_is_made():
    assert main(["animate", "p.html", "--fps", "2", "-o", "new/f-%02d.png", *SMALL]) == 0
    assert sorted(os.listdir("new")) == ["f-00.png", "f-01.png"]


@pytest.mark.parametrize(
    ("make", "formats", "expected"),
    [
        (minirender.render_file, [], "PNG"),
        (minirender.render_file, ["jpeg"], "JPEG"),
        (minirender.animate_file, [], "GIF"),
        (minirender.animate_file, ["strip"], "PNG"),
    ],
)
def test_saving_takes_an_open_file(make, formats, expected):
    file = io.BytesIO()
    make("p.html", width=20).save(file, *formats)
    assert PIL.Image.open(file).format == expected


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda page: page.render().save(None), "a path or an open binary file"),
        (lambda page: page.render().save(io.StringIO()), "a path or an open binary file"),
        (lambda page: page.query("p").computed(None), "is a string"),
        (lambda page: page.query("p").explain().save(None), "a string or a Path"),
        (lambda page: page.animate(fps=2).strip(2.5), "whole number"),
        (lambda page: page.animate(fps=2)[0.5], "whole number"),
        (lambda _: minirender.render("<p>", css=b"p{}"), "not bytes"),
    ],
)
def test_a_wrong_type_is_an_error_of_ours(call, message):
    with pytest.raises(minirender.Error, match=message):
        call(minirender.Document.from_file("p.html", width=20))
