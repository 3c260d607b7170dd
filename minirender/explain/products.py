"""The two products: the functions that make a matrix, and the ancestors that make a CTM.

https://drafts.csswg.org/css-transforms-1/#transform-rendering
"""

from __future__ import annotations

from typing import NamedTuple

from minirender.explain.spot import Spot
from minirender.explain.subject import TRANSFORM_PROPERTIES, Subject, functions_of
from minirender.explain.wording import name_of, number, shortened
from minirender.geometry import IDENTITY, Matrix
from minirender.source.dom import SVG
from minirender.style.computed import Style
from minirender.style.serialize import serialize
from minirender.transforms import TransformFunction


class Factor(NamedTuple):
    property: str
    function: TransformFunction
    matrix: Matrix
    product: Matrix
    """Of the functions up to this one, with no origin."""


class Link(NamedTuple):
    """In 2D, the CTM is the product of each link's `place` and `matrix`."""

    name: str
    cause: str
    place: Matrix
    """Where layout and scrolling put it, from the link before."""
    matrix: Matrix
    ctm: Matrix


def factors_of(subject: Subject) -> list[Factor]:
    _, (_, _, width, height) = subject.reference
    factors, product = [], IDENTITY
    for name, function in functions_of(subject.style):
        matrix = function.to_matrix(width, height)
        product @= matrix
        factors.append(Factor(name, function, matrix, product))
    return factors


def declarations_text(style: Style) -> str:
    given = [name for name in TRANSFORM_PROPERTIES if getattr(style, name)]
    return "; ".join(f"{name}: {serialize(style, name)}" for name in given) or "transform: none"


def links_of(subject: Subject) -> list[Link]:
    """The ancestors that change the coordinate system, and last the element itself."""
    if not subject.spot.is_displayed:
        return []
    scene, links, before = subject.instant.scene, [], IDENTITY
    for element in [*subject.ancestors, subject.element]:
        style, is_subject = scene.stage.style_of(element), element is subject.element
        has_view = element.namespace == SVG and element.tag == "svg" and not is_subject
        if not (is_subject or has_view or style.is_transformed or style.perspective is not None):
            continue
        spot, still = Spot(scene, element), Spot(subject.laid_out, element)
        changes = _changes(spot, still, is_subject=is_subject) if spot.is_displayed else []
        for cause, matrix, ctm, still_ctm in changes:
            place = (before.inverse() or IDENTITY) @ (still.frame.flattened())
            links.append(Link(name_of(element), shortened(cause), place, matrix, ctm))
            before = still_ctm.flattened()
    return links


def _changes(
    spot: Spot, still: Spot, *, is_subject: bool
) -> list[tuple[str, Matrix, Matrix, Matrix]]:
    """Each with its matrix, the CTM after it, and that CTM with no transform on."""
    changes = []
    if spot.is_transformed or is_subject:
        cause = declarations_text(spot.style) if spot.is_transformed else "no transform"
        changes.append((cause, spot.matrix, spot.frame, still.frame))
    if spot.box and spot.box.perspective and not is_subject:
        cause = f"perspective: {number(spot.style.perspective or 0)}px"
        changes.append((cause, spot.box.perspective, spot.ctm @ spot.box.perspective, still.ctm))
    view = _view(spot, still, is_subject=is_subject)
    if not view.is_close(IDENTITY):
        box = spot.element.attributes.get("viewBox")
        cause = f'viewBox="{box}"' if box else "its content's offset"
        changes.append((cause, view, spot.frame @ view, still.frame @ view))
    return changes


def _view(spot: Spot, still: Spot, *, is_subject: bool) -> Matrix:
    """What an `<svg>` or a `<use>` does to its content, after its transform."""
    if still.path:
        return still.path[-1].matrix
    if spot.box is None or spot.box.drawing is None or is_subject:
        return IDENTITY
    area, rect = spot.box.drawing.area, spot.box.rect
    return Matrix.translation(area.x - rect.x, area.y - rect.y) @ spot.box.drawing.root.matrix
