"""The `shape()` function: https://drafts.csswg.org/css-shapes-2/#shape-function"""

from __future__ import annotations

import math
from typing import NamedTuple

from minirender.css.grammar import any_order, comma_list, keyword, repeated
from minirender.css.numeric import angle, length_percentage
from minirender.css.position import coordinate, coordinate_pair, position
from minirender.css.reader import Reader
from minirender.css.values import Length, Position, resolve


class Anchored(NamedTuple):
    """A point measured from the `origin` of the box, or from its command's `start` or `end`."""

    offset: Position
    anchor: str


class Arc(NamedTuple):
    radii: tuple[Length, ...]
    rotation: float
    is_large: bool
    is_clockwise: bool

    def path_data(self, width: float, height: float) -> str:
        if len(self.radii) == 1:
            width = height = math.hypot(width, height) / math.sqrt(2)
        x, y = resolve(self.radii[0], width), resolve(self.radii[-1], height)
        return f"{abs(x)} {abs(y)} {self.rotation} {self.is_large:d} {self.is_clockwise:d}"


class Command(NamedTuple):
    letter: str
    """As in SVG path data, in upper case."""
    end: Anchored
    controls: tuple[Anchored, ...] = ()
    arc: Arc | None = None


class DrawnShape(NamedTuple):
    fill_rule: str
    commands: tuple[Command, ...]

    def path_data(self, width: float, height: float) -> str:
        """SVG path data, from the top left of a reference box of this size."""
        points = {"origin": 0j, "start": 0j}

        def place(point: Anchored) -> complex:
            x, y, _ = point.offset
            return points[point.anchor] + complex(resolve(x, width), resolve(y, height))

        words, first = [], 0j
        for letter, target, controls, arc in self.commands:
            start, end = points["start"], first if letter == "Z" else place(target)
            if letter in "HV":
                end = (
                    complex(end.real, start.imag)
                    if letter == "H"
                    else complex(start.real, end.imag)
                )
            points["end"] = end
            words.append("L" if letter in "HV" else letter)
            if arc is not None:
                words.append(arc.path_data(width, height))
            if letter != "Z":
                words += [f"{each.real} {each.imag}" for each in (*map(place, controls), end)]
            points["start"], first = end, end if letter == "M" else first
        return " ".join(words)


_verb = keyword("move line hline vline curve smooth arc close")
_preposition = keyword("to by")


def _end_point(reader: Reader) -> Anchored:
    if _preposition(reader) == "to":
        return Anchored(position(reader), "origin")
    return Anchored(coordinate_pair(reader), "start")


def _straight(reader: Reader, letter: str) -> Command:
    if _preposition(reader) == "by":
        distance, anchor = length_percentage(reader), "start"
    else:
        edges = ("left", "right") if letter == "H" else ("top", "bottom")
        distance, anchor = coordinate(*edges)(reader), "origin"
    return Command(letter, Anchored(Position(distance, distance), anchor))


def _control(reader: Reader, anchor: str) -> Anchored:
    offset = position(reader)
    return Anchored(
        offset, keyword("start end origin")(reader) if reader.keyword("from") else anchor
    )


def _curve(reader: Reader, *, smooth: bool) -> Command:
    end = _end_point(reader)
    if smooth and reader.at_item_end:
        return Command("T", end)
    reader.expect("with")
    first = _control(reader, end.anchor)
    if not smooth and reader.literal("/"):
        return Command("C", end, (first, _control(reader, end.anchor)))
    return Command("S" if smooth else "Q", end, (first,))


def _radii(reader: Reader) -> tuple[Length, ...]:
    reader.expect("of")
    return repeated(length_percentage, 2)(reader)


def _rotation(reader: Reader) -> float:
    reader.expect("rotate")
    return angle(reader)


def _arc(reader: Reader) -> Command:
    end = _end_point(reader)
    found = any_order(
        reader,
        {"of": _radii, "turn": _rotation, "size": keyword("large small"), "way": keyword("cw ccw")},
    )
    if "of" not in found:
        raise reader.unexpected("the arc's radius")
    flags = found.get("size") == "large", found.get("way") == "cw"
    return Command("A", end, arc=Arc(found["of"], found.get("turn", 0.0), *flags))


def _command(reader: Reader) -> Command:
    verb = _verb(reader)
    if verb in ("move", "line"):
        return Command(verb[0].upper(), _end_point(reader))
    if verb in ("hline", "vline"):
        return _straight(reader, verb[0].upper())
    if verb in ("curve", "smooth"):
        return _curve(reader, smooth=verb == "smooth")
    return _arc(reader) if verb == "arc" else Command("Z", Anchored(Position(0.0, 0.0), "start"))


def drawn_shape(reader: Reader) -> DrawnShape:
    fill_rule = reader.keyword("nonzero", "evenodd") or "nonzero"
    reader.expect("from")
    start = Command("M", Anchored(position(reader), "origin"))
    reader.expect(",")
    return DrawnShape(fill_rule, (start, *comma_list(_command)(reader)))
