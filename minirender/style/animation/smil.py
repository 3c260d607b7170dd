"""SVG's `<animateTransform>`, and `<animate>` and `<set>` on attributes that are CSS properties.

https://svgwg.org/specs/animations/
"""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import accumulate, pairwise

from minirender.css.easing import LINEAR, CubicBezier, Easing, Steps
from minirender.css.rules import Declaration
from minirender.css.values import Color
from minirender.errors import InputError, WarningLog
from minirender.source.dom import SVG, DomElement, Page
from minirender.style.animation import mixing
from minirender.style.animation.effect import UNDERLYING, Effect, Stop
from minirender.style.animation.mixing import Value
from minirender.style.animation.timing import Moment, Timing
from minirender.style.subject import Subject
from minirender.style.table import PROPERTIES, Longhand
from minirender.transforms import TransformFunction, TransformList, parse_svg

_TAGS = ("animateTransform", "animate", "set", "animateMotion")
_TRANSFORM_ATTRIBUTES = ("transform", "gradientTransform", "patternTransform")
_TYPES = ("translate", "scale", "rotate", "skewX", "skewY")
_CLOCK = re.compile(
    r"([+-]?)\s*(?:(\d{1,9}):)??(?:(\d{1,9}):)?(\d{1,9}(?:\.\d+)?|\.\d+)(h|min|s|ms|)"
)
_SECONDS = {"h": 3600.0, "min": 60.0, "s": 1.0, "ms": 0.001, "": 1.0}
_NEVER = re.compile(r"indefinite|(.*\.)?(click|mouse|focus|touch|key|accessKey).*")
_HOLD = Steps(1)

Numbers = tuple[float, ...]


class SmilEffect(Effect):
    """The stops of a transform hold the arguments of one `function`, and mix as plain numbers."""

    __slots__ = ("function", "is_additive", "is_cumulative")

    def __init__(self, timing: Timing, attribute: str, stops: list[Stop], element: DomElement):
        super().__init__(timing, {attribute: stops})
        given = element.attributes
        self.function = given.get("type", "translate") if attribute == "transform" else None
        is_absolute = stops[0].value is UNDERLYING or element.tag == "set"
        is_by = "by" in given and given.keys().isdisjoint(("values", "from", "to"))
        self.is_additive = not is_absolute and (is_by or given.get("additive") == "sum")
        self.is_cumulative = not is_absolute and given.get("accumulate") == "sum"

    def value(self, attribute: str, moment: Moment, under: Value, color: Color) -> Value:
        value = super().value(attribute, moment, under, color)
        if self.is_cumulative and moment.iteration:
            last = self.tracks[attribute][-1].value
            value = mixing.add(attribute, value, last, color, times=moment.iteration)
        if self.function:
            value = TransformList([TransformFunction(self.function, value)])
        return (
            mixing.composite("add", attribute, under, value, color) if self.is_additive else value
        )


def animations_by_target(page: Page) -> dict[DomElement | None, list[DomElement]]:
    """An animation element acts on the element that it links to, or else on its parent."""
    found: dict[DomElement | None, list[DomElement]] = {}
    for element in page.elements:
        if element.tag in _TAGS and element.namespace == SVG:
            link = element.attributes.get("href", element.attributes.get("xlink:href"))
            target = page.ids.get(link.removeprefix("#")) if link else element.parent
            found.setdefault(target, []).append(element)
    return found


def smil_effects(subject: Subject, elements: Sequence[DomElement], log: WarningLog) -> list[Effect]:
    """The effects of animation elements on their target, weakest first: the last to begin wins."""
    effects: list[Effect] = []
    for element in elements:
        try:
            if timings := _timings(element.attributes):
                attribute, values = _values(element, subject)
                stops = _stops(values, element.attributes)
                effects += [SmilEffect(each, attribute, stops, element) for each in timings]
        except InputError as error:
            log.warn(
                "unsupported", f"ignored <{element.tag}> on {subject.element.label()}: {error}"
            )
    return sorted(effects, key=lambda effect: effect.timing.delay)


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(";") if item.strip()]


def _numbers(text: str) -> Numbers:
    try:
        numbers = tuple(map(float, text.replace(",", " ").split()))
    except ValueError:
        numbers = ()
    if not numbers or not all(map(math.isfinite, numbers)):
        raise InputError(f"{text!r} is not a number")
    return numbers


def _seconds(text: str) -> float:
    """https://svgwg.org/specs/animations/#ClockValueSyntax"""
    if _NEVER.fullmatch(text):
        return math.inf
    match = _CLOCK.fullmatch(text.strip())
    if match is None:
        raise InputError(f"{text!r} is not a time such as 2s; only those are supported")
    sign, hours, minutes, amount, unit = match.groups()
    seconds = int(hours or 0) * 3600 + int(minutes or 0) * 60 + float(amount) * _SECONDS[unit]
    return -seconds if sign == "-" else seconds


def _timings(given: Mapping[str, str]) -> list[Timing]:
    """One for each time that it begins: https://www.w3.org/TR/smil-animation/#ComputingActiveDur"""
    duration = _seconds(given.get("dur", "indefinite"))
    duration = duration if duration > 0 else math.inf
    repeats = []
    if count := given.get("repeatCount"):
        repeats.append(math.inf if count == "indefinite" else _numbers(count)[0] * duration)
    if "repeatDur" in given:
        repeats.append(_seconds(given["repeatDur"]))
    active = min((each for each in repeats if each > 0), default=duration)
    begins = sorted({_seconds(item) for item in _items(given.get("begin", "0"))} - {math.inf})
    ends = sorted(_seconds(item) for item in _items(given.get("end", "")))
    fill = "forwards" if given.get("fill") == "freeze" else "none"
    timings = []
    for begin, restart in pairwise([*begins, math.inf]):
        end = min(restart, ends[min(bisect_left(ends, begin), len(ends) - 1)]) if ends else restart
        length = min(active, end - begin)
        if length < 0:
            continue
        if duration < math.inf:
            timings.append(Timing(begin, duration, length / duration, fill=fill))
        elif length < math.inf:
            timings.append(Timing(begin, length, fill=fill))
        else:
            timings.append(Timing(begin, 0.0, fill="forwards"))
    return timings


def _values(element: DomElement, subject: Subject) -> tuple[str, list[Value]]:
    """The attribute of `Style` that the element animates, and the values that it passes through."""
    given = element.attributes
    name = given.get("attributeName", "")
    if element.tag == "animateMotion":
        raise InputError("it is not supported")
    if element.tag == "animateTransform" and name in _TRANSFORM_ATTRIBUTES:
        attribute, read = "transform", partial(_arguments, given.get("type", "translate"))
    elif name != "transform" and isinstance(entry := PROPERTIES.get(name), Longhand):
        attribute, read = entry.attribute, partial(_property_value, subject, entry)
    else:
        raise InputError(f"animating the attribute {name!r} is not supported")
    if element.tag != "set" and (texts := _items(given.get("values", ""))):
        return attribute, [read(text) for text in texts]
    if "to" not in given and "by" not in given:
        raise InputError("it needs values, to or by")
    end = read(given["to" if "to" in given else "by"])
    if element.tag == "set":
        return attribute, [end]
    color = subject.style.color
    if "from" in given:
        start = read(given["from"])
        return attribute, [start, end if "to" in given else mixing.add("", start, end, color)]
    if "to" in given and attribute != "transform":
        return attribute, [UNDERLYING, end]
    return attribute, [mixing.add("", end, end, color, times=-1), end]


def _arguments(function: str, text: str) -> Numbers:
    """The numbers of one function, with none left out, so that any two can be mixed."""
    if function not in _TYPES or ")" in text:
        raise InputError(f"it cannot animate {function}({text})")
    numbers = parse_svg(f"{function}({text})")[0].numbers
    if len(numbers) > 1 or function.startswith("skew"):
        return numbers
    return numbers + {"translate": (0.0,), "scale": numbers, "rotate": (0.0, 0.0)}[function]


def _property_value(subject: Subject, entry: Longhand, text: str) -> Value:
    style, attributes = subject.with_declarations([Declaration(entry.name, text)], "", "svg")
    if entry.attribute not in attributes:
        raise InputError(f"{text!r} is not a value of {entry.name}")
    return getattr(style, entry.attribute)


def _stops(values: Sequence[Value], given: Mapping[str, str]) -> list[Stop]:
    """https://svgwg.org/specs/animations/#ValueAttributes"""
    mode = given.get("calcMode", "linear") if len(values) > 1 else "discrete"
    spans = len(values) - (mode != "discrete")
    offsets = [index / spans for index in range(len(values))]
    if mode == "paced":
        offsets = _paced(values) or offsets
    elif "keyTimes" in given:
        offsets = [_numbers(item)[0] for item in _items(given["keyTimes"])]
        if len(offsets) != len(values) or offsets[0] != 0 or sorted([*offsets, 1]) != [*offsets, 1]:
            raise InputError("keyTimes needs a time for each value, rising from 0 to 1")
    easings: list[Easing] = [_HOLD if mode == "discrete" else LINEAR] * len(values)
    if mode == "spline":
        splines = [_numbers(item) for item in _items(given.get("keySplines", ""))]
        if len(splines) != spans or any(len(each) != 4 for each in splines):
            raise InputError("keySplines needs four numbers between each two values")
        easings[:-1] = [CubicBezier(x1, y1, x2, y2) for x1, y1, x2, y2 in splines]
    stops = list(map(Stop, offsets, values, easings))
    return stops if offsets[-1] == 1 else [*stops, Stop(1.0, values[-1])]


def _paced(values: Sequence[Value]) -> list[float] | None:
    """Offsets that give a steady speed, for values that have a distance between them."""
    points = [value if type(value) is tuple else (value,) for value in values]
    if not all(type(number) is float for point in points for number in point):
        return None
    if len(set(map(len, points))) > 1:
        return None
    distances = [0.0, *accumulate(math.dist(*both) for both in pairwise(points))]
    return [distance / distances[-1] for distance in distances] if distances[-1] else None
