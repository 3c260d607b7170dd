import base64
import io
import itertools
import re

import numpy as np
import PIL.Image
import pytest
from support import document, pixel

from minirender import Rect
from minirender.explain import explain_transform
from minirender.explain.overlay import render_with_overlay

PANEL = Rect(0, 0, 400, 300)
SIZED = '<div id=a style="width: %spx; height: %spx; background: red; transform: %s"></div>'
AWKWARD = {
    "tiny": SIZED % (2, 1, "translate(300px, 40px) rotate(30deg)"),
    "huge": SIZED % (9000, 5000, "scale(0.01) rotate(20deg)"),
    "mirrored": SIZED % (90, 50, "scale(-2, 1) skewX(80deg)"),
    "3d": SIZED % (90, 50, "perspective(200px) rotateY(60deg) rotateX(70deg)"),
    "shape": '<svg><rect id=a x=90 width=9 height=9 fill=red transform="rotate(70) scale(3)" />',
}


def panels(page):
    """The SVG of each step, without the last panel, which shows the page."""
    html = document(page).query("#a").explain().to_html()
    return [figure.split("<figcaption>")[0] for figure in html.split('<figure class="step">')[1:-1]]


def contents(panel):
    found = re.findall(r"base64,([^\"]+)", panel)
    return [np.array(PIL.Image.open(io.BytesIO(base64.b64decode(data)))) for data in found]


def red(pixels):
    return (pixels == (255, 0, 0, 255)).all(axis=-1)


@pytest.mark.parametrize("page", AWKWARD.values(), ids=AWKWARD)
def test_labels_are_apart_and_the_content_is_whole_and_large_enough(page):
    for panel in panels(page):
        found = re.findall(r'"label" x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"', panel)
        labels = [Rect(*map(float, numbers)) for numbers in found]
        assert {"x", "y"} <= set(re.findall(r">(\w)</text>", panel))
        assert all(min(PANEL.edges_to(label)) >= 0 for label in labels)
        assert all(a.intersection(b).is_empty for a, b in itertools.combinations(labels, 2))
        pictures = contents(panel)
        assert max(red(pixels).sum() for pixels in pictures) > 1000
        assert not any(p[[0, -1]].any() or p[:, [0, -1]].any() for p in pictures)


def test_a_step_shows_the_element_alone_and_unclipped():
    page = f"""<div style="overflow: hidden; height: 0">{SIZED % (40, 40, "rotate(5deg)")}
        <p style="background: blue">neighbour</p></div>"""
    for panel in panels(page):
        (pixels,) = contents(panel)
        assert red(pixels).any()
        assert not pixels[..., 2].any()


def test_content_vanishes_at_the_step_that_is_singular():
    steps = panels(SIZED % (40, 40, "rotate(5deg) scale(0) translate(4px)"))
    assert [bool(contents(panel)[0].any()) for panel in steps] == [True, True, False, False]


def test_the_sheet_has_a_panel_for_each_step_and_shows_itself_in_a_notebook():
    two, three = explain_transform("scale(2)"), explain_transform("scale(2) rotate(9deg)")
    assert three.to_image(scale=1).width - two.to_image(scale=1).width == 424
    assert two._repr_png_().startswith(b"\x89PNG")


def test_an_element_that_is_not_displayed_still_gets_its_reasons():
    explanation = document("<p id=a hidden>").query("#a").explain()
    assert "display: none" in explanation.to_html()
    assert explanation.to_image(scale=0.5).height < 100


@pytest.mark.parametrize("scale", [1, 1.5])
def test_the_overlay_marks_the_origin_and_axes_and_leaves_the_rest(scale):
    page = document(SIZED % (200, 200, "translate(100px, 20px) rotate(90deg)"), scale=scale)
    plain, marked = page.render(), render_with_overlay(page)

    def at(x, y):
        return pixel(marked, int(x * scale), int(y * scale))[:3]

    assert (marked.width, marked.height) == (plain.width, plain.height)
    assert at(200, 120) == (0xF0, 0xE4, 0x42)
    assert at(200, 140) == (0xD5, 0x5E, 0x00)
    assert at(180, 120) == (0x00, 0x9E, 0x73)
    assert at(300, 100) == (0x00, 0x72, 0xB2)
    assert at(260, 60) == (255, 0, 0)
