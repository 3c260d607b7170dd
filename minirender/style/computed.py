"""The computed style of an element."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from minirender.style.properties.animation import AnimationProperties
from minirender.style.properties.backgrounds import BackgroundProperties, MaskProperties
from minirender.style.properties.borders import RADII, BorderProperties
from minirender.style.properties.box import BoxProperties
from minirender.style.properties.content import ContentProperties
from minirender.style.properties.effects import EffectProperties
from minirender.style.properties.flex import AlignmentProperties, FlexProperties
from minirender.style.properties.fonts import FontProperties
from minirender.style.properties.grid import GridProperties
from minirender.style.properties.replaced import ReplacedProperties
from minirender.style.properties.svg import SvgProperties
from minirender.style.properties.tables import TableProperties
from minirender.style.properties.text import TextDecorationProperties, TextProperties
from minirender.style.properties.transforms import TransformProperties
from minirender.style.table import LONGHANDS

INHERITED = frozenset(
    [attribute for attribute, entry in LONGHANDS.items() if entry.inherited]
    + ["custom", "lang", "root", "font_size_basis", "tiny_em", "is_dark", "decorations"]
)

_CONTAINING_CHANGES = frozenset(
    ("transform", "translate", "rotate", "scale", "perspective", "transform-style")
) | {"filter", "backdrop-filter", "contain", "offset-path"}
_CONTAINING_ATTRIBUTES = frozenset(
    name.replace("-", "_") for name in _CONTAINING_CHANGES | {"will-change"}
)
_RADII = frozenset(RADII)


class Style(
    AlignmentProperties,
    AnimationProperties,
    BackgroundProperties,
    BorderProperties,
    BoxProperties,
    ContentProperties,
    EffectProperties,
    FlexProperties,
    FontProperties,
    GridProperties,
    MaskProperties,
    ReplacedProperties,
    SvgProperties,
    TableProperties,
    TextDecorationProperties,
    TextProperties,
    TransformProperties,
):
    """An attribute for each physical longhand. Elements share styles, so never change one.

    Initial values are attributes of the class. An instance holds only what was declared or
    inherited, so making one costs nothing for the other properties.
    """

    # These initial values compute to something else.
    font_size = 16.0
    border_top_width = border_right_width = border_bottom_width = border_left_width = 0.0
    outline_width = 0.0

    custom: Mapping[str, str] = MappingProxyType({})
    lang: str = ""
    root: Style | None = None
    """The root element's style, which `rem` refers to. None on the root itself."""
    font_size_basis: str = "medium"
    """The keyword that gave the font size; "scaled" for a multiple of one; else "absolute"."""
    tiny_em: float | None = None
    """The size of an em, where `font_size` was raised to stay legible."""
    is_dark: bool = False
    """Whether the colour scheme in use is the dark one."""
    decorations: tuple[Style, ...] = ()
    """The styles of the boxes whose decoration lines this one's text gets, outermost first."""
    was_inline: bool = False
    """Whether `display` was inline-level before it was blockified."""
    blockifies_children: bool = False
    has_radius: bool = False
    is_transformed: bool = False
    contains_fixed: bool = False
    """Whether a transformable box with this style is the containing block of all descendants."""

    _heritage: dict[str, Any] | None = None

    def inheriting(self, **changes: object) -> Style:
        """The style of a child that declares nothing but these computed values."""
        if self._heritage is None:
            self._heritage = {key: value for key, value in vars(self).items() if key in INHERITED}
        child = Style()
        child.__dict__ = self._heritage | changes
        if changes:
            child.derive_flags(changes)
        return child

    def replaced(self, **changes: object) -> Style:
        """A copy with these computed values."""
        copy = Style()
        copy.__dict__ = vars(self) | changes
        copy._heritage = None
        copy.derive_flags(changes)
        return copy

    @property
    def has_background(self) -> bool:
        return self.background_color.resolve(self.color).alpha > 0 or any(self.background_image)

    def derive_flags(self, changed: Mapping[str, object]) -> None:
        """The last step in making a style: bring the flags into line with what was set."""
        attributes = changed.keys()
        if not attributes.isdisjoint(_RADII):
            self.has_radius = any(all(getattr(self, corner)) for corner in RADII)
        if not attributes.isdisjoint(_CONTAINING_ATTRIBUTES):
            self.is_transformed = bool(
                self.transform or self.translate or self.rotate or self.scale
            )
            self.contains_fixed = bool(
                self.is_transformed
                or self.perspective is not None
                or self.transform_style == "preserve-3d"
                or self.filter
                or self.backdrop_filter
                or self.will_change & _CONTAINING_CHANGES
                or self.contain & {"layout", "paint"}
            )


INITIAL_STYLE = Style()
