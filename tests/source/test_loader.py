import base64
import http.server
import io
import os
import threading
import time

import PIL.Image
import pytest
from support import document, pixel, rect

import minirender
from minirender.source import remote

SHEET = "html{background:lime}"


def loads(href, **options):
    """Whether the style sheet arrived, and the warnings."""
    image = document(f"<link rel=stylesheet href='{href}'>", **options).render()
    return pixel(image, 0, 0) == (0, 255, 0, 255), " ".join(image.warnings)


@pytest.fixture
def root(tmp_path):
    root = tmp_path / "site"
    root.mkdir()
    for path in (tmp_path / "outside.css", root / "a b.css", root / "cafe\u0301.css"):
        path.write_text(SHEET)
    (root / "link.css").symlink_to(tmp_path / "outside.css")
    os.mkfifo(root / "pipe.css")
    return root


@pytest.mark.parametrize("href", ["a b.css", "/a%20b.css?v=2#top", "x/../a b.css", "caf\xe9.css"])
def test_files_under_the_root_load(root, href):
    assert loads(href, root=root) == (True, "")


@pytest.mark.parametrize("href", ["../outside.css", "%2e%2e/outside.css", "link.css", "URL"])
def test_nothing_outside_the_root_is_read(root, href):
    loaded, warning = loads(href.replace("URL", (root.parent / "outside.css").as_uri()), root=root)
    assert not loaded
    assert "outside the root" in warning and "--root" in warning


def test_a_pipe_is_not_opened(root):
    assert "not a regular file" in loads("pipe.css", root=root)[1]


def test_a_string_has_no_root(root):
    assert "no root folder" in loads((root / "a b.css").as_uri())[1]


def image_url(kind, orientation=1):
    image, buffer = PIL.Image.new("RGB", (32, 16), "lime"), io.BytesIO()
    image.paste("blue", (0, 0, 16, 16))
    exif = image.getexif()
    exif[0x0112] = orientation
    image.save(buffer, kind, exif=exif)
    return "data:;base64," + base64.b64encode(buffer.getvalue()).decode()


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "WEBP"])
def test_each_image_format_is_drawn(kind):
    image = document(f"<img src='{image_url(kind)}'>").render()
    assert pixel(image, 4, 4) == pytest.approx((0, 0, 255, 255), abs=6)


@pytest.mark.parametrize(
    ("orientation", "size", "starts_blue"),
    [(2, (32, 16), False), (4, (32, 16), True), (6, (16, 32), True), (8, (16, 32), False)],
)
def test_exif_orientation_turns_a_photo(orientation, size, starts_blue):
    page = document(f"<img src='{image_url('JPEG', orientation)}'>")
    assert rect(page, "img")[2:] == size
    assert (pixel(page.render(), 4, 4)[2] > 200) == starts_blue


def test_srcset_goes_by_scale():
    html = f"<img src='{image_url('PNG')}' srcset='{image_url('GIF')} 2x'>"
    assert [rect(document(html, scale=scale), "img")[2] for scale in (1, 2)] == [32, 16]


def test_an_image_over_the_pixel_limit_is_not_decoded():
    with pytest.raises(minirender.LimitError, match="32 x 16"):
        document(f"<img src='{image_url('PNG')}'>", limits=minirender.Limits(pixels=500)).render()


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        _, _, target = self.path.partition("?to=")
        self.send_response(302 if target or self.path == "/loop" else 200)
        self.send_header("Location", target or "/loop")
        self.end_headers()
        try:
            for _ in range(100 if self.path == "/slow" else 0):
                self.wfile.write(b" ")
                time.sleep(0.02)
            self.wfile.write(SHEET.encode() * (1000 if self.path == "/big" else 1))
        except ConnectionError:
            pass

    def log_message(self, *_):
        pass


@pytest.fixture
def serve():
    servers = []

    def start():
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        server.asked, server.host = [], f"127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def test_only_an_allowed_host_is_asked(serve):
    server = serve()
    assert not loads(f"http://{server.host}/")[0]
    assert server.asked == []
    assert loads(f"http://{server.host}/", hosts=[server.host]) == (True, "")


def test_each_redirect_is_checked_again(serve):
    first, second = serve(), serve()
    url = f"http://{first.host}/?to=http://{second.host}/"
    assert "not among the hosts" in loads(url, hosts=[first.host])[1]
    assert second.asked == []
    assert loads(url, hosts=[first.host, second.host])[0]


def test_a_download_is_bounded_in_redirects_time_and_size(serve, monkeypatch):
    host = serve().host
    assert "redirects too often" in loads(f"http://{host}/loop", hosts=host)[1]
    with pytest.raises(minirender.LimitError, match="source_bytes"):
        loads(f"http://{host}/big", hosts=host, limits=minirender.Limits(source_bytes=5000))
    monkeypatch.setattr(remote, "SECONDS_PER_RESOURCE", 0.1)
    assert "did not arrive" in loads(f"http://{host}/slow", hosts=host)[1]


def test_the_callers_fetch_serves_urls_but_opens_no_files(root):
    sheets = {
        "app://good": SHEET.encode(),
        "https://a.invalid/": f"@import '{root.as_uri()}/a b.css';".encode(),
    }
    assert loads("app://good", fetch=sheets.__getitem__) == (True, "")
    assert "KeyError" in loads("app://gone", fetch=sheets.__getitem__)[1]
    assert "may not read local" in loads("https://a.invalid/", fetch=sheets.get, root=root)[1]
