import io
import subprocess
import sys

import PIL.Image
import pytest

from minirender.cli import main
from minirender.errors import OutputError
from minirender.output import whole_file

PAGE = "<!doctype html><body style='margin:0'><div style='height:20px;background:lime'></div>"


@pytest.fixture
def page(tmp_path):
    (tmp_path / "page.html").write_text(PAGE)
    return tmp_path / "page.html"


def test_a_page_alone_writes_its_png_and_prints_nothing(page, capfd):
    assert main([str(page), "--width", "50", "--scale", "2"]) == 0
    with PIL.Image.open(page.with_suffix(".png")) as image:
        assert image.size == (100, 40)
    assert capfd.readouterr() == ("", "")


def test_standard_input_to_standard_output():
    command = [sys.executable, "-m", "minirender", "-"]
    done = subprocess.run(command, input=PAGE.encode(), capture_output=True, check=True)
    assert PIL.Image.open(io.BytesIO(done.stdout)).size == (800, 20)
    assert done.stderr == b""


def test_a_missing_page_gets_one_line_and_leaves_the_output(tmp_path, capsys):
    output = tmp_path / "kept.png"
    output.write_bytes(b"before")
    assert main([str(tmp_path / "gone.html"), "-o", str(output)]) == 1
    assert capsys.readouterr().err.endswith("gone.html: No such file or directory\n")
    assert output.read_bytes() == b"before"


@pytest.mark.parametrize("flags", [["--width", "-3"], ["-o", "x.tiff"], ["--background", "grean"]])
def test_wrong_use_exits_with_2(page, flags):
    assert main([str(page), *flags]) == 2


def test_a_page_is_never_overwritten_by_its_picture(page):
    named_like_a_picture = page.rename(page.with_suffix(".png"))
    assert main([str(named_like_a_picture)]) == 2
    assert named_like_a_picture.read_text() == PAGE


def test_a_limit_names_the_flag_that_raises_it(page, capsys):
    assert main([str(page), "--max-pixels", "100"]) == 1
    assert "--max-pixels" in capsys.readouterr().err
    assert main([str(page), "--max-pixels", "1e6"]) == 0


@pytest.mark.parametrize(
    ("trouble", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space left"), OutputError)],
)
def test_a_write_that_fails_half_way_leaves_nothing(page, trouble, raised):
    with pytest.raises(raised), whole_file(page) as file:
        file.write(b"half")
        raise trouble
    assert page.read_text() == PAGE
    assert list(page.parent.iterdir()) == [page]
