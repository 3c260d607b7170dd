"""The scene: what painting, hit testing, client rectangles and `explain` all read.

Every box lies in a *space*: the page's untransformed coordinates, moved by scrolling, with a
matrix that takes them to the viewport. A transformed box opens a new space for itself and its
descendants. Boxes that share a space share its `Matrix` object, so `is` tells a change of space.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, NamedTuple

from minirender.geometry import Matrix, Point, Rect, RoundedRect
from minirender.layout.fragment import Fragment
from minirender.layout.text_fragment import TextFragment
from minirender.style.computed import Style

if TYPE_CHECKING:
    from minirender.scene.drawing import Drawing
    from minirender.scene.stage import Stage


@dataclass(slots=True, eq=False)
class Clip:
    """One link in a chain of clips. It keeps the space that it was made in."""

    parent: Clip | None
    space: Matrix
    shape: RoundedRect
    """Not yet snapped to pixels."""


class SceneBox:
    """A fragment, with its place in the scene."""

    drawing: Drawing | None = None
    """The content of an inline `<svg>`."""
    paints_background = True
    """False where the canvas took this box's background."""
    scroll: Any = None

    def __init__(self, fragment: Fragment, style: Style, rect: Rect, space: Matrix) -> None:
        self.fragment = fragment
        self.style = style
        """Its style at this instant, which may be later than its fragment's."""
        self.rect = rect
        """The border box, in `space`."""
        self.space = space
        self.clip: Clip | None = None
        self.children: list[SceneBox | SceneText] = []
        self.is_under_transform = False
        """It or an ancestor is transformed, so a fixed background acts as `scroll`."""

    def area(self, name: str) -> Rect:
        """The `margin-box`, `border-box`, `padding-box` or `content-box`, in `space`."""
        raise NotImplementedError

    def rounded(self, name: str = "border-box") -> RoundedRect:
        """The same with its corner radii, reduced so that they do not overlap."""
        raise NotImplementedError


@dataclass(slots=True, eq=False)
class SceneText:
    fragment: TextFragment
    x: float
    y: float
    """Its top left, in `space`."""
    space: Matrix
    clip: Clip | None
    parent: SceneBox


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


@dataclass(slots=True, eq=False)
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


Item = BoxPart | SceneText | Group


@dataclass(eq=False)
class Scene:
    stage: Stage
    viewport: Rect
    items: list[Item] = field(default_factory=list)
    """From back to front. What a singular matrix or `visibility` hides is not here."""
    root: SceneBox | None = None
    """The root element's box, against which the canvas background is positioned."""
    canvas_style: Style | None = None
    """The style whose background covers the canvas, untransformed."""
