"""Fetching over HTTP, from the allowed hosts only."""

from __future__ import annotations

import contextlib
import http.client
import socket
import threading
import time
from collections.abc import Sequence
from urllib.parse import quote, urljoin, urlsplit

from minirender.source.files import UnavailableError

SECONDS_PER_RESOURCE = 10.0
MOST_REDIRECTS = 5

_DEFAULT_PORTS = {"http": 80, "https": 443}
_REDIRECTS = (301, 302, 303, 307, 308)


def check_host(url: str, hosts: Sequence[str]) -> None:
    """An entry of `hosts` is `name`, `name:port`, or `*.name` for its subdomains."""
    parts = urlsplit(url)
    if parts.scheme not in _DEFAULT_PORTS or not parts.hostname:
        raise UnavailableError(f"only http and https are fetched, not {parts.scheme}")
    port = parts.port or _DEFAULT_PORTS[parts.scheme]
    for entry in hosts:
        allowed = urlsplit(f"//{entry}")
        name = allowed.hostname or ""
        is_subdomain = name.startswith("*.") and parts.hostname.endswith(name[1:])
        if (name == parts.hostname or is_subdomain) and allowed.port in (None, port):
            return
    raise UnavailableError(f"{parts.hostname} is not among the hosts that may be fetched from")


def download(
    url: str, hosts: Sequence[str], most_bytes: int, seconds: float
) -> tuple[str, bytes, str]:
    """The final URL, at most `most_bytes` of the body, and its media type."""
    seconds = min(seconds, SECONDS_PER_RESOURCE)
    deadline = time.monotonic() + seconds
    for _ in range(MOST_REDIRECTS + 1):
        check_host(url, hosts)
        try:
            response, body = _get(url, most_bytes, max(deadline - time.monotonic(), 0.001))
        except (OSError, http.client.HTTPException) as error:
            if time.monotonic() < deadline:
                raise UnavailableError(getattr(error, "strerror", None) or repr(error)) from None
        if time.monotonic() >= deadline:
            raise UnavailableError(f"it did not arrive within {seconds:.3g} s")
        if response.status == 200:
            return url, body, response.getheader("Content-Type", "")
        if response.status not in _REDIRECTS:
            raise UnavailableError(f"the server answered {response.status} {response.reason}")
        url = urljoin(url, response.getheader("Location", ""))
    raise UnavailableError("it redirects too often")


def _get(url: str, most_bytes: int, seconds: float) -> tuple[http.client.HTTPResponse, bytes]:
    parts = urlsplit(url)
    kind = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    target = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    port = parts.port or _DEFAULT_PORTS[parts.scheme]
    with contextlib.closing(kind(parts.hostname or "", port, timeout=seconds)) as connection:
        connection.connect()
        # A socket's timeout starts anew with every byte, so it cannot stop a server that trickles.
        watchdog = threading.Timer(seconds, _hang_up, [connection.sock])
        watchdog.start()
        try:
            headers = {"User-Agent": "minirender", "Accept": "*/*"}
            connection.request("GET", quote(target, safe="%/:=&?~+!$,;'@()*[]|"), headers=headers)
            with connection.getresponse() as response:
                return response, response.read(most_bytes) if response.status == 200 else b""
        finally:
            watchdog.cancel()


def _hang_up(connection: socket.socket) -> None:
    with contextlib.suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
