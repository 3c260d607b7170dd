"""Display, positioning, sizing, margins, padding, overflow and containment."""

from __future__ import annotations

from minirender.css.grammar import (
    any_order,
    comma_list,
    custom_ident,
    keyword,
    keyword_or,
    keyword_set,
    named_or,
)
from minirender.css.numeric import (
    integer,
    length_percentage,
    non_negative_length,
    non_negative_length_percentage,
    non_negative_number,
)
from minirender.css.reader import Invalid, Reader
from minirender.css.values import AspectRatio, Length
from minirender.style.table import Values, longhand, shorthand, sides_shorthand, webkit_aliases

_WHOLE_DISPLAYS = {
    name: name
    for names in (
        "none contents inline-block inline-flex inline-grid inline-table",
        "table-row-group table-header-group table-footer-group table-row table-cell",
        "table-column table-column-group table-caption -webkit-box -webkit-inline-box",
    )
    for name in names.split()
} | {"-webkit-flex": "flex", "-webkit-inline-flex": "inline-flex", "ruby-text": "inline"}
_BLOCK_AND_INLINE_DISPLAYS = {
    "flow": ("block", "inline"),
    "flow-root": ("flow-root", "inline-block"),
    "flex": ("flex", "inline-flex"),
    "grid": ("grid", "inline-grid"),
    "table": ("table", "inline-table"),
    "ruby": ("block", "inline"),
    "math": ("block", "inline"),
}
_DISPLAY_PARTS = {
    "outside": keyword("block inline"),
    "inside": keyword(" ".join(_BLOCK_AND_INLINE_DISPLAYS)),
    "list-item": keyword("list-item"),
}


def _display(reader: Reader) -> str:
    """https://drafts.csswg.org/css-display-3/#the-display-properties"""
    if name := reader.keyword_in(_WHOLE_DISPLAYS):
        return _WHOLE_DISPLAYS[name]
    found = any_order(reader, _DISPLAY_PARTS)
    inside = found.get("inside", "flow")
    is_inline = found.get("outside", "inline" if inside in ("ruby", "math") else "") == "inline"
    if "list-item" not in found:
        return _BLOCK_AND_INLINE_DISPLAYS[inside][is_inline]
    if inside not in ("flow", "flow-root"):
        raise Invalid(f"a list item cannot be {inside}")
    return "inline-list-item" if is_inline else "list-item"


SIZE_KEYWORDS = {
    prefix + name: name
    for name in ("min-content", "max-content", "fit-content")
    for prefix in ("", "-webkit-")
} | {"stretch": "stretch", "-webkit-fill-available": "stretch"}

_size = named_or(SIZE_KEYWORDS | {"auto": "auto"}, non_negative_length_percentage)
_max_size = named_or(SIZE_KEYWORDS | {"none": "none"}, non_negative_length_percentage)
_offset = keyword_or("auto", length_percentage)
_overflow = named_or({"overlay": "auto"}, keyword("visible hidden clip scroll auto"))


def _ratio(reader: Reader) -> tuple[float, float]:
    return non_negative_number(reader), non_negative_number(reader) if reader.literal("/") else 1.0


def _aspect_ratio(reader: Reader) -> AspectRatio:
    found = any_order(reader, {"auto": keyword("auto"), "ratio": _ratio})
    width, height = found.get("ratio", (0.0, 0.0))
    if min(width, height) < 1e-30:
        return AspectRatio(None, True)
    return AspectRatio(width / height, "auto" in found)


def _overflow_clip_margin(reader: Reader) -> float:
    parts = {"length": non_negative_length, "box": keyword("padding-box")}
    return float(any_order(reader, parts).get("length", 0.0))


_contain = named_or(
    {
        "strict": frozenset(("size", "layout", "paint", "style")),
        "content": frozenset(("layout", "paint", "style")),
    },
    keyword_set("size inline-size", "layout", "paint", "style"),
)


def _will_change(reader: Reader) -> frozenset[str]:
    if reader.keyword("auto"):
        return frozenset()
    names = {name.lower().removeprefix("-webkit-") for name in comma_list(custom_ident)(reader)}
    if names & {"none", "all", "auto", "will-change"}:
        raise Invalid("it takes auto, or the names of properties")
    return frozenset(names)


_container_type = keyword("normal size inline-size")


class BoxProperties:
    display: str = longhand(_display, "inline")
    position: str = longhand(keyword("static relative absolute fixed sticky"), "static")
    floating: str = longhand(
        keyword("none left right inline-start inline-end"), "none", name="float"
    )
    clear: str = longhand(keyword("none left right both inline-start inline-end"), "none")
    z_index: int | None = longhand(named_or({"auto": None}, integer), None)
    visibility: str = longhand(keyword("visible hidden collapse"), "visible", inherited=True)

    top: Length | str = longhand(_offset, "auto")
    right: Length | str = longhand(_offset, "auto")
    bottom: Length | str = longhand(_offset, "auto")
    left: Length | str = longhand(_offset, "auto")

    box_sizing: str = longhand(keyword("content-box border-box"), "content-box")
    width: Length | str = longhand(_size, "auto")
    height: Length | str = longhand(_size, "auto")
    min_width: Length | str = longhand(_size, "auto")
    min_height: Length | str = longhand(_size, "auto")
    max_width: Length | str = longhand(_max_size, "none")
    max_height: Length | str = longhand(_max_size, "none")
    aspect_ratio: AspectRatio = longhand(_aspect_ratio, AspectRatio(None, True))

    margin_top: Length | str = longhand(_offset, 0.0)
    margin_right: Length | str = longhand(_offset, 0.0)
    margin_bottom: Length | str = longhand(_offset, 0.0)
    margin_left: Length | str = longhand(_offset, 0.0)
    padding_top: Length = longhand(non_negative_length_percentage, 0.0)
    padding_right: Length = longhand(non_negative_length_percentage, 0.0)
    padding_bottom: Length = longhand(non_negative_length_percentage, 0.0)
    padding_left: Length = longhand(non_negative_length_percentage, 0.0)

    overflow_x: str = longhand(_overflow, "visible")
    overflow_y: str = longhand(_overflow, "visible")
    overflow_clip_margin: float = longhand(_overflow_clip_margin, 0.0)

    contain: frozenset[str] = longhand(_contain, frozenset())
    container_type: str = longhand(_container_type, "normal")
    will_change: frozenset[str] = longhand(_will_change, frozenset())


@shorthand("container", "container_type")
def _container(reader: Reader) -> Values:
    while not reader.at_end and not reader.literal("/"):
        custom_ident(reader)
    return {} if reader.at_end else {"container_type": _container_type(reader)}


sides_shorthand("inset", "top right bottom left")
sides_shorthand("margin", "margin_top margin_right margin_bottom margin_left")
sides_shorthand("padding", "padding_top padding_right padding_bottom padding_left")
sides_shorthand("overflow", "overflow_x overflow_y")
webkit_aliases("box-sizing")
