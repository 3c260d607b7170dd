"""Why 3D looks flat, or where its depth comes from."""

from __future__ import annotations

from collections.abc import Iterator

from minirender.explain import sections
from minirender.explain.sections import Reason
from minirender.explain.subject import Subject, functions_of
from minirender.explain.wording import box_name, number
from minirender.scene.model import SceneBox
from minirender.scene.rules import flattening_cause


def reasons(subject: Subject) -> Iterator[Reason]:
    spot = subject.spot
    if spot.placement and any(function.is_3d for _, function in functions_of(subject.style)):
        text = "SVG content has no depth: only the six 2D numbers of its matrix are used."
        yield Reason("svg-flat", text, sections.RENDERING_3D)
    box = spot.box
    if box is None:
        return
    yield from _forced_flat(box)
    if box.transform is None or box.transform.is_2d or box.parent is None:
        return
    yield from _forced_flat(box.parent)
    yield from _flattened(box.parent)
    yield from _perspective(box)


def _forced_flat(box: SceneBox) -> Iterator[Reason]:
    if box.style.transform_style == "preserve-3d" and (cause := flattening_cause(box.style)):
        yield Reason(
            "forced-flat",
            f"transform-style: preserve-3d has no effect on {box_name(box)}, because it also "
            f"sets {cause}, which flattens its children.",
            sections.GROUPING,
        )


def _flattened(parent: SceneBox) -> Iterator[Reason]:
    is_in_3d = parent.transform is not None and not parent.transform.is_2d
    if is_in_3d and parent.style.transform_style == "flat":
        yield Reason(
            "flattened",
            f"It is flattened into the plane of {box_name(parent)}, like a picture on a card. "
            "Give that transform-style: preserve-3d to share one 3D space.",
            sections.TRANSFORM_STYLE,
        )


def _perspective(box: SceneBox) -> Iterator[Reason]:
    parent = box.parent
    while parent is not None and parent.style.perspective is None and parent.preserves_3d:
        parent = parent.parent
    if parent is not None and parent.style.perspective is not None:
        distance = number(parent.style.perspective)
        text = f"It is seen from {distance}px away, by the perspective of {box_name(parent)}."
        yield Reason("perspective", text, sections.PERSPECTIVE)
    elif not any(box.space_3d.values[3:12:4]):
        is_on_itself = box.style.perspective is not None
        advice = "Its own perspective property acts only on its children. " * is_on_itself
        yield Reason(
            "no-perspective",
            f"With no perspective, near and far parts look the same size. {advice}"
            "Set perspective on its parent, or start the list with perspective().",
            sections.PERSPECTIVE,
        )
