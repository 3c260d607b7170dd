import pytest
import tinycss2

from minirender.css.values import FontUnits
from minirender.style.compute import Environment, compute_style
from minirender.style.declarations import parse_declaration
from minirender.style.serialize import serialize


def _font_units(style):
    size = style.font_size
    return FontUnits(ex=size / 4, ch=size / 2, cap=size * 0.75, lh=size * 1.25)


def _style(*generations, mode="standard", scale=1.0, color_scheme="light"):
    environment = Environment(800.0, 600.0, scale, color_scheme, _font_units)
    style = None
    for text in generations if len(generations) > 1 else ("", *generations):
        declarations = [
            parse_declaration(each.lower_name, each.value, mode=mode)
            for each in tinycss2.parse_blocks_contents(text, skip_whitespace=True)
        ]
        style = compute_style(declarations, style, environment)
    return style


@pytest.fixture(scope="session")
def style():
    """The style of the last of a line of descendants, or of the child of a bare root."""
    return _style


@pytest.fixture(scope="session")
def computed():
    """The computed text of a property, given its value."""
    return lambda name, value, **options: serialize(_style(f"{name}: {value}", **options), name)
