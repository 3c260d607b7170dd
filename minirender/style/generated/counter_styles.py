"""Numbers as text: https://drafts.csswg.org/css-counter-styles-3/"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from minirender.css.reader import Reader, Token
from minirender.css.syntax import split_declarations

_LONGEST = 120
"""In symbols. Past it, the fallback style is used."""
_LONGEST_CHAIN = 16


class CounterStyle(NamedTuple):
    system: str
    symbols: Sequence[str]
    weights: Sequence[int] = ()
    """For the additive system."""
    suffix: str = ". "
    prefix: str = ""
    negative: tuple[str, str] = ("-", "")
    pad: tuple[int, str] = (0, "")
    first: int = 1
    """For the fixed system."""
    ranges: Sequence[tuple[float, float]] = ()
    fallback: str = "decimal"

    def text(self, value: int) -> str | None:
        """None if this style cannot write the value."""
        signed = value < 0 and self.system not in ("cyclic", "fixed")
        lowest = 0 if signed and self.system != "numeric" else -math.inf
        if not any(low <= value <= high for low, high in self.ranges or [(lowest, math.inf)]):
            return None
        symbols = self._symbols(abs(value) if signed else value)
        if not symbols:
            return None
        before, after = self.negative if signed else ("", "")
        missing = min(self.pad[0], _LONGEST) - len(symbols) - len(before + after)
        return before + self.pad[1] * missing + "".join(symbols) + after

    def _symbols(self, value: int) -> Sequence[str]:
        symbols, count = self.symbols, len(self.symbols)
        match self.system:
            case "cyclic" if count:
                return [symbols[(value - 1) % count]]
            case "fixed" if 0 <= value - self.first < count:
                return [symbols[value - self.first]]
            case "symbolic" if 0 < value <= _LONGEST * count:
                return [symbols[(value - 1) % count]] * -(-value // count)
            case "alphabetic" if count > 1:
                return self._digits(value, 1)
            case "numeric" if count > 1:
                return self._digits(value, 0) or symbols[:1]
            case "additive":
                return self._sum(value)
        return ()

    def _digits(self, value: int, lowest: int) -> list[str]:
        digits = []
        while value > 0:
            value, digit = divmod(value - lowest, len(self.symbols))
            digits.append(self.symbols[digit])
        return digits[::-1]

    def _sum(self, value: int) -> list[str]:
        pairs = list(zip(self.weights, self.symbols, strict=False))
        if value == 0:
            return [symbol for weight, symbol in pairs if weight == 0]
        symbols: list[str] = []
        for weight, symbol in pairs:
            if 0 < weight <= value <= weight * _LONGEST:
                symbols += [symbol] * (value // weight)
                value %= weight
        return [] if value else symbols


def _run(first: str, count: int) -> str:
    return "".join([chr(ord(first) + offset) for offset in range(count)])


def _by_powers_of_ten(letters: str) -> CounterStyle:
    """Nine letters for the units, nine for the tens, and so on."""
    weights = [(index % 9 + 1) * 10 ** (index // 9) for index in range(len(letters))]
    largest = weights[-1] + 10 ** ((len(letters) - 1) // 9) - 1
    return CounterStyle("additive", letters[::-1], weights[::-1], ranges=[(1, largest)])


def _roman(letters: str) -> CounterStyle:
    weights = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1)
    return CounterStyle("additive", letters.split(), weights, ranges=[(1, 3999)])


_ZEROS = {
    "decimal": "0",
    "arabic-indic": "٠",
    "persian": "۰",
    "devanagari": "०",
    "bengali": "০",
    "gurmukhi": "੦",
    "gujarati": "૦",
    "oriya": "୦",
    "tamil": "௦",
    "telugu": "౦",
    "kannada": "೦",
    "malayalam": "൦",
    "thai": "๐",
    "lao": "໐",
    "tibetan": "༠",
    "myanmar": "၀",
    "khmer": "០",
    "cambodian": "០",
    "mongolian": "᠐",
}
_BULLETS = {"disc": "•", "circle": "◦", "square": "■"}
_BULLETS |= {"disclosure-closed": "▸", "disclosure-open": "▾"}
_HIRAGANA = "あいうえおかきくけこさしすせそたちつてとなにぬねの"
_HIRAGANA += "はひふへほまみむめもやゆよらりるれろわゐゑをん"
_KATAKANA = "".join([chr(ord(kana) + 0x60) for kana in _HIRAGANA])
_HEBREW_WEIGHTS = (400, 300, 200, 100, 90, 80, 70, 60, 50, 40, 30, 20, 19, 18, 17, 16, 15)
_PREDEFINED = {
    **{name: CounterStyle("numeric", _run(zero, 10)) for name, zero in _ZEROS.items()},
    **{name: CounterStyle("cyclic", bullet, suffix=" ") for name, bullet in _BULLETS.items()},
    "decimal-leading-zero": CounterStyle("numeric", _run("0", 10), pad=(2, "0")),
    "lower-alpha": CounterStyle("alphabetic", _run("a", 26)),
    "lower-latin": CounterStyle("alphabetic", _run("a", 26)),
    "upper-alpha": CounterStyle("alphabetic", _run("A", 26)),
    "upper-latin": CounterStyle("alphabetic", _run("A", 26)),
    "lower-greek": CounterStyle("alphabetic", _run("α", 25).replace("ς", "")),
    "lower-roman": _roman("m cm d cd c xc l xl x ix v iv i"),
    "upper-roman": _roman("M CM D CD C XC L XL X IX V IV I"),
    "armenian": _by_powers_of_ten(_run("Ա", 36)),
    "upper-armenian": _by_powers_of_ten(_run("Ա", 36)),
    "lower-armenian": _by_powers_of_ten(_run("ա", 36)),
    "georgian": _by_powers_of_ten("აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ"),
    "hebrew": CounterStyle(
        "additive",
        [*"תשרקצפעסנמלכ", "יט", "יח", "יז", "טז", "טו", *"יטחזוהדגבא"],
        (*_HEBREW_WEIGHTS, *range(10, 0, -1)),
        ranges=[(1, 999)],
    ),
    "cjk-decimal": CounterStyle("numeric", "〇一二三四五六七八九", suffix="、"),
    "hiragana": CounterStyle("alphabetic", _HIRAGANA, suffix="、"),
    "katakana": CounterStyle("alphabetic", _KATAKANA, suffix="、"),
}
_DECIMAL = _PREDEFINED["decimal"]
_NOT_OVERRIDABLE = frozenset({"decimal", *_BULLETS})


class CounterStyles:
    """The predefined styles, and those of one page, given the blocks of its `@counter-style`s."""

    def __init__(self, blocks: Mapping[str, str]) -> None:
        self._blocks = blocks
        self._defined: dict[str, CounterStyle] = {}

    def text(self, value: int, name: str) -> str:
        if name == "none":
            return ""
        for _ in range(_LONGEST_CHAIN if name != "decimal" else 0):
            style = self._named(name)
            if (text := style.text(value)) is not None:
                return text
            name = style.fallback
        return str(value)

    def marker(self, value: int, name: str) -> str:
        style = self._named(name)
        return style.prefix + self.text(value, name) + style.suffix

    def _named(self, name: str, depth: int = 0) -> CounterStyle:
        if name not in self._blocks or name in _NOT_OVERRIDABLE or depth > _LONGEST_CHAIN:
            return _PREDEFINED.get(name, _DECIMAL)
        if name not in self._defined:
            self._defined[name] = self._define(self._blocks[name], depth)
        return self._defined[name]

    def _define(self, block: str, depth: int) -> CounterStyle:
        """https://drafts.csswg.org/css-counter-styles-3/#the-counter-style-rule"""
        words: dict[str, list[str]] = {}
        numbers: dict[str, list[int]] = {}
        ranges: list[tuple[float, float]] = []
        for name, value, _ in split_declarations(block):
            tokens = Reader.of_text(value).tokens
            words[name] = [t.value[:_LONGEST] for t in tokens if t.type in ("ident", "string")]
            numbers[name] = [t.int_value for t in tokens if t.type == "number" and t.is_integer]
            if name == "range":
                ranges = _ranges(tokens)
        system, *extended = words.get("system") or ["symbolic"]
        if system == "extends" and extended:
            style = self._named(extended[0], depth + 1)
        else:
            symbols = words.get("additive-symbols" if system == "additive" else "symbols", [])
            first = (numbers.get("system") or [1])[0]
            style = CounterStyle(system, symbols, numbers.get("additive-symbols", ()), first=first)
        if negative := words.get("negative"):
            style = style._replace(negative=(negative[0], "".join(negative[1:2])))
        if words.get("pad") and numbers["pad"]:
            style = style._replace(pad=(numbers["pad"][0], words["pad"][0]))
        return style._replace(
            suffix=(words.get("suffix") or [style.suffix])[0],
            prefix=(words.get("prefix") or [style.prefix])[0],
            fallback=(words.get("fallback") or [style.fallback])[0],
            ranges=ranges or style.ranges,
        )


def _ranges(tokens: list[Token]) -> list[tuple[float, float]]:
    ends = [t.value if t.type == "number" else None for t in tokens if t.type != "literal"]
    return [
        (-math.inf if low is None else low, math.inf if high is None else high)
        for low, high in zip(ends[::2], ends[1::2], strict=False)
    ]
