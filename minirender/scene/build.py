"""From fragments to a scene: each box gets its containing block, space, clip and scroll offset."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from minirender.css.values import Url
from minirender.geometry import Point, Rect
from minirender.layout.containing import contains_absolute, contains_fixed
from minirender.layout.fragment import Fragment, Role
from minirender.layout.root import viewport_overflow_source
from minirender.layout.sizer import is_scroll_container
from minirender.scene import clips, rules
from minirender.scene.model import Clip, Scene, SceneBox, SceneText
from minirender.scene.overflow import Scroller
from minirender.scene.spaces import enter_space
from minirender.scene.stacking import painting_order
from minirender.scene.sticky import sticky_offset
from minirender.source.dom import DomElement
from minirender.style.tree import Styled

if TYPE_CHECKING:
    from minirender.scene.stage import Stage

ScrollOffsets = Mapping[DomElement | None, Point]
"""By scroll container. None is the viewport."""

_UNSCROLLED = Point(0.0, 0.0)


class _Container(NamedTuple):
    """What a containing block hands to the boxes that it contains."""

    box: SceneBox
    clip: Clip | None
    dx: float
    dy: float
    """From a place on the page to the same place in the current space."""


class _Containers(NamedTuple):
    in_flow: _Container
    absolute: _Container
    fixed: _Container


def build_scene(
    viewport: Fragment, stage: Stage, scroll: ScrollOffsets, *, is_page: bool = True
) -> Scene:
    """`is_page` is False for a `<foreignObject>`, which has no canvas."""
    builder = _Builder(stage, scroll)
    top = builder.add_viewport(viewport)
    area = Rect(0.0, 0.0, stage.device.width, stage.device.height) if is_page else top.rect
    root = next((box for box in builder.boxes if box.fragment.node is stage.root), None)
    if root is not None:
        root.is_stacking_context = True
    order = partial(painting_order, top, stage.loader.budget)
    items = order(with_blank_planes=False)
    scene = Scene(
        stage, area, top, items, partial(order, with_blank_planes=True), builder.boxes, root
    )
    if root is not None:
        source = rules.canvas_background_source(stage.root)
        scene.canvas_style = source.style
        for box in builder.boxes:
            if box.fragment.node is source:
                box.paints_background = False
    return scene


class _Builder:
    def __init__(self, stage: Stage, scroll: ScrollOffsets) -> None:
        self._stage, self._scroll = stage, scroll
        self._gave_overflow_to_viewport = (stage.root, viewport_overflow_source(stage.root))
        self.boxes: list[SceneBox] = []

    def add_viewport(self, fragment: Fragment) -> SceneBox:
        top = SceneBox(fragment, fragment.style, 0.0, 0.0)
        top.rect = Rect(0.0, 0.0, fragment.width, fragment.height)
        top.is_stacking_context = True
        offset = self._scroll.get(None, _UNSCROLLED)
        top.scroll = Scroller(top, offset, self._gave_overflow_to_viewport[1].style)
        page = _Container(top, None, -offset.x, -offset.y)
        self._add_children(top, _Containers(page, page, _Container(top, None, 0.0, 0.0)))
        return top

    def _add_children(self, parent: SceneBox, containers: _Containers) -> None:
        _, clip, dx, dy = containers.in_flow
        for fragment in parent.fragment.children:
            if isinstance(fragment, Fragment):
                self._add_box(fragment, parent, containers)
                continue
            x, y = parent.x + fragment.x + dx, parent.y + fragment.y + dy
            text = SceneText(fragment, x, y, parent.space, parent.snapped_space, clip, parent)
            parent.children.append(text)
            containers.in_flow.box.contained.append(text)

    def _add_box(self, fragment: Fragment, parent: SceneBox, containers: _Containers) -> None:
        stage, style = self._stage, fragment.style
        stage.loader.budget.check_time()
        if stage.restyled and fragment.node is not None:
            style = stage.restyled.get(fragment.node, style)
        box = SceneBox(fragment, style, parent.x + fragment.x, parent.y + fragment.y)
        container = containers.in_flow
        if fragment.role is Role.OUT_OF_FLOW:
            container = containers.fixed if style.position == "fixed" else containers.absolute
        box.parent, box.containing_block, box.clip = parent, container.box, container.clip
        self.boxes.append(box)
        parent.children.append(box)
        container.box.contained.append(box)

        x, y = box.x + container.dx, box.y + container.dy
        if style.position == "sticky" and rules.is_positioned(box):
            stuck = sticky_offset(box)
            x, y = x + stuck.x, y + stuck.y
        enter_space(box, parent, x, y, stage.device.scale)
        box.is_stacking_context = rules.stacking_context_cause(box) is not None
        if style.clip is not None and rules.css_clip_applies(style):
            box.clip = clips.css_clip(box, box.clip)
            fixed = containers.fixed._replace(clip=clips.css_clip(box, containers.fixed.clip))
            containers = containers._replace(fixed=fixed)
        if style.filter:
            self._add_filter_region(box)
        if fragment.replaced is not None:
            self._add_drawing(box, fragment.replaced.content)
        elif fragment.children or style.overflow_x != "visible":
            self._add_children(box, self._containers_inside(box, containers))

    def _containers_inside(self, box: SceneBox, outside: _Containers) -> _Containers:
        fragment = box.fragment
        offset = _UNSCROLLED
        if fragment.node not in self._gave_overflow_to_viewport or box.style.contain:
            box.overflow_clip = clips.overflow_clip(box)
            if box.overflow_clip is not None and is_scroll_container(box.style):
                if fragment.node is not None and fragment.node.pseudo is None:
                    offset = self._scroll.get(fragment.node.element, _UNSCROLLED)
                box.scroll = Scroller(box, offset, box.style)
        dx, dy = box.rect.x - box.x - offset.x, box.rect.y - box.y - offset.y
        own = _Container(box, box.overflow_clip or box.clip, dx, dy)
        return _Containers(
            own,
            own if contains_absolute(fragment) else outside.absolute,
            own if contains_fixed(fragment) else outside.fixed,
        )

    def _add_drawing(self, box: SceneBox, content: object) -> None:
        if isinstance(content, Styled):
            from minirender.scene.drawing import build_drawing

            box.drawing = build_drawing(box, self._stage)

    def _add_filter_region(self, box: SceneBox) -> None:
        for _, url in box.style.filter:
            if isinstance(url, Url):
                from minirender.scene.drawing_references import referenced_filter

                if found := referenced_filter(url, box.rect, self._stage, None):
                    box.filter_region = found.region.union(box.filter_region or found.region)
