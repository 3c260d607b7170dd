"""Explanations that need no page: they use a sample box."""

from __future__ import annotations

from contextlib import suppress
from html import escape
from typing import Unpack

from minirender.css.media import Device
from minirender.css.reader import Context, Reader
from minirender.document import Document
from minirender.element import Element
from minirender.errors import InputError, OptionError
from minirender.explain.explanation import Explanation
from minirender.explain.interpolation import Interpolation
from minirender.explain.wording import shortened
from minirender.options import DEFAULT_HEIGHT, DEFAULT_WIDTH, Options
from minirender.transforms import TransformList, parse_svg
from minirender.transforms.css import Transform, as_list, transform_list
from minirender.transforms.decomposition import Method
from minirender.transforms.interpolation import Pending

# An F has no symmetry, so every turn and mirror shows. It is drawn with no font.
_PAGE = """<!doctype html>
<style>
  @layer {
    body { margin: 0 }
    #box {
      --ink: linear-gradient(#1b2430 0 0) no-repeat;
      width: 120px; height: 80px;
      background: var(--ink) 12px 12px / 9px 44px, var(--ink) 12px 12px / 30px 9px,
        var(--ink) 12px 29px / 23px 9px, #f7dca3;
    }
  }
</style>
"""


def explain_transform(
    value: Transform, *, method: Method = "browser", **options: Unpack[Options]
) -> Explanation:
    """Explain a value of `transform`, on a box of 120 x 80 that `css` can restyle as `#box`."""
    functions = _parsed(value, Device(DEFAULT_WIDTH, DEFAULT_HEIGHT))
    if any(isinstance(function, Pending) for function in functions):
        # CSS has no text for these, so their percentages are worked out first.
        size = _sample("", options).bbox()[2:]
        functions = TransformList(function.resolved(*size) for function in functions)
    element = _sample(f"transform: {value if isinstance(value, str) else functions}", options)
    with element._document._working() as instant:
        return Explanation(instant, element._dom, method, is_sample=True)


def explain_interpolation(
    start: Transform,
    end: Transform,
    *,
    method: Method = "browser",
    element: Element | None = None,
    **options: Unpack[Options],
) -> Interpolation:
    """Explain the way from one value of `transform` to another, on `element` or the sample box."""
    if element is not None and not isinstance(element, Element):
        raise OptionError(f"element takes what document.query(selector) gives, not {element!r}")
    if element is not None and options:
        raise OptionError("an element has its document's options: give them to the Document")
    element = element or _sample("", options)
    with element._document._working() as instant:
        device, em = instant.stage.device, instant.stage.style_of(element._dom).font_size
        lists = _parsed(start, device, em), _parsed(end, device, em)
        return Interpolation(instant, element._dom, *lists, method)


def _parsed(value: Transform, device: Device, em: float = 16.0) -> TransformList:
    if not isinstance(value, str):
        return as_list(value)
    context = Context(lambda unit: em if unit == "em" else device.measure(unit))
    try:
        return Reader.of_text(value, context).whole(transform_list)
    except InputError as error:
        problem = f"{shortened(value)!r} is not a valid transform: {error}"
    with suppress(InputError):
        if functions := parse_svg(value):
            problem += f". That is the syntax of SVG's attribute; in CSS it is {functions}"
    raise OptionError(problem)


def _sample(style: str, options: Options) -> Element:
    return Document(f'{_PAGE}<div id="box" style="{escape(style)}"></div>', **options).query("#box")
