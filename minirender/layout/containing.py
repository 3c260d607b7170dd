"""Which boxes are containing blocks for positioned descendants.

https://drafts.csswg.org/css-position-3/#def-cb
"""

from __future__ import annotations

from minirender.layout.fragment import Fragment, Role

# The wrapper takes a table's transform and position, so its grid has neither.
_NOT_TRANSFORMABLE = (Role.INLINE, Role.COLUMN, Role.TABLE_GRID)


def is_transformable(fragment: Fragment) -> bool:
    """https://drafts.csswg.org/css-transforms-1/#transformable-element"""
    return fragment.role not in _NOT_TRANSFORMABLE


def contains_fixed(fragment: Fragment) -> bool:
    style = fragment.style
    if not style.contains_fixed:
        return False
    has_filter = bool(style.filter or style.backdrop_filter) or "filter" in style.will_change
    if fragment.role is Role.INLINE:
        return has_filter
    if has_filter and fragment.node is not None and fragment.node.element.parent is None:
        # https://drafts.fxtf.org/filter-effects-1/#FilterProperty exempts the root.
        return style.is_transformed and is_transformable(fragment)
    return is_transformable(fragment)


def contains_absolute(fragment: Fragment) -> bool:
    style = fragment.style
    if style.position != "static" or "position" in style.will_change:
        return fragment.role is not Role.TABLE_GRID and fragment.role is not Role.COLUMN
    return contains_fixed(fragment)
