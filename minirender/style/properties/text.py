"""Text, its decoration and its direction."""

from __future__ import annotations

from minirender.css import numeric
from minirender.css.color import color
from minirender.css.effect_syntax import text_shadows
from minirender.css.grammar import (
    any_order,
    either,
    keyword,
    keyword_or,
    keyword_set,
    named_or,
    none_or,
)
from minirender.css.reader import Reader
from minirender.css.values import CURRENT_COLOR, AnyColor, Length, Multiple, Shadow
from minirender.style.properties.borders import line_width
from minirender.style.table import (
    Values,
    alias,
    any_order_shorthand,
    inherited_keyword,
    longhand,
    parsers_of,
    shorthand,
    webkit_aliases,
)

_SVG_WRITING_MODES = {
    **dict.fromkeys(("lr", "lr-tb", "rl", "rl-tb"), "horizontal-tb"),
    **dict.fromkeys(("tb", "tb-rl"), "vertical-rl"),
}
_writing_mode = named_or(
    _SVG_WRITING_MODES, keyword("horizontal-tb vertical-rl vertical-lr sideways-rl sideways-lr")
)
_text_align = named_or(
    {"-webkit-match-parent": "match-parent"},
    keyword(
        "start end left right center justify match-parent "
        "-webkit-left -webkit-center -webkit-right -internal-center"
    ),
)
_unicode_bidi = named_or(
    {"-webkit-isolate": "isolate", "-webkit-plaintext": "plaintext"},
    keyword("normal embed isolate bidi-override isolate-override plaintext"),
)
_LINE_PLACES = "baseline sub super text-top text-bottom middle top bottom -webkit-baseline-middle"
_vertical_align = keyword_or(_LINE_PLACES, numeric.length_percentage)
_spacing = named_or({"normal": 0.0}, numeric.font_relative_length)


class TextProperties:
    direction: str = inherited_keyword("ltr rtl")
    unicode_bidi: str = longhand(_unicode_bidi, "normal")
    writing_mode: str = longhand(_writing_mode, "horizontal-tb", inherited=True)
    text_orientation: str = inherited_keyword("mixed upright sideways")

    white_space_collapse: str = inherited_keyword("collapse preserve preserve-breaks break-spaces")
    text_wrap_mode: str = inherited_keyword("wrap nowrap")
    text_wrap_style: str = inherited_keyword("auto balance pretty stable")
    word_break: str = inherited_keyword("normal break-all keep-all break-word auto-phrase")
    overflow_wrap: str = inherited_keyword("normal break-word anywhere")
    line_break: str = inherited_keyword("auto loose normal strict anywhere")
    hyphens: str = inherited_keyword("manual none auto")
    tab_size: float | Multiple = longhand(
        either(numeric.multiple, numeric.non_negative_length), Multiple(8.0), inherited=True
    )

    text_align: str = longhand(_text_align, "start", inherited=True)
    text_align_last: str = inherited_keyword("auto start end left right center justify")
    text_indent: Length = longhand(numeric.length_percentage, 0.0, inherited=True)
    text_transform: str = inherited_keyword("none capitalize uppercase lowercase")
    letter_spacing: float = longhand(_spacing, 0.0, inherited=True)
    word_spacing: float = longhand(_spacing, 0.0, inherited=True)
    vertical_align: Length | str = longhand(_vertical_align, "baseline")

    text_overflow: str = longhand(keyword("clip ellipsis"), "clip")
    line_clamp: int | None = longhand(
        none_or(numeric.positive_integer), None, name="-webkit-line-clamp"
    )
    box_orient: str = longhand(
        named_or(
            {"inline-axis": "horizontal", "block-axis": "vertical"}, keyword("horizontal vertical")
        ),
        "horizontal",
        name="-webkit-box-orient",
    )


class TextDecorationProperties:
    text_decoration_line: frozenset[str] = longhand(
        keyword_set("underline", "overline", "line-through", "blink"), frozenset()
    )
    text_decoration_style: str = longhand(keyword("solid double dotted dashed wavy"), "solid")
    text_decoration_color: AnyColor = longhand(color, CURRENT_COLOR)
    text_decoration_thickness: Length | str = longhand(
        keyword_or("auto from-font", numeric.length_percentage), "auto"
    )
    text_decoration_skip_ink: str = inherited_keyword("auto none all")
    text_underline_position: str = inherited_keyword("auto from-font under left right")
    text_underline_offset: Length | str = longhand(
        keyword_or("auto", numeric.length_percentage), "auto", inherited=True
    )
    text_shadow: tuple[Shadow, ...] = longhand(text_shadows, (), inherited=True)
    text_fill_color: AnyColor = longhand(
        color, CURRENT_COLOR, inherited=True, name="-webkit-text-fill-color"
    )
    text_stroke_color: AnyColor = longhand(
        color, CURRENT_COLOR, inherited=True, name="-webkit-text-stroke-color"
    )
    text_stroke_width: float = longhand(
        line_width, 0.0, inherited=True, name="-webkit-text-stroke-width"
    )


WHITE_SPACES = {
    "normal": ("collapse", "wrap"),
    "nowrap": ("collapse", "nowrap"),
    "pre": ("preserve", "nowrap"),
    "pre-wrap": ("preserve", "wrap"),
    "pre-line": ("preserve-breaks", "wrap"),
    "break-spaces": ("break-spaces", "wrap"),
}
_WHITE_SPACE_PARTS = parsers_of("white_space_collapse text_wrap_mode")


@shorthand("white-space", " ".join(_WHITE_SPACE_PARTS))
def _white_space(reader: Reader) -> Values:
    if len(reader.tokens) == 1 and (name := reader.keyword_in(WHITE_SPACES)):
        return dict(zip(_WHITE_SPACE_PARTS, WHITE_SPACES[name], strict=True))
    return any_order(reader, _WHITE_SPACE_PARTS)


any_order_shorthand("text-wrap", "text_wrap_mode text_wrap_style")
any_order_shorthand(
    "text-decoration",
    "text_decoration_line text_decoration_thickness text_decoration_style text_decoration_color",
)
any_order_shorthand("-webkit-text-stroke", "text_stroke_width text_stroke_color")
alias("word-wrap", "overflow-wrap")
webkit_aliases("writing-mode text-orientation line-break")
