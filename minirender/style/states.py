"""What HTML says of an element's state: https://html.spec.whatwg.org/#pseudo-classes"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable

from minirender.css.selectors import State
from minirender.lazy import cached_property
from minirender.source.dom import HTML, SVG, DomElement, Page

TEXT_INPUTS = frozenset({"text", "search", "url", "tel", "email", "password", "number"})
DATE_INPUTS = frozenset({"date", "month", "week", "time", "datetime-local"})
BUTTON_INPUTS = frozenset({"submit", "reset", "button"})
_INPUTS = TEXT_INPUTS | DATE_INPUTS | BUTTON_INPUTS
_INPUTS |= {"hidden", "range", "color", "checkbox", "radio", "file", "image"}
_FIELDS = frozenset({"input", "select", "textarea"})
_FIELD_GROUPS = ("form", "fieldset")
_DISABLEABLE = _FIELDS | {"button", "fieldset", "optgroup", "option"}
_OWN_DIRECTION = frozenset({"bdi", "script", "style", "textarea"})
_NUMBER = re.compile(r"\s*([-+]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)")


def input_type(element: DomElement) -> str:
    """Empty for any element but `<input>`."""
    if element.tag != "input":
        return ""
    kind = element.attributes.get("type", "").lower()
    return kind if kind in _INPUTS else "text"


def number_attribute(element: DomElement, name: str, default: float) -> float:
    match = _NUMBER.match(element.attributes.get(name, ""))
    return float(match[1]) if match and math.isfinite(float(match[1])) else default


def own_language(element: DomElement) -> str | None:
    return element.attributes.get("xml:lang", element.attributes.get("lang"))


def options_of(select: DomElement) -> list[DomElement]:
    return [element for element in select.subtree() if element.tag == "option"]


def is_list_box(select: DomElement) -> bool:
    return number_attribute(select, "size", 4 if "multiple" in select.attributes else 1) >= 2


def selected_options(select: DomElement) -> list[DomElement]:
    options = options_of(select)
    selected = [option for option in options if "selected" in option.attributes]
    if "multiple" in select.attributes:
        return selected
    if selected or is_list_box(select):
        return selected[-1:]
    return [option for option in options if "disabled" not in option.attributes][:1]


class States:
    def __init__(self, page: Page, hovered: frozenset[DomElement], sees_visits: bool) -> None:
        self._sees_visits = sees_visits
        self._page = page
        self.hovered = hovered
        self._directions: dict[DomElement, str] = {}

    def holds(self, state: State, element: DomElement) -> bool:
        match state.name:
            case "root" | "scope":
                return element is self._page.root
            case "hover":
                return element in self.hovered
            case "empty":
                return not any(element.children)
            case "link" | "visited":
                visited = self._sees_visits and is_visited(element)
                return _is_link(element) and visited == (state.name == "visited")
            case "any-link" | "-webkit-any-link":
                return _is_link(element)
            case "lang":
                return f"{_language(element)}-".lower().startswith(f"{state.argument}-")
            case "dir":
                return self._direction(element) == state.argument
            case "defined":
                return element.namespace != HTML or "-" not in element.tag
            case "checked":
                return element in self.checked
            case "indeterminate":
                return self._is_indeterminate(element)
            case "valid" | "invalid" if element.tag in _FIELD_GROUPS and element.namespace == HTML:
                return (element in self._around_invalid_fields) == (state.name == "invalid")
        return element.namespace == HTML and _FORM_STATES[state.name](element)

    @cached_property
    def checked(self) -> frozenset[DomElement]:
        found = [*self._checked_radios.values()]
        for element in self._page.elements:
            if element.tag == "select":
                found += selected_options(element)
            elif input_type(element) == "checkbox" and "checked" in element.attributes:
                found.append(element)
        return frozenset(found)

    @cached_property
    def _around_invalid_fields(self) -> set[DomElement]:
        found: set[DomElement] = set()
        for element in reversed(self._page.elements):
            if element.parent and (element in found or _is_valid(element) is False):
                found.add(element.parent)
        return found

    @cached_property
    def _checked_radios(self) -> dict[object, DomElement]:
        """The last checked button of each group."""
        return {
            _radio_group(element): element
            for element in self._page.elements
            if input_type(element) == "radio" and "checked" in element.attributes
        }

    def _direction(self, element: DomElement) -> str:
        while element.parent and "dir" not in element.attributes and element.tag != "bdi":
            element = element.parent
        if element not in self._directions:
            self._directions[element] = directionality(element)
        return self._directions[element]

    def _is_indeterminate(self, element: DomElement) -> bool:
        if input_type(element) == "radio":
            return _radio_group(element) not in self._checked_radios
        return element.tag == "progress" and "value" not in element.attributes


def _radio_group(radio: DomElement) -> object:
    form = radio.parent
    while form and form.tag != "form":
        form = form.parent
    return form, radio.attributes.get("name") or radio


def _is_link(element: DomElement) -> bool:
    if element.namespace == SVG and "xlink:href" in element.attributes:
        return element.tag == "a"
    return element.tag in ("a", "area") and "href" in element.attributes


def is_visited(element: DomElement) -> bool:
    """The page itself is the only one in the history."""
    return element.tag == "a" and element.attributes.get("href") == ""


def _language(element: DomElement | None) -> str:
    while element:
        if (language := own_language(element)) is not None:
            return language
        element = element.parent
    return ""


def directionality(element: DomElement | None) -> str:
    """https://html.spec.whatwg.org/multipage/dom.html#the-directionality"""
    while element:
        direction = element.attributes.get("dir", "").lower()
        if direction in ("ltr", "rtl"):
            return direction
        if direction == "auto" or element.tag == "bdi":
            return _direction_of_text(element)
        element = element.parent
    return "ltr"


def _direction_of_text(element: DomElement) -> str:
    waiting = (
        [element.attributes.get("value", "")] if input_type(element) else element.children[::-1]
    )
    while waiting:
        node = waiting.pop()
        if isinstance(node, str):
            for character in node:
                if (kind := unicodedata.bidirectional(character)) in ("L", "R", "AL"):
                    return "ltr" if kind == "L" else "rtl"
        elif node.tag not in _OWN_DIRECTION and "dir" not in node.attributes:
            waiting += node.children[::-1]
    return "ltr"


def _is_disabled(element: DomElement) -> bool:
    if element.tag not in _DISABLEABLE:
        return False
    if "disabled" in element.attributes:
        return True
    holder = "optgroup" if element.tag in ("option", "optgroup") else "fieldset"
    while parent := element.parent:
        if parent.tag == holder and "disabled" in parent.attributes and element.tag != "legend":
            return True
        element = parent
    return False


def _is_writable(element: DomElement) -> bool:
    if element.tag == "textarea" or input_type(element) in TEXT_INPUTS | DATE_INPUTS:
        return "readonly" not in element.attributes and not _is_disabled(element)
    while "contenteditable" not in element.attributes and element.parent:
        element = element.parent
    return element.attributes.get("contenteditable", "false").lower() != "false"


def field_value(element: DomElement) -> str:
    return element.own_text() if element.tag == "textarea" else element.attributes.get("value", "")


def _shows_placeholder(element: DomElement) -> bool:
    takes_text = element.tag == "textarea" or input_type(element) in TEXT_INPUTS
    return takes_text and "placeholder" in element.attributes and not field_value(element)


def _is_default(element: DomElement) -> bool:
    if input_type(element) in ("checkbox", "radio"):
        return "checked" in element.attributes
    return element.tag == "option" and "selected" in element.attributes


def _is_in_range(element: DomElement) -> bool | None:
    """None for an element with no range."""
    if input_type(element) == "range":
        return True
    if input_type(element) != "number" or not {"min", "max"} & element.attributes.keys():
        return None
    value = number_attribute(element, "value", math.nan)
    too_low = value < number_attribute(element, "min", -math.inf)
    return not (too_low or value > number_attribute(element, "max", math.inf))


def _is_valid(element: DomElement) -> bool | None:
    """None for an element that is not validated. A `pattern` is not run: it could take for ever."""
    attributes, kind = element.attributes, input_type(element)
    if element.tag not in _FIELDS or "readonly" in attributes or _is_disabled(element):
        return None
    if element.tag == "select":
        filled = any(e.attributes.get("value", e.own_text()) for e in selected_options(element))
    elif kind in ("checkbox", "radio"):
        filled = "checked" in attributes
    else:
        filled = bool(field_value(element))
    if not filled:
        return "required" not in attributes
    separator = {"email": "@", "url": ":"}.get(kind, "")
    return separator in field_value(element)[1:-1] and _is_in_range(element) is not False


_FORM_STATES: dict[str, Callable[[DomElement], bool]] = {
    "open": lambda e: e.tag in ("details", "dialog") and "open" in e.attributes,
    "default": _is_default,
    "disabled": _is_disabled,
    "enabled": lambda e: e.tag in _DISABLEABLE and not _is_disabled(e),
    "required": lambda e: e.tag in _FIELDS and "required" in e.attributes,
    "optional": lambda e: e.tag in _FIELDS and "required" not in e.attributes,
    "read-write": _is_writable,
    "read-only": lambda e: not _is_writable(e),
    "placeholder-shown": _shows_placeholder,
    "valid": lambda e: _is_valid(e) is True,
    "invalid": lambda e: _is_valid(e) is False,
    "in-range": lambda e: _is_in_range(e) is True,
    "out-of-range": lambda e: _is_in_range(e) is False,
}
