"""The lesson and the gallery, in a real browser with no network."""

import importlib
from html import escape
from pathlib import Path

import pytest
from chromium import browser, tab  # noqa: F401
from support import document

from minirender.explain import explain_interpolation, explain_transform

PROJECT = Path(__file__).parents[2]


@pytest.fixture
def show(tab, tmp_path):  # noqa: F811
    def show(report):
        report.save(tmp_path / "lesson.html")
        tab.goto((tmp_path / "lesson.html").as_uri())
        return tab

    return show


def step(page):
    return page.locator(".step:visible h2").inner_text()


def test_the_keyboard_goes_through_the_steps(show):
    page = show(explain_transform("translate(80px) rotate(45deg)"))
    assert step(page) == "No transform"
    for keys, title in [
        (["ArrowRight"], "translate(80px)"),
        (["Tab", "Enter"], "No transform"),
        (["Tab", "End"], "rotate(45deg)"),
        (["ArrowLeft"], "translate(80px)"),
        (["Tab", "Space", "Space"], "rotate(45deg)"),
    ]:
        for key in keys:
            page.keyboard.press(key)
        assert step(page) == title
    assert page.get_attribute("#slider", "aria-valuetext") == "2 rotate(45deg)"


def test_the_slider_goes_along_an_interpolation(show):
    page = show(explain_interpolation("scale(1)", "scale(3)"))
    page.fill("#slider", "11")
    assert step(page) == "scale(2)"


def test_it_shows_the_stacking_tree_and_the_overflow_before_and_after(show):
    html = """<div id=list style="overflow: auto; width: 50px; opacity: .5">
        <p id=front style="position: relative; z-index: 2; margin: 0"></p>
        <div id=a style="height: 20px; translate: 30px"></div></div>"""
    page = show(document(html).query("#a").explain())
    assert page.locator(".layers code").all_inner_texts() == ["<html>", "#list", "#a", "#front"]
    assert page.locator(".two .note").all_inner_texts() == [
        "#list shows 50 x 20 of an area of 50 x 20",
        "#list shows 50 x 20 of an area of 80 x 20",
    ]


@pytest.mark.parametrize("name", ["</title><img/src=x>", "</script><u>&lt;{{7}}", '"><u/id="'])
def test_markup_in_an_id_or_a_class_stays_text(show, name):
    html = f"""<div class="{escape(name)}" style="rotate: 9deg; overflow: auto">
        <p id="{escape(name)}" style="position: fixed; z-index: 1; scale: 2">x</p></div>"""
    page = show(document(html).query("p").explain())
    assert page.locator("h1 .name").inner_text() == f"#{name}"
    assert f"placed against div.{name}" in page.locator(".reasons").inner_text()
    assert page.locator("img, u").count() == 0


def test_the_gallery_shows_source_beside_picture_and_works_by_keyboard(
    tab,  # noqa: F811
    tmp_path,
    monkeypatch,
):
    monkeypatch.syspath_prepend(PROJECT / "scripts")
    importlib.import_module("gallery_site.__main__").build(tmp_path, ["order", "certificate"])
    tab.goto((tmp_path / "index.html").as_uri())
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    tab.wait_for_url("**/order.html")
    source = (PROJECT / "examples/lessons/order.html").read_text("utf-8")
    assert tab.locator(".source").first.text_content() == source
    assert tab.evaluate("[...document.images].every(image => image.naturalWidth)")
    picture, code = (tab.locator(each).first.bounding_box() for each in (".result", ".source"))
    assert picture["x"] + picture["width"] < code["x"]
