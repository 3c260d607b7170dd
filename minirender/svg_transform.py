"""SVG's interface to the `transform` attribute: https://drafts.csswg.org/css-transforms-1/#transform-attribute-dom"""

from __future__ import annotations

from collections.abc import Callable, Iterable, MutableSequence
from typing import overload

from minirender.errors import InputError, QueryError
from minirender.geometry import Matrix
from minirender.source.dom import SVG, DomElement
from minirender.transforms import TransformFunction, TransformList, parse_svg
from minirender.transforms.functions import NONE, matrix_function

Item = TransformFunction | Matrix | str
"""One function: as an object, as a matrix, or as text in the attribute's syntax."""

_ATTRIBUTES = {
    "pattern": "patternTransform",
    "linearGradient": "gradientTransform",
    "radialGradient": "gradientTransform",
}


class AttributeTransformList(MutableSequence[TransformFunction]):
    """The functions in an element's attribute. Every change is written to it at once."""

    def __init__(self, element: DomElement, changed: Callable[[], None]) -> None:
        self._attributes = element.attributes
        self._name = _ATTRIBUTES.get(element.tag, "transform")
        self._changed = changed

    def _read(self) -> TransformList:
        try:
            return parse_svg(self._attributes.get(self._name, ""))
        except InputError:
            return NONE

    def replace(self, items: Iterable[Item] | Matrix | str) -> None:
        """Replace the whole list."""
        text = TransformList(_functions(items)).to_svg()
        parse_svg(text)  # What could not be read back must not be written.
        self._attributes[self._name] = text
        self._changed()

    def consolidate(self) -> TransformFunction | None:
        """Multiply the list into one `matrix()`, and give that. An empty list stays empty."""
        if not self:
            return None
        self.replace(self.to_matrix())
        return self[0]

    def to_matrix(self) -> Matrix:
        return self._read().to_matrix()

    def insert(self, index: int, value: Item) -> None:
        self[index:index] = [value]

    def append(self, value: Item) -> None:
        self.insert(len(self), value)

    def extend(self, values: Iterable[Item]) -> None:
        self[len(self) :] = values

    def clear(self) -> None:
        self.replace(())

    def __len__(self) -> int:
        return len(self._read())

    @overload
    def __getitem__(self, index: int) -> TransformFunction: ...
    @overload
    def __getitem__(self, index: slice) -> list[TransformFunction]: ...
    def __getitem__(self, index: int | slice) -> TransformFunction | list[TransformFunction]:
        return list(self._read())[index]

    def __setitem__(self, index: int | slice, value: Item | Iterable[Item]) -> None:
        functions = list(self._read())
        if not isinstance(index, slice):
            position = range(len(functions))[index]
            index = slice(position, position + 1)
        functions[index] = _functions(value)
        self.replace(functions)

    def __delitem__(self, index: int | slice) -> None:
        functions = list(self._read())
        del functions[index]
        self.replace(functions)

    def __str__(self) -> str:
        return self._read().to_svg()

    def __repr__(self) -> str:
        return f'<{self._name}="{self}">'


def _functions(items: Item | Iterable[Item]) -> list[TransformFunction]:
    if isinstance(items, str):
        return list(parse_svg(items))
    if isinstance(items, Matrix):
        return [matrix_function(items)]
    if isinstance(items, TransformFunction):
        return [items]
    if not isinstance(items, Iterable):
        raise InputError(f"{items!r} is not a transform function, a Matrix or an attribute's text")
    return [function for item in items for function in _functions(item)]


class AnimatedTransformList:
    """What `element.transform` gives: SVG's `SVGAnimatedTransformList`."""

    __slots__ = ("_base", "_computed", "_reference_size")

    def __init__(
        self,
        element: DomElement,
        computed: Callable[[], TransformList],
        reference_size: Callable[[], tuple[float, float]],
        changed: Callable[[], None],
    ) -> None:
        if element.namespace != SVG:
            raise QueryError(
                f"{element.label()} is not an SVG element, so it has no transform attribute. "
                "Use computed('transform') or matrix"
            )
        self._base = AttributeTransformList(element, changed)
        self._computed = computed
        self._reference_size = reference_size

    @property
    def base_val(self) -> AttributeTransformList:
        """The attribute, as a list that can be changed. A CSS rule still overrides it."""
        return self._base

    @base_val.setter
    def base_val(self, items: Iterable[Item] | Matrix | str) -> None:
        self._base.replace(items)

    @property
    def anim_val(self) -> TransformList:
        """The computed value at the document's time, with its percentages worked out."""
        functions = self._computed()
        if not functions.needs_box:
            return functions
        size = self._reference_size()
        return TransformList([function.resolved(*size) for function in functions])

    def __repr__(self) -> str:
        return f"<AnimatedTransformList base_val={self._base!r} anim_val={self.anim_val!r}>"
