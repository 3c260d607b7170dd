"""The light and dark colours of `inset`, `outset`, `groove` and `ridge`, as browsers pick them."""

from __future__ import annotations

from minirender.css.values import Color

_STEP = 0.33
_NEARLY_BLACK, _NEARLY_WHITE = 0.01445, 0.83077
"""The luminances of #202020 and #ebebeb."""


def shaded(color: Color, *, is_dark: bool) -> Color:
    luminance = _luminance(color)
    if luminance <= _NEARLY_BLACK:
        return _stepped(color, 1 if is_dark else 2)
    if is_dark:
        return _stepped(color, -1)
    return color if luminance > _NEARLY_WHITE else _stepped(color, 1)


def _stepped(color: Color, steps: int) -> Color:
    """The same hue, lighter or darker."""
    channels = color.red, color.green, color.blue
    strongest = max(channels)
    value = min(1.0, max(0.0, strongest + steps * _STEP))
    red, green, blue = [c * value / strongest if strongest > 0 else value for c in channels]
    return Color(red, green, blue, color.alpha)


def _luminance(color: Color) -> float:
    channels = [min(1.0, max(0.0, c)) for c in (color.red, color.green, color.blue)]
    red, green, blue = [
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels
    ]
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
