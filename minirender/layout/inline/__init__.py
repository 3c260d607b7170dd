"""The inline formatting context.

A block's content is flattened to items (`collect`) and shaped once (`paragraph`). Each layout then
cuts it into lines (`breaker`), orders and aligns them (`direction`, `align`, `heights`) and makes
fragments (`line_box`). Offsets along a line are from its line-left side, whatever the direction.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.layout.box import Box
from minirender.layout.constraint import Area, Content
from minirender.layout.context import LayoutContext
from minirender.layout.inline.first import in_first_line, with_first_letter
from minirender.layout.inline.intrinsic import Intrinsic
from minirender.layout.inline.label import label_of
from minirender.layout.inline.lines import Lines
from minirender.layout.inline.paragraph import Paragraph
from minirender.layout.units import MinMax, used_length

if TYPE_CHECKING:
    from minirender.layout.block.lane import Lane


class _Prepared:
    def __init__(self, box: Box, context: LayoutContext) -> None:
        self.label = label_of(box, context)
        self._paragraphs: tuple[Paragraph, Paragraph] | None = None

    def paragraphs(self, box: Box, context: LayoutContext) -> tuple[Paragraph, Paragraph]:
        """The content, and the same as it would be on the first line."""
        if self._paragraphs is None:
            inlines = with_first_letter(box)
            paragraph = first = Paragraph(box, inlines, context)
            if box.first_line:
                styled = Paragraph(*in_first_line(box, inlines, box.first_line), context)
                # Lines pass from one to the other by offset, which a change of case can upset.
                if [item.end for item in styled.items] == [item.end for item in paragraph.items]:
                    first = styled
            self._paragraphs = paragraph, first
        return self._paragraphs


def inline_sizes(box: Box, block_size: float | None, context: LayoutContext) -> MinMax:
    """The intrinsic sizes of the content box of a block that has inline content."""
    prepared = _prepared(box, context)
    if prepared.label and (sizes := prepared.label.sizes()):
        return sizes
    paragraph, first = prepared.paragraphs(box, context)
    intrinsic = Intrinsic(paragraph, block_size, _indent(box, 0.0))
    widest = intrinsic.max_content(first)
    return MinMax(min(intrinsic.min_content(), widest), widest)


def lay_out_lines(box: Box, area: Area, lane: Lane, context: LayoutContext) -> Content:
    prepared = _prepared(box, context)
    label = prepared.label
    if label and label.width <= area.inline_size and not lane.is_clamped:
        lane.start()
        if not lane.has_floats:
            return label.lay_out(area)
    paragraph, first = prepared.paragraphs(box, context)
    return Lines(paragraph, first, area, lane, _indent(box, area.inline_size)).lay_out()


def _prepared(box: Box, context: LayoutContext) -> _Prepared:
    if not isinstance(box.prepared, _Prepared):
        box.prepared = _Prepared(box, context)
    return box.prepared


def _indent(box: Box, percent_base: float) -> float:
    return (box.indents and used_length(box.style.text_indent, percent_base)) or 0.0
