"""How wide a table, its columns and its cells want to be.

https://drafts.csswg.org/css-tables-3/#content-measure
"""

from __future__ import annotations

from minirender.css.values import Relative
from minirender.layout.axes import Size
from minirender.layout.box import Box
from minirender.layout.constraint import Constraint
from minirender.layout.context import LayoutContext
from minirender.layout.frame import frame_of
from minirender.layout.items import TRACKS_PER_ELEMENT
from minirender.layout.sizing import content_sizes, contributions
from minirender.layout.table.columns import (
    WIDEST_TABLE,
    Demand,
    auto_widths,
    fixed_widths,
    limit_percentages,
    spread_auto,
    spread_fixed,
    width_for_percentages,
)
from minirender.layout.table.structure import Table, table_of
from minirender.layout.units import INFINITY, NO_SIZES, MinMax, snap


def intrinsic_sizes(box: Box, block_size: float | None, context: LayoutContext) -> MinMax:
    """What a table asks of the box that it is in."""
    return _sizes(table_of(box), not box.is_in_container, context)


def preferred_sizes(box: Box, context: LayoutContext) -> MinMax:
    """What a table's own shrink-to-fit width lies between."""
    return _sizes(table_of(box), True, context)


def _sizes(table: Table, heeds_percentages: bool, context: LayoutContext) -> MinMax:
    box, demands = table.box, _column_demands(table, context)
    width = box.axes.inline_properties(box.style)[0]
    least = sum([d.most if table.is_fixed and d.is_fixed else d.least for d in demands])
    most = sum([demand.most for demand in demands])
    if heeds_percentages and width != "max-content":
        most = max(most, width_for_percentages(demands))
    if table.is_fixed and isinstance(width, Relative):
        most = WIDEST_TABLE
    spacing = _total_spacing(table)
    least += spacing
    for caption in table.captions:
        wanted = contributions(caption, Constraint(box.axes), context).min
        least = max(least, wanted - frame_of(box, box.axes, None).inset.inline)
    return MinMax(least, max(least, most + spacing))


def _total_spacing(table: Table) -> float:
    return table.spacing[0] * (table.column_count + 1)


def column_widths(table: Table, content_width: float, context: LayoutContext) -> list[float]:
    distribute = fixed_widths if table.is_fixed else auto_widths
    return distribute(_column_demands(table, context), content_width - _total_spacing(table))


def _column_demands(table: Table, context: LayoutContext) -> list[Demand]:
    if table.demands is not None:
        return table.demands
    context.budget.add_elements(table.column_count // TRACKS_PER_ELEMENT)
    demands = _declared_columns(table)
    cells = table.rows[0].cells if table.is_fixed and table.rows else table.cells
    offer = Constraint(table.box.axes)
    spanning = []
    for cell in cells:
        context.budget.check_time()
        demand = _cell_demand(cell.box, offer, table.is_fixed, context)
        column = demands[cell.columns.start]
        if cell.span > 1:
            spanning.append((cell, demand))
        elif not (table.is_fixed and column.is_constrained):
            column.include(demand)
    spread = spread_fixed if table.is_fixed else spread_auto
    for cell, demand in sorted(spanning, key=lambda pair: (pair[0].span, pair[0].columns.start)):
        context.budget.check_time()
        spread(demand, demands[cell.columns.start : cell.columns.stop], table.spacing[0])
    limit_percentages(demands, table.is_fixed)
    table.demands = demands
    return demands


def _declared_columns(table: Table) -> list[Demand]:
    """What `<col>` and `<colgroup>` ask for."""
    demands = [Demand() for _ in range(table.column_count)]
    for group in table.columns:
        for column in group.children or [group]:
            size = table.width_of(column, group)
            _, min_size, max_size = table.box.axes.inline_properties(column.box.style)
            least = snap(min_size) if isinstance(min_size, float) else 0.0
            most = max(least, snap(size)) if isinstance(size, float) else least
            percent = _percent(size, max_size) or None
            for index in column.columns:
                demands[index] = Demand(least, most, percent, isinstance(size, float))
    return demands


def _cell_demand(box: Box, offer: Constraint, is_fixed: bool, context: LayoutContext) -> Demand:
    """https://drafts.csswg.org/css-tables-3/#computing-cell-measures"""
    size, min_size, max_size = offer.axes.inline_properties(box.style)
    frame = frame_of(box, offer.axes, None)

    def outer(value: Size, otherwise: float) -> float:
        if not isinstance(value, float):
            return otherwise
        return max(snap(value) + frame.sizing_inline, frame.inset.inline)

    content = NO_SIZES if is_fixed else content_sizes(box, offer, context)
    least, most = content.min, outer(size, content.max)
    if context.is_quirks and box.node and "nowrap" in box.node.element.attributes and not is_fixed:
        # https://quirks.spec.whatwg.org/#the-table-cell-nowrap-minimum-width-calculation-quirk
        least = max(least, outer(size, 0.0))
    floor, ceiling = 0.0 if is_fixed else outer(min_size, 0.0), outer(max_size, INFINITY)
    least = max(floor, min(least, ceiling))
    most = max(least, min(most, ceiling))
    padding = frame.sizing_inline if is_fixed else 0.0
    return Demand(least, most, _percent(size, max_size), isinstance(size, float), padding)


def _percent(size: Size, max_size: Size) -> float | None:
    percent, ceiling = plain_percent(size), plain_percent(max_size)
    return percent if percent is None or ceiling is None else min(percent, ceiling)


def plain_percent(size: Size) -> float | None:
    """In a table, a `calc()` that mixes a percentage with a length counts as `auto`."""
    return size.percent if type(size) is Relative and not size.px else None
