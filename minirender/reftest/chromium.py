"""Finding and starting an installed Chromium."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING

from minirender.errors import SetupError

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_PROGRAMS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_FLAGS = (
    "--disable-lcd-text",
    "--font-render-hinting=none",
    "--force-color-profile=srgb",
    "--disable-partial-raster",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


def find_chromium() -> str:
    """The program's path. Raises SetupError if it or Playwright is missing."""
    if find_spec("playwright") is None:
        raise SetupError("driving Chromium needs Playwright: pip install 'minirender[browser]'")
    chosen = os.environ.get("MINIRENDER_CHROMIUM")
    for name in [chosen] if chosen else _PROGRAMS:
        if path := shutil.which(name):
            return path
    if chosen:
        raise SetupError(f"MINIRENDER_CHROMIUM is {chosen}, which is not a program")
    raise SetupError(
        "no Chromium is on PATH: install it (`apt-get install chromium`), "
        "or set MINIRENDER_CHROMIUM to its path"
    )


@contextmanager
def launch() -> Iterator[Browser]:
    """Headless, with text drawn as minirender draws it, and no host name that resolves."""
    program = find_chromium()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, args=_FLAGS, ignore_default_args=["--hide-scrollbars"]
        )
        try:
            yield browser
        finally:
            browser.close()
