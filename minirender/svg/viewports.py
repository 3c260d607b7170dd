"""`viewBox` and `preserveAspectRatio`.

https://svgwg.org/svg2-draft/coords.html#ComputingAViewportsTransform
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import unquote

from minirender.geometry import Matrix, Rect
from minirender.source.dom import Page
from minirender.source.images import view_box
from minirender.style.computed import Style
from minirender.svg.tree import Group

_ASPECT = re.compile(r"\s*(?:(none)|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?\s*")
_ALIGNMENTS = {"Min": 0.0, "Mid": 0.5, "Max": 1.0}
_VIEW_PARTS = re.compile(r"(viewBox|preserveAspectRatio)\(([^()]*)\)")


class View(NamedTuple):
    """A coordinate system fitted into an area."""

    area: Rect
    matrix: Matrix
    viewport: Rect
    """What percentages inside refer to. It is empty if nothing is to be drawn."""

    def apply(self, group: Group, *, clips: bool) -> None:
        group.matrix = self.matrix
        if clips and (inverse := self.matrix.inverse()):
            group.overflow_clip = inverse.map_rect(self.area)


def view_of(attributes: Mapping[str, str], area: Rect) -> View:
    box = view_box(attributes)
    if box is None:
        return View(area, Matrix.translation(area.x, area.y), Rect(0.0, 0.0, *area[2:]))
    matrix = fit(box, area, attributes.get("preserveAspectRatio", ""))
    return View(area, matrix, Rect(0.0, 0.0, box.width, box.height))


def fit(box: Rect, area: Rect, preserve_aspect_ratio: str) -> Matrix:
    if box.is_empty or area.is_empty:
        return Matrix.scaling(0.0, 0.0)
    match = _ASPECT.fullmatch(preserve_aspect_ratio)
    stretches, across, down, mode = match.groups() if match else (None, "Mid", "Mid", "meet")
    scale_x, scale_y = area.width / box.width, area.height / box.height
    x, y = area.x, area.y
    if not stretches:
        scale_x = scale_y = max(scale_x, scale_y) if mode == "slice" else min(scale_x, scale_y)
        x += (area.width - box.width * scale_x) * _ALIGNMENTS[across]
        y += (area.height - box.height * scale_y) * _ALIGNMENTS[down]
    return Matrix(scale_x, 0.0, 0.0, scale_y, x - box.x * scale_x, y - box.y * scale_y)


def clips_overflow(style: Style) -> bool:
    """https://svgwg.org/svg2-draft/render.html#OverflowAndClipProperties"""
    return style.overflow_x not in ("visible", "auto")


def fragment_view(page: Page, fragment: str) -> dict[str, str]:
    """The attributes that `#name` or `#svgView(...)` in an image's URL puts on its root.

    https://svgwg.org/svg2-draft/linking.html#SVGFragmentIdentifiers
    """
    fragment = unquote(fragment)
    if fragment.startswith("svgView("):
        return dict(_VIEW_PARTS.findall(fragment))
    view = page.ids.get(fragment)
    if view is None or view.tag != "view":
        return {}
    names = ("viewBox", "preserveAspectRatio")
    return {name: view.attributes[name] for name in names if name in view.attributes}
