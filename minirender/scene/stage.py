"""A styled page with all that the scene needs of it, and the pages nested inside it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from minirender.css.media import Device
from minirender.layout.context import LayoutContext
from minirender.layout.root import lay_out, lay_out_foreign
from minirender.lazy import cached_property
from minirender.scene.build import build_scene
from minirender.scene.model import Scene
from minirender.source.dom import DomElement, Page
from minirender.source.images import VectorPicture
from minirender.source.loader import Loader
from minirender.style.cascade import Cascade
from minirender.style.computed import Style
from minirender.style.sheets import Sheets, collect_sheets
from minirender.style.tree import Styled
from minirender.text.fonts import Fonts

if TYPE_CHECKING:
    from minirender.svg.context import Resolver

MOST_NESTED_PICTURES = 8
_FILL_THE_VIEWPORT = ":root { width: 100% !important; height: 100% !important }"


@dataclass(eq=False, repr=False)
class Setting:
    """What holds for a page at every instant."""

    page: Page
    loader: Loader
    device: Device
    extra_css: Sequence[str] = ()
    extra_fonts: Sequence[Path] = ()
    picture: VectorPicture | None = None
    """Set where the page is an SVG used as an image."""
    nesting: int = 0
    fills_viewport: bool = True
    """False where the picture fits the content, which quirks mode must then not stretch."""

    def __post_init__(self) -> None:
        self.sheets: Sheets = collect_sheets(self.page, self.loader, self.device, self.extra_css)
        self.fonts = Fonts(self.sheets.font_faces, self.extra_fonts, self.loader)


@dataclass(eq=False, repr=False)
class Stage:
    """A page, styled at one instant."""

    setting: Setting
    cascade: Cascade
    root: Styled
    time: float
    restyled: Mapping[Styled, Style] = field(default_factory=dict)
    """Styles of a later instant than `root`'s, which differ in nothing that layout reads."""

    def __post_init__(self) -> None:
        setting = self.setting
        self.page, self.loader, self.device = setting.page, setting.loader, setting.device
        self.fonts, self.picture = setting.fonts, setting.picture
        self.layout_context = LayoutContext(
            self.page, self.loader, self.fonts, self.device, fills_viewport=setting.fills_viewport
        )
        self.svg: Resolver | None = None
        self._picture_scenes: dict[tuple[VectorPicture, float, float], Scene] = {}

    @staticmethod
    def at(setting: Setting, time: float, hover: str | None = None) -> Stage:
        cascade = Cascade(
            setting.page,
            setting.sheets,
            setting.device,
            setting.loader,
            setting.fonts.units,
            time,
            hover,
        )
        return Stage(setting, cascade, cascade.run(), time)

    def node_of(self, element: DomElement) -> Styled | None:
        return self._nodes.get(element)

    def style_of(self, element: DomElement) -> Style:
        """At this instant, whether it is displayed or not."""
        node = self.node_of(element)
        return self.restyled.get(node, node.style) if node else self.cascade.style_of(element)

    @cached_property
    def _nodes(self) -> dict[DomElement, Styled]:
        nodes, waiting = {}, [self.root]
        while waiting:
            node = waiting.pop()
            nodes[node.element] = node
            waiting += [c for c in node.children if isinstance(c, Styled) and c.pseudo is None]
        return nodes

    def picture_scene(self, picture: VectorPicture, width: float, height: float) -> Scene | None:
        """An SVG image, laid out at the size that it is shown at."""
        outer = self.setting
        if outer.nesting >= MOST_NESTED_PICTURES:
            self.loader.log.warn("resource", "SVG images nest too deep; the innermost is left out")
            return None
        if (picture, width, height) not in self._picture_scenes:
            device = outer.device._replace(width=width, height=height)
            loader, nesting = self.loader.for_images(), outer.nesting + 1
            setting = Setting(
                picture.page,
                loader,
                device,
                [_FILL_THE_VIEWPORT],
                outer.extra_fonts,
                picture,
                nesting,
            )
            stage = Stage.at(setting, self.time)
            scene = build_scene(lay_out(stage.root, stage.layout_context), stage, {})
            self._picture_scenes[picture, width, height] = scene
        return self._picture_scenes[picture, width, height]

    def foreign_scene(self, node: Styled, width: float, height: float) -> Scene:
        """The HTML inside a `<foreignObject>`."""
        viewport = lay_out_foreign(node, width, height, self.layout_context)
        return build_scene(viewport, self, {}, is_page=False)
