"""The anonymous boxes that complete a table.

https://drafts.csswg.org/css-tables-3/#fixup-algorithm
"""

from __future__ import annotations

from minirender.layout import box_tree
from minirender.layout.box import Box, Kind, Text
from minirender.layout.table.collapsing import collapse_borders
from minirender.layout.table.structure import COLUMNS, ROW_GROUPS, Table

_TABLE_CHILDREN = frozenset((*ROW_GROUPS, *COLUMNS, "table-caption"))
_PARTS = _TABLE_CHILDREN | {"table-row", "table-cell"}
_WHITE_SPACE = " \t\n\r\f"


def fix_up(parent: Box, children: list[Box | Text]) -> list[Box | Text]:
    """The children of a table, of a table part, or of a box with table parts in it."""
    display = parent.style.display
    if parent.kind is Kind.TABLE:
        parts = _wrap_strays(parent, children, _TABLE_CHILDREN, "table-row-group")
        parent.prepared = table = Table(parent, parts)
        if parent.style.border_collapse == "collapse":
            collapse_borders(table)
        return [*parts]
    if parent.kind is not Kind.TABLE_PART:
        return _wrap_parts(parent, children)
    if display in COLUMNS:
        is_group = display == "table-column-group"
        return [child for child in children if is_group and _display(child) == "table-column"]
    wanted = "table-cell" if display == "table-row" else "table-row"
    return [*_wrap_strays(parent, children, frozenset([wanted]), wanted)]


def _display(child: Box | Text) -> str:
    return "" if isinstance(child, Text) or child.kind is Kind.REPLACED else child.style.display


def _is_blank(child: Box | Text) -> bool:
    return isinstance(child, Text) and not child.text.strip(_WHITE_SPACE)


def _wrap_strays(
    parent: Box, children: list[Box | Text], proper: frozenset[str], display: str
) -> list[Box]:
    """Put each run of children that do not belong in `parent` into a box that does."""
    boxes: list[Box] = []
    run: list[Box | Text] = []
    for child in [*children, None]:
        if child is not None and _display(child) not in proper:
            run.append(child)
            continue
        if not all(map(_is_blank, run)):
            boxes.append(box_tree.anonymous_box(parent.style, display, run))
        run = []
        if isinstance(child, Box):
            boxes.append(child)
    return boxes


def _wrap_parts(parent: Box, children: list[Box | Text]) -> list[Box | Text]:
    """Put each run of table parts into a table, without the white space between them."""
    display = "inline-table" if parent.kind is Kind.INLINE else "table"
    result: list[Box | Text] = []
    run: list[Box | Text] = []
    blanks: list[Box | Text] = []
    for child in [*children, None]:
        if child is not None and _display(child) in _PARTS:
            run.append(child)
            blanks = []
        elif child is not None and run and _is_blank(child):
            blanks.append(child)
        else:
            if run:
                result += [box_tree.anonymous_box(parent.style, display, run), *blanks]
                run, blanks = [], []
            if child is not None:
                result.append(child)
    return result
