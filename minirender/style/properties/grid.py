"""https://drafts.csswg.org/css-grid-2/"""

from __future__ import annotations

import re

from minirender.css.grammar import any_order, custom_ident, keyword, keyword_or, repeated, string
from minirender.css.grid import (
    AUTO_LINE,
    AUTO_TRACK,
    MOST_TRACKS,
    Area,
    AutoFlow,
    Flex,
    GridLine,
    LineNames,
    Repeat,
    TemplateAreas,
    TrackList,
    TrackSize,
)
from minirender.css.numeric import (
    flex,
    integer,
    non_negative_length_percentage,
    positive_integer,
    within,
)
from minirender.css.reader import Invalid, Reader
from minirender.css.values import Length
from minirender.style.table import Values, longhand, shorthand

_CELL = re.compile(r"\.+|(?:[-\w]|[^\0-\x7f])+|(\S)", re.ASCII)

_inflexible_breadth = keyword_or("auto min-content max-content", non_negative_length_percentage)
_flex_factor = within(flex, 0.0)
_repetitions = keyword_or("auto-fill auto-fit", positive_integer)


def _breadth(reader: Reader) -> Length | Flex | str:
    factor = reader.attempt(_flex_factor)
    return _inflexible_breadth(reader) if factor is None else Flex(factor)


def _track_size(reader: Reader) -> TrackSize:
    if arguments := reader.function("minmax"):
        minimum = _inflexible_breadth(arguments)
        arguments.expect(",")
        return TrackSize(minimum, arguments.whole(_breadth))
    if arguments := reader.function("fit-content"):
        return TrackSize("auto", "max-content", arguments.whole(non_negative_length_percentage))
    breadth = _breadth(reader)
    return TrackSize("auto" if isinstance(breadth, Flex) else breadth, breadth)


def _line_name(reader: Reader) -> str:
    if reader.keyword("span", "auto"):
        raise Invalid("a line cannot be called span or auto")
    return custom_ident(reader)


def _line_names(reader: Reader) -> list[LineNames]:
    """The names in the brackets that come next, if any do."""
    block = reader.take("[] block")
    if block is None:
        return []
    inside = reader.inside(block.content)
    return [frozenset(() if inside.at_end else inside.whole(repeated(_line_name)))]


def _explicit_tracks(reader: Reader) -> tuple[TrackSize | LineNames, ...]:
    parts: list[TrackSize | LineNames] = [*_line_names(reader), _track_size(reader)]
    parts += _line_names(reader)
    while size := reader.attempt(_track_size):
        parts += [size, *_line_names(reader)]
    return tuple(parts)


def _size_or_repeat(reader: Reader) -> TrackSize | Repeat:
    arguments = reader.function("repeat")
    if arguments is None:
        return _track_size(reader)
    times = _repetitions(arguments)
    arguments.expect(",")
    return Repeat(times, arguments.whole(_explicit_tracks))


def _track_list(reader: Reader) -> TrackList:
    if reader.keyword("none"):
        return TrackList()
    if reader.keyword("subgrid"):
        return _subgrid_names(reader)
    parts: list[TrackSize | LineNames | Repeat] = [*_line_names(reader), _size_or_repeat(reader)]
    parts += _line_names(reader)
    while part := reader.attempt(_size_or_repeat):
        parts += [part, *_line_names(reader)]
    if _has_auto_repeat(parts) and not all(map(_is_fixed, parts)):
        raise Invalid("with auto-fill or auto-fit, every track needs a fixed size")
    return TrackList(tuple(parts))


def _subgrid_names(reader: Reader) -> TrackList:
    parts: list[TrackSize | LineNames | Repeat] = []
    while True:
        if arguments := reader.function("repeat"):
            times = arguments.keyword("auto-fill") or positive_integer(arguments)
            arguments.expect(",")
            parts.append(Repeat(times, arguments.whole(repeated(_one_set_of_names))))
        elif names := _line_names(reader):
            parts += names
        else:
            _has_auto_repeat(parts)
            return TrackList(tuple(parts), is_subgrid=True)


def _one_set_of_names(reader: Reader) -> LineNames:
    for names in _line_names(reader):
        return names
    raise reader.unexpected("a list of line names")


def _has_auto_repeat(parts: list[TrackSize | LineNames | Repeat]) -> bool:
    count = sum(isinstance(part, Repeat) and isinstance(part.times, str) for part in parts)
    if count > 1:
        raise Invalid("only one repeat() may be auto-fill or auto-fit")
    return count == 1


def _is_fixed(part: TrackSize | LineNames | Repeat) -> bool:
    if isinstance(part, Repeat):
        return all(map(_is_fixed, part.parts))
    if isinstance(part, TrackSize):
        return not (isinstance(part.minimum, str) and isinstance(part.maximum, str | Flex))
    return True


def _template_areas(reader: Reader) -> TemplateAreas:
    return TemplateAreas() if reader.keyword("none") else _areas_of(repeated(string)(reader))


def _areas_of(strings: tuple[str, ...]) -> TemplateAreas:
    """https://drafts.csswg.org/css-grid-2/#grid-template-areas-property"""
    rows = [list(_CELL.finditer(text)) for text in strings]
    if not rows[0] or any(len(row) != len(rows[0]) for row in rows):
        raise Invalid("every row needs the same number of cells")
    if max(len(rows), len(rows[0])) > MOST_TRACKS:
        raise Invalid("it has too many cells")
    cells: dict[str, list[tuple[int, int]]] = {}
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            if cell[1]:
                raise Invalid(f"'{cell[1]}' cannot be part of an area's name")
            if cell[0][0] != ".":
                cells.setdefault(cell[0], []).append((y, x))
    return TemplateAreas(len(rows), len(rows[0]), tuple(_area(*item) for item in cells.items()))


def _area(name: str, cells: list[tuple[int, int]]) -> Area:
    ys, xs = zip(*cells, strict=True)
    top, bottom, left, right = min(ys), max(ys) + 1, min(xs), max(xs) + 1
    if len(cells) != (bottom - top) * (right - left):
        raise Invalid(f"the area {name} is not a rectangle")
    return Area(name, (top, bottom), (left, right))


def _auto_flow(reader: Reader) -> AutoFlow:
    found = any_order(reader, {"axis": keyword("row column"), "dense": keyword("dense")})
    return AutoFlow(found.get("axis") == "column", "dense" in found)


def _grid_line(reader: Reader) -> GridLine:
    """https://drafts.csswg.org/css-grid-2/#line-placement"""
    if reader.keyword("auto"):
        return AUTO_LINE
    found = any_order(reader, {"span": keyword("span"), "number": integer, "name": _line_name})
    number, name = found.get("number"), found.get("name", "")
    if number == 0:
        raise Invalid("grid lines are counted from 1")
    if "span" not in found:
        return GridLine(max(-MOST_TRACKS, min(number or 0, MOST_TRACKS)), name)
    if len(found) == 1 or (number or 1) < 0 or list(found)[1:-1] == ["span"]:
        raise Invalid("span needs a positive number or a name")
    return GridLine(min(number or 1, MOST_TRACKS), name, is_span=True)


class GridProperties:
    grid_template_columns: TrackList = longhand(_track_list, TrackList())
    grid_template_rows: TrackList = longhand(_track_list, TrackList())
    grid_template_areas: TemplateAreas = longhand(_template_areas, TemplateAreas())
    grid_auto_columns: tuple[TrackSize, ...] = longhand(repeated(_track_size), (AUTO_TRACK,))
    grid_auto_rows: tuple[TrackSize, ...] = longhand(repeated(_track_size), (AUTO_TRACK,))
    grid_auto_flow: AutoFlow = longhand(_auto_flow, AutoFlow())
    grid_row_start: GridLine = longhand(_grid_line, AUTO_LINE)
    grid_row_end: GridLine = longhand(_grid_line, AUTO_LINE)
    grid_column_start: GridLine = longhand(_grid_line, AUTO_LINE)
    grid_column_end: GridLine = longhand(_grid_line, AUTO_LINE)


def _placement_shorthand(name: str, longhands: str) -> None:
    """https://drafts.csswg.org/css-grid-2/#placement-shorthands"""
    attributes = longhands.split()

    @shorthand(name, longhands)
    def parse(reader: Reader) -> Values:
        lines = [_grid_line(reader)]
        while len(lines) < len(attributes) and reader.literal("/"):
            lines.append(_grid_line(reader))
        for index in range(len(lines), len(attributes)):
            model = lines[max(0, index - 2)]
            lines.append(AUTO_LINE if model.number else model)
        return dict(zip(attributes, lines, strict=True))


_placement_shorthand("grid-row", "grid_row_start grid_row_end")
_placement_shorthand("grid-column", "grid_column_start grid_column_end")
_placement_shorthand("grid-area", "grid_row_start grid_column_start grid_row_end grid_column_end")

_TEMPLATE = "grid_template_rows grid_template_columns grid_template_areas"


@shorthand("grid-template", _TEMPLATE)
def _grid_template(reader: Reader) -> Values:
    """https://drafts.csswg.org/css-grid-2/#explicit-grid-shorthand"""
    if any(token.type == "string" for token in reader.tokens):
        return _template_with_areas(reader)
    rows = _track_list(reader)
    if reader.at_end and rows == TrackList():
        return {}
    reader.expect("/")
    return {"grid_template_rows": rows, "grid_template_columns": _track_list(reader)}


def _template_with_areas(reader: Reader) -> Values:
    strings: list[str] = []
    rows: list[TrackSize | LineNames] = []
    columns: tuple[TrackSize | LineNames, ...] = ()
    while not (reader.at_end or columns):
        rows += _line_names(reader)
        strings.append(string(reader))
        rows += [reader.attempt(_track_size) or AUTO_TRACK, *_line_names(reader)]
        if reader.literal("/"):
            columns = _explicit_tracks(reader)
    return {
        "grid_template_rows": TrackList(tuple(rows)),
        "grid_template_columns": TrackList(columns),
        "grid_template_areas": _areas_of(tuple(strings)),
    }


@shorthand("grid", _TEMPLATE + " grid_auto_rows grid_auto_columns grid_auto_flow")
def _grid(reader: Reader) -> Values:
    """https://drafts.csswg.org/css-grid-2/#grid-shorthand"""
    if not any(t.type == "ident" and t.lower_value == "auto-flow" for t in reader.tokens):
        return _grid_template(reader)
    if rows := reader.attempt(_track_list):
        reader.expect("/")
        return {"grid_template_rows": rows, **_implicit_tracks(reader, by_column=True)}
    implicit = _implicit_tracks(reader, by_column=False)
    reader.expect("/")
    return {**implicit, "grid_template_columns": _track_list(reader)}


def _implicit_tracks(reader: Reader, by_column: bool) -> Values:
    dense = reader.keyword("dense")
    reader.expect("auto-flow")
    flow = AutoFlow(by_column, bool(dense or reader.keyword("dense")))
    sizes = reader.attempt(repeated(_track_size)) or (AUTO_TRACK,)
    return {"grid_auto_flow": flow, "grid_auto_columns" if by_column else "grid_auto_rows": sizes}
