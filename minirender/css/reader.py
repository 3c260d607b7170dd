"""Reading one value from tinycss2's tokens.

A parser is a function from a `Reader` to a computed value. It takes the tokens it understands and
raises `Invalid` otherwise. Whatever depends on the element, such as the size of an em, comes from
`reader.context.measure`, so parsers only ever see floats.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from minirender.css.tokens import tokenize
from minirender.errors import InputError

T = TypeVar("T")

Token = Any
"""A component value of tinycss2, which has no type hints."""

DEEPEST_NESTING = 32


class Invalid(InputError):
    """A value that its grammar rejects. The message says why."""


class Unsupported(Invalid):
    """Valid CSS that minirender cannot draw."""


class Unexpected(Invalid):
    """The wrong token, or none. Most are caught unread, so the message is made late."""

    def __str__(self) -> str:
        token, wanted = self.args
        if token is None:
            return f"{wanted} is missing"
        if wanted is None:
            return f"{describe(token)} is not expected there"
        return f"{describe(token)} is not {wanted}"


def describe(token: Token) -> str:
    """A token as a message shows it."""
    if token.type == "function":
        return f"{token.name}()"
    if token.type.endswith("block"):
        return f"{token.type[0]}...{token.type[1]}"
    return "a malformed token" if token.type == "error" else str(token.serialize())


def no_element(name: str) -> float:
    """Measure as for an unstyled root with no viewport."""
    if name in ("em", "rem"):
        return 16.0
    if name == "dark":
        return 0.0
    raise Invalid(f"the size of {name} is not known without a page")


class Context(NamedTuple):
    """What a value's meaning depends on, besides its tokens."""

    measure: Callable[[str], float] = no_element
    """The px in em, ex, ch, cap, lh, their root forms, vw and vh; "dark" is 1 in a dark scheme."""
    base_url: str = ""
    mode: str = "standard"
    """In "quirks" and "svg" mode a length or an angle may lack its unit."""
    channels: Mapping[str, float] = {}
    """The keywords that stand for numbers inside a relative colour."""


NO_CONTEXT = Context()


class Reader:
    """A cursor over a value or a function's arguments. It skips white space."""

    __slots__ = ("_failure", "context", "depth", "index", "name", "source", "tokens")

    def __init__(
        self, source: Iterable[Token], context: Context = NO_CONTEXT, name: str = "", depth: int = 0
    ) -> None:
        self.source = source
        self.tokens = [token for token in source if token.type not in ("whitespace", "comment")]
        self.index = 0
        self.context = context
        self.name = name
        """The function, in lower case, whose arguments these are."""
        self.depth = depth
        self._failure: tuple[int, type[Invalid], str] | None = None

    @classmethod
    def of_text(cls, text: str, context: Context = NO_CONTEXT) -> Reader:
        return cls(tokenize(text), context)

    @property
    def at_end(self) -> bool:
        return self.index >= len(self.tokens)

    @property
    def at_item_end(self) -> bool:
        """Whether a comma or nothing comes next."""
        token = self.peek()
        return token is None or (token.type == "literal" and token.value == ",")

    def peek(self) -> Token:
        """The next token, or None."""
        return self.tokens[self.index] if self.index < len(self.tokens) else None

    def take(self, kind: str) -> Token:
        """Take the next token if it has this tinycss2 type, else give None."""
        token = self.peek()
        if token is None or token.type != kind:
            return None
        self.index += 1
        return token

    def take_rest(self) -> list[Token]:
        rest, self.index = self.tokens[self.index :], len(self.tokens)
        return rest

    def keyword(self, *names: str) -> str | None:
        """Take the next token if it is one of these keywords."""
        return self.keyword_in(names)

    def keyword_in(self, names: Container[str]) -> str | None:
        token = self.peek()
        if token is None or token.type != "ident" or token.lower_value not in names:
            return None
        self.index += 1
        return str(token.lower_value)

    def literal(self, text: str) -> bool:
        """Take the next token if it is this punctuation."""
        token = self.peek()
        if token is None or token.type != "literal" or token.value != text:
            return False
        self.index += 1
        return True

    def expect(self, text: str) -> None:
        """Take this punctuation or keyword, or raise."""
        if not (self.literal(text) or self.keyword(text)):
            raise self.unexpected(f"'{text}'")

    def function(self, *names: str) -> Reader | None:
        """Take the next token if it is one of these functions, and give a reader of its arguments.

        With no names, any function will do. Call `finish` on the result.
        """
        token = self.peek()
        if token is None or token.type != "function" or (names and token.lower_name not in names):
            return None
        self.index += 1
        return self.inside(token.arguments, token.lower_name)

    def inside(self, tokens: Iterable[Token], name: str = "") -> Reader:
        """A reader of a nested block. Quirks do not reach into one."""
        if self.depth >= DEEPEST_NESTING:
            raise Invalid("its functions nest too deep")
        context = self.context
        if context.mode == "quirks" and name != "rect":
            context = context._replace(mode="standard")
        return Reader(tokens, context, name, self.depth + 1)

    def attempt(self, parser: Callable[[Reader], T]) -> T | None:
        """Parse, or give None and take nothing."""
        start = self.index
        if start >= len(self.tokens):
            return None
        try:
            return parser(self)
        except Unexpected as error:
            if self.index > start:
                self._failure = start, Invalid, str(error)
        except Invalid as error:
            self._failure = start, type(error), str(error)
        self.index = start
        return None

    def unexpected(self, wanted: str | None = None) -> Invalid:
        """The error for the next token. An attempt that got further with it knows the reason."""
        if self._failure is not None and self._failure[0] == self.index:
            return self._failure[1](self._failure[2])
        token = self.peek()
        return Unexpected(token, wanted or (None if token else "a value"))

    def finish(self) -> None:
        """Raise if any token is left."""
        if self.index < len(self.tokens):
            raise self.unexpected()

    def whole(self, parser: Callable[[Reader], T]) -> T:
        """Parse all that is left."""
        value = parser(self)
        self.finish()
        return value


Parser = Callable[[Reader], T]
