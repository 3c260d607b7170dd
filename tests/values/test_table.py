import random
import re
from pathlib import Path

import pytest
import tinycss2

from minirender.css.reader import Invalid, Unsupported
from minirender.style.declarations import is_harmless, parse_declaration
from minirender.style.properties.logical import LOGICAL
from minirender.style.properties.others import UNSUPPORTED
from minirender.style.serialize import serialize
from minirender.style.table import LONGHANDS, PROPERTIES

MANUAL = (Path(__file__).parents[2] / "docs" / "support.md").read_text(encoding="utf-8")

WORDS = """
    0 1 -2 .5 1e400 1e-320 3px -4em 1e38px 5% 1e400% 6deg 7s 1fr 2x 1lh , , , / + - * "a" url(a)
    auto none normal red currentcolor left top center solid at to from in hsl oklch l r alpha round
    infinity NaN pi circle span inherit #123 [a] () ]
"""
FUNCTIONS = """
    calc min clamp round mod sin acos pow log hypot rgb hsl hwb lab oklch color color-mix light-dark
    linear-gradient radial-gradient conic-gradient image-set inset circle polygon shape rect blur
    drop-shadow counter rotate translate repeat
"""


def rows_under(heading):
    section = MANUAL.split(f"## {heading}\n")[1].split("\n## ")[0]
    return [line for line in section.splitlines() if line.startswith("|")]


def names_in(text):
    return set(re.findall(r"`([^`]+)`", text))


def test_the_manual_lists_every_property_and_no_other():
    physical = {entry.name for entry in PROPERTIES.values() if entry.longhands[0] not in LOGICAL}
    assert names_in("".join(rows_under("Properties"))) == physical


def test_the_manual_lists_every_unsupported_property():
    (row,) = [row for row in rows_under("Not supported") if row.startswith("| Properties")]
    assert names_in(row) == UNSUPPORTED.keys()


def test_every_initial_value_reads_back_as_itself(style):
    plain = style("")
    for entry in LONGHANDS.values():
        text = serialize(plain, entry.name)
        assert serialize(style(f"{entry.name}: {text}"), entry.name) == text
        assert serialize(style(f"{entry.name}: initial"), entry.name) == text


@pytest.mark.parametrize(
    "declaration", ["columns: 2", "text-indent: 1em hanging", "top: anchor(top)"]
)
def test_valid_css_that_is_not_drawn_is_called_unsupported(style, declaration):
    with pytest.raises(Unsupported):
        style(declaration)


@pytest.mark.parametrize(
    ("name", "value"), [("cursor", "pointer"), ("-webkit-user-select", "none"), ("columns", "auto")]
)
def test_a_declaration_that_changes_no_picture_is_accepted(name, value):
    assert parse_declaration(name, tinycss2.parse_component_value_list(value)) == {}


@pytest.mark.parametrize(
    ("name", "value", "harmless"),
    [
        ("-moz-appearance", "none", True),
        ("display", "-ms-flexbox", True),
        ("width", "1px\\9", True),
        ("line-clamp", "2", True),
        ("width", "1", False),
        ("-webkit-transform", "rotate(45)", False),
        ("-webkit-columns", "2", False),
    ],
)
def test_what_is_meant_for_other_browsers_needs_no_warning(name, value, harmless):
    assert is_harmless(name, tinycss2.parse_component_value_list(value)) == harmless


def random_value(chance, depth=0):
    return " ".join(
        f"{chance.choice(FUNCTIONS.split())}({random_value(chance, depth + 1)})"
        if depth < 2 and chance.random() < 0.25
        else chance.choice(WORDS.split())
        for _ in range(chance.choice((1, 1, 2, 3, 4)))
    )


def test_any_value_is_dropped_or_computes_to_something_finite(style):
    chance, names = random.Random(1), sorted(PROPERTIES)
    for _ in range(2000):
        name, value = chance.choice(names), random_value(chance)
        try:
            text = serialize(style(f"{name}: {value}"), name)
        except Invalid as error:
            assert str(error)
        else:
            assert not re.search(r"\b(inf|nan)(px|%|deg|s)?\b", text) or "NaN" in value
