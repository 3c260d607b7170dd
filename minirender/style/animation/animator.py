"""Applies every kind of animation to styles, and knows what another time would change."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from minirender.css.rules import KeyframesRule
from minirender.errors import WarningLog
from minirender.source.dom import DomElement, Page
from minirender.style.animation.custom import value_of
from minirender.style.animation.effect import Effect
from minirender.style.animation.keyframes import keyframe_effects
from minirender.style.animation.mixing import Value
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
                    values[name] = effect.value(name, moment, under, style.color)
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
        self._animated: dict[tuple[DomElement, str | None], tuple[Animated, Frame]] = {}
        self._nodes: dict[Styled, list[Styled] | None] = {}

    @property
    def duration(self) -> float:
        """The page's own: until all has ended, or one loop. 0 if nothing moves."""
        everything = self._animated.values()
        return whole_duration(effect.timing for each, _ in everything for effect in each.effects)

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
        if root not in self._nodes:
            self._nodes[root] = self._animated_nodes(root)
        nodes = self._nodes[root]
        if nodes is None:
            return None
        restyled = {}
        for node in nodes:
            animated, old = self._animated[node.element, node.pseudo]
            new = animated.at(time)
            names = old.values.keys() | new.values.keys()
            changed = {
                name for name in names if old.values.get(name, self) != new.values.get(name, self)
            }
            if not changed <= _FREE_OF_LAYOUT:
                return None
            if changed or old.will_change != new.will_change:
                base = animated.subject.style
                values = {name: new.values.get(name, getattr(base, name)) for name in changed}
                restyled[node] = node.style.replaced(**values, will_change=new.will_change)
                if restyled[node].contains_fixed != node.style.contains_fixed:
                    return None
        return restyled

    def _animated_nodes(self, root: Styled) -> list[Styled] | None:
        """None if an animated style is also used where no node of this tree stands for it."""
        nodes, waiting = [], [root]
        while waiting:
            node = waiting.pop()
            if (node.element, node.pseudo) in self._animated:
                nodes.append(node)
            waiting += [child for child in node.children if isinstance(child, Styled)]
        if len(nodes) < len(self._animated):
            return None
        copied = {
            self._page.ids.get(link.removeprefix("#"))
            for element in self._page.elements
            if element.tag == "use"
            for name, link in element.attributes.items()
            if name.endswith("href")
        }
        if copied and any(not copied.isdisjoint(_lineage(node.element)) for node in nodes):
            return None
        return nodes


def _lineage(element: DomElement | None) -> Iterator[DomElement]:
    """An element and its ancestors."""
    while element is not None:
        yield element
        element = element.parent
