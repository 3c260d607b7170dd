import io
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import PIL.Image
import pytest
from hypothesis import given
from hypothesis import strategies as st

from minirender.batch.folder import RECORD_NAME, safe_name
from minirender.cli import main

BAR = "<body style='margin:0'><div style='height:{{ height }}px'></div>"


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def prepare(rows, template=BAR):
    write("bar.html", template)
    write("rows.jsonl", "\n".join(map(json.dumps, rows)))
    return ["batch", "bar.html", "--rows", "rows.jsonl", "-o", "out", "--width", "20"]


def batch(rows, *words, template=BAR):
    return main([*prepare(rows, template), *words])


def named(*names):
    return [{"id": name, "height": height} for height, name in enumerate(names, 1)]


def heights():
    files = [path for path in Path("out").rglob("*") if path.suffix in (".png", ".jpg")]
    images = {path: PIL.Image.open(io.BytesIO(path.read_bytes())) for path in files}
    return {path.relative_to("out").as_posix(): image.height for path, image in images.items()}


def test_folders_are_mirrored_and_a_bad_page_is_named(capsys):
    for height, name in enumerate(["in/a.HTML", "in/a.htm", "in/b/a.html", "in/.c/d.html"], 1):
        write(name, BAR.replace("{{ height }}", str(height)))
    write("in/broken.svg", "<svg><")
    assert main(["batch", "in", "gone.html", "in/a.htm", "-o", "out", "--progress"]) == 1
    assert heights() == {"a.png": 1, "a-2.png": 2, "b/a.png": 3}
    printed = capsys.readouterr().err
    assert "failed: in/broken.svg: " in printed and "failed: gone.html: " in printed
    assert "5/5" in printed and printed.endswith("3 drawn in out, 2 failed\n")


def test_rows_are_numbered_by_default_and_may_come_from_a_pipe(monkeypatch):
    write("bar.html", BAR.replace("height }}", "bar_height }}"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"x;Bar Height\n;5\n;6\n")))
    assert main(["batch", "bar.html", "--rows", "-", "-o", "out", "--format", "jpeg"]) == 0
    assert heights() == {"0001.jpg": 5, "0002.jpg": 6}


@pytest.mark.parametrize("name", ["First Name", "first_name", "{{ row['First Name'] }}.PNG"])
def test_a_column_names_the_pictures(name):
    assert batch([{"First Name": "Ada", "height": 2}], "--name", name) == 0
    assert heights() == {"Ada.png": 2}


def test_values_are_escaped_unless_marked_safe():
    page = "<style>body{margin:0} p{margin:0;height:9px} div{height:1px;overflow:hidden}"
    page += "div:has(p){height:9px}</style><div>{{ text|safe if raw else text }}</div>"
    assert batch([{"text": "<p>"}, {"text": "<p>", "raw": True}], template=page) == 0
    assert heights() == {"0001.png": 1, "0002.png": 9}


def test_links_and_includes_start_from_the_templates_folder():
    write("shared.css", "body { margin: 0 }")
    write("site/part.html", "<div style='height:{{ height }}px'></div>")
    write("site/t.html", "<link rel=stylesheet href=../shared.css>{% include 'part.html' %}")
    write("rows.csv", "height\n8")
    assert main(["batch", "site/t.html", "--rows", "rows.csv", "-o", "out", "--strict"]) == 0
    assert heights() == {"0001.png": 8}


def test_a_missing_value_fails_its_row_alone(capsys):
    assert batch([{"height": 1}, {"hight": 2}, {"height": 3}]) == 1
    assert heights() == {"0001.png": 1, "0003.png": 3}
    assert "row 2 (line 2): the template: 'height' is undefined" in capsys.readouterr().err


def test_a_broken_template_is_one_error(capsys):
    assert batch(named("a"), template="\n{% if %}") == 1
    assert "bar.html, line 2: " in capsys.readouterr().err
    assert not Path("out").exists()


def test_names_stay_in_the_folder(tmp_path):
    rows = named("../up", "/top", "..", "C:\\x", "nul", "a\0b", "x" * 300, "")
    assert batch(rows, "--name", "{{ id }}/{{ id }}.png") == 1
    names = ["_._up", "_top", "__", "C__x", "_nul", "a_b", "x" * 200]
    assert heights() == {f"{name}/{name}.png": height for height, name in enumerate(names, 1)}
    assert sorted(os.listdir(tmp_path)) == ["bar.html", "out", "rows.jsonl"]


@given(st.text(st.sampled_from("./\\: \n\0a\ud800é")).map(lambda text: f"{text}."))
def test_no_part_of_a_name_climbs_or_hides(name):
    for part in safe_name(name).split("/"):
        assert part and part == part.strip(". ") and not set(part) & set("\\:\0")


def test_rows_with_one_name_each_keep_their_picture(capsys):
    assert batch(named("Zoë", "ZOË", "Zoe\u0308", "zoë-2"), "--name", "id") == 0
    assert heights() == {"Zoë.png": 1, "ZOË-2.png": 2, "Zoë-3.png": 3, "zoë-2-2.png": 4}
    assert "row 2 (line 2): ZOË.png is taken" in capsys.readouterr().err


def test_strict_fails_the_later_of_two_rows_with_one_name():
    assert batch(named("a", "a"), "--name", "id", "--strict") == 1
    assert heights() == {"a.png": 1}


def test_css_that_starts_a_jinja_comment_is_explained(capsys):
    assert batch(named("a"), template="<style>@media all{#a{color:red}}</style>") == 1
    assert "If it is CSS, write `{ #`" in capsys.readouterr().err


def test_a_link_out_of_the_folder_is_not_followed():
    write("private/a.png", "kept")
    Path("out").mkdir()
    Path("out/x").symlink_to("../private")
    assert batch(named("a"), "--name", "x/{{ id }}", "--overwrite") == 1
    assert Path("private/a.png").read_text() == "kept"


def test_a_file_that_no_batch_made_is_replaced_only_on_request():
    write("out/logo.png", "kept")
    assert batch(named("logo", "b"), "--name", "id") == 1
    assert Path("out/logo.png").read_text() == "kept"
    assert batch(named("logo", "b"), "--name", "id", "--overwrite") == 0
    assert batch(named("b", "logo"), "--name", "id") == 0
    assert heights() == {"b.png": 1, "logo.png": 2}


def test_an_input_is_never_replaced():
    write("page.png", "<hr>")
    assert main(["batch", "page.png", "-o", ".", "--overwrite"]) == 1
    assert Path("page.png").read_text() == "<hr>"


def test_resume_draws_only_what_is_missing_damaged_or_different(capsys):
    rows, words = named(*"abcde"), ("--name", "id", "--resume")
    batch(rows, *words)
    Path("out/a.png").unlink()
    Path("out/b.png").write_bytes(b"")
    rows[2]["height"] = 30
    with Path("out", RECORD_NAME).open("a") as record:
        record.write('\n["cut sh')
    assert batch(rows[::-1], *words, "--max-seconds", "99") == 0
    assert capsys.readouterr().err.endswith("3 drawn in out, 2 already done\n")
    assert heights() == {"a.png": 1, "b.png": 2, "c.png": 30, "d.png": 4, "e.png": 5}
    batch(rows, *words)
    assert capsys.readouterr().err.endswith("0 drawn in out, 5 already done\n")
    batch(rows, *words, "--scale", "2")
    batch(rows, *words, "--scale", "2", template=f"{BAR}\n\n")
    assert capsys.readouterr().err.count("5 drawn in out\n") == 2


def test_resume_after_a_kill_finishes_and_redoes_nothing():
    words = prepare(named(*range(150)))
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen([sys.executable, "-m", "minirender", *words], env=environment) as first:
        while first.poll() is None and not Path("out/0005.png").exists():
            time.sleep(0.005)
        first.kill()
    finished = {path: path.stat().st_ino for path in Path("out").glob("*.png")}
    write("out/.minirender-0123.tmp", "a draft")
    assert finished and main([*words, "--resume"]) == 0
    assert all(path.stat().st_ino == inode for path, inode in finished.items())
    assert heights() == {f"{number:04}.png": number for number in range(1, 151)}
    assert len(os.listdir("out")) == 151


@pytest.mark.parametrize(
    "words",
    [("--workers", "0"), ("--quality", "0"), ("--name", "{{"), ("--name", "a.jpg", "--format=png")],
)
def test_wrong_use_draws_nothing(words):
    assert batch(named("a"), *words) == 2
    assert not Path("out").exists()
