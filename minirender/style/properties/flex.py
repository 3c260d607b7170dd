"""Flexible boxes, and the alignment that they share with grids.

https://drafts.csswg.org/css-flexbox-1/ and https://drafts.csswg.org/css-align-3/
"""

from __future__ import annotations

from minirender.css.grammar import any_order, keyword, keyword_or, named_or
from minirender.css.numeric import (
    integer,
    non_negative_length_percentage,
    non_negative_number,
    positive_integer,
)
from minirender.css.reader import Parser, Reader
from minirender.css.values import Alignment, Length, Relative
from minirender.style.properties.box import SIZE_KEYWORDS
from minirender.style.table import (
    LONGHANDS,
    Values,
    alias,
    any_order_shorthand,
    longhand,
    shorthand,
    sides_shorthand,
    webkit_aliases,
)

_POSITIONS = "center start end flex-start flex-end"
_SELF_POSITIONS = _POSITIONS + " self-start self-end"
_DISTRIBUTIONS = "normal stretch space-between space-around space-evenly"
_NORMAL = Alignment("normal")


def _alignment(plain: str, positions: str) -> Parser[Alignment]:
    """One of `plain`, or one of `positions`, which may be marked `safe` or `unsafe`."""
    names, position = plain.split(), keyword(positions)

    def parse(reader: Reader) -> Alignment:
        if "baseline" in names and (which := reader.keyword("first", "last")):
            reader.expect("baseline")
            return Alignment("last baseline" if which == "last" else "baseline")
        if name := reader.keyword_in(names):
            return Alignment(name)
        safety = reader.keyword("safe", "unsafe")
        return Alignment(position(reader), None if safety is None else safety == "safe")

    return parse


_justify_each = _alignment("normal stretch baseline", _SELF_POSITIONS + " left right")


def _justify_items(reader: Reader) -> Alignment:
    if reader.keyword("legacy"):
        return Alignment(reader.keyword("left", "right", "center") or "normal")
    alignment = _justify_each(reader)
    if alignment.keyword in ("left", "right", "center"):
        reader.keyword("legacy")
    return alignment


_gap = keyword_or("normal", non_negative_length_percentage)
_basis = named_or(
    SIZE_KEYWORDS | {"auto": "auto", "content": "content"}, non_negative_length_percentage
)


class FlexProperties:
    flex_direction: str = longhand(keyword("row row-reverse column column-reverse"), "row")
    flex_wrap: str = longhand(keyword("nowrap wrap wrap-reverse"), "nowrap")
    flex_grow: float = longhand(non_negative_number, 0.0)
    flex_shrink: float = longhand(non_negative_number, 1.0)
    flex_basis: Length | str = longhand(_basis, "auto")
    order: int = longhand(integer, 0)

    # For the old `display: -webkit-box`.
    box_align: str = longhand(
        keyword("stretch start end center baseline"), "stretch", name="-webkit-box-align"
    )
    box_pack: str = longhand(keyword("start end center justify"), "start", name="-webkit-box-pack")
    box_direction: str = longhand(keyword("normal reverse"), "normal", name="-webkit-box-direction")
    box_flex: float = longhand(non_negative_number, 0.0, name="-webkit-box-flex")
    box_ordinal_group: int = longhand(positive_integer, 1, name="-webkit-box-ordinal-group")


class AlignmentProperties:
    align_content: Alignment = longhand(
        _alignment(_DISTRIBUTIONS + " baseline", _POSITIONS), _NORMAL
    )
    justify_content: Alignment = longhand(
        _alignment(_DISTRIBUTIONS, _POSITIONS + " left right"), _NORMAL
    )
    align_items: Alignment = longhand(
        _alignment("normal stretch baseline", _SELF_POSITIONS), _NORMAL
    )
    justify_items: Alignment = longhand(_justify_items, _NORMAL)
    align_self: Alignment = longhand(
        _alignment("auto normal stretch baseline", _SELF_POSITIONS), Alignment("auto")
    )
    justify_self: Alignment = longhand(
        _alignment("auto normal stretch baseline", _SELF_POSITIONS + " left right"),
        Alignment("auto"),
    )
    row_gap: Length | str = longhand(_gap, "normal")
    column_gap: Length | str = longhand(_gap, "normal")


def _factors(reader: Reader) -> tuple[float, float]:
    grow, shrink = non_negative_number(reader), reader.attempt(non_negative_number)
    return grow, 1.0 if shrink is None else shrink


@shorthand("flex", "flex_grow flex_shrink flex_basis")
def _flex(reader: Reader) -> Values:
    if reader.keyword("none"):
        return {"flex_shrink": 0.0}
    found = any_order(reader, {"factors": _factors, "basis": _basis})
    grow, shrink = found.get("factors", (1.0, 1.0))
    return {
        "flex_grow": grow,
        "flex_shrink": shrink,
        "flex_basis": found.get("basis", Relative(0.0)),
    }


def _place_shorthand(what: str) -> None:
    align, justify = LONGHANDS[f"align_{what}"], LONGHANDS[f"justify_{what}"]

    @shorthand(f"place-{what}", f"{align.attribute} {justify.attribute}")
    def parse(reader: Reader) -> Values:
        first = second = align.parse(reader)
        if not reader.at_end:
            second = justify.parse(reader)
        elif what == "content" and "baseline" in first.keyword:
            second = Alignment("start")
        return {align.attribute: first, justify.attribute: second}


_place_shorthand("content")
_place_shorthand("items")
_place_shorthand("self")
any_order_shorthand("flex-flow", "flex_direction flex_wrap")
sides_shorthand("gap", "row_gap column_gap")
alias("grid-gap", "gap")
alias("grid-row-gap", "row-gap")
alias("grid-column-gap", "column-gap")
webkit_aliases("flex flex-flow flex-direction flex-wrap flex-grow flex-shrink flex-basis order")
webkit_aliases("align-content align-items align-self justify-content column-gap")
