"""Numbers, and lists of them, as SVG's attributes write them."""

from __future__ import annotations

import re

NUMBER = r"[+-]?+(?:[0-9]*+\.[0-9]++|[0-9]++)(?:[eE][+-]?[0-9]++)?+"
LARGEST = 3.4e38
"""Browsers keep these numbers as 32-bit floats, and take a larger one for an error."""

_LONG_TEXT = 1_000_000
_NUMBER = re.compile(NUMBER)
_LIST = re.compile(rf"\s*+(?:{NUMBER}\s*+,?+\s*+)*+")


def leading_numbers(text: str) -> tuple[list[float], bool]:
    """The numbers before the first error, and whether they are all of the text."""
    match = _LIST.match(text)
    end = match.end() if match else 0
    if end < _LONG_TEXT:
        numbers = list(map(float, _NUMBER.findall(text, 0, end)))
    else:  # Slower, but it can be interrupted, and does not hold every number's text.
        numbers = [float(found[0]) for found in _NUMBER.finditer(text, 0, end)]
    if numbers and max(map(abs, numbers)) > LARGEST:
        return numbers[: [abs(number) > LARGEST for number in numbers].index(True)], False
    return numbers, end == len(text)


def number_list(text: str) -> list[float]:
    """Empty if there is an error anywhere."""
    numbers, is_whole = leading_numbers(text)
    return numbers if is_whole else []


def number(text: str | None, default: float) -> float:
    numbers = number_list(text or "")
    return numbers[0] if len(numbers) == 1 else default
