"""Heights in quirks mode.

https://quirks.spec.whatwg.org/#the-percentage-height-calculation-quirk and the two quirks after it
"""

from __future__ import annotations

from minirender.layout.box import Box, Kind
from minirender.layout.context import LayoutContext
from minirender.layout.fragment import Role


def passes_percent_base(box: Box, context: LayoutContext) -> bool:
    """Whether percentages look past this box when its block size is `auto`.

    They look past an anonymous block in any mode.
    """
    if box.node is None:
        return box.kind is Kind.BLOCK and box.role is Role.BLOCK
    return (
        context.is_quirks
        and box.kind is Kind.BLOCK
        and box.role not in (Role.OUT_OF_FLOW, Role.CELL)
    )


def fills_viewport(box: Box, context: LayoutContext) -> bool:
    """Whether an `auto` block size is at least that of the viewport, less the margins."""
    return (
        context.is_quirks
        and box.tag in ("html", "body")
        and box.kind is not Kind.TABLE
        and box.role not in (Role.OUT_OF_FLOW, Role.FLOAT, Role.CELL)
    )
