"""Each engine as a function from a page to PNG bytes. It is imported only when it is started."""

from __future__ import annotations

import atexit
import io
import re
import shutil
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

from benchmarks.pages import Page

Draw = Callable[[Page], bytes]

OURS, BROWSER = "minirender", "Chromium"


def _minirender() -> Draw:
    import minirender

    def draw(page: Page) -> bytes:
        size = {"width": page.width, "height": page.height}
        if not page.html:
            return minirender.render_file(page.path, root=page.root, **size).to_png()
        return minirender.render(page.html, root=page.path.parent, **size).to_png()

    return draw


def _blitz() -> Draw:
    import blitz_py

    return lambda page: blitz_py.render_png(page.html, width=page.width, height=page.height)


def _takumi() -> Draw:
    import takumi_py

    # It reads no system fonts, so it is given those that the snippets name.
    folder = Path("/usr/share/fonts/truetype/dejavu")
    faces = ("Sans", "Sans-Bold", "Sans-Oblique", "Serif", "Serif-Bold", "Serif-Italic", "SansMono")
    files = [folder / f"DejaVu{face}.ttf" for face in faces]
    renderer = takumi_py.Renderer(fonts=[file.read_bytes() for file in files if file.exists()])

    def draw(page: Page) -> bytes:
        # It skips <style> elements, and would else be timed on a page with no style.
        sheets = re.findall(r"<style>(.*?)</style>", page.html, re.DOTALL)
        return renderer.render_html(
            page.html, stylesheets=sheets, width=page.width, height=page.height
        )

    return draw


def _plutoprint() -> Draw:
    import plutoprint

    def draw(page: Page) -> bytes:
        size = plutoprint.PageSize(
            page.width * plutoprint.UNITS_PX, page.height * plutoprint.UNITS_PX
        )
        book = plutoprint.Book(size, plutoprint.PAGE_MARGINS_NONE, plutoprint.MEDIA_TYPE_SCREEN)
        book.load_html(page.html)
        canvas, png = plutoprint.ImageCanvas(page.width, page.height), io.BytesIO()
        canvas.clear_surface(1, 1, 1)
        book.render_document(canvas)
        canvas.write_to_png_stream(png)
        return png.getvalue()

    return draw


def _chromium() -> Draw:
    from playwright.sync_api import sync_playwright

    playwright = sync_playwright().start()
    atexit.register(playwright.stop)
    offline = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"]
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=offline)
    tab = browser.new_page(offline=True)

    def draw(page: Page) -> bytes:
        size = {"width": page.width, "height": page.height}
        if tab.viewport_size != size:
            tab.set_viewport_size(size)
        if page.html:
            tab.set_content(page.html)
        else:
            tab.goto(page.path.as_uri())
        return tab.screenshot()

    return draw


STARTERS: dict[str, Callable[[], Draw]] = {
    OURS: _minirender,
    "blitz-py": _blitz,
    "takumi-py": _takumi,
    "plutoprint": _plutoprint,
    BROWSER: _chromium,
}


def installed_engines() -> list[str]:
    modules = {name: name.replace("-", "_") for name in STARTERS} | {BROWSER: "playwright"}
    found = [name for name, module in modules.items() if find_spec(module)]
    return [name for name in found if name != BROWSER or shutil.which("chromium")]
