"""The walk over a scene's items, and the canvas state that they share."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import floor
from typing import TYPE_CHECKING

import skia

from minirender.css.values import Color
from minirender.geometry import IDENTITY, Matrix, Rect, RoundedRect
from minirender.paint.backgrounds import paint_canvas_background
from minirender.paint.boxes import PART_PAINTERS
from minirender.paint.convert import rect_from_skia, skia_color, skia_matrix, skia_rect, skia_rrect
from minirender.paint.effects import Effects, needs_isolation, root_group
from minirender.paint.effort import FILTERED_PIXEL, PLAIN_PIXEL, Recording
from minirender.paint.text import paint_text
from minirender.scene.model import BoxPart, Clip, Group, Item, Scene, SceneText

if TYPE_CHECKING:
    from minirender.scene.stage import Stage

_THINNEST = 4 / 64
"""In device pixels: anything thicker than this keeps at least one pixel when it is snapped."""
_FILTER_COPIES = 3
_LAYER_ALLOWANCE = 3
"""The layers that are open at one time may hold this many times the limit on pixels."""


class Painter:
    """A canvas, and the few operations that all painting is made of."""

    def __init__(self, canvas: skia.Canvas, stage: Stage, scale: float) -> None:
        self.canvas = canvas
        self.stage = stage
        self.scale = scale
        """Device pixels per CSS px, before any transform."""
        self.budget = stage.loader.budget
        self._fill = skia.Paint()
        self._fill.setAntiAlias(True)
        self._layers: list[tuple[int, float]] = []
        """For each open layer: the save count that closes it, and the pixels held up to it."""
        self.put_off: list[float] | None = None
        """If the canvas only records: the seconds that each thing will take when played back."""

    def paint_scene(self, scene: Scene) -> None:
        """Draw a scene, with its viewport in the canvas's current coordinates."""
        painter = Painter(self.canvas, scene.stage, self.scale)
        painter._layers, painter.put_off = self._layers, self.put_off
        count = self.canvas.save()
        _Walk(painter, scene).paint()
        self.restore_to(count)

    def on(self, canvas: skia.Canvas) -> Painter:
        return Painter(canvas, self.stage, self.scale)

    def record(self, bounds: Rect, draw: Callable[[Painter], None]) -> Recording:
        """What `draw` paints, kept as vectors."""
        recorder = skia.PictureRecorder()
        painter = self.on(recorder.beginRecording(skia_rect(bounds)))
        painter.put_off = []
        draw(painter)
        return Recording(recorder.finishRecordingAsPicture(), sum(painter.put_off))

    def expect(self, seconds: float, what: str) -> None:
        """Refuse, before it starts, a call to Skia that would run past the limit on time."""
        if self.put_off is None:
            self.budget.check_time_for(seconds, what)
        else:
            self.put_off.append(seconds)

    def fill(self, color: Color) -> skia.Paint:
        """An anti-aliased paint that the next call reuses: draw with it, and do not change it."""
        self._fill.setColor(skia_color(color))
        return self._fill

    def snap(self, rect: Rect) -> Rect:
        """Move each edge to the nearest device pixel, as if there were no transform."""
        x, y, width, height = rect
        scale = self.scale
        left, top = floor(x * scale + 0.5), floor(y * scale + 0.5)
        columns = floor((x + width) * scale + 0.5) - left or width * scale > _THINNEST
        rows = floor((y + height) * scale + 0.5) - top or height * scale > _THINNEST
        return Rect(left / scale, top / scale, columns / scale, rows / scale)

    def snap_shape(self, shape: RoundedRect) -> RoundedRect:
        return RoundedRect(self.snap(shape.rect), shape.radii)

    def draw_shape(self, shape: RoundedRect, paint: skia.Paint) -> None:
        if shape.radii is None:
            self.canvas.drawRect(skia_rect(shape.rect), paint)
        else:
            self.canvas.drawRRect(skia_rrect(shape), paint)

    def clip_to(self, shape: RoundedRect) -> None:
        self.canvas.clipRRect(skia_rrect(shape), skia.ClipOp.kIntersect, True)

    def clip_out(self, shape: RoundedRect) -> None:
        self.canvas.clipRRect(skia_rrect(shape), skia.ClipOp.kDifference, True)

    def visible_area(self) -> Rect:
        """The bounds of the clip, in the current coordinates."""
        matrix, inverse = self.canvas.getTotalMatrix(), skia.Matrix()
        if matrix.isScaleTranslate() and matrix.invert(inverse):
            return rect_from_skia(inverse.mapRect(skia.Rect(self.canvas.getDeviceClipBounds())))
        return rect_from_skia(self.canvas.getLocalClipBounds())  # A pixel larger all round.

    def is_outside(self, rect: Rect) -> bool:
        return bool(self.canvas.quickReject(skia_rect(rect)))

    def begin_layer(
        self,
        paint: skia.Paint | None,
        *,
        backdrop: skia.ImageFilter | None = None,
        content: Rect | None = None,
        steps: float = 0.0,
    ) -> None:
        """Open a layer as large as the clip, which `restore_to` closes.

        A filter in `paint` reads beyond the clip, but no further than the bounds of its `content`.
        `steps` is the work of that filter or the backdrop's.
        """
        bounds = None if content is None else skia_rect(content)
        pixels = self._layer_pixels(paint, bounds)
        held = pixels * (_FILTER_COPIES if steps else 1)
        held += self._layers[-1][1] if self._layers else 0
        if held > self.budget.limits.pixels * _LAYER_ALLOWANCE:
            raise self.budget.limits.exceeded("pixels", "the page's effects cover too many pixels")
        self.expect(pixels * (PLAIN_PIXEL + steps * FILTERED_PIXEL), "a filter")
        count = self.canvas.saveLayer(skia.Canvas.SaveLayerRec(bounds, paint, backdrop, 0))
        self._layers.append((count, held))

    def _layer_pixels(self, paint: skia.Paint | None, content: skia.Rect | None) -> float:
        area, matrix = self.canvas.getDeviceClipBounds(), self.canvas.getTotalMatrix()
        chain = None if paint is None else paint.getImageFilter()
        # Skia bounds the size of a layer that is not upright by itself.
        if chain is None or not matrix.isScaleTranslate():
            return float(area.width() * area.height())
        read = skia.Rect(chain.filterBounds(area, matrix, skia.ImageFilter.kReverse_MapDirection))
        if content is not None and not read.intersect(matrix.mapRect(content)):
            return 0.0
        return float(read.width() * read.height())

    def restore_to(self, count: int) -> None:
        while self._layers and self._layers[-1][0] >= count:
            self._layers.pop()
        self.canvas.restoreToCount(count)

    @contextmanager
    def layer(
        self, bounds: Rect | None = None, paint: skia.Paint | None = None, steps: float = 0.0
    ) -> Iterator[None]:
        """Draw apart, within `bounds`, and then blend the result in with `paint`."""
        count = self.canvas.save()
        if bounds is not None:
            self.clip_loosely(bounds)
        self.begin_layer(paint, steps=steps)
        yield
        self.restore_to(count)

    def clip_loosely(self, bounds: Rect) -> None:
        """Clip to the whole device pixels around `bounds`: cheap, and cuts no soft edge."""
        canvas = self.canvas
        saved = canvas.getLocalToDevice()
        pixels = canvas.getTotalMatrix().mapRect(skia_rect(bounds)).makeOutset(1, 1)
        canvas.resetMatrix()
        canvas.clipRect(pixels, skia.ClipOp.kIntersect, False)
        canvas.setMatrix(saved)


class _Walk:
    """Paints items in order, changing the canvas's matrix and clip only where theirs differ."""

    def __init__(self, painter: Painter, scene: Scene) -> None:
        self.painter = painter
        self._scene = scene
        self._root_group = root_group(scene)
        self._canvas = painter.canvas
        self._viewport_matrix = painter.canvas.getLocalToDevice()
        self._space: Matrix | None = IDENTITY
        """None when a restore has left it unknown."""
        self._clip: Clip | None = None
        self._applied: dict[Clip | None, int] = {}
        """The chain of clips in force, outermost first, with the save count inside each."""

    def paint(self) -> None:
        scene = self._scene
        if needs_isolation(scene):
            self.painter.begin_layer(None)
        self._applied[None] = self._canvas.getSaveCount()
        if self._root_group is None:
            paint_canvas_background(self.painter, scene)
        elif not self._root_group.items:
            self._paint_group(self._root_group)
        self._paint_items(scene.items)

    def _paint_items(self, items: list[Item]) -> None:
        painter, check_time = self.painter, self.painter.budget.check_time
        for item in items:
            check_time()
            if isinstance(item, BoxPart):
                part, box = item
                self._enter(box.clip, box.snapped_space)
                PART_PAINTERS[part](painter, box)
            elif isinstance(item, SceneText):
                self._enter(item.clip, item.snapped_space)
                if not painter.is_outside(item.fragment.ink().moved(item.x, item.y)):
                    paint_text(painter, item)
            else:
                self._paint_group(item)

    def _use_space(self, space: Matrix) -> None:
        if space is not self._space:
            self._space = space
            self._canvas.setMatrix(self._viewport_matrix)
            self._canvas.concat(skia_matrix(space))

    def _enter(self, clip: Clip | None, space: Matrix) -> None:
        if clip is not self._clip:
            self._use_clip(clip)
        self._use_space(space)

    def _use_clip(self, clip: Clip | None) -> None:
        """Drop the clips that the new chain lacks, and apply those that it adds."""
        self._clip, self._space = clip, None
        missing = []
        while clip is not None and clip not in self._applied:
            missing.append(clip)
            clip = clip.parent
        while next(reversed(self._applied)) is not clip:
            self._applied.popitem()
        self._canvas.restoreToCount(self._applied[clip])
        for link in reversed(missing):
            self._applied[link] = self._canvas.save() + 1
            self._use_space(link.snapped_space)
            self.painter.clip_to(self.painter.snap_shape(link.shape))

    def _paint_group(self, group: Group) -> None:
        self._enter(group.clip, IDENTITY)
        count = self._canvas.save()
        effects = Effects(self.painter, group, is_bounded=group is not self._root_group)
        if effects.begin(self._use_space):
            if group is self._root_group:
                self._use_space(IDENTITY)
                paint_canvas_background(self.painter, self._scene)
            # No item inside may restore past the group's own layers.
            outer, inside = self._applied, self._canvas.getSaveCount()
            self._applied = {None: inside, group.clip: inside}
            self._paint_items(group.items)
            self._use_clip(group.clip)
            self._applied = outer
            effects.end()
        self.painter.restore_to(count)
        self._space = IDENTITY
