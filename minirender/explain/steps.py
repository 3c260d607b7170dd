"""From where layout put an element to where it is painted, one transform at a time.

Each step is a real scene, in which only the transforms up to that step are on.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from minirender.explain.products import Factor, declarations_text
from minirender.explain.spot import Spot
from minirender.explain.subject import Subject
from minirender.explain.wording import name_of, shortened
from minirender.geometry import IDENTITY, Matrix, Point
from minirender.scene.model import Scene
from minirender.scene.queries import Located

MOST_ANCESTOR_STEPS, MOST_FUNCTION_STEPS = 4, 10
"""Beyond these, one step takes several."""

T = TypeVar("T")


class Step(NamedTuple):
    title: str
    source: str
    """Whose transform it is, where that is not the element's own `transform`."""
    matrices: tuple[tuple[str, Matrix], ...]
    """Each with its caption."""
    corners: tuple[Point, ...]
    scene: Scene


def steps_of(subject: Subject, factors: Sequence[Factor]) -> list[Step]:
    changes, steps = dict(subject.switched_off), []

    def add(title: str, source: str, *matrices: tuple[str, Matrix]) -> None:
        scene = subject.scene_with(changes)
        corners = Located(scene, subject.element).quad()
        steps.append(Step(shortened(title), source, matrices, corners, scene))

    add("No transform", "", ("product", IDENTITY))
    for spots in _batches(subject.transformed_ancestors, MOST_ANCESTOR_STEPS):
        for spot in spots:
            del changes[spot.element]
        add(*_ancestors_caption(spots))
    if not subject.is_transformable:
        return steps
    applied: list[Factor] = []
    for batch in _batches(factors, MOST_FUNCTION_STEPS):
        applied += batch
        changes[subject.element] = [factor.function for factor in applied]
        matrix = IDENTITY
        for factor in batch:
            matrix @= factor.matrix
        name = batch[0].property
        source = "" if name == "transform" or batch[1:] else f"from the {name} property"
        title = " ".join(str(factor.function) for factor in batch)
        add(title, source, ("this step", matrix), ("product", batch[-1].product))
    return steps


def _ancestors_caption(spots: Sequence[Spot]) -> tuple[str, str, tuple[str, Matrix]]:
    last = spots[-1]
    if len(spots) > 1:
        title, source = f"{len(spots)} ancestors", f"down to {name_of(last.element)}"
        return title, source, ("their CTM", last.frame)
    title = declarations_text(last.style).removeprefix("transform: ")
    return (
        title,
        f"on the ancestor {name_of(last.element)}",
        ("its matrix, with its origin", last.matrix),
    )


def _batches(items: Sequence[T], most: int) -> list[Sequence[T]]:
    size = max(1, math.ceil(len(items) / most))
    return [items[start : start + size] for start in range(0, len(items), size)]
