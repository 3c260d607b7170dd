"""Past a limit the error names it, and what a page can multiply is bounded."""

import gzip
import random
import threading
from types import SimpleNamespace

import pytest
from support import document, pixel

import minirender
from minirender import LimitError, Limits
from minirender.limits import HEAVY_BYTES, Budget
from minirender.runtime import working


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300">{content}</svg>'


def doubling(first, step, count=30):
    """`step` makes number {1} out of two of number {0}."""
    return first + "".join(step.format(n, n + 1) for n in range(count))


def scribble(count):
    chance = random.Random(count)
    return "M" + " ".join(str(chance.randrange(300)) for _ in range(2 * count))


USES = doubling('<rect id="a0"/>', '<g id="a{1}"><use href="#a{0}"/><use href="#a{0}"/></g>')
ENTITIES = doubling('<!ENTITY a0 "aaaa">', '<!ENTITY a{1} "&a{0};&a{0};">')
TWO_RECTANGLES = '<rect width="9" height="9" {0}="url(#a{{0}})"/>' * 2
PATTERNS, MASKS = (
    doubling("", f'<{tag} id="a{{1}}" width="1" height="1">{TWO_RECTANGLES.format(use)}</{tag}>')
    + f'<rect width="9" height="9" {use}="url(#a30)"/>'
    for tag, use in [("pattern", "fill"), ("mask", "mask")]
)
COUNTERS = "<style>p::before{content:" + "counter(a) " * 500 + "}</style>" + "<p>" * 500


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("source_bytes", "a" * 100_001),
        ("source_bytes", gzip.compress(b" " * 100_001)),
        ("source_bytes", f"<!DOCTYPE svg [{ENTITIES}]>" + svg("<text>&a30;</text>")),
        ("elements", "<br>" * 1001),
        ("elements", svg(f'<defs>{USES}</defs><use href="#a30"/>')),
        ("elements", svg(PATTERNS)),
        ("elements", svg(MASKS)),
        ("elements", COUNTERS),
        ("depth", "<div>" * 513),
        ("depth", svg("<g>" * 600 + "</g>" * 600)),
        ("pixels", "<div style='height:1e6px'>"),
    ],
    ids=lambda value: str(value[:12]),
)
def test_past_a_limit_the_error_says_how_to_raise_it(name, page):
    with pytest.raises(LimitError, match=rf"--max-{name.replace('_', '-')} or Limits\({name}="):
        minirender.render(page, limits=Limits(source_bytes=100_000, elements=1000))


KERNEL = f'<feConvolveMatrix order="15" kernelMatrix="{"1 " * 225}"/>'
COVER = '<rect width="400" height="300" {}/>'
UNINTERRUPTIBLE = {
    "a filter": f'<filter id="a">{KERNEL}</filter>' + COVER.format('filter="url(#a)"'),
    "a pattern": '<linearGradient id="b"><stop/><stop offset="1"/></linearGradient>'
    + f"""<pattern id="a" width="1" height="1">{COVER.format('fill="url(#b)"') * 600}</pattern>"""
    + COVER.format('fill="url(#a)"'),
    "a path": f'<path d="{scribble(60_000)}" fill="none" stroke="red"/>',
    "a clip path": f'<clipPath id="a"><path d="{scribble(3000)}"/><path d="{scribble(3001)}"/>'
    + "</clipPath>"
    + COVER.format('clip-path="url(#a)"'),
}


@pytest.mark.parametrize("what", UNINTERRUPTIBLE)
def test_drawing_that_could_not_be_stopped_in_time_is_not_started(what):
    with pytest.raises(LimitError, match=f"{what} would take too long.*--max-seconds"):
        minirender.render(svg(UNINTERRUPTIBLE[what]), scale=5, limits=Limits(seconds=20))


def test_a_long_path_that_hardly_crosses_itself_is_drawn():
    series = " ".join(f"{n / 100} {n % 2 * 10}" for n in range(30_000))
    image = minirender.render(svg(f'<path d="M{series}" stroke="red" stroke-width="1.5"/>'))
    assert pixel(image, 100, 5) == (255, 0, 0, 255)


@pytest.mark.parametrize("dashes", ["1e-9", "0 " * 2000 + "1"], ids=["tiny", "many"])
def test_countless_dashes_are_a_solid_line(dashes):
    line = f'<path d="M0 9h400" stroke="red" stroke-width="9" stroke-dasharray="{dashes}"/>'
    assert pixel(minirender.render(svg(line)), 100, 9) == (255, 0, 0, 255)


def test_a_very_wide_dashed_line_is_still_a_row_of_stripes():
    line = '<path d="M0 0h4000" stroke="red" stroke-width="4000" stroke-dasharray="1 9"/>'
    image = minirender.render(svg(line))
    assert [pixel(image, x, 99)[1] for x in (10, 15)] == [0, 255]


STACKED_TEXT = '<text y="{}" letter-spacing="-15.99">' + "x" * 40 + "</text>"


@pytest.mark.parametrize(
    "page",
    [
        "<p style='height:9px;box-shadow:0 0 1e-320px red'>",
        "<svg><filter id=a width=3e38><feFlood/></filter>"
        "<rect width=3e38 height=9 transform=scale(3e38) filter=url(#a) />",
        f"<svg><clipPath id=a>{STACKED_TEXT.format(2**31)}<rect width=9 height=9 /></clipPath>"
        "<rect width=9 height=9 clip-path=url(#a) />",
    ],
    ids=["tiny blur", "huge filter region", "far clip path"],
)
def test_numbers_that_32_bits_cannot_hold_are_drawn_somehow(page):
    assert document(page).render().width == 400


RUN = 300_000


@pytest.mark.parametrize(
    "page",
    [
        f"<img srcset='a{' ' * RUN},{',' * RUN}'>",
        f"<img src='data:,{'%3e#' * RUN}<'>",
        f"<svg><path d='M0 0A1{' ' * RUN}!'/>",
        f"<style>@property --a{{syntax:'a{' ' * RUN}';inherits:true;initial-value:a}}</style>",
    ],
    ids=["srcset", "data URL", "arc", "@property"],
)
def test_a_long_run_of_one_thing_does_not_make_a_parser_quadratic(page):
    assert document(page).render().width == 400


def test_invalid_reaches_every_fieldset_around_a_field():
    page = document("<fieldset><input>" * 400 + "<input required><fieldset id=fine><input>")
    assert len(page.query_all("fieldset:invalid")) == 400
    assert page.query("fieldset:valid").id == "fine"


def run_unchecked(limits, step):
    """A loop that never looks at the clock, in a render that has a large source."""
    budget = Budget(limits)
    with working(budget):
        budget.check_bytes(HEAVY_BYTES + 1, "the page")
        while True:
            step()


def test_a_loop_with_no_check_of_its_own_is_stopped_at_the_time_limit():
    threads = threading.active_count()
    with pytest.raises(LimitError, match="--max-seconds") as caught:
        run_unchecked(Limits(seconds=0.01), lambda: None)
    assert caught.type is LimitError
    assert threading.active_count() == threads


def test_a_render_that_keeps_growing_is_stopped_at_the_memory_limit():
    kept = []

    def grow():
        kept.append(b"x" * 1_000_000)
        threading.Event().wait(0.002)

    with pytest.raises(LimitError, match="--max-memory-bytes"):
        run_unchecked(Limits(memory_bytes=10_000_000, seconds=3), grow)


def test_selectors_that_take_long_over_one_element_are_stopped_in_time():
    rules = "".join(f"p:nth-child({n}n of :has(~ p ~ b)){{top:0}}" for n in range(2000))
    with pytest.raises(LimitError, match="--max-seconds"):
        minirender.render(f"<style>{rules}</style>" + "<p>" * 5000, limits=Limits(seconds=0.4))


def test_parsing_and_drawing_share_one_time_limit(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr("minirender.limits.time", clock)

    def fetch(url):
        clock.now += 40
        return b"<svg/>"

    page = "<link rel=stylesheet href=//example.invalid/a><img src=//example.invalid/b>"
    with pytest.raises(LimitError, match="--max-seconds"):
        minirender.render(page, fetch=fetch)


def test_a_heavy_page_within_the_limits_is_drawn_and_leaves_no_thread():
    threads = threading.active_count()
    page = document(f"<!--{'a' * HEAVY_BYTES}--><body style='background:red'>")
    assert pixel(page.render(), 0, 0) == (255, 0, 0, 255)
    assert threading.active_count() == threads
