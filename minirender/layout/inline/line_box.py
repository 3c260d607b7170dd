"""From the placed pieces of one line to fragments."""

from __future__ import annotations

from collections.abc import Callable
from itertools import takewhile

from minirender.geometry import NO_EDGES, Edges, Rect
from minirender.layout import formatting
from minirender.layout.axes import axes_of
from minirender.layout.box import Box
from minirender.layout.constraint import Area
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Fragment, Role
from minirender.layout.inline.heights import Aligned
from minirender.layout.inline.items import (
    ATOMIC,
    BREAK,
    CLOSE,
    FLOAT,
    OPEN,
    OUT_OF_FLOW,
    TAB,
    TEXT,
    Item,
    Piece,
)
from minirender.layout.inline.metrics import is_centered, line_frame, text_ascent, with_leading
from minirender.layout.placeholder import Placeholder
from minirender.layout.relative import offset_relatively
from minirender.layout.text_fragment import TextFragment
from minirender.layout.units import snap
from minirender.lazy import cached_property
from minirender.style.computed import Style
from minirender.text.font import Font
from minirender.text.glyphs import fonts_in

Child = Fragment | TextFragment

_TEXT_LIKE = ("ruby-base", "ornament")
"""Atomic inlines that stand for text, and so keep their line's height even in quirks mode."""


class LineBox:
    """Measures a line's height first, and makes its fragments once its place is sure."""

    def __init__(
        self,
        pieces: list[Piece],
        style: Style,
        area: Area,
        context: LayoutContext,
        atomic: Callable[[Item], Fragment],
    ) -> None:
        self._pieces = pieces
        self._area = area
        self._axes = area.axes.ltr
        self._context = context
        self._atomic = atomic
        self._top = 0.0
        self._centered = is_centered(style)
        self._is_flipped = style.writing_mode == "vertical-lr"
        """There the top of a line faces the block end."""
        self._root = self._aligned(style, None)
        self._boxes: list[Aligned] = []
        """For each piece, its own box or else the one that it is in."""
        self._annotated_ascent = 0.0
        self.is_phantom = True
        """https://drafts.csswg.org/css-inline-3/#invisible-line-boxes"""
        self._measure()
        ascent, descent = (0.0, 0.0) if self.is_phantom else self._root.extents()
        self._root.baseline = ascent
        self.height = max(0.0, ascent + descent)
        self.baseline = descent if self._is_flipped else ascent

    @property
    def annotation_overflow(self) -> float:
        """How far ruby annotations rise above it. https://drafts.csswg.org/css-ruby-1/#line-height"""
        return self._annotated_ascent and self._annotated_ascent - self._root.baseline

    @property
    def room_below_text(self) -> float:
        return max(0.0, self._root.descent - int(self._root.font.em_descent))

    def _aligned(self, style: Style, parent: Aligned | None) -> Aligned:
        box = Aligned(style, self._context.fonts.chain(style).primary, parent)
        # https://quirks.spec.whatwg.org/#the-line-height-calculation-quirk
        if self._context.page.mode == "no quirks" or style.display == "list-item":
            box.add_strut(self._centered)
        return box

    def _measure(self) -> None:
        box, centered = self._root, self._centered
        for piece in self._pieces:
            kind, own = piece.kind, box
            if kind in (TEXT, TAB):
                self._measure_text(piece, box)
            elif kind == OPEN:
                own = box = self._aligned(piece.item.style, box)
            elif kind == ATOMIC:
                own = self._measure_atomic(piece.item, box)
            elif kind == BREAK and box.is_empty:
                box.add_strut(centered)
            if own.parent and (kind == ATOMIC or own.font.height != own.parent.font.height):
                own.parent.holds_other_metrics = True
            if piece.text or (piece.has_edge and self._measure_side(piece, box)):
                self.is_phantom = False
            if kind == CLOSE:
                box.finish(centered)
                box = box.parent or box
            self._boxes.append(own)
        self._root.finish(centered)

    def _measure_side(self, piece: Piece, box: Aligned) -> bool:
        """A side with any thickness keeps its box's height, even in quirks mode."""
        if not piece.width:
            return False
        if box.is_empty and line_frame(piece.item, self._area.inline_size).inset.inline:
            box.add_strut(self._centered)
        return True

    def _measure_text(self, piece: Piece, box: Aligned) -> None:
        style = piece.item.style
        if self._context.page.mode != "no quirks":
            box.add_strut(self._centered)
        if style is not box.style:
            # The text of a `display: contents` element acts as an inline box of its own.
            own = Aligned(style, self._context.fonts.chain(style).primary, box)
            own.add_strut(self._centered)
            box.include(own.ascent, own.descent)
        if style.line_height == "normal":
            for font in fonts_in(piece.clusters):
                box.include(*with_leading(font, font.line_spacing, self._centered))

    def _measure_atomic(self, item: Item, parent: Aligned) -> Aligned:
        fragment, axes, style = self._atomic(item), self._axes, item.box.style
        margin = axes.sides(fragment.margin)
        height = axes.block_size(fragment) + margin.block
        baseline = formatting.inline_block_baseline(fragment, self._area.axes)
        if baseline is None:
            ascent = height - snap(height / 2) if self._centered else height
        else:
            ascent = margin.block_start + baseline
            ascent = height - ascent if self._is_flipped else ascent
        box = Aligned(style, self._context.fonts.chain(style).primary, parent)
        box.include(ascent, height - ascent)
        pseudo = item.node and item.node.pseudo
        if pseudo in _TEXT_LIKE:
            parent.add_strut(self._centered)
        if pseudo == "ruby-base":
            self._annotated_ascent = max(self._annotated_ascent, ascent)
        else:
            box.finish(self._centered)
        return box

    def fragments(
        self, top: float, slices: dict[Box, list[Fragment]], floated: Callable[[Item], Fragment]
    ) -> list[Child]:
        """The line's fragments. Those of inline boxes are also added to `slices`."""
        self._top = top
        line: list[Child] = []
        children = line
        left = upper = 0.0  # Where the fragment that owns `children` is, in the block.

        outer: list[tuple[list[Child], float, float, Fragment, Piece]] = []
        for piece, box in zip(self._pieces, self._boxes, strict=True):
            kind = piece.kind
            if kind == CLOSE:
                own_left = left
                children, left, upper, fragment, opening = outer.pop()
                self._close(fragment, opening, piece, own_left)
                continue
            if kind == FLOAT:
                line.append(floated(piece.item))
                continue
            if kind in (OPEN, ATOMIC) and box.parent:
                box.baseline = box.parent.baseline + box.shift
            child = self._fragment(piece, box)
            if child is None:
                continue
            x, y = child.x, child.y
            child.x, child.y = x - left, y - upper
            children.append(child)
            if kind == OPEN and isinstance(child, Fragment):
                slices.setdefault(piece.item.box, []).append(child)
                outer.append((children, left, upper, child, piece))
                children, left, upper = child.children, x, y
        return line

    def _fragment(self, piece: Piece, box: Aligned) -> Child | None:
        """A piece's fragment, placed from the block's border box."""
        kind, item = piece.kind, piece.item
        if kind in (TEXT, TAB):
            return None if piece.is_hidden else self._text(piece, box)
        if kind == OPEN:
            return self._open(piece, box)
        if kind == ATOMIC:
            fragment = self._atomic(item)
            if piece.is_hidden:
                fragment.is_hidden, fragment.children, fragment.replaced = True, [], None
            margin = self._axes.sides(fragment.margin)
            fragment.x = piece.x + margin.inline_start
            fragment.y = (
                self._offset(box, box.ascent, box.ascent + box.descent) + margin.block_start
            )
            return fragment
        if kind == OUT_OF_FLOW:
            return self._placeholder(piece)
        if kind == BREAK and item.box.tag == "br":
            fragment = Fragment(item.node, item.box.style, Role.INLINE)
            fragment.x, fragment.y = piece.x, self._text_offset(box, box.font)
            fragment.width, fragment.height = self._axes.swap(0.0, box.font.height)
            return fragment
        return None

    def _offset(self, box: Aligned, ascent: float, height: float) -> float:
        """The block offset of something that rises `ascent` above a box's baseline."""
        from_top = box.baseline - ascent
        return self._top + (self.height - from_top - height if self._is_flipped else from_top)

    def _text_offset(self, box: Aligned, font: Font) -> float:
        return self._offset(box, text_ascent(font, self._centered), font.height)

    def _text(self, piece: Piece, box: Aligned) -> TextFragment:
        item = piece.item
        style = item.style
        font = box.font if style is box.style else self._context.fonts.chain(style).primary
        width, height = self._axes.swap(piece.width, font.height)
        y = self._text_offset(box, font)
        is_rtl = item.level % 2 == 1
        text = TextFragment(
            item.node,
            style,
            piece.x,
            y,
            width,
            height,
            piece.text,
            font,
            piece.clusters,
            piece.advances,
            is_rtl,
            y - self._snapped_edge(box),
        )
        if style.decorations and box.parent:
            decorating = [_box_with(each, box) for each in style.decorations]
            text.decorators = [(each.font, each.baseline - box.baseline) for each in decorating]
        return text

    def _snapped_edge(self, box: Aligned) -> float:
        """Chromium snaps the top of the line, or of the nearest box that is more than its text."""
        while box.parent:
            style = box.style
            if (
                box.holds_other_metrics
                or style.text_decoration_line
                or style.background_color.resolve(style.color).alpha
                or style.position != "static"
            ):
                return self._text_offset(box, box.font)
            box = box.parent
        return self._top

    def _open(self, piece: Piece, box: Aligned) -> Fragment:
        item, axes = piece.item, self._axes
        frame = line_frame(item, self._area.inline_size)
        fragment = Fragment(item.node, item.style, Role.INLINE)
        fragment.axes = axes
        fragment.margin, fragment.border, fragment.padding = frame.physical
        fragment.x = piece.x + frame.margin.inline_start if piece.has_edge else piece.x
        if self.is_phantom:
            fragment.y = self._top
        else:
            fragment.y = self._text_offset(box, box.font) - frame.inset.block_start
            fragment.width, fragment.height = axes.swap(0.0, box.font.height + frame.inset.block)
        if item.style.position == "relative":
            offset_relatively(fragment, self._area.offer())
        return fragment

    def _close(self, fragment: Fragment, opening: Piece, closing: Piece, left: float) -> None:
        axes = self._axes
        right = closing.x + closing.width
        if closing.has_edge and (closing.width or fragment.margin != NO_EDGES):
            right -= axes.sides(fragment.margin).inline_end
        fragment.width, fragment.height = axes.swap(
            max(0.0, right - left), axes.block_size(fragment)
        )
        if not (opening.has_edge and closing.has_edge):
            keep = axes.edges(1, closing.has_edge, 1, opening.has_edge)
            fragment.margin, fragment.border, fragment.padding = (
                Edges(*[width * kept for width, kept in zip(edges, keep, strict=True)])
                for edges in (fragment.margin, fragment.border, fragment.padding)
            )

    def _placeholder(self, piece: Piece) -> Placeholder:
        """https://drafts.csswg.org/css2/#abs-non-replaced-width"""
        box, area = piece.item.box, self._area
        if box.style.was_inline:
            return Placeholder(box, axes_of(piece.item.style), Rect(piece.x, self._top, 0.0, 0.0))
        y = self._top if piece in self._before_content else self._top + self.height
        return Placeholder(box, area.axes, Rect(area.line_left, y, area.inline_size, 0.0))

    @cached_property
    def _before_content(self) -> set[Piece]:
        pieces = self._pieces[::-1] if self._area.axes.is_rtl else self._pieces
        return set(takewhile(lambda p: not (p.text or (p.kind == CLOSE and p.width)), pieces))


def _box_with(style: Style, box: Aligned) -> Aligned:
    """The enclosing box that has a style, or else the line."""
    while box.parent and box.style is not style:
        box = box.parent
    return box
