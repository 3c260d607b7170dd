import io

import pytest

import minirender
from minirender.batch.rows import Rows
from minirender.errors import WarningLog

TABLE = 'name,price\nZoë,"1,50"\n"Li ""Al""\nWu",007\n'
VALUES = [{"name": "Zoë", "price": "1,50"}, {"name": 'Li "Al"\nWu', "price": "007"}]


def read(data, encoding=None, wanted=("name", "price"), name="rows.csv"):
    log = WarningLog()
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return list(Rows(file, name, encoding, wanted, log)), log.notices


def values(*arguments, **keywords):
    return [row.problem or row.values for row in read(*arguments, **keywords)[0]]


@pytest.mark.parametrize(
    "data",
    [
        *(TABLE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        TABLE.replace("\n", "\r\n") + "\x1a",
        TABLE.replace("\n", "\r").rstrip(),
        'name;price\nZoë;1,50\n"Li ""Al""\nWu";007\n',
        'name\tprice\nZoë\t1,50\n"Li ""Al""\nWu"\t007\n',
        'sep=|\nname|price\nZoë|1,50\n"Li ""Al""\nWu"|007\n',
        ',,,\n\n,name,price,\n,Zoë,"1,50",\n,,,\n,"Li ""Al""\nWu",007,\n\n',
        ' name , price\nZoë , "1,50" \n"Li ""Al""\nWu" , 007\n',
        '{"name": "Zoë", "price": "1,50"}\r\n\n{"name": "Li \\"Al\\"\\nWu", "price": "007"}',
        '[\n{"name": "Zoë", "price": "1,50"},\n{"name": "Li \\"Al\\"\\nWu", "price": "007"}]',
    ],
)
def test_every_way_of_saving_gives_the_same_rows(data):
    assert values(data) == VALUES
    assert not read(data)[1]


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (TABLE.encode("cp1252"), "Windows-1252"),
        (f"Prices, 2026\n\n{TABLE}", "line 3 is the header"),
    ],
)
def test_a_guess_comes_with_a_warning(data, warning):
    assert values(data) == VALUES
    assert warning in read(data)[1][0]


def test_a_named_encoding_is_used():
    assert values("name\nŁódź\n".encode("cp1250"), "cp1250") == [{"name": "Łódź"}]


def test_a_single_column_may_have_bare_commas():
    assert values('price\n1,50\n"2;3"') == [{"price": "1,50"}, {"price": "2;3"}]


def test_a_cell_may_be_long_and_a_row_short():
    assert values(f"name,price\n{'x' * 200_000}") == [{"name": "x" * 200_000, "price": ""}]


def test_a_bad_row_fails_alone_and_knows_its_line():
    rows, _ = read('name,price\na,1,50\n\n"b"c,2\nd,3\n"e,4\nf,5\n')
    assert [(row.number, row.line) for row in rows if row.problem] == [(1, 2), (2, 4), (4, 6)]
    assert rows[2].values == {"name": "d", "price": "3"}
    assert "up to 7" in rows[3].problem


def test_a_bad_json_line_fails_alone():
    bad, listed, good = values('{"a": \n[1]\n{"a": [1]}')
    assert "not valid JSON" in bad and "not a JSON object" in listed and good == {"a": [1]}


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"PK\x03\x04...", None, "save it as CSV"),
        (b"name,name\n1,2", None, "more than one column called name"),
        (b"name\nok\n\x81\xff", None, "line 3, is not UTF-8"),
        ("name\nZoë Müller\n".encode() + b"\xa0", None, "line 3, is not UTF-8"),
        (b"name", "klingon", "no encoding called"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(data, encoding, message):
    with pytest.raises(minirender.Error, match=message):
        read(data, encoding)
