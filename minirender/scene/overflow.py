"""Scrollable overflow, and the boxes that scroll.

https://drafts.csswg.org/css-overflow-3/#scrollable
"""

from __future__ import annotations

from typing import NamedTuple

from minirender.geometry import Matrix, Point, Rect
from minirender.lazy import cached_property
from minirender.scene.clips import clipped_axes
from minirender.scene.model import SceneBox, SceneText
from minirender.style.computed import Style

SHORTEST_THUMB = 18.0


class Bar(NamedTuple):
    """A classic scrollbar, in its box's space."""

    track: Rect
    thumb: Rect | None
    """None where there is nothing to scroll."""


def bounds_before_and_after(box: SceneBox) -> list[Rect]:
    """What a box adds to its containing block's overflow, on the page.

    A transform can extend the overflow area but never shrinks it, so both count.
    https://drafts.csswg.org/css-transforms-1/#transform-rendering
    """
    before = _with_visible_overflow(box)
    if box.transform is None:
        return [before]
    matrix = Matrix.translation(box.x, box.y) @ box.transform
    if box.parent is not None and box.parent.perspective is not None:
        matrix = box.parent.perspective.about(box.parent.x, box.parent.y) @ matrix
    own = before.moved(-box.x, -box.y)
    # A plane that passes the eye has no end to scroll to.
    if not matrix.is_2d and any(
        matrix.map_homogeneous(*corner)[3] <= 0 for corner in own.corners()
    ):
        return [before]
    return [before, matrix.map_rect(own)]


def content_bounds(box: SceneBox, *, with_fixed: bool = True) -> list[Rect]:
    """The bounds, on the page, of each thing that a box contains. Empty ones add nothing."""
    found = []
    for child in box.contained:
        if isinstance(child, SceneText):
            text = child.fragment
            found.append(Rect(box.x + text.x, box.y + text.y, text.width, text.height))
        elif with_fixed or child.style.position != "fixed":
            found += bounds_before_and_after(child)
    return [rect for rect in found if not rect.is_empty]


def _with_visible_overflow(box: SceneBox) -> Rect:
    own = box.area_on_page("border-box")
    across, down = clipped_axes(box) if box.overflow_clip is not None else (False, False)
    if not box.contained or (across and down) or "layout" in box.style.contain:
        return own
    whole = own
    for rect in content_bounds(box):
        whole = whole.union(rect)
    wide, tall = own if across else whole, own if down else whole
    return Rect(wide.x, tall.y, wide.width, tall.height)


def scrollable_area(box: SceneBox) -> Rect:
    """The padding box and all the overflow that scrolling can reach, from the former's corner."""
    fragment = box.fragment
    port = box.area_on_page("padding-box")
    bounds = content_bounds(box, with_fixed=box.parent is not None)
    if fragment.flow_bounds is not None and not fragment.flow_bounds.is_empty:
        bounds.append(fragment.flow_bounds.moved(box.x, box.y))
    leftwards, upwards = _scrolls_backwards(box)
    area = port
    for rect in bounds:
        # What lies before the scroll origin is out of reach.
        left, right = (
            (rect.x, min(rect.right, port.right))
            if leftwards
            else (max(rect.x, port.x), rect.right)
        )
        top, bottom = (
            (rect.y, min(rect.bottom, port.bottom))
            if upwards
            else (max(rect.y, port.y), rect.bottom)
        )
        if right > left and bottom > top:
            area = area.union(Rect.from_sides(left, top, right, bottom))
    return area.moved(-port.x, -port.y)


def _scrolls_backwards(box: SceneBox) -> tuple[bool, bool]:
    """Whether the scroll origin is at the right, and whether it is at the bottom."""
    style = box.style
    inline, block = style.direction == "rtl", style.writing_mode.endswith("-rl")
    if style.display in ("flex", "inline-flex"):
        main, cross = style.flex_direction.endswith("reverse"), style.flex_wrap == "wrap-reverse"
        along, across = (main, cross) if style.flex_direction.startswith("row") else (cross, main)
        inline, block = inline != along, block != across
    if style.writing_mode == "horizontal-tb":
        return inline, block
    return block, inline != (style.writing_mode == "sideways-lr")


class Scroller:
    """A scroll container, or the viewport."""

    def __init__(self, box: SceneBox, offset: Point, style: Style) -> None:
        self._box, self._style = box, style
        self.offset = offset

    @cached_property
    def area(self) -> Rect:
        return scrollable_area(self._box)

    def clamped(self, offset: Point) -> Point:
        """The nearest offset that can be scrolled to."""
        area, port = self.area, self._box.area("padding-box")
        return Point(
            max(area.x, min(offset.x, area.right - port.width)),
            max(area.y, min(offset.y, area.bottom - port.height)),
        )

    def needs_bars(self) -> tuple[bool, bool]:
        """Horizontal and vertical. On the viewport, `visible` means `auto`."""
        if self._style.scrollbar_width == "none":
            return False, False
        area, port = self.area, self._box.area("padding-box")

        def needs(overflow: str, excess: float) -> bool:
            return overflow == "scroll" or (overflow in ("auto", "visible") and excess >= 0.5)

        return (
            needs(self._style.overflow_x, area.width - port.width),
            needs(self._style.overflow_y, area.height - port.height),
        )

    def bars(self) -> list[Bar]:
        room, port, area = self._box.fragment.scrollbars, self._box.area("padding-box"), self.area
        bars = []
        if room.bottom:
            track = Rect(port.x, port.bottom, port.width, room.bottom)
            span = _thumb(port.width, area.width, self.offset.x - area.x)
            bars.append(Bar(track, span and Rect(port.x + span[0], track.y, span[1], track.height)))
        if room.horizontal:
            x = port.x - room.left if room.left else port.right
            track = Rect(x, port.y, room.horizontal, port.height)
            span = _thumb(port.height, area.height, self.offset.y - area.y)
            bars.append(Bar(track, span and Rect(x, port.y + span[0], track.width, span[1])))
        return bars


def _thumb(seen: float, whole: float, scrolled: float) -> tuple[float, float] | None:
    """Its start and length along the track."""
    if whole - seen < 0.5 or seen < SHORTEST_THUMB:
        return None
    length = max(seen * seen / whole, SHORTEST_THUMB)
    return (seen - length) * scrolled / (whole - seen), length
