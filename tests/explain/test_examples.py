"""Each lesson makes the point that it claims to."""

import importlib
from pathlib import Path

import pytest
from support import box_font_path

import minirender

PROJECT = Path(__file__).parents[2]
LESSONS = PROJECT / "examples" / "lessons"


def lesson(name, **options):
    fonts = {"fonts": box_font_path(), "css": "* { font-family: Box !important }"}
    return minirender.Document.from_file(LESSONS / f"{name}.html", **fonts, **options)


@pytest.fixture
def gallery(monkeypatch):
    monkeypatch.syspath_prepend(PROJECT / "scripts")
    return importlib.import_module("gallery_site.__main__")


@pytest.mark.parametrize(
    ("name", "selector", "code"),
    [
        ("order", "#turn-first", "order-matters"),
        ("stacking", "#popup", "z-index-confined"),
        ("stacking", "#popup", "covered"),
        ("fixed", "#toast", "captured"),
        ("overflow", "#pushed", "overflow"),
        ("vanishing", "#singular", "singular"),
        ("vanishing", "#child", "singular-ancestor"),
        ("attribute", "#overridden", "attribute-overridden"),
        ("attribute", "#unitless", "dropped"),
        ("paint", "#slanted", "resource"),
        ("card-flip", "#back", "backface"),
        ("cube", "#side", "perspective"),
    ],
)
def test_a_lesson_has_the_reason_that_it_teaches(name, selector, code):
    assert code in [reason.code for reason in lesson(name).query(selector).explain().reasons]


def test_the_faces_behind_a_cubes_side_do_not_count_as_covering_it():
    assert "covered" not in [r.code for r in lesson("cube").query("#side").explain().reasons]


def test_the_nested_boxes_land_where_the_list_does():
    page = lesson("nesting")
    listed, nested = page.query("#list").ctm, page.query("#turned").ctm
    assert (minirender.Matrix.translation(378, 0) @ listed).is_close(nested)


def test_the_gallery_lists_every_lesson_and_its_selector_matches(gallery):
    listed = [each for chapter in gallery.CHAPTERS.values() for each in chapter]
    assert {each.name for each in listed} == {path.stem for path in LESSONS.glob("*.html")}
    assert all(lesson(each.name).query(each.explain[0]) for each in listed if not each.explain[1:])


def test_the_recipes_run_as_their_pages_say(gallery, tmp_path):
    pytest.importorskip("pandas")
    gallery.build(tmp_path, [recipe.name for recipe in gallery.RECIPES])
    assert len(list(tmp_path.glob("pictures/*.png"))) == 4
