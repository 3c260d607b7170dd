"""Build the gallery: each example's source, beside its picture or film."""

from __future__ import annotations

import argparse
import contextlib
import html
import re
import runpy
import shlex
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import jinja2
import pygments
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, get_lexer_for_filename
from tqdm import tqdm

import minirender
from gallery_site.contents import CHAPTERS, RECIPES, Lesson, Recipe
from minirender import cli

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
TEMPLATES = Path(__file__).with_name("templates")


@dataclass
class Page:
    name: str
    title: str
    summary: str
    """As HTML."""
    command: str
    sources: dict[str, str]
    """Highlighted, by file name."""
    pictures: list[str]
    film: str | None = None
    explain_command: str | None = None


def highlighted(path: Path) -> str:
    lexer = TextLexer() if path.suffix == ".csv" else get_lexer_for_filename(path.name)
    return pygments.highlight(path.read_text("utf-8"), lexer, HtmlFormatter(nowrap=True))


def run(words: list[str]) -> None:
    if words[0] == "python":
        runpy.run_path(words[1], run_name="__main__")
    elif status := cli.main(words[1:]):
        sys.exit(status)


def build_lesson(lesson: Lesson, site: Path) -> Page:
    name, path = lesson.name, EXAMPLES / "lessons" / f"{lesson.name}.html"
    heading = re.search(r"<h1>(.*?)</h1>\s*<p>(.*?)</p>", path.read_text("utf-8"), re.DOTALL)
    assert heading, f"{path} must start with a heading and a paragraph"
    options: minirender.Options = {
        "selector": "main",
        "css": "main { overflow: clip }",
        "scrollbars": "--scrollbars" in lesson.flags,
    }
    minirender.render_file(path, scale=2, **options).save(site / "pictures" / f"{name}.png")
    film = f"pictures/{name}-film.png" if lesson.is_film else None
    if film:
        minirender.animate_file(path, fps=20, **options).save(site / film)

    page = [] if lesson.explain[0].startswith("--") else [path.name]
    explain = ["minirender", "explain", *page, *lesson.explain, *lesson.flags]
    with contextlib.chdir(path.parent):
        run([*explain, "-o", str(site / "pictures" / f"{name}-steps.png"), "--scale", "1.5"])
        run([*explain, "-o", str(site / f"{name}-steps.html")])
    command = ["minirender", *["animate"] * lesson.is_film, path.name, *lesson.flags]
    sources = {each.name: highlighted(each) for each in (path, path.with_name("lesson.css"))}
    pictures = [f"pictures/{name}.png"]
    title, summary = heading.groups()
    return Page(
        name, title, summary, shlex.join(command), sources, pictures, film, shlex.join(explain)
    )


def build_recipe(recipe: Recipe, site: Path) -> Page:
    paths = [EXAMPLES / "recipes" / name for name in recipe.files]
    pictures = [f"pictures/{recipe.name}-{index}.png" for index in range(len(recipe.pictures))]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for path in paths:
            shutil.copy(path, folder)
        run(shlex.split(recipe.command))
        for made, picture in zip(recipe.pictures, pictures, strict=True):
            shutil.copyfile(made, site / picture)
    sources = {path.name: highlighted(path) for path in paths}
    summary = html.escape(recipe.summary)
    return Page(recipe.name, recipe.title, summary, recipe.command, sources, pictures)


def build(site: Path, only: list[str]) -> None:
    (site / "pictures").mkdir(parents=True, exist_ok=True)
    examples: list[tuple[str, Lesson | Recipe]] = [
        (chapter, example)
        for chapter, listed in [*CHAPTERS.items(), ("Recipes", RECIPES)]
        for example in listed
        if not only or example.name in only
    ]
    chapters: dict[str, list[Page]] = {}
    for chapter, each in tqdm(examples, unit="example", disable=None):
        page = build_lesson(each, site) if isinstance(each, Lesson) else build_recipe(each, site)
        chapters.setdefault(chapter, []).append(page)

    templates = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True)
    pages = [page for listed in chapters.values() for page in listed]
    for before, page, after in zip([None, *pages], pages, [*pages[1:], None], strict=False):
        text = templates.get_template("page.html").render(page=page, before=before, after=after)
        (site / f"{page.name}.html").write_text(text, "utf-8")
    index = templates.get_template("index.html").render(chapters=chapters)
    (site / "index.html").write_text(index, "utf-8")
    shutil.copyfile(TEMPLATES / "site.css", site / "site.css")


def main() -> None:
    names = [each.name for listed in [*CHAPTERS.values(), RECIPES] for each in listed]
    parser = argparse.ArgumentParser(prog="scripts/gallery", description=__doc__)
    site = EXAMPLES.with_name("site")
    parser.add_argument("folder", type=Path, nargs="?", default=site, help="default: site/")
    parser.add_argument("--only", nargs="+", default=[], choices=names, metavar="NAME")
    arguments = parser.parse_args()
    build(arguments.folder.resolve(), arguments.only)
    print(arguments.folder / "index.html")


if __name__ == "__main__":
    main()
