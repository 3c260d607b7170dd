"""Working out the core of a large fill as arrays. See `large_fills`."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
import skia
from numpy.typing import NDArray

from minirender.geometry import Matrix, Point, Rect
from minirender.paint.convert import skia_matrix, skia_rect
from minirender.paint.pixels import PIXEL_FORMAT, canvas_on

_BAND_PIXELS = 1 << 16
_LARGEST_CELL = 1 << 22
_SAMPLES = 16
"""Per pixel, along a gradient."""


class Core:
    """A rectangle of device pixels. Filling it also clips it out, so save the canvas first."""

    def __init__(self, canvas: skia.Canvas, area: skia.IRect, to_device: Matrix) -> None:
        self._canvas = canvas
        self._area = area
        self._width, self._height = area.width(), area.height()
        self._to_core = Matrix.translation(-area.x(), -area.y()) @ to_device

    def fill_linear(self, shader: skia.Shader, direction: Point) -> None:
        """Every row of a linear gradient is the same run of colours, shifted."""
        across, down = direction.x / self._to_core.a, direction.y / self._to_core.d
        width, height = self._width, self._height
        if not across:
            column = _sampled(shader, self._to_core, 1, height)
            self._fill(lambda top, end: column[top:end].repeat(width, axis=1), shader.isOpaque())
            return
        slope = down / across
        if not math.isfinite(slope):
            return
        phases = math.ceil(_SAMPLES / max(1.0, abs(slope))) if round(slope, 9) % 1 else 1
        if phases * (width + abs(slope) * height) > width * height / 4:
            return
        shifts = np.rint(np.arange(height) * (slope * phases)).astype(np.intp)
        first = int(shifts.min())
        starts, rows = np.divmod(shifts - first, phases)
        # Run `i` is the core's top row, shifted by `(first + i) / phases` pixels.
        shear = slope - 1 / phases
        to_runs = Matrix(1, 0, shear, 1, -shear / 2 - first / phases, 0) @ self._to_core
        runs = _sampled(shader, to_runs, width + int(starts.max()), phases)
        windows = np.lib.stride_tricks.sliding_window_view(runs, width, axis=1)
        self._fill(lambda top, end: windows[rows[top:end], starts[top:end]], shader.isOpaque())

    def fill_radial(self, shader: skia.Shader, center: Point, squash: float) -> None:
        """Look each pixel up by its distance from the centre."""
        x, y = self._to_core.map_point(*center)
        zoom = abs(self._to_core.a) * _SAMPLES
        stretch = abs(self._to_core.a / self._to_core.d) / squash
        reach = math.hypot(abs(x) + self._width, (abs(y) + self._height) * stretch) * _SAMPLES
        if not reach < self._width * self._height / 4:
            return
        to_ray = Matrix(zoom, 0, 0, zoom, -center.x * zoom, 0.5 - center.y * zoom)
        ray = _sampled(shader, to_ray, int(reach) + 1, 1)[0]
        across = ((np.arange(self._width, dtype=np.float32) + (0.5 - x)) * _SAMPLES) ** 2
        down = ((np.arange(self._height, dtype=np.float32) + (0.5 - y)) * (_SAMPLES * stretch)) ** 2

        def rows(top: int, end: int) -> NDArray[np.uint32]:
            distances = np.sqrt(across + down[top:end, None])
            return np.asarray(ray.take(distances.astype(np.intp), mode="clip"))

        self._fill(rows, shader.isOpaque())

    def fill_image(self, image: skia.Image, rect: Rect, sampling: skia.SamplingOptions) -> None:
        """Skia scales BGRA six times as fast, and scaling does not care which channel is which."""
        target = self._to_core.map_rect(rect)
        stored = skia.Pixmap()
        is_scaled = target[2:] != (image.width(), image.height())
        if not (is_scaled and image.colorType() == PIXEL_FORMAT and image.peekPixels(stored)):
            return
        info = stored.info().makeColorType(skia.kBGRA_8888_ColorType)
        swapped = skia.Image.MakeFromRaster(skia.Pixmap(info, stored.addr(), stored.rowBytes()))

        def rows(top: int, end: int) -> NDArray[np.uint32]:
            band = np.zeros((end - top, self._width, 4), np.uint8)
            canvas = skia.Canvas(band, skia.kBGRA_8888_ColorType, skia.kPremul_AlphaType)
            canvas.concat(skia_matrix(Matrix.translation(0, -top) @ self._to_core))
            canvas.drawImageRect(swapped, skia_rect(rect), sampling)
            return band.view(np.uint32)[..., 0]

        self._fill(rows, image.isOpaque())

    def fill_repeated(self, cell: Rect, draw: Callable[[skia.Canvas], None]) -> None:
        """Draw one cell of a pattern, and copy it, if it lies on whole pixels."""
        exact = self._to_core.map_rect(cell)
        if not 1 <= exact.width * exact.height <= _LARGEST_CELL:
            return
        x, y, width, height = whole = [round(number) for number in exact]
        if math.dist(exact, whole) > 1e-4 or not (width and height):
            return
        pixels = np.zeros((height, width, 4), np.uint8)
        canvas = canvas_on(pixels)
        canvas.concat(skia_matrix(Matrix.translation(-x, -y) @ self._to_core))
        draw(canvas)
        packed = pixels.view("<u4")[..., 0]
        rows = (np.arange(min(height, self._height)) - y % height) % height
        strip = packed[rows].take((np.arange(self._width) - x % width) % width, axis=1)
        is_opaque = bool(packed.min() >> 24 == 255)
        self._fill(lambda top, end: strip[np.arange(top, end) % height], is_opaque)

    def _fill(self, rows: Callable[[int, int], NDArray[np.uint32]], is_opaque: bool) -> None:
        canvas, area = self._canvas, self._area
        alpha = skia.kOpaque_AlphaType if is_opaque else skia.kPremul_AlphaType
        saved = canvas.getLocalToDevice()
        canvas.resetMatrix()
        step = _BAND_PIXELS // self._width + 1
        for top in range(0, self._height, step):
            band = np.ascontiguousarray(rows(top, min(top + step, self._height)))
            pixels = band.view(np.uint8).reshape(-1, self._width, 4)
            image = skia.Image.fromarray(pixels, PIXEL_FORMAT, alpha, copy=False)
            canvas.drawImage(image, area.x(), area.y() + top)
        canvas.clipRect(skia.Rect(area), skia.ClipOp.kDifference, False)
        canvas.setMatrix(saved)


def _sampled(shader: skia.Shader, to_pixels: Matrix, width: int, height: int) -> NDArray[np.uint32]:
    pixels = np.empty((height, width, 4), np.uint8)
    canvas = canvas_on(pixels)
    canvas.concat(skia_matrix(to_pixels))
    canvas.drawPaint(skia.Paint(Shader=shader, BlendMode=skia.BlendMode.kSrc))
    return pixels.view(np.uint32)[..., 0]
