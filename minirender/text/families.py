"""Which installed families stand for a family name, on Linux, macOS and Windows."""

from __future__ import annotations

_ARIAL = ("arial", "liberation sans", "arimo", "helvetica")
_TIMES = ("times new roman", "liberation serif", "tinos", "times")
_COURIER = ("courier new", "liberation mono", "cousine", "courier")
_TWINS = (_ARIAL, _TIMES, _COURIER, ("calibri", "carlito"), ("cambria", "caladea"))

_SANS = ("noto sans", "dejavu sans", "ubuntu", "cantarell", "roboto", "open sans", "freesans")
_SYSTEM = ("system font", ".sf ns", "helvetica neue", "segoe ui", *_SANS, *_ARIAL)
EMOJI = ("noto color emoji", "apple color emoji", "segoe ui emoji", "twemoji", "twemoji mozilla")

_GENERIC = {
    "serif": (*_TIMES, "dejavu serif", "noto serif", "freeserif", "georgia"),
    "sans-serif": (*_ARIAL, *_SANS),
    "monospace": ("dejavu sans mono", "menlo", "consolas", "noto sans mono", *_COURIER),
    "system-ui": _SYSTEM,
    "sans": _SYSTEM,
    "cursive": ("comic sans ms", "apple chancery"),
    "fantasy": ("impact", "papyrus"),
    "math": ("latin modern math", "cambria math", "stix two math"),
    "emoji": EMOJI,
}

_STAND_INS = {name: (name, *twins) for twins in _TWINS for name in twins} | _GENERIC

DEFAULT = "serif"

_FALLBACK = (*_SANS, "segoe ui", "segoe ui symbol", "helvetica neue", "apple symbols")
_FALLBACK_SERIF = ("dejavu serif", "dejavu sans mono")

# The same Han character is drawn differently in each region.
_HAN = {
    "ja": ("noto sans cjk jp", "noto sans jp", "hiragino sans", "yu gothic", "meiryo"),
    "ko": ("noto sans cjk kr", "noto sans kr", "apple sd gothic neo", "malgun gothic"),
    "zh-hant": ("noto sans cjk tc", "noto sans tc", "pingfang tc", "microsoft jhenghei"),
    "zh": ("noto sans cjk sc", "noto sans sc", "pingfang sc", "microsoft yahei"),
}


def stand_ins(family: str) -> tuple[str, ...]:
    """The families to try for a case-folded name: itself, its metric twins, or a generic's list."""
    return _STAND_INS.get(family) or (family,)


def fallback_families(language: str) -> tuple[str, ...]:
    """The families to ask first for a character that the page's own fonts lack."""
    language = language.lower()
    is_traditional = language.startswith(("zh-tw", "zh-hk", "zh-mo", "zh-hant"))
    regional = _HAN.get("zh-hant" if is_traditional else language.partition("-")[0], ())
    return (*regional, *_FALLBACK, *_FALLBACK_SERIF, *_HAN["ja"], *_HAN["zh"], *_HAN["ko"])
