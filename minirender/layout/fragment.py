"""The output of layout: a tree of placed boxes in physical coordinates, before any transform."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from minirender.css.values import Color
from minirender.geometry import NO_EDGES, Rect
from minirender.layout.axes import PHYSICAL
from minirender.layout.text_fragment import TextFragment
from minirender.source.images import NaturalSize, Picture
from minirender.style.computed import Style
from minirender.style.tree import Styled


class Role(Enum):
    """How a box takes part in its parent's layout, which decides when it is painted."""

    BLOCK = auto()
    INLINE = auto()
    """One line's piece of a non-replaced inline box."""
    ATOMIC = auto()
    """Painted in one piece: an inline-block, an inline image, a flex or grid item."""
    FLOAT = auto()
    OUT_OF_FLOW = auto()
    """Absolute or fixed. It stays among the children of its layout parent."""
    TABLE_GRID = auto()
    """The table box, inside the wrapper that also holds its captions."""
    COLUMN = auto()
    """A table column or column group."""
    ROW = auto()
    """A table row or row group."""
    CELL = auto()


class Replaced(NamedTuple):
    content: Picture | Styled | None
    """An image, an inline `<svg>`, or None where there is nothing to show."""
    natural: NaturalSize
    view: Rect | None = None
    """The part of the picture that `object-view-box` shows, in fractions of the whole."""


class BorderSegment(NamedTuple):
    """One stretch of a table's collapsed borders, from the table grid's top left."""

    rect: Rect
    horizontal: bool
    style: str
    color: Color


class Fragment:
    """A box, or one piece of an inline box.

    `x` and `y` lead from the parent fragment's border box to this one's, with relative offsets
    included. Scrolling and sticky offsets are the scene's to add.

    A table is a wrapper fragment (`is_table_wrapper`) around its captions and its TABLE_GRID. Both
    have the table's node and style: position, transform and effects act on the wrapper, while
    background, border and overflow act on the grid.
    """

    # Rare, so they live on the class until a fragment needs its own.
    replaced: Replaced | None = None
    is_table_wrapper = False
    has_legend = False
    """A fieldset whose first child is the legend that interrupts its border."""
    is_hidden = False
    """Takes up room but paints nothing itself, as under `empty-cells: hide`."""
    is_anchor = False
    """A piece of an inline box that only holds a float, and is none of its rectangles."""
    reversed_place: int | None = None
    """For an item of a reversed flex container: its place as seen, in which Chromium paints it."""
    scrollbars = NO_EDGES
    """The room that classic scrollbars take, between the border and the padding box."""
    background_areas: tuple[tuple[Rect, Style], ...] | None = None
    """For table parts: the cells that their background shows in, from this box's top left."""
    collapsed_borders: tuple[BorderSegment, ...] | None = None
    """Not None on each part of a collapsing table, which then paints no border of its own."""
    inline_slice: tuple[float, float] | None = None
    """For a piece of a broken inline box: the length of the pieces before it, and of them all."""
    flow_bounds: Rect | None = None
    """For a scroll container: its in-flow content with margins and padding, from its top left."""

    # These serve layout itself. Until `settle` has run, `x` and `y` are an inline and a block
    # offset in the parent's `axes`; sizes and edges are physical from the start.
    axes = PHYSICAL
    """The axes in which its children are placed."""
    content_shift = 0.0
    """How far alignment moves all its children along the block axis."""
    relative_offset: tuple[float, float] | None = None
    first_baseline: float | None = None
    last_baseline: float | None = None
    line_baseline: float | None = None
    """From its own block-start border edge."""
    content_block_size = 0.0
    """The block size that its content alone would give its border box."""
    grid_area: Callable[[Style], Rect] | None = None

    def __init__(self, node: Styled | None, style: Style, role: Role) -> None:
        self.node = node
        """None for an anonymous box."""
        self.style = style
        self.role = role
        self.x = self.y = self.width = self.height = 0.0
        self.margin = self.border = self.padding = NO_EDGES
        self.children: list[Fragment | TextFragment] = []
        """In painting order among equals: the document's, as changed by `order`."""

    def copy(self) -> Fragment:
        """A twin that can be moved and resized on its own. It shares the children."""
        twin = Fragment.__new__(Fragment)
        twin.__dict__ = self.__dict__.copy()
        return twin
