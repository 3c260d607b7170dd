"""Path data: the text of a `d` attribute or of `path()`.

https://svgwg.org/svg2-draft/paths.html#PathData
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import skia

from minirender.svg.numbers import NUMBER, leading_numbers

Segment = tuple[str, tuple[float, ...]]
"""One of M, L, C, Q, A or Z with absolute arguments. The last two are always its end point."""

_ARGUMENT_COUNTS = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7, "Z": 0}
_COMMAND = re.compile(r"([MLHVCSQTAZmlhvcsqtaz])")
# An arc's two flags are one digit each, and need nothing between them.
_ARC = re.compile(
    r"\s*+"
    + r"\s*+,?+\s*+".join([f"({NUMBER})"] * 3 + ["([01])"] * 2 + [f"({NUMBER})"] * 2)
    + r"\s*,?"
)
_CURVE_BEFORE = {"S": "C", "T": "Q"}


def parse_path(text: str) -> skia.Path:
    """The path, up to its first error."""
    return build_path(parse_segments(text))


def build_path(segments: list[Segment]) -> skia.Path:
    path = skia.Path()
    add = {"M": path.moveTo, "L": path.lineTo, "C": path.cubicTo, "Q": path.quadTo}
    for verb, arguments in segments:
        if verb == "Z":
            path.close()
        elif verb == "A":
            rx, ry, angle, large, clockwise, x, y = arguments
            size = skia.Path.kLarge_ArcSize if large else skia.Path.kSmall_ArcSize
            sweep = skia.PathDirection.kCW if clockwise else skia.PathDirection.kCCW
            path.arcTo(rx, ry, angle, size, sweep, x, y)
        else:
            add[verb](*arguments)
    return path


def parse_segments(text: str) -> list[Segment]:
    segments: list[Segment] = []
    x = y = start_x = start_y = 0.0
    for letter, numbers in _commands(text):
        verb = letter.upper()
        if verb == "Z":
            numbers = [start_x, start_y]
        elif verb == "H":
            verb, numbers = "L", [numbers[0] + (x if letter == "h" else 0), y]
        elif verb == "V":
            verb, numbers = "L", [x, numbers[0] + (y if letter == "v" else 0)]
        elif letter != verb:
            for index in range(5 if verb == "A" else 0, len(numbers), 2):
                numbers[index] += x
                numbers[index + 1] += y
        if verb in _CURVE_BEFORE:
            verb = _CURVE_BEFORE[verb]
            last_verb, last = segments[-1]
            control = [2 * x - last[-4], 2 * y - last[-3]] if last_verb == verb else [x, y]
            numbers = control + numbers
        x, y = numbers[-2:]
        if verb == "M":
            start_x, start_y = x, y
        segments.append((verb, tuple(numbers)))
    return segments


def _commands(text: str) -> Iterator[tuple[str, list[float]]]:
    """Each command with one set of arguments, until something is wrong."""
    before, *pieces = _COMMAND.split(text)
    if before.strip() or not pieces or pieces[0] not in "Mm":
        return
    for letter, arguments in zip(pieces[::2], pieces[1::2], strict=True):
        count = _ARGUMENT_COUNTS[letter.upper()]
        if not count:
            yield letter, []
            if arguments.strip():
                return
            continue
        numbers, is_whole = _arc_numbers(arguments) if count == 7 else leading_numbers(arguments)
        for start in range(0, len(numbers) - count + 1, count):
            yield letter, numbers[start : start + count]
            if letter in "Mm":
                letter = "L" if letter == "M" else "l"
        if not (is_whole and numbers) or len(numbers) % count:
            return


def _arc_numbers(text: str) -> tuple[list[float], bool]:
    arcs, end = [], 0
    while match := _ARC.match(text, end):
        arcs.append(" ".join(match.groups()))
        end = match.end()
    numbers, is_whole = leading_numbers(" ".join(arcs))
    return numbers, is_whole and not text[end:].strip()
