import pytest

import minirender
from minirender.transforms import Matrix, decompose, interpolate, parse, parse_svg, recompose


@pytest.mark.parametrize(
    "end", ["scale(3)", parse("scale(3)"), parse("scale(3)")[0], Matrix.scaling(3, 3)]
)
def test_a_transform_is_taken_in_any_form(end):
    assert interpolate("none", end, 0.5).to_matrix().is_close(Matrix.scaling(2, 2))
    assert decompose(end).scale == (3, 3)


def test_sums_and_slices_stay_lists():
    both = parse("scale(2)") + parse("rotate(9deg)")
    assert str(both) == "scale(2) rotate(9deg)"
    assert str(both[::-1]) == "rotate(9deg) scale(2)"
    assert str(both[:1] * 2) == "scale(2) scale(2)"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: parse(None), "is a string"),
        (lambda: parse_svg(None), "is a string"),
        (lambda: interpolate(None, "none", 0), "a TransformList or a Matrix"),
        (lambda: interpolate("none", "none", "0.5"), "finite number"),
        (lambda: decompose("translate(50%)"), "has percentages"),
        (lambda: recompose(Matrix()), "what decompose gives"),
    ],
)
def test_anything_else_is_an_error_that_says_why(call, message):
    with pytest.raises(minirender.Error, match=message):
        call()
