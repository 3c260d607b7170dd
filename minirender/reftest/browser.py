"""Chromium as a second engine. It sees the root through a server on loopback, and nothing else."""

from __future__ import annotations

import mimetypes
import re
import threading
from contextlib import ExitStack, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, urlsplit

from playwright.sync_api import Browser, Page, Request, Response
from playwright.sync_api import Error as PlaywrightError

from minirender.errors import SetupError, WarningLog
from minirender.lazy import cached_property
from minirender.reftest import pixels
from minirender.reftest.chromium import launch
from minirender.reftest.judge import Conditions, Shot
from minirender.reftest.model import Address, NoPassError, Status
from minirender.reftest.pages import State
from minirender.source.encoding import decode_markup
from minirender.source.files import UnavailableError, locate

_MEDIA_TYPES = {".xht": "application/xhtml+xml", ".xhtml": "application/xhtml+xml"}
_SETTLE = """async ([time, scroll]) => {
  await document.fonts.ready;
  for (const animation of document.getAnimations()) {
    if (animation.playState === "paused") continue;
    animation.pause();
    animation.currentTime = time * 1000;
  }
  for (const svg of document.querySelectorAll("svg")) {
    svg.pauseAnimations?.();
    svg.setCurrentTime?.(time);
  }
  for (const [selector, [left, top]] of scroll)
    for (const element of document.querySelectorAll(selector))
      element.scrollTo({left, top, behavior: "instant"});
}"""


class _Server(ThreadingHTTPServer):
    def __init__(self, root: Path) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.root, self.origin = root, f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, daemon=True).start()


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def do_GET(self) -> None:
        root = self.server.root
        try:
            path = locate(root.as_uri().rstrip("/") + urlsplit(self.path).path, root)
            data = path.read_bytes() if path.is_file() else None
        except (UnavailableError, OSError, ValueError):
            data = None
        with suppress(ConnectionError):
            if data is None:
                self.send_error(404)
                return
            self.send_response(200)
            self.send_header("Content-Type", _media_type(path, data))
            self.send_header("Content-Length", str(len(data)))
            self.end_headers()
            self.wfile.write(data)

    def log_message(self, format: str, *args: object) -> None:
        """The library never prints."""


def _media_type(path: Path, data: bytes) -> str:
    known = _MEDIA_TYPES.get(path.suffix.lower()) or mimetypes.guess_type(path.name.lower())[0]
    # Chromium would guess an undeclared encoding otherwise than minirender does.
    if known == "text/html" and decode_markup(data, "", WarningLog()).encoding == "utf-8":
        return "text/html; charset=utf-8"
    return known or "application/octet-stream"


class Chromium:
    """An engine. It starts on first use, and ends with its process, which is a worker."""

    def __init__(self) -> None:
        self._open = ExitStack()
        self._tabs: dict[tuple[Path, bool], _Tab] = {}

    @cached_property
    def _browser(self) -> Browser:
        try:
            return self._open.enter_context(launch())
        except PlaywrightError as error:
            raise SetupError(f"Chromium would not start: {_first_line(error)}") from None

    def __call__(self, address: Address, root: Path, state: State, conditions: Conditions) -> Shot:
        key = root, state.scrollbars
        try:
            if key not in self._tabs:
                self._tabs[key] = _Tab(self._browser, root, state.scrollbars, conditions)
            return self._tabs[key].shoot(address, state)
        except PlaywrightError as error:
            self._restart()
            status = Status.CRASH if re.search("crash|closed", error.message) else Status.ERROR
            raise NoPassError(status, _first_line(error)) from None

    def _restart(self) -> None:
        for tab in self._tabs.values():
            tab.server.shutdown()
            tab.server.server_close()
        self._tabs.clear()
        del self._browser
        with suppress(PlaywrightError):
            self._open.close()


def _first_line(error: PlaywrightError) -> str:
    return error.message.partition("\n")[0]


class _Tab:
    def __init__(
        self, browser: Browser, root: Path, scrollbars: bool, conditions: Conditions
    ) -> None:
        self.server = _Server(root)
        self._page: Page = browser.new_page(
            viewport={"width": conditions.width, "height": conditions.height},
            device_scale_factor=conditions.scale,
        )
        self._failed_loads: list[str] = []
        self._page.set_default_timeout(0)  # The pool keeps the time.
        elsewhere = re.compile(f"^(?!{re.escape(self.server.origin)}/)")
        self._page.context.route(elsewhere, lambda route: route.abort())
        self._page.on("requestfailed", self._note_failure)
        self._page.on("response", self._note_response)
        self._tools = self._page.context.new_cdp_session(self._page)
        self._tools.send("Emulation.setScrollbarsHidden", {"hidden": not scrollbars})
        # With the clock stopped, no animation can end before it is set to the page's time.
        self._tools.send("Animation.enable")
        self._tools.send("Animation.setPlaybackRate", {"playbackRate": 0})

    def _note_response(self, response: Response) -> None:
        if response.status >= 400:
            self._note_failure(response.request)

    def _note_failure(self, request: Request) -> None:
        url = request.url.removeprefix(self.server.origin)
        if url != "/favicon.ico":
            self._failed_loads.append(f"cannot load {url}")

    def shoot(self, address: Address, state: State) -> Shot:
        if isinstance(address, Path):
            path = address.relative_to(self.server.root).as_posix()
            address = f"{self.server.origin}/{quote(path, errors='surrogateescape')}"
        self._failed_loads.clear()
        self._page.goto(address)
        if state.hover is not None:
            self._hover(state.hover)
        self._page.evaluate(_SETTLE, [state.time, state.scroll])
        png = self._page.screenshot(caret="initial")
        failed = tuple(dict.fromkeys(self._failed_loads))
        return Shot(pixels.decode(png, "Chromium's picture"), failed)

    def _hover(self, selector: str) -> None:
        """As with a pointer, the ancestors are hovered too."""
        send = self._tools.send
        send("DOM.enable")
        send("CSS.enable")
        # A transition needs a style to start from.
        self._page.evaluate("document.documentElement.getBoundingClientRect()")
        document = send("DOM.getDocument")["root"]["nodeId"]
        query = {"nodeId": document, "selector": f":is({selector}), :has(:is({selector}))"}
        for node in send("DOM.querySelectorAll", query)["nodeIds"]:
            send("CSS.forcePseudoState", {"nodeId": node, "forcedPseudoClasses": ["hover"]})
