"""Border images: https://drafts.csswg.org/css-backgrounds-3/#border-images"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import skia

from minirender.css.values import Length, Multiple, resolve
from minirender.geometry import Edges, Rect, RoundedRect
from minirender.paint.backgrounds import other_pieces
from minirender.paint.pictures import StyledImage, load_image
from minirender.paint.sizing import concrete_size
from minirender.paint.tiles import Span, Tile, Tiling, draw_tiles
from minirender.scene.model import SceneBox

if TYPE_CHECKING:
    from minirender.paint.painter import Painter


def paint_border_image(painter: Painter, box: SceneBox) -> bool:
    """False if the image did not load, so that the border's own style applies."""
    style = box.style
    image = load_image(painter, style.border_image_source, style)
    if image is None:
        return False
    border = Edges(
        style.border_top_width,
        style.border_right_width,
        style.border_bottom_width,
        style.border_left_width,
    )
    pairs = zip(style.border_image_outset, border, strict=True)
    outset = Edges(*[o.factor * width if isinstance(o, Multiple) else o for o, width in pairs])
    pieces = other_pieces(box)
    area = painter.snap(box.rect.outset(pieces).outset(outset))
    whole = Rect(0.0, 0.0, *concrete_size(image.natural, None, None, area))
    if area.is_empty or whole.is_empty:
        return True
    slices = _slices(style.border_image_slice.offsets, whole)
    widths = _widths(style.border_image_width, border, slices, area)
    sources = _nine(whole, slices)
    targets = [painter.snap(target) for target in _nine(area, widths)]
    with skia.AutoCanvasRestore(painter.canvas):
        if any(pieces):
            kept = [0.0 if cut else width for cut, width in zip(pieces, outset, strict=True)]
            painter.clip_to(RoundedRect(painter.snap(box.rect.outset(Edges(*kept)))))
        for index, (source, target) in enumerate(zip(sources, targets, strict=True)):
            if not (source.is_empty or target.is_empty) and (
                index != 4 or style.border_image_slice.fill
            ):
                tiling = _tiling(index, sources, targets, style.border_image_repeat)
                draw = partial(_draw_slice, image, whole, source)
                if tiling is not None:
                    draw_tiles(painter, Tile(draw, image.sampling), tiling, RoundedRect(target))
    return True


def _slices(offsets: tuple[Length, ...], whole: Rect) -> Edges:
    sizes = (whole.height, whole.width) * 2
    pairs = zip(offsets, sizes, strict=True)
    return Edges(*[min(resolve(offset, size), size) for offset, size in pairs])


def _widths(
    given: tuple[Length | Multiple | str, ...], border: Edges, slices: Edges, area: Rect
) -> Edges:
    """https://drafts.csswg.org/css-backgrounds-3/#border-image-width"""
    widths = []
    for index, width in enumerate(given):
        if isinstance(width, str):
            widths.append(slices[index])
        elif isinstance(width, Multiple):
            widths.append(width.factor * border[index])
        else:
            widths.append(max(0.0, resolve(width, area.width if index % 2 else area.height)))
    edges = Edges(*widths)
    excess = max(1.0, edges.horizontal / area.width, edges.vertical / area.height)
    return Edges(*[width / excess for width in widths])


def _nine(rect: Rect, edges: Edges) -> list[Rect]:
    """The corners, edges and middle, row by row."""
    middle = rect.inset(edges)
    columns = (
        (rect.x, edges.left),
        (middle.x, middle.width),
        (rect.right - edges.right, edges.right),
    )
    rows = (
        (rect.y, edges.top),
        (middle.y, middle.height),
        (rect.bottom - edges.bottom, edges.bottom),
    )
    return [Rect(x, y, width, height) for y, height in rows for x, width in columns]


def _tiling(
    index: int, sources: list[Rect], targets: list[Rect], repeat: tuple[str, str]
) -> Tiling | None:
    """https://drafts.csswg.org/css-backgrounds-3/#border-image-process"""
    row, column = divmod(index, 3)
    source, target = sources[index], targets[index]
    # An edge keeps its shape. The middle is scaled as the edges beside it are.
    rows, columns = ((1, 7), (3, 5)) if index == 4 else ((index,), (index,))
    heights = [targets[i].height / sources[i].height for i in rows if sources[i].height]
    widths = [targets[i].width / sources[i].width for i in columns if sources[i].width]
    width = source.width * next(filter(None, heights), 1.0)
    height = source.height * next(filter(None, widths), 1.0)
    across = _span(repeat[0] if column == 1 else "stretch", target.x, target.width, width)
    down = _span(repeat[1] if row == 1 else "stretch", target.y, target.height, height)
    return Tiling(across, down) if across and down else None


def _span(repeat: str, start: float, room: float, size: float) -> Span | None:
    if repeat == "stretch":
        return Span(start, room)
    if repeat == "repeat":
        return Span(start + (room - size) / 2, size, repeats=True)
    if repeat == "round":
        return Span(start, room / max(1.0, (room / size + 0.5) // 1), repeats=True)
    count = room // size
    gap = (room - count * size) / (count + 1)
    return Span(start + gap, size, repeats=True, gap=gap) if count else None


def _draw_slice(
    image: StyledImage, whole: Rect, source: Rect, painter: Painter, rect: Rect, shape: RoundedRect
) -> None:
    with skia.AutoCanvasRestore(painter.canvas):
        painter.clip_to(RoundedRect(shape.rect.intersection(rect)))
        image.draw_part(painter, whole, source, rect)
