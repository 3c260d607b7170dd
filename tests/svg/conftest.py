"""Helpers that put markup in a 100 x 100 `<svg>` at the page's top left."""

import pytest
from support import document, pixel

NAMES = {
    (255, 255, 255): "white",
    (0, 0, 0): "black",
    (255, 0, 0): "red",
    (0, 255, 0): "lime",
    (0, 0, 255): "blue",
}


@pytest.fixture
def svg():
    def make(markup, attributes="", **options):
        html = f'<svg width="100" height="100" style="display:block" {attributes}>{markup}</svg>'
        return document(html, **{"width": 100, "height": 100, **options})

    return make


@pytest.fixture
def colors(svg):
    """The colours at some points: by name if they have a plain one."""

    def read(markup, *points, **options):
        image = svg(markup, **options).render()
        found = [tuple(pixel(image, x, y)[:3]) for x, y in points]
        return [NAMES.get(color, color) for color in found]

    return read
