"""Filling an area with copies of a drawing."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import skia

from minirender.geometry import Rect, RoundedRect
from minirender.paint.convert import skia_rect
from minirender.paint.effort import LARGEST_TILE
from minirender.paint.large_fills import core_of

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

DrawTile = Callable[["Painter", Rect, RoundedRect], None]
"""Draws one tile into a rectangle, as far as that lies within a shape."""

_SLACK = 1e-3
_NEAR_ZOOM = 2.0
_LONGEST_PATTERN = 16384.0
_MOST_DRAWN_APART = 32
"""Few tiles fit that are larger than Skia will repeat, so each is drawn apart."""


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


class Tile(NamedTuple):
    draw: DrawTile
    sampling: skia.SamplingOptions
    pixels: skia.Image | None = None
    """What `draw` draws, if that is one whole image."""


def draw_tiles(painter: Painter, tile: Tile, tiling: Tiling, shape: RoundedRect) -> None:
    """Fill a shape, at a cost that does not grow with the number of tiles."""
    across, down = tiling
    shown = tiling.reach(shape.rect).intersection(painter.visible_area())
    if shown.is_empty or not (across.size > _SLACK and down.size > _SLACK):
        return
    x, columns = across.within(shown.x, shown.right)
    y, rows = down.within(shown.y, shown.bottom)
    first = Rect(x, y, across.size, down.size)
    is_huge = first.width * first.height * painter.scale**2 > LARGEST_TILE
    if columns * rows > (_MOST_DRAWN_APART if is_huge else 1):
        _draw_pattern(painter, tile, first, tiling, shape)
        return
    for row in range(int(rows)):
        for column in range(int(columns)):
            tile.draw(painter, first.moved(column * across.period, row * down.period), shape)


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


def _draw_pattern(
    painter: Painter, tile: Tile, first: Rect, tiling: Tiling, shape: RoundedRect
) -> None:
    reach = tiling.reach(shape.rect)
    with skia.AutoCanvasRestore(painter.canvas):
        if core := core_of(painter, shape, reach):
            cell = Rect(first.x, first.y, tiling.across.period, tiling.down.period)
            core.fill_repeated(
                cell, lambda to: tile.draw(painter.on(to), first, RoundedRect(first))
            )
        if not painter.canvas.isClipEmpty():
            fill_part(painter, shape, reach, _pattern(painter, tile, first, tiling))


def _pattern(painter: Painter, tile: Tile, first: Rect, tiling: Tiling) -> skia.Shader:
    across, down = tiling
    modes = [skia.TileMode.kRepeat if span.repeats else skia.TileMode.kClamp for span in tiling]
    placed = skia.Matrix.Translate(first.x, first.y)
    pixels = tile.pixels
    # An image that is much reduced repeats more evenly if it is first drawn at its final size.
    if pixels is None or across.gap or down.gap or pixels.width() > 2 * across.size * painter.scale:
        rect, cell = (
            Rect(0.0, 0.0, across.size, down.size),
            Rect(0.0, 0.0, across.period, down.period),
        )
        recording = painter.record(cell, lambda inner: tile.draw(inner, rect, RoundedRect(rect)))
        zoom = painter.canvas.getTotalMatrix().getMaxScale()  # Negative under perspective.
        painter.expect(recording.seconds_at(zoom), "a repeated image")
        picture = recording.picture
        if 0 < max(cell) * zoom <= _LONGEST_PATTERN:
            return picture.makeShader(*modes, tile.sampling.filter, placed, skia_rect(cell))
        # Skia does not bound a long, thin tile, and under perspective it may draw one too coarse.
        pixels = _rasterized(picture, cell, zoom if zoom > 0 else painter.scale * _NEAR_ZOOM)
    placed.preScale(across.period / pixels.width(), down.period / pixels.height())
    return pixels.makeShader(*modes, tile.sampling, placed)


def _rasterized(picture: skia.Picture, cell: Rect, scale: float) -> skia.Image:
    sides = [max(1.0, min(side * scale, _LONGEST_PATTERN)) for side in cell[2:]]
    excess = max(1.0, math.sqrt(math.prod(sides) / LARGEST_TILE))
    width, height = [math.ceil(side / excess) for side in sides]
    surface = skia.Surface(width, height)
    surface.getCanvas().scale(width / cell.width, height / cell.height)
    surface.getCanvas().drawPicture(picture)
    return surface.makeImageSnapshot()
