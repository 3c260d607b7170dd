"""Our values as Skia's."""

from __future__ import annotations

from collections.abc import Iterable

import skia

from minirender.css.values import Color
from minirender.geometry import Matrix, Rect, RoundedRect

BLEND_MODES = {
    "normal": skia.BlendMode.kSrcOver,
    "multiply": skia.BlendMode.kMultiply,
    "screen": skia.BlendMode.kScreen,
    "overlay": skia.BlendMode.kOverlay,
    "darken": skia.BlendMode.kDarken,
    "lighten": skia.BlendMode.kLighten,
    "color-dodge": skia.BlendMode.kColorDodge,
    "color-burn": skia.BlendMode.kColorBurn,
    "hard-light": skia.BlendMode.kHardLight,
    "soft-light": skia.BlendMode.kSoftLight,
    "difference": skia.BlendMode.kDifference,
    "exclusion": skia.BlendMode.kExclusion,
    "hue": skia.BlendMode.kHue,
    "saturation": skia.BlendMode.kSaturation,
    "color": skia.BlendMode.kColor,
    "luminosity": skia.BlendMode.kLuminosity,
    "plus-lighter": skia.BlendMode.kPlus,
}


def skia_color(color: Color, opacity: float = 1.0) -> int:
    """As 0xAARRGGBB, each channel clamped."""
    red, green, blue, alpha = color.red, color.green, color.blue, color.alpha * opacity
    if not (0 <= red <= 1 and 0 <= green <= 1 and 0 <= blue <= 1 and 0 <= alpha <= 1):
        red, green, blue, alpha = [min(1.0, max(0.0, c)) for c in (red, green, blue, alpha)]
    return (
        int(alpha * 255 + 0.5) << 24
        | int(red * 255 + 0.5) << 16
        | int(green * 255 + 0.5) << 8
        | int(blue * 255 + 0.5)
    )


def solid_paint(color: Color, opacity: float = 1.0) -> skia.Paint:
    """A new anti-aliased fill."""
    paint = skia.Paint()
    paint.setAntiAlias(True)
    paint.setColor(skia_color(color, opacity))
    return paint


def skia_matrix(matrix: Matrix) -> skia.Matrix:
    """Without depth, but with perspective."""
    if matrix.is_2d:
        return skia.Matrix.MakeAll(
            matrix.a, matrix.c, matrix.e, matrix.b, matrix.d, matrix.f, 0.0, 0.0, 1.0
        )
    m = matrix.values
    return skia.Matrix.MakeAll(m[0], m[4], m[12], m[1], m[5], m[13], m[3], m[7], m[15])


def skia_rect(rect: Rect) -> skia.Rect:
    return skia.Rect.MakeXYWH(*rect)


def rect_from_skia(rect: skia.Rect) -> Rect:
    return Rect(rect.x(), rect.y(), rect.width(), rect.height())


def skia_rrect(shape: RoundedRect) -> skia.RRect:
    rect, radii = skia.Rect.MakeXYWH(*shape.rect), shape.radii
    if radii is None:
        return skia.RRect.MakeRect(rect)
    if radii[0] == radii[1] == radii[2] == radii[3]:
        return skia.RRect.MakeRectXY(rect, *radii[0])
    rounded = skia.RRect()
    rounded.setRectRadii(rect, [skia.Point(x, y) for x, y in radii])
    return rounded


def skia_polygon(points: Iterable[tuple[float, float]]) -> skia.Path:
    return skia.Path().addPoly([skia.Point(x, y) for x, y in points], True)
