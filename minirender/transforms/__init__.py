"""The maths of CSS Transforms. It needs no page, and does not import Skia.

>>> start, end = parse("rotate(45deg)"), parse("rotate(90deg) scale(3)")
>>> str(interpolate(start, end, 0.5))
'rotate(67.5deg) scale(2)'
"""

from minirender.css.values import Relative
from minirender.geometry import Matrix
from minirender.transforms.css import parse
from minirender.transforms.decomposition import (
    Decomposition2D,
    Decomposition3D,
    SpecDecomposition2D,
    decompose,
    recompose,
)
from minirender.transforms.functions import TransformFunction, TransformList
from minirender.transforms.interpolation import Pair, interpolate, pair_up
from minirender.transforms.rotation import Quaternion
from minirender.transforms.svg_syntax import parse_svg

__all__ = [
    "Decomposition2D",
    "Decomposition3D",
    "Matrix",
    "Pair",
    "Quaternion",
    "Relative",
    "SpecDecomposition2D",
    "TransformFunction",
    "TransformList",
    "decompose",
    "interpolate",
    "pair_up",
    "parse",
    "parse_svg",
    "recompose",
]
