"""The rules by which one property changes the computed value of another."""

from __future__ import annotations

import math

from minirender.style.computed import Style
from minirender.style.properties.borders import MEDIUM, SIDES
from minirender.style.table import Values

MOST_DECORATIONS = 16

_INLINE_TO_BLOCK = {
    "inline": "block",
    "inline-block": "block",
    "inline-list-item": "list-item",
    "inline-flex": "flex",
    "inline-grid": "grid",
    "inline-table": "table",
    "-webkit-inline-box": "-webkit-box",
}
_ATOMIC_INLINES = _INLINE_TO_BLOCK.keys() - {"inline", "inline-list-item"}
_ITEM_CONTAINERS = ("flex", "inline-flex", "grid", "inline-grid")
_ROWS_AND_COLUMNS = frozenset(
    "table-" + part
    for part in ("row", "row-group", "header-group", "footer-group", "column", "column-group")
)
_LINES = [(f"border_{side}_width", f"border_{side}_style") for side in SIDES]
_LINES.append(("outline_width", "outline_style"))
_LINE_ATTRIBUTES = frozenset(attribute for line in _LINES for attribute in line)
_SCROLLABLE = ("auto", "scroll")
_SCROLLING_TWIN = {"visible": "auto", "clip": "hidden"}


def adjust(style: Style, declared: Values, parent: Style | None, scale: float) -> None:
    """Finish a style that is being computed."""
    _adjust_display(style, parent)
    if parent is not None:
        if "floating" in declared or "clear" in declared:
            style.floating = _physical_side(style.floating, parent.direction)
            style.clear = _physical_side(style.clear, parent.direction)
        if "writing_mode" in declared and style.writing_mode != parent.writing_mode:
            _adjust_for_writing_mode(style, parent)
    if "text_align" in declared or style.display in ("table", "inline-table"):
        style.text_align = _text_align(style, parent)
    if not declared.keys().isdisjoint(_LINE_ATTRIBUTES):
        _adjust_line_widths(style, scale)
    if style.overflow_x != style.overflow_y:
        _pair_overflow(style)
    if style.overflow_x in _SCROLLABLE or style.overflow_y in _SCROLLABLE:
        _keep_tables_from_scrolling(style)
    if style.decorations or style.text_decoration_line:
        _propagate_decorations(style)


def _adjust_display(style: Style, parent: Style | None) -> None:
    """https://drafts.csswg.org/css-display-3/#transformations"""
    display = style.display
    if display == "contents" and parent is not None:
        style.blockifies_children = parent.blockifies_children
        return
    is_out_of_flow = style.position in ("absolute", "fixed")
    if is_out_of_flow:
        style.floating = "none"
    if parent is None or is_out_of_flow or parent.blockifies_children or style.floating != "none":
        if display in _INLINE_TO_BLOCK:
            style.display, style.was_inline = _INLINE_TO_BLOCK[display], True
        elif display == "contents" or display.startswith("table-"):
            style.display = "block"
    if display in _ITEM_CONTAINERS:
        style.blockifies_children = True


def _physical_side(side: str, direction: str) -> str:
    if not side.startswith("inline-"):
        return side
    return "left" if (side == "inline-start") == (direction == "ltr") else "right"


def _adjust_for_writing_mode(style: Style, parent: Style) -> None:
    """https://drafts.csswg.org/css-writing-modes-4/#block-flow"""
    if style.display == "inline":
        style.display = "inline-block"
    elif style.display in _ROWS_AND_COLUMNS:
        style.writing_mode = parent.writing_mode


def _text_align(style: Style, parent: Style | None) -> str:
    align = style.text_align
    inherited = "start" if parent is None else parent.text_align
    if align == "-internal-center":
        # A <th> is centred unless an ancestor chose an alignment.
        return "center" if inherited == "start" else inherited
    if align == "match-parent":
        if parent is None or inherited not in ("start", "end"):
            return inherited
        return _physical_side("inline-" + inherited, parent.direction)
    # <center> and the align attribute move a table, but not the text inside it.
    is_table = style.display in ("table", "inline-table")
    return "start" if is_table and align.startswith("-webkit-") else align


def _adjust_line_widths(style: Style, scale: float) -> None:
    """https://drafts.csswg.org/css-values-4/#snap-a-length-as-a-border-width"""
    values = vars(style)
    for width_attribute, style_attribute in _LINES:
        if values.get(style_attribute, "none") in ("none", "hidden"):
            values.pop(width_attribute, None)
        elif width := values.get(width_attribute, MEDIUM):
            # The nudge keeps 0.1em of 30px, which is 2.9999999, from losing a pixel.
            values[width_attribute] = max(math.floor(width * scale + 1e-6), 1) / scale


def _pair_overflow(style: Style) -> None:
    """If one axis scrolls, both do: https://drafts.csswg.org/css-overflow-3/#overflow-control"""
    x, y = style.overflow_x, style.overflow_y
    if x not in _SCROLLING_TWIN or y not in _SCROLLING_TWIN:
        style.overflow_x, style.overflow_y = _SCROLLING_TWIN.get(x, x), _SCROLLING_TWIN.get(y, y)


def _keep_tables_from_scrolling(style: Style) -> None:
    """https://drafts.csswg.org/css-tables-3/#global-style-overrides"""
    if style.display in ("table", "inline-table"):
        style.overflow_x = style.overflow_y = "visible"


def _propagate_decorations(style: Style) -> None:
    """https://drafts.csswg.org/css-text-decor-4/#line-decoration"""
    if (
        style.display in _ATOMIC_INLINES
        or style.floating != "none"
        or style.position in ("absolute", "fixed")
    ):
        style.decorations = ()
    if style.text_decoration_line and style.display != "contents":
        style.decorations = (*style.decorations, style)[-MOST_DECORATIONS:]
