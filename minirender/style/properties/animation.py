"""https://drafts.csswg.org/css-animations-2/ and https://drafts.csswg.org/css-transitions-2/"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from minirender.css.easing import EASE, Easing, easing
from minirender.css.grammar import (
    any_order,
    comma_list,
    custom_ident,
    either,
    keyword,
    keyword_or,
    named_or,
    none_or,
    string,
)
from minirender.css.numeric import non_negative_number, time, within
from minirender.css.reader import Invalid, Parser, Reader
from minirender.style.table import LONGHANDS, Values, longhand, shorthand, webkit_aliases

_duration = within(time, 0.0)


def _transition_property(reader: Reader) -> str:
    name = custom_ident(reader)
    if name.lower() == "none" and any(token == "," for token in reader.tokens):
        raise Invalid("none cannot be part of a list")
    return name if name.startswith("--") else name.lower()


# In a shorthand, the first parser that takes a token gets it: so the names come last.
_ANIMATION: Mapping[str, Parser[Any]] = {
    "animation_duration": named_or({"auto": 0.0}, _duration),
    "animation_timing_function": easing,
    "animation_delay": time,
    "animation_iteration_count": keyword_or("infinite", non_negative_number),
    "animation_direction": keyword("normal reverse alternate alternate-reverse"),
    "animation_fill_mode": keyword("none forwards backwards both"),
    "animation_play_state": keyword("running paused"),
    "animation_name": none_or(either(custom_ident, string)),
}
_TRANSITION: Mapping[str, Parser[Any]] = {
    "transition_duration": _duration,
    "transition_timing_function": easing,
    "transition_delay": time,
    "transition_behavior": keyword("normal allow-discrete"),
    "transition_property": _transition_property,
}


def _list_of(attribute: str, initial: object) -> tuple[Any, ...]:
    return longhand(comma_list({**_ANIMATION, **_TRANSITION}[attribute]), (initial,))


class AnimationProperties:
    animation_name: tuple[str | None, ...] = _list_of("animation_name", None)
    animation_duration: tuple[float, ...] = _list_of("animation_duration", 0.0)
    animation_timing_function: tuple[Easing, ...] = _list_of("animation_timing_function", EASE)
    animation_delay: tuple[float, ...] = _list_of("animation_delay", 0.0)
    animation_iteration_count: tuple[float | str, ...] = _list_of("animation_iteration_count", 1.0)
    animation_direction: tuple[str, ...] = _list_of("animation_direction", "normal")
    animation_fill_mode: tuple[str, ...] = _list_of("animation_fill_mode", "none")
    animation_play_state: tuple[str, ...] = _list_of("animation_play_state", "running")
    animation_composition: tuple[str, ...] = longhand(
        comma_list(keyword("replace add accumulate")), ("replace",)
    )
    transition_property: tuple[str, ...] = _list_of("transition_property", "all")
    transition_duration: tuple[float, ...] = _list_of("transition_duration", 0.0)
    transition_timing_function: tuple[Easing, ...] = _list_of("transition_timing_function", EASE)
    transition_delay: tuple[float, ...] = _list_of("transition_delay", 0.0)
    transition_behavior: tuple[str, ...] = _list_of("transition_behavior", "normal")


def _list_shorthand(name: str, parsers: Mapping[str, Parser[Any]]) -> None:
    items = comma_list(lambda reader: any_order(reader, parsers))

    @shorthand(name, " ".join(parsers))
    def parse(reader: Reader) -> Values:
        found = items(reader)
        return {
            attribute: tuple(item.get(attribute, *LONGHANDS[attribute].initial) for item in found)
            for attribute in parsers
        }

    legacy = [each.replace("_", "-") for each in parsers if each != "transition_behavior"]
    webkit_aliases(" ".join([name, *legacy]))


_list_shorthand("animation", _ANIMATION)
_list_shorthand("transition", _TRANSITION)
