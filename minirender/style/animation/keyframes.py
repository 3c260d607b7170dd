"""CSS animations: https://drafts.csswg.org/css-animations-2/"""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import cycle

from minirender.css.easing import Easing
from minirender.css.rules import KeyframesRule
from minirender.style.animation.custom import value_of
from minirender.style.animation.effect import UNDERLYING, Effect, Stop
from minirender.style.animation.mixing import is_animatable
from minirender.style.animation.timing import Timing
from minirender.style.computed import Style
from minirender.style.subject import Subject


def keyframe_effects(subject: Subject, rules: Mapping[str, KeyframesRule]) -> list[Effect]:
    """The element's animations, weakest first."""
    style = subject.style
    animations = zip(
        style.animation_name,
        _timings(style),
        cycle(style.animation_timing_function),
        cycle(style.animation_composition),
        strict=False,
    )
    return [
        Effect(timing, _tracks(subject, rules[name], easing, operation))
        for name, timing, easing, operation in animations
        if name is not None and name in rules
    ]


def _timings(style: Style) -> list[Timing]:
    lists = zip(
        style.animation_name,
        cycle(style.animation_delay),
        cycle(style.animation_duration),
        cycle(style.animation_iteration_count),
        cycle(style.animation_direction),
        cycle(style.animation_fill_mode),
        cycle(style.animation_play_state),
        strict=False,
    )
    return [
        Timing(
            delay,
            duration,
            math.inf if isinstance(count, str) else count,
            direction,
            fill,
            paused=state == "paused",
        )
        for _, delay, duration, count, direction, fill, state in lists
    ]


def _tracks(
    subject: Subject, rule: KeyframesRule, easing: Easing, operation: str
) -> dict[str, list[Stop]]:
    """https://drafts.csswg.org/css-animations-2/#keyframe-processing"""
    stops: dict[str, dict[float, Stop]] = {}
    important = subject.important
    for frame in rule.frames:
        style, attributes = subject.with_declarations(frame.declarations, rule.base_url)
        has_easing = "animation_timing_function" in attributes
        has_operation = "animation_composition" in attributes
        for attribute in attributes:
            if is_animatable(attribute) and attribute not in important:
                value = value_of(style, attribute, subject.registered)
                track = stops.setdefault(attribute, {})
                for offset in frame.offsets:
                    track[offset] = Stop(
                        offset,
                        value,
                        style.animation_timing_function[0] if has_easing else easing,
                        style.animation_composition[0] if has_operation else operation,
                    )
    for track in stops.values():
        for offset in (0.0, 1.0):
            track.setdefault(offset, Stop(offset, UNDERLYING, easing))
    return {name: [track[offset] for offset in sorted(track)] for name, track in stops.items()}
