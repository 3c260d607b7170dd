import html
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from chromium import needs_chromium

TITLE = "</script><img src=x onerror=alert(1)><!-- <script> & $data \u2028 \"'"
NAME = "<img src=x onerror=alert(1)> &amp; $style.html"


@pytest.fixture
def mixed(suite):
    suite.page(NAME, f"<title>{html.escape(TITLE)}</title>", "rgb(0 100 9)", "green.html")
    suite.page("good.html", match="green.html")
    suite.page("known.html", match="red.html")
    suite.page("lost.html", match="gone%01.html")
    suite.page("script.html", "<script>go()</script>", match="green.html")
    suite.write("reftest-expectations.txt", "fail known.html")
    return suite


@pytest.fixture
def report(mixed, request):
    mixed.run(".", "--report=out/report.html")
    tab = request.getfixturevalue("tab")
    tab.goto((mixed.folder / "out/report.html").as_uri())
    tab.get_by_text("Difference: 100 pixels, up to 28").wait_for()
    return tab


def test_junit_has_every_test_and_the_right_counts(mixed):
    mixed.run(".", "--junit=junit.xml")
    top = ElementTree.parse("junit.xml").getroot()
    assert [top.get(n) for n in ("tests", "failures", "errors", "skipped")] == ["5", "1", "1", "2"]
    failed = top.find("testsuite/testcase[failure]")
    assert failed.get("name") == NAME
    assert "100 pixels differ" in failed.find("failure").get("message")


def test_a_report_never_overwrites_a_test(mixed):
    mixed.run(".", "--report=green.html")
    assert mixed.status == 2


@pytest.mark.parametrize("flag", ["--report", "--junit"])
def test_a_report_replaces_only_an_earlier_one(suite, flag):
    first, _ = (suite.page(name, match="green.html") for name in ("a.html", "b.html"))
    before = first.read_text()
    suite.run(flag, "a.html", "b.html")
    assert suite.status == 2 and first.read_text() == before
    for _ in range(2):
        suite.run(flag, "results", "b.html")
        assert suite.status == 0


def test_markup_in_a_name_or_a_title_stays_text(report):
    assert report.locator("#name").text_content() == NAME
    assert report.locator("#title").text_content() == " ".join(TITLE.split())
    assert report.locator("img").count() == 0


def test_the_counts_and_the_filter_narrow_the_list(report):
    counts = ["5 all", "1 fail", "1 missing-reference", "1 known fail", "1 skip", "1 pass"]
    assert report.locator("#counts button").all_text_contents() == counts
    report.get_by_role("button", name="1 pass").click()
    assert report.locator("#tests .label").all_text_contents() == ["good.html"]
    report.get_by_role("button", name="5 all").click()
    report.fill("#filter", "NEEDS scripts")
    assert report.locator("#name").text_content() == "script.html"
    report.fill("#filter", "no such thing")
    assert report.locator("#nothing").is_visible()


def test_the_keyboard_zooms_to_a_pixel_and_reads_it(report):
    for key in ("d", "d", "ArrowDown"):
        report.keyboard.press(key)
    assert report.locator("#zoom").text_content() == "1600%"
    readings = ["rgb(0 100 9)", "rgb(0 128 0)", "at 1, 1: 0 28 9"]
    assert report.locator("figure output").all_text_contents() == readings
    report.keyboard.press("j")
    assert report.locator("#name").text_content() == "lost.html"


def test_flicker_shows_the_test_and_the_reference_in_turn(report):
    report.click("#flicker")
    for caption in ("Reference", "Test"):
        report.locator("figure:first-child").get_by_text(caption, exact=True).wait_for()


def test_without_chromium_the_browser_flag_says_what_to_do(mixed, monkeypatch):
    monkeypatch.setenv("MINIRENDER_CHROMIUM", "no-such-program")
    assert mixed.run(".", "--browser") == {}
    assert mixed.status == 1 and "Chromium" in mixed.output.title()


@needs_chromium
def test_the_browser_tells_a_wrong_test_from_a_wrong_renderer(suite):
    unsupported = (
        "<style>@supports (column-count: 2) { div { background: red !important } }</style>"
    )
    suite.page("agreed é.html", match="green.html")
    suite.page("wrong-test.html", match="red.html")
    suite.page("wrong-renderer.html", unsupported, match="red.html")
    suite.page("sheet.html", "<link rel=stylesheet href=gone.css>", match="green.html")
    command = [sys.executable, "-m", "minirender", "reftest", ".", "--browser", "--workers=1"]
    # Apart from this process, in which Playwright may be running already.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    output = subprocess.run(command, env=environment, capture_output=True, text=True).stdout
    assert "wrong-test.html passes in neither engine" in output
    assert "wrong-renderer.html passes only in Chromium" in output
    assert "MISSING-RESOURCE sheet.html in Chromium" in output
    assert "agreed" not in output
