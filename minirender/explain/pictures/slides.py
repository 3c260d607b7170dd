"""The panels of an explanation, each with its caption."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from minirender.explain.overflow import Overflow
from minirender.explain.pictures import figure
from minirender.explain.pictures.axes import Axes, mapped
from minirender.explain.pictures.content import paint_page, snapshot
from minirender.explain.pictures.figure import PANEL, Pose, bounds_of, fit, view_of
from minirender.explain.pictures.sketch import BLUE, GREY, INK, ORANGE, PAPER, YELLOW, Sketch
from minirender.explain.reasons.visibility import faces_away, is_mirrored
from minirender.explain.spot import Spot
from minirender.explain.steps import Step
from minirender.explain.subject import Subject
from minirender.explain.wording import name_of, number, rect_text, size_text
from minirender.framing import page_area
from minirender.geometry import Matrix, Point
from minirender.scene.model import Scene
from minirender.scene.rules import hides_its_back
from minirender.svg.tree import Figure, Gradient, Pattern
from minirender.transforms import TransformList

_SMALLEST_IN_A_SHARED_VIEW = 36.0
_CONTEXT = 120.0
"""How much of the page is shown around a small element."""


class Slide(NamedTuple):
    badge: str
    title: str
    note: str
    svg: str
    matrices: Sequence[tuple[str, Matrix]] = ()
    is_code: bool = True
    """Whether its title is CSS."""


class Frame(NamedTuple):
    progress: float
    text: str
    value: TransformList
    matrix: Matrix


class Slides:
    """Draws panels of one subject, and notes which marks they use."""

    def __init__(self, subject: Subject, density: float) -> None:
        self._subject, self._density = subject, density
        self.legend: set[str] = set()
        self._still = Spot(subject.laid_out, subject.shown)

    def of_steps(self, steps: Sequence[Step]) -> list[Slide]:
        poses = [self._pose(step.scene) for step in steps]
        shared = fit(bounds_of(point for pose in poses for point in pose.points()))
        is_shared = not any(pose.is_too_small(shared, _SMALLEST_IN_A_SHARED_VIEW) for pose in poses)
        slides, zoom = [], 0.0
        for index, (step, pose) in enumerate(zip(steps, poses, strict=True)):
            before = poses[index - 1] if index and not self._subject.is_resource else None
            own = bounds_of([*pose.points(), *(before.body() if before else ())])
            view = shared if is_shared else view_of(own, [pose])
            svg = self._finished(self._panel(pose, view, before), pose, view)
            notes = [step.source, self._state(pose), _zoom_note(view.a / (zoom or view.a))]
            note, zoom = "; ".join(filter(None, notes)), view.a
            slides.append(Slide(str(index), step.title, note, svg, step.matrices, index > 0))
        return slides

    def on_the_page(self) -> Slide:
        instant = self._subject.instant
        pose, page = (
            Pose(Spot(self._subject.scene_with({}), self._subject.shown), None),
            page_area(instant),
        )
        near = bounds_of([*pose.body(), *self._still.outline()])
        whole = near.union(page)
        if (size := max(near[2:])) * 3 < max(whole[2:]):
            whole = near.grown(max(size / 2, min(2 * size, _CONTEXT))).intersection(whole)
        view = view_of(whole, [pose])
        sketch = figure.new_panel(view)
        figure.hatch(sketch)
        sketch.picture(snapshot(partial(paint_page, instant=instant), view, PANEL, self._density))
        sketch.outlines([mapped(view, page.corners())], f"{GREY}90", 1)
        figure.draw_ghost(sketch, self._still.outline(), view)
        sketch.outlines([mapped(view, outline) for outline in pose.outlines], f"{PAPER}cc", 4)
        figure.draw_outlines(sketch, pose, view)
        note = f"bounds {rect_text(pose.spot.bounding_client_rect())}"
        svg = self._finished(sketch, pose, view)
        return Slide("=", "On the page", note, svg, [("CTM", pose.spot.ctm)], is_code=False)

    def of_interpolation(
        self, frames: Sequence[Frame], paths: Mapping[str, Sequence[Matrix]]
    ) -> list[Slide]:
        """The first path is the one that is taken."""
        subject = self._subject
        poses = [self._pose(subject.scene_with({subject.element: f.value})) for f in frames]
        traces = self._traces(paths)
        points = [point for pose in poses for point in pose.points()]
        ends = poses[0], poses[-1]
        view = view_of(bounds_of([*points, *(p for trace in traces for p in trace)]), ends)
        traces = [mapped(view, trace) for trace in traces]
        self.legend |= {"trace", *(f"trace-{name}" for name in list(paths)[1:])}
        slides = [self._whole_path(poses, traces, view)]
        for frame, pose in zip(frames, poses, strict=True):
            sketch = self._panel(pose, view, poses[0] if frame.progress else None)
            done = traces[0][: round(frame.progress * (len(traces[0]) - 1)) + 1]
            sketch.lines([done], ORANGE, 2.5)
            for point in done[-1:]:
                sketch.dot(point, 4.5, ORANGE)
            svg, badge = self._finished(sketch, pose, view), f"{frame.progress:.0%}"
            slides.append(Slide(badge, frame.text, self._state(pose), svg, [("", frame.matrix)]))
        return slides

    def _traces(self, paths: Mapping[str, Sequence[Matrix]]) -> list[list[Point]]:
        """Where the corner that is farthest from the origin goes."""
        subject = self._subject
        base, origin = (
            Spot(subject.scene_with({subject.element: ()}), subject.element),
            subject.origin,
        )
        inner = (base.frame.inverse() or Matrix()) @ base.ctm
        corners = mapped(inner, base.bbox().corners())
        x, y = max(corners, key=lambda corner: round(math.dist(corner, origin[:2]), 3))
        return [
            [
                point
                for matrix in path
                if (
                    point := Axes(base.frame @ matrix.about(*origin), (x, y, 0), 0).project(0, 0, 0)
                )
            ]
            for path in paths.values()
        ]

    def _whole_path(self, poses: Sequence[Pose], traces: list[list[Point]], view: Matrix) -> Slide:
        sketch = figure.new_panel(view)
        between = poses[1 : -1 : max(1, len(poses) // 5)]
        sketch.outlines([mapped(view, pose.outline) for pose in between], f"{BLUE}55", 1)
        figure.shade_ghost(sketch, poses[0].outline, view)
        figure.draw_ghost(sketch, poses[0].outline, view)
        figure.draw_body(sketch, poses[-1], view, self._density)
        sketch.lines(traces[1:], INK, 2, "2 3")
        sketch.lines(traces[:1], ORANGE, 2.5)
        for text, point in zip(("0%", "100%"), traces[0][:1] + traces[0][-1:], strict=False):
            sketch.dot(point, 4.5, ORANGE)
            outwards = math.atan2(point.y - PANEL.height / 2, point.x - PANEL.width / 2)
            sketch.label(text, point, outwards, ORANGE)
        return Slide("→", "The whole path", "", figure.finish(sketch, view), is_code=False)

    def _pose(self, scene: Scene) -> Pose:
        spot, still = Spot(scene, self._subject.shown), self._still
        frame, unit = self._frame(spot), self._frame(still)
        if frame is None or unit is None:
            return Pose(spot, None)
        zoom = math.sqrt(abs(unit.flattened().determinant())) or 1.0
        size = max(bounds_of(still.outline())[2:]) or 40.0
        return Pose(spot, Axes(frame, self._subject.origin, 0.68 * size / zoom))

    def _frame(self, spot: Spot) -> Matrix | None:
        """A pattern's or a gradient's coordinate system is its brush's."""
        if not self._subject.is_resource:
            return spot.frame if spot.is_transformable else None
        node = spot.path[-1] if spot.path else None
        kind = Pattern if self._subject.element.tag == "pattern" else Gradient
        for brush in (node.fill, node.stroke) if isinstance(node, Figure) else ():
            if isinstance(brush, Pattern | Gradient) and isinstance(brush, kind):
                return spot.ctm @ brush.matrix
        return None

    def _panel(self, pose: Pose, view: Matrix, before: Pose | None) -> Sketch:
        sketch = figure.new_panel(view)
        figure.draw_grid(sketch, pose, view)
        if before is not None:
            figure.shade_ghost(sketch, before.outline, view)
        figure.draw_body(sketch, pose, view, self._density)
        if before is not None:
            figure.draw_ghost(sketch, before.outline, view)
        used = {"element": True, "ghost": before, "reference": pose.reference, "axes": pose.axes}
        self.legend |= {name for name, is_used in used.items() if is_used}
        return sketch

    def _finished(self, sketch: Sketch, pose: Pose, view: Matrix) -> str:
        if pose.is_too_small(view) and figure.has_room_for_loupe(pose, view):
            figure.draw_loupe(sketch, pose, view, self._density)
        if pose.axes is not None:
            pose.axes.draw(sketch, view)
            pose.axes.label(sketch, view)
        return figure.finish(sketch, view)

    def _state(self, pose: Pose) -> str:
        spot = pose.spot
        if self._subject.is_resource:
            return f"shown on {name_of(spot.element)}"
        if not spot.ctm.is_invertible:
            return "singular, so not displayed"
        if not spot.ctm.flattened().is_invertible:
            return "seen edge on"
        if spot.box and hides_its_back(spot.box):
            return "its back is hidden"
        if figure.is_eye_level(spot):
            return "it reaches the eye, and has no end" if pose.outline else "behind the eye"
        if is_mirrored(pose.outline):
            return "seen from behind" if faces_away(spot) else "mirrored"
        return ""


def _zoom_note(change: float) -> str:
    if 0.5 < change < 2:
        return ""
    return (
        f"zoomed {'in' if change > 1 else 'out'} x{number(float(f'{max(change, 1 / change):.2g}'))}"
    )


def of_overflow(overflow: Overflow | None) -> list[Slide]:
    if overflow is None:
        return []
    extents = {"Without its transform": overflow.before, "With it": overflow.after}
    view = fit(bounds_of(p for e in extents.values() for p in (*e.area.corners(), *e.outline)))
    slides = []
    for title, (port, area, outline) in extents.items():
        sketch = figure.new_panel(view)
        sketch.fill(mapped(view, area.corners()), f"{YELLOW}90")
        sketch.outlines([mapped(view, area.corners())], ORANGE, 1.5)
        sketch.fill(mapped(view, port.corners()), PAPER)
        sketch.outlines([mapped(view, port.corners())], INK, 2)
        figure.draw_ghost(sketch, overflow.before.outline, view)
        sketch.fill(mapped(view, outline), f"{BLUE}40")
        sketch.outlines([mapped(view, outline)], BLUE, 2)
        note = f"{overflow.name} shows {size_text(port)} of an area of {size_text(area)}"
        slides.append(Slide("", title, note, figure.finish(sketch, view), is_code=False))
    return slides
