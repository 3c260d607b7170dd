"""The walk from styled elements to the resolved tree."""

from __future__ import annotations

from collections.abc import Callable

from minirender.geometry import IDENTITY, Matrix, Rect
from minirender.source.dom import SVG
from minirender.source.images import view_box
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.attributes import Attributes, passes_conditions
from minirender.svg.context import Resolver, Scope
from minirender.svg.effects import has_effects, resolve_effects
from minirender.svg.embedded import convert_foreign_object, convert_image
from minirender.svg.shapes import SHAPE_TAGS, convert_shape
from minirender.svg.structure import convert_group, convert_svg, convert_use
from minirender.svg.text import convert_text
from minirender.svg.transforms import flat_matrix, transform_box
from minirender.svg.tree import Group, Node
from minirender.svg.viewports import fragment_view, view_of


def convert_root(node: Styled, area: Rect, resolver: Resolver, fragment: str | None) -> Group:
    """The content of an outermost `<svg>`, whose transform and effects are its CSS box's.

    `fragment` is that of the URL, if the document is used as an image.
    """
    attributes = node.element.attributes
    if fragment is not None:
        attributes = attributes | fragment_view(resolver.host.page, fragment)
        if view_box(attributes) is None:
            attributes |= _stretching(node, Scope(resolver, area))
    view = view_of(attributes, area)
    is_shown = passes_conditions(node.element)
    children = Scope(resolver, view.viewport, view.matrix).children(node) if is_shown else []
    root = Group(None, resolver.style(node), children)
    root.matrix = view.matrix
    return root


def _stretching(root: Styled, scope: Scope) -> dict[str, str]:
    """An image with no `viewBox` scales as if it had one of its own size."""
    read = Attributes.of(root, scope)
    width = read.across("width", scope.viewport.width)
    height = read.down("height", scope.viewport.height)
    return {"viewBox": f"0 0 {width} {height}", "preserveAspectRatio": "none"}


def convert(node: Styled, scope: Scope) -> Node | None:
    """None for what is not rendered where it stands."""
    element, resolver = node.element, scope.resolver
    converter = _CONVERTERS.get(element.tag)
    if converter is None or element.namespace != SVG or not passes_conditions(element):
        return None
    style = resolver.style(node)
    if style.display == "none":
        return None
    resolver.count_drawn(1)
    if style.display == "contents":
        return Group(None, style, scope.children(node)) if element.tag in ("g", "svg") else None

    # The true reference box may depend on the content, but it can only move the result.
    transform = flat_matrix(style, scope.viewport)
    if transform is not IDENTITY:
        scope = scope._replace(matrix=scope.matrix @ transform)
    result = converter(node, style, scope)
    if result is None:
        return None
    result.viewport = scope.viewport
    if transform is not IDENTITY:
        if style.transform_box != "view-box":
            transform = flat_matrix(style, transform_box(result))
        _prepend(result, transform)
    if style.outline_width:
        resolver.warn(f"an outline on an SVG element is not supported: {element.label()}")
    if has_effects(style):
        result.effects = resolve_effects(result, scope)
    return result


def _prepend(node: Node, transform: Matrix) -> None:
    node.transform = transform
    node.matrix = transform if node.matrix is IDENTITY else transform @ node.matrix


def _convert_switch(node: Styled, style: Style, scope: Scope) -> Group:
    """https://svgwg.org/svg2-draft/struct.html#SwitchElement"""
    choice = Styled(node.element, style)
    for child in node.children:
        if isinstance(child, str) or child.element.tag not in _CONVERTERS:
            continue
        if passes_conditions(child.element):
            choice.children.append(child)
            break
    return Group(node, style, scope.children(choice))


_CONVERTERS: dict[str, Callable[[Styled, Style, Scope], Node | None]] = {
    **dict.fromkeys(SHAPE_TAGS, convert_shape),
    "g": convert_group,
    "a": convert_group,
    "switch": _convert_switch,
    "svg": convert_svg,
    "use": convert_use,
    "text": convert_text,
    "image": convert_image,
    "foreignObject": convert_foreign_object,
}
