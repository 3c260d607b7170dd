"""Borders, outlines and box shadows: https://drafts.csswg.org/css-backgrounds-3/#borders"""

from __future__ import annotations

from collections.abc import Sequence

from minirender.css import numeric
from minirender.css.color import color
from minirender.css.effect_syntax import box_shadows
from minirender.css.grammar import (
    any_order,
    either,
    four_sides,
    keyword,
    keyword_or,
    named_or,
    pair,
)
from minirender.css.image_syntax import image_or_none
from minirender.css.images import CssImage
from minirender.css.reader import Reader
from minirender.css.shape_syntax import corners
from minirender.css.values import (
    CURRENT_COLOR,
    SQUARE_CORNER,
    WHOLE,
    AnyColor,
    BorderImageSlice,
    Corner,
    Length,
    Multiple,
    Relative,
    Shadow,
)
from minirender.style.table import (
    Values,
    any_order_shorthand,
    longhand,
    shorthand,
    sides_shorthand,
    webkit_aliases,
)

SIDES = ("top", "right", "bottom", "left")
RADII = tuple(
    f"border_{corner}_radius" for corner in ("top_left", "top_right", "bottom_right", "bottom_left")
)
MEDIUM = 3.0

line_width = named_or({"thin": 1.0, "medium": MEDIUM, "thick": 5.0}, numeric.non_negative_length)
_DRAWN_STYLES = "dotted dashed solid double groove ridge inset outset"
_line_style = keyword("none hidden " + _DRAWN_STYLES)
_LINE_PARTS = {"width": line_width, "style": _line_style, "color": color}
_two_radii = pair(numeric.non_negative_length_percentage)


def _corner(reader: Reader) -> Corner:
    return Corner(*_two_radii(reader))


def _slice_offset(reader: Reader) -> Length:
    percent = reader.attempt(numeric.within(numeric.percentage, 0.0))
    return numeric.non_negative_number(reader) if percent is None else Relative(percent)


def _image_slice(reader: Reader) -> BorderImageSlice:
    fill = reader.keyword("fill")
    offsets = four_sides(_slice_offset)(reader)
    return BorderImageSlice(offsets, bool(fill or reader.keyword("fill")))


_image_width = four_sides(
    keyword_or("auto", either(numeric.multiple, numeric.non_negative_length_percentage))
)
_image_outset = four_sides(either(numeric.multiple, numeric.non_negative_length))
_image_repeat = pair(keyword("stretch repeat round space"))


class BorderProperties:
    border_top_width: float = longhand(line_width, MEDIUM)
    border_right_width: float = longhand(line_width, MEDIUM)
    border_bottom_width: float = longhand(line_width, MEDIUM)
    border_left_width: float = longhand(line_width, MEDIUM)
    border_top_style: str = longhand(_line_style, "none")
    border_right_style: str = longhand(_line_style, "none")
    border_bottom_style: str = longhand(_line_style, "none")
    border_left_style: str = longhand(_line_style, "none")
    border_top_color: AnyColor = longhand(color, CURRENT_COLOR)
    border_right_color: AnyColor = longhand(color, CURRENT_COLOR)
    border_bottom_color: AnyColor = longhand(color, CURRENT_COLOR)
    border_left_color: AnyColor = longhand(color, CURRENT_COLOR)

    border_top_left_radius: Corner = longhand(_corner, SQUARE_CORNER)
    border_top_right_radius: Corner = longhand(_corner, SQUARE_CORNER)
    border_bottom_right_radius: Corner = longhand(_corner, SQUARE_CORNER)
    border_bottom_left_radius: Corner = longhand(_corner, SQUARE_CORNER)

    border_image_source: CssImage | None = longhand(image_or_none, None)
    border_image_slice: BorderImageSlice = longhand(
        _image_slice, BorderImageSlice((WHOLE,) * 4, False)
    )
    border_image_width: tuple[Length | Multiple | str, ...] = longhand(
        _image_width, (Multiple(1.0),) * 4
    )
    border_image_outset: tuple[float | Multiple, ...] = longhand(
        _image_outset, (Multiple(0.0),) * 4
    )
    border_image_repeat: tuple[str, str] = longhand(_image_repeat, ("stretch", "stretch"))

    outline_width: float = longhand(line_width, MEDIUM)
    outline_style: str = longhand(keyword("none auto " + _DRAWN_STYLES), "none")
    outline_color: AnyColor = longhand(color, CURRENT_COLOR)
    outline_offset: float = longhand(numeric.length, 0.0)

    box_shadow: tuple[Shadow, ...] = longhand(box_shadows, ())
    box_decoration_break: str = longhand(keyword("slice clone"), "slice")


_IMAGE_LONGHANDS = " ".join(
    f"border_image_{part}" for part in ("source", "slice", "width", "outset", "repeat")
)


def _image_geometry(reader: Reader) -> Values:
    """`slice / width / outset`"""
    found: dict[str, object] = {"border_image_slice": _image_slice(reader)}
    if reader.literal("/"):
        if width := reader.attempt(_image_width):
            found["border_image_width"] = width
        if reader.literal("/"):
            found["border_image_outset"] = _image_outset(reader)
        elif not width:
            raise reader.unexpected("a width")
    return found


@shorthand("border-image", _IMAGE_LONGHANDS)
def _border_image(reader: Reader) -> Values:
    parts = {
        "border_image_source": image_or_none,
        "border_image_repeat": _image_repeat,
        "geometry": _image_geometry,
    }
    found = any_order(reader, parts)
    return {**found, **found.get("geometry", {})}


@shorthand("border-radius", " ".join(RADII))
def _border_radius(reader: Reader) -> Values:
    return dict(zip(RADII, corners(reader), strict=True))


def border_shorthand(name: str, sides: Sequence[str], also_resets: str = "") -> None:
    """Declare a shorthand that gives one width, style and colour to each of `sides`."""
    longhands = [f"border_{side}_{part}" for side in sides for part in _LINE_PARTS]

    @shorthand(name, " ".join([*longhands, also_resets]))
    def parse(reader: Reader) -> Values:
        found = any_order(reader, _LINE_PARTS)
        return {f"border_{side}_{part}": found[part] for side in sides for part in found}


border_shorthand("border", SIDES, also_resets=_IMAGE_LONGHANDS)
for _side in SIDES:
    border_shorthand(f"border-{_side}", [_side])
for _part in _LINE_PARTS:
    sides_shorthand(f"border-{_part}", " ".join(f"border_{side}_{_part}" for side in SIDES))
any_order_shorthand("outline", "outline_width outline_style outline_color")
webkit_aliases("border-radius border-image box-shadow box-decoration-break")
webkit_aliases(" ".join(RADII).replace("_", "-"))
