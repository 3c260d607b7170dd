"""What is read, and how it is written."""

import errno
import os
import subprocess
import sys
import unicodedata

import pytest
from support import pixel

import minirender
from minirender.output import whole_file
from minirender.reftest.manifest import read_manifest

RED, WHITE = (255, 0, 0, 255), (255, 255, 255, 255)
SHEET = "html{background:red}"
PICTURE = (
    '<svg xmlns="http://www.w3.org/2000/svg"><rect id="a" width="99" height="99" fill="red"/></svg>'
)


@pytest.mark.parametrize("folder_form", ["NFC", "NFD"])
@pytest.mark.parametrize("file_form", ["NFC", "NFD"])
def test_accents_in_paths_work_however_they_are_composed(tmp_path, folder_form, file_form):
    root = tmp_path / unicodedata.normalize(folder_form, "café #1%20")
    root.mkdir()
    (root / unicodedata.normalize(file_form, "thème ж.css")).write_text(SHEET)
    image = minirender.render("<link rel=stylesheet href='thème ж.css'>", root=root, strict=True)
    assert pixel(image, 0, 0) == RED


def test_other_scripts_work_in_an_ascii_locale(tmp_path):
    (folder := tmp_path / "папка é").mkdir()
    (folder / "ж.css").write_text(SHEET)
    (folder / "стр.HTML").write_text("<link rel=stylesheet href=ж.css>", "utf-8")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "minirender", "--strict", folder / "стр.HTML"]
    subprocess.run(command, env=os.environ | locale, check=True)
    assert (folder / "стр.png").exists()


@pytest.mark.parametrize(
    ("page", "ending"),
    [
        ("<link rel=stylesheet href='{}'>", "css"),
        ("<style>@import '{}';</style>", "css"),
        ("<base href='{}'><link rel=stylesheet href=secret.css>", "css"),
        ("<?xml version='1.0'?><?xml-stylesheet href='{}'?><html><body/></html>", "css"),
        ("<img src='{}'>", "svg"),
        ("<img srcset='{} 1x'>", "svg"),
        ("<object data='{}'></object>", "svg"),
        ("<body style='height:99px;background:url({})'>", "svg"),
        ("<svg><image href='{}' width=99 height=99 /></svg>", "svg"),
        ("<svg><use href='{}#a' /></svg>", "svg"),
    ],
)
def test_no_kind_of_reference_leads_out_of_the_root(tmp_path, page, ending):
    (root := tmp_path / "root").mkdir()
    secret = tmp_path / f"secret.{ending}"
    secret.write_text(SHEET if ending == "css" else PICTURE)
    (root / "link").symlink_to(tmp_path)
    (root / "e\u0301").symlink_to(tmp_path)

    def color(url, root):
        return pixel(minirender.render(page.format(url), root=root, width=50, height=50), 40, 40)

    assert color(secret.name, tmp_path) == RED
    for way in ("..", "%2e%2e", "/..", "link", "é", tmp_path.as_uri(), "file://root/.."):
        assert color(f"{way}/{secret.name}", root) == WHITE


@pytest.mark.parametrize(
    ("mishap", "raised"),
    [
        (KeyboardInterrupt(), KeyboardInterrupt),
        (OSError(errno.ENOSPC, "No space left on device"), minirender.OutputError),
    ],
)
def test_an_interrupt_or_a_full_disk_leaves_the_old_file(tmp_path, mishap, raised):
    (target := tmp_path / "page.png").write_bytes(b"old")
    with pytest.raises(raised), whole_file(target) as file:
        file.write(b"half")
        raise mishap
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.filterwarnings("error")
def test_a_manifests_odd_conditions_are_read_in_silence(tmp_path):
    (file := tmp_path / "reftest.list").write_text(r"skip-if(1or(x)||'\d'||!1) load a.html")
    (test,) = read_manifest(file, tmp_path, set())
    assert test.verdict[1].startswith("its manifest says skip-if")
