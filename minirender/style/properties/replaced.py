"""Images, form controls, scrollbars and the pointer."""

from __future__ import annotations

from minirender.css.color import color
from minirender.css.grammar import keyword, keyword_or, named_or, none_or
from minirender.css.position import position
from minirender.css.reader import Reader
from minirender.css.shape_syntax import basic_rectangle
from minirender.css.shapes import Inset
from minirender.css.values import CENTER, AnyColor, Position
from minirender.style.table import inherited_keyword, longhand, webkit_aliases

_NATIVE_LOOKS = "button checkbox listbox menulist menulist-button meter progress-bar radio "
_NATIVE_LOOKS += "searchfield textarea textfield"
_image_rendering = named_or(
    {
        "-webkit-optimize-contrast": "crisp-edges",
        "optimizespeed": "auto",
        "optimizequality": "auto",
    },
    keyword("auto smooth high-quality pixelated crisp-edges"),
)


def _thumb_and_track(reader: Reader) -> tuple[AnyColor, AnyColor]:
    return color(reader), color(reader)


class ReplacedProperties:
    object_fit: str = longhand(keyword("fill contain cover none scale-down"), "fill")
    object_position: Position = longhand(position, CENTER)
    object_view_box: Inset | None = longhand(none_or(basic_rectangle), None)
    image_rendering: str = longhand(_image_rendering, "auto", inherited=True)
    image_orientation: str = inherited_keyword("from-image none")

    appearance: str = longhand(
        named_or(dict.fromkeys(_NATIVE_LOOKS.split(), "auto"), keyword("none auto")), "none"
    )
    accent_color: AnyColor | str = longhand(keyword_or("auto", color), "auto", inherited=True)
    scrollbar_color: tuple[AnyColor, AnyColor] | str = longhand(
        keyword_or("auto", _thumb_and_track), "auto", inherited=True
    )
    scrollbar_width: str = longhand(keyword("auto thin none"), "auto")
    pointer_events: str = inherited_keyword(
        "auto none all visible visiblepainted visiblefill visiblestroke painted fill stroke "
        "bounding-box"
    )


webkit_aliases("appearance")
