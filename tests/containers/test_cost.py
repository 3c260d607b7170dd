"""Flex, grid and table layout stay cheap however they nest, counted in layouts."""

import subprocess
import sys

import pytest
from support import document, rect

from minirender.layout import formatting

NESTS = {
    "flex rows": '<div style="display:flex;padding:1px"><p>x</p>',
    "flex columns": '<div style="display:flex;flex-direction:column;flex:1"><p>x</p>',
    "flex mixed": '<div style="display:flex"><p>x<div style="display:flex;flex-flow:column wrap">',
    "flex percentages": '<div style="display:flex;padding:1%"><p style="height:50%">x</p>',
    "grid": '<div style="display:grid;grid:none / auto 1fr;align-items:baseline"><p>x</p>',
    "grid percentages": '<div style="display:grid;height:90%;padding:1%"><p>x</p>',
    "subgrid": '<div style="display:grid;grid:subgrid / subgrid"><p>x</p>',
    "tables": '<table style="height:100%"><tr><td>x<td height=20>',
    "turning": '<div style="display:grid;writing-mode:vertical-rl"><p>x</p>'
    '<div style="display:flex;writing-mode:horizontal-tb">',
}


@pytest.fixture
def layouts(monkeypatch):
    """A function that gives how many layouts a page takes."""
    original, boxes = formatting.lay_out_once, []

    def counted(box, constraint, context):
        boxes.append(box)
        return original(box, constraint, context)

    def count(html):
        boxes.clear()
        rect(document(html), "body")
        return len(boxes)

    monkeypatch.setattr(formatting, "lay_out_once", counted)
    return count


@pytest.mark.parametrize("name", NESTS)
def test_thirty_levels_take_few_layouts(layouts, name):
    level = NESTS[name]
    assert layouts(level * (30 // max(1, level.count("<div")))) < 1500


@pytest.mark.parametrize(
    ("container", "item"),
    [
        ("<table>", "<tr><td>x<td>x<br>x"),
        ('<div style="display:flex">', "<p>x</p><p>x<br>x</p>"),
        ('<div style="display:flex;flex-direction:column;height:900px">', "<p>x</p><p>x</p>"),
        ('<div style="display:grid;grid:none / auto 1fr">', "<p>x</p><p>x<br>x</p>"),
    ],
)
def test_each_plain_item_is_laid_out_once(layouts, container, item):
    assert layouts(container + item * 20) - layouts(container + item * 10) == 20


@pytest.mark.parametrize("display", ["flex;flex-direction:column", "table-cell"])
def test_deep_nesting_fits_a_small_stack(display):
    script = (
        "import threading, minirender\n"
        "threading.stack_size(512 * 1024)\n"
        f"html = '<div style=\"display:{display}\">' * 500\n"
        "threading.Thread(target=lambda: print(minirender.render(html).width)).start()"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout == "800\n", result.stderr


def test_sizes_that_double_at_each_level_are_cut_short_with_a_warning(layouts):
    html = '<div style="height:500px">' + 15 * (
        '<div style="display:flex;flex-wrap:wrap;max-height:90%;padding:1%">a b'
        '<div style="display:flex;margin:1px;max-height:90%">a b'
    )
    assert layouts(html) < 4000
    assert "approximate" in document(html).render().warnings[0]
