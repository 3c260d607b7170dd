"""Applies every kind of animation to styles, and knows what another time would change."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from minirender.css.rules import KeyframesRule
from minirender.errors import WarningLog
from minirender.source.dom import DomElement, Page
from minirender.style.animation.custom import value_of
from minirender.style.animation.effect import UNDERLYING, Effect
from minirender.style.animation.keyframes import keyframe_effects
from minirender.style.animation.mixing import Value, is_overgrown
from minirender.style.animation.smil import animations_by_target, smil_effects
from minirender.style.animation.timing import whole_duration
from minirender.style.animation.transitions import transition_effects
from minirender.style.computed import Style
from minirender.style.subject import Subject
from minirender.style.tree import Styled

_FREE_OF_LAYOUT = frozenset(("transform", "translate", "rotate", "scale", "opacity"))
"""They are not inherited and move no box, so a new value needs only a new scene."""
_HINTED = _FREE_OF_LAYOUT | {"filter", "backdrop_filter", "perspective", "clip_path"}
"""While one of these is animated, it acts as if `will-change` named it."""

Key = tuple[DomElement, str | None]
"""An element, and which of its pseudo-elements."""


class Frame(NamedTuple):
    """What an element's effects come to at one time."""

    values: dict[str, Value]
    will_change: frozenset[str]


class Animated(NamedTuple):
    """An element or pseudo-element, with its effects from the weakest to the strongest."""

    subject: Subject
    effects: list[Effect]

    def at(self, time: float) -> Frame:
        """https://drafts.csswg.org/web-animations-1/#calculating-the-result-of-an-effect-stack"""
        style, registered = self.subject.style, self.subject.registered
        values: dict[str, Value] = {}
        changing: set[str] = set()
        for effect in self.effects:
            if effect.timing.is_relevant(time):
                changing.update(_HINTED.intersection(effect.tracks))
            if moment := effect.timing.at(time):
                for name in effect.tracks:
                    under = values[name] if name in values else value_of(style, name, registered)
                    value = effect.value(name, moment, under, style.color)
                    values[name] = under if is_overgrown(value) else value
        return Frame(values, style.will_change | {name.replace("_", "-") for name in changing})


class Animator:
    """The animations of one page, at the time for which it is styled."""

    def __init__(
        self, page: Page, keyframes: Mapping[str, KeyframesRule], time: float, log: WarningLog
    ) -> None:
        self._page = page
        self._keyframes = keyframes
        self._time = time
        self._log = log
        self._svg_animations = animations_by_target(page)
        self._animated: dict[Key, tuple[Animated, Frame]] = {}
        self._nodes: dict[Key, Styled] | None = None

    def duration(self, since: float = 0.0) -> float:
        """The page's own: until all has ended, or one loop. 0 if nothing moves."""
        timings = [effect.timing for each, _ in self._animated.values() for effect in each.effects]
        return whole_duration(timings, since)

    def animate(self, subject: Subject) -> Style:
        """The subject's style at this time."""
        effects = self._effects(subject)
        if not effects:
            return subject.style
        animated = Animated(subject, effects)
        frame = animated.at(self._time)
        self._animated.setdefault((subject.element, subject.pseudo), (animated, frame))
        if frame.values.keys() <= _FREE_OF_LAYOUT:
            return subject.style.replaced(**frame.values, will_change=frame.will_change)
        values = {
            name: str(value) if name.startswith("--") else value
            for name, value in frame.values.items()
        }
        return subject.with_values({**values, "will_change": frame.will_change})

    def _effects(self, subject: Subject) -> list[Effect]:
        effects = []
        if elements := self._svg_animations.get(subject.element):
            effects += smil_effects(subject, elements, self._log)
        if subject.style.display != "none":
            effects += transition_effects(subject, partial(self._is_led, subject))
            effects += keyframe_effects(subject, self._keyframes)
        return effects

    def _is_led(self, subject: Subject, attribute: str) -> bool:
        for element in _lineage(subject.element):
            found = self._animated.get((element, None))
            if found and any(attribute in effect.tracks for effect in found[0].effects):
                return True
        return False

    def restyle(self, root: Styled, time: float) -> Mapping[Styled, Style] | None:
        """The styles that differ at another time, or None if the page needs a new layout then."""
        if self._nodes is None:
            self._nodes = self._independent_nodes(root)
        restyled = {}
        for key, (animated, old) in list(self._animated.items()):
            new = animated.at(time)
            if new == old:
                continue
            changed = {
                name
                for name in old.values.keys() | new.values.keys()
                if old.values.get(name, UNDERLYING) != new.values.get(name, UNDERLYING)
            }
            node = self._nodes.get(key)
            if node is None or not changed <= _FREE_OF_LAYOUT:
                return None
            base = animated.subject.style
            values = {name: new.values.get(name, getattr(base, name)) for name in changed}
            restyled[node] = node.style.replaced(**values, will_change=new.will_change)
            if restyled[node].contains_fixed != node.style.contains_fixed:
                return None
        return restyled

    def _independent_nodes(self, root: Styled) -> dict[Key, Styled]:
        """The animated nodes whose styles neither a `<use>` nor an `inherit` copies."""
        used = {
            self._page.ids.get(link.removeprefix("#"))
            for element in self._page.elements
            if element.tag == "use"
            for name, link in element.attributes.items()
            if name.endswith("href")
        }
        nodes, waiting = {}, [root]
        while waiting:
            node = waiting.pop()
            if node.element in used:
                continue
            children = [child for child in node.children if isinstance(child, Styled)]
            key = node.element, node.pseudo
            if key in self._animated and not any(_copies(child, node) for child in children):
                nodes[key] = node
            waiting += children
        return nodes


def _copies(child: Styled, parent: Styled) -> bool:
    """`inherit` leaves the very object that the parent has."""
    declared = vars(child.style)
    return any(declared.get(name) is getattr(parent.style, name) for name in _FREE_OF_LAYOUT)


def _lineage(element: DomElement | None) -> Iterator[DomElement]:
    """An element and its ancestors."""
    while element is not None:
        yield element
        element = element.parent
