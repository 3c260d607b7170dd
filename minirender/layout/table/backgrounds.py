"""Where the backgrounds of a table's rows, columns and groups show: only behind their cells.

https://drafts.csswg.org/css-tables-3/#drawing-cell-backgrounds
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

from minirender.geometry import Edges, Rect
from minirender.layout.fragment import Fragment
from minirender.layout.table.structure import Cell
from minirender.style.computed import Style


class CellBackgrounds:
    def __init__(self) -> None:
        self.empty_cells: set[Cell] = set()
        self._borders: dict[Cell, Edges] = {}

    def keep_off_borders(self, cell: Cell, fragment: Fragment) -> None:
        """For a cell that is painted after the collapsed borders, and would cover them."""
        self._borders[cell] = fragment.border
        inside = Rect(0.0, 0.0, fragment.width, fragment.height).inset(fragment.border)
        fragment.background_areas = ((inside, fragment.style),)

    def show_behind(self, cells: Mapping[Cell, Rect], part: Fragment) -> None:
        """The rectangles are from the part's top left. Its own round corners do not count."""
        areas = [
            (rect.inset(self._borders[cell]) if cell in self._borders else rect, cell.box.style)
            for cell, rect in cells.items()
            if cell not in self.empty_cells and cell.box.style.visibility == "visible"
        ]
        is_round = part.style.has_radius or any(style.has_radius for _, style in areas)
        if is_round or not _tile([rect for rect, _ in areas], part):
            part.background_areas = tuple(areas)


def is_layered(style: Style) -> bool:
    """Whether a table part is painted later than the rest of its table."""
    return style.position != "static" or style.opacity < 1 or style.contains_fixed


def _tile(cells: Collection[Rect], whole: Fragment) -> bool:
    """Whether the cells cover just the whole, which is then simpler to paint."""
    if sum([cell.width * cell.height for cell in cells]) != whole.width * whole.height:
        return False
    return all(
        0 <= cell.x <= whole.width - cell.width and 0 <= cell.y <= whole.height - cell.height
        for cell in cells
    )
