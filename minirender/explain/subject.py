"""The element that is explained, and its page as it would be with other transforms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from minirender.css.values import PaintServer
from minirender.explain.spot import Spot, ancestors_of
from minirender.explain.wording import name_of
from minirender.geometry import Rect
from minirender.lazy import cached_property
from minirender.pipeline import Instant
from minirender.scene.model import Scene
from minirender.source.dom import SVG, DomElement
from minirender.style.computed import Style
from minirender.transforms import TransformFunction, TransformList
from minirender.transforms.functions import spelled_out

TRANSFORM_PROPERTIES = ("translate", "rotate", "scale", "transform")
"""In the order in which they are multiplied."""

UNITS_ATTRIBUTES = {
    "pattern": ("patternUnits", "objectBoundingBox"),
    "linearGradient": ("gradientUnits", "objectBoundingBox"),
    "radialGradient": ("gradientUnits", "objectBoundingBox"),
    "clipPath": ("clipPathUnits", "userSpaceOnUse"),
}
"""For the elements that transform what others use: the attribute that sets their reference box."""

Changes = Mapping[DomElement, Sequence[TransformFunction]]

# Not `none`, which would also take away a stacking context and a containing block.
_STILL = TransformFunction("translate", (0.0,))


def functions_of(style: Style) -> list[tuple[str, TransformFunction]]:
    """Each with the property that it comes from."""
    return [
        (name, part)
        for name in TRANSFORM_PROPERTIES
        for function in getattr(style, name)
        for part in spelled_out(function)
    ]


class Subject:
    def __init__(self, instant: Instant, element: DomElement) -> None:
        self.instant, self.element, self.name = instant, element, name_of(element)
        self.spot = Spot(instant.scene, element)
        self.style = self.spot.style
        self.is_resource = element.namespace == SVG and element.tag in UNITS_ATTRIBUTES
        self.ancestors = ancestors_of(element)

    @cached_property
    def users(self) -> list[DomElement]:
        """The shapes that a pattern, gradient or clip path acts on."""
        target = f"#{self.element.attributes.get('id')}"
        return [
            element
            for drawing in (self.instant.scene.drawings if self.is_resource else [])
            for element, placement in drawing.placements.items()
            if element.tag != "g" or placement.style.clip_path
            for value in (placement.style.fill, placement.style.stroke, placement.style.clip_path)
            if getattr(value.url if isinstance(value, PaintServer) else value, "text", "") == target
        ]

    @property
    def shown(self) -> DomElement:
        """The element in the pictures."""
        return self.users[0] if self.users else self.element

    @property
    def is_transformable(self) -> bool:
        return self.is_resource or self.spot.is_transformable

    @cached_property
    def reference(self) -> tuple[str, Rect]:
        """The used value of `transform-box`, and that box.

        https://drafts.csswg.org/css-transforms-1/#transform-box
        """
        name, box = self.style.transform_box, self.spot.box
        if self.users:
            return self._resource_reference()
        if box is not None:
            is_content = name in ("content-box", "fill-box") and not box.fragment.is_table_wrapper
            name = "content-box" if is_content else "border-box"
        else:
            name = {"content-box": "fill-box", "border-box": "stroke-box"}.get(name, name)
        return name, self.spot.reference

    def _resource_reference(self) -> tuple[str, Rect]:
        user = Spot(self.instant.scene, self.shown)
        if self.element.attributes.get(*UNITS_ATTRIBUTES[self.element.tag]) == "userSpaceOnUse":
            return "view-box", user.path[-1].viewport
        is_gradient = self.element.tag.endswith("Gradient")
        return "fill-box", Rect(0.0, 0.0, 1.0, 1.0) if is_gradient else user.bbox()

    @property
    def origin(self) -> tuple[float, float, float]:
        origin = self.style.transform_origin
        return (*origin.resolve(self.reference[1]), origin.z)

    @cached_property
    def transformed_ancestors(self) -> list[Spot]:
        """The outermost first."""
        scene = self.instant.scene
        styled = [a for a in self.ancestors if scene.stage.style_of(a).is_transformed]
        return [spot for spot in (Spot(scene, a) for a in styled) if spot.is_transformed]

    @cached_property
    def switched_off(self) -> Changes:
        """The changes that leave it where layout put it."""
        own = [self.element] if self.style.is_transformed else []
        return dict.fromkeys([*(spot.element for spot in self.transformed_ancestors), *own], ())

    @cached_property
    def laid_out(self) -> Scene:
        return self.scene_with(self.switched_off)

    def scene_with(self, changes: Changes) -> Scene:
        """A new scene, in which these elements have these functions in place of their own."""
        stage = self.instant.stage
        restyled = dict(stage.restyled)
        none = dict.fromkeys(TRANSFORM_PROPERTIES, TransformList())
        for element, functions in changes.items():
            if node := stage.node_of(element):
                values = none | {"transform": TransformList(functions or [_STILL])}
                restyled[node] = stage.style_of(element).replaced(**values)
        variant = self.instant.at(self.instant.time)
        variant.stage = replace(stage, restyled=restyled)
        return variant.scene
