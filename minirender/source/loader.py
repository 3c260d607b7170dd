"""The one door through which a page's resources come in."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from minirender.css.values import Url
from minirender.errors import Error, InputError, WarningLog
from minirender.limits import Budget
from minirender.source import files, urls
from minirender.source.encoding import decode_css
from minirender.source.files import UnavailableError
from minirender.source.images import Picture, VectorPicture, decode_picture

Fetch = Callable[[str], bytes | None]

RESOURCES_AT_THE_LIMIT = 10
"""All resources together may be as large as this many of the largest allowed."""


class Access(NamedTuple):
    """What a page may read. By default, nothing but its own data: URLs."""

    root: Path | None = None
    hosts: Sequence[str] = ()
    fetch: Fetch | None = None
    is_image: bool = False


class Resource(NamedTuple):
    url: str
    data: bytes
    media_type: str = ""


class Loader:
    """Loads each resource of one document once. A failure is a warning, and gives None."""

    def __init__(self, access: Access, budget: Budget, log: WarningLog) -> None:
        self.access, self.budget, self.log = access, budget, log
        self.files: set[Path] = set()
        """Every file that the page asked for, found or not."""
        self._resources: dict[str, Resource | None] = {}
        self._pictures: dict[str, Picture | None] = {}
        self._picture_by_url: dict[Url, Picture | None] = {}
        self._loaded_bytes = 0

    def for_images(self) -> Loader:
        """The loader inside an SVG image, which as in browsers has only its data: URLs."""
        return Loader(Access(is_image=True), self.budget, self.log)

    def load(self, url: Url, what: str) -> Resource | None:
        """`what` names the resource's kind in a warning: "image", "font"."""
        try:
            address = urls.join(url.base, url.text)
            if urls.scheme_of(address) != "data":
                address = address.partition("#")[0]
            if address not in self._resources:
                self._resources[address] = None
                self._resources[address] = self._read(address, url)
            return self._resources[address]
        except Error:
            raise
        except (UnavailableError, OSError, ValueError) as error:
            self._warn(what, url, getattr(error, "strerror", None) or str(error))
            return None

    def stylesheet(self, url: Url, page_encoding: str) -> tuple[str, str] | None:
        """The sheet's text, and the URL that its own references resolve against."""
        resource = self.load(url, "style sheet")
        if resource is None:
            return None
        charset = re.search(r"charset=\"?([\w.:-]+)", resource.media_type, re.IGNORECASE)
        name = urls.shortened(url.text)
        text = decode_css(
            resource.data, name, self.log, page_encoding, charset[1] if charset else None
        )
        return text, url.base if urls.scheme_of(resource.url) == "data" else resource.url

    def picture(self, url: Url) -> Picture | None:
        if url not in self._picture_by_url:
            picture = self._decoded(url)
            _, _, fragment = url.text.rpartition("#")
            if isinstance(picture, VectorPicture) and re.fullmatch(r"[\w.,()\s;%-]+", fragment):
                picture = picture.showing(fragment) if "#" in url.text else picture
            self._picture_by_url[url] = picture
        return self._picture_by_url[url]

    def _decoded(self, url: Url) -> Picture | None:
        resource = self.load(url, "image")
        if resource is None:
            return None
        if resource.url not in self._pictures:
            self._pictures[resource.url] = None
            name = urls.shortened(url.text)
            try:
                self._pictures[resource.url] = decode_picture(
                    resource.data, name, self.budget, self.log
                )
            except InputError as error:
                self._warn("image", url, str(error).replace(name, "it", 1))
        return self._pictures[resource.url]

    def _read(self, address: str, url: Url) -> Resource:
        if not url.text.strip():
            raise UnavailableError("its URL is empty")
        self.budget.check_time()
        most_bytes = int(self.budget.limits.source_bytes) + 1
        scheme = urls.scheme_of(address)
        if scheme == "data":
            resource = Resource(address, *urls.read_data_url(address))
        elif self.access.is_image:
            raise UnavailableError("an SVG used as an image can load only data: URLs")
        elif scheme != "file":
            resource = self._fetch(address, most_bytes)
        elif urls.scheme_of(url.base) in ("http", "https"):
            raise UnavailableError("a remote resource may not read local files")
        else:
            path = files.locate(address, self.access.root)
            self.files.add(path)
            resource = Resource(address, files.read_regular_file(path, most_bytes))
        self._loaded_bytes += len(resource.data)
        self.budget.check_bytes(len(resource.data), urls.shortened(url.text))
        self.budget.check_bytes(
            self._loaded_bytes // RESOURCES_AT_THE_LIMIT, "a tenth of all the page's resources"
        )
        return resource

    def _fetch(self, address: str, most_bytes: int) -> Resource:
        hosts, fetch = self.access.hosts, self.access.fetch
        if not hosts and fetch is None:
            raise UnavailableError("nothing is fetched unless its host is allowed, with `hosts`")
        from minirender.source import remote

        if fetch is None:
            return Resource(*remote.download(address, hosts, most_bytes, self.budget.seconds_left))
        if hosts:
            remote.check_host(address, hosts)
        try:
            data = fetch(address)
        except Exception as error:
            raise UnavailableError(f"fetch raised {error!r}") from error
        if not isinstance(data, bytes | bytearray):
            raise UnavailableError(f"fetch returned {type(data).__name__}, not bytes")
        return Resource(address, bytes(data))

    def _warn(self, what: str, url: Url, reason: str) -> None:
        self.budget.check_time()
        self.log.warn("resource", f"cannot load the {what} {urls.shortened(url.text)}: {reason}")
