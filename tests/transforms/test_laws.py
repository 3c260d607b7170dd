"""What holds for any transform list."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from minirender.transforms import Matrix, decompose, interpolate, parse, parse_svg, recompose

METHODS = st.sampled_from(["browser", "spec"])
VALUES = {
    "length": st.integers(-400, 400).map(lambda n: f"{n / 4}px"),
    "offset": st.integers(-99, 99).flatmap(
        lambda n: st.sampled_from([f"{n}px", f"{n}%", f"calc({n}% - 3px)", f"max({n}%, 3px)"])
    ),
    "factor": st.integers(-12, 12).map(lambda n: str(n / 4)),
    "turn": st.integers(-48, 48).map(lambda n: f"{n * 15}deg"),
    "slant": st.integers(-70, 70).map(lambda n: f"{n}deg"),
    "depth": st.sampled_from(["none", "300px", "1000px"]),
}
FLAT = [
    *("translate offset", "translate offset offset", "translateX offset", "translateY offset"),
    *("scale factor", "scale factor factor", "scaleX factor", "scaleY factor", "rotate turn"),
    *("skew slant", "skew slant slant", "skewX slant", "skewY slant", "matrix" + " factor" * 6),
]
DEEP = [
    *("translateZ length", "translate3d offset offset length", "perspective depth"),
    *("scaleZ factor", "scale3d factor factor factor", "matrix3d" + " factor" * 16),
    *("rotateX turn", "rotateY turn", "rotateZ turn", "rotate3d factor factor factor turn"),
]
EXTREMES = st.sampled_from(["0", "1", "-1", "1e38", "-1e38", "1e-160", "1e-320", "calc(NaN)"])


def function(form):
    name, *kinds = form.split()
    return st.tuples(*[VALUES[kind] for kind in kinds]).map(lambda a: f"{name}({', '.join(a)})")


def lists(forms):
    texts = st.lists(st.one_of([function(form) for form in forms]), max_size=4)
    return texts.map(lambda functions: parse(" ".join(functions) or "none"))


ANY_LIST = lists(FLAT) | lists(FLAT + DEEP)


def matrix_of(functions):
    """Divided by its last number, which changes no point's image."""
    values = functions.to_matrix(width=120, height=80).values
    assume(abs(values[15]) > 1e-3)
    return Matrix.from_values(value / values[15] for value in values)


def is_sound(matrix):
    upper = [v if n % 4 < 3 and n < 12 else float(n == 15) for n, v in enumerate(matrix.values)]
    return min(abs(matrix.determinant()), abs(Matrix.from_values(upper).determinant())) > 1e-3


@given(ANY_LIST, METHODS)
def test_recompose_undoes_decompose(functions, method):
    matrix = matrix_of(functions)
    assume(is_sound(matrix))
    assert recompose(decompose(matrix, method)).is_close(matrix)


@given(ANY_LIST, ANY_LIST, METHODS)
def test_progress_0_and_1_give_the_two_ends(start, end, method):
    assume(is_sound(matrix_of(start)) and is_sound(matrix_of(end)))
    for progress, expected in enumerate((start, end)):
        found = interpolate(start, end, progress, method=method)
        assert matrix_of(found).is_close(matrix_of(expected), 1e-5)


@given(ANY_LIST)
def test_parsing_undoes_serializing(functions):
    again = parse(str(functions))
    assert str(again) == str(functions)
    assert again.to_matrix(120, 80) == functions.to_matrix(120, 80)


@given(lists(FLAT))
def test_parsing_an_attribute_undoes_writing_it(functions):
    assume(not functions.needs_box)
    assert parse_svg(functions.to_svg()).to_matrix() == functions.to_matrix()


@pytest.mark.parametrize("name, count", [("matrix", 6), ("matrix3d", 16)])
@settings(max_examples=50)
@given(st.data(), st.sampled_from([-1e30, 0, 0.5, 1e30]), METHODS)
def test_extreme_numbers_interpolate_without_an_exception(name, count, data, progress, method):
    numbers = st.lists(EXTREMES, min_size=count, max_size=count).map(", ".join)
    start, end = (parse(f"{name}({data.draw(numbers)})") for _ in range(2))
    interpolate(start, end, progress, method=method).to_matrix()
