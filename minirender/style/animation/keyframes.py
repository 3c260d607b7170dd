"""CSS animations: https://drafts.csswg.org/css-animations-2/"""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import cycle
from operator import itemgetter

from minirender.css.easing import Easing
from minirender.css.rules import KeyframesRule
from minirender.style.animation.custom import value_of
from minirender.style.animation.effect import UNDERLYING, Effect, Stop
from minirender.style.animation.mixing import Value, is_animatable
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
    merged: dict[tuple[float, Easing, str], dict[str, Value]] = {}
    important = subject.important
    for frame in rule.frames:
        style, declared = subject.with_declarations(frame.declarations, rule.base_url)
        manner = (
            style.animation_timing_function[0]
            if "animation_timing_function" in declared
            else easing,
            style.animation_composition[0] if "animation_composition" in declared else operation,
        )
        names = [name for name in declared if is_animatable(name) and name not in important]
        values = {name: value_of(style, name, subject.registered) for name in names}
        for offset in frame.offsets:
            merged[offset, *manner] = merged.pop((offset, *manner), {}) | values
    tracks: dict[str, list[Stop]] = {}
    for key in sorted(merged, key=itemgetter(0)):
        for name, value in merged[key].items():
            tracks.setdefault(name, []).append(Stop(key[0], value, *key[1:]))
    for track in tracks.values():
        if track[0].offset > 0:
            track.insert(0, Stop(0.0, UNDERLYING, easing))
        if track[-1].offset < 1:
            track.append(Stop(1.0, UNDERLYING))
    return tracks
