"""Table layout: https://drafts.csswg.org/css-tables-3/"""

from minirender.layout.table.widths import intrinsic_sizes, preferred_sizes
from minirender.layout.table.wrapper import lay_out_table

__all__ = ["intrinsic_sizes", "lay_out_table", "preferred_sizes"]
