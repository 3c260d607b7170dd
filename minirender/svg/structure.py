"""Groups, nested viewports, and the copies that `<use>` makes.

https://svgwg.org/svg2-draft/struct.html
"""

from __future__ import annotations

from collections.abc import Mapping

from minirender.css.values import WHOLE
from minirender.geometry import Matrix
from minirender.source.dom import DomElement
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.attributes import Attributes, href
from minirender.svg.context import Resolver, Scope
from minirender.svg.painting import paints_of
from minirender.svg.tree import Group, Node
from minirender.svg.viewports import clips_overflow, view_of


def convert_group(node: Styled, style: Style, scope: Scope) -> Group:
    return Group(node, style, scope.children(node))


def convert_svg(node: Styled, style: Style, scope: Scope) -> Group | None:
    read = Attributes.of(node, scope)
    view = view_of(read.values, read.rect(size=WHOLE))
    if view.area.is_empty:
        return None
    inner = scope._replace(viewport=view.viewport, matrix=scope.matrix @ view.matrix)
    group = Group(node, style, inner.children(node))
    view.apply(group, clips=clips_overflow(style))
    return group


def convert_use(node: Styled, style: Style, scope: Scope) -> Group:
    """https://svgwg.org/svg2-draft/struct.html#UseElement"""
    instance = _instantiate(node, style, scope)
    group = Group(node, style, [instance] if instance else [])
    group.is_instance = True
    read = Attributes.of(node, scope)
    x, y = read.across("x"), read.down("y")
    if x or y:
        group.matrix = Matrix.translation(x, y)
    return group


def _instantiate(use: Styled, style: Style, scope: Scope) -> Node | None:
    found = scope.resolver.locate(href(use.element))
    if found is None:
        return None
    resolver, target = found[0], found[1].element
    if target in scope.entered or _contains(target, use.element):
        return None
    if not scope.in_instance:
        # Counted first, so that an exponential expansion is refused before it is made.
        resolver.budget.add_elements(_instance_size(target, resolver, scope.depth))
    copy = resolver.host.cascade.restyle_subtree(target, style)
    if target.tag in ("svg", "symbol"):
        copy = _as_viewport(copy, use.element.attributes)
    paints = paints_of(style, scope)
    inner = scope.within(target)._replace(
        resolver=resolver, context_paints=paints, in_instance=True
    )
    return resolver.convert(copy, inner)


def _as_viewport(node: Styled, use_attributes: Mapping[str, str]) -> Styled:
    """An `<svg>` or a `<symbol>`, as an `<svg>` of the size that its `<use>` asks for."""
    size = {name: use_attributes[name] for name in ("width", "height") if name in use_attributes}
    element = DomElement("svg", node.element.namespace, node.element.attributes | size)
    is_symbol = node.element.tag == "symbol"
    viewport = Styled(element, node.style.replaced(display="inline") if is_symbol else node.style)
    viewport.children = node.children
    return viewport


def _contains(ancestor: DomElement, element: DomElement | None) -> bool:
    while element is not None and element is not ancestor:
        element = element.parent
    return element is ancestor


def _instance_size(target: DomElement, resolver: Resolver, depth: int) -> int:
    """How many elements a copy of `target` has, with the copies inside it."""
    sizes = resolver.instance_sizes
    if target not in sizes:
        resolver.budget.check_depth(depth)
        sizes[target] = 0  # What a cycle finds.
        size = 0
        for element in target.subtree():
            size += 1
            if element.tag == "use" and (found := resolver.locate(href(element))):
                size += _instance_size(found[1].element, found[0], depth + 1)
        sizes[target] = size
    return sizes[target]
