"""Tables: https://drafts.csswg.org/css-tables-3/"""

from __future__ import annotations

from minirender.css.grammar import keyword, pair
from minirender.css.numeric import non_negative_length
from minirender.style.table import inherited_keyword, longhand


class TableProperties:
    table_layout: str = longhand(keyword("auto fixed"), "auto")
    border_collapse: str = inherited_keyword("separate collapse")
    border_spacing: tuple[float, float] = longhand(
        pair(non_negative_length), (0.0, 0.0), inherited=True
    )
    caption_side: str = inherited_keyword("top bottom")
    empty_cells: str = inherited_keyword("show hide")
