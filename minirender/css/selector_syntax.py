"""Read selectors: https://drafts.csswg.org/selectors-4/#grammar"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from tinycss2.ast import Node
from tinycss2.nth import parse_nth

from minirender.css import pseudo_names
from minirender.css.selectors import (
    ANY_NAME,
    ROOT_NAME,
    AnyOf,
    Attribute,
    Has,
    Nth,
    Selector,
    State,
    Test,
)
from minirender.css.tokens import tokenize

ID_WEIGHT, CLASS_WEIGHT, TYPE_WEIGHT = 1 << 40, 1 << 20, 1
DEEPEST_SELECTOR = 100
"""Compounds and nested lists on any one path: matching recurses that far."""


class InvalidSelectorError(ValueError):
    pass


_FIRST, _LAST = Nth(0, 1), Nth(0, 1, from_end=True)
_FIRST_OF_TYPE, _LAST_OF_TYPE = Nth(0, 1, of_type=True), Nth(0, 1, from_end=True, of_type=True)
_STRUCTURAL: dict[str, tuple[Test, ...]] = {
    "first-child": (_FIRST,),
    "last-child": (_LAST,),
    "only-child": (_FIRST, _LAST),
    "first-of-type": (_FIRST_OF_TYPE,),
    "last-of-type": (_LAST_OF_TYPE,),
    "only-of-type": (_FIRST_OF_TYPE, _LAST_OF_TYPE),
}
_NTH = {"nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type"}
_ATTRIBUTE_OPERATORS = {"=", "~=", "|=", "^=", "$=", "*="}
_NEVER = AnyOf(())


def parse_selectors(
    text: str,
    namespaces: Mapping[str, str] | None = None,
    parent: tuple[Selector, ...] | None = None,
    *,
    forgiving: bool = True,
) -> tuple[Selector, ...] | None:
    """A selector list, or None if it is invalid. `parent` is what `&` stands for."""
    tokens = tokenize(text)
    parser = _Parser(namespaces or {}, parent, forgiving)
    try:
        return tuple([parser.outermost(part) for part in _split_at_commas(tokens)])
    except InvalidSelectorError:
        return None


def _split_at_commas(tokens: Sequence[Node]) -> list[list[Node]]:
    parts: list[list[Node]] = [[]]
    for token in tokens:
        if _literal(token) == ",":
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _literal(token: Node) -> str:
    return str(token.value) if token.type == "literal" else ""


def _without_space(tokens: Sequence[Node]) -> list[Node]:
    return [token for token in tokens if token.type != "whitespace"]


def _split_at_combinators(tokens: Sequence[Node]) -> list[tuple[str, list[Node]]]:
    """Each compound's tokens, with the combinator before it ("" if the selector starts there)."""
    compounds: list[tuple[str, list[Node]]] = []
    combinator = ""
    for token in tokens:
        if token.type == "whitespace":
            combinator = combinator or (" " if compounds else "")
        elif _literal(token) in (">", "+", "~"):
            if combinator.strip():
                raise InvalidSelectorError
            combinator = token.value
        elif combinator or not compounds:
            compounds.append((combinator, [token]))
            combinator = ""
        else:
            compounds[-1][1].append(token)
    if combinator.strip() or not compounds:
        raise InvalidSelectorError
    return compounds


def _link(compound: Selector, combinator: str, rest: Selector | None) -> Selector:
    compound.combinator, compound.rest = combinator, rest
    if rest:
        if rest.pseudo_element:
            raise InvalidSelectorError
        compound.specificity += rest.specificity
        telling = rest.key[0] in "#." or rest.ancestor_key == ANY_NAME
        compound.ancestor_key = rest.key if combinator in " >" and telling else rest.ancestor_key
        compound.depth = max(compound.depth, rest.depth + 1)
    if compound.depth > DEEPEST_SELECTOR:
        raise InvalidSelectorError
    return compound


def _add_list(
    compound: Selector, test: Test, inner: Sequence[Selector], weigh: bool = True
) -> None:
    """Add a test that holds a selector list. It is as specific as the most specific of them."""
    compound.tests += (test,)
    if inner:
        compound.depth = max(compound.depth, 2 + max([each.depth for each in inner]))
        if weigh:
            compound.specificity += max([each.specificity for each in inner])


@dataclass(slots=True)
class _Parser:
    namespaces: Mapping[str, str]
    parent: tuple[Selector, ...] | None
    forgiving: bool
    open_functions: list[str] = field(default_factory=list)
    saw_parent: bool = False

    def outermost(self, tokens: list[Node]) -> Selector:
        """https://drafts.csswg.org/css-nesting-1/#syntax"""
        self.saw_parent = False
        compounds = self._compounds(tokens)
        leading = compounds[0][0]
        if self.parent is not None and (leading or not self.saw_parent):
            implied = Selector()
            self._add_parent(implied)
            compounds[:1] = [("", implied), (leading or " ", compounds[0][1])]
        return self._chain(compounds)

    def _compounds(self, tokens: list[Node]) -> list[tuple[str, Selector]]:
        return [(before, self._compound(part)) for before, part in _split_at_combinators(tokens)]

    def _chain(self, compounds: list[tuple[str, Selector]]) -> Selector:
        if compounds[0][0]:
            raise InvalidSelectorError
        selector = _link(compounds[0][1], "", None)
        for combinator, compound in compounds[1:]:
            selector = _link(compound, combinator, selector)
        return selector

    def _relative(self, tokens: list[Node]) -> Selector:
        *earlier, (combinator, last) = self._compounds(tokens)
        selector = _link(last, combinator or " ", None)
        for combinator, compound in reversed(earlier):
            selector = _link(compound, combinator or " ", selector)
        return selector

    def _list(self, tokens: list[Node], *, forgiving: bool = False) -> tuple[Selector, ...]:
        selectors = []
        for part in _split_at_commas(tokens):
            try:
                selectors.append(self._chain(self._compounds(part)))
            except InvalidSelectorError:
                if not forgiving:
                    raise
        return tuple(selectors)

    def _compound(self, tokens: list[Node]) -> Selector:
        if len(tokens) > DEEPEST_SELECTOR * 10:
            raise InvalidSelectorError
        compound = Selector()
        waiting = self._type(tokens, compound)[::-1]
        while waiting:
            token = waiting.pop()
            if _literal(token) == ":" and waiting:
                self._pseudo(waiting, compound)
            elif compound.pseudo_element:
                raise InvalidSelectorError
            elif _literal(token) == "." and waiting and waiting[-1].type == "ident":
                compound.classes += (waiting.pop().value,)
                compound.specificity += CLASS_WEIGHT
            elif token.type == "hash" and token.is_identifier:
                compound.ids += (token.value,)
                compound.specificity += ID_WEIGHT
            elif token.type == "[] block":
                compound.tests += (self._attribute(_without_space(token.content)),)
                compound.specificity += CLASS_WEIGHT
            elif _literal(token) == "&":
                self._add_parent(compound)
            else:
                raise InvalidSelectorError
        compound.key = _key(compound).lower()
        return compound

    def _add_parent(self, compound: Selector) -> None:
        self.saw_parent = True
        if self.parent is None:
            compound.tests += (State("root"),)
        else:
            elements = tuple([each for each in self.parent if not each.pseudo_element])
            _add_list(compound, AnyOf(elements), self.parent)

    def _type(self, tokens: list[Node], compound: Selector) -> list[Node]:
        """Take the type selector, if there is one, and give back the other tokens."""
        compound.namespace, name = self._prefix(tokens, self.namespaces.get(""))
        if name and name[0].type == "ident":
            compound.tag = name[0].value
            compound.specificity += TYPE_WEIGHT
            return name[1:]
        if name and _literal(name[0]) == "*":
            return name[1:]
        if name is not tokens:
            raise InvalidSelectorError
        if self.open_functions:
            compound.namespace = None
        return tokens

    def _prefix(self, tokens: list[Node], default: str | None) -> tuple[str | None, list[Node]]:
        if tokens and _literal(tokens[0]) == "|":
            return "", tokens[1:]
        if len(tokens) < 2 or _literal(tokens[1]) != "|":
            return default, tokens
        if _literal(tokens[0]) == "*":
            return None, tokens[2:]
        if tokens[0].type == "ident" and tokens[0].value in self.namespaces:
            return self.namespaces[tokens[0].value], tokens[2:]
        raise InvalidSelectorError

    def _attribute(self, tokens: list[Node]) -> Attribute:
        namespace, tokens = self._prefix(tokens, "")
        if not tokens or tokens[0].type != "ident":
            raise InvalidSelectorError
        if len(tokens) == 1:
            return Attribute(tokens[0].value, namespace=namespace)
        flag = tokens.pop().lower_value if len(tokens) == 4 and tokens[3].type == "ident" else ""
        if (
            len(tokens) != 3
            or _literal(tokens[1]) not in _ATTRIBUTE_OPERATORS
            or tokens[2].type not in ("ident", "string")
            or flag not in ("", "i", "s")
        ):
            raise InvalidSelectorError
        return Attribute(tokens[0].value, tokens[1].value, tokens[2].value, flag, namespace)

    def _pseudo(self, waiting: list[Node], compound: Selector) -> None:
        token = waiting.pop()
        name = token.lower_value if token.type == "ident" else ""
        if _literal(token) == ":" and waiting:
            self._pseudo_element(waiting.pop(), compound)
        elif name in pseudo_names.ONE_COLON_ELEMENTS:
            self._pseudo_element(token, compound)
        elif compound.pseudo_element in pseudo_names.STATELESS_ELEMENTS:
            raise InvalidSelectorError
        elif token.type == "function":
            if len(self.open_functions) > DEEPEST_SELECTOR // 4:
                raise InvalidSelectorError
            self.open_functions.append(token.lower_name)
            try:
                self._function(token.lower_name, token.arguments, compound)
            finally:
                self.open_functions.pop()
        else:
            compound.tests += _pseudo_class(name)
            compound.specificity += CLASS_WEIGHT

    def _pseudo_element(self, token: Node, compound: Selector) -> None:
        name = token.lower_value if token.type == "ident" else ""
        if token.type == "function":
            name = token.lower_name + "()"
        vendor = name.startswith("-webkit-") and self.forgiving
        if self.open_functions or not (name in pseudo_names.ELEMENTS or vendor):
            raise InvalidSelectorError
        if compound.pseudo_element:
            name = f"{compound.pseudo_element}::{name}"
        compound.pseudo_element = pseudo_names.ELEMENT_ALIASES.get(name, name)
        compound.specificity += TYPE_WEIGHT

    def _function(self, name: str, arguments: list[Node], compound: Selector) -> None:
        if name in ("is", "where", "not", "-webkit-any"):
            inner = self._list(arguments, forgiving=self.forgiving and name in ("is", "where"))
            _add_list(
                compound,
                AnyOf(inner, name == "not", _is_shallow(inner)),
                inner,
                weigh=name != "where",
            )
            return
        if name == "has" and self.open_functions.count("has") == 1:
            inner = tuple([self._relative(part) for part in _split_at_commas(arguments)])
            if any(each.pseudo_element for each in inner):
                raise InvalidSelectorError
            _add_list(compound, Has(inner), inner)
            return
        compound.specificity += CLASS_WEIGHT
        words = _without_space(arguments)
        if name in _NTH:
            nth = self._nth(name, arguments)
            _add_list(compound, nth, nth.among or ())
        elif name in ("lang", "dir") and len(words) == 1 and words[0].type in ("ident", "string"):
            compound.tests += (State(name, words[0].value.lower()),)
        elif name in pseudo_names.INERT_FUNCTIONS and words:
            compound.tests += (_NEVER,)
        else:
            raise InvalidSelectorError

    def _nth(self, name: str, arguments: list[Node]) -> Nth:
        of_type, among = name.endswith("type"), None
        for index, token in enumerate(arguments):
            if token.type == "ident" and token.lower_value == "of" and not of_type:
                arguments, among = arguments[:index], self._list(arguments[index + 1 :])
                break
        try:
            step, offset = parse_nth(arguments)
        except (TypeError, AttributeError, ValueError, StopIteration):
            # tinycss2 gives None for most bad input, and stumbles over the rest.
            raise InvalidSelectorError from None
        return Nth(step, offset, "last" in name, of_type, among)


def _pseudo_class(name: str) -> tuple[Test, ...]:
    if name in _STRUCTURAL:
        return _STRUCTURAL[name]
    if name in pseudo_names.STATES:
        return (State(name),)
    if name in pseudo_names.INERT_STATES:
        return (_NEVER,)
    raise InvalidSelectorError


def _key(compound: Selector) -> str:
    if compound.ids:
        return "#" + compound.ids[0]
    if compound.classes:
        return "." + compound.classes[-1]
    if compound.tag:
        return compound.tag
    for test in compound.tests:
        if isinstance(test, Attribute) and test.namespace == "":
            return "[" + test.name
        if test == State("root"):
            return ROOT_NAME
        if isinstance(test, AnyOf) and len(test.selectors) == 1 and not test.negated:
            return test.selectors[0].key
    return ANY_NAME


def _is_shallow(selectors: tuple[Selector, ...]) -> bool:
    tests = [test for selector in selectors for test in selector.tests]
    return all(each.rest is None for each in selectors) and all(
        isinstance(test, Attribute | State) for test in tests
    )
