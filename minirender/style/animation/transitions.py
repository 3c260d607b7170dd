"""Transitions, which start when the pointer arrives at time 0.

https://drafts.csswg.org/css-transitions-1/#starting
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from minirender.style.animation.custom import value_of
from minirender.style.animation.effect import Effect, Stop
from minirender.style.animation.mixing import can_interpolate, is_animatable
from minirender.style.animation.timing import Timing
from minirender.style.properties.logical import LOGICAL, physical_attributes
from minirender.style.subject import Subject
from minirender.style.table import LONGHANDS, PROPERTIES


def transition_effects(subject: Subject, is_led: Callable[[str], bool]) -> list[Effect]:
    """`is_led` says whether an ancestor animates a property, so that its heirs only follow."""
    before, after = subject.unhovered, subject.style
    if before is None or before is after or before.display == "none":
        return []
    if max(after.transition_duration) + max(after.transition_delay) <= 0:
        return []
    places = {
        attribute: index
        for index, name in enumerate(after.transition_property)
        for attribute in _attributes(name, subject)
    }
    effects = []
    for attribute, index in places.items():
        start, end = (value_of(each, attribute, subject.registered) for each in (before, after))
        if start == end or not is_animatable(attribute):
            continue
        if _inherits(subject, attribute) and is_led(attribute):
            continue
        delay = after.transition_delay[index % len(after.transition_delay)]
        duration = after.transition_duration[index % len(after.transition_duration)]
        easing = after.transition_timing_function[index % len(after.transition_timing_function)]
        behavior = after.transition_behavior[index % len(after.transition_behavior)]
        is_allowed = behavior != "normal" or can_interpolate(attribute, start, end, after.color)
        if is_allowed and duration + delay > 0:
            stops = Stop(0.0, start, easing), Stop(1.0, end)
            effects.append(Effect(Timing(delay, duration, fill="backwards"), {attribute: stops}))
    return effects


def _attributes(name: str, subject: Subject) -> Iterable[str]:
    if name == "all":
        return [*(each for each in LONGHANDS if each not in LOGICAL), *subject.registered]
    if name.startswith("--"):
        return [name]
    physical = physical_attributes(subject.style.writing_mode, subject.style.direction)
    longhands = PROPERTIES[name].longhands if name in PROPERTIES else ()
    return [physical.get(attribute, attribute) for attribute in longhands]


def _inherits(subject: Subject, attribute: str) -> bool:
    if subject.parent is None or (attribute in LONGHANDS and not LONGHANDS[attribute].inherited):
        return False
    own, parents = (value_of(each, attribute, {}) for each in (subject.style, subject.parent))
    return bool(own == parents)
