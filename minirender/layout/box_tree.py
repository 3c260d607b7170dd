"""From the styled tree to the box tree.

https://drafts.csswg.org/css-display-3/#box-generation
"""

from __future__ import annotations

from minirender.layout.box import Box, Kind, Text
from minirender.layout.bullets import Bullets
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role
from minirender.layout.legacy_box import modernize, modernize_items
from minirender.layout.replaced import REPLACEABLE, replaced_content
from minirender.layout.scrolling import scrollbar_room
from minirender.layout.sizer import is_scroll_container
from minirender.style.computed import Style
from minirender.style.tree import Styled

Child = Box | Text

_KIND_AND_ROLE = {
    "block": (Kind.BLOCK, Role.BLOCK),
    "flow-root": (Kind.BLOCK, Role.BLOCK),
    "list-item": (Kind.BLOCK, Role.BLOCK),
    "inline": (Kind.INLINE, Role.INLINE),
    "inline-list-item": (Kind.INLINE, Role.INLINE),
    "inline-block": (Kind.BLOCK, Role.ATOMIC),
    "flex": (Kind.FLEX, Role.BLOCK),
    "inline-flex": (Kind.FLEX, Role.ATOMIC),
    "-webkit-box": (Kind.FLEX, Role.BLOCK),
    "-webkit-inline-box": (Kind.FLEX, Role.ATOMIC),
    "grid": (Kind.GRID, Role.BLOCK),
    "inline-grid": (Kind.GRID, Role.ATOMIC),
    "table": (Kind.TABLE, Role.BLOCK),
    "inline-table": (Kind.TABLE, Role.ATOMIC),
    "table-row-group": (Kind.TABLE_PART, Role.ROW),
    "table-header-group": (Kind.TABLE_PART, Role.ROW),
    "table-footer-group": (Kind.TABLE_PART, Role.ROW),
    "table-row": (Kind.TABLE_PART, Role.ROW),
    "table-column-group": (Kind.TABLE_PART, Role.COLUMN),
    "table-column": (Kind.TABLE_PART, Role.COLUMN),
    "table-cell": (Kind.BLOCK, Role.CELL),
    "table-caption": (Kind.BLOCK, Role.BLOCK),
}
_WIDGETS = frozenset(("button", "input", "select", "textarea", "fieldset", "img"))
_BREAKS = frozenset(("br", "wbr"))
_SPECIAL_TAGS = _WIDGETS | _BREAKS | REPLACEABLE
_NEVER_UNBOXED = _BREAKS | REPLACEABLE
_CONTAINERS = frozenset(("table-cell", "flex", "inline-flex", "grid", "inline-grid"))
_TABLE_PARTS = frozenset(display for display in _KIND_AND_ROLE if display.startswith("table-"))
_INLINE_LEVEL = (Role.INLINE, Role.ATOMIC)
_TABLE_KINDS = (Kind.TABLE, Kind.TABLE_PART)
_IN_FLOW = (Role.BLOCK, Role.ATOMIC)
_WHITE_SPACE = " \t\n\r\f"


class BoxBuilder:
    def __init__(self, context: LayoutContext, viewport_overflow: Styled | None = None) -> None:
        self._context = context
        self._viewport_overflow = viewport_overflow
        self._is_in_container = False
        self._cuts = 0
        self._bullets = Bullets(context)

    def root(self, node: Styled, style: Style) -> Box:
        """The box of a node that is the root of a formatting context, whatever its `display`."""
        if _KIND_AND_ROLE.get(style.display, (None, None))[1] is not Role.BLOCK:
            style = style.replaced(display="block")
        box = self._add_boxes(node, style, [])
        box.is_independent = True
        return box

    def _collect(self, parent: Styled, found: list[Child], in_line: bool) -> bool:
        """Add the boxes and text of a node's children. `in_line` says that a line has begun."""
        style = parent.style
        for child in parent.children:
            if isinstance(child, str):
                if in_line or child.strip(_WHITE_SPACE) or style.white_space_collapse != "collapse":
                    found.append(Text(child, parent, style))
                    in_line = True
            elif (display := child.style.display) == "contents":
                if child.pseudo or child.element.tag not in _NEVER_UNBOXED:
                    in_line = self._collect(child, found, in_line)
            elif display != "none":
                role = self._add_boxes(child, child.style, found).role
                if role in _INLINE_LEVEL:
                    in_line = True
                elif in_line and role is Role.BLOCK:
                    in_line = False
        return in_line

    def _add_boxes(self, node: Styled, style: Style, found: list[Child]) -> Box:
        """Add one box, or the pieces of an inline box with the blocks that cut it."""
        self._context.budget.check_time()
        kind, role = _KIND_AND_ROLE[style.display]
        box = Box(node, style, kind, role)
        children: list[Child] = []
        if node.element.tag in _SPECIAL_TAGS or style.content != "normal":
            children = self._replace(box, node)
        self._classify(box, node)
        if node.children and not box.replaced:
            children = self._children_of(box, node)
        if box.kind is Kind.INLINE:
            pieces = _split_around_blocks(box, _with_table_parts_fixed(box, children))
            self._count_cuts(len(pieces) // 2)
            found += pieces
            return box
        if children or box.kind is Kind.TABLE:
            _adopt(box, children)
            if node.first_letter or node.first_line:
                _hand_to_first_line(box, node)
        found.append(box)
        return box

    def _count_cuts(self, count: int) -> None:
        """Each block cuts every inline box around it, so a small page can ask for very many."""
        self._cuts += count
        limits = self._context.budget.limits
        if self._cuts > limits.elements:
            raise limits.exceeded("elements", "blocks cut inline boxes into too many pieces")

    def _replace(self, box: Box, node: Styled) -> list[Child]:
        """Deal with an element that may not be laid out by its `display` and its children."""
        box.replaced = replaced_content(box, node, self._context)
        if box.replaced:
            _make_atomic(box, Kind.REPLACED)
        elif box.tag == "img":
            from minirender.layout.broken_image import stand_in

            children = stand_in(box, node, self._context)
            _make_atomic(box, Kind.BLOCK)
            return children
        elif box.kind is Kind.INLINE and box.tag in _WIDGETS:
            _make_atomic(box, Kind.BLOCK)
        elif box.tag in _BREAKS and box.style.display != "inline":
            # It is a piece of text, which no `display`, `float` or `position` makes a box of.
            box.kind, box.role = Kind.INLINE, Role.INLINE
            box.style = box.style.inheriting(clear=box.style.clear)
        return []

    def _classify(self, box: Box, node: Styled) -> None:
        style = box.style
        if style.position in ("absolute", "fixed"):
            box.role = Role.OUT_OF_FLOW
        elif style.floating != "none":
            box.role = Role.FLOAT
        elif box.role is Role.BLOCK:
            box.is_independent = self._is_independent(box)
        if style.contain or style.container_type != "normal":
            _contain_size(box)
        if self._context.scrollbars and not node.pseudo:
            box.scrollbars = scrollbar_room(node.element, style, self._context)

    def _children_of(self, box: Box, node: Styled) -> list[Child]:
        outer, kind = self._is_in_container, box.kind
        inner = outer and box.role is not Role.OUT_OF_FLOW
        if inner and kind is Kind.TABLE:
            box.is_in_container = True
        self._is_in_container = inner or box.style.display in _CONTAINERS
        children: list[Child] = []
        self._collect(node, children, in_line=kind is Kind.INLINE)
        self._is_in_container = outer
        if box.style.display.endswith("list-item"):
            self._adopt_marker(box, children)
        if box.tag == "fieldset":
            box.legend = _take_legend(children)
        return children

    def _adopt_marker(self, item: Box, children: list[Child]) -> None:
        marker = children[0] if children else None
        if not (isinstance(marker, Box) and marker.node and marker.node.pseudo == "marker"):
            return
        is_outside = item.kind is Kind.BLOCK and item.style.list_style_position == "outside"
        marker.inlines = self._bullets.content(marker, item.style, is_outside)
        if is_outside:
            marker.kind, marker.role = Kind.BLOCK, Role.ATOMIC
            item.marker = marker
            del children[0]

    def _is_independent(self, box: Box) -> bool:
        """https://drafts.csswg.org/css-display-3/#establish-an-independent-formatting-context"""
        style = box.style
        return (
            box.kind is not Kind.BLOCK
            or style.display not in ("block", "list-item")
            or (is_scroll_container(style) and box.node is not self._viewport_overflow)
            or "layout" in style.contain
            or "paint" in style.contain
            or style.container_type != "normal"
            or style.align_content.keyword != "normal"
            or box.tag in _WIDGETS
        )


def anonymous_box(parent: Style, display: str, children: list[Child]) -> Box:
    """https://drafts.csswg.org/css-display-3/#anonymous"""
    box = Box(None, parent.inheriting(display=display), *_KIND_AND_ROLE[display])
    box.is_independent = display != "block"
    _adopt(box, children)
    return box


def _make_atomic(box: Box, kind: Kind) -> None:
    box.kind = kind
    if box.style.display.startswith("table-"):
        box.style = box.style.replaced(display="inline")
    if box.role is not Role.BLOCK or box.style.display == "inline":
        box.role = Role.ATOMIC


def _contain_size(box: Box) -> None:
    """https://drafts.csswg.org/css-contain-3/#containment-types"""
    if box.kind is not Kind.TABLE and box.role is not Role.CELL:
        kinds = box.style.contain | {box.style.container_type}
        box.hides_block_size = "size" in kinds
        box.hides_inline_size = "size" in kinds or "inline-size" in kinds


def _adopt(box: Box, children: list[Child]) -> None:
    """Give a box its children, in the anonymous boxes that its kind calls for."""
    if box.kind is Kind.BLOCK and len(children) == 1 and isinstance(children[0], Text):
        box.inlines = children if _needs_lines(children) else []
        return
    is_legacy = box.style.display.startswith("-webkit")
    if is_legacy:
        modernize(box)
    children = _with_table_parts_fixed(box, children)
    if box.kind is Kind.BLOCK:
        _adopt_flow(box, children)
    elif box.kind is Kind.FLEX or box.kind is Kind.GRID:
        _adopt_items(box, children)
        if is_legacy:
            modernize_items(box)
    else:
        box.children = [child for child in children if isinstance(child, Box)]


def _with_table_parts_fixed(box: Box, children: list[Child]) -> list[Child]:
    displays = [child.style.display for child in children if isinstance(child, Box)]
    if box.kind in _TABLE_KINDS or not _TABLE_PARTS.isdisjoint(displays):
        from minirender.layout.table.fixup import fix_up

        return fix_up(box, children)
    return children


def _adopt_flow(box: Box, children: list[Child]) -> None:
    """https://drafts.csswg.org/css2/#anonymous-block-level"""
    run: list[Child] = []
    has_block = False
    for child in children:
        if isinstance(child, Text) or child.role is not Role.BLOCK:
            run.append(child)
            continue
        if run:
            _add_run(box, run, is_first=not has_block)
            run = []
        box.children.append(child)
        has_block = True
    if not has_block and _needs_lines(run):
        box.inlines = run
    elif run:
        _add_run(box, run, is_first=False)


def _add_run(box: Box, run: list[Child], *, is_first: bool) -> None:
    if not _needs_lines(run):
        box.children += [child for child in run if isinstance(child, Box)]
        return
    style = box.style
    block = Box(None, style.inheriting(display="block"), Kind.BLOCK, Role.BLOCK)
    block.inlines = run
    block.indents = is_first
    block.owner = box
    box.children.append(block)


def _needs_lines(run: list[Child]) -> bool:
    for child in run:
        if isinstance(child, Box):
            if child.role in _INLINE_LEVEL:
                return True
        elif child.text.strip(_WHITE_SPACE) or _keeps_white_space(child):
            return True
    return False


def _keeps_white_space(text: Text) -> bool:
    collapse = text.style.white_space_collapse
    if collapse == "preserve-breaks":
        return "\n" in text.text
    return collapse != "collapse" and bool(text.text)


def _adopt_items(box: Box, children: list[Child]) -> None:
    """https://drafts.csswg.org/css-flexbox-1/#flex-items"""
    run: list[Child] = []
    # Inline-level children are blockified, except for breaks and in a `-webkit-box`.
    for child in [*children, None]:
        if isinstance(child, Text) or (child and child.role in _INLINE_LEVEL):
            run.append(child)
            continue
        if [each for each in run if isinstance(each, Box) or each.text.strip(_WHITE_SPACE)]:
            box.children.append(anonymous_box(box.style, "block", run))
        run = []
        if child:
            box.children.append(child)
    for item in box.children:
        if item.role is not Role.OUT_OF_FLOW:
            item.role = Role.ATOMIC


def _split_around_blocks(inline: Box, children: list[Child]) -> list[Child]:
    pieces: list[Child] = [inline]
    piece = inline
    for child in children:
        if isinstance(child, Text) or child.role is not Role.BLOCK:
            piece.inlines.append(child)
            continue
        if not piece.has_start and not [each for each in piece.inlines if not _is_blank(each)]:
            pieces.pop()
        piece.has_end = False
        child.inline_ancestors += (inline,)
        piece = Box(inline.node, inline.style, Kind.INLINE, Role.INLINE)
        piece.has_start = False
        pieces += (child, piece)
    return pieces


def _is_blank(child: Child) -> bool:
    return isinstance(child, Text) and not _needs_lines([child])


def _take_legend(children: list[Child]) -> Box | None:
    for index, child in enumerate(children):
        if isinstance(child, Box) and child.tag == "legend" and child.role in _IN_FLOW:
            del children[index]
            return child
    return None


def _hand_to_first_line(box: Box, node: Styled) -> None:
    """https://drafts.csswg.org/css-pseudo-4/#first-text-line"""
    while box.kind is Kind.BLOCK and not box.inlines:
        blocks = [child for child in box.children if child.role is Role.BLOCK]
        if not blocks:
            return
        box = blocks[0]
    box.first_letter = box.first_letter or node.first_letter
    box.first_line = box.first_line or node.first_line
