"""What a transform does to the places of other things, and what moves an element."""

from __future__ import annotations

from collections.abc import Iterator

from minirender.explain import sections
from minirender.explain.overflow import overflow_of
from minirender.explain.sections import Reason
from minirender.explain.subject import Subject
from minirender.explain.wording import box_name, listed, name_of, size_text
from minirender.geometry import IDENTITY
from minirender.layout.fragment import Role
from minirender.scene.model import SceneBox


def reasons(subject: Subject) -> Iterator[Reason]:
    spot = subject.spot
    if spot.box is not None:
        yield from _captured(spot.box)
        yield from _captures(spot.box)
        yield from _backgrounds(spot.boxes[-1])
        yield from _overflow(subject)
    movers = [each for each in subject.transformed_ancestors if each.matrix != IDENTITY]
    if spot.is_displayed and movers:
        names = listed([name_of(each.element) for each in reversed(movers)])
        text = f"It moves with {names}: an ancestor's transform applies to all that is inside it."
        yield Reason("carried", text, sections.RENDERING)


def _capture_cause(box: SceneBox) -> str | None:
    """What makes the containing block of a positioned box one that it would not be otherwise."""
    container = box.containing_block
    if box.fragment.role is not Role.OUT_OF_FLOW or container is None or container.parent is None:
        return None
    style = container.style
    if box.style.position == "absolute" and style.position != "static":
        return None
    causes = {
        "a transform": container.transform is not None,
        "a perspective": container.perspective is not None,
        "transform-style: preserve-3d": style.transform_style == "preserve-3d",
        "a filter": bool(style.filter or style.backdrop_filter),
        f"will-change: {', '.join(sorted(style.will_change))}": bool(style.will_change),
    }
    return next((cause for cause, holds in causes.items() if holds), "containment")


def _captured(box: SceneBox) -> Iterator[Reason]:
    if box.containing_block and (cause := _capture_cause(box)):
        name = box_name(box.containing_block)
        yield Reason(
            "captured",
            f"This {box.style.position} box is placed against {name}, because {name} has {cause}.",
            sections.RENDERING,
        )


def _captures(box: SceneBox) -> Iterator[Reason]:
    inside = [each for each in box.contained if isinstance(each, SceneBox)]
    fixed = [each for each in inside if each.style.position == "fixed"]
    if fixed and (cause := _capture_cause(fixed[0])):
        yield Reason(
            "captures",
            f"Because it has {cause}, it takes the viewport's place as the containing block of "
            f"the fixed {listed([box_name(each) for each in fixed])}.",
            sections.RENDERING,
        )


def _backgrounds(box: SceneBox) -> Iterator[Reason]:
    style = box.style
    has_image = any(style.background_image)
    if not box.is_under_transform:
        return
    if not box.paints_background and (
        has_image or style.background_color.resolve(style.color).alpha
    ):
        text = "Its background has gone to the canvas, so no transform moves it."
        yield Reason("canvas-background", text, sections.RENDERING)
    elif has_image and "fixed" in style.background_attachment:
        text = "background-attachment: fixed acts as scroll here, because it is under a transform."
        yield Reason("fixed-background", text, sections.RENDERING)


def _overflow(subject: Subject) -> Iterator[Reason]:
    overflow = overflow_of(subject) if subject.spot.is_transformed else None
    if overflow is None:
        return
    before, after = size_text(overflow.before.area), size_text(overflow.after.area)
    if before != after:
        yield Reason(
            "overflow",
            f"Its transform extends the scrollable area of {overflow.name} from {before} to "
            f"{after}. Layout does not change: nothing moves out of its way.",
            sections.RENDERING,
        )
