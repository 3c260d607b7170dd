"""Backgrounds of boxes and of the canvas: https://drafts.csswg.org/css-backgrounds-3/#backgrounds"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import skia

from minirender.css.values import Color
from minirender.geometry import IDENTITY, Edges, Rect, RoundedRect
from minirender.paint.borders import border_shapes, hidden_by_border, paint_border_coverage
from minirender.paint.convert import BLEND_MODES, rect_from_skia, skia_matrix, skia_rrect
from minirender.paint.text import paint_text_mask
from minirender.scene.model import Scene, SceneBox, with_radii
from minirender.scene.overflow import Scroller
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.paint.layers import Layer
    from minirender.paint.painter import Painter

_NO_IMAGE = (None,)
_BOX_NAMES = {"fill-box": "content-box", "padding-box": "padding-box", "content-box": "content-box"}
"""Any other name is the border box."""


def paint_background(painter: Painter, box: SceneBox) -> None:
    cells = box.fragment.background_areas
    if cells is None:
        _paint_box_background(painter, box)
    elif box.style.background_image != _NO_IMAGE or _color(box.style).alpha > 0:
        _paint_behind_cells(painter, box, cells)


def _paint_behind_cells(
    painter: Painter, box: SceneBox, cells: Sequence[tuple[Rect, Style]]
) -> None:
    """A row or column shows only in its cells, even where they span past it."""
    region = skia.Path()
    for rect, style in cells:
        cell = with_radii(rect.moved(box.rect.x, box.rect.y), style)
        region.addRRect(skia_rrect(painter.snap_shape(cell)))
    shape = RoundedRect(rect_from_skia(region.getBounds()))

    def paint_layer(layer: Layer, has_color: bool) -> None:
        if has_color:
            _paint_color(painter, box.style, shape)
        _paint_image(painter, box.style, layer, _positioning_area(painter, box, layer), shape)

    if not painter.is_outside(shape.rect):
        with skia.AutoCanvasRestore(painter.canvas):
            painter.canvas.clipPath(region, skia.ClipOp.kIntersect, True)
            _paint_layers(painter, box.style, shape.rect, paint_layer)


def paint_canvas_background(painter: Painter, scene: Scene) -> None:
    """https://drafts.csswg.org/css-backgrounds-3/#special-backgrounds"""
    style, root = scene.canvas_style, scene.root
    if style is None:
        return
    everything = RoundedRect(painter.visible_area())
    if style.background_image == _NO_IMAGE:
        _paint_color(painter, style, everything)
        return

    def paint_layer(layer: Layer, has_color: bool) -> None:
        if has_color:
            _paint_color(painter, style, everything)
        if root is not None:
            is_fixed = layer.mode == "fixed"
            area = scene.viewport if is_fixed else root.area(layer.origin)
            _paint_image(painter, style, layer, area, everything)

    _paint_layers(painter, style, everything.rect, paint_layer)


def paint_layer_image(painter: Painter, box: SceneBox, layer: Layer) -> None:
    shape = _painting_area(painter, box, layer.clip)
    _paint_image(painter, box.style, layer, _positioning_area(painter, box, layer), shape)


def _paint_box_background(painter: Painter, box: SceneBox) -> None:
    style = box.style
    clip = style.background_clip[0]
    if style.background_image == _NO_IMAGE and clip not in _COVERAGES and box.scroll is None:
        color = _color(style)
        if color.alpha > 0 and not (style.has_radius and painter.is_outside(box.rect)):
            painter.draw_shape(_background_area(painter, box, clip), painter.fill(color))
        return

    def paint_layer(layer: Layer, has_color: bool) -> None:
        if layer.mode == "local" and box.scroll is not None:
            shape = _scrolled_painting_area(painter, box, box.scroll, layer.clip)
        else:
            shape = _background_area(painter, box, layer.clip)
        with _clipped_to_coverage(painter, box, layer):
            if has_color:
                _paint_color(painter, style, shape)
            _paint_image(painter, style, layer, _positioning_area(painter, box, layer), shape)

    if not painter.is_outside(box.rect):
        _paint_layers(painter, style, box.rect, paint_layer)


def _paint_layers(
    painter: Painter, style: Style, bounds: Rect, paint_layer: Callable[[Layer, bool], None]
) -> None:
    """Paint each layer, the colour with the lowest. They blend only with each other."""
    from minirender.paint.layers import background_layers

    layers = background_layers(style)
    if all(layer.operator == "normal" for layer in layers):
        for index, layer in enumerate(layers):
            paint_layer(layer, index == 0)
        return
    with painter.layer(bounds):
        paint_layer(layers[0]._replace(image=None), True)
        for layer in layers:
            with painter.layer(paint=skia.Paint(BlendMode=BLEND_MODES[layer.operator])):
                paint_layer(layer, False)


def _color(style: Style) -> Color:
    return style.background_color.resolve(style.color)


def _paint_color(painter: Painter, style: Style, shape: RoundedRect) -> None:
    color = _color(style)
    if color.alpha > 0:
        painter.draw_shape(shape, painter.fill(color))


def _paint_image(
    painter: Painter, style: Style, layer: Layer, area: Rect, shape: RoundedRect
) -> None:
    painter.budget.check_time()
    from minirender.paint.layers import layer_tiling
    from minirender.paint.pictures import load_image

    image = load_image(painter, layer.image, style)
    if image is not None and (tiling := layer_tiling(painter, layer, image.natural, area)):
        image.draw_tiled(painter, tiling, shape)


def _background_area(painter: Painter, box: SceneBox, clip: str) -> RoundedRect:
    shape = _painting_area(painter, box, clip)
    if clip == "border-box" and shape.radii is not None and (hidden := hidden_by_border(box)):
        # Or it would show through the soft pixels at the edge of a curved border.
        return shape.inset(hidden)
    return shape


def _painting_area(painter: Painter, box: SceneBox, clip: str) -> RoundedRect:
    """https://drafts.csswg.org/css-backgrounds-3/#background-clip"""
    if clip == "no-clip":
        return RoundedRect(painter.visible_area())
    name = _BOX_NAMES.get(clip, "border-box")
    if name == "padding-box":
        return border_shapes(painter, box)[1]
    return painter.snap_shape(box.rounded(name))


def _positioning_area(painter: Painter, box: SceneBox, layer: Layer) -> Rect:
    """https://drafts.csswg.org/css-backgrounds-3/#background-origin"""
    if layer.mode == "fixed" and not box.is_under_transform:
        return Rect(0.0, 0.0, painter.stage.device.width, painter.stage.device.height)
    area = box.area(_BOX_NAMES.get(layer.origin, "border-box"))
    if layer.mode == "local" and box.scroll is not None:
        return _scrolled(box, box.scroll, area)
    return area.outset(other_pieces(box))


def _scrolled(box: SceneBox, scroll: Scroller, area: Rect) -> Rect:
    """An area of a scroll container, taken to lie around all its content."""
    port, (dx, dy) = box.area("padding-box"), scroll.offset
    return scroll.area.moved(port.x - dx, port.y - dy).inset(port.edges_to(area))


def _scrolled_painting_area(
    painter: Painter, box: SceneBox, scroll: Scroller, clip: str
) -> RoundedRect:
    port = _painting_area(painter, box, "padding-box")
    if clip != "content-box":
        return port
    content = painter.snap(_scrolled(box, scroll, box.area(clip)))
    return port.inset(port.rect.edges_to(content.intersection(port.rect)))


def other_pieces(box: SceneBox) -> Edges:
    """How far a broken inline box would reach past this piece, if it were joined up again.

    https://drafts.csswg.org/css-break-3/#valdef-box-decoration-break-slice
    """
    style, piece = box.style, box.fragment.inline_slice
    if piece is None or style.box_decoration_break == "clone":
        return Edges(0.0, 0.0, 0.0, 0.0)
    is_horizontal = style.writing_mode == "horizontal-tb"
    before, total = piece
    after = total - before - (box.rect.width if is_horizontal else box.rect.height)
    if style.direction == "rtl":
        before, after = after, before
    return Edges(0.0, after, 0.0, before) if is_horizontal else Edges(before, 0.0, after, 0.0)


@contextmanager
def _clipped_to_coverage(painter: Painter, box: SceneBox, layer: Layer) -> Iterator[None]:
    """https://drafts.csswg.org/css-backgrounds-4/#background-clip"""
    if layer.clip not in _COVERAGES:
        yield
        return
    with painter.layer(box.rect):
        yield
        with painter.layer(paint=skia.Paint(BlendMode=skia.BlendMode.kDstIn)):
            _COVERAGES[layer.clip](painter, box)


def _paint_text_coverage(painter: Painter, box: SceneBox) -> None:
    waiting, from_viewport = list(box.children), box.snapped_space.inverse() or IDENTITY
    while waiting:
        child = waiting.pop()
        if isinstance(child, SceneBox):
            waiting += child.children
            continue
        with skia.AutoCanvasRestore(painter.canvas):
            if child.snapped_space is not box.snapped_space:
                painter.canvas.concat(skia_matrix(from_viewport @ child.snapped_space))
            paint_text_mask(painter, child)


_COVERAGES = {"text": _paint_text_coverage, "border-area": paint_border_coverage}
