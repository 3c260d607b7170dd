"""Colours that are one token: names, system colours and hex."""

from __future__ import annotations

from string import hexdigits

from tinycss2.color4 import parse_color

from minirender.css.reader import Context, Token
from minirender.css.values import CURRENT_COLOR, AnyColor, Color

_SYSTEM_COLORS = {
    name: light_and_dark
    for names, light_and_dark in {
        "canvas activecaption appworkspace background inactivecaption infobackground menu "
        "scrollbar window": ("fff", "121212"),
        "canvastext buttontext fieldtext captiontext infotext menutext windowtext buttonborder "
        "activeborder inactiveborder threeddarkshadow threedhighlight threedlightshadow "
        "threedshadow windowframe": ("000", "fff"),
        "buttonface buttonhighlight buttonshadow threedface": ("efefef", "6b6b6b"),
        "field": ("fff", "3b3b3b"),
        "linktext -webkit-link": ("00e", "9e9eff"),
        "visitedtext": ("551a8b", "d0adf0"),
        "activetext": ("f00", "f00"),
        "-webkit-activelink": ("f00", "ff9e9e"),
        "graytext inactivecaptiontext": ("808080", "808080"),
        "highlight": ("0041c6cc", "0041c6cc"),
        "highlighttext accentcolortext": ("fff", "fff"),
        "selecteditem": ("1967d2", "99c8ff"),
        "selecteditemtext": ("fff", "3b3b3b"),
        "mark": ("ff0", "ff0"),
        "marktext": ("000", "000"),
        "accentcolor": ("0075ff", "0075ff"),
        "-webkit-focus-ring-color": ("101010", "eee"),
    }.items()
    for name in names.split()
}


def hex_color(digits: str) -> Color | None:
    if len(digits) not in (3, 4, 6, 8) or digits.strip(hexdigits):
        return None
    if len(digits) < 6:
        digits = "".join([digit * 2 for digit in digits])
    red, green, blue, alpha = bytes.fromhex(digits.ljust(8, "f"))
    return Color(red / 255, green / 255, blue / 255, alpha / 255)


def named_color(token: Token, context: Context) -> AnyColor | None:
    if token.lower_value == "currentcolor":
        return CURRENT_COLOR
    if light_and_dark := _SYSTEM_COLORS.get(token.lower_value):
        return hex_color(light_and_dark[int(context.measure("dark"))])
    found = parse_color(token)
    if found is None:
        return None
    red, green, blue = found.coordinates
    return Color(red, green, blue, found.alpha)


def hashless_color(token: Token) -> Color | None:
    """https://quirks.spec.whatwg.org/#the-hashless-hex-color-quirk"""
    if token.type == "ident":
        digits = token.value
    elif token.type in ("number", "dimension") and token.is_integer:
        digits = f"{token.int_value}{getattr(token, 'unit', '')}".rjust(6, "0")
    else:
        return None
    return hex_color(digits) if len(digits) in (3, 6) else None
