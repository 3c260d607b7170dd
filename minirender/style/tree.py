"""The output of the style stage."""

from __future__ import annotations

from minirender.source.dom import DomElement
from minirender.style.computed import Style


class Styled:
    """An element or pseudo-element with its computed style.

    `children` holds what is shown, in order: `::marker`, `::before`, the content, `::after`.
    Generated text (counters, quotes, a control's value) is already there as strings, and a
    generated image is a child whose `pseudo` is "image" and whose `style.content` is that one
    image. An HTML element with `display: none` has no children here.
    """

    __slots__ = ("children", "element", "first_letter", "first_line", "pseudo", "style")

    def __init__(self, element: DomElement, style: Style, pseudo: str | None = None) -> None:
        self.element = element
        """For a pseudo-element, the element that it belongs to."""
        self.style = style
        self.pseudo = pseudo
        self.children: list[Styled | str] = []
        self.first_letter: Style | None = None
        self.first_line: Style | None = None
