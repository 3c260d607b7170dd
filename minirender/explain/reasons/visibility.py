"""Why an element cannot be seen, or not all of it."""

from __future__ import annotations

from collections.abc import Iterator

from minirender.explain import sections
from minirender.explain.sections import Reason
from minirender.explain.spot import Spot, is_in_text
from minirender.explain.subject import Subject
from minirender.explain.wording import box_name, name_of
from minirender.framing import page_area
from minirender.geometry import Matrix, Point, Rect
from minirender.scene.clips import chain
from minirender.scene.model import SceneBox
from minirender.scene.rules import hides_its_back
from minirender.source.dom import DomElement

_SLACK = 0.5
"""In px: less than this is not worth calling cut off."""


def reasons(subject: Subject) -> Iterator[Reason]:
    spot = subject.spot
    if not spot.is_displayed:
        yield from _not_displayed(subject)
        return
    hidden = [*_singular(subject), *_turned_away(spot), *_styled_away(subject)]
    yield from hidden or [*(list(_clipped(spot)) or _off_the_page(subject)), *_mirrored(spot)]


def _whose(subject: Subject, element: DomElement) -> str:
    return "it" if element is subject.element else f"its ancestor {name_of(element)}"


def _not_displayed(subject: Subject) -> Iterator[Reason]:
    if subject.is_resource or is_in_text(subject.element):
        return
    why = "it has no box or shape of its own on this page"
    for element in [*subject.ancestors, subject.element]:
        if subject.instant.stage.style_of(element).display == "none":
            why = f"{_whose(subject, element)} has display: none"
            break
    yield Reason("not-displayed", f"It is not displayed, because {why}.", sections.DISPLAY)


def _singular(subject: Subject) -> Iterator[Reason]:
    for spot in [*subject.transformed_ancestors, subject.spot]:
        if not spot.matrix.is_invertible:
            is_own = spot is subject.spot
            whose = "its matrix" if is_own else "an ancestor's matrix"
            yield Reason(
                "singular" if is_own else "singular-ancestor",
                f"Hidden, because {whose} is singular: the transform of {name_of(spot.element)} "
                "squashes an axis to nothing, and cannot be undone. It keeps its place in layout.",
                sections.LISTS,
            )
            return


def _turned_away(spot: Spot) -> Iterator[Reason]:
    box = spot.box
    if box is None or box.is_singular:
        return
    turned = next((each for each in _flat_lineage(spot) if hides_its_back(each)), None)
    if turned is not None:
        whose = "it" if turned is box else f"its ancestor {box_name(turned)}"
        text = f"Hidden, because {whose} faces away and has backface-visibility: hidden."
        yield Reason("backface", text, sections.BACKFACE)
    elif not box.space.is_invertible:
        text = "Hidden, because it is seen exactly edge on, and a box has no thickness."
        yield Reason("edge-on", text, sections.RENDERING_3D)
    elif not spot.outline():
        text = "Hidden, because it is behind the eye: nearer than the perspective distance."
        yield Reason("behind-the-eye", text, sections.RENDERING_3D)


def _flat_lineage(spot: Spot) -> Iterator[SceneBox]:
    """Its box, and the ancestors in whose plane it is painted."""
    box = spot.box
    while box is not None:
        yield box
        has_own_plane = box.transform is not None and box.parent and box.parent.preserves_3d
        box = None if has_own_plane else box.parent


def _styled_away(subject: Subject) -> Iterator[Reason]:
    if subject.style.visibility != "visible":
        text = f"Hidden, because it has or inherits visibility: {subject.style.visibility}."
        yield Reason("visibility", text, sections.VISIBILITY)
    for element in [*subject.ancestors, subject.element]:
        if subject.instant.stage.style_of(element).opacity <= 0:
            text = f"Hidden, because {_whose(subject, element)} has opacity: 0."
            yield Reason("transparent", text, sections.OPACITY)
            return


def _windows(spot: Spot) -> Iterator[tuple[str, Rect, Matrix]]:
    """The clips around it: what makes it, the rectangle, and its space."""
    box = spot.box
    if spot.drawing is not None:
        box = next(each for each in spot.scene.boxes if each.drawing is spot.drawing)
        if spot.drawing.clip is not None:
            yield f"the SVG viewport of {box_name(box)}", spot.drawing.clip, box.space
    for clip in chain(box.clip if box else None):
        style = clip.owner.style
        overflow = style.overflow_y if style.overflow_x == "visible" else style.overflow_x
        cause = "contain: paint" if overflow == "visible" else f"overflow: {overflow}"
        is_overflow = clip is clip.owner.overflow_clip
        what = f"{box_name(clip.owner)}, which has {cause if is_overflow else 'a clip'}"
        yield what, clip.shape.rect, clip.space


def _share_outside(outline: list[Point], window: Rect) -> str | None:
    bounds = Rect.around(outline)
    if min(window.edges_to(bounds)) >= -_SLACK:
        return None
    return "All" if window.intersection(bounds.grown(_SLACK / 100)).is_empty else "Part"


def _clipped(spot: Spot) -> Iterator[Reason]:
    for what, window, space in _windows(spot):
        inverse = (spot.to_page @ space).inverse()
        outline = inverse.map_polygon(spot.outline()) if inverse else []
        if outline and (share := _share_outside(outline, window)):
            text = f"{share} of it is cut off by {what}."
            yield Reason("clipped", text, sections.CLIPPING)
            return


def _off_the_page(subject: Subject) -> Iterator[Reason]:
    if subject.spot.is_transformed or subject.transformed_ancestors:
        area = page_area(subject.instant)
        share = _share_outside(subject.spot.outline(), area)
        if share and share != _share_outside(
            Spot(subject.laid_out, subject.element).outline(), area
        ):
            text = f"{share} of it is outside the picture, where a transform has taken it."
            yield Reason("outside", text, sections.RENDERING)


def is_mirrored(outline: list[Point]) -> bool:
    """Its corners run anticlockwise."""
    edges = zip(outline, outline[1:] + outline[:1], strict=True)
    return sum(a.x * b.y - b.x * a.y for a, b in edges) < -1e-9


def faces_away(spot: Spot) -> bool:
    inverse = spot.ctm.inverse()
    return inverse is not None and inverse.values[10] < 0


def _mirrored(spot: Spot) -> Iterator[Reason]:
    if not is_mirrored(spot.outline()):
        return
    if not faces_away(spot):
        text = "It is mirrored: the determinant of its CTM is negative."
        yield Reason("mirrored", text, sections.FUNCTIONS)
    else:
        text = "It is seen from behind, so mirrored. backface-visibility: hidden would hide it."
        yield Reason("mirrored", text, sections.BACKFACE)
