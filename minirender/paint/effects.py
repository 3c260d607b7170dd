"""What happens to a group as a whole.

The order is filter, clip path, mask, opacity and blending, so their layers open in reverse.
https://drafts.fxtf.org/compositing-1/#compositingandblendingorder
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import skia

from minirender.css.values import Filter, Url
from minirender.geometry import Matrix
from minirender.paint.convert import BLEND_MODES, skia_polygon, skia_rect
from minirender.paint.filters import MOST_FUNCTIONS, filter_chain, steps_of
from minirender.scene.ink import group_bounds, items_bounds
from minirender.scene.model import Group, Scene, SceneBox
from minirender.scene.rules import group_effect

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


def needs_isolation(scene: Scene) -> bool:
    """Whether anything would blend with what is behind the page, which it must not see.

    https://drafts.fxtf.org/compositing-1/#pagebackdrop
    """
    canvas = scene.canvas_style
    if canvas is not None and canvas.background_color.resolve(canvas.color).alpha >= 1:
        return False
    styles = [item.box.style for item in scene.items if isinstance(item, Group) and item.box]
    return any(style.mix_blend_mode != "normal" for style in styles)


def root_group(scene: Scene) -> Group | None:
    """The group of the root element's effects, which apply to the canvas background too."""
    if scene.root is None or not group_effect(scene.root.style):
        return None
    groups = [item for item in scene.items if isinstance(item, Group) and item.box is scene.root]
    return groups[0] if groups else Group([], None, scene.root)


class Effects:
    """The clips and layers around one group. The caller saves before and restores after."""

    def __init__(self, painter: Painter, group: Group, *, is_bounded: bool) -> None:
        self._painter = painter
        self._group = group
        self._is_bounded = is_bounded
        """False if more than its items will be painted in it."""
        self._mask: tuple[SceneBox, int] | None = None
        """A box with a mask, and the save count of the layer that the mask erases from."""

    def begin(self, use_space: Callable[[Matrix], None]) -> bool:
        """Start in the viewport's coordinates. False if nothing of the group can show."""
        painter, group, box = self._painter, self._group, self._group.box
        if box is not None and box.style.opacity <= 0:
            return False
        if group.cutout is not None:
            # Hard edges, or the pieces of one plane would show a seam.
            painter.canvas.clipPath(skia_polygon(group.cutout), skia.ClipOp.kIntersect, False)
        if self._is_bounded and (box is not None or group.isolates):
            painter.clip_loosely(group_bounds(group))
        if painter.canvas.isClipEmpty():
            return False
        if box is not None:
            use_space(box.snapped_space)
            self._begin_box(box)
        elif group.isolates:
            painter.begin_layer(None)
        return True

    def end(self) -> None:
        if self._mask is not None:
            from minirender.paint.masks import apply_mask

            box, count = self._mask
            self._painter.restore_to(count)
            apply_mask(self._painter, box)

    def _begin_box(self, box: SceneBox) -> None:
        painter, style = self._painter, box.style
        if style.clip_path is not None:
            from minirender.scene.clip_path import clip_path_of

            if (path := clip_path_of(box, painter.stage)) is not None:
                painter.canvas.clipPath(path, skia.ClipOp.kIntersect, True)
        blend = skia.Paint()
        blend.setAlphaf(style.opacity)
        blend.setBlendMode(BLEND_MODES[style.mix_blend_mode])
        is_masked = any(style.mask_image)
        if style.backdrop_filter:
            self._begin_with_backdrop(box, blend)
        elif is_masked or style.opacity < 1 or style.mix_blend_mode != "normal":
            painter.begin_layer(blend)
        elif not style.filter and (self._group.isolates or style.clip_path is not None):
            painter.begin_layer(None)
        if is_masked:
            self._mask = box, painter.canvas.save()
        if style.filter:
            self._begin_filtered(box)

    def _begin_filtered(self, box: SceneBox) -> None:
        paint, group = skia.Paint(), self._group
        chain, steps = self._filter(box, box.style.filter)
        if chain is not None:
            paint.setImageFilter(chain)
        content = items_bounds(group.items, box.space, group.clip) if self._is_bounded else None
        self._painter.begin_layer(paint, content=content and content.grown(1), steps=steps)

    def _begin_with_backdrop(self, box: SceneBox, blend: skia.Paint) -> None:
        """https://drafts.fxtf.org/filter-effects-2/#BackdropFilterProperty"""
        painter = self._painter
        shape = painter.snap_shape(box.rounded())
        edge = skia_rect(shape.rect).round()
        chain, steps = self._filter(box, box.style.backdrop_filter, edge)
        painter.begin_layer(blend, backdrop=chain, steps=steps)
        with skia.AutoCanvasRestore(painter.canvas):
            painter.clip_out(shape)
            painter.canvas.clear(skia.ColorTRANSPARENT)

    def _filter(
        self, box: SceneBox, filters: Sequence[Filter], mirror_at: skia.IRect | None = None
    ) -> tuple[skia.ImageFilter | None, float]:
        """The chain, and the steps that it takes."""
        steps = [steps_of(function) for function in filters[:MOST_FUNCTIONS]]

        def resolve(url: Url, chain: skia.ImageFilter | None) -> skia.ImageFilter | None:
            from minirender.scene.drawing_references import referenced_filter

            found = referenced_filter(url, box.rect, self._painter.stage, chain)
            if found is None:
                return chain
            steps.append(found.steps)
            return found.image_filter

        if len(filters) > MOST_FUNCTIONS:
            message = f"a filter's functions after the first {MOST_FUNCTIONS} are ignored"
            self._painter.stage.loader.log.warn("unsupported", message)
        zoom = max(self._painter.canvas.getTotalMatrix().getMaxScale(), 1.0)
        return filter_chain(filters, box.style.color, resolve, mirror_at, zoom), sum(steps)
