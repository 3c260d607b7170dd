"""Rows of data, from CSV as spreadsheets save it or from JSON Lines. They are read as a stream."""

from __future__ import annotations

import codecs
import csv
import io
import json
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice, tee
from typing import IO, NamedTuple

from minirender.errors import InputError, OptionError, WarningLog

DELIMITERS = ",;\t|"
NO_DELIMITER = "\x1f"
"""For a single column, whose cells may have commas with no quotes around them."""
HEADER_WITHIN_LINES = 20
LONGEST_CELL = 2**31 - 1
"""A cell may hold a picture as a data: URL, which is over the csv module's own limit."""

_ENCODING_BY_MARK = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Row(NamedTuple):
    number: int
    """From 1, not counting the header and empty rows."""
    line: int
    values: dict[str, object]
    problem: str | None = None


def identifier(column: str) -> str:
    """`First Name` is also `first_name`, which a template can spell."""
    return re.sub(r"\W+", "_", unicodedata.normalize("NFC", column).lower()).strip("_")


class Rows:
    """The rows of a seekable file. The names that are `wanted` tell a header from a title."""

    def __init__(
        self,
        file: IO[bytes],
        name: str,
        encoding: str | None,
        wanted: Collection[str],
        log: WarningLog,
    ) -> None:
        self._name, self._warn = name, partial(log.warn, "source")
        self._wanted = {identifier(word) for word in wanted}
        self._text = io.TextIOWrapper(file, self._encoding(file, encoding), newline=None)

    def __iter__(self) -> Iterator[Row]:
        self._text.seek(0)
        head = list(islice(self._text, HEADER_WITHIN_LINES))
        head[:1] = [line.lstrip("\ufeff") for line in head[:1]]
        start = "".join(head).lstrip()
        if re.match(r"\[\s*[{\]]", start):
            return self._json_array("".join(chain(head, self._text)))
        if start.startswith("{") or self._name.lower().endswith((".jsonl", ".ndjson")):
            return _json_lines(chain(head, self._text))
        return self._table(head) if start else iter(())

    def _encoding(self, file: IO[bytes], given: str | None) -> str:
        start = file.read(4)
        if start in _WORKBOOK_MARKS:
            raise InputError(f"{self._name} is a workbook or an archive: save it as CSV")
        marked = (name for mark, name in _ENCODING_BY_MARK.items() if start.startswith(mark))
        encoding = next(marked, None) or given or _unmarked_encoding(start)
        line = _undecodable_line(file, encoding)
        if line is None:
            return encoding
        problem = f"{self._name}, line {line}, is not {encoding.upper()}"
        # Excel's plain "CSV" is in the system's code page, and Windows-1252 is the commonest.
        if given or start.startswith(tuple(_ENCODING_BY_MARK)) or not _may_be_cp1252(file):
            raise InputError(f"{problem}: name its encoding with --encoding, or save it as UTF-8")
        self._warn(f"{problem}, so it is read as Windows-1252. If that is wrong, use --encoding")
        return "cp1252"

    def _json_array(self, text: str) -> Iterator[Row]:
        try:
            values = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{self._name} is not valid JSON: {error}") from None
        return (_json_row(number, 0, value) for number, value in enumerate(values, 1))

    def _table(self, head: list[str]) -> Iterator[Row]:
        csv.field_size_limit(LONGEST_CELL)
        above, delimiter = self._find_header(head)
        records = _records(chain(head[above:], self._text), delimiter, above)
        _, columns, problem = next(records)
        twice = [name for name, count in Counter(columns).items() if name and count > 1]
        if problem or self._wanted.intersection(map(identifier, twice)):
            problem = problem or f"it has more than one column called {', '.join(twice)}"
            raise InputError(f"{self._name}, line {above + 1}: {problem}")
        for number, (line, cells, problem) in enumerate(records, 1):
            if any(cells[len(columns) :]):
                problem = (
                    f"it has more cells than the header: put text with {delimiter!r} in quotes"
                )
            padded = zip(columns, chain(cells, [""] * len(columns)), strict=False)
            yield Row(number, line, {name: cell for name, cell in padded if name}, problem)

    def _find_header(self, head: list[str]) -> tuple[int, str]:
        """How many lines are above it, and its delimiter."""
        declared = re.fullmatch(r'"?sep=(.)"?\W*', head[0], re.IGNORECASE)
        first = 1 if declared else 0
        candidates = [
            (len(self._wanted.intersection(map(identifier, cells))), -above, len(cells), delimiter)
            for above in range(first, len(head))
            for delimiter in (declared[1] if declared else DELIMITERS)
            for _, cells, _ in _records(head[above : above + 1], delimiter, 0)
            if re.search(r"\w", head[above])
        ]
        if not candidates:
            raise InputError(f"{self._name} has no header row that names its columns")
        _, below, columns, delimiter = max(candidates, key=lambda candidate: candidate[:3])
        if any(re.search(r"\w", line) for line in head[first:-below]):
            self._warn(f"{self._name}: line {1 - below} is the header, so those above are left out")
        return -below, delimiter if columns > 1 else NO_DELIMITER


def _unmarked_encoding(start: bytes) -> str:
    if b"\0" not in start:
        return "utf-8"
    return "utf-16-be" if start.index(b"\0") % 2 == 0 else "utf-16-le"


def _may_be_cp1252(file: IO[bytes]) -> bool:
    """Not if it is mostly UTF-8: a stray byte must not garble every other accent."""
    file.seek(0)
    sample = file.read(1_000_000).decode(errors="replace")
    beyond_ascii = len(sample) - len(sample.encode("ascii", errors="ignore"))
    is_mostly_utf8 = beyond_ascii > 0 and sample.count("\ufffd") <= beyond_ascii / 2
    return not is_mostly_utf8 and _undecodable_line(file, "cp1252") is None


def _undecodable_line(file: IO[bytes], encoding: str) -> int | None:
    """Checked before anything is drawn, so that no picture has garbled text."""
    try:
        "".encode(encoding)
        decoder = codecs.getincrementaldecoder(encoding)()
    except LookupError:
        raise OptionError(f"--encoding: there is no encoding called {encoding}") from None
    file.seek(0)
    line = 1
    with suppress(UnicodeError):
        for data in file:
            line += decoder.decode(data).count("\n")
        decoder.decode(b"", final=True)
        return None
    return line


def _records(
    lines: Iterable[str], delimiter: str, above: int
) -> Iterator[tuple[int, list[str], str | None]]:
    """The first line, the cells and any problem of each record that is not empty."""
    parsed, raw = tee(line.rstrip("\x1a") for line in lines)  # Files from DOS end in Ctrl-Z.
    reader = csv.reader(parsed, delimiter=delimiter, skipinitialspace=True)
    first = above + 1
    for cells in reader:
        last = above + reader.line_num
        text = "".join(islice(raw, last - first + 1))
        cells = [cell.strip() for cell in cells]
        if '"' in text and not _is_well_quoted(text, delimiter):
            extent = f", which spoils the lines up to {last}" if last > first else ""
            yield first, cells, f"it has a quotation mark that is not closed or not doubled{extent}"
        elif any(cells):
            yield first, cells, None
        first = last + 1


def _is_well_quoted(record: str, delimiter: str) -> bool:
    """As the csv module's strict mode has it, except that spaces may follow a closing quote."""
    tidy = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', record)
    try:
        next(csv.reader([tidy], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _json_lines(lines: Iterable[str]) -> Iterator[Row]:
    trimmed = (text.strip().strip("\ufeff\x1a") for text in lines)
    filled = ((line, text) for line, text in enumerate(trimmed, 1) if text)
    for number, (line, text) in enumerate(filled, 1):
        try:
            yield _json_row(number, line, json.loads(text))
        except (ValueError, RecursionError) as error:
            yield Row(number, line, {}, f"it is not valid JSON: {getattr(error, 'msg', error)}")


def _json_row(number: int, line: int, value: object) -> Row:
    if isinstance(value, dict):
        return Row(number, line, value)
    return Row(number, line, {}, 'it is not a JSON object, such as {"name": "Ada"}')
