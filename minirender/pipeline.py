"""The driver: it takes one page through the stages, and keeps what they give."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

from minirender.css.media import Device
from minirender.errors import QueryError, WarningLog
from minirender.layout.fragment import Fragment
from minirender.layout.root import lay_out, viewport_overflow_source
from minirender.lazy import cached_property
from minirender.limits import Budget
from minirender.options import DEFAULT_HEIGHT, DEFAULT_WIDTH, Settings
from minirender.runtime import working
from minirender.scene.build import ScrollOffsets, build_scene
from minirender.scene.model import Scene
from minirender.scene.overflow import Scroller
from minirender.scene.stage import Setting, Stage
from minirender.source import urls
from minirender.source.dom import SVG, DomElement, Page
from minirender.source.encoding import decode_css
from minirender.source.images import svg_natural_size, view_box
from minirender.source.loader import Access, Loader
from minirender.source.pages import SYNTAX_BY_ENDING, parse_page, read_page_file
from minirender.style.matching import select


class Source:
    """A parsed page with its settings: all that its instants share."""

    def __init__(
        self, content: str | bytes | Path, settings: Settings, location: Path | None = None
    ) -> None:
        """`location` is the file that text or bytes stand in for."""
        self.budget, self.log = Budget(settings.limits), WarningLog(strict=settings.strict)
        self.edits = 0
        """How often the DOM has been changed."""
        with working(self.budget):
            if isinstance(content, Path):
                location = content
                content = read_page_file(location, self.budget)
            if location is not None:
                settings = replace(settings, root=settings.root or default_root(location))
            self.page = self._parse(content, location, settings.root)
            self.settings = _at_its_own_size(self.page, settings)
            access = Access(settings.root, settings.hosts, settings.fetch)
            self.loader = Loader(access, self.budget, self.log)
            self.setting = self._setting(self.settings)

    def _parse(self, content: str | bytes, location: Path | None, root: Path | None) -> Page:
        if location is None:
            url = f"{root.as_uri().rstrip('/')}/" if root else urls.NOWHERE
            return parse_page(content, url, "the page", None, self.budget, self.log)
        url, syntax = _located(location).as_uri(), SYNTAX_BY_ENDING.get(location.suffix.lower())
        return parse_page(content, url, str(location), syntax, self.budget, self.log)

    def _setting(self, settings: Settings) -> Setting:
        width, height = settings.width or DEFAULT_WIDTH, settings.height or DEFAULT_HEIGHT
        device = Device(width, height, settings.scale, settings.color_scheme)
        sheets = [self._sheet_text(sheet) for sheet in settings.css]
        return Setting(
            self.page,
            self.loader,
            device,
            sheets,
            settings.fonts,
            fills_viewport=settings.height is not None,
        )

    def _sheet_text(self, sheet: str | Path) -> str:
        if isinstance(sheet, str):
            self.budget.check_bytes(len(sheet), "a style sheet of the css option")
            return sheet
        self.loader.files.add(sheet)
        data = read_page_file(sheet, self.budget)
        self.budget.check_bytes(len(data), str(sheet))
        return decode_css(data, str(sheet), self.log, "utf-8")

    def matching(self, selector: str, option: str) -> list[DomElement]:
        elements = select(self.page, selector)
        if not elements:
            raise QueryError(f"{option}: no element matches {selector!r}")
        return elements


class Instant:
    """A page at one time. Each stage runs when it is first needed."""

    def __init__(self, source: Source, time: float, start: Instant | None = None) -> None:
        self.source, self.time, self.edits = source, time, source.edits
        self._start = start
        """Another instant of the same page, whose layout may serve this one too."""

    def at(self, time: float) -> Instant:
        """The same page at another time, or after an edit."""
        start = (self._start or self) if self.edits == self.source.edits else None
        return Instant(self.source, time, start)

    @cached_property
    def stage(self) -> Stage:
        if self._start is not None:
            stage = self._start.stage
            animator = stage.cascade.animator
            changes = animator.restyle(stage.root, self.time) if animator else {}
            if changes is not None:
                return replace(stage, time=self.time, restyled=changes)
        settings = self.source.settings
        if settings.hover is not None:
            self.source.matching(settings.hover, "hover")
        return Stage.at(self.source.setting, self.time, settings.hover)

    @cached_property
    def layout(self) -> Fragment:
        """With no scrollbars."""
        stage = self.stage
        if self._start is not None and self._start.stage.root is stage.root:
            return self._start.layout
        return lay_out(stage.root, stage.layout_context)

    @cached_property
    def scene(self) -> Scene:
        settings, layout = self.source.settings, self.layout
        scene = self._build(layout, {})
        bars: dict[DomElement | None, tuple[bool, bool]] = {}
        # Bars take up room, which may call for more bars. None is ever taken away, so this ends.
        while settings.scrollbars and _add_needed_bars(scene, bars, settings):
            context = replace(self.stage.layout_context, scrollbars=bars)
            layout = lay_out(self.stage.root, context)
            scene = self._build(layout, {})
        return self._build(layout, self._scroll_offsets(scene)) if settings.scroll else scene

    def _build(self, layout: Fragment, offsets: ScrollOffsets) -> Scene:
        self.source.budget.forget_copies(len(self.source.page.elements))
        return build_scene(layout, self.stage, offsets)

    def _scroll_offsets(self, scene: Scene) -> ScrollOffsets:
        scrollers, root = _scrollers(scene), self.stage.root
        viewport_elements = (root.element, viewport_overflow_source(root).element)
        offsets = {}
        for selector, offset in self.source.settings.scroll.items():
            for element in self.source.matching(selector, "scroll"):
                is_viewport = element in viewport_elements or (
                    element.tag == "body" and element not in scrollers
                )
                key = None if is_viewport else element
                if key in scrollers:
                    offsets[key] = scrollers[key].clamped(offset)
                else:
                    self.source.log.warn(
                        "css", f"scroll: {element.label()} is not a scroll container"
                    )
        return offsets


def _scrollers(scene: Scene) -> dict[DomElement | None, Scroller]:
    return {
        box.fragment.node.element if box.fragment.node else None: box.scroll
        for box in [*scene.boxes, scene.top]
        if box.scroll is not None and (box.fragment.node is None or not box.fragment.node.pseudo)
    }


def _add_needed_bars(
    scene: Scene, bars: dict[DomElement | None, tuple[bool, bool]], settings: Settings
) -> bool:
    """Whether any were added."""
    before = dict(bars)
    for element, scroller in _scrollers(scene).items():
        # A picture as tall as its content has no viewport to scroll.
        if element is not None or settings.height is not None:
            (horizontal, vertical), had = scroller.needs_bars(), bars.get(element, (False, False))
            if horizontal or vertical:
                bars[element] = (horizontal or had[0], vertical or had[1])
    return bars != before


def _located(path: Path) -> Path:
    """With its folder's links followed, as the root's are."""
    return Path(os.path.realpath(path.parent), path.name)


def default_root(path: Path) -> Path:
    """The working folder if the file is under it, else the file's folder."""
    folder, working_folder = _located(path).parent, Path(os.path.realpath(os.curdir))
    return working_folder if folder.is_relative_to(working_folder) else folder


def _at_its_own_size(page: Page, settings: Settings) -> Settings:
    """An SVG document brings its size. One given side scales it; two are a viewport around it."""
    root = page.root
    if (root.namespace, root.tag) != (SVG, "svg") or (settings.width and settings.height):
        return settings
    width, height, ratio = svg_natural_size(root)
    if settings.width or settings.height:
        if width and height:
            root.attributes.setdefault("viewBox", f"0 0 {width} {height}")
        root.attributes.update(width="100%", height="100%")
        width, height = settings.width, settings.height
    elif width is None and height is None and (box := view_box(root.attributes)):
        width = box.width
    if ratio:
        width, height = width or (height or 0) * ratio, height or (width or 0) / ratio
    return replace(settings, width=width or DEFAULT_WIDTH, height=height or DEFAULT_HEIGHT)
