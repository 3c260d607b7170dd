import pytest


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("== a.html green.html # why", "pass"),
        ("== a.html red.html", "fail"),
        ("!= a.html red.html", "pass"),
        ("!= a.html green.html", "fail"),
        ("!= a.html about:blank", "pass"),
        ("!= a.html data:text/html,<body%20bgcolor=red>", "pass"),
        ("== a.html?query green.html#part", "pass"),
        ("load a.html", "pass"),
        ("load gone.html", "error"),
        ("fuzzy(0-3,0-100) == nearly.html green.html", "pass"),
        ("fuzzy(5, 500) == nearly.html green.html", "pass"),
        ("fuzzy(0-2,0-100) == nearly.html green.html", "fail"),
        ("fuzzy(1-3,1-100) == a.html green.html", "fail"),
        ("fuzzy-if(Android,0-3,0-100) == nearly.html green.html", "fail"),
        ("fuzzy-if(!Android,0-3,0-100) == nearly.html green.html", "pass"),
        ("fails == a.html red.html", "known fail"),
        ("fails == a.html green.html", "unexpected pass"),
        ("fails == a.html gone.html", "missing-reference"),
        ("fails-if(minirender&&!(a||b)) == a.html red.html", "known fail"),
        ("fails-if(/^Win/.test(os)) == a.html red.html", "fail"),
        ("random == a.html red.html", "known fail"),
        ("skip == a.html red.html", "skip"),
        ("skip-if(gtkWidget) HTTP(..) pref(a.b,true) asserts(1) == a.html green.html", "pass"),
        ("test-pref(a.b,true) != a.html a.html", "skip"),
        ("script a.html", "skip"),
        ("flaky == a.html green.html", "error"),
        ("== a.html", "error"),
        ("a.html green.html", "error"),
        ("include gone.list", "error"),
    ],
)
def test_a_line_of_a_manifest(suite, line, verdict):
    suite.page("a.html")
    suite.page("nearly.html", color="rgb(0 131 0)")
    suite.write("reftest.list", f"# A comment\n\n{line}\n")
    assert list(suite.run().values()) == [verdict]


def test_a_bad_line_is_named_and_costs_no_other(suite):
    suite.write("reftest.list", "!= green.html red.html\n=== a b\n")
    assert suite.run() == {"green.html != red.html": "pass", "reftest.list": "error"}
    assert "line 2" in suite.output


def test_includes_are_followed_once_with_their_annotations(suite):
    suite.write("reftest.list", "include a/reftest.list\nskip include b/reftest.list")
    suite.write("a/reftest.list", "include ../reftest.list\nurl-prefix ../\n!= green.html red.html")
    suite.write("b/reftest.list", "defaults fails\n== ../red.html ../green.html")
    assert suite.run() == {"green.html != red.html": "pass", "red.html == green.html": "skip"}
    assert "2 tests" in suite.output


def test_a_listed_page_is_not_run_again_for_its_links(suite):
    suite.page("a.html", match="red.html")
    suite.write("reftest.list", "fails == a.html red.html")
    assert suite.run() == {"a.html == red.html": "known fail"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_files_are_read_as_people_save_them(suite, encoding, newline):
    suite.page("café au lait.html")
    suite.write("b.HTML", "<LINK REL=MATCH HREF='café au lait.html'>".encode(encoding))
    manifest = ["# é", "==\tcafé%20au%20lait.html  red.html ", ""]
    suite.write("reftest.list", newline.join(manifest).encode(encoding))
    known = ["fail café au lait.html", "FAIL\tb.HTML  # é", ""]
    suite.write("reftest-expectations.txt", newline.join(known).encode(encoding))
    suite.run()
    assert suite.status == 0 and "2 known fail" in suite.output


def test_accents_may_be_composed_in_a_list_and_decomposed_on_disk(suite):
    suite.page("cafe\u0301.html")
    suite.write("reftest.list", "== caf\xe9.html red.html")
    suite.write("reftest-expectations.txt", "fail caf\xe9.html")
    assert list(suite.run().values()) == ["known fail"]
    assert "warning" not in suite.output
