"""Drawing any kind of image: raster, vector or gradient."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import skia

from minirender.css.images import CssImage, Gradient, ImageSet
from minirender.css.values import Url
from minirender.geometry import Rect, RoundedRect
from minirender.paint.convert import skia_rect
from minirender.paint.gradients import draw_gradient
from minirender.paint.large_fills import core_of
from minirender.paint.tiles import Tile, Tiling, covers, draw_tiles
from minirender.source.images import NaturalSize, Picture, RasterPicture, VectorPicture
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_SMOOTH = skia.SamplingOptions(skia.FilterMode.kLinear, skia.MipmapMode.kNearest)
_BLOCKY = skia.SamplingOptions(skia.FilterMode.kNearest)


@dataclass(frozen=True, slots=True)
class StyledImage:
    """An image that has loaded, with the style that it is drawn in."""

    content: Picture | Gradient
    style: Style
    density: float = 1.0

    @property
    def natural(self) -> NaturalSize:
        if not isinstance(self.content, Picture):
            return NaturalSize()
        width, height, ratio = self.content.natural
        return NaturalSize(width and width / self.density, height and height / self.density, ratio)

    @property
    def sampling(self) -> skia.SamplingOptions:
        return _BLOCKY if self.style.image_rendering in ("pixelated", "crisp-edges") else _SMOOTH

    def draw(self, painter: Painter, rect: Rect, shape: RoundedRect) -> None:
        """Stretch it over `rect`, and draw what lies within `shape`."""
        content = self.content
        if rect.is_empty:
            return
        if not isinstance(content, Picture):
            draw_gradient(painter, content, self.style.color, rect, shape)
            return
        count = painter.canvas.save()
        if isinstance(content, RasterPicture) and (core := core_of(painter, shape, rect)):
            core.fill_image(content.image, rect, self.sampling)
        if shape.radii is not None or not covers(shape.rect, rect):
            painter.clip_to(shape)
        if isinstance(content, RasterPicture):
            paint = skia.Paint(AntiAlias=True)
            painter.canvas.drawImageRect(content.image, skia_rect(rect), self.sampling, paint)
        else:
            _draw_vector(painter, content, rect)
        painter.restore_to(count)

    def draw_part(self, painter: Painter, whole: Rect, part: Rect, rect: Rect) -> None:
        """Stretch a part over `rect`, where all of it would be as large as `whole`."""
        canvas = painter.canvas
        if isinstance(self.content, RasterPicture):
            # Skia then samples no pixel from outside the part.
            source = skia_rect(Rect(*[number * self.density for number in part]))
            paint = skia.Paint(AntiAlias=True)
            canvas.drawImageRect(self.content.image, source, skia_rect(rect), self.sampling, paint)
            return
        with skia.AutoCanvasRestore(canvas):
            canvas.translate(rect.x, rect.y)
            canvas.scale(rect.width / part.width, rect.height / part.height)
            canvas.translate(-part.x, -part.y)
            self.draw(painter, whole, RoundedRect(part))

    def draw_tiled(self, painter: Painter, tiling: Tiling, shape: RoundedRect) -> None:
        pixels = self.content.image if isinstance(self.content, RasterPicture) else None
        draw_tiles(painter, Tile(self.draw, self.sampling, pixels), tiling, shape)


def load_image(painter: Painter, image: CssImage | None, style: Style) -> StyledImage | None:
    density = 1.0
    if isinstance(image, ImageSet):
        image, density = image.choose(painter.scale)
    content = painter.stage.loader.picture(image) if isinstance(image, Url) else image
    if content is None or density <= 0:
        return None
    return StyledImage(oriented(content, style), style, density)


def oriented(content: Picture | Gradient, style: Style) -> Picture | Gradient:
    if isinstance(content, RasterPicture) and style.image_orientation == "none":
        return content.unoriented()
    return content


def draw_picture(painter: Painter, picture: Picture, rect: Rect, style: Style) -> None:
    """Stretch a picture over a rectangle."""
    StyledImage(picture, style).draw(painter, rect, RoundedRect(rect))


def _draw_vector(painter: Painter, picture: VectorPicture, rect: Rect) -> None:
    scene = painter.stage.picture_scene(picture, rect.width, rect.height)
    if scene is not None:
        painter.clip_to(RoundedRect(rect))
        painter.canvas.translate(rect.x, rect.y)
        painter.paint_scene(scene)
