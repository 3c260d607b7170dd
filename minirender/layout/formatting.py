"""Laying out any box that has a formatting context of its own."""

from __future__ import annotations

from minirender.layout.algorithms import arrange_for
from minirender.layout.axes import PHYSICAL, Axes
from minirender.layout.box import Box, Kind
from minirender.layout.constraint import Area, Constraint, Content
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Fragment
from minirender.layout.relative import offset_relatively
from minirender.layout.sizer import Sizer, is_scroll_container

_FIELDS = ("input", "select", "button")


def lay_out(box: Box, constraint: Constraint, context: LayoutContext) -> Fragment:
    """The caller may change the fragment, but not its children, which a cache shares."""
    if box.layouts is None:
        box.layouts = {}
    if (fragment := box.layouts.get(constraint)) is None:
        if context.is_overworked(box.layouts):
            return _refitted(next(reversed(box.layouts.values())), constraint)
        fragment = box.layouts[constraint] = lay_out_once(box, constraint, context)
    return fragment.copy()


def _refitted(earlier: Fragment, constraint: Constraint) -> Fragment:
    """An earlier layout, with nothing changed but the sizes that its parent insists on."""
    fragment, fixed = earlier.copy(), (constraint.fixed_inline, constraint.fixed_block)
    width, height = fixed[::-1] if constraint.axes.is_vertical else fixed
    fragment.width = fragment.width if width is None else width
    fragment.height = fragment.height if height is None else height
    return fragment


def lay_out_once(box: Box, constraint: Constraint, context: LayoutContext) -> Fragment:
    """For a box that will not be laid out again."""
    context.budget.check_time()
    area = Sizer(box, constraint, context).area()
    if box.kind is Kind.TABLE:
        from minirender.layout.table import lay_out_table

        fragment = lay_out_table(box, area, context)
    elif box.legend:
        from minirender.layout.fieldset import lay_out_fieldset

        fragment = lay_out_fieldset(box, box.legend, area, context)
    elif box.replaced:
        fragment = to_fragment(box, area, Content([], area.min_block))
        fragment.replaced = box.replaced
    else:
        fragment = to_fragment(box, area, arrange_for(box.kind)(box, area, context))
    offset_relatively(fragment, constraint)
    return fragment


def to_fragment(box: Box, area: Area, content: Content) -> Fragment:
    style, frame, axes = box.style, area.frame, area.axes
    fragment = Fragment(box.node, style, box.role)
    fragment.margin, fragment.border, fragment.padding = frame.physical
    fragment.children = content.children
    needed = 0.0 if box.hides_block_size else content.block_size
    fragment.content_block_size = needed + frame.inset.block
    fragment.width = area.inline_size + frame.inset.inline
    fragment.height = area.used_block_size(needed) + frame.inset.block
    if axes is not PHYSICAL:
        fragment.axes = axes.ltr if box.kind is Kind.BLOCK else axes
        fragment.width, fragment.height = axes.swap(fragment.width, fragment.height)
    if content.first_baseline is not None and "layout" not in style.contain:
        fragment.first_baseline = content.first_baseline
        fragment.last_baseline = content.last_baseline
    if content.line_baseline is not None and "layout" not in style.contain:
        fragment.line_baseline = content.line_baseline
    if is_scroll_container(style):
        fragment.scrollbars = box.scrollbars
        fragment.flow_bounds = content.extent
    if content.grid_area:
        fragment.grid_area = content.grid_area
    return fragment


def baseline_of(fragment: Fragment, axes: Axes, last: bool = False) -> float | None:
    """A child's first or last baseline, from its block-start border edge in `axes`."""
    baseline = fragment.last_baseline if last else fragment.first_baseline
    if baseline is None or fragment.style.writing_mode != axes.writing_mode:
        return None
    if is_scroll_container(fragment.style):
        return max(0.0, min(baseline, axes.block_size(fragment)))
    return baseline


def inline_block_baseline(fragment: Fragment, axes: Axes) -> float | None:
    """The baseline by which an atomic inline sits on a line. None stands for its margin edge.

    https://drafts.csswg.org/css-inline-3/#baseline-source
    """
    style = fragment.style
    if fragment.replaced or style.writing_mode != axes.writing_mode:
        return None
    if style.display.endswith(("flex", "grid", "table", "box")):
        return baseline_of(fragment, axes)
    is_field = fragment.node is not None and fragment.node.element.tag in _FIELDS
    if is_field and fragment.line_baseline is None:
        return axes.block_size(fragment) - axes.sides(fragment.border.plus(fragment.padding))[2]
    if is_scroll_container(style) and not is_field:
        return axes.block_size(fragment) + axes.sides(fragment.margin).block_end
    return fragment.line_baseline
