"""Colours: https://drafts.csswg.org/css-color-4/ and https://drafts.csswg.org/css-color-5/"""

from minirender.css.color.mixing import interpolate, ramp
from minirender.css.color.parse import color, interpolation_method, parse_color_text

__all__ = ["color", "interpolate", "interpolation_method", "parse_color_text", "ramp"]
