"""Grid layout: https://drafts.csswg.org/css-grid-2/"""

from minirender.layout.grid.container import intrinsic_sizes, lay_out_content

__all__ = ["intrinsic_sizes", "lay_out_content"]
