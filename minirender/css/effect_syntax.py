"""The grammar of shadows and filters."""

from __future__ import annotations

from minirender.css import numeric
from minirender.css.color import color
from minirender.css.grammar import any_order, comma_list, keyword, named_or, repeated, url
from minirender.css.reader import Parser, Reader
from minirender.css.values import CURRENT_COLOR, Filter, Shadow


def _shadow(*, of_box: bool) -> Parser[Shadow]:
    """https://drafts.csswg.org/css-backgrounds-3/#typedef-shadow"""

    def lengths(reader: Reader) -> tuple[float, float, float, float]:
        x, y = numeric.length(reader), numeric.length(reader)
        blur = reader.attempt(numeric.non_negative_length)
        spread = reader.attempt(numeric.length) if of_box and blur is not None else None
        return x, y, blur or 0.0, spread or 0.0

    parts: dict[str, Parser[object]] = {"lengths": lengths, "color": color}
    if of_box:
        parts["inset"] = keyword("inset")

    def parse(reader: Reader) -> Shadow:
        found = any_order(reader, parts)
        if "lengths" not in found:
            raise reader.unexpected("the shadow's offset")
        x, y, blur, spread = found["lengths"]
        return Shadow(x, y, blur, spread, found.get("color", CURRENT_COLOR), "inset" in found)

    return parse


_plain_shadow = _shadow(of_box=False)
box_shadows = named_or({"none": ()}, comma_list(_shadow(of_box=True)))
text_shadows = named_or({"none": ()}, comma_list(_plain_shadow))

_amount = numeric.within(numeric.number_or_percentage, 0.0)


def _proportion(reader: Reader) -> float:
    return min(_amount(reader), 1.0)


_FILTERS = {
    "blur": (numeric.non_negative_length, 0.0),
    "hue-rotate": (numeric.angle_or_zero, 0.0),
    **dict.fromkeys(("brightness", "contrast", "saturate"), (_amount, 1.0)),
    **dict.fromkeys(("grayscale", "invert", "opacity", "sepia"), (_proportion, 1.0)),
}
"""How to read each function's argument, and what it is when left out."""


def _filter(reader: Reader) -> Filter:
    """https://drafts.fxtf.org/filter-effects-1/#filter-functions"""
    if arguments := reader.function(*_FILTERS):
        argument, default = _FILTERS[arguments.name]
        return Filter(arguments.name, default if arguments.at_end else arguments.whole(argument))
    if arguments := reader.function("drop-shadow"):
        return Filter("drop-shadow", arguments.whole(_plain_shadow))
    if reference := reader.attempt(url):
        return Filter("url", reference)
    raise reader.unexpected("a filter")


filters = named_or({"none": ()}, repeated(_filter))
