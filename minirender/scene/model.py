"""The scene: what painting, hit testing, client rectangles and `explain` all read.

Everything lies in a *space*: coordinates with a flat matrix that takes them to the viewport.
A transformed box opens a new space for itself and its descendants. Things that share a space share
its `Matrix` object, so `is` tells a change of space.

Each space has a twin, `snapped_space`, to paint with. As in Chromium, it moves a box that is
turned, scaled or skewed to a whole device pixel before it transforms it.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from minirender.css.values import Corner, resolve
from minirender.geometry import IDENTITY, Matrix, Point, Radii, Rect, RoundedRect
from minirender.layout.fragment import Fragment
from minirender.layout.text_fragment import TextFragment
from minirender.lazy import cached_property
from minirender.source.dom import DomElement
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.scene.drawing import Drawing
    from minirender.scene.overflow import Scroller
    from minirender.scene.stage import Stage


@dataclass(slots=True, eq=False, repr=False)
class Clip:
    """One link in a chain of clips. It keeps the space that it was made in."""

    parent: Clip | None
    space: Matrix
    snapped_space: Matrix
    shape: RoundedRect
    """Not yet snapped to pixels."""
    owner: SceneBox


class SceneBox:
    """A fragment, with its place in the scene.

    It has three separate links. Paint order follows `stacking_parent`; clips and scroll offsets
    follow `containing_block`; spaces follow `parent`. Only the viewport's box has none.
    """

    parent: SceneBox | None = None
    containing_block: SceneBox | None = None
    stacking_parent: SceneBox | None = None

    # Rare, so they live on the class until a box needs its own.
    transform: Matrix | None = None
    """Its transformation matrix, for coordinates that start at its border box's top left."""
    perspective: Matrix | None = None
    """What it does to its children, in the same coordinates."""
    preserves_3d = False
    is_stacking_context = False
    is_singular = False
    """Its own or an ancestor's matrix cannot be inverted, so it is not displayed."""
    is_under_transform = False
    """It or an ancestor is transformed, so a fixed background acts as `scroll`."""
    paints_background = True
    """False where the canvas took this box's background."""
    overflow_clip: Clip | None = None
    """The clip that it puts on its content."""
    scroll: Scroller | None = None
    drawing: Drawing | None = None
    """The content of an inline `<svg>`."""
    filter_region: Rect | None = None
    """Where the SVG filters that it refers to may paint, in `space`."""

    def __init__(self, fragment: Fragment, style: Style, x: float, y: float) -> None:
        self.fragment = fragment
        self.style = style
        """Its style at this instant, which may be later than its fragment's."""
        self.x, self.y = x, y
        """Where layout put it on the page: with no transform and no scrolling."""
        self.rect: Rect
        """The border box, in `space`."""
        self.space = self.snapped_space = IDENTITY
        self.space_3d = IDENTITY
        """The space before flattening, with its depth in the 3D context."""
        self.clip: Clip | None = None
        self.children: list[SceneBox | SceneText] = []
        self.contained: list[SceneBox | SceneText] = []
        """The boxes and text whose containing block it is."""

    @property
    def ctm(self) -> Matrix:
        """Map coordinates that start at its border box's top left to the viewport."""
        return self.space_3d @ Matrix.translation(self.rect.x, self.rect.y)

    def area(self, name: str) -> Rect:
        """The `margin-box`, `border-box`, `padding-box` or `content-box`, in `space`."""
        return area_of(self.fragment, self.rect, name)

    def area_on_page(self, name: str) -> Rect:
        """The same where layout put it."""
        fragment = self.fragment
        return area_of(fragment, Rect(self.x, self.y, fragment.width, fragment.height), name)

    def rounded(self, name: str = "border-box") -> RoundedRect:
        """The same with its corner radii, reduced so that they do not overlap."""
        area = self.area(name)
        if not self.style.has_radius:
            return RoundedRect(area)
        outer = RoundedRect(self.rect, _radii(_corners(self.style, self.fragment), self.rect))
        return outer if area is self.rect else outer.inset(self.rect.edges_to(area))


def area_of(fragment: Fragment, border_box: Rect, name: str) -> Rect:
    if name == "margin-box":
        return border_box.outset(fragment.margin)
    if name not in ("padding-box", "content-box"):
        return border_box
    padding_box = border_box.inset(fragment.border.plus(fragment.scrollbars))
    return padding_box if name == "padding-box" else padding_box.inset(fragment.padding)


def with_radii(rect: Rect, style: Style) -> RoundedRect:
    return RoundedRect(rect, _radii(_all_corners(style), rect) if style.has_radius else None)


def _all_corners(style: Style) -> list[Corner]:
    """Clockwise from the top left."""
    return [
        style.border_top_left_radius,
        style.border_top_right_radius,
        style.border_bottom_right_radius,
        style.border_bottom_left_radius,
    ]


def _corners(style: Style, fragment: Fragment) -> list[Corner]:
    """Where a line break cuts an inline box, it stays square."""
    corners = _all_corners(style)
    if fragment.inline_slice is None or style.box_decoration_break == "clone":
        return corners
    before, whole = fragment.inline_slice
    if style.writing_mode == "horizontal-tb":
        length, start, end = fragment.width, (0, 3), (1, 2)
    else:
        length, start, end = fragment.height, (0, 1), (2, 3)
    if style.direction == "rtl":
        start, end = end, start
    cut = start * (before > 0) + end * (before + length < whole - 0.01)
    return [Corner(0.0, 0.0) if index in cut else corner for index, corner in enumerate(corners)]


def _radii(corners: list[Corner], rect: Rect) -> Radii:
    """https://drafts.csswg.org/css-backgrounds-3/#corner-overlap"""
    _, _, width, height = rect
    if corners.count(corners[0]) == 4:
        radius = Point(resolve(corners[0].x, width), resolve(corners[0].y, height))
        if 0 <= 2 * radius.x <= width and 0 <= 2 * radius.y <= height:
            return radius, radius, radius, radius
    a, b, c, d = [
        Point(max(resolve(x, width), 0.0), max(resolve(y, height), 0.0)) for x, y in corners
    ]
    across, down = max(a.x + b.x, c.x + d.x), max(a.y + d.y, b.y + c.y)
    if across > width or down > height:
        fit = min(width / across if across else 1.0, height / down if down else 1.0)
        a, b, c, d = [Point(x * fit, y * fit) for x, y in (a, b, c, d)]
    return a, b, c, d


@dataclass(slots=True, eq=False, repr=False)
class SceneText:
    fragment: TextFragment
    x: float
    y: float
    """Its top left, in `space`."""
    space: Matrix
    snapped_space: Matrix
    clip: Clip | None
    parent: SceneBox

    @property
    def rect(self) -> Rect:
        return Rect(self.x, self.y, self.fragment.width, self.fragment.height)


class Part(Enum):
    """The parts of a box that CSS paints at different moments."""

    DECORATION = auto()
    """Shadows, background and border."""
    COLLAPSED_BORDERS = auto()
    CONTENT = auto()
    """Replaced content: an image or a drawing."""
    SCROLLBARS = auto()
    OUTLINE = auto()


class BoxPart(NamedTuple):
    part: Part
    box: SceneBox

    @property
    def clip(self) -> Clip | None:
        return self.box.clip


@dataclass(slots=True, eq=False, repr=False)
class Group:
    """Items that are drawn together, and then blended into what is behind them.

    With a `box`, its opacity, filters, blend mode, clip path and mask apply, in that box's space.
    A stacking context that needs none of these is no group: its items join its parent's.
    """

    items: list[Item]
    clip: Clip | None
    """Applied around the group. It is in the chain of every item inside."""
    box: SceneBox | None = None
    isolates: bool = False
    """Something inside blends, and must not see what is behind the group."""
    cutout: list[Point] | None = None
    """For a piece of a split 3D plane: the polygon, in the viewport, that it is confined to."""
    cached_bounds: tuple[Rect | None] | None = None


Item = BoxPart | SceneText | Group


@dataclass(eq=False, repr=False)
class Scene:
    stage: Stage
    viewport: Rect
    top: SceneBox
    """The box of the viewport itself."""
    items: list[Item]
    """From back to front. What a singular matrix or `visibility` hides is not here."""
    list_solid_items: Callable[[], list[Item]]
    boxes: list[SceneBox]
    """All of them, in tree order."""
    root: SceneBox | None = None
    """The root element's box, against which the canvas background is positioned."""
    canvas_style: Style | None = None
    """The style whose background covers the canvas, untransformed."""

    @cached_property
    def solid_items(self) -> list[Item]:
        """`items`, and among them the 3D planes that paint nothing but can be hit."""
        return self.list_solid_items()

    @cached_property
    def boxes_by_element(self) -> dict[DomElement, list[SceneBox]]:
        """An inline has a box for each line. A table has its wrapper, then its grid."""
        found: dict[DomElement, list[SceneBox]] = {}
        for box in self.boxes:
            node = box.fragment.node
            if node is not None and node.pseudo is None:
                found.setdefault(node.element, []).append(box)
        return found

    @cached_property
    def drawings(self) -> list[Drawing]:
        return [box.drawing for box in self.boxes if box.drawing is not None]
