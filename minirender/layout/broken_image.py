"""What stands in for an `<img>` that has no picture: a small sign, and its alternative text.

https://html.spec.whatwg.org/multipage/rendering.html#images-3
"""

from __future__ import annotations

from minirender.css.values import Color, Relative
from minirender.layout.box import Box, Text
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role
from minirender.layout.ornaments import ornament, outlined, sides
from minirender.style.computed import Style
from minirender.style.tree import Styled

SIGN_SIZE = 16.0

_SILVER = Color(0.75, 0.75, 0.75)
_SKY = Color(0.78, 0.85, 0.95)


def stand_in(box: Box, node: Styled, context: LayoutContext) -> list[Box | Text]:
    """Make the image's box a block container, and give its content."""
    attributes, style = node.element.attributes, box.style
    text = attributes.get("alt", attributes.get("title"))
    has_source = bool(attributes.get("src") or attributes.get("srcset"))
    content: list[Box | Text] = [Text(text, node, style)] if text else []
    width, height = style.width, style.height
    if context.is_quirks:
        width, height = (
            height if width == "auto" else width,
            width if height == "auto" else height,
        )
    if "auto" not in (width, height) and (context.is_quirks or not attributes.get("alt")):
        box.style = style.replaced(width=width, height=height)
        if any(isinstance(size, float) and size < SIGN_SIZE + 2 for size in (width, height)):
            return []
        return [_frame(node, [_sign(node), *content] if has_source else content)]
    if style.display == "inline":
        box.style = style.replaced(width="auto", height="auto", aspect_ratio=Style.aspect_ratio)
    return [_sign(node), *content] if text or (has_source and text is None) else []


def _frame(image: Styled, content: list[Box | Text]) -> Box:
    style = image.style.inheriting(
        display="block",
        box_sizing="border-box",
        height=Relative(100.0),
        overflow_x="hidden",
        overflow_y="hidden",
        **outlined(_SILVER),
        **sides("padding_{}", (1.0, 1.0, 1.0, 1.0)),
    )
    frame = ornament(image, style, Role.BLOCK)
    frame.inlines = content
    return frame


def _sign(image: Styled) -> Box:
    style = image.style.inheriting(
        display="block",
        floating="left" if image.style.direction == "ltr" else "right",
        width=SIGN_SIZE - 4,
        height=SIGN_SIZE - 2,
        background_color=_SKY,
        **outlined(_SILVER),
        **sides("margin_{}", (0.0, 1.0, 0.0, 1.0)),
    )
    return ornament(image, style, Role.FLOAT)
