import multiprocessing
import os
import time

import PIL.Image
import pytest

from minirender.reftest import judge

NEARLY_GREEN = "rgb(0 131 0)"


def test_only_equal_pictures_pass(suite):
    suite.page("same.html", match="green.html")
    assert (suite.run(), suite.status) == ({"same.html": "pass"}, 0)
    suite.page("nearly.html", color="rgb(0 129 0)", match="green.html")
    assert (suite.run()["nearly.html"], suite.status) == ("fail", 1)
    assert "100 pixels differ, by up to 1 of 255" in suite.output


def test_one_match_is_enough_but_every_mismatch_counts(suite):
    red, green = (f'<link rel=mismatch href="{color}.html">' for color in ("red", "green"))
    suite.page("either.html", "<link rel=match href=red.html>", match="green.html")
    suite.page("differs.html", red)
    suite.page("both.html", red + green)
    suite.page("mixed.html", green, match="green.html")
    verdicts = {"either.html": "pass", "differs.html": "pass", "both.html": "fail"}
    assert suite.run() == {**verdicts, "mixed.html": "fail"}


@pytest.mark.parametrize(
    ("content", "verdict"),
    [
        ("maxDifference=0-3;totalPixels=0-100", "pass"),
        ("totalPixels=100; maxDifference=3", "pass"),
        ("2-4;50-200", "pass"),
        ("green.html:0-3;0-100", "pass"),
        ("/green.html:0-3;0-100", "pass"),
        ("red.html:0-3;0-100", "fail"),
        ("0-2;0-100", "fail"),
        ("0-3;0-99", "fail"),
        ("4;100", "fail"),
        ("3-0;0-100", "error"),
        ("other.html:0-3;0-100", "error"),
        ("maxDifference=3;maxDifference=3", "error"),
        ("a lot", "error"),
    ],
)
def test_a_fuzzy_meta_is_read_as_wpt_reads_it(suite, content, verdict):
    head = f'<link rel=match href=red.html><meta name=fuzzy content="{content}">'
    suite.page("a.html", head, NEARLY_GREEN, "green.html")
    assert suite.run() == {"a.html": verdict}
    assert ("lower bound" in suite.output) == (content == "4;100")


def test_the_fuzzy_flag_loosens_matches_and_tightens_mismatches(suite):
    suite.page("a.html", color=NEARLY_GREEN, match="green.html")
    suite.page("b.html", "<link rel=mismatch href=green.html>", NEARLY_GREEN)
    assert suite.run(".", "--fuzzy", "5,100") == {"a.html": "pass", "b.html": "fail"}


def test_false_passes_are_reported_as_what_they_are(suite):
    suite.write("empty.html", "<p>")
    suite.page("blank.html", color="white", match="empty.html")
    suite.page("meant.html", color="white", match="about:blank")
    suite.page("lost.html", match="gone.html")
    suite.page("lost-mismatch.html", "<link rel=mismatch href=gone.html>")
    suite.page("sheet.html", "<link rel=stylesheet href=gone.css>", match="green.html")
    suite.page("broken-ref.html", "<style>div{border-image:url(gone.png)}</style>")
    suite.page("image.html", match="broken-ref.html")
    suite.page("itself.html", match="itself.html?other")
    assert suite.run() == {
        "blank.html": "blank",
        "meant.html": "pass",
        "lost.html": "missing-reference",
        "lost-mismatch.html": "missing-reference",
        "sheet.html": "missing-resource",
        "image.html": "missing-resource",
        "itself.html": "error",
    }
    assert "gone.css" in suite.output


def test_a_test_that_needs_scripts_is_skipped_with_that_reason(suite):
    suite.page("script.html", "<script>go()</script>", match="red.html")
    suite.page("waits.html", "<html class=reftest-wait>", match="red.html")
    suite.page("onload-ref.html", "<body onload=go()>")
    suite.page("by-reference.html", match="onload-ref.html")
    suite.page("data.html", "<script type=application/json>1</script>", match="green.html")
    assert sorted(suite.run().values()) == ["pass", "skip", "skip", "skip"]
    assert (suite.output.count("needs scripts"), suite.status) == (3, 0)


def test_testing_nothing_is_an_error(suite):
    suite.run()
    assert suite.status == 1 and "no reftest was found" in suite.output
    suite.run("typo")
    assert suite.status == 1 and "no file or folder typo" in suite.output
    suite.page("script.html", "<script>go()</script>", match="red.html")
    suite.run()
    assert suite.status == 1 and "every test was skipped" in suite.output


def test_tests_and_references_may_be_xhtml_svg_or_png(suite):
    namespace = 'xmlns="http://www.w3.org/1999/xhtml"'
    square = '<path d="M0 0h10v10H0z" fill="green"/>'
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10">{}' + square + "</svg>"
    suite.write("ref.svg", svg.format(""))
    suite.write("a.svg", svg.format(f'<link {namespace} rel="match" href="b.xht"/>'))
    suite.write(
        "b.xht",
        f'<html {namespace}><link rel="match" href="ref.svg"/><body style="margin:0">'
        '<div style="width:10px;height:10px;background:green"/></body></html>',
    )
    picture = PIL.Image.new("RGBA", (40, 30))
    picture.paste("green", (0, 0, 10, 10))
    picture.save("ref.png")
    picture.crop((0, 0, 20, 20)).save("small.png")
    suite.write("damaged.png", b"\x89PNG")
    for name in ("ref", "small", "damaged"):
        suite.page(f"{name}.html", match=f"{name}.png")
    passes = dict.fromkeys(("a.svg", "b.xht", "ref.html"), "pass")
    assert suite.run() == {**passes, "small.html": "error", "damaged.html": "error"}
    assert "small.png is 20 x 20, but the test is 40 x 30" in suite.output


def test_the_root_is_where_slashes_lead_and_all_that_is_read(suite):
    suite.page("web/common/ref.html")
    suite.page("web/css/a.html", match="/common/ref.html")
    suite.page("web/css/b.html", match="../../green.html")
    verdicts = {"web/css/a.html": "pass", "web/css/b.html": "missing-reference"}
    assert suite.run("web/css", "--root", "web") == verdicts
    assert "outside the root" in suite.output


def test_update_writes_png_references_but_never_a_doubtful_one(suite):
    suite.page("a.html", match="shots/a.png")
    suite.page("blank.html", color="white", match="blank.png")
    suite.page("broken.html", "<link rel=stylesheet href=gone.css>", match="broken.png")
    suite.page("known.html", match="known.png")
    suite.page("shares.html", color="red", match="shots/a.png")
    suite.write("reftest-expectations.txt", "fail known.html")
    verdicts = suite.run(".", "--update")
    assert (verdicts["a.html"], verdicts["shares.html"]) == ("pass", "fail")
    assert [path.name for path in suite.folder.rglob("*.png")] == ["a.png"]
    suite.run("a.html", "--update")
    assert "wrote" not in suite.output
    suite.page("a.html", color="blue", match="shots/a.png")
    assert suite.run("a.html", "--update") == {"a.html": "pass"}
    assert PIL.Image.open("shots/a.png").convert("RGB").getpixel((0, 0)) == (0, 0, 255)


def test_update_writes_nothing_outside_the_root(suite):
    suite.page("web/a.html", match="../a.png")
    suite.run("web", "--root=web", "--update")
    assert suite.status == 1 and not os.path.exists("a.png")


def test_a_page_can_set_its_time_and_what_is_hovered(suite):
    css = "<style>div:hover{margin-left:20px;transition:2s linear}div{translate:-10px}</style>"
    state = "<meta name=minirender-hover content=div><meta name=minirender-time content=1>"
    suite.page("a.html", css + state, match="green.html")
    suite.page("typo.html", "<meta name=minirender-tiem content=1>", match="green.html")
    assert suite.run() == {"a.html": "pass", "typo.html": "error"}


@pytest.mark.skipif(multiprocessing.get_start_method() != "fork", reason="patches the workers")
def test_a_crash_a_hang_or_a_blow_up_costs_that_test_alone(suite, monkeypatch):
    render_file = judge.render_file

    def unreliable(path, **options):
        if path.stem == "dies":
            os._exit(9)
        hoard = b"x" * 250_000_000 if path.stem == "grows" else b""
        time.sleep(600 if hoard or path.stem == "hangs" else 0)
        return render_file(path, **options)

    monkeypatch.setattr(judge, "render_file", unreliable)
    verdicts = {"dies": "crash", "grows": "out-of-memory", "hangs": "timeout", "works": "pass"}
    for name in verdicts:
        suite.page(f"{name}.html", match="green.html")
    found = suite.run(".", "--timeout=3", "--max-memory=150", "--workers=2")
    assert found == {f"{name}.html": verdict for name, verdict in verdicts.items()}
