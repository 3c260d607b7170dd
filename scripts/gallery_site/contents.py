"""What the gallery holds, in order. Each example is made by the command that its page shows."""

from __future__ import annotations

from typing import NamedTuple


class Lesson(NamedTuple):
    name: str
    """Its page is examples/lessons/NAME.html, which gives its title and its summary."""
    explain: tuple[str, ...]
    """What follows `minirender explain`: a selector, or flags that need no page."""
    flags: tuple[str, ...] = ()
    is_film: bool = False


class Recipe(NamedTuple):
    name: str
    title: str
    summary: str
    files: tuple[str, ...]
    """In examples/recipes/."""
    command: str
    pictures: tuple[str, ...]
    """What the command writes."""


_TURNS = ("--from", "rotate(45deg)", "--to", "translate(130px, 100px) rotate(1215deg)")

CHAPTERS = {
    "The matrix": (
        Lesson("order", ("#turn-first",)),
        Lesson("nesting", ("#turned",)),
        Lesson("origin", ("#corner",)),
        Lesson("reference-boxes", ("#content",)),
        Lesson("skew", ("#x-then-y",)),
        Lesson("matrix", ("#c",)),
    ),
    "Side effects, and SVG": (
        Lesson("stacking", ("#popup",)),
        Lesson("fixed", ("#toast",)),
        Lesson("overflow", ("#pushed",), ("--scrollbars",)),
        Lesson("vanishing", ("#child",)),
        Lesson("attribute", ("#overridden",)),
        Lesson("paint", ("#slanted",)),
    ),
    "Motion and depth": (
        Lesson("lost-turns", _TURNS, is_film=True),
        Lesson("card-flip", ("#back",), is_film=True),
        Lesson("cube", ("#side",), is_film=True),
    ),
}

RECIPES = (
    Recipe(
        "social-card",
        "A social card from a template",
        "One template and a table of posts give a card for each row. Values are escaped for you.",
        ("social-card.html", "posts.csv"),
        "minirender batch social-card.html --rows posts.csv --name slug -o cards "
        "--width 1200 --height 630",
        ("cards/matrices.png", "cards/z-index.png"),
    ),
    Recipe(
        "certificate",
        "A certificate",
        "An A4 page on its side. For print, --scale 3.125 gives 300 dots to the inch.",
        ("certificate.html",),
        "minirender certificate.html --width 1123 --height 794 --scale 1.5",
        ("certificate.png",),
    ),
    Recipe(
        "dataframe",
        "A DataFrame as an image",
        "pandas writes the HTML, and the selector option crops the picture to the table.",
        ("dataframe.py",),
        "python dataframe.py",
        ("dataframe.png",),
    ),
)
