"""Filling an area with copies of a drawing."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import skia

from minirender.geometry import Rect, RoundedRect
from minirender.paint.convert import skia_rect

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

DrawTile = Callable[["Painter", Rect, RoundedRect], None]
"""Draws one tile into a rectangle, as far as that lies within a shape."""

_SLACK = 1e-3
_LARGEST_PATTERN = 2048.0**2
"""The most pixels that Skia gives a repeated tile. Few larger ones fit, so each is drawn apart."""
_MOST_DRAWN_APART = 32


class Span(NamedTuple):
    """The tiles along one axis, by where any one of them starts."""

    start: float
    size: float
    repeats: bool = False
    gap: float = 0.0

    @property
    def period(self) -> float:
        return self.size + self.gap

    def within(self, low: float, high: float) -> tuple[float, float]:
        """The start of the first tile that shows between two points, and how many do."""
        if not self.repeats:
            return self.start, 1.0
        first = self.start + (low + _SLACK - self.start) // self.period * self.period
        return first, (high - _SLACK - first) // self.period + 1


class Tiling(NamedTuple):
    across: Span
    down: Span

    def reach(self, area: Rect) -> Rect:
        """The part of an area that the tiles spread over."""
        across, down = self
        x, width = (area.x, area.width) if across.repeats else (across.start, across.size)
        y, height = (area.y, area.height) if down.repeats else (down.start, down.size)
        return area.intersection(Rect(x, y, width, height))


def draw_tiles(
    painter: Painter, draw: DrawTile, tiling: Tiling, shape: RoundedRect, *, smooth: bool = True
) -> None:
    """Fill a shape, at a cost that does not grow with the number of tiles."""
    across, down = tiling
    shown = tiling.reach(shape.rect).intersection(painter.visible_area())
    if shown.is_empty or not (across.size > _SLACK and down.size > _SLACK):
        return
    x, columns = across.within(shown.x, shown.right)
    y, rows = down.within(shown.y, shown.bottom)
    first = Rect(x, y, across.size, down.size)
    is_huge = first.width * first.height * painter.scale**2 > _LARGEST_PATTERN
    if columns * rows > (_MOST_DRAWN_APART if is_huge else 1):
        shader = _pattern(painter, draw, first, tiling, smooth)
        fill_part(painter, shape, tiling.reach(shape.rect), shader)
        return
    for row in range(int(rows)):
        for column in range(int(columns)):
            draw(painter, first.moved(column * across.period, row * down.period), shape)


def fill_part(painter: Painter, shape: RoundedRect, part: Rect, shader: skia.Shader) -> None:
    """Shade what a shape and a rectangle have in common."""
    paint = skia.Paint(AntiAlias=True, Shader=shader)
    if covers(part, shape.rect):
        painter.draw_shape(shape, paint)
    elif shape.radii is None:
        painter.canvas.drawRect(skia_rect(part.intersection(shape.rect)), paint)
    else:
        with skia.AutoCanvasRestore(painter.canvas):
            painter.clip_to(shape)
            painter.canvas.drawRect(skia_rect(part), paint)


def covers(outer: Rect, inner: Rect) -> bool:
    return (
        outer.x - _SLACK <= inner.x
        and outer.y - _SLACK <= inner.y
        and outer.right + _SLACK >= inner.right
        and outer.bottom + _SLACK >= inner.bottom
    )


def _pattern(
    painter: Painter, draw: DrawTile, first: Rect, tiling: Tiling, smooth: bool
) -> skia.Shader:
    tile = Rect(0.0, 0.0, first.width, first.height)
    cell = Rect(0.0, 0.0, tiling.across.period, tiling.down.period)
    picture = painter.record(cell, lambda recorder: draw(recorder, tile, RoundedRect(tile)))
    modes = [skia.TileMode.kRepeat if span.repeats else skia.TileMode.kClamp for span in tiling]
    sampling = skia.FilterMode.kLinear if smooth else skia.FilterMode.kNearest
    origin = skia.Matrix.Translate(first.x, first.y)
    return picture.makeShader(*modes, sampling, origin, skia_rect(cell))
