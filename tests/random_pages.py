"""Random pages, each made from a seed. `python tests/random_pages.py 0 10000` tries those seeds."""

import contextlib
import html
import random
import re
import sys

from random_css import EXTREME, PIXEL, Css

import minirender
from minirender.style.table import PROPERTIES


def words(text):
    return text.split()


TEXTS = [
    "",
    " ",
    "a",
    "Two words",
    "x" * 40,
    "a\tb\n c ",
    "אב (12) ب\u202e",
    "中文、かな",
    "e\u0301\xad-ß",
]
TEXTS += [
    "👩‍👧\ufe0f",
    "\u200b\u2028\u2067\x0c",
    "\u0301",
    "some longer text, which has to wrap " * 3,
]
STRUCTURAL = words("""display display display display position float width height margin padding
    border overflow transform transform transform-style perspective writing-mode direction opacity
    background font-size line-height inset flex grid-template-columns grid-area gap aspect-ratio
    filter clip-path mask border-radius box-shadow animation content vertical-align white-space""")
SELECTORS = ["*", "*", "#a", "#b", "#c", "div", "html", "body", ":not(#a) > *", ":has(> #b)", "td"]
SELECTORS += ["*::before", "*::after", "::marker", "::first-letter", "::first-line", ":hover"]
SELECTORS += [":nth-child(<N>n + <N>)", ":invalid", "::placeholder", "svg *"]
HTML_TAGS = words("""div div div div span span p b a ul ol li table table tr td td caption colgroup
    col thead img br wbr hr pre input button select option textarea fieldset legend details summary
    progress meter ruby rt q bdi center font video canvas iframe dialog math template""")
HTML_ATTRIBUTES = words(f"""colspan=<N> rowspan=<N> span=<N> width=<N> height=<N>% size=<N> rows=<N>
    cols=<N> start=<N> value=<N> min=<N> max=<N> border=<N> cellspacing=<N> cellpadding=<N> open
    hspace=<N> color=<N> src={PIXEL} src=gone.png alt=text dir=rtl dir=auto align=right reversed
    type=range type=checkbox type=date placeholder=hint multiple lang=tr""")

_BOX = "x=<L> y=<L> width=<L> height=<L>"
_UNITS = "userSpaceOnUse,objectBoundingBox"
_VIEW = "viewBox=<V> preserveAspectRatio=none,xMaxYMin_slice"
_GRADIENT = f"href=<H> gradientUnits={_UNITS} gradientTransform=<T> spreadMethod=repeat,reflect"
_INPUTS = f"in=a,SourceAlpha in2=a,SourceGraphic result=a,b {_BOX}"
_SHAPES = "rect circle ellipse line polygon path path text use image g g svg foreignObject"
_TIMING = "begin=<N>s dur=<N>s repeatCount=<N> calcMode=paced,discrete fill=freeze additive=sum"
# For each tag: its attributes, each with its choice of values, and the tags of its children.
SVG_TAGS = {
    "svg": (f"{_BOX} {_VIEW}", f"{_SHAPES} symbol pattern marker mask clipPath filter filter"),
    "g": ("", f"{_SHAPES} linearGradient radialGradient animateTransform"),
    "rect": (f"{_BOX} rx=<L>", "animate animateTransform"),
    "circle": ("cx=<L> cy=<L> r=<L> pathLength=<N>", "animate"),
    "ellipse": ("cx=<L> rx=<L> ry=<L>", ""),
    "line": ("x1=<L> x2=<L> y2=<L>", ""),
    "polygon": ("points=<V>_<V>", ""),
    "path": ("d=<path-data> pathLength=<N>", ""),
    "text": ("x=<V> y=<L> dx=<V> rotate=<V> textLength=<L>", "tspan textPath"),
    "tspan": ("x=<L> dy=<V> textLength=<L> lengthAdjust=spacingAndGlyphs", "tspan"),
    "textPath": ("href=<H> startOffset=<L>", "tspan"),
    "use": (f"href=<H> {_BOX}", ""),
    "image": (f"href=<P> {_BOX} {_VIEW}", ""),
    "foreignObject": (_BOX, ""),
    "symbol": (f"{_BOX} {_VIEW}", _SHAPES),
    "pattern": (f"{_BOX} {_VIEW} href=<H> patternUnits={_UNITS} patternTransform=<T>", _SHAPES),
    "marker": (f"{_VIEW} markerWidth=<L> markerHeight=<L> refX=<L> orient=auto,<N>", _SHAPES),
    "mask": (f"{_BOX} maskUnits={_UNITS} maskContentUnits={_UNITS}", _SHAPES),
    "clipPath": (f"clipPathUnits={_UNITS}", _SHAPES),
    "linearGradient": (f"x1=<L> x2=<L> y2=<L> {_GRADIENT}", "stop"),
    "radialGradient": (f"cx=<L> r=<L> fx=<L> fr=<L> {_GRADIENT}", "stop"),
    "stop": ("offset=<L> stop-color=<color>", ""),
    "animate": (f"attributeName=x,r,fill,opacity from=<L> to=<L>,red {_TIMING}", ""),
    "animateTransform": (
        f"attributeName=transform type=rotate,scale,skewX values=<N>;<N>;<N> {_TIMING}",
        "",
    ),
    "feGaussianBlur": (f"{_INPUTS} stdDeviation=<N>,<N>_<N>", ""),
    "feDropShadow": (f"{_INPUTS} stdDeviation=<N> dx=<N>", ""),
    "feOffset": (f"{_INPUTS} dx=<N> dy=<N>", ""),
    "feMorphology": (f"{_INPUTS} radius=<N> operator=dilate", ""),
    "feColorMatrix": (f"{_INPUTS} type=saturate,hueRotate values=<N>", ""),
    "feComposite": (f"{_INPUTS} operator=arithmetic,xor k1=<N> k4=<N>", ""),
    "feTurbulence": (f"{_INPUTS} baseFrequency=<N> numOctaves=<N> seed=<N> stitchTiles=stitch", ""),
    "feDisplacementMap": (f"{_INPUTS} scale=<N>", ""),
    "feConvolveMatrix": (f"{_INPUTS} order=2,<N> kernelMatrix=<V> divisor=<N> targetX=<N>", ""),
    "feComponentTransfer": (_INPUTS, "feFuncA"),
    "feFuncA": ("type=table,discrete,gamma tableValues=<V> exponent=<N> amplitude=<N>", ""),
    "feSpecularLighting": (f"{_INPUTS} surfaceScale=<N> specularExponent=<N>", "feSpotLight"),
    "feSpotLight": ("x=<N> z=<N> pointsAtX=<N> limitingConeAngle=<N>", ""),
    "feImage": (f"{_INPUTS} href=<H>,<P>", ""),
    "feTile": (_INPUTS, ""),
    "feFlood": (_INPUTS, ""),
}
_PRIMITIVES = " ".join(tag for tag in SVG_TAGS if tag.startswith("fe"))
SVG_TAGS["filter"] = (f"{_BOX} filterUnits={_UNITS} primitiveUnits={_UNITS}", _PRIMITIVES)
SVG_STYLES = words("""fill fill stroke stroke stroke-width stroke-dasharray stroke-dashoffset marker
    stroke-linecap opacity filter mask clip-path font-size transform-origin vector-effect""")
_REFERRED_BY = {"pattern": "fill", "linearGradient": "stroke", "radialGradient": "fill"}
_REFERRED_BY |= {"marker": "marker", "mask": "mask", "clipPath": "clip-path", "filter": "filter"}


class Html(Css):
    def some(self, make, most, separator=""):
        return separator.join(make() for _ in range(self.random.randint(0, most)))

    def block(self, names=STRUCTURAL):
        return self.some(lambda: self.declaration(self.pick([names, ()])), 6, ";")

    def sheet(self):
        rules = self.some(lambda: f"{self.fill(self.pick(SELECTORS))}{{{self.block()}}}", 4)
        names = [self.pick(STRUCTURAL), self.pick(sorted(PROPERTIES))]
        start, end = (";".join(self.declaration([name]) for name in names) for _ in range(2))
        others = self.fill(
            "#a{animation:a 2s <easing> <N>} #b{transition:all 2s;--a:<size>;--b:var(--a)}"
            "@counter-style a{system:additive;additive-symbols:<N> x;pad:<N> o}"
            "@media (width > <length>){#c::before{content:<content>}}"
        )
        return f"<style>{rules}@keyframes a{{from{{{start}}}to{{{end}}}}}{others}</style>"

    def element(self, depth):
        if self.random.random() < 0.05:
            return Svg(self.random, self.wildness).element(2, "svg")
        tag = self.pick(HTML_TAGS)
        attributes = self.some(lambda: self.fill(self.pick(HTML_ATTRIBUTES)), 3, " ")
        inside = self.some(lambda: self.pick(TEXTS) + self.element(depth - 1), 3) if depth else ""
        start = f'<{tag} id={self.pick("abcd")} {attributes} style="{html.escape(self.block())}">'
        return f"{start}{inside}{self.pick(TEXTS)}</{tag}>"

    def page(self):
        return self.pick(["<!doctype html>", ""]) + self.sheet() + self.element(3) + self.element(1)


class Svg(Html):
    def transform(self):
        forms = "translate(<N>) scale(<N>,<N>) rotate(<N>,<N>,<N>) skewX(<N>) scale(<N>)"
        forms += " matrix(<N>,<N>,<N>,<N>,<N>,<N>)"
        return self.some(lambda: self.fill(self.pick(words(forms))), 2, " ")

    def attribute(self, form):
        name, _, choices = form.partition("=")
        value = self.pick(choices.split(",")).replace("_", " ").replace("<P>", PIXEL)
        value = value.replace("<L>", self.pick(["<N>", "<N>", "<N>%"]))
        value = value.replace("<V>", "<N> <N> <N> <N>").replace("<H>", "#" + self.pick("abcd"))
        return f' {name}="{self.fill(value.replace("<T>", self.transform()))}"'

    def element(self, depth, tag="g"):
        forms, children = map(words, SVG_TAGS[tag])
        forms += ["transform=<T>"] * (self.random.random() < 0.3)
        attributes = "".join(self.attribute(form) for form in forms if self.random.random() < 0.7)
        name, inside, after = self.pick("abcd"), "", ""
        if tag == "foreignObject":
            inside = (
                f'<p xmlns="http://www.w3.org/1999/xhtml" style="{self.style(STRUCTURAL)}">a</p>'
            )
        elif depth and children:
            inside = self.some(lambda: self.element(depth - 1, self.pick(children)), 4)
        if tag.startswith("t"):
            inside += self.pick(TEXTS).replace("\x0c", "")
        if tag in _REFERRED_BY:
            name += tag
            use = f"stroke:red;{_REFERRED_BY[tag]}:url(#{name});{self.style(SVG_STYLES)}"
            after = f'<path d="M9 9h50v50z{self.make("path-data")}" style="{use}"/>'
        style = self.style(SVG_STYLES) if self.random.random() < 0.6 else ""
        return f'<{tag} id="{name}"{attributes} style="{style}">{inside}</{tag}>{after}'

    def style(self, names):
        return html.escape(self.block(names))

    def page(self):
        content = "".join(self.element(3, self.pick(["svg", "g", *_REFERRED_BY])) for _ in range(3))
        return f'<svg xmlns="http://www.w3.org/2000/svg">{content}</svg>'


def mutated(text, chance):
    """Cut, repeated and shuffled, with stray punctuation and bytes."""
    pieces = re.findall(r"[\w.]+|.", text, re.DOTALL)
    for _ in range(chance.randint(1, 8)):
        start, other = chance.randrange(len(pieces)), chance.randrange(len(pieces))
        stray = chance.choice([*"<>{}()[]\"'\\/*&#;:@!%-\0\udcff", *EXTREME.split()])
        new = chance.choice([[""], [stray], pieces[other : other + chance.randint(1, 20)]])
        pieces[start : start + chance.choice([0, 1, 1, 5])] = new
    return "".join(pieces).encode("utf-8", "surrogateescape")


def case(seed):
    """A page and the options to render it with."""
    chance = random.Random(seed)
    page = chance.choice([Html, Html, Svg])(chance, chance.choice([0.02, 0.2, 0.5])).page()
    options = {"width": 160, "height": chance.choice([120, 120, None])}
    rare = {"scale": 1.5, "time": 0.7, "scrollbars": True, "trim": True, "background": None}
    options |= {name: value for name, value in rare.items() if chance.random() < 0.3}
    options["limits"] = minirender.Limits(pixels=2_000_000, seconds=5)
    return mutated(page, chance) if chance.random() < 0.25 else page, options


def exercise(seed, **more_options):
    """Draw the seed's page and ask about its elements. Only a `minirender.Error` is caught."""
    (page, options), chance = case(seed), random.Random(seed)
    with contextlib.suppress(minirender.Error):
        document = minirender.Document(page, **options, **more_options)
        elements = document.query_all("*")
        for element in chance.sample(elements, min(len(elements), 4)):
            for name in chance.sample(sorted(PROPERTIES), 8) + STRUCTURAL[3:]:
                element.computed(name)
            element.bounding_client_rect(), element.client_rects(), element.scroll_size()
            with contextlib.suppress(minirender.QueryError):
                element.matrix, element.ctm, element.bbox(), element.quad()
        document.element_from_point(20, 20)
        document.at(0.5).element_from_point(50, 30)
        return document.render().to_png()


if __name__ == "__main__":
    for each in range(int(sys.argv[1]), int(sys.argv[2])):
        print(f"seed {each}", end="\r", flush=True)
        exercise(each)
