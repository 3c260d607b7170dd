"""Random CSS that is mostly valid, with extreme numbers, for every property in the table."""

import functools
import re

from minirender.css.reader import Invalid
from minirender.css.tokens import tokenize
from minirender.style.declarations import parse_declaration
from minirender.style.table import PROPERTIES

PIXEL = "data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACH5BAAAAAAALAAAAAABAAEAAAICRAEAOw=="
ORDINARY = "0 1 2 3 .5 7 10 25 45 50 90 100 180 -1 -10"
EXTREME = """1e-3 1e-7 1e-30 1e-320 -0 .999999 89.99999 1000 65536 1e6 33554432 2147483648 1e19 3e38
    1e39 1e308 1e999 -1e6 -3e38 -1e999 99999999999999999999999"""

# `<name>` stands for one of that name's alternatives, and `<N>` for a number.
GRAMMAR = {
    "length": """<N>px | <N>px | <N>px | <N>em | <N>vw | <N>ch | <N>lh | 0 | calc(<sum> * 1px)""",
    "size": """<length> | <length> | <N>% | calc(<N>% + <length>) | min(<size>, <size>)
        | clamp(<size>, <size>, <size>) | calc(<sum> * 1%) | round(<size>, <size>)""",
    "sum": """infinity | -infinity | NaN | <N> / <N> | pow(<N>, <N>) | tan(<angle>) | log(<N>)
        | mod(<N>, <N>) | sqrt(<N>) | exp(<N>) | sign(<N>) | hypot(<N>, <sum>) | round(<N>, <N>)""",
    "number": "<N> | <N> | <N> | calc(<sum>)",
    "angle": "<N>deg | <N>deg | <N>turn | <N>rad | calc(<sum> * 1deg) | atan2(<N>, <N>)",
    "time": "<N>s | <N>ms | calc(<sum> * 1s)",
    "color": """red | #08f8 | currentcolor | transparent | rgb(<number> <N> <N> / <number>)
        | hsl(<angle> <N>% <N>%) | oklch(<number> <number> <number>) | lab(<N> <N> none)
        | hwb(<N> <N>% <N>%) | color(display-p3 <N> <N> <number>) | light-dark(<color>, <color>)
        | color-mix(in <space>, <color> <N>%, <color>) | rgb(from <color> calc(r * <N>) g b)""",
    "space": "srgb | oklab | hsl longer hue | lch | xyz",
    "stops": """<color>, <color> | <color> <size>, <size>, <color> <size>
        | <color> <size> <size>, <stops>""",
    "repeating": "| repeating-",
    "image": f"""url({PIXEL}) | <repeating>linear-gradient(<angle> in <space>, <stops>)
        | <repeating>linear-gradient(to top left, <stops>) | image-set(url({PIXEL}) <N>x)
        | <repeating>radial-gradient(<size> <size> at <size> <size>, <stops>)
        | <repeating>radial-gradient(closest-side at <size> <size>, <stops>)
        | <repeating>conic-gradient(from <angle>, <color> <angle>, <color> <angle>)
        | url("data:image/svg+xml,%3Csvg viewBox='0 0 <N> <N>'%3E%3Ccircle r='9'/%3E%3C/svg%3E")""",
    "transform": """translate(<size>, <size>) | translateZ(<length>) | scale(<number>, <number>)
        | scale(<number>) | scale3d(<N>, <N>, <N>) | rotate(<angle>) | rotateX(<angle>)
        | rotateY(<angle>) | rotate3d(<N>, <N>, <N>, <angle>) | skew(<angle>, <angle>)
        | perspective(<length>) | matrix(<N>, <N>, <N>, <N>, <N>, <N>) | <transform> <transform>
        | matrix3d(<N>,0,0,<N>, 0,<N>,0,<N>, <N>,0,1,<N>, <N>,<N>,<N>,<N>)""",
    "filter": """blur(<length>) | drop-shadow(<shadow>) | hue-rotate(<angle>) | contrast(<number>)
        | saturate(<number>) | opacity(<number>) | <reference> | <filter> <filter>""",
    "shadow": "<length> <length> <length> <color>",
    "shape": """circle(<size> at <size> <size>) | ellipse(<size> <size>) | path("<path-data>")
        | inset(<size> <size> round <size>) | polygon(<size> <size>, <size> <size>, <size> 0)
        | xywh(<size> <size> <size> <size>) | rect(<length>, <length>, <length>, auto)
        | shape(from <size> <size>, arc to <size> <size> of <size>, close)""",
    "path-data": "M<N> <N><segment><segment> | m<N>,<N><segment><segment><segment>z",
    "segment": """L<N> <N> | h<N> | V<N> | C<N> <N> <N> <N> <N> <N> | s<N> <N> <N> <N> | z
        | Q<N> <N> <N> <N> | t<N> <N> | A<N> <N> <N> 1 0 <N> <N> | M<N> <N>""",
    "track": """<size> | <N>fr | auto | min-content | minmax(<size>, <N>fr) | fit-content(<size>)
        | repeat(<N>, <track>) | repeat(auto-fit, <size>) | [a] <track> <track> | subgrid""",
    "line": "<N> | span <N> | a | <N> a | span a | auto",
    "easing": """steps(<N>, jump-none) | cubic-bezier(.3, <N>, .6, <N>) | ease
        | linear(<N>, <N> <N>%, <N>)""",
    "content": """"text" | "א ب 中 👩‍👧" | counter(a, <counter>) | counters(a, ".") | open-quote
        | attr(id) | <image> | <content> <content>""",
    "counter": "decimal | upper-roman | lower-greek | georgian | cjk-decimal | a",
    "reference": "url(#a) | url(#b) | url(#c) | url(#d)",
}
FORMS = """<length> | <size> | <number> | <angle> | <time> | <color> | <image> | <transform>
    | <filter> | <shadow> | <shadow> <length> | inset <shadow> <length> | <shape> | <track> | <line>
    | <line> / <line> | <track> / <track> | <easing> | <content> | <counter> | <reference>
    | <size> <size> | <size> <size> <length> | <size> / <size> | <N> <N> | <N> / <N> | a <N>
    | <N> <N> <size> | <N> <N> <N> <angle> | "a a" "b c" | "wght" <N> | <length> <rule> <color>
    | <image> <size> <size> / <size> <size> <tiling> | <image> <N> fill / <size> / <N> <tiling>
    | <size>/<number> serif | a <time> <easing> <time> <N> both | all <time> | oblique <angle>
    | underline <rule> <size> | underline wavy <size> | <length> <color> | <image>, <image>"""
GRAMMAR["rule"] = "solid | dotted | dashed | double"
GRAMMAR["tiling"] = "repeat | space | round"
KEYWORDS = """auto none normal block inline inline-block flow-root list-item contents flex grid
    inline-flex inline-grid table inline-table table-row table-cell table-caption table-column
    table-row-group -webkit-box absolute fixed sticky relative left right top bottom both center
    start end stretch baseline middle justify space-between space-around hidden scroll clip visible
    collapse min-content max-content fit-content border-box content-box fill-box stroke-box text
    column column-reverse row-reverse wrap wrap-reverse nowrap dense rtl vertical-rl vertical-lr
    sideways-lr upright vertical bidi-override plaintext isolate pre pre-wrap break-spaces break-all
    anywhere balance ellipsis uppercase capitalize small-caps bold italic monospace underline wavy
    line-through dotted dashed double groove inset solid round space no-repeat local cover contain
    scale-down pixelated preserve-3d multiply luminance exclude strict paint size clone inside
    super evenodd square non-scaling-stroke markers context-fill alternate infinite dark""".split()  # noqa: SIM905


def alternatives(text):
    return [" ".join(each.split()) for each in text.split("|")]


class Css:
    """Draws from a `random.Random`. `wildness` is the share of its numbers that are extreme."""

    def __init__(self, random, wildness=0.25):
        self.random, self.pick, self.wildness = random, random.choice, wildness

    def number(self):
        return self.pick((EXTREME if self.random.random() < self.wildness else ORDINARY).split())

    def make(self, name):
        return self.number() if name == "N" else self.fill(self.pick(alternatives(GRAMMAR[name])))

    def fill(self, form):
        return re.sub(r"<(N|[a-z-]+)>", lambda found: self.make(found[1]), form)

    def value(self, name):
        if self.random.random() < 0.03:
            return self.pick(["inherit", "initial", "revert", "var(--a)", "var(--b, <size>)"])
        return self.fill(self.pick(forms_of(name)))

    def declaration(self, names=()):
        name = self.pick(names or sorted(PROPERTIES))
        return f"{name}:{self.fill(self.value(name))}"


@functools.cache
def forms_of(name):
    """The forms and keywords that the property's own parser accepts."""
    return [form for form in alternatives(FORMS) + KEYWORDS if _accepts(name, form)] or ["unset"]


def _accepts(name, form):
    try:
        parse_declaration(name, _plainest(form))
    except Invalid:
        return False
    return True


@functools.cache
def _plainest(form):
    while found := re.search(r"<(N|[a-z-]+)>", form):
        form = form.replace(
            found[0], "1" if found[1] == "N" else alternatives(GRAMMAR[found[1]])[0]
        )
    return tokenize(form)
