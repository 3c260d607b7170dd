"""HTML's presentational attributes: https://html.spec.whatwg.org/multipage/rendering.html"""

from __future__ import annotations

import re
from collections.abc import Callable

from minirender.source.dom import DomElement, Page
from minirender.style.hints import Hints, hint, language_hint
from minirender.style.states import directionality, input_type

Rule = Callable[[str, DomElement], Hints]
"""The hints for an attribute's value."""

_DIMENSION = re.compile(r"\s*([0-9]+(?:\.[0-9]+)?)\.?(%?)")
_INTEGER = re.compile(r"\s*([-+]?)([0-9]{1,9})")
_DEPENDS_ON_CONTEXT = frozenset({"td", "th", "bdi", "a"})
_CELLS = "td th"
_TABLE_PARTS = "td th tr thead tbody tfoot col colgroup"
_EMBEDDED = "img object embed iframe video input"
_BACKGROUNDS = f"body table {_TABLE_PARTS}"
_FONT_SIZES = ("x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large")
_LEGACY_ALIGNMENTS = {
    "left": "-webkit-left",
    "right": "-webkit-right",
    "center": "-webkit-center",
    "middle": "-webkit-center",
}
_IMAGE_ALIGNMENTS = {
    "absmiddle": "middle",
    "abscenter": "middle",
    "absbottom": "bottom",
    "middle": "-webkit-baseline-middle",
    "center": "-webkit-baseline-middle",
    "texttop": "text-top",
    "bottom": "baseline",
}
_IMAGE_ALIGNMENTS |= {"absbottom": "bottom", "bottom": "baseline"}
_NUMBERINGS = {"1": "decimal", "a": "lower-alpha", "A": "upper-alpha"}
_NUMBERINGS |= {"i": "lower-roman", "I": "upper-roman"}
_FRAMES = {
    "void": "hidden",
    "above": "solid hidden hidden",
    "below": "hidden hidden solid",
    "hsides": "solid hidden",
    "vsides": "hidden solid",
    "lhs": "hidden hidden hidden solid",
    "rhs": "hidden solid hidden hidden",
    "box": "solid",
    "border": "solid",
}
_CELL_RULES = {"all": "solid", "rows": "solid none", "cols": "none solid"}
_CELL_RULES |= {"none": "none", "groups": "none"}


def html_hints(element: DomElement, page: Page) -> Hints:
    tag = element.tag
    hints = _hints_from_context(element) if tag in _DEPENDS_ON_CONTEXT else []
    if element is page.root:
        hints += _color_scheme(page)
    for name, value in element.attributes.items():
        if rules := _RULES.get(name):
            if rule := rules.get(tag) or rules.get("*"):
                hints += rule(value, element)
        elif name == "background" and value.strip() and tag in _BACKGROUNDS.split():
            hints += hint("background-image", f"url({_quoted(value.strip())})", page.url)
    return hints


def integer(text: str) -> int | None:
    match = _INTEGER.match(text)
    return int(match[0]) if match else None


def _hints_from_context(element: DomElement) -> Hints:
    if element.tag == "bdi":
        return hint("direction", directionality(element))
    if element.tag == "a":
        body = _enclosing(element, "body") if "href" in element.attributes else {}
        return _color("color")(body["link"], element) if "link" in body else []
    hints: Hints = []
    if table := _enclosing(element, "table"):
        if "cellpadding" in table:
            hints += hint("padding", f"{max(integer(table['cellpadding']) or 0, 0)}px")
        if lines := _CELL_RULES.get(table.get("rules", "").lower()):
            hints += hint("border-width", "1px") + hint("border-style", lines)
            hints += hint("border-color", "inherit")
        elif "border" in table and integer(table["border"]) != 0:
            hints += hint("border", "1px solid" if "bordercolor" in table else "1px inset")
            hints += hint("border-color", "inherit")
    return hints


def _color_scheme(page: Page) -> Hints:
    """https://html.spec.whatwg.org/multipage/semantics.html#meta-color-scheme"""
    for head in page.root.child_elements()[:1]:
        for meta in head.child_elements():
            if meta.tag == "meta" and meta.attributes.get("name", "").lower() == "color-scheme":
                return hint("color-scheme", meta.attributes.get("content", ""))
    return []


def _enclosing(element: DomElement, tag: str) -> dict[str, str]:
    """The attributes of the nearest ancestor with a tag."""
    ancestor = element.parent
    while ancestor and ancestor.tag != tag:
        ancestor = ancestor.parent
    return ancestor.attributes if ancestor else {}


def _quoted(text: str) -> str:
    return '"' + re.sub(r'["\\\n]', lambda found: f"\\{ord(found[0]):x} ", text) + '"'


def _dimension(*names: str, zero: bool = True) -> Rule:
    """https://html.spec.whatwg.org/#rules-for-parsing-dimension-values"""

    def rule(value: str, element: DomElement) -> Hints:
        match = _DIMENSION.match(value)
        if not match or not (zero or float(match[1])) or input_type(element) not in ("", "image"):
            return []
        return [each for name in names for each in hint(name, match[1] + (match[2] or "px"))]

    return rule


def _image_width(value: str, element: DomElement) -> Hints:
    hints = _dimension("width")(value, element)
    width, height = _DIMENSION.match(value), _DIMENSION.match(element.attributes.get("height", ""))
    if hints and width and height and not width[2] and not height[2]:
        hints += hint("aspect-ratio", f"auto {width[1]} / {height[1]}")
    return hints


def _color(name: str) -> Rule:
    """https://html.spec.whatwg.org/#rules-for-parsing-a-legacy-colour-value"""

    def rule(value: str, element: DomElement) -> Hints:
        value = value.strip()
        if not value or value.lower() == "transparent":
            return []
        named = hint(name, value) if value.isalpha() or re.fullmatch(r"#\w{3}", value) else []
        return named or hint(name, _salvaged_color(value))

    return rule


def _salvaged_color(text: str) -> str:
    digits = re.sub(r"[^0-9a-fA-F]", "0", text[:128].removeprefix("#")) or "0"
    size = -(-len(digits) // 3)
    channels = [digits.ljust(3 * size, "0")[i * size : (i + 1) * size][-8:] for i in range(3)]
    while len(channels[0]) > 2 and all(channel[0] == "0" for channel in channels):
        channels = [channel[1:] for channel in channels]
    return "#" + "".join(channel[:2].zfill(2) for channel in channels)


def _keyword(name: str, renamed: dict[str, str] | None = None) -> Rule:
    return lambda value, _: hint(name, (renamed or {}).get(value.strip().lower(), value))


def _fixed(name: str, text: str) -> Rule:
    return lambda *_: hint(name, text)


def _direction(value: str, element: DomElement) -> Hints:
    if value.lower() not in ("ltr", "rtl", "auto"):
        return []
    hints = hint("direction", directionality(element))
    if element.tag == "bdo":
        return hints
    plain = value.lower() == "auto" and element.tag in ("pre", "textarea")
    return hints + hint("unicode-bidi", "plaintext" if plain else "isolate")


def _image_alignment(value: str, element: DomElement) -> Hints:
    value = value.lower()
    if input_type(element) not in ("", "image"):
        return []
    if value in ("left", "right"):
        return hint("float", value) + hint("vertical-align", "top")
    return hint("vertical-align", _IMAGE_ALIGNMENTS.get(value, value))


def _table_alignment(value: str, element: DomElement) -> Hints:
    return hint("margin-inline", "auto") if value.lower() == "center" else hint("float", value)


def _rule_alignment(value: str, element: DomElement) -> Hints:
    side = value.lower()
    return hint(f"margin-{side}", "0") if side in ("left", "right") else []


def _rule_color(value: str, element: DomElement) -> Hints:
    color = element.attributes.get("color", "gray")
    hints = hint("border-style", "solid") + _color("border-color")(color, element)
    return hints + _color("background-color")(color, element)


def _rule_size(value: str, element: DomElement) -> Hints:
    size = integer(value) or 0
    return hint("height", f"{size - 2}px") if size > 1 else hint("border-bottom-width", "0")


def _table_border(value: str, element: DomElement) -> Hints:
    width = integer(value)
    hints = hint("border-width", f"{1 if width is None else width}px")
    if width == 0 or "frame" in element.attributes:
        return hints
    return hints + hint(
        "border-style", "solid" if "bordercolor" in element.attributes else "outset"
    )


def _table_frame(value: str, element: DomElement) -> Hints:
    hints = hint("border-style", _FRAMES.get(value.lower(), ""))
    return hints if "border" in element.attributes else hints + hint("border-width", "1px")


def _table_rules(value: str, element: DomElement) -> Hints:
    if value.lower() not in _CELL_RULES:
        return []
    framed = "border" in element.attributes or "frame" in element.attributes
    return hint("border-collapse", "collapse") + ([] if framed else hint("border-style", "hidden"))


def _image_border(value: str, element: DomElement) -> Hints:
    return hint("border", f"{integer(value) or 0}px solid")


def _frame_border(value: str, element: DomElement) -> Hints:
    return [] if integer(value) else hint("border-width", "0")


def _font_size(value: str, element: DomElement) -> Hints:
    match = _INTEGER.match(value)
    if not match:
        return []
    size = int(match[0]) + (3 if match[1] else 0)
    return hint("font-size", _FONT_SIZES[min(max(size, 1), 7) - 1])


def _list_type(value: str, element: DomElement) -> Hints:
    if element.tag != "ol" and value.lower() in ("disc", "circle", "square", "none"):
        return hint("list-style-type", value)
    return hint("list-style-type", _NUMBERINGS.get(value, ""))


def _language(value: str, element: DomElement) -> Hints:
    return language_hint(element.attributes.get("xml:lang", value))


_TABLE: dict[str, dict[str, Rule]] = {
    "align": {
        "*": _keyword("text-align"),
        f"div p {_TABLE_PARTS}": _keyword("text-align", _LEGACY_ALIGNMENTS),
        _EMBEDDED: _image_alignment,
        "table": _table_alignment,
        "caption": _keyword("caption-side"),
        "hr": _rule_alignment,
        "legend": _keyword("justify-self"),
    },
    "bgcolor": {f"{_BACKGROUNDS} marquee": _color("background-color")},
    "border": {"table": _table_border, "img object": _image_border},
    "bordercolor": {"table": _color("border-color")},
    "cellspacing": {"table": _dimension("border-spacing")},
    "clear": {"br": _keyword("clear", {"all": "both"})},
    "color": {"font": _color("color"), "hr": _rule_color},
    "dir": {"*": _direction},
    "face": {"font": _keyword("font-family")},
    "frame": {"table": _table_frame},
    "frameborder": {"iframe": _frame_border},
    "height": {
        f"{_EMBEDDED} table tr thead tbody tfoot marquee": _dimension("height"),
        _CELLS: _dimension("height", zero=False),
    },
    "hidden": {"*": _fixed("display", "none")},
    "hspace": {_EMBEDDED: _dimension("margin-left", "margin-right")},
    "lang": {"*": _language},
    "leftmargin": {"body": _dimension("margin-left", "margin-right")},
    "marginheight": {"body": _dimension("margin-top", "margin-bottom")},
    "marginwidth": {"body": _dimension("margin-left", "margin-right")},
    "noshade": {"hr": _rule_color},
    "nowrap": {_CELLS: _fixed("white-space", "nowrap")},
    "rules": {"table": _table_rules},
    "size": {"font": _font_size, "hr": _rule_size},
    "text": {"body": _color("color")},
    "topmargin": {"body": _dimension("margin-top", "margin-bottom")},
    "type": {"ol ul li": _list_type},
    "valign": {_TABLE_PARTS: _keyword("vertical-align")},
    "vspace": {_EMBEDDED: _dimension("margin-top", "margin-bottom")},
    "width": {
        "img video input": _image_width,
        "object embed iframe hr col colgroup marquee": _dimension("width"),
        f"table {_CELLS}": _dimension("width", zero=False),
    },
    "xml:lang": {"*": _language},
}
_RULES = {
    attribute: {tag: rule for tags, rule in by_tags.items() for tag in tags.split()}
    for attribute, by_tags in _TABLE.items()
}
