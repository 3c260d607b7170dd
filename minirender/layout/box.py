"""The box tree: what layout works on.

https://drafts.csswg.org/css-display-3/#intro
"""

from __future__ import annotations

from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from minirender.geometry import NO_EDGES
from minirender.layout.axes import axes_of
from minirender.layout.fragment import Replaced, Role
from minirender.style.computed import Style
from minirender.style.tree import Styled

if TYPE_CHECKING:
    from minirender.layout.constraint import Constraint
    from minirender.layout.fragment import Fragment
    from minirender.layout.units import MinMax


class Kind(Enum):
    """How a box lays out what is inside it."""

    BLOCK = auto()
    """A block container, which table cells, captions and inline-blocks are too."""
    INLINE = auto()
    REPLACED = auto()
    FLEX = auto()
    GRID = auto()
    TABLE = auto()
    TABLE_PART = auto()
    """A row, a column or a group of them, which its table lays out."""


class Text(NamedTuple):
    """Text as it is in the source, with the element that it is in."""

    text: str
    node: Styled | None
    style: Style


class Box:
    """A box has either `children` or `inlines`, never both."""

    # Rare, so they live on the class until a box needs its own.
    replaced: Replaced | None = None
    scrollbars = NO_EDGES
    is_independent = False
    """Block-level, but with a formatting context of its own."""
    marker: Box | None = None
    """A list item's outside marker. An inside marker is an ordinary inline."""
    legend: Box | None = None
    """A fieldset's rendered legend."""
    hides_inline_size = hides_block_size = False
    """Under size containment, it is sized as if it were empty."""
    has_start = has_end = True
    """False on the side where an inline box is cut by a block inside it."""
    inline_ancestors: tuple[Box, ...] = ()
    """For a block inside inline boxes: those boxes, innermost first."""
    indents = True
    """False for an anonymous block that does not hold its parent's first line."""
    first_letter: Style | None = None
    first_line: Style | None = None
    """On the box whose `inlines` hold the first line, wherever above it the rule matched."""
    owner: Box | None = None
    """For an anonymous block: its parent, whose `text-overflow` and `unicode-bidi` it obeys."""
    is_in_container = False
    """For a table: a table cell, or a flex or grid container, is measuring it."""
    uses_block_size: bool | None = None
    """Whether anything inside depends on its block size. None until someone asks."""
    prepared: object = None
    """For its formatting context, to keep what does not depend on the constraint."""
    layouts: dict[Constraint, Fragment] | None = None
    measures: dict[float | None, MinMax] | None = None

    def __init__(self, node: Styled | None, style: Style, kind: Kind, role: Role) -> None:
        self.node = node
        """None for an anonymous box."""
        self.style = style
        self.kind = kind
        self.role = role
        self.axes = axes_of(style)
        self.children: list[Box] = []
        """Block-level boxes, items or table parts, with out-of-flow boxes among them."""
        self.inlines: list[Box | Text] = []
        """Text, and boxes whose role is INLINE, ATOMIC, FLOAT or OUT_OF_FLOW."""

    @property
    def tag(self) -> str | None:
        """The name of its element. None for an anonymous box and for a pseudo-element."""
        node = self.node
        return None if node is None or node.pseudo else node.element.tag
