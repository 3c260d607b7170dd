"""Generated content, counters and lists: https://drafts.csswg.org/css-lists-3/"""

from __future__ import annotations

from minirender.css.content import Attr, ContentItem, Counter, MarkerText, Quote
from minirender.css.grammar import (
    any_order,
    custom_ident,
    keyword,
    keyword_or,
    named_or,
    repeated,
    string,
)
from minirender.css.image_syntax import image, image_or_none
from minirender.css.images import CssImage
from minirender.css.numeric import integer
from minirender.css.reader import Invalid, Parser, Reader
from minirender.style.table import Values, inherited_keyword, longhand, shorthand

CounterChanges = tuple[tuple[str, int], ...]


def _counter_style(reader: Reader) -> str:
    return custom_ident(reader).lower()


def _counter(reader: Reader) -> Counter:
    name, separator = custom_ident(reader), None
    if reader.name == "counters":
        reader.expect(",")
        separator = string(reader)
    return Counter(name, _counter_style(reader) if reader.literal(",") else "decimal", separator)


def _attr(reader: Reader) -> Attr:
    token = reader.take("ident")
    if token is None:
        raise reader.unexpected("the name of an attribute")
    return Attr(token.value, string(reader) if reader.literal(",") else "")


def _content_item(reader: Reader) -> ContentItem:
    if token := reader.take("string"):
        return str(token.value)
    if quote := reader.keyword("open-quote", "close-quote", "no-open-quote", "no-close-quote"):
        return Quote(quote)
    if arguments := reader.function("counter", "counters"):
        return arguments.whole(_counter)
    if arguments := reader.function("attr"):
        return arguments.whole(_attr)
    return image(reader)


def _content(reader: Reader) -> tuple[ContentItem, ...]:
    items = repeated(_content_item)(reader)
    if reader.literal("/"):  # The rest is alternative text, which is never drawn.
        repeated(_content_item)(reader)
    return items


def _quote_pair(reader: Reader) -> tuple[str, str]:
    return string(reader), string(reader)


def _counter_changes(default: int) -> Parser[CounterChanges]:
    def change(reader: Reader) -> tuple[str, int]:
        name, amount = custom_ident(reader), reader.attempt(integer)
        if name.lower() == "none":
            raise Invalid("none cannot name a counter")
        return name, default if amount is None else amount

    return named_or({"none": ()}, repeated(change))


def _list_style_type(reader: Reader) -> MarkerText | str:
    token = reader.take("string")
    return MarkerText(token.value) if token else _counter_style(reader)


class ContentProperties:
    content: tuple[ContentItem, ...] | str = longhand(keyword_or("normal none", _content), "normal")
    quotes: tuple[tuple[str, str], ...] | str = longhand(
        keyword_or("auto", named_or({"none": ()}, repeated(_quote_pair))), "auto", inherited=True
    )
    counter_reset: CounterChanges = longhand(_counter_changes(0), ())
    counter_increment: CounterChanges = longhand(_counter_changes(1), ())
    counter_set: CounterChanges = longhand(_counter_changes(0), ())
    list_style_type: MarkerText | str = longhand(_list_style_type, "disc", inherited=True)
    list_style_position: str = inherited_keyword("outside inside")
    list_style_image: CssImage | None = longhand(image_or_none, None, inherited=True)


_LIST_STYLE_PARTS = {
    "none": keyword("none"),
    "list_style_position": keyword("outside inside"),
    "list_style_image": image_or_none,
    "list_style_type": _list_style_type,
}


@shorthand("list-style", "list_style_position list_style_image list_style_type")
def _list_style(reader: Reader) -> Values:
    """`none` goes to whichever of the image and the type is not given."""
    found = any_order(reader, _LIST_STYLE_PARTS)
    if "none" in found:
        if "list_style_image" in found and "list_style_type" in found:
            raise Invalid("none has nothing left to apply to")
        found.setdefault("list_style_type", "none")
    return found
