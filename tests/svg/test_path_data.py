import pytest
from hypothesis import given
from hypothesis import strategies as st

from minirender.svg.path_data import parse_path, parse_segments


@pytest.mark.parametrize(
    ("terse", "plain"),
    [
        ("m1 2 3 4h1v1", "M1 2 L4 6 L5 6 L5 7"),
        ("M.5.5-1-1e1", "M0.5 0.5 L-1 -10"),
        ("M0 0C0 1 2 3 4 4s1 1 2 2", "M0 0 C0 1 2 3 4 4 C6 5 5 5 6 6"),
        ("M0 0Q1 1 2 0t2 0", "M0 0 Q1 1 2 0 Q3 -1 4 0"),
        ("M0 0L1 1T2 2", "M0 0 L1 1 Q1 1 2 2"),
        ("M1 1a5 5 0 0110 0", "M1 1 A5 5 0 0 1 11 1"),
        ("M1 1L5 5zl1 0", "M1 1 L5 5 Z L2 1"),
    ],
)
def test_short_forms_mean_the_same_as_long_ones(terse, plain):
    assert parse_segments(terse) == parse_segments(plain)


@pytest.mark.parametrize("rest", ["L3", "3", "x L3 3", "L L3 3", "A1 1 0 2 0 3 3", "L1e99 0"])
def test_a_path_ends_at_its_first_error(rest):
    assert parse_segments(f"M0 0 L1 1 {rest}") == [("M", (0, 0)), ("L", (1, 1))]


def test_a_path_must_start_with_a_move():
    assert parse_path("L1 1 2 2").isEmpty()


@given(st.text("MmLlHhVvCcSsQqTtAaZz0123456789.,-e ", max_size=60))
def test_any_text_gives_a_path(text):
    assert parse_path("M0 0" + text) is not None
