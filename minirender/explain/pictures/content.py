"""An element's real content, apart from the rest of its page."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import skia

from minirender.css.values import BLACK, Color
from minirender.explain.spot import Spot, ancestors_of
from minirender.framing import page_area
from minirender.geometry import Matrix, Rect
from minirender.paint.convert import skia_color, skia_matrix, skia_rect
from minirender.paint.painter import Painter
from minirender.paint.pixels import PIXEL_FORMAT
from minirender.paint.png import encode_png
from minirender.pipeline import Instant
from minirender.scene.clips import chain
from minirender.scene.model import BoxPart, Clip, Group, Item, Scene

_WHITE = Color(1.0, 1.0, 1.0)


class Content:
    """It takes the outer clips off its scene, which must therefore be nobody else's."""

    def __init__(self, spot: Spot) -> None:
        self._spot = spot
        self._items = spot.items()
        _release(self._items, set(chain(spot.box.clip)) if spot.box else set())

    def paint(self, canvas: skia.Canvas) -> None:
        spot = self._spot
        painter = Painter(canvas, spot.scene.stage, spot.scene.stage.device.scale)
        if spot.drawing and spot.path:
            from minirender.paint.svg.nodes import DrawingPainter

            canvas.concat(skia_matrix(spot.outer.flattened()))
            DrawingPainter(painter, spot.drawing, {}).node(spot.path[-1])
        else:
            canvas.concat(skia_matrix(spot.to_page.flattened()))
            painter.paint_scene(replace(spot.scene, items=self._items, canvas_style=None))


def _release(items: list[Item], outer: set[Clip]) -> None:
    for item in items:
        holder = item.box if isinstance(item, BoxPart) else item
        for clip in chain(holder.clip):
            if clip.parent in outer:
                clip.parent = None
        if holder.clip in outer:
            holder.clip = None
        if isinstance(item, Group):
            item.cached_bounds = None
            _release(item.items, outer)


def backdrop_of(spot: Spot) -> Color | None:
    """The dark colour that shows through it on its page, without which its text may not show."""
    for element in [spot.element, *reversed(ancestors_of(spot.element))]:
        style = spot.scene.stage.style_of(element)
        color = style.background_color.resolve(style.color)
        if color.alpha > 0.5:
            return color if element is not spot.element and sum(color[:3]) < 1.5 else None
    return BLACK if _paper(spot.scene) is BLACK else None


def _paper(scene: Scene) -> Color:
    return BLACK if scene.stage.root.style.is_dark else _WHITE


def paint_page(canvas: skia.Canvas, instant: Instant) -> None:
    scene = instant.scene
    canvas.clipRect(skia_rect(page_area(instant)), True)
    canvas.drawColor(skia_color(_paper(scene)))
    Painter(canvas, scene.stage, scene.stage.device.scale).paint_scene(scene)


def snapshot(
    paint: Callable[[skia.Canvas], None], view: Matrix, area: Rect, density: float
) -> bytes:
    """A PNG of what is painted in the viewport, with `density` pixels to each px of a sketch."""
    surface = skia.Surface(
        max(1, round(area.width * density)), max(1, round(area.height * density))
    )
    canvas = surface.getCanvas()
    canvas.scale(surface.width() / area.width, surface.height() / area.height)
    canvas.concat(skia_matrix(view))
    paint(canvas)
    return encode_png(surface.toarray(colorType=PIXEL_FORMAT, alphaType=skia.kUnpremul_AlphaType))
