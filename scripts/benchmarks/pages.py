"""The pages to draw, changed in every round."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

SNIPPETS = Path(__file__).with_name("snippets")


class Page(NamedTuple):
    name: str
    html: str
    width: int
    height: int
    path: Path
    root: Path

    def in_round(self, number: int) -> Page:
        """With other text, and another value in its first sheet: no cache of pages can help."""
        rule = f"#round {{ position: absolute; top: 0; color: #{number * 4099 % 2**24:06x} }}"
        html = self.html if "</style>" in self.html else f"{self.html}<style></style>"
        html = html.replace("</style>", f"{rule}</style>", 1)
        return self._replace(html=f"{html}<p id=round>Round {number * 7919}</p>")


def read_page(path: Path, root: Path) -> Page:
    html = path.read_text(encoding="utf-8", errors="replace")
    size = re.search(r'<meta name="size" content="(\d+)x(\d+)"', html)
    width, height = map(int, size.groups()) if size else (800, 600)
    return Page(
        path.relative_to(root).as_posix(), html, width, height, path.resolve(), root.resolve()
    )


def pages_in(folder: Path) -> list[Page]:
    return [read_page(path, folder) for path in sorted(folder.rglob("*.html"))]


def snippet(name: str) -> Page:
    return read_page(SNIPPETS / name, SNIPPETS)
