"""The OpenType features that a style asks for.

https://drafts.csswg.org/css-fonts-4/#feature-variation-precedence
"""

from __future__ import annotations

from minirender.style.computed import Style
from minirender.text.face import Variations

_KEYWORDS: dict[str, Variations] = {
    "no-common-ligatures": (("liga", 0), ("clig", 0)),
    "no-contextual": (("calt", 0),),
    "discretionary-ligatures": (("dlig", 1),),
    "historical-ligatures": (("hlig", 1),),
    "lining-nums": (("lnum", 1),),
    "oldstyle-nums": (("onum", 1),),
    "proportional-nums": (("pnum", 1),),
    "tabular-nums": (("tnum", 1),),
    "diagonal-fractions": (("frac", 1),),
    "stacked-fractions": (("afrc", 1),),
    "ordinal": (("ordn", 1),),
    "slashed-zero": (("zero", 1),),
    "jis78": (("jp78", 1),),
    "jis83": (("jp83", 1),),
    "jis90": (("jp90", 1),),
    "jis04": (("jp04", 1),),
    "simplified": (("smpl", 1),),
    "traditional": (("trad", 1),),
    "full-width": (("fwid", 1),),
    "proportional-width": (("pwid", 1),),
    "ruby": (("ruby", 1),),
    "small-caps": (("smcp", 1),),
    "all-small-caps": (("smcp", 1), ("c2sc", 1)),
    "petite-caps": (("smcp", 1),),
    "all-petite-caps": (("smcp", 1), ("c2sc", 1)),
    "unicase": (("unic", 1),),
    "titling-caps": (("titl", 1),),
}


def features_of(style: Style) -> Variations:
    """Tags with their values. Of two with the same tag, the later wins."""
    keywords = (
        *style.font_variant_ligatures,
        *style.font_variant_numeric,
        *style.font_variant_east_asian,
        style.font_variant_caps,
    )
    features = sorted(feature for name in keywords for feature in _KEYWORDS.get(name, ()))
    if style.font_kerning == "none":
        features.append(("kern", 0))
    if style.letter_spacing:
        features += _KEYWORDS["no-common-ligatures"] + _KEYWORDS["no-contextual"]
    return (*features, *style.font_feature_settings)
