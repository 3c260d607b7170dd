"""In quirks mode, a default margin vanishes at the edge of the body or of a cell.

https://html.spec.whatwg.org/multipage/rendering.html#margin-collapsing-quirks
"""

from __future__ import annotations

from collections.abc import Mapping

from minirender.source.dom import DomElement
from minirender.style.computed import Style
from minirender.style.hints import Hints, hint

_WITH_DEFAULT_MARGINS = frozenset(
    {"blockquote", "dir", "dl", "listing", "menu", "ol", "p", "plaintext", "pre", "ul", "xmp"}
    | {f"h{level}" for level in range(1, 7)}
)
_UNSEEN = frozenset({"link", "meta", "script", "style", "template", "title"})
_MOST_UNSEEN_SIBLINGS = 32


def quirk_hints(element: DomElement, styles: Mapping[DomElement, Style]) -> Hints:
    if element.tag not in _WITH_DEFAULT_MARGINS:
        return []
    hints: Hints = []
    if _container_at_edge(element, styles, at_start=True):
        hints += hint("margin-block-start", "0")
    if _container_at_edge(element, styles, at_start=False) in ("td", "th"):
        hints += hint("margin-block-end", "0")
    return hints


def _container_at_edge(
    element: DomElement, styles: Mapping[DomElement, Style], *, at_start: bool
) -> str | None:
    """The tag of the body or cell whose edge the element's margin would collapse up to."""
    while (parent := element.parent) and _is_at_edge(element, parent, at_start):
        style = styles.get(parent)
        if style is None or style.display not in ("block", "list-item", "table-cell"):
            return None
        if parent.tag in ("body", "td", "th"):
            return parent.tag
        if not _lets_margins_through(style, at_start):
            return None
        element = parent
    return None


def _is_at_edge(element: DomElement, parent: DomElement, at_start: bool) -> bool:
    count = _MOST_UNSEEN_SIBLINGS
    for child in parent.children[:count] if at_start else parent.children[:-count:-1]:
        if child.strip(" \t\n\r\f") if isinstance(child, str) else child.tag not in _UNSEEN:
            return child is element
    return False


def _lets_margins_through(style: Style, at_start: bool) -> bool:
    if at_start:
        fenced = style.padding_top != 0 or style.border_top_width != 0
    else:
        fenced = style.padding_bottom != 0 or style.border_bottom_width != 0
    in_flow = style.floating == "none" and style.position not in ("absolute", "fixed")
    return in_flow and not fenced and style.overflow_x in ("visible", "clip")
