"""Real Chromium for tests: `from chromium import browser, tab`. They skip where it is absent."""

import pytest

from minirender import SetupError
from minirender.reftest.chromium import find_chromium, launch


def _why_absent():
    try:
        find_chromium()
    except SetupError as error:
        return str(error)
    return ""


needs_chromium = pytest.mark.skipif(bool(_why_absent()), reason=_why_absent())


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: while Playwright is open, its event loop holds the thread."""
    if reason := _why_absent():
        pytest.skip(reason)
    with launch() as launched:
        yield launched


@pytest.fixture
def tab(browser):
    """A Playwright page. A script error, a dialog or a use of the network fails the test."""
    faults = []
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
    page.route(
        lambda url: not url.startswith("file:"),
        lambda route: (faults.append(f"request: {route.request.url}"), route.abort()),
    )
    yield page
    page.close()
    assert not faults
