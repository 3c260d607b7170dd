"""Mask layers: https://drafts.fxtf.org/css-masking-1/#positioned-masks"""

from __future__ import annotations

from typing import TYPE_CHECKING

import skia

from minirender.css.values import Url
from minirender.paint.backgrounds import paint_layer_image
from minirender.paint.layers import Layer, mask_layers
from minirender.scene.model import SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter

_OPERATORS = {
    "add": skia.BlendMode.kSrcOver,
    "subtract": skia.BlendMode.kSrcOut,
    "intersect": skia.BlendMode.kSrcIn,
    "exclude": skia.BlendMode.kXor,
}


def apply_mask(painter: Painter, box: SceneBox) -> None:
    """Erase from the current layer what the box's mask hides."""
    bottom, *others = mask_layers(box.style)
    with painter.layer(paint=skia.Paint(BlendMode=skia.BlendMode.kDstIn)):
        _paint_coverage(painter, box, bottom)
        for layer in others:
            with painter.layer(paint=skia.Paint(BlendMode=_OPERATORS[layer.operator])):
                _paint_coverage(painter, box, layer)


def _paint_coverage(painter: Painter, box: SceneBox, layer: Layer) -> None:
    painter.budget.check_time()
    if isinstance(layer.image, Url) and "#" in layer.image.text:
        from minirender.paint.svg import paint_drawing
        from minirender.scene.drawing_references import referenced_mask

        if mask := referenced_mask(layer.image, box.rect, painter.stage, layer.mode):
            paint_drawing(painter, mask)
            return
        if layer.image.text.startswith("#"):
            return
    if layer.mode == "luminance":
        with painter.layer(paint=skia.Paint(ColorFilter=skia.LumaColorFilter.Make())):
            paint_layer_image(painter, box, layer)
    else:
        paint_layer_image(painter, box, layer)
