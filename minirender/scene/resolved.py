"""The values that depend on layout. https://drafts.csswg.org/cssom/#resolved-values"""

from __future__ import annotations

from minirender.css.values import Position, resolve
from minirender.geometry import EMPTY_RECT, Edges, Rect
from minirender.layout.fragment import Role
from minirender.scene.model import SceneBox
from minirender.scene.queries import Located
from minirender.style.computed import Style
from minirender.style.serialize import serialize

_SIDES = Edges._fields
_OPPOSITE = dict(zip(_SIDES, _SIDES[2:] + _SIDES[:2], strict=True))


def resolved_value(located: Located, style: Style, name: str) -> str:
    """What `getComputedStyle` gives."""
    name = name if name.startswith("--") else name.lower()
    plain, reference = name.removeprefix("-webkit-"), located.reference_box()
    # https://drafts.csswg.org/css-transforms-1/#serialization-of-the-computed-value
    if plain == "transform" and style.transform:
        _, _, width, height = reference or EMPTY_RECT
        return str(style.transform.to_matrix(width, height))
    if plain == "transform-origin" and reference is not None:
        return _point(style.transform_origin, reference)
    if plain == "perspective-origin" and reference is not None:
        return _point(style.perspective_origin, reference)
    lengths = _used_lengths(located.boxes[0], name) if located.boxes else None
    return serialize(style, name) if lengths is None else _pixels(*lengths)


def _point(position: Position, reference: Rect) -> str:
    x, y = resolve(position.x, reference.width), resolve(position.y, reference.height)
    return _pixels(x, y, position.z) if position.z else _pixels(x, y)


def _used_lengths(box: SceneBox, name: str) -> tuple[float, ...] | None:
    if name in _SIDES:
        inset = _used_inset(box, name)
        return None if inset is None else (inset,)
    if box.fragment.role is Role.INLINE:
        return None
    if name in ("width", "height"):
        return (getattr(box.area(box.style.box_sizing), name),)
    kind, _, side = name.partition("-")
    if kind not in ("margin", "padding") or (side and side not in _SIDES):
        return None
    used = box.fragment.margin if kind == "margin" else box.fragment.padding
    # A fixed length is reported as it is, not as layout rounded it.
    given = [getattr(box.style, f"{kind}_{each}") for each in _SIDES]
    edges = Edges(*(g if isinstance(g, float) else u for g, u in zip(given, used, strict=True)))
    if side:
        return (edges[_SIDES.index(side)],)
    top, right, bottom, left = edges
    return edges[: 4 if left != right else 3 if top != bottom else 2 if top != right else 1]


def _used_inset(box: SceneBox, side: str) -> float | None:
    block, style = box.containing_block, box.style
    if block is None or style.position in ("static", "sticky"):
        return None
    is_relative = style.position == "relative"
    around = block.area_on_page("content-box" if is_relative else "padding-box")
    base = around.width if side in ("left", "right") else around.height
    if not isinstance(inset := getattr(style, side), str):
        return resolve(inset, base)
    if is_relative:
        opposite = getattr(style, _OPPOSITE[side])
        return 0.0 if isinstance(opposite, str) else -resolve(opposite, base)
    return around.edges_to(box.area_on_page("margin-box"))[_SIDES.index(side)]


def _pixels(*lengths: float) -> str:
    return " ".join(f"{length + 0.0:.6g}px" for length in lengths)
