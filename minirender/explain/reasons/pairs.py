"""Why an interpolation takes the path that it does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from minirender.explain import sections
from minirender.explain.sections import Reason
from minirender.explain.wording import decomposed, listed, number, shortened
from minirender.transforms import Decomposition3D, Pair, TransformList
from minirender.transforms.decomposition import Method, mix_matrices
from minirender.transforms.interpolation import Rule

RULES: dict[Rule, str] = {
    "arguments": "number by number",
    "primitive": "as their common primitive",
    "quaternions": "as quaternions",
    "matrices": "as decomposed matrices",
    "fallback": "no match: as decomposed matrices",
}

Size = tuple[float, float]


def reasons_for_pairs(pairs: Sequence[Pair], size: Size, method: Method) -> list[Reason]:
    found = list(_padded(pairs))
    for pair in pairs:
        found += _pairing(pair)
        if pair.rule in ("matrices", "fallback"):
            found += _as_matrices(pair, size, method)
        else:
            found += _through_zero(pair)
    if any(reason.code == "discrete" for reason in found):
        return [reason for reason in found if reason.code in ("fallback", "discrete")]
    return list(dict.fromkeys(found))


def _text(functions: TransformList) -> str:
    return shortened(str(functions), 80)


def _padded(pairs: Sequence[Pair]) -> Iterator[Reason]:
    added = [
        _text(side)
        for pair in pairs
        for side, written in zip(pair[:2], pair.written, strict=True)
        if side and not written
    ]
    if added:
        text = f"The shorter list is padded with what changes nothing: {listed(added)}."
        yield Reason("padded", text, sections.INTERPOLATION)


def _pairing(pair: Pair) -> Iterator[Reason]:
    first, second = (_text(TransformList(side[:1])) for side in pair.written)
    if pair.rule == "fallback":
        yield Reason(
            "fallback",
            f"{first} and {second} have no common primitive. From there on, each list is "
            "multiplied into one matrix, and the two are decomposed and mixed.",
            sections.INTERPOLATION,
        )
    elif pair.rule == "primitive" and all(pair.written):
        text = f"{first} and {second} pair up, as both are kinds of {pair.start[0].name}()."
        yield Reason("primitive", text, sections.PRIMITIVES)
    elif pair.rule == "quaternions":
        text = f"{first} and {second} turn about different axes, so they take the shortest way."
        yield Reason("quaternions", text, sections.PRIMITIVES_3D)


def _as_matrices(pair: Pair, size: Size, method: Method) -> Iterator[Reason]:
    start, end = (side.to_matrix(*size) for side in pair[:2])
    first, last = decomposed(start, method), decomposed(end, method)
    if first is None or last is None:
        yield Reason(
            "discrete",
            f"{_text(pair.end if first else pair.start)} is singular and cannot be decomposed, "
            "so nothing moves: the value jumps at 50%.",
            sections.MATRICES,
        )
        return
    if isinstance(first, Decomposition3D) or isinstance(last, Decomposition3D):
        return
    asked = _turn(pair.end) - _turn(pair.start)
    taken = (last.angle - first.angle + 180) % 360 - 180
    if abs(asked) > 180:
        turns = round(abs(asked - taken) / 360)
        yield Reason(
            "lost-turns",
            f"A matrix does not count turns, so {turns} {'is' if turns == 1 else 'are'} lost: of "
            f"the {number(asked)}deg between the rotations, it makes only {number(taken)}deg. "
            "Give both lists the same functions to keep them.",
            sections.MATRICES,
        )
    ours, theirs = (mix_matrices(start, end, 0.4, each) for each in ("browser", "spec"))
    if ours and theirs and not ours.is_close(theirs, 1e-4):
        yield Reason(
            "methods-differ",
            "Browsers and the spec's own algorithm decompose these matrices differently, "
            f"and take different paths. This is the {method}'s.",
            sections.MATRICES_2D,
        )
    if start.determinant() * end.determinant() < 0:
        text = "One end is mirrored, so on the way the matrix is singular and the element vanishes."
        yield Reason("singular-on-the-way", text, sections.INTERPOLATION)


def _turn(functions: TransformList) -> float:
    return sum(each.numbers[0] for each in functions if each.name in ("rotate", "rotateZ"))


def _through_zero(pair: Pair) -> Iterator[Reason]:
    first, last = pair.start[0].primitive(), pair.end[0].primitive()
    if first.name != "scale3d":
        return
    for start, end in zip(first.numbers, last.numbers, strict=True):
        if start * end < 0:
            yield Reason(
                "singular-on-the-way",
                f"At {number(100 * start / (start - end))}% a scale passes through 0. The matrix "
                "is singular for that instant, and the element is not displayed.",
                sections.INTERPOLATION,
            )
