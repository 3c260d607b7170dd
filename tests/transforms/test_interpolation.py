import pytest

from minirender.errors import Error
from minirender.transforms import Matrix, decompose, interpolate, pair_up, parse, parse_svg


def between(start, end, progress=0.5, **options):
    return interpolate(parse(start), parse(end), progress, **options)


@pytest.mark.parametrize(
    ("start", "end", "halfway"),
    [
        ("none", "none", "none"),
        ("none", "scale(3) rotate(720deg)", "scale(2) rotate(360deg)"),
        ("skewX(10deg) translate(8px)", "skewX(20deg)", "skewX(15deg) translate(4px)"),
        ("translateX(100px)", "translateY(100px)", "translate(50px, 50px)"),
        ("translateX(100px)", "translateZ(100px)", "translate3d(50px, 0px, 50px)"),
        ("scale(3)", "scaleY(5)", "scale(2, 4)"),
        ("translate(10px)", "translate(50%)", "translate(calc(25% + 5px))"),
        ("rotateX(0deg)", "rotateY(900deg)", "rotate3d(0, 1, 0, 450deg)"),
        ("rotateX(90deg)", "rotateY(90deg)", "rotate3d(0.707107, 0.707107, 0, 70.5288deg)"),
        ("perspective(100px)", "none", "perspective(200px)"),
        (
            "rotate(0deg) scale(1) translate(20px)",
            "rotate(270deg) translate(10px) scale(2)",
            "rotate(135deg) matrix(1.5, 0, 0, 1.5, 15, 0)",
        ),
    ],
)
def test_lists_interpolate_function_by_function(start, end, halfway):
    assert str(between(start, end)) == halfway


def test_progress_may_lie_beyond_the_ends():
    assert str(between("scale(1)", "scale(2)", -2)) == "scale(-1)"
    assert str(between("perspective(100px)", "perspective(200px)", 3)) == "perspective(none)"


@pytest.mark.parametrize("method", ["browser", "spec"])
def test_the_matrix_fallback_loses_whole_turns(method):
    halfway = between("rotate(45deg)", "translate(100px, 100px) rotate(1215deg)", method=method)
    assert halfway.to_matrix().is_close(Matrix(0, 1, -1, 0, 50, 50))


def test_matrices_turn_the_short_way_round():
    halfway = between("scale(1) rotate(170deg)", "rotate(-170deg)")
    assert halfway.to_matrix().is_close(Matrix(-1, 0, 0, -1))


def test_the_two_methods_differ_on_a_skew():
    ends = "matrix(1, 0, 0, 1, 0, 0)", "matrix(1, 0, 1, 1, 0, 0)"
    assert str(between(*ends)) == "matrix(1, 0, 0.5, 1, 0, 0)"
    assert str(between(*ends, method="spec")) == "matrix(1, 0, 0.426777, 1.03033, 0, 0)"


def test_a_singular_matrix_makes_the_whole_list_flip_half_way():
    start, end = "rotate(10deg) scale(0)", "rotate(20deg) translate(5px)"
    assert between(start, end, 0.49) == parse(start)
    assert between(start, end, 0.5) == parse(end)


def test_the_fallback_waits_for_the_box_that_percentages_refer_to():
    halfway = between("translate(100%)", "scale(3)")
    assert halfway.to_matrix(width=100, height=10) == Matrix(2, 0, 0, 2, 50, 0)
    assert halfway.to_matrix(width=40, height=10) == Matrix(2, 0, 0, 2, 20, 0)
    assert interpolate(halfway, parse("none"), 0.5).to_matrix(40, 10).e == 10


def test_a_rotation_with_a_centre_collapses_its_list_to_a_matrix():
    start, end = parse_svg("scale(1) rotate(0 5 5)"), parse_svg("scale(1) rotate(360 5 5)")
    assert str(interpolate(start, end, 0.5)) == "matrix(1, 0, 0, 1, 0, 0)"


def test_pairs_show_where_the_lists_stop_matching():
    start = parse("rotate(1deg) scaleX(2) skewX(1deg) scale(2)")
    end = parse("rotate(2deg) scaleY(2) skewY(1deg)")
    assert [(str(pair.start), str(pair.end), pair.rule) for pair in pair_up(start, end)] == [
        ("rotate(1deg)", "rotate(2deg)", "arguments"),
        ("scale(2, 1)", "scale(1, 2)", "primitive"),
        ("skewX(1deg) scale(2)", "skewY(1deg)", "fallback"),
    ]
    (padded,) = pair_up(parse("none"), parse("scale(2)"))
    assert (str(padded.start), str(padded.written[0])) == ("scale(1)", "none")


def test_decomposing_finds_the_functions_again():
    parts = decompose(
        parse("translate(3px, 4px) rotate(30deg) skewX(45deg) scale(2, 5)").to_matrix()
    )
    assert (*parts.translate, parts.angle, parts.shear, *parts.scale) == pytest.approx(
        (3, 4, 30, 1, 2, 5)
    )
    assert decompose(Matrix(a=-1)).scale == (-1, 1)
    assert decompose(Matrix(d=-1)).scale == (1, -1)


def test_wrong_use_is_an_error():
    with pytest.raises(Error, match="singular"):
        decompose(Matrix(a=0))
    with pytest.raises(Error, match="'browser' or 'spec'"):
        between("none", "none", method="firefox")
    with pytest.raises(Error, match="finite"):
        between("none", "scale(2)", float("nan"))
