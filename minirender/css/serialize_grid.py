"""The values of the grid properties as text."""

from __future__ import annotations

from minirender.css.grid import (
    Flex,
    GridLine,
    LineNames,
    Repeat,
    TemplateAreas,
    TrackList,
    TrackSize,
)
from minirender.css.serialize import length_text, number_text, spaced, string_text
from minirender.css.values import Length


def _breadth_text(breadth: Length | Flex | str) -> str:
    if isinstance(breadth, Flex):
        return number_text(breadth.factor) + "fr"
    return breadth if isinstance(breadth, str) else length_text(breadth)


def track_text(part: TrackSize | LineNames | Repeat) -> str:
    if isinstance(part, Repeat):
        return f"repeat({part.times}, {' '.join(map(track_text, part.parts))})"
    if not isinstance(part, TrackSize):
        return f"[{' '.join(sorted(part))}]"
    minimum, maximum, fit_content = part
    if fit_content is not None:
        return f"fit-content({length_text(fit_content)})"
    if minimum == ("auto" if isinstance(maximum, Flex) else maximum):
        return _breadth_text(maximum)
    return f"minmax({_breadth_text(minimum)}, {_breadth_text(maximum)})"


def track_list_text(tracks: TrackList) -> str:
    return spaced("subgrid" * tracks.is_subgrid, *map(track_text, tracks.parts)) or "none"


def areas_text(template: TemplateAreas) -> str:
    cells = [["."] * template.column_count for _ in range(template.row_count)]
    for name, rows, (start, end) in template.areas:
        for row in range(*rows):
            cells[row][start:end] = [name] * (end - start)
    return " ".join(string_text(" ".join(row)) for row in cells) or "none"


def grid_line_text(line: GridLine) -> str:
    is_implied = line.number == 0 or (line.is_span and line.name and line.number == 1)
    return (
        spaced("span" * line.is_span, "" if is_implied else str(line.number), line.name) or "auto"
    )
