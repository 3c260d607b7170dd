import subprocess
import sys

import pytest

from minirender.errors import Error
from minirender.transforms import Matrix, parse, parse_svg


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("none", Matrix()),
        ("matrix(1, 2, 3, 4, 5, 6)", Matrix(1, 2, 3, 4, 5, 6)),
        ("translate(1in)", Matrix(e=96)),
        ("translate(50%, calc(10% + 1em))", Matrix(e=100, f=46)),
        ("translateY(min(10%, 40px))", Matrix(f=30)),
        ("TRANSLATEx(1px)translateY(2px)", Matrix(e=1, f=2)),
        ("scale(2)", Matrix(a=2, d=2)),
        ("scaleX(50%) scaleY(3)", Matrix(a=0.5, d=3)),
        ("rotate(0.25turn)", Matrix(0, 1, -1, 0)),
        ("rotate3d(0, 0, -5, 100grad)", Matrix(0, -1, 1, 0)),
        ("rotate3d(0, 0, 0, 45deg) rotate(0) perspective(none)", Matrix()),
        ("skew(45deg, 45deg)", Matrix(1, 1, 1, 1)),
        ("skewX(45deg) skewY(45deg)", Matrix(2, 1, 1, 1)),
        ("translate(10px) scale(2)", Matrix(2, 0, 0, 2, 10, 0)),
        ("scale(2) translate(10px)", Matrix(2, 0, 0, 2, 20, 0)),
    ],
)
def test_a_list_gives_its_matrix(text, expected):
    assert parse(text).to_matrix(width=200, height=300).is_close(expected)


def test_3d_functions_move_points_in_depth():
    assert parse("rotateY(90deg)").to_matrix().map_homogeneous(1, 0) == (0, 0, -1, 1)
    assert parse("rotateX(90deg)").to_matrix().map_homogeneous(0, 1) == (0, 0, 1, 1)
    assert parse("perspective(100px) translateZ(50px)").to_matrix().map_point(10, 5) == (20, 10)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("rotate(45)", "45 needs a unit"),
        ("translate(10)", "10 needs a unit"),
        ("translate(1px 2px)", "need commas"),
        ("translate(1px,)", "is missing"),
        ("scale(1, 2, 3)", "takes 1 or 2 values"),
        ("matrix(1, 2)", "takes 6 values"),
        ("translateZ(5%)", "5% is not a length"),
        ("perspective(-1px)", "must not be negative"),
        ("scale(2), scale(2)", "spaces, not commas"),
        ("spin(1deg)", r"spin\(\) is not a transform function"),
        ("none scale(2)", "not expected"),
        ("", "is missing"),
    ],
)
def test_an_invalid_value_says_why(text, reason):
    with pytest.raises(Error, match=reason):
        parse(text)


@pytest.mark.parametrize(
    ("text", "serialized"),
    [
        ("NONE", "none"),
        ("translate( 1in,0 )   scale(200%,2)", "translate(96px) scale(2)"),
        ("skew(0.5turn,0)rotate(calc(1deg + 2deg))", "skew(180deg) rotate(3deg)"),
        ("translatex(calc(5px - 10%))", "translateX(calc(-10% + 5px))"),
        ("translate(0, 0%) perspective(none)", "translate(0px, 0%) perspective(none)"),
    ],
)
def test_serializing_leaves_out_what_it_can(text, serialized):
    assert str(parse(text)) == serialized


@pytest.mark.parametrize(
    ("attribute", "css"),
    [
        (" \t\r\n", "none"),
        ("translate (1-2)scale(.5.25)", "translate(1px, -2px) scale(0.5, 0.25)"),
        ("rotate( 1e1 ) , skewX(+5)\nskewY(5)", "rotate(10deg) skewX(5deg) skewY(5deg)"),
        ("matrix(1,2 3 , 4-5+6)", "matrix(1, 2, 3, 4, -5, 6)"),
        ("rotate(90 10 20)", "translate(10px, 20px) rotate(90deg) translate(-10px, -20px)"),
    ],
)
def test_the_svg_attribute_has_optional_separators(attribute, css):
    assert str(parse_svg(attribute)) == css
    assert parse_svg(attribute).to_matrix().is_close(parse(css).to_matrix())


@pytest.mark.parametrize(
    "attribute",
    [
        *("translate(1px)", "translate(5%)", "rotate(45deg)", "translateX(1)", "skew(1)", "none"),
        *("Scale(2)", "scale()", "scale(1.)", "scale(1,)", "scale(,1)", "scale(1,,2)", "scale(2"),
        *("rotate(1 2)", "scale(2),", ",scale(2)", "scale(2),,scale(2)", "scale(2)\f", "scale(٢)"),
    ],
)
def test_the_svg_attribute_rejects_all_else(attribute):
    with pytest.raises(Error):
        parse_svg(attribute)


def test_css_functions_are_written_as_the_nearest_svg_ones():
    functions = parse("translateY(2px) scaleX(3) rotateZ(90deg)")
    assert functions.to_svg() == "translate(0 2) scale(3 1) matrix(0 1 -1 0 0 0)"
    with pytest.raises(Error, match="no percentages"):
        parse("translate(5%)").to_svg()
    with pytest.raises(Error, match="no third dimension"):
        parse("rotateX(5deg)").to_svg()


def test_the_maths_imports_neither_skia_nor_numpy():
    code = "import sys, minirender.transforms; sys.exit(len({'skia', 'numpy'} & {*sys.modules}))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
