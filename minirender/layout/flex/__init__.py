"""Flexible box layout: https://drafts.csswg.org/css-flexbox-1/"""

from minirender.layout.flex.container import lay_out_content
from minirender.layout.flex.intrinsic import intrinsic_sizes

__all__ = ["intrinsic_sizes", "lay_out_content"]
