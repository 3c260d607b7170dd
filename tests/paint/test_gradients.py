import math

import numpy as np
import pytest
from support import document, pixel

RED, BLUE = (255, 0, 0), (0, 0, 255)


def painted(background, width=100, height=100):
    page = f"<div style='height: {height}px; background: {background}'></div>"
    return document(page, width=width, height=height).render()


@pytest.mark.parametrize(
    ("gradient", "x", "y", "color"),
    [
        ("linear-gradient(red, blue)", 10, 25, (190, 0, 65)),
        ("linear-gradient(to left, red, blue)", 25, 10, (65, 0, 190)),
        ("linear-gradient(to top right, red 50%, blue 0)", 40, 38, BLUE),
        ("linear-gradient(red 60%, blue 20%)", 10, 59, RED),
        ("linear-gradient(red, lime, blue 40%)", 10, 20, (0, 249, 6)),
        ("linear-gradient(black, 20.5%, white)", 10, 20, (128, 128, 128)),
        ("linear-gradient(red, transparent)", 10, 50, (255, 129, 129)),
        ("linear-gradient(in srgb-linear, black, white)", 10, 50, (188, 188, 188)),
        ("linear-gradient(in hsl longer hue, red, blue)", 10, 50, (0, 255, 5)),
        ("linear-gradient(oklab(0 0 0), white)", 10, 50, (100, 100, 100)),
        ("repeating-linear-gradient(red 0 5px, blue 5px 10px)", 10, 77, BLUE),
        ("repeating-linear-gradient(red 0, blue 0.0001px)", 10, 10, (128, 0, 128)),
        ("radial-gradient(closest-side, red 100%, blue 0)", 10, 10, BLUE),
        ("radial-gradient(40px 10px, red 100%, blue 0)", 85, 50, RED),
        ("radial-gradient(40px 10px, red 100%, blue 0)", 50, 65, BLUE),
        ("radial-gradient(at 0.5px 0.5px, red -50px, blue 50px)", 0, 0, (128, 0, 128)),
        ("radial-gradient(20px 0, red, blue)", 50, 50, BLUE),
        ("conic-gradient(red 25%, blue 0)", 75, 25, RED),
        ("conic-gradient(from 90deg, red 25%, blue 0)", 75, 25, BLUE),
        ("repeating-conic-gradient(red 0 25%, blue 0 50%)", 25, 75, RED),
    ],
)
def test_the_color_at_a_point(gradient, x, y, color):
    assert pixel(painted(gradient), x, y)[:3] == pytest.approx(color, abs=2)


@pytest.mark.parametrize("angle", [0, 1, 30, 45, 88, 90, 135, 200, 270, 333])
def test_a_large_linear_gradient_is_exact(angle):
    sin, cos = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    y, x = np.mgrid[:200, :300] + 0.5
    along = ((x - 150) * sin - (y - 100) * cos) / (300 * abs(sin) + 200 * abs(cos)) + 0.5
    image = painted(f"linear-gradient({angle}deg, black 45%, white 55%)", 300, 200)
    assert np.abs(image.to_numpy()[..., 0] - np.clip(along * 10 - 4.5, 0, 1) * 255).max() < 1.5


def test_a_large_radial_gradient_is_exact():
    y, x = np.mgrid[:300, :400] + 0.5
    distance = np.hypot((x - 100) / 200, (y - 50) / 100)
    image = painted("radial-gradient(200px 100px at 100px 50px, black, transparent)", 400, 300)
    assert np.abs(image.to_numpy()[..., 0] - np.clip(distance, 0, 1) * 255).max() < 1.5


@pytest.mark.parametrize("size", ["20px 20px", "100% 150px", "20.5px 20px"])
def test_a_large_pattern_keeps_its_phase(size):
    image = painted(f"linear-gradient(red 10px, blue 0) 3px 5px / {size}", 300, 400)
    assert [pixel(image, 200, y)[:3] for y in (4, 5, 14, 15, 305)] == [BLUE, RED, RED, BLUE, RED]
