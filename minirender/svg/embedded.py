"""`<image>` and `<foreignObject>`.

https://svgwg.org/svg2-draft/embedded.html
"""

from __future__ import annotations

from minirender.css.values import Url
from minirender.geometry import Rect
from minirender.source.images import NaturalSize
from minirender.style.computed import Style
from minirender.style.tree import Styled
from minirender.svg.attributes import href
from minirender.svg.context import Scope
from minirender.svg.shapes import styled_rect
from minirender.svg.tree import Embedded
from minirender.svg.viewports import clips_overflow, fit

_DEFAULT_WIDTH, _DEFAULT_HEIGHT = 300.0, 150.0


def convert_foreign_object(node: Styled, style: Style, scope: Scope) -> Embedded:
    foreign = Embedded(node, style, styled_rect(style, scope), node)
    if clips_overflow(style):
        foreign.overflow_clip = foreign.box
    elif ink := scope.resolver.foreign_ink(node, foreign.box):
        foreign.destination = ink
    return foreign


def convert_image(node: Styled, style: Style, scope: Scope) -> Embedded:
    host, box = scope.resolver.host, styled_rect(style, scope)
    address = href(node.element)
    picture = host.loader.picture(Url(address.strip(), host.page.url)) if address else None
    if picture is None:
        return Embedded(node, style, box, None)
    natural = picture.natural
    box = _with_automatic_size(box, style, natural)
    image = Embedded(node, style, box, picture)
    if natural.ratio:
        whole = Rect(0.0, 0.0, natural.ratio, 1.0)
        aspect = node.element.attributes.get("preserveAspectRatio", "")
        image.destination = fit(whole, box, aspect).map_rect(whole)
        if "slice" in aspect:
            image.overflow_clip = box
    return image


def _with_automatic_size(box: Rect, style: Style, natural: NaturalSize) -> Rect:
    """https://drafts.csswg.org/css-images-3/#default-sizing"""
    width, height, ratio = box.width, box.height, natural.ratio
    has_width, has_height = not isinstance(style.width, str), not isinstance(style.height, str)
    if not has_width:
        width = height * ratio if has_height and ratio else natural.width or _DEFAULT_WIDTH
    if not has_height:
        height = width / ratio if ratio else natural.height or _DEFAULT_HEIGHT
    return Rect(box.x, box.y, width, height)
