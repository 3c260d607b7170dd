"""Four sides around a shape, in any mix of widths, styles and colours.

The spec leaves their look open, so this follows Chromium's.
https://drafts.csswg.org/css-backgrounds-3/#border-style
"""

from __future__ import annotations

from math import ceil, floor
from typing import TYPE_CHECKING, NamedTuple

import skia

from minirender.css.values import Color
from minirender.geometry import Edges, Point, Rect, RoundedRect
from minirender.paint.bevels import shaded
from minirender.paint.convert import skia_color, skia_polygon, skia_rect, solid_paint
from minirender.paint.dashes import draw_dashed_line, draw_dashed_loop
from minirender.paint.shapes import draw_ring

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

SHADED_STYLES = frozenset({"inset", "outset", "groove", "ridge"})
_BROKEN_STYLES = frozenset({"dotted", "dashed"})
_GAPPED_STYLES = _BROKEN_STYLES | {"double"}
_SIDE_ORDER = (0, 2, 1, 3)
_INWARD = ((0, 1), (-1, 0), (0, -1), (1, 0))


class Side(NamedTuple):
    width: float
    style: str
    color: Color


class _End(NamedTuple):
    """Where a side stops: a line from the outer edge to the inner one."""

    outer: Point
    inner: Point
    is_soft: bool


class Frame:
    """Sides are numbered clockwise from the top. Side `i` runs from corner `i` to the next."""

    def __init__(self, painter: Painter, outer: RoundedRect, sides: list[Side]) -> None:
        self._painter = painter
        self._sides = [s if s.style == "solid" else _as_seen(s, painter.scale) for s in sides]
        self._outer = outer
        self._inner = outer.inset(Edges(*[side.width for side in sides]))

    def paint(self) -> None:
        painter = self._painter
        present = [index for index, side in enumerate(self._sides) if side.width]
        looks = {self._sides[index][1:] for index in present}
        if len(looks) == 1 and looks.pop()[0] in ("solid", "double"):
            self._paint_uniform(present)
            return
        waiting = sorted([i for i in present if self._sides[i].color.alpha > 0], key=self._turn)
        count = painter.canvas.save()
        # Sides overlap at the corners. In a layer, each can replace what is under it.
        replaces = len(waiting) > 1 and self._sides[waiting[0]].color.alpha < 1
        if replaces:
            painter.clip_loosely(self._outer.rect)
            painter.begin_layer(None)
        while waiting:
            index = waiting.pop(0)
            self._paint_side(index, waiting, replaces)
        painter.restore_to(count)

    def _paint_uniform(self, present: list[int]) -> None:
        """Sides that look alike need no mitres."""
        painter, (_, style, color) = self._painter, self._sides[present[0]]
        if color.alpha <= 0:
            return
        if len(present) == 1 and style == "solid" and self._outer.radii is None:
            painter.canvas.drawRect(skia_rect(self._strip(present[0])), painter.fill(color))
            return
        for outer, inner, _ in self._bands(present[0]):
            draw_ring(painter, outer, inner, painter.fill(color))

    def _turn(self, index: int) -> tuple[float, bool, bool, int]:
        """Sides that hide more come later."""
        _, style, color = self._sides[index]
        return color.alpha, style not in _GAPPED_STYLES, style == "solid", _SIDE_ORDER[index]

    def _paint_side(self, index: int, later: list[int], replaces: bool) -> None:
        painter, side = self._painter, self._sides[index]
        start = self._end(index, index, (index - 1) % 4, later)
        end = self._end(index, (index + 1) % 4, (index + 1) % 4, later)
        paint = solid_paint(side.color)
        if replaces:
            paint.setBlendMode(skia.BlendMode.kSrc)
        if self._outer.radii is None and side.style in ("solid", "inset", "outset"):
            paint.setColor(skia_color(_shade(side, index, side.style)))
            corners = (start.outer, start.inner, end.inner, end.outer)
            painter.canvas.drawPath(skia_polygon(corners), paint)
            return
        with skia.AutoCanvasRestore(painter.canvas):
            self._clip_between(index, start, end)
            if side.style in _BROKEN_STYLES:
                self._paint_dashes(index, paint)
                return
            for outer, inner, color in self._bands(index):
                paint.setColor(skia_color(color))
                draw_ring(painter, outer, inner, paint)

    def _end(self, index: int, corner: int, neighbour: int, later: list[int]) -> _End:
        """A mitre, unless the side may as well take the whole corner."""
        side, other = self._sides[index], self._sides[neighbour]
        outer, inner = self._outer.rect.corners()[corner], self._inner.rect.corners()[corner]
        shades_differ = side.style in SHADED_STYLES and corner % 2 == 1
        is_soft = side.color != other.color or shades_differ
        if self._is_curved(index):
            return _End(outer, self._past_curve(corner, outer, inner), is_soft)
        is_covered = neighbour in later and other.style not in _GAPPED_STYLES
        matches = not is_soft and side.style == other.style != "double"
        if is_covered or (matches and side.style not in ("groove", "ridge")):
            square = Point(inner.x, outer.y) if index % 2 else Point(outer.x, inner.y)
            return _End(outer, square, False)
        return _End(outer, inner, is_soft)

    def _is_curved(self, index: int) -> bool:
        radii = self._inner.radii
        return radii is not None and (all(radii[index]) or all(radii[(index + 1) % 4]))

    def _past_curve(self, corner: int, outer: Point, inner: Point) -> Point:
        """Where the mitre, carried on, meets the chord of the inner curve."""
        across, down = self._inner.radii[corner] if self._inner.radii else (0.0, 0.0)
        dx, dy = inner.x - outer.x, inner.y - outer.y
        if not (across and down and (dx or dy)):
            return inner
        reach = 1 / (abs(dx) / across + abs(dy) / down)
        return Point(inner.x + dx * reach, inner.y + dy * reach)

    def _clip_between(self, index: int, start: _End, end: _End) -> None:
        """Hard where colours match, so that no seam shows."""
        if start.is_soft == end.is_soft:
            self._clip(index, start, end, start.is_soft)
            return
        dx, dy = _INWARD[(index + 1) % 4]
        self._clip(index, start, _pushed(end, -dx, -dy, self._outer.rect), start.is_soft)
        self._clip(index, _pushed(start, dx, dy, self._outer.rect), end, end.is_soft)

    def _clip(self, index: int, start: _End, end: _End, is_soft: bool) -> None:
        """Only the ends cut: the clip is a little deeper than the side, whose edges stay soft."""
        dx, dy = _INWARD[index]
        inner = self._inner.rect
        depth = min(1.0, (inner.width if index % 2 else inner.height) / 2)
        corners = (
            (start.outer.x - dx, start.outer.y - dy),
            start.outer,
            start.inner,
            (start.inner.x + dx * depth, start.inner.y + dy * depth),
            (end.inner.x + dx * depth, end.inner.y + dy * depth),
            end.inner,
            end.outer,
            (end.outer.x - dx, end.outer.y - dy),
        )
        self._painter.canvas.clipPath(skia_polygon(corners), skia.ClipOp.kIntersect, is_soft)

    def _bands(self, index: int) -> list[tuple[RoundedRect, RoundedRect, Color]]:
        side, outer, inner = self._sides[index], self._outer, self._inner
        if side.style == "double":
            return [(outer, self._part(1 / 3), side.color), (self._part(2 / 3), inner, side.color)]
        if side.style in ("groove", "ridge"):
            outside, inside = ("inset", "outset") if side.style == "groove" else ("outset", "inset")
            return [
                (outer, inner, _shade(side, index, outside)),
                (self._middle(), inner, _shade(side, index, inside)),
            ]
        return [(outer, inner, _shade(side, index, side.style))]

    def _part(self, share: float) -> RoundedRect:
        """The shape that lies a share of the way in, on whole pixels."""
        scale = self._painter.scale
        widths = [floor(side.width * scale * share + 0.5) / scale for side in self._sides]
        return self._outer.inset(Edges(*widths))

    def _middle(self) -> RoundedRect:
        scale = self._painter.scale
        top, right, bottom, left = [round(side.width * scale) / 2 for side in self._sides]
        halves = (ceil(top), floor(right), floor(bottom), ceil(left))
        return self._outer.inset(Edges(*[half / scale for half in halves]))

    def _strip(self, index: int) -> Rect:
        """A side with both its corners."""
        x, y, width, height = self._outer.rect
        thickness = self._sides[index].width
        if index % 2:
            return Rect(x + width - thickness if index == 1 else x, y, thickness, height)
        return Rect(x, y + height - thickness if index == 2 else y, width, thickness)

    def _paint_dashes(self, index: int, paint: skia.Paint) -> None:
        painter, side = self._painter, self._sides[index]
        if self._outer.radii is not None:
            painter.clip_to(self._outer)
            painter.clip_out(self._inner)
        if self._is_curved(index):
            widths = [side.width for side in self._sides]
            halves = [round(width * painter.scale) // 2 / painter.scale for width in widths]
            middle = self._outer.inset(Edges(*halves))
            widest = max(widths[index - 1], side.width, widths[(index + 1) % 4])
            draw_dashed_loop(painter, middle, side.style, side.width, widest, paint)
        else:
            draw_dashed_line(painter, self._strip(index), index % 2 == 0, side.style, paint)


def _pushed(end: _End, dx: float, dy: float, bounds: Rect) -> _End:
    """An end moved along its side until it cuts nothing."""
    dx, dy = dx * (bounds.width + 1), dy * (bounds.height + 1)
    outer, inner, _ = end
    return _End(Point(outer.x + dx, outer.y + dy), Point(inner.x + dx, inner.y + dy), False)


def _as_seen(side: Side, scale: float) -> Side:
    """Solid, if it is too thin to show its style."""
    pixels = round(side.width * scale)
    if (side.style == "double" and pixels < 3) or (
        side.style in ("groove", "ridge") and pixels < 2
    ):
        return Side(side.width, "solid", side.color)
    return side


def _shade(side: Side, index: int, style: str) -> Color:
    """The colour of a side that is lit from the top left."""
    if style not in ("inset", "outset"):
        return side.color
    return shaded(side.color, is_dark=(index in (0, 3)) == (style == "inset"))
