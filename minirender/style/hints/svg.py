"""SVG's presentation attributes: https://svgwg.org/svg2-draft/styling.html#PresentationAttributes"""

from __future__ import annotations

from functools import lru_cache

from minirender.css.rules import Declaration
from minirender.css.syntax import LONGEST_CACHED_TEXT, SPACE, preprocess
from minirender.errors import InputError
from minirender.source.dom import DomElement, Page
from minirender.style.blocks import Parsed, Problem, Syntax, parse
from minirender.style.hints import Hints, hint, language_hint
from minirender.transforms import TransformList, parse_svg

_ON_ANY_ELEMENT = """
    alignment-baseline baseline-shift clip-path clip-rule color color-interpolation-filters
    direction display dominant-baseline fill fill-opacity fill-rule filter flood-color flood-opacity
    font-family font-size font-stretch font-style font-variant font-weight image-rendering
    letter-spacing lighting-color marker-end marker-mid marker-start mask mask-type opacity
    overflow paint-order
    pointer-events shape-rendering stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset
    stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor
    text-decoration transform-origin unicode-bidi vector-effect visibility word-spacing writing-mode
"""
_GEOMETRY = {
    "circle": "cx cy r",
    "ellipse": "cx cy rx ry",
    "rect": "x y width height rx ry",
    "image": "x y width height",
    "foreignObject": "x y width height",
    "svg": "x y width height",
    "symbol": "x y width height",
    "use": "x y width height",
}
_COMMON = frozenset(_ON_ANY_ELEMENT.split())
_ATTRIBUTES = {tag: _COMMON.union(names.split()) for tag, names in _GEOMETRY.items()}
_TRANSFORM_ATTRIBUTES = {
    "pattern": "patternTransform",
    "linearGradient": "gradientTransform",
    "radialGradient": "gradientTransform",
}


def svg_hints(element: DomElement, page: Page) -> Hints:
    presentational = _ATTRIBUTES.get(element.tag, _COMMON)
    transform = _TRANSFORM_ATTRIBUTES.get(element.tag, "transform")
    syntax = Syntax(page.url, "svg")
    hints: Hints = []
    for name, value in element.attributes.items():
        if name in presentational:
            if value := preprocess(value).strip(SPACE):
                hints.append(parse(Declaration(name, value), syntax))
        elif name == transform:
            short = len(value) <= LONGEST_CACHED_TEXT
            hints.append((_cached_transform if short else _transform)(name, value))
        elif name in ("lang", "xml:lang"):
            hints += language_hint(value)
        elif name == "xml:space":
            hints += hint("white-space-collapse", "preserve" if value == "preserve" else "collapse")
    return hints


def _transform(attribute: str, text: str) -> Parsed:
    """https://drafts.csswg.org/css-transforms-1/#svg-transform"""
    declaration = Declaration(attribute, text)
    try:
        return Parsed(declaration, {"transform": parse_svg(text)})
    except InputError as error:
        return Parsed(declaration, {"transform": TransformList()}, problem=Problem(str(error)))


_cached_transform = lru_cache(maxsize=1024)(_transform)
