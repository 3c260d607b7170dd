"""The content of a replaced box: https://drafts.csswg.org/css-images-3/#the-object-fit"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minirender.css.values import resolve
from minirender.geometry import Rect, RoundedRect
from minirender.paint.pictures import StyledImage, oriented
from minirender.paint.sizing import concrete_size, fitted_size
from minirender.paint.tiles import covers
from minirender.scene.model import SceneBox
from minirender.source.images import NaturalSize, Picture
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


def paint_replaced(painter: Painter, box: SceneBox) -> None:
    if box.drawing is not None:
        from minirender.paint.svg import paint_drawing

        paint_drawing(painter, box.drawing)
        return
    replaced, style = box.fragment.replaced, box.style
    if replaced is None or not isinstance(replaced.content, Picture):
        return
    content = box.rounded("content-box")
    image = StyledImage(oriented(replaced.content, style), style)
    rect = painter.snap(_object_rect(style, replaced.natural, content.rect))
    shape = painter.snap_shape(content)
    if (view := replaced.view) is not None:
        shape = shape if covers(rect, shape.rect) else RoundedRect(rect.intersection(shape.rect))
        width, height = rect.width / view.width, rect.height / view.height
        rect = Rect(rect.x - view.x * width, rect.y - view.y * height, width, height)
    if not painter.is_outside(shape.rect):
        image.draw(painter, rect, shape)


def _object_rect(style: Style, natural: NaturalSize, content: Rect) -> Rect:
    fit = style.object_fit
    if fit == "fill":
        width, height = content.width, content.height
    elif fit == "none":
        width, height = concrete_size(natural, None, None, content)
    else:
        width, height = fitted_size(natural.ratio, content, cover=fit == "cover")
        if fit == "scale-down":
            width, height = min((width, height), concrete_size(natural, None, None, content))
    x = resolve(style.object_position.x, content.width - width)
    y = resolve(style.object_position.y, content.height - height)
    return Rect(content.x + x, content.y + y, width, height)
