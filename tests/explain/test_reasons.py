"""Each reason, on a page where it must appear and on a near twin where it must not."""

import re
from pathlib import Path

import pytest
from support import document

import minirender.explain
from minirender.explain import explain_interpolation

STYLE = "<style>div { width: 50px; height: 50px }</style>"


def box(style, inside=""):
    return f'<div id=a style="{style}">{inside}</div>'


def within(outer, inner):
    return f'<div id=p style="{outer}">{box(inner)}</div>'


def shape(attributes, after=""):
    rect = f"<rect id=a x=20 y=20 width=30 height=30 {attributes} />"
    return f"<svg width=200 height=200>{rect}{after}</svg>"


TURN, TILT = "transform: rotate(10deg)", "transform: rotateY(30deg)"
IMAGE = "background: linear-gradient(red, blue) fixed"
COVER = "<div id=b style='position: relative; top: -50px; background: %s'></div>"
FADE = "<style>@keyframes k { to { %s } }</style>"
FIXED = "<div id=b style='position: fixed'></div>"
PATTERN = "<svg><pattern id=a %s /><rect id=b width=9 height=9 fill=url(#a) /></svg>"

# fmt: off
CASES = [
    ("dropped", "This declaration was dropped: 45 needs a unit",
     box("transform: rotate(45)"), box(TURN)),
    ("dropped", "This attribute was dropped",
     shape("transform=translateX(4)"), shape("transform=translate(4)")),
    ("dropped", "45 needs a unit",
     box("--n: 45; rotate: var(--n)"), box("--n: 45deg; rotate: var(--n)")),
    ("attribute-overridden", "The style rule overrides the transform attribute",
     "<style>rect { transform: none }</style>" + shape("transform=scale(2)"),
     "<style>rect { transform: rotate(5) }</style>" + shape("transform=scale(2)")),
    ("overridden", "transform: scale(2), in the rule div, loses to the style attribute",
     "<style>div { transform: scale(2) }</style>" + box(TURN),
     "<style>div { scale: 2 }</style>" + box(TURN)),
    ("not-transformable", "A transform does not apply to an inline span",
     f"<span id=a style='{TURN}'>x</span>",
     f"<span id=a style='{TURN}; display: inline-block'>x</span>"),
    ("not-transformable", "table column",
     f"<table><col id=a style='{TURN}'><tr><td>x</table>",
     f"<table><tr id=a style='{TURN}'><td>x</table>"),
    ("not-transformable", "a tspan inside SVG text",
     "<svg><text><tspan id=a transform=scale(2)>x</tspan></text></svg>",
     "<svg><text id=a transform=scale(2)>x</text></svg>"),
    ("animated", "Its transform is animated",
     FADE % TURN + box("animation: k 1s; transform: scale(2)"),
     FADE % "opacity: 0" + box("animation: k 1s; will-change: transform; transform: scale(2)")),
    ("property-order", "translate, then scale",
     box("scale: 2; translate: 5px"), box("scale: 2")),
    ("order-matters", "rotate(9deg) acts in the coordinate system that translate(5px) has set up",
     box("transform: translate(5px) rotate(9deg)"), box("transform: scale(2) rotate(9deg)")),
    ("resource", "It is used by #b",
     PATTERN % "patternTransform=scale(2)", PATTERN % ""),
    ("reference-box", "fill-box acts as content-box",
     box(f"{TURN}; transform-box: fill-box"), box(f"{TURN}; transform-box: content-box")),
    ("svg-origin", "about (0, 0) of the SVG's coordinates",
     shape("transform=rotate(9)"), shape("transform='rotate(9 35 35)'")),
    ("not-displayed", "its ancestor #p has display: none",
     within("display: none", TURN), within("", TURN)),
    ("singular", "Hidden, because its matrix is singular",
     box("transform: scaleX(0)"), box("transform: scaleX(0.001)")),
    ("singular-ancestor", "Hidden, because an ancestor's matrix is singular",
     within("scale: 0", ""), within("scale: 2", "scale: 0")),
    ("backface", "it faces away",
     box("rotate: y 170deg; backface-visibility: hidden"),
     box("scale: -1 1; backface-visibility: hidden")),
    ("edge-on", "edge on", box("rotate: y 90deg"), box("rotate: y 89deg")),
    ("behind-the-eye", "behind the eye",
     box("transform: perspective(50px) translateZ(60px)"),
     box("transform: perspective(50px) translateZ(10px)")),
    ("visibility", "visibility: hidden",
     within("visibility: hidden", ""), within("visibility: hidden", "visibility: visible")),
    ("transparent", "its ancestor #p has opacity: 0",
     within("opacity: 0", ""), within("opacity: 0.1", "")),
    ("clipped", "Part of it is cut off by #p, which has overflow: hidden",
     within("overflow: hidden", TURN), within("overflow: hidden", f"{TURN}; position: absolute")),
    ("clipped", "All of it is cut off by the SVG viewport",
     shape("transform=translate(300)"), shape("transform=translate(100)")),
    ("outside", "All of it is outside the picture",
     box("translate: -60px"), box("translate: 60px")),
    ("mirrored", "determinant", box("scale: -1 1"), box("scale: -1 -1")),
    ("mirrored", "seen from behind", box("rotate: y 170deg"), box("rotate: y 10deg")),
    ("carried", "It moves with #p", within(TURN, ""), within("transform: translate(0)", "")),
    ("captured", "This fixed box is placed against #p, because #p has a transform",
     within(TURN, "position: fixed"), within("position: relative", "position: fixed")),
    ("captured", "This absolute box is placed against #p, because #p has a filter",
     within("filter: blur(1px)", "position: absolute"),
     within("filter: blur(1px); position: relative", "position: absolute")),
    ("captures", "the fixed #b", box(TURN, FIXED), box("position: relative", FIXED)),
    ("canvas-background", "gone to the canvas",
     f"<body id=a style='{TURN}; background: red'>",
     f"<html style='background: blue'><body id=a style='{TURN}; background: red'>"),
    ("fixed-background", "acts as scroll", within(TURN, IMAGE), within("", IMAGE)),
    ("overflow", "scrollable area of #p from 50 x 50 to 80 x 50",
     within("overflow: auto", "translate: 30px"), within("overflow: auto", "translate: -30px")),
    ("svg-flat", "no depth", shape(f"style='{TILT}'"), shape(f"style='{TURN}'")),
    ("forced-flat", "no effect on #p, because it also sets opacity",
     within("transform-style: preserve-3d; opacity: .5", TILT),
     within("transform-style: preserve-3d", TILT)),
    ("flattened", "flattened into the plane of #p",
     within(TILT, TILT), within(f"{TILT}; transform-style: preserve-3d", TILT)),
    ("perspective", "from 300px away, by the perspective of #p",
     within("perspective: 300px", TILT), within("perspective: 300px", TURN)),
    ("no-perspective", "acts only on its children",
     box(f"{TILT}; perspective: 300px"), box("transform: perspective(300px) rotateY(30deg)")),
    ("z-index-ignored", "z-index 5 does nothing",
     box(f"{TURN}; z-index: 5"), within("display: flex", "z-index: 5")),
    ("z-index-confined", "z-index 999 counts only inside #p's stacking context",
     within(TURN, "position: relative; z-index: 999"),
     within("position: relative", "position: relative; z-index: 999")),
    ("covered", "#b", box(TURN) + COVER % "red", box(TURN) + COVER % "none"),
    ("covered", "#b", box("") + COVER % "red",
     box("position: relative; z-index: 1") + COVER % "red"),
    ("covered", "SVG paints in document order",
     shape("", "<circle cx=35 cy=35 r=9 />"), shape("", "<circle cx=95 cy=35 r=9 />")),
    ("stacking-context", "z-index 0", box(TURN), f"<span id=a style='{TURN}'>x</span>"),
]

PAIR_CASES = [
    ("padded", "scale(1)", ("none", "scale(2)"), ("scale(1)", "scale(2)")),
    ("primitive", "kinds of translate()",
     ("translateX(1px)", "translateY(1px)"), ("translateX(1px)", "translateX(2px)")),
    ("quaternions", "different axes",
     ("rotateX(9deg)", "rotateY(9deg)"), ("rotateX(9deg)", "rotate3d(1, 0, 0, 50deg)")),
    ("fallback", "scale(2) and skewX(9deg) have no common primitive",
     ("rotate(0) scale(2)", "rotate(9deg) skewX(9deg)"), ("rotate(0)", "rotate(9deg) skewX(9deg)")),
    ("discrete", "scale(0) is singular", ("scale(0)", "rotate(9deg)"), ("scale(0)", "scale(1)")),
    ("lost-turns", "3 are lost: of the 1170deg between the rotations, it makes only 90deg",
     ("rotate(45deg)", "translate(9px) rotate(1215deg)"),
     ("translate(0) rotate(45deg)", "translate(9px) rotate(1215deg)")),
    ("methods-differ", "This is the browser's",
     ("rotate(50deg)", "skewX(40deg)"), ("rotate(50deg)", "scale(2)")),
    ("singular-on-the-way", "At 25%", ("scale(1)", "scale(-3)"), ("scale(1)", "scale(3)")),
    ("singular-on-the-way", "One end is mirrored",
     ("rotate(9deg)", "scale(-1, 1)"), ("rotate(9deg)", "scale(-1, -1)")),
]
# fmt: on


def texts(report, code):
    return [reason.text for reason in report.reasons if reason.code == code]


def explained(html):
    return document(html + STYLE).query("#a").explain()


@pytest.mark.parametrize(("code", "words", "page", "twin"), CASES, ids=[c[0] for c in CASES])
def test_a_reason_is_given_only_where_it_holds(code, words, page, twin):
    (text,) = texts(explained(page), code)
    assert words in text
    assert not texts(explained(twin), code)


@pytest.mark.parametrize(("code", "words", "ends", "twin"), PAIR_CASES)
def test_a_reason_for_a_path_is_given_only_where_it_holds(code, words, ends, twin):
    (text,) = texts(explain_interpolation(*ends), code)
    assert words in text
    assert not texts(explain_interpolation(*twin), code)


def test_every_reason_is_tested_and_documented():
    folder = Path(minirender.explain.__file__).parent
    source = "".join(path.read_text("utf-8") for path in folder.glob("reasons/*.py"))
    codes = set(re.findall(r'Reason\(\s*"([\w-]+)"', source)) | {"singular-ancestor"}
    assert codes == {case[0] for case in CASES + PAIR_CASES}
    manual = (Path(__file__).parents[2] / "docs" / "explain.md").read_text("utf-8")
    assert not [code for code in codes if f"`{code}`" not in manual]


def test_a_plain_box_needs_no_reason():
    assert explained(box("")).reasons == []


def test_a_reason_cites_its_section():
    section = explained(box("scale: 0")).reasons[0].section
    assert section.title == "Transforms 1 §8"
    assert section.url.endswith("css-transforms-1/#transform-function-lists")
