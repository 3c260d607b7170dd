"""The sections of the specs that reasons cite."""

from __future__ import annotations

from typing import NamedTuple


class Section(NamedTuple):
    title: str
    url: str


class Reason(NamedTuple):
    code: str
    """A stable name, for programs."""
    text: str
    section: Section


def _level_1(number: str, anchor: str) -> Section:
    return Section(
        f"Transforms 1 §{number}", f"https://drafts.csswg.org/css-transforms-1/#{anchor}"
    )


def _level_2(topic: str, anchor: str) -> Section:
    return Section(f"Transforms 2, {topic}", f"https://drafts.csswg.org/css-transforms-2/#{anchor}")


def _css_2(number: str, page: str) -> Section:
    return Section(f"CSS 2 §{number}", f"https://www.w3.org/TR/CSS2/{page}")


TRANSFORMABLE = _level_1("1.2", "transformable-element")
RENDERING = _level_1("2", "transform-rendering")
ORIGIN = _level_1("4", "transform-origin-property")
REFERENCE_BOX = _level_1("5", "transform-box")
PRESENTATION_ATTRIBUTES = _level_1("6.1", "transform-attribute-specificity")
ATTRIBUTE_SYNTAX = _level_1("6.2", "svg-syntax")
USER_SPACE = _level_1("6.4", "svg-user-coordinate-space")
FUNCTIONS = _level_1("7", "transform-functions")
LISTS = _level_1("8", "transform-function-lists")
INTERPOLATION = _level_1("9", "interpolation-of-transforms")
PRIMITIVES = _level_1("10", "interpolation-of-transform-functions")
MATRICES = _level_1("11", "matrix-interpolation")
MATRICES_2D = _level_1("11.2", "interpolation-of-2d-matrices")

RENDERING_3D = _level_2("3D rendering", "3d-transform-rendering")
INDIVIDUAL = _level_2("individual properties", "individual-transforms")
TRANSFORM_STYLE = _level_2("transform-style", "transform-style-property")
GROUPING = _level_2("grouping properties", "grouping-property-values")
PERSPECTIVE = _level_2("perspective", "perspective-property")
BACKFACE = _level_2("backface-visibility", "backface-visibility-property")
PRIMITIVES_3D = _level_2("interpolation", "interpolation-of-transform-functions")

CASCADE = _css_2("6.4.1", "cascade.html#cascading-order")
DISPLAY = _css_2("9.2.4", "visuren.html#display-prop")
STACKING = _css_2("9.9.1", "visuren.html#z-index")
CLIPPING = _css_2("11.1", "visufx.html#overflow-clipping")
VISIBILITY = _css_2("11.2", "visufx.html#visibility")
OPACITY = Section("Color 4, opacity", "https://drafts.csswg.org/css-color-4/#transparency")
ANIMATIONS = Section("Cascade 5, origins", "https://drafts.csswg.org/css-cascade-5/#cascade-origin")
