"""Numbers, names and matrices, as people read them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence

from minirender.errors import one_line
from minirender.geometry import Matrix, Rect
from minirender.scene.model import SceneBox
from minirender.source.dom import DomElement
from minirender.transforms import Decomposition2D, SpecDecomposition2D
from minirender.transforms.decomposition import Decomposition, Method, can_decompose, decompose

_NOISE = 1e-9
_IDLE_FUNCTIONS = re.compile(
    r"translate(3d)?\((0px(, )?)+\)|\w+\(([^()]*, )?0deg\)|scale(3d)?\((1(, )?)+\)"
    r"|matrix\(1, 0, 0, 1, 0, 0\)"
)
_LONGEST_NAME, _MOST_NAMES = 40, 3


def number(value: float) -> str:
    """Three significant digits below 1, and two decimals above."""
    size = abs(value)
    if size < _NOISE:
        return "0"
    if not 1 <= size < 1e6:
        return f"{value:.3g}"
    return f"{value:.{2 if size < 1000 else 1}f}".rstrip("0").rstrip(".")


def numbers(values: Iterable[float], unit: str = "") -> str:
    return ", ".join(number(value) + unit for value in values)


def point_text(point: Iterable[float]) -> str:
    return f"({numbers(point)})"


def size_text(rect: Rect) -> str:
    return f"{number(rect.width)} x {number(rect.height)}"


def rect_text(rect: Rect) -> str:
    return f"{size_text(rect)} at {point_text(rect[:2])}"


def shortened(text: str, longest: int = 120) -> str:
    """A page's own text, on one line and with no control characters."""
    text = one_line(" ".join(text.split()))
    return text if len(text) <= longest else text[: longest - 3] + "..."


def name_of(element: DomElement) -> str:
    """`#card`, `div.menu` or `<p>`."""
    label = shortened(element.label(), _LONGEST_NAME)
    return f"<{label}>" if label == element.tag else label


def box_name(box: SceneBox) -> str:
    node = box.fragment.node
    if node is None:
        return "the viewport" if box.parent is None else "an anonymous box"
    return name_of(node.element) + (f"::{node.pseudo}" if node.pseudo else "")


def listed(names: Sequence[str]) -> str:
    """`a, b and c`, or `a, b, c and 5 more`."""
    shown = list(dict.fromkeys(names))
    if len(shown) > _MOST_NAMES:
        shown[_MOST_NAMES:] = [f"{len(shown) - _MOST_NAMES} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))


def matrix_rows(matrix: Matrix, *, in_3d: bool = False) -> list[list[str]]:
    """Three rows of three for a 2D matrix, and four of four otherwise."""
    kept = (0, 1, 2, 3) if in_3d or not matrix.is_2d else (0, 1, 3)
    values = matrix.values
    return [[number(values[4 * column + row]) for column in kept] for row in kept]


def matrix_text(matrix: Matrix) -> str:
    if matrix.is_translation:
        return f"translate({numbers((matrix.e, matrix.f), 'px')})"
    if matrix.is_2d:
        return f"matrix({numbers((matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f))})"
    return f"matrix3d({numbers(matrix.values)})"


def decomposed(matrix: Matrix, method: Method) -> Decomposition | None:
    return decompose(matrix, method) if can_decompose(matrix) else None


def brief_text(matrix: Matrix, method: Method) -> str:
    """Its decomposition, less the factors that change nothing."""
    parts = decomposed(matrix, method)
    text = _IDLE_FUNCTIONS.sub("", decomposition_text(parts)) if parts else matrix_text(matrix)
    return " ".join(text.split()) or "none"


def decomposition_text(parts: Decomposition | None) -> str:
    """As a list of functions whose product is the matrix."""
    if parts is None:
        return "none: the matrix cannot be decomposed"
    moved, scale = numbers(parts.translate, "px"), numbers(parts.scale)
    if isinstance(parts, Decomposition2D):
        turn, skew = number(parts.angle), number(math.degrees(math.atan(parts.shear)))
        return f"translate({moved}) rotate({turn}deg) skewX({skew}deg) scale({scale})"
    if isinstance(parts, SpecDecomposition2D):
        rest, turn = numbers(parts.remainder), number(parts.angle)
        return f"translate({moved}) matrix({rest}, 0, 0) rotate({turn}deg) scale({scale})"
    (x, y, z, w), (xy, xz, yz) = parts.perspective, parts.shear
    projection = Matrix.from_values((1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, w))
    shear = Matrix.from_values((1, 0, 0, 0, xy, 1, 0, 0, xz, yz, 1, 0, 0, 0, 0, 1))
    return " ".join(
        [
            *([matrix_text(projection)] if not projection.is_close(Matrix()) else []),
            f"translate3d({moved})",
            f"rotate3d({numbers(parts.quaternion.to_rotation())}deg)",
            *([matrix_text(shear)] if not shear.is_close(Matrix()) else []),
            f"scale3d({scale})",
        ]
    )
