"""Which declarations count, and what they are measured against."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise

from minirender.css.reader import Invalid
from minirender.css.template import Template, parse_template
from minirender.explain import sections
from minirender.explain.sections import Reason
from minirender.explain.spot import is_in_text
from minirender.explain.subject import TRANSFORM_PROPERTIES, Subject, functions_of
from minirender.explain.wording import listed, name_of, point_text, shortened
from minirender.layout.fragment import Role
from minirender.style.trace import TracedDeclaration

_SECTIONS = {
    "transform": sections.FUNCTIONS,
    "translate": sections.INDIVIDUAL,
    "rotate": sections.INDIVIDUAL,
    "scale": sections.INDIVIDUAL,
    "transform-origin": sections.ORIGIN,
    "transform-box": sections.REFERENCE_BOX,
    "transform-style": sections.TRANSFORM_STYLE,
    "perspective": sections.PERSPECTIVE,
    "perspective-origin": sections.PERSPECTIVE,
    "backface-visibility": sections.BACKFACE,
}


def reasons(subject: Subject) -> Iterator[Reason]:
    for name in _SECTIONS:
        traced = subject.instant.stage.cascade.trace(subject.element, name)
        yield from _dropped(name, traced, subject.style.custom)
        yield from _overridden(name, [each for each in traced if each.won or not each.dropped])
    if subject.style.is_transformed:
        yield from _not_transformable(subject)
    if subject.style.is_transformed and subject.is_transformable:
        yield from _animated(subject)
        yield from _order(subject)
        yield from _resource(subject) if subject.is_resource else _reference_box(subject)


def _written(declaration: TracedDeclaration) -> str:
    value = shortened(declaration.value, 80)
    if declaration.origin == "attribute":
        return f'{declaration.name}="{value}"'
    return f"{declaration.name}: {value}{' !important' * declaration.important}"


def _place(declaration: TracedDeclaration) -> str:
    if declaration.selector is None:
        return f"the {declaration.origin}"
    return f"the rule {shortened(declaration.selector, 60)}"


def _undefined(template: Template, variables: Mapping[str, str]) -> Iterator[str]:
    for part in template:
        if not isinstance(part, str) and part.name.startswith("--") and part.name not in variables:
            fallback = part.fallback
            yield from [part.name] if fallback is None else _undefined(fallback, variables)


def _fault(declaration: TracedDeclaration, variables: Mapping[str, str]) -> str:
    with suppress(Invalid):
        for name in _undefined(parse_template(declaration.value) or (), variables):
            return f"{name} is not defined for this element, and var() has no fallback"
    return declaration.dropped or ""


def _dropped(
    name: str, traced: list[TracedDeclaration], variables: Mapping[str, str]
) -> Iterator[Reason]:
    for each in traced:
        if each.dropped:
            is_attribute = each.origin == "attribute"
            what = "attribute" if is_attribute else "declaration"
            where = "" if is_attribute else f", in {_place(each)}"
            fault = shortened(_fault(each, variables))
            yield Reason(
                "dropped",
                f"This {what} was dropped: {fault} ({_written(each)}{where}).",
                sections.ATTRIBUTE_SYNTAX
                if is_attribute and name == "transform"
                else _SECTIONS[name],
            )


def _overridden(name: str, valid: list[TracedDeclaration]) -> Iterator[Reason]:
    for loser in valid[1:]:
        winner = valid[0]
        if loser.origin == "attribute":
            what = "attribute" if winner.origin == "style attribute" else "rule"
            yield Reason(
                "attribute-overridden",
                f"The style {what} overrides the {loser.name} attribute: "
                f"{shortened(winner.value, 80)} is used, and {shortened(loser.value, 80)} is not.",
                sections.PRESENTATION_ATTRIBUTES,
            )
        elif name == "transform" and loser.origin != "user agent" and loser.value != winner.value:
            yield Reason(
                "overridden",
                f"{_written(loser)}, in {_place(loser)}, loses to {_place(winner)}. "
                "One transform replaces another; they do not add up.",
                sections.CASCADE,
            )


def _not_transformable(subject: Subject) -> Iterator[Reason]:
    box, tag = subject.spot.box, shortened(subject.element.tag, 40)
    if subject.style.display == "contents":
        text = "an element with display: contents, which has no box"
    elif is_in_text(subject.element):
        text = f"a {tag} inside SVG text. Transform the text element"
    elif box is None or subject.is_transformable:
        return
    elif box.fragment.role is Role.COLUMN:
        text = "a table column or column group"
    else:
        text = f"an inline {tag}. Give it display: inline-block"
    yield Reason(
        "not-transformable", f"A transform does not apply to {text}.", sections.TRANSFORMABLE
    )


def _animated(subject: Subject) -> Iterator[Reason]:
    # While a property is animated, it is in `will_change` with no declaration to put it there.
    hints = subject.instant.stage.cascade.trace(subject.element, "will-change")
    declared = " ".join(hint.value.lower() for hint in hints if hint.won)
    hinted = subject.style.will_change
    if names := [name for name in TRANSFORM_PROPERTIES if name in hinted and name not in declared]:
        yield Reason(
            "animated",
            f"Its {listed(names)} is animated, which overrides the declarations. "
            f"This is the value at {subject.instant.time:g} s.",
            sections.ANIMATIONS,
        )


def _order(subject: Subject) -> Iterator[Reason]:
    functions = functions_of(subject.style)
    if len(names := list(dict.fromkeys(name for name, _ in functions))) > 1:
        yield Reason(
            "property-order",
            f"The properties apply in a fixed order, however they are written: "
            f"{', then '.join(names)}.",
            sections.INDIVIDUAL,
        )
    _, (_, _, width, height) = subject.reference
    matrices = [function.to_matrix(width, height) for _, function in functions]
    for index, (first, second) in enumerate(pairwise(matrices)):
        if not (first @ second).is_close(second @ first):
            one, other = (shortened(str(pair[1]), 60) for pair in functions[index : index + 2])
            yield Reason(
                "order-matters",
                f"Order matters: {other} acts in the coordinate system that {one} has set up. "
                "Swapped, they would give another matrix.",
                sections.LISTS,
            )
            return


def _resource(subject: Subject) -> Iterator[Reason]:
    tag, users = subject.element.tag, [name_of(user) for user in subject.users]
    what = "clip" if tag == "clipPath" else "paint"
    use = f"It is used by {listed(users)}." if users else "No shape uses it."
    yield Reason(
        "resource",
        f"A {tag}'s transform moves the {what}, not the shape that uses it. {use}",
        sections.USER_SPACE,
    )


def _reference_box(subject: Subject) -> Iterator[Reason]:
    (used, _), spot, asked = subject.reference, subject.spot, subject.style.transform_box
    if used != asked and asked != "view-box":
        if spot.box is None:
            why = "an SVG shape has no CSS box"
        else:
            is_table = spot.box.fragment.is_table_wrapper
            why = "a table uses its wrapper box" if is_table else "a CSS box has no fill or stroke"
        yield Reason(
            "reference-box",
            f"transform-box: {asked} acts as {used} here, because {why}.",
            sections.REFERENCE_BOX,
        )
    x, y, _ = subject.origin
    has_centre = any(function.has_centre for function in subject.style.transform)
    is_pivoted = spot.placement is not None and not spot.matrix.is_translation and not has_centre
    if is_pivoted and used == "view-box" and not spot.bbox().contains(x, y):
        yield Reason(
            "svg-origin",
            f"It turns and scales about {point_text((x, y))} of the SVG's coordinates, not about "
            "its own centre. For that, use transform-box: fill-box; transform-origin: center.",
            sections.ORIGIN,
        )
