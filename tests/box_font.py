"""A font whose every glyph is a square, so that tests can work out where text must land."""

from collections.abc import Iterable
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

EM, ASCENT, DESCENT = 1000, 800, 200
LATIN_1 = [*range(0x20, 0x7F), *range(0xA0, 0x100)]


def build(
    path: Path | str,
    *,
    family: str = "Box",
    characters: Iterable[int] = LATIN_1,
    advance: int = EM,
    weight: int = 400,
    italic: bool = False,
    features: str = "",
    flavor: str | None = None,
) -> None:
    """Write the font. Each glyph fills its advance from descent to ascent; spaces are blank.

    `features` is OpenType feature syntax, in which "A" is the glyph `u0041`.
    """
    cmap = {code: f"u{code:04X}" for code in characters}
    outlines = {name: _box(0 if chr(code).isspace() else advance) for code, name in cmap.items()}
    outlines = {".notdef": _box(advance), **outlines}
    builder = FontBuilder(EM, isTTF=True)
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap(cmap)
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics(dict.fromkeys(outlines, (advance, 0)))
    builder.setupHorizontalHeader(ascent=ASCENT, descent=-DESCENT)
    builder.setupNameTable({"familyName": family, "styleName": "Regular", "fullName": family})
    builder.setupOS2(
        usWeightClass=weight,
        fsSelection=int(italic),
        sTypoAscender=ASCENT,
        sTypoDescender=-DESCENT,
        usWinAscent=ASCENT,
        usWinDescent=DESCENT,
        sxHeight=ASCENT,
        sCapHeight=ASCENT,
    )
    builder.setupPost(underlinePosition=-100, underlineThickness=100)
    builder.font["head"].macStyle = 2 * italic
    if features:
        builder.addOpenTypeFeatures(features)
    builder.font.flavor = flavor
    builder.save(str(path))


def _box(width: int):
    pen = TTGlyphPen(None)
    if width:
        pen.moveTo((0, -DESCENT))
        for corner in (0, ASCENT), (width, ASCENT), (width, -DESCENT):
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()
