"""An SVG drawing in one palette, with labels that keep out of each other's way."""

from __future__ import annotations

import math
from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

from minirender.geometry import Point, Rect

# Okabe and Ito's palette, which people with any common colour blindness can tell apart.
BLUE, SKY, GREEN, YELLOW = "#0072b2", "#56b4e9", "#009e73", "#f0e442"
ORANGE, VERMILION, PURPLE = "#e69f00", "#d55e00", "#cc79a7"
INK, GREY, PAPER = "#1b2430", "#66707d", "#ffffff"

AXIS_COLORS = {"x": VERMILION, "y": GREEN, "z": PURPLE}

_FAR = 1e6
_HEAD, _LABEL_HEIGHT, _CHARACTER_WIDTH = 11.0, 20.0, 8.6
_TURNS = [math.radians(turn) for turn in (0, 45, -45, 90, -90, 135, -135, 180)]


def is_near(point: Point) -> bool:
    """False for NaN too."""
    return abs(point.x) < _FAR and abs(point.y) < _FAR


def _path(lines: Iterable[Sequence[Point]], close: str = "") -> str:
    return "".join(
        "M" + " ".join(map(_coordinates, line)) + close
        for line in lines
        if line and all(math.isfinite(x + y) for x, y in line)
    )


def _coordinates(point: Point) -> str:
    """A very far point is brought nearer, in the same direction."""
    shrink = max(1.0, abs(point.x) / _FAR, abs(point.y) / _FAR)
    return f"{point.x / shrink:.2f},{point.y / shrink:.2f}"


class Sketch:
    """All coordinates are the drawing's own px."""

    def __init__(self, width: float, height: float) -> None:
        self.area = Rect(0.0, 0.0, width, height)
        self._shapes: list[str] = []
        self._labels: list[str] = []
        self._taken: list[Rect] = []

    def lines(
        self, lines: Iterable[Sequence[Point]], color: str, width: float, dash: str = ""
    ) -> None:
        self._stroke(_path(lines), color, width, dash)

    def outlines(
        self, polygons: Iterable[Sequence[Point]], color: str, width: float, dash: str = ""
    ) -> None:
        self._stroke(_path(polygons, "z"), color, width, dash)

    def _stroke(self, data: str, color: str, width: float, dash: str) -> None:
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self._shapes.append(
            f'<path d="{data}" fill="none" stroke="{color}" stroke-width="{width}"{dashes}/>'
        )

    def fill(self, polygon: Sequence[Point], color: str) -> None:
        self._shapes.append(f'<path d="{_path([polygon], "z")}" fill="{color}"/>')

    def dot(self, point: Point, radius: float, color: str, rim: str = PAPER) -> None:
        if is_near(point):
            self._shapes.append(
                f'<circle cx="{point.x:.2f}" cy="{point.y:.2f}" r="{radius}" fill="{color}" '
                f'stroke="{rim}" stroke-width="1.5"/>'
            )

    def origin(self, point: Point) -> None:
        self.dot(point, 5, YELLOW, INK)
        self.reserve(Rect(*point, 0.0, 0.0).grown(6))

    def arrow(self, start: Point, end: Point, color: str) -> None:
        length = math.dist(start, end)
        dx, dy = (end.x - start.x) / length * _HEAD, (end.y - start.y) / length * _HEAD
        neck = Point(end.x - dx, end.y - dy)
        wings = [Point(neck.x - side * dy, neck.y + side * dx) for side in (0.48, -0.48)]
        # A pale edge keeps it visible on any content.
        self.lines([(start, neck), (end, *wings, end)], f"{PAPER}cc", 5)
        self.lines([(start, neck)], color, 2.5)
        self.fill([end, *wings], color)
        self.reserve(Rect.around([end, *wings]).grown(-2))
        for back in range(1, min(int(length / _HEAD), 40)):
            self.reserve(Rect(end.x - back * dx, end.y - back * dy, 0.0, 0.0).grown(1))

    def ring(self, centre: Point, color: str, dash: str = "") -> None:
        """Around something that is too small to see."""
        if is_near(centre):
            self._stroke(
                f"M{centre.x - 10:.2f},{centre.y:.2f}a10,10 0 1 0 0,-.01", color, 1.5, dash
            )

    def picture(self, png: bytes) -> None:
        _, _, width, height = self.area
        url = f"data:image/png;base64,{b64encode(png).decode()}"
        self._shapes.append(f'<image width="{width}" height="{height}" href="{url}"/>')

    def inset(self, inner: Sketch, at: Rect) -> None:
        self._shapes.append(inner.svg(f'x="{at.x:.1f}" y="{at.y:.1f}"'))
        self.outlines([at.corners()], INK, 1.5)
        self.reserve(at)

    def reserve(self, rect: Rect) -> None:
        """Keep labels off it."""
        self._taken.append(rect)

    def label(self, text: str, near: Point, angle: float, color: str = INK) -> None:
        """Beside a point, as near to one direction as fits. With no room, it is left out."""
        width = _LABEL_HEIGHT if len(text) == 1 else len(text) * _CHARACTER_WIDTH + 10
        for gap in (3.0, 14.0, 28.0):
            for turn in _TURNS:
                x = near.x + math.cos(angle + turn) * (width / 2 + gap)
                y = near.y + math.sin(angle + turn) * (_LABEL_HEIGHT / 2 + gap)
                rect = Rect(x - width / 2, y - _LABEL_HEIGHT / 2, width, _LABEL_HEIGHT)
                if self._is_free(rect):
                    self._write(text, rect, color)
                    return

    def caption(self, text: str, start: Point) -> None:
        """Small text, in room that has been reserved."""
        self._labels.append(
            f'<text x="{start.x:.1f}" y="{start.y + 4.5:.1f}" text-anchor="start" font-size="13" '
            f'font-weight="normal">{escape(text)}</text>'
        )

    def _is_free(self, rect: Rect) -> bool:
        is_inside = min(self.area.edges_to(rect)) >= 1
        return is_inside and all(rect.intersection(other).is_empty for other in self._taken)

    def _write(self, text: str, rect: Rect, color: str) -> None:
        self.reserve(rect.grown(1))
        x, y, width, height = rect
        self._labels.append(
            f'<rect class="label" x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height}" '
            f'rx="{height / 2}" fill="{PAPER}" stroke="{color}" stroke-width="1.5"/>'
            f'<text x="{x + width / 2:.1f}" y="{y + 14.3:.1f}">{escape(text)}</text>'
        )

    def svg(self, attributes: str = "", scale: float = 1.0) -> str:
        _, _, width, height = self.area
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {attributes} '
            f'width="{round(width * scale)}" height="{round(height * scale)}" '
            f'stroke-linejoin="round">{"".join(self._shapes)}'
            f'<g font-family="monospace, monospace" font-size="14" font-weight="bold" fill="{INK}" '
            f'text-anchor="middle">{"".join(self._labels)}</g></svg>'
        )
