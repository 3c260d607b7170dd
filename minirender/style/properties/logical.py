"""Flow-relative properties: https://drafts.csswg.org/css-logical-1/

Each is another name for a physical longhand. Which one depends on the element's writing mode.
"""

from __future__ import annotations

from functools import cache

from minirender.style.properties import box  # noqa: F401  (its longhands must be in the table)
from minirender.style.properties.borders import border_shorthand
from minirender.style.table import LONGHANDS, Longhand, alias, sides_shorthand

_AXES = ("block", "inline")
_ENDS = ("start", "end")
_OPPOSITE = {"top": "bottom", "bottom": "top", "left": "right", "right": "left"}
_STARTS = {
    "horizontal-tb": ("top", "left"),
    "vertical-rl": ("right", "top"),
    "vertical-lr": ("left", "top"),
    "sideways-rl": ("right", "top"),
    "sideways-lr": ("left", "bottom"),
}
"""Where the block axis starts, and where the inline axis does in left-to-right text."""
_SIDED = ("margin_{}", "padding_{}", "border_{}_width", "border_{}_style", "border_{}_color")


@cache
def physical_attributes(writing_mode: str, direction: str) -> dict[str, str]:
    """The physical longhand for each logical one."""
    starts = dict(zip(_AXES, _STARTS[writing_mode], strict=True))
    if direction == "rtl":
        starts["inline"] = _OPPOSITE[starts["inline"]]
    sides = {(axis, "start"): side for axis, side in starts.items()}
    sides |= {(axis, "end"): _OPPOSITE[side] for axis, side in starts.items()}

    mapping = {}
    for (axis, end), side in sides.items():
        mapping[f"inset_{axis}_{end}"] = side
        mapping |= {each.format(f"{axis}_{end}"): each.format(side) for each in _SIDED}
    for axis, side in starts.items():
        size, letter = ("width", "x") if side in ("left", "right") else ("height", "y")
        mapping |= {f"{bound}{axis}_size": bound + size for bound in ("", "min_", "max_")}
        mapping[f"overflow_{axis}"] = f"overflow_{letter}"
    for block in _ENDS:
        for inline in _ENDS:
            meeting = sides["block", block], sides["inline", inline]
            corner = "_".join(meeting if writing_mode == "horizontal-tb" else meeting[::-1])
            mapping[f"border_{block}_{inline}_radius"] = f"border_{corner}_radius"
    return mapping


LOGICAL = frozenset(physical_attributes("horizontal-tb", "ltr"))


def _declare() -> None:
    for logical, physical in physical_attributes("horizontal-tb", "ltr").items():
        twin = LONGHANDS[physical]
        Longhand(twin.parse, twin.initial, False, "").register(logical)
    for axis in _AXES:
        both = [f"{axis}_{end}" for end in _ENDS]
        for each in ("inset_{}", *_SIDED):
            sides_shorthand(each.format(axis).replace("_", "-"), " ".join(map(each.format, both)))
        border_shorthand(f"border-{axis}", both)
        for side in both:
            border_shorthand(f"border-{side}".replace("_", "-"), [side])
    old_names = {
        "start": "inline-start",
        "end": "inline-end",
        "before": "block-start",
        "after": "block-end",
    }
    for old, side in old_names.items():
        for name in ("margin", "padding", "border"):
            alias(f"-webkit-{name}-{old}", f"{name}-{side}")


_declare()
