"""The insides of form controls, made of plain boxes that `user_agent/controls.css` styles.

https://html.spec.whatwg.org/multipage/rendering.html#widgets
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable

from minirender.css.lengths import add
from minirender.css.values import WHITE, Alignment, Color, Corner, FontUnits, Multiple, resolve
from minirender.source.dom import DomElement
from minirender.style import states
from minirender.style.computed import Style
from minirender.style.properties.borders import RADII, SIDES
from minirender.style.sheets import USER_AGENT_RANK
from minirender.style.states import number_attribute
from minirender.style.styler import Styler
from minirender.style.tree import Styled

ACCENT = Color(0.0, 117 / 255, 1.0)
FRAME = Color(118 / 255, 118 / 255, 118 / 255)
SCROLLBAR_WIDTH = 15
TOGGLE_SIZE = 13.0
_STRUT = "\u200b"
"""Gives an empty field its line, and so its height and baseline."""
_BUTTON_LABELS = {"submit": "Submit", "reset": "Reset", "button": ""}
_DATE_FORMATS = {
    "date": (r"(\d{4})-(\d\d)-(\d\d)", r"\2/\3/\1", "mm/dd/yyyy"),
    "datetime-local": (r"(\d{4})-(\d\d)-(\d\d).(.{5}).*", r"\2/\3/\1, \4", "mm/dd/yyyy, --:-- --"),
    "month": (r"(\d{4})-(\d\d)", r"\2/\1", "--------- ----"),
    "time": (r"(\d\d:\d\d).*", r"\1   ", "--:-- --"),
    "week": (r"(\d{4})-W(\d\d)", r"Week \2, \1", "Week --, ----"),
}
_METER_COLORS = ("#107c10", "#ffb900", "#d83b01")
_MOST_COLUMNS_OR_ROWS = 100_000


class Controls:
    def __init__(self, styler: Styler, font_metrics: Callable[[Style], FontUnits]) -> None:
        self._styler = styler
        self._font_metrics = font_metrics
        self._styles: dict[tuple[object, ...], Style] = {}
        self._themed: dict[Style, bool] = {}
        """Only elements that the same declarations apply to share a style."""

    def shape(self, node: Styled) -> Styled | None:
        """Give a control its parts. Return the node that takes its DOM children, if any does."""
        element = node.element
        kind = states.input_type(element) or element.tag
        if kind == "image":
            return None
        if node.style.display == "inline":
            node.style = self._changed(node.style, display="inline-block")
        if kind in ("checkbox", "radio"):
            return self._toggle(node)
        if kind in ("range", "progress", "meter"):
            {"range": self._slider, "progress": self._progress, "meter": self._meter}[kind](node)
            return None
        if kind != "file" and self._is_themed(node):
            node.style = self._changed(node.style, **_frame(node.style))
            if kind == "select" and not node.style.is_dark:
                node.style = self._changed(node.style, background_color=WHITE)
        if element.tag == "button":
            return node
        if kind == "select":
            return self._select(node)
        if kind in states.TEXT_INPUTS or kind == "textarea":
            self._text_field(node, kind)
        else:
            self._other_input(node, kind)
        return None

    def _changed(self, style: Style, **changes: object) -> Style:
        """Controls that are alike go on sharing one style, and so do their parts."""
        key = (style, *changes.items())
        if key not in self._styles:
            self._styles[key] = style.replaced(**changes)
        return self._styles[key]

    def _part(self, parent: Styled, pseudo: str, css: str = "", text: str = "") -> Styled:
        style = self._styler.pseudo_style(parent.element, pseudo, parent.style, css)
        part = Styled(parent.element, style or parent.style.inheriting(display="none"), pseudo)
        part.children += [text] if text else []
        if part.style.display != "none":
            parent.children.append(part)
        return part

    def _is_themed(self, node: Styled, pseudo: str | None = None) -> bool:
        """https://drafts.csswg.org/css-ui-4/#appearance-disabling-properties"""
        if node.style not in self._themed:
            is_native = node.style.appearance != "none"
            self._themed[node.style] = is_native and not self._is_restyled(node, pseudo)
        return self._themed[node.style]

    def _is_restyled(self, node: Styled, pseudo: str | None) -> bool:
        candidates = self._styler.index.candidates(node.element)[pseudo]
        if pseudo:
            sources = candidates.matching(node.element, self._styler.matcher)
        else:
            sources = self._styler.sources(node.element)
        return any(
            longhand.startswith(("border_", "background_"))
            for source in sources
            if source.rank != USER_AGENT_RANK
            for parsed in (*source.block.normal, *source.block.important)
            for longhand in parsed.longhands
        )

    def _text_field(self, node: Styled, kind: str) -> None:
        element, font = node.element, self._font_metrics(node.style)
        text = states.field_value(element)
        average = max(font.average, round(font.average)) or font.ch
        if kind == "textarea":
            width = math.ceil((font.average or font.ch) * _count(element, "cols", 20))
            height = _line_height(node.style, font) * _count(element, "rows", 2)
            size = f"width: {width + SCROLLBAR_WIDTH}px; height: {height}px"
        else:
            slack = max(round(font.widest) - average, 0) if font.average else 0
            size = f"width: {math.ceil(average * _count(element, 'size', 20) + slack)}px"
            text = text.replace("\n", "")
            if _line_height(node.style, font) < font.lh:
                size += "; line-height: normal"
        editor = self._part(node, "-webkit-editor", size)
        if not text and (placeholder := element.attributes.get("placeholder")):
            shown = placeholder if kind == "textarea" else placeholder.replace("\n", "")
            self._part(editor, "placeholder", text=shown)
        if not editor.children:
            editor.children.append(("•" * len(text) if kind == "password" else text) or _STRUT)

    def _other_input(self, node: Styled, kind: str) -> None:
        value = node.element.attributes.get("value")
        if kind in _BUTTON_LABELS:
            node.children.append((_BUTTON_LABELS[kind] if value is None else value) or _STRUT)
        elif kind == "file":
            button = self._part(node, "file-selector-button", text="Choose File")
            if self._is_themed(button, button.pseudo):
                button.style = self._changed(button.style, **_frame(button.style))
            node.children.append("No file chosen")
        elif kind == "color":
            color = value if re.fullmatch(r"#[0-9a-fA-F]{6}", value or "") else "black"
            wrapper = self._part(node, "-webkit-color-swatch-wrapper")
            self._part(wrapper, "-webkit-color-swatch", f"background-color: {color}")
        else:
            pattern, filled, empty = _DATE_FORMATS[kind]
            match = re.fullmatch(pattern, value or "")
            self._part(node, "-webkit-datetime-edit", text=match.expand(filled) if match else empty)

    def _toggle(self, node: Styled) -> Styled | None:
        style = node.style
        if style.appearance == "none":
            return node
        bare = {f"padding_{side}": 0.0 for side in SIDES}
        bare |= {f"border_{side}_width": 0.0 for side in SIDES}
        node.style = self._changed(
            style, **bare, align_content=Alignment("center"), background_color=Color(0, 0, 0, 0)
        )
        css = f"{_toggle_height(style)}; {_accent(style)}"
        self._part(self._part(node, "-webkit-toggle", css), "-webkit-toggle-mark")
        return None

    def _slider(self, node: Styled) -> None:
        element, style = node.element, node.style
        low, high = number_attribute(element, "min", 0), number_attribute(element, "max", 100)
        percent = 100 * _fraction(number_attribute(element, "value", (low + high) / 2), low, high)
        container = self._part(node, "-webkit-slider-container")
        if style.appearance != "none":
            track = self._part(container, "-webkit-slider-track", _accent(style))
            self._part(track, "-webkit-fill", f"width: {percent}%")
        track = self._part(container, "-webkit-slider-runnable-track")
        side, shift = ("left", -percent) if style.direction == "ltr" else ("right", percent)
        place = f"{side}: {percent}%; translate: {shift}%; {_accent(style)}"
        thumb = self._part(track, "-webkit-slider-thumb", place)
        if thumb.style.appearance != "none":
            radii = dict.fromkeys(RADII, Corner(8.0, 8.0))
            thumb.style = self._changed(
                thumb.style, **radii, width=16.0, height=16.0, background_color=thumb.style.color
            )

    def _progress(self, node: Styled) -> None:
        most = number_attribute(node.element, "max", 1)
        percent = 100 * _fraction(
            number_attribute(node.element, "value", 0), 0, most if most > 0 else 1
        )
        inner = self._part(node, "-webkit-progress-inner-element")
        if self._is_themed(node):
            track = self._part(inner, "-webkit-track", _accent(node.style))
            self._part(track, "-webkit-fill", f"width: {percent}%")
        else:
            bar = self._part(inner, "-webkit-progress-bar")
            self._part(bar, "-webkit-progress-value", f"width: {percent}%")

    def _meter(self, node: Styled) -> None:
        """https://html.spec.whatwg.org/multipage/form-elements.html#the-meter-element"""
        element = node.element
        least, most = number_attribute(element, "min", 0), number_attribute(element, "max", 1)
        low, high = number_attribute(element, "low", least), number_attribute(element, "high", most)
        value = min(max(number_attribute(element, "value", 0), least), most)
        optimum = number_attribute(element, "optimum", (least + most) / 2)
        regions = [(number > high) - (number < low) for number in (value, optimum)]
        color = _METER_COLORS[abs(regions[0] - regions[1])]
        track = self._part(self._part(node, "-webkit-meter-inner-element"), "-webkit-track")
        percent = 100 * _fraction(value, least, most)
        self._part(track, "-webkit-fill", f"width: {percent}%; color: {color}")

    def _select(self, node: Styled) -> Styled | None:
        element, style = node.element, node.style
        if states.is_list_box(element):
            row = max(self._font_metrics(style).lh, math.ceil(1.2 * style.font_size - 0.01)) + 1
            if style.vertical_align == "baseline":
                node.style = self._changed(style, vertical_align="text-bottom")
            if style.overflow_y == "clip":
                node.style = self._changed(node.style, overflow_x="hidden", overflow_y="hidden")
            return self._part(node, "-webkit-list", f"height: {row * _count(element, 'size', 4)}px")
        native = style.appearance != "none"
        css = "padding-block: 1px; padding-inline: 4px 16px; line-height: normal" if native else ""
        chosen = self._part(node, "-webkit-chosen", css)
        # The options that are not shown still make the control as wide as the widest.
        self._part(
            chosen, "-webkit-unchosen", text="\n".join(map(_label, states.options_of(element)))
        )
        chosen.children.append("".join(map(_label, states.selected_options(element))) or _STRUT)
        if native:
            padding = style.padding_right if style.direction == "ltr" else style.padding_left
            self._part(chosen, "-webkit-arrow", f"inset-inline-end: {3 - resolve(padding, 0)}px")
        return None


def _frame(style: Style) -> dict[str, object]:
    """Chromium draws a thin round frame in the room that the CSS border takes."""
    changes: dict[str, object] = dict.fromkeys(RADII, Corner(2.5, 2.5))
    alpha = style.border_top_color.resolve(style.color).alpha
    for side in SIDES:
        spare = getattr(style, f"border_{side}_width") - 1
        changes[f"padding_{side}"] = add(getattr(style, f"padding_{side}"), spare)
        changes[f"border_{side}_width"] = 1.0
        changes[f"border_{side}_style"] = "solid"
        changes[f"border_{side}_color"] = FRAME._replace(alpha=alpha)
    return changes


def _toggle_height(style: Style) -> str:
    """A check box or a radio button stays square, in the middle of a box that is not."""
    sides = []
    for size, least in (style.width, style.min_width), (style.height, style.min_height):
        side = TOGGLE_SIZE if isinstance(size, str) else size
        if isinstance(side, float):
            sides.append(max(side, least) if isinstance(least, float) else side)
    return f"height: {min(sides)}px" if sides else "height: 100%"


def _accent(style: Style) -> str:
    given = style.accent_color
    red, green, blue, *_ = ACCENT if isinstance(given, str) else given.resolve(style.color)
    return f"color: rgb({red:%} {green:%} {blue:%})"


def _fraction(value: float, low: float, high: float) -> float:
    fraction = (value - low) / (high - low) if high > low else 0.0
    return min(fraction, 1.0) if fraction > 0 else 0.0


def _count(element: DomElement, attribute: str, default: int) -> int:
    count = int(number_attribute(element, attribute, default))
    return min(count, _MOST_COLUMNS_OR_ROWS) if count > 0 else default


def _line_height(style: Style, font: FontUnits) -> float:
    if isinstance(style.line_height, Multiple):
        return style.line_height.factor * style.font_size
    return font.lh if isinstance(style.line_height, str) else style.line_height


def _label(option: DomElement) -> str:
    return option.attributes.get("label") or " ".join(option.own_text().split())
