import pytest

FILE = "reftest-expectations.txt"


@pytest.fixture(autouse=True)
def _two_tests(suite):
    suite.page("css/bad.html", match="../red.html")
    suite.page("css/good.html", match="../green.html")


@pytest.mark.parametrize(
    ("text", "bad", "good", "status"),
    [
        ("fail css/bad.html  # why", "known fail", "pass", 0),
        ("fail css/", "known fail", "unexpected pass", 1),
        ("fail *\npass css/g*.html", "known fail", "pass", 0),
        ("pass,fail css/*", "known fail", "pass", 0),
        ("skip css\\bad.html", "skip", "pass", 0),
        ("timeout css/bad.html", "fail", "pass", 1),
        ("chromium:fail css/bad.html", "fail", "pass", 1),
        ("fail css/[b]*", "fail", "pass", 1),
    ],
)
def test_known_results_are_not_unexpected(suite, text, bad, good, status):
    suite.write(FILE, text)
    assert suite.run() == {"css/bad.html": bad, "css/good.html": good}
    assert suite.status == status


def test_names_start_from_the_file_wherever_the_command_is_run(suite, monkeypatch):
    suite.write("ci/known.txt", "fail ../css/bad.html")
    monkeypatch.chdir("css")
    suite.run(".", "--root=..", "--expectations=../ci/known.txt")
    assert suite.status == 0


@pytest.mark.parametrize("line", ["css/bad.html", "css/bad.html fail", "gecko:fail css/bad.html"])
def test_a_line_that_cannot_be_read_stops_the_run(suite, line):
    suite.write(FILE, f"\n{line}")
    assert suite.run() == {}
    assert suite.status == 1 and "line 2" in suite.output


def test_a_line_whose_test_has_gone_gets_a_warning(suite):
    suite.write(FILE, "fail css/bad.html\nfail css/old.html")
    suite.run()
    assert "line 2: there is no test css/old.html" in suite.output


def test_updating_keeps_comments_and_the_lines_of_other_tests(suite):
    path = suite.write(
        FILE, "# Ours\r\nfail css/good.html\r\nblank css/bad.html # why\r\nskip x/\r\n"
    )
    suite.run(".", "--update-expectations")
    assert path.read_bytes() == b"# Ours\r\nskip x/\r\nfail css/bad.html # why\r\n"


def test_any_name_can_be_recorded(suite):
    suite.page("css/50% #1 [a].html", match="../red.html")
    suite.write("css/reftest.list", "== ../green.html ../red.html\nfails != ../red.html good.html")
    suite.run("css", "--update-expectations")
    suite.run("css")
    assert suite.status == 0 and "3 known fail" in suite.output
    assert "warning" not in suite.output
