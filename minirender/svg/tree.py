"""The resolved tree: no inheritance, units or references are left in it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import skia

from minirender.css.values import Color, Filter
from minirender.geometry import EMPTY_RECT, IDENTITY, Matrix, Point, Rect
from minirender.source.images import Picture
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.paths import Pen, transformed


class Line(NamedTuple):
    start: Point
    end: Point


class Circles(NamedTuple):
    focus: Point
    focal_radius: float
    center: Point
    radius: float


class Gradient(NamedTuple):
    geometry: Line | Circles
    offsets: tuple[float, ...]
    colors: tuple[Color, ...]
    spread: str
    matrix: Matrix
    opacity: float


class Pattern(NamedTuple):
    """A tile whose top left is at the origin, which `matrix` takes to user space."""

    content: Group
    width: float
    height: float
    matrix: Matrix
    opacity: float


Brush = Color | Gradient | Pattern


class Mask(NamedTuple):
    content: Group
    region: Rect
    mode: str
    """`alpha` or `luminance`."""


class SvgFilter(NamedTuple):
    region: Rect
    image_filter: skia.ImageFilter
    steps: float = 0.0
    """Its own work, where a blur's is 1."""

    def after(self, source: skia.ImageFilter | None) -> SvgFilter:
        """The same, with the result of an earlier filter for its source graphic."""
        if source is None:
            return self
        return self._replace(image_filter=skia.ImageFilters.Compose(self.image_filter, source))


@dataclass(slots=True, eq=False)
class Effects:
    """What is done to a node once it is drawn, in its own user space."""

    ink: Rect | None
    """At least all that is painted in the end."""
    opacity: float = 1.0
    blend_mode: str = "normal"
    isolates: bool = False
    clip: skia.Path | None = None
    mask: Mask | None = None
    filters: tuple[Filter | SvgFilter, ...] = ()


class Extent(Enum):
    """https://svgwg.org/svg2-draft/coords.html#BoundingBoxes"""

    FILL = auto()
    STROKE = auto()
    INK = auto()
    """At least all that is painted, before the node's own effects."""


class Node:
    # Most nodes have none of these, so they live on the class.
    matrix = IDENTITY
    """From its user space to its parent's."""
    transform = IDENTITY
    """The part of `matrix` that the transform properties make."""
    viewport = EMPTY_RECT
    """The nearest SVG viewport, which is its `view-box`."""
    effects: Effects | None = None
    overflow_clip: Rect | None = None

    def __init__(self, source: Styled | None, style: Style) -> None:
        self.source = source
        """None where it stands for no element of its own."""
        self.style = style

    def bounds(self, extent: Extent) -> Rect | None:
        """In its own user space. None if it has no geometry."""
        raise NotImplementedError

    @property
    def bbox(self) -> Rect:
        return self.bounds(Extent.FILL) or EMPTY_RECT

    def ink(self) -> Rect | None:
        """At least all that it paints, with its effects."""
        if self.effects:
            return self.effects.ink
        ink = self.bounds(Extent.INK)
        return ink.intersection(self.overflow_clip) if ink and self.overflow_clip else ink


class Group(Node):
    is_instance = False
    """Its children are the copies that a `<use>` makes."""

    def __init__(self, source: Styled | None, style: Style, children: list[Node]) -> None:
        super().__init__(source, style)
        self.children = children
        self._bounds: dict[Extent, Rect | None] = {}

    def bounds(self, extent: Extent) -> Rect | None:
        if extent not in self._bounds:
            self._bounds[extent] = joint_bounds(self.children, extent)
        return self._bounds[extent]


class Figure(Node):
    """Something with an outline to fill and to stroke."""

    fill: Brush | None = None
    stroke: Brush | None = None
    pen: Pen | None = None
    """There whenever `stroke` is not `none` in the style, even if it paints nothing."""
    markers: tuple[Group, ...] = ()

    def __init__(self, source: Styled | None, style: Style, box: Rect) -> None:
        super().__init__(source, style)
        self.box = box

    @property
    def bbox(self) -> Rect:
        return self.box

    def outline(self) -> skia.Path:
        raise NotImplementedError


class Shape(Figure):
    is_rectangle = False
    """It is exactly its `box`."""
    is_disabled = False
    """A size of zero keeps it from being drawn, though it has a place."""

    def __init__(self, source: Styled | None, style: Style, box: Rect, path: skia.Path) -> None:
        super().__init__(source, style, box)
        self.path = path

    def outline(self) -> skia.Path:
        return self.path

    def bounds(self, extent: Extent) -> Rect | None:
        if self.is_disabled:
            return None
        box = self.box
        if extent is Extent.FILL:
            return box
        if extent is Extent.STROKE:
            return box.union(self.pen.bounds(self.path)) if self.pen else box
        ink = box.grown(self.pen.reach()) if self.pen else box
        markers = joint_bounds(self.markers, extent)
        return ink.union(markers) if markers else ink


class Decoration(Shape):
    """A line under, over or through text. It is no part of the text's bounding box."""

    def bounds(self, extent: Extent) -> Rect | None:
        return super().bounds(extent) if extent is Extent.INK else None


class Glyphs(Figure):
    """Placed glyphs of one font. `box` is around their cells."""

    def __init__(
        self, style: Style, box: Rect, font: skia.Font, ids: list[int], places: list[Matrix]
    ) -> None:
        super().__init__(None, style, box)
        self.font = font
        self.ids = ids
        self.places = places

    def outline(self) -> skia.Path:
        outline = skia.Path()
        for glyph, place in zip(self.ids, self.places, strict=True):
            if (path := self.font.getPath(glyph)) is not None:
                outline.addPath(transformed(path, place))
        return outline

    def bounds(self, extent: Extent) -> Rect | None:
        if extent is Extent.FILL:
            return self.box
        if extent is Extent.STROKE:
            return self.box.grown(self.pen.width) if self.pen else self.box
        shadows = [max(abs(s.x), abs(s.y)) + 1.5 * s.blur for s in self.style.text_shadow]
        overhang = self.font.getSize() + max(shadows, default=0.0)
        return self.box.grown(overhang + (self.pen.reach() if self.pen else 0.0))


class Embedded(Node):
    """An `<image>`, or a `<foreignObject>`, whose content is the element itself."""

    def __init__(
        self, source: Styled, style: Style, box: Rect, content: Picture | Styled | None
    ) -> None:
        super().__init__(source, style)
        self.box = box
        self.content = content
        self.destination = box
        """Where the whole of the content goes. It may overflow."""

    def bounds(self, extent: Extent) -> Rect | None:
        if self.box.is_empty:
            return None
        return self.destination if extent is Extent.INK else self.box


def joint_bounds(nodes: list[Node] | tuple[Node, ...], extent: Extent) -> Rect | None:
    """The bounds of siblings, in their parent's user space."""
    joint = None
    for node in nodes:
        bounds = node.ink() if extent is Extent.INK else node.bounds(extent)
        if bounds is None:
            continue
        if node.matrix is not IDENTITY:
            bounds = node.matrix.map_rect(bounds)
        joint = joint.union(bounds) if joint else bounds
    return joint
