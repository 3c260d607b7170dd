import re

import pytest

from minirender.cli import main


class Suite:
    """A folder of tests, which is also the working folder."""

    def __init__(self, folder, capsys):
        self.folder, self._capsys = folder, capsys
        for color in ("green", "red"):
            self.page(f"{color}.html", color=color)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def page(self, name, head="", color="green", match=None):
        """A square of 10 x 10 pixels in the corner."""
        link = f'<link rel="match" href="{match}">' if match else ""
        square = f'<div style="width:10px;height:10px;background:{color}"></div>'
        return self.write(name, f'<!doctype html>{link}{head}<body style="margin:0">{square}')

    def run(self, *arguments):
        """Gives each test's heading by its name, and keeps `status` and `output`."""
        self.status = main(["reftest", "-v", "--width=40", "--height=30", *(arguments or ["."])])
        self.output = "".join(self._capsys.readouterr())
        line = r"^((?:known |unexpected )?[a-z-]+) (\S*(?:html?|xht|svg|list)\b.*)$"
        found = re.findall(line, self.output, re.MULTILINE | re.IGNORECASE)
        return {name: heading.lower() for heading, name in found if heading != "wrote"}


@pytest.fixture
def suite(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Suite(tmp_path, capsys)
