import os
import subprocess
import sys

import numpy as np
import PIL.Image
import pytest

import minirender
from minirender import testing

SQUARE = "<body style='margin:0'><div style='width:10px;height:10px;background:{}'></div>"
GREEN, NEARLY_GREEN = SQUARE.format("green"), SQUARE.format("rgb(0 131 0)")
SIZE = {"width": 20, "height": 20}


def run_pytest(*arguments):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "minirender.pytest_plugin", *arguments]
    environment = {"PYTHONPATH": os.pathsep.join(sys.path), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    environment = {**os.environ, **environment, "TMPDIR": os.getcwd()}
    return subprocess.run(command, env=environment, capture_output=True, text=True).stdout


def test_unused_it_collects_nothing_and_imports_nothing(suite):
    suite.page("a.html", match="red.html")
    suite.write(
        "test_light.py",
        "import sys\ndef test_light():\n"
        "    assert not {'numpy', 'skia', 'PIL', 'minirender.reftest'} & set(sys.modules)",
    )
    assert run_pytest().splitlines()[-1].startswith("1 passed in")


def test_asked_to_it_collects_reftests(suite):
    suite.page("good.html", match="green.html")
    suite.page("bad.html", match="red.html")
    suite.page("known.html", match="red.html")
    suite.page("script.html", "<script></script>", match="red.html")
    suite.write("reftest.list", "!= green.html red.html\nfails != red.html green.html")
    suite.write("reftest-expectations.txt", "fail known.html")
    output = run_pytest("--reftests")
    assert "2 failed, 2 passed, 1 skipped, 1 xfailed" in output
    assert "unexpected pass" in output and "difference.png" in output


def test_any_kind_of_picture_can_be_compared(assert_same_picture, tmp_path):
    image = minirender.render(GREEN, **SIZE)
    image.save(tmp_path / "a.png")
    (tmp_path / "a.html").write_text(GREEN)
    files = [tmp_path / "a.png", str(tmp_path / "a.png"), tmp_path / "a.html"]
    drawn = [image, image.to_png(), image.to_pil(), image.to_numpy()[..., :3]]
    for other in (*files, *drawn, minirender.Document(GREEN, **SIZE)):
        assert_same_picture(GREEN, other, **SIZE)


def test_a_failure_saves_the_difference(tmp_path):
    testing.assert_same_picture(GREEN, NEARLY_GREEN, fuzzy=(3, 100), **SIZE)
    with pytest.raises(AssertionError, match="100 pixels differ, by up to 3 of 255") as failure:
        testing.assert_same_picture(GREEN, NEARLY_GREEN, fuzzy=(2, 100), save_to=tmp_path, **SIZE)
    (path,) = tmp_path.glob("*/difference.png")
    assert str(path) in str(failure.value)
    assert (np.asarray(PIL.Image.open(path))[..., 1] == 0).sum() == 100


@pytest.mark.parametrize(
    ("a", "b", "fault"),
    [
        ("<p>", "<div>", "blank"),
        (GREEN + "<link rel=stylesheet href=gone.css>", GREEN, "gone.css"),
        (GREEN, np.zeros((5, 30, 3), np.uint8), "a is 20 x 20, but b is 30 x 5"),
    ],
)
def test_it_gives_no_false_pass(assert_same_picture, a, b, fault):
    with pytest.raises(AssertionError, match=fault):
        assert_same_picture(a, b, **SIZE)
