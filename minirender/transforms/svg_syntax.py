"""The syntax of SVG's `transform`, `patternTransform` and `gradientTransform` attributes.

https://drafts.csswg.org/css-transforms-1/#svg-syntax
"""

from __future__ import annotations

import re

from minirender.errors import InputError
from minirender.transforms.functions import SVG_ARGUMENT_COUNTS, TransformFunction, TransformList

_LARGEST = 3.4028234663852886e38
_SPACE = " \t\n\r"
# The quantifiers are possessive: a number is the longest one there, so `12` is never `1 2`.
_NUMBER_PATTERN = r"[+-]?+(?:[0-9]*+\.[0-9]++|[0-9]++)(?:[eE][+-]?[0-9]++)?+"
_SEPARATOR = rf"[{_SPACE}]*+,?+[{_SPACE}]*+"
_NUMBER = re.compile(_NUMBER_PATTERN)
_ARGUMENTS = re.compile(rf"{_NUMBER_PATTERN}(?:{_SEPARATOR}{_NUMBER_PATTERN})*+")
_FUNCTION = re.compile(rf"([A-Za-z0-9]++)[{_SPACE}]*+\(([^()]*+)\)(?:{_SEPARATOR}(?!\Z))?")


def parse_svg(text: str) -> TransformList:
    """Read an attribute such as `translate(10 20) rotate(45, 5, 5)`. An empty one is `none`."""
    if not isinstance(text, str):
        raise InputError(f"a transform's text is a string, not {text!r}")
    text = text.strip(_SPACE)
    functions, position = [], 0
    while position < len(text):
        match = _FUNCTION.match(text, position)
        if match is None:
            raise InputError(
                f"expected a function such as rotate(45), not {text[position:][:40]!r}"
            )
        functions.append(_function(match[1], match[2].strip(_SPACE)))
        position = match.end()
    return TransformList(functions)


def _function(name: str, arguments: str) -> TransformFunction:
    counts = SVG_ARGUMENT_COUNTS.get(name)
    if counts is None:
        raise InputError(f"an SVG attribute has no {name}(), only {', '.join(SVG_ARGUMENT_COUNTS)}")
    if arguments and not _ARGUMENTS.fullmatch(arguments):
        raise InputError(f"{name}() in an SVG attribute takes numbers with no unit: {arguments!r}")
    numbers = [max(-_LARGEST, min(float(n), _LARGEST)) for n in _NUMBER.findall(arguments)]
    if len(numbers) not in counts:
        wanted = "1 number" if counts == (1,) else f"{' or '.join(map(str, counts))} numbers"
        raise InputError(f"{name}() takes {wanted}, not {len(numbers)}")
    return TransformFunction(name, tuple(numbers))
