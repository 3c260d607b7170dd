import io

import numpy as np
import pytest
from PIL import Image

from minirender.paint.png import encode_png


def noise(height, width):
    return np.random.default_rng(1).integers(0, 256, (height, width, 4), np.uint8)


OPAQUE = np.array([0, 0, 0, 255], np.uint8)
PICTURES = {
    "one pixel": noise(1, 1),
    "one row": noise(1, 70_000),
    "several bands": noise(300, 500),
    "few colors": noise(40, 40) // 128 * 255,
    "opaque": noise(40, 40) | OPAQUE,
    "photograph": (noise(1, 500) + np.arange(200, dtype=np.uint8)[:, None, None]) | OPAQUE,
    "flat": (noise(9, 4) | OPAQUE).repeat(9, axis=0).repeat(9, axis=1),
    "gray": noise(40, 40)[..., [0, 0, 0, 3]],
    "cropped": noise(40, 40)[5:20, 3:30],
}


@pytest.mark.parametrize("smallest", [False, True])
@pytest.mark.parametrize("name", PICTURES)
def test_a_png_holds_the_same_pixels(name, smallest):
    decoded = Image.open(io.BytesIO(encode_png(PICTURES[name], smallest))).convert("RGBA")
    assert np.array_equal(np.asarray(decoded), PICTURES[name])


def test_the_smallest_file_is_smaller():
    pixels = PICTURES["few colors"]
    assert len(encode_png(pixels, smallest=True)) < len(encode_png(pixels)) * 0.8
