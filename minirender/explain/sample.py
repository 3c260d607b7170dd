"""Explanations that need no page: they use a sample box."""

from __future__ import annotations

from html import escape
from typing import Unpack

from minirender.document import Document
from minirender.element import Element
from minirender.errors import InputError, OptionError
from minirender.explain.explanation import Explanation
from minirender.explain.interpolation import Interpolation
from minirender.explain.wording import shortened
from minirender.options import Options
from minirender.transforms import TransformList, parse
from minirender.transforms.decomposition import Method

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
    value: str, *, method: Method = "browser", **options: Unpack[Options]
) -> Explanation:
    """Explain a value of `transform`, on a box of 120 x 80 that `css` can restyle as `#box`."""
    _parsed(value)
    element = _sample(f"transform: {value}", options)
    with element._document._working() as instant:
        return Explanation(instant, element._dom, method, is_sample=True)


def explain_interpolation(
    start: str,
    end: str,
    *,
    method: Method = "browser",
    element: Element | None = None,
    **options: Unpack[Options],
) -> Interpolation:
    """Explain the way from one value of `transform` to another, on `element` or the sample box."""
    if element is not None and options:
        raise OptionError("an element has its document's options: give them to the Document")
    lists = _parsed(start), _parsed(end)
    element = element or _sample("", options)
    with element._document._working() as instant:
        return Interpolation(instant, element._dom, *lists, method)


def _parsed(value: str) -> TransformList:
    if not isinstance(value, str):
        raise InputError(f"a transform is a string, not {value!r}")
    try:
        return parse(value)
    except InputError as error:
        raise InputError(f"{shortened(value)!r} is not a valid transform: {error}") from None


def _sample(style: str, options: Options) -> Element:
    return Document(f'{_PAGE}<div id="box" style="{escape(style)}"></div>', **options).query("#box")
