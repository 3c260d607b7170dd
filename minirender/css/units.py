"""Units and their sizes: https://drafts.csswg.org/css-values-4/#lengths"""

from __future__ import annotations

import math

from minirender.css.reader import Context, Invalid, Token

_SIZES = {
    "length": {
        "px": 1.0,
        "in": 96.0,
        "cm": 96 / 2.54,
        "mm": 96 / 25.4,
        "q": 96 / 101.6,
        "pt": 96 / 72,
        "pc": 16.0,
    },
    "angle": {"deg": 1.0, "grad": 0.9, "rad": 180 / math.pi, "turn": 360.0},
    "time": {"s": 1.0, "ms": 0.001},
    "frequency": {"hz": 1.0, "khz": 1000.0},
    "resolution": {"dppx": 1.0, "x": 1.0, "dpi": 1 / 96, "dpcm": 2.54 / 96},
    "flex": {"fr": 1.0},
}
ABSOLUTE_UNITS = {
    unit: (size, kind) for kind, sizes in _SIZES.items() for unit, size in sizes.items()
}

_FONT_UNITS = {"em": "em", "ex": "ex", "ch": "ch", "cap": "cap", "lh": "lh", "ic": "em"}
# The viewport never changes size, and container units fall back to it.
_VIEWPORT_PREFIXES = ("v", "sv", "lv", "dv", "cq")
_VIEWPORT_AXES = {"w": "vw", "h": "vh", "i": "vw", "b": "vh", "min": "vmin", "max": "vmax"}
_MEASURED_AS = {
    **_FONT_UNITS,
    **{"r" + unit: "r" + name for unit, name in _FONT_UNITS.items()},
    **{
        prefix + axis: name
        for prefix in _VIEWPORT_PREFIXES
        for axis, name in _VIEWPORT_AXES.items()
    },
}


def canonical(token: Token, context: Context) -> tuple[float, str]:
    """A dimension in px, degrees, seconds, Hz, dppx or fr, and the kind of quantity it is."""
    if known := ABSOLUTE_UNITS.get(token.lower_unit):
        return token.value * known[0], known[1]
    name = _MEASURED_AS.get(token.lower_unit)
    if name is None:
        raise Invalid(f"{token.unit} is not a unit")
    if name in ("vmin", "vmax"):
        choose = min if name == "vmin" else max
        return token.value * choose(context.measure("vw"), context.measure("vh")), "length"
    return token.value * context.measure(name), "length"
