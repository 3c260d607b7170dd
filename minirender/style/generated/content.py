"""The `content` property and list markers: https://drafts.csswg.org/css-content-3/"""

from __future__ import annotations

from collections.abc import Mapping

from minirender.css.content import Attr, Counter, MarkerText, Quote
from minirender.css.images import CssImage
from minirender.css.values import Url
from minirender.source.dom import HTML, Page
from minirender.source.loader import Loader
from minirender.style.computed import Style
from minirender.style.generated.counter_styles import CounterStyles
from minirender.style.generated.counters import LIST_ITEM, Counters
from minirender.style.tree import Styled

PARTS_PER_ELEMENT = 5
"""All `content` values together may have this many times the limit on elements in parts."""

_QUOTES_BY_LANGUAGES = {
    "de cs sk bg lt sl et is": "„“‚‘",
    "fr": "«»«»",
    "es it pt-pt el ca": "«»“”",
    "ru uk be": "«»„“",
    "pl ro": "„”«»",
    "hu": "„”»«",
    "sv fi he": "””’’",
    "nb nn no de-ch": "«»‘’",
    "nl": "‘’‘’",
    "ja zh-tw zh-hk zh-hant": "「」『』",
    "ar": "”“’‘",
}
_QUOTES = {name: marks for names, marks in _QUOTES_BY_LANGUAGES.items() for name in names.split()}


class Content:
    def __init__(
        self, counters: Counters, counter_styles: Mapping[str, str], page: Page, loader: Loader
    ) -> None:
        self._counters = counters
        self._styles = CounterStyles(counter_styles)
        self._page, self._loader, self._budget = page, loader, loader.budget
        self._quote_depth = 0
        self._characters = 0
        self._images = self._parts = 0

    def fill(self, node: Styled) -> None:
        """Give a pseudo-element the children that its `content` asks for."""
        items = node.style.content
        texts: list[str] = []
        self._count_parts(0 if isinstance(items, str) else len(items))
        for item in () if isinstance(items, str) else items:
            if isinstance(item, str | Counter | Attr | Quote):
                texts.append(self._counted(self._text(item, node)))
            else:
                node.children += filter(None, ["".join(texts), self._image(item, node)])
                texts = []
        if text := "".join(texts):
            node.children.append(text)

    def marker(self, item: Styled, style: Style) -> Styled | None:
        """https://drafts.csswg.org/css-lists-3/#content-property"""
        node = Styled(item.element, style, "marker")
        kind, image = item.style.list_style_type, item.style.list_style_image
        if style.content != "normal":
            self.fill(node)
        elif image is not None and (not isinstance(image, Url) or self._loader.picture(image)):
            node.children.append(self._image(image, node))
        elif isinstance(kind, MarkerText):
            node.children.append(self._counted(kind.text))
        elif kind != "none":
            number = self._counters.values(LIST_ITEM)[-1]
            node.children.append(self._counted(self._styles.marker(number, kind)))
        return node if node.children else None

    def _counted(self, text: str) -> str:
        self._characters += len(text) + 1
        self._budget.check_bytes(self._characters, "the generated text")
        return text

    def _count_parts(self, count: int) -> None:
        self._parts += count
        limits = self._budget.limits
        if self._parts > limits.elements * PARTS_PER_ELEMENT:
            raise limits.exceeded("elements", "the page generates too much content")

    def _image(self, image: CssImage, owner: Styled) -> Styled:
        self._images += 1
        if self._images > self._budget.limits.elements:
            raise self._budget.limits.exceeded("elements", "the page generates too many images")
        return Styled(owner.element, owner.style.inheriting(content=(image,)), "image")

    def _text(self, item: str | Counter | Attr | Quote, node: Styled) -> str:
        if isinstance(item, Quote):
            return self._quote(item.keyword, node.style)
        if isinstance(item, Attr):
            in_html = node.element.namespace == HTML and not self._page.is_xml
            name = item.name.lower() if in_html else item.name
            return node.element.attributes.get(name, item.fallback)
        if isinstance(item, Counter):
            values = self._counters.values(item.name)
            shown = values[-1:] if item.separator is None else values
            self._count_parts(len(shown) - 1)
            self._budget.check_bytes(len(item.separator or "") * len(shown), "the generated text")
            return (item.separator or "").join([self._styles.text(n, item.style) for n in shown])
        return item

    def _quote(self, keyword: str, style: Style) -> str:
        """https://drafts.csswg.org/css-content-3/#inserting-quotes"""
        closes = keyword.endswith("close-quote")
        if closes and self._quote_depth == 0:
            return ""
        depth = self._quote_depth - closes
        self._quote_depth += -1 if closes else 1
        pairs = _quotes_of(style.lang) if isinstance(style.quotes, str) else style.quotes
        if keyword.startswith("no-") or not pairs:
            return ""
        return pairs[min(depth, len(pairs) - 1)][closes]


def _quotes_of(language: str) -> tuple[tuple[str, str], ...]:
    language = language.lower()
    marks = _QUOTES.get(language) or _QUOTES.get(language.partition("-")[0], "“”‘’")
    return (marks[0], marks[1]), (marks[2], marks[3])
