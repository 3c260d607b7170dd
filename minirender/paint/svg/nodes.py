"""The walk over a drawing: matrices, effects, and each kind of node."""

from __future__ import annotations

from collections.abc import Hashable

import skia

from minirender.css.values import BLACK, Color
from minirender.geometry import IDENTITY, Rect
from minirender.paint.convert import BLEND_MODES, skia_color, skia_matrix, skia_rect, solid_paint
from minirender.paint.effort import PLAIN_PIXEL, SHADED_PIXEL, Recording
from minirender.paint.filters import MOST_FUNCTIONS, filter_chain, steps_of
from minirender.paint.painter import Painter
from minirender.paint.pictures import draw_picture
from minirender.paint.svg.brushes import even_zoom, glyph_blob, gradient_shader, pattern_shader
from minirender.paint.text_edges import glyph_paint
from minirender.scene.drawing import Drawing
from minirender.style.tree import Styled
from minirender.svg.paths import Pen
from minirender.svg.tangles import FILLING, STROKING, tangle_seconds
from minirender.svg.tree import (
    Brush,
    Effects,
    Embedded,
    Figure,
    Glyphs,
    Gradient,
    Group,
    Mask,
    Node,
    Pattern,
    Shape,
    SvgFilter,
)

_GRAY = Color(0.5, 0.5, 0.5)
_NARROW_GAP = 50
"""Dashes this many times as wide as a gap may cross many others, so each is looked at."""
_JAGGED = ("crispedges", "optimizespeed")


def paint_drawing(painter: Painter, drawing: Drawing) -> None:
    """The canvas is in the drawing's space."""
    canvas = painter.canvas
    saved = canvas.save()
    if drawing.clip:
        canvas.clipRect(skia_rect(painter.snap(drawing.clip)), True)
    canvas.translate(*painter.snap(drawing.area)[:2])
    DrawingPainter(painter, drawing, {}).node(drawing.root)
    canvas.restoreToCount(saved)


class DrawingPainter:
    def __init__(
        self, painter: Painter, drawing: Drawing, tiles: dict[Hashable, Recording]
    ) -> None:
        self.painter = painter
        self.canvas = painter.canvas
        self.drawing = drawing
        self._tiles = tiles
        self._paints: dict[Hashable, skia.Paint] = {}

    def node(self, node: Node) -> None:
        self.painter.budget.check_time()
        if node.matrix is IDENTITY and node.effects is None:
            self._content(node)
        elif node.matrix.is_invertible:
            self.canvas.save()
            self.canvas.concat(skia_matrix(node.matrix))
            if node.effects:
                self._with_effects(node, node.effects)
            else:
                self._content(node)
            self.canvas.restore()

    def _with_effects(self, node: Node, effects: Effects) -> None:
        ink = effects.ink
        if ink is None or not effects.opacity or self.painter.is_outside(ink):
            return
        if effects.clip is not None:
            self.painter.expect(tangle_seconds([effects.clip], FILLING), "a clip path")
            self.canvas.clipPath(effects.clip, True)
        if effects.mask or effects.isolates or effects.blend_mode != "normal" or effects.filters:
            self._in_layer(node, effects)
        elif isinstance(node, Shape) and not node.markers and not (node.fill and node.stroke):
            self._figure(node, effects.opacity)
        elif effects.opacity < 1:
            self._in_layer(node, effects)
        else:
            self._content(node)

    def _in_layer(self, node: Node, effects: Effects) -> None:
        paint = solid_paint(BLACK, effects.opacity)
        paint.setBlendMode(BLEND_MODES[effects.blend_mode])
        with self.painter.layer(effects.ink, paint):
            if effects.filters:
                with self.painter.layer(None, _filter_paint(node, effects), _steps(effects)):
                    self._content(node)
            else:
                self._content(node)
            if effects.mask:
                self._mask(effects.mask)

    def _mask(self, mask: Mask) -> None:
        paint = skia.Paint(BlendMode=skia.BlendMode.kDstIn)
        if mask.mode == "luminance":
            paint.setColorFilter(skia.LumaColorFilter.Make())
        with self.painter.layer(None, paint):
            self.canvas.clipRect(skia_rect(mask.region), True)
            self.node(mask.content)

    def _content(self, node: Node) -> None:
        if node.overflow_clip:
            self.canvas.save()
            self.canvas.clipRect(skia_rect(node.overflow_clip), True)
        if isinstance(node, Figure):
            self._figure(node, 1.0)
        elif isinstance(node, Group):
            for child in node.children:
                self.node(child)
        elif isinstance(node, Embedded) and not node.box.is_empty:
            self._embedded(node)
        if node.overflow_clip:
            self.canvas.restore()

    def _embedded(self, node: Embedded) -> None:
        if scene := self.drawing.foreign_scene(node):
            self.canvas.save()
            self.canvas.translate(node.box.x, node.box.y)
            self.painter.paint_scene(scene)
            self.canvas.restore()
        elif node.style.visibility == "visible" and not isinstance(node.content, Styled | None):
            draw_picture(self.painter, node.content, node.destination, node.style)

    def _figure(self, figure: Figure, opacity: float) -> None:
        if figure.style.visibility != "visible":
            return
        if isinstance(figure, Glyphs):
            self._shadows(figure)
        for part in figure.style.paint_order:
            if part == "fill" and figure.fill:
                self._foresee(figure, figure.fill, None)
                self._draw(figure, self._paint(figure, figure.fill, None, opacity))
            elif part == "stroke" and figure.stroke and (pen := figure.pen):
                self._foresee(figure, figure.stroke, pen)
                if pen.space:
                    paint = self._paint(figure, figure.stroke, None, opacity)
                    self.canvas.drawPath(pen.outline(figure.outline()), paint)
                else:
                    self._draw(figure, self._paint(figure, figure.stroke, pen, opacity))
            elif part == "markers":
                for marker in figure.markers:
                    self.node(marker)

    def _foresee(self, figure: Figure, brush: Brush, pen: Pen | None) -> None:
        painter, canvas = self.painter, self.canvas
        if painter.put_off is not None and (ink := figure.ink()):
            area = canvas.getTotalMatrix().mapRect(skia_rect(ink))
            if area.intersect(skia.Rect(canvas.getDeviceClipBounds())):
                rate = PLAIN_PIXEL if isinstance(brush, Color) else SHADED_PIXEL
                painter.put_off.append(area.width() * area.height() * rate)
        if isinstance(brush, Pattern):
            matrix = skia.Matrix.Concat(canvas.getTotalMatrix(), skia_matrix(brush.matrix))
            painter.expect(self._tile(brush).seconds_at(matrix.getMaxScale()), "a pattern")
        is_path = isinstance(figure, Shape) and (pen or not figure.is_rectangle)
        if is_path and (seconds := _tangle_seconds(figure.outline(), pen)):
            # Skia draws a stroke of under a pixel as a hairline, edge by edge.
            is_hairline = pen and 0 < pen.width * canvas.getTotalMatrix().getMaxScale() <= 1
            painter.expect(0.0 if is_hairline else seconds, "a path")

    def _shadows(self, glyphs: Glyphs) -> None:
        for shadow in reversed(glyphs.style.text_shadow):
            self.painter.budget.check_time()
            paint = solid_paint(shadow.color.resolve(glyphs.style.color))
            if blur := skia.MaskFilter.MakeBlur(skia.kNormal_BlurStyle, shadow.blur / 2):
                paint.setMaskFilter(blur)
            self.canvas.drawTextBlob(glyph_blob(glyphs), shadow.x, shadow.y, paint)

    def _draw(self, figure: Figure, paint: skia.Paint) -> None:
        if isinstance(figure, Glyphs):
            self.canvas.drawTextBlob(glyph_blob(figure), 0, 0, paint)
        elif isinstance(figure, Shape) and figure.is_rectangle:
            self.canvas.drawRect(skia_rect(figure.box), paint)
        else:
            self.canvas.drawPath(figure.outline(), paint)

    def _paint(self, figure: Figure, brush: Brush, pen: Pen | None, opacity: float) -> skia.Paint:
        zoom = even_zoom(self.canvas) if isinstance(brush, Pattern) else 0.0
        edges = "glyphs" if isinstance(figure, Glyphs) else figure.style.shape_rendering
        key = (brush, pen, opacity, edges, zoom)
        if (paint := self._paints.get(key)) is not None:
            return paint
        if edges == "glyphs":
            paint = skia.Paint(glyph_paint(brush if isinstance(brush, Color) else _GRAY))
        else:
            paint = skia.Paint()
            paint.setAntiAlias(edges not in _JAGGED)
        self._paints[key] = paint
        if pen:
            pen.apply(paint)
        if isinstance(brush, Color):
            paint.setColor(skia_color(brush, opacity))
            return paint
        paint.setAlphaf(brush.opacity * opacity)
        if isinstance(brush, Gradient):
            paint.setShader(gradient_shader(brush))
            paint.setDither(True)
        else:
            paint.setShader(pattern_shader(brush, self._tile(brush).picture, zoom))
        return paint

    def _tile(self, pattern: Pattern) -> Recording:
        """Recorded, not rasterized, so that Skia can draw it at the scale at which it is seen."""
        content = pattern.content
        key = (id(content.children), content.matrix, pattern.width, pattern.height)
        if key not in self._tiles:
            self._tiles[key] = self.painter.record(
                Rect(0.0, 0.0, pattern.width, pattern.height),
                lambda painter: DrawingPainter(painter, self.drawing, self._tiles).node(content),
            )
        return self._tiles[key]


def _tangle_seconds(path: skia.Path, pen: Pen | None) -> float:
    if pen is None:
        return tangle_seconds([path], FILLING)
    if pen.dashes and min(pen.dashes[1::2]) * _NARROW_GAP < pen.width:
        return tangle_seconds([pen.outline(path)], FILLING)
    return tangle_seconds([path], STROKING, pen.width)


def _steps(effects: Effects) -> float:
    filters = effects.filters[:MOST_FUNCTIONS]
    return sum([each.steps if isinstance(each, SvgFilter) else steps_of(each) for each in filters])


def _filter_paint(node: Node, effects: Effects) -> skia.Paint | None:
    chain = None
    for step in effects.filters[:MOST_FUNCTIONS]:
        if isinstance(step, SvgFilter):
            chain = step.after(chain).image_filter
        elif function := filter_chain([step], node.style.color, lambda _, source: source):
            chain = function if chain is None else skia.ImageFilters.Compose(function, chain)
    return None if chain is None else skia.Paint(ImageFilter=chain)
