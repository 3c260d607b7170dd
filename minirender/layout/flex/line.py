"""A flex line: which items are on it, how they flex and how thick it is."""

from __future__ import annotations

from minirender.layout.flex.item import FlexItem
from minirender.layout.units import snap


class Line:
    def __init__(self, items: list[FlexItem], gap: float) -> None:
        self.items = items
        self._between = gap * (len(items) - 1) + sum([item.main.margins for item in items])
        self.cross_size = 0.0
        self.cross_offset = 0.0
        self.ascents: dict[bool, float] = {}
        """Of the items that share a baseline, by whether their group keeps to the line's end."""

    @property
    def main_size(self) -> float:
        return sum([item.size for item in self.items]) + self._between

    def flex(self, main_size: float) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths"""
        free = main_size - self.main_size
        factors: dict[FlexItem, float] = {}
        for item in self.items:
            style = item.box.style
            if free > 0 and style.flex_grow and item.base <= item.size:
                factors[item] = style.flex_grow
            elif free < 0 and style.flex_shrink and item.base >= item.size:
                factors[item] = style.flex_shrink
                item.find_automatic_minimum()
        room = free + sum([item.size for item in factors])
        initial_free = room - sum([item.base for item in factors])
        while factors:
            for item in _flex_once(factors, room, initial_free, is_growing=free > 0):
                room -= item.size
                del factors[item]

    def find_cross_size(self) -> None:
        """https://drafts.csswg.org/css-flexbox-1/#algo-cross-line"""
        descents: dict[bool, float] = {}
        for item in self.items:
            outer = item.outer_cross
            if item.baseline is not None:
                group, ascent = item.baseline.at_end, item.cross.ascent(item.baseline)
                self.ascents[group] = max(self.ascents.get(group, ascent), ascent)
                descents[group] = max(descents.get(group, outer - ascent), outer - ascent)
                outer = self.ascents[group] + descents[group]
            self.cross_size = max(self.cross_size, outer)


def _flex_once(
    factors: dict[FlexItem, float], room: float, initial_free: float, is_growing: bool
) -> list[FlexItem]:
    """Share the room among the unfrozen items, and give those that freeze."""
    free = room - sum([item.base for item in factors])
    total = sum(factors.values())
    if total < 1 and abs(initial_free * total) < abs(free):
        free = snap(initial_free * total)
    if not is_growing:
        factors = {item: factor * (item.base - item.main.inset) for item, factor in factors.items()}
        total = sum(factors.values())
    exact = given = 0.0
    violations: dict[FlexItem, float] = {}
    for item, factor in factors.items():
        # Rounding the running sum makes the shares add up to the free space.
        exact += free * (factor / total) if total else 0.0
        share = round(exact * 64) / 64 - given
        given += share
        item.size = item.clamp(item.base + share)
        violations[item] = item.size - (item.base + share)
    overall = sum(violations.values())
    return [
        item for item, violation in violations.items() if not overall or violation * overall > 0
    ]


def break_lines(items: list[FlexItem], room: float, gap: float) -> list[Line]:
    """https://drafts.csswg.org/css-flexbox-1/#algo-line-break"""
    lines: list[list[FlexItem]] = []
    used = 0.0
    for item in items:
        outer = item.hypothetical + item.main.margins
        if lines and used + gap + outer <= room:
            lines[-1].append(item)
            used += gap + outer
        else:
            lines.append([item])
            used = outer
    return [Line(line, gap) for line in lines]
