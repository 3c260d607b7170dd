"""https://drafts.csswg.org/css-position-3/#stickypos-insets"""

from __future__ import annotations

from minirender.css.values import Length, resolve
from minirender.geometry import Point
from minirender.layout.fragment import Role
from minirender.scene.model import SceneBox


def sticky_offset(box: SceneBox) -> Point:
    """How far a sticky box moves to stay in view, without leaving its containing block."""
    block = _block_around(box)
    scroller = block
    while scroller.scroll is None and scroller.containing_block is not None:
        scroller = scroller.containing_block
    assert scroller.scroll is not None, "the viewport scrolls"
    view = scroller.area_on_page("content-box").moved(*scroller.scroll.offset)
    room = block.area_on_page("content-box")
    if block is scroller and block.fragment.flow_bounds is not None:
        content = block.fragment.flow_bounds.moved(block.x, block.y)
        room = room.union(content.inset(block.fragment.padding))
    room = room.inset(box.fragment.margin)
    style, own = box.style, box.area_on_page("border-box")
    return Point(
        _shift(
            (own.x, own.right),
            (room.x, room.right),
            (view.x, view.right),
            (style.left, style.right),
        ),
        _shift(
            (own.y, own.bottom),
            (room.y, room.bottom),
            (view.y, view.bottom),
            (style.top, style.bottom),
        ),
    )


def _block_around(box: SceneBox) -> SceneBox:
    """A sticky cell or row travels the whole table."""
    block = box.containing_block or box
    while block.containing_block is not None and (
        block.fragment.role in (Role.INLINE, Role.ROW) or block.fragment.node is None
    ):
        block = block.containing_block
    return block


def _shift(
    own: tuple[float, float],
    room: tuple[float, float],
    view: tuple[float, float],
    insets: tuple[Length | str, Length | str],
) -> float:
    """Along one axis; each pair is a start and an end."""
    (start, end), size, shift = insets, view[1] - view[0], 0.0
    if not isinstance(end, str):
        shift = min(0.0, max(view[1] - resolve(end, size) - own[1], room[0] - own[0]))
    if not isinstance(start, str):
        wanted = min(view[0] + resolve(start, size) - own[0], max(0.0, room[1] - own[1]))
        shift = max(shift, wanted)
    return shift
