"""What the scene lends to SVG: CSS shapes and filters, and other documents."""

from __future__ import annotations

import skia

from minirender.css.shapes import BasicShape
from minirender.css.values import Filter, Url
from minirender.geometry import IDENTITY, Rect
from minirender.scene.clip_path import shape_path
from minirender.scene.ink import filter_bounds, items_bounds
from minirender.scene.model import Scene
from minirender.scene.stage import Setting, Stage
from minirender.source.dom import Page
from minirender.source.images import VectorPicture
from minirender.style.tree import Styled
from minirender.svg.context import Resolver
from minirender.svg.convert import convert


class StageResolver(Resolver):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage, convert)
        self._stage = stage
        self._documents: dict[Page, Resolver] = {}
        self._foreign: dict[tuple[Styled, Rect], Scene] = {}

    def shape_path(self, shape: BasicShape, reference: Rect) -> skia.Path:
        return shape_path(shape, reference)

    def filter_bounds(self, function: Filter, rect: Rect) -> Rect:
        return filter_bounds([function], rect)

    def foreign_scene(self, node: Styled, box: Rect) -> Scene:
        """Its viewport is `box`, moved to the origin."""
        if (node, box) not in self._foreign:
            self._foreign[node, box] = self._stage.foreign_scene(node, box.width, box.height)
        return self._foreign[node, box]

    def foreign_ink(self, node: Styled, box: Rect) -> Rect | None:
        ink = items_bounds(self.foreign_scene(node, box).items, IDENTITY)
        return ink.moved(box.x, box.y) if ink else None

    def for_document(self, address: str) -> Resolver | None:
        outer = self._stage.setting
        picture = outer.loader.picture(Url(address, outer.page.url))
        if not isinstance(picture, VectorPicture):
            return None
        if picture.page not in self._documents:
            loader, nesting = outer.loader.for_images(), outer.nesting + 1
            setting = Setting(
                picture.page, loader, outer.device, (), outer.extra_fonts, None, nesting
            )
            self._documents[picture.page] = resolver_of(Stage.at(setting, self._stage.time))
        return self._documents[picture.page]


def resolver_of(stage: Stage) -> StageResolver:
    if not isinstance(stage.svg, StageResolver):
        stage.svg = StageResolver(stage)
    return stage.svg
