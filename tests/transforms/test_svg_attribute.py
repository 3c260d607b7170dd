import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document, pixel, rect

from minirender import Error
from minirender.transforms import Matrix, TransformFunction


def square(transform, css=""):
    return document(
        f"<style>{css}</style><svg width=200 height=100>"
        f"<rect width=10 height=10 fill=red transform='{transform}'/></svg>"
    )


def test_a_change_to_base_val_shows_in_the_next_query_and_render():
    page = square("translate(20)")
    assert pixel(page.render(), 35, 5)[:3] == (255, 255, 255)
    page.query("rect").transform.base_val.append("scale(2)")
    assert rect(page, "rect") == (20, 0, 20, 20)
    assert pixel(page.render(), 35, 5)[:3] == (255, 0, 0)


def test_base_val_acts_as_a_list():
    functions = square("translate(20) rotate(90 1 2)").query("rect").transform.base_val
    assert functions[1] == TransformFunction("rotate", (90, 1, 2))
    functions.insert(0, Matrix(a=3))
    functions[-1] = TransformFunction("scaleY", (2,))
    functions.reverse()
    del functions[1]
    assert (len(functions), str(functions)) == (2, "scale(1 2) matrix(3 0 0 1 0 0)")
    with pytest.raises(IndexError):
        functions[2] = "scale(2)"


def test_consolidate_leaves_one_matrix():
    functions = square("translate(20) scale(2)").query("rect").transform.base_val
    assert functions.consolidate() == TransformFunction("matrix", (2, 0, 0, 2, 20, 0))
    assert str(functions) == "matrix(2 0 0 2 20 0)"
    functions.clear()
    assert functions.consolidate() is None


def test_an_invalid_item_leaves_the_list_as_it_was():
    functions = square("scale(2)").query("rect").transform.base_val
    for item in ("translate(1px)", Matrix.perspective(100), Matrix(a=float("nan")), 5):
        with pytest.raises(Error):
            functions.append(item)
    assert str(functions) == "scale(2)"


def test_anim_val_is_the_computed_style_and_cannot_be_changed():
    transform = (
        square("scale(2)", "rect { transform: translate(50%, 50%) }").query("rect").transform
    )
    assert (str(transform.base_val), str(transform.anim_val)) == (
        "scale(2)",
        "translate(100px, 50px)",
    )
    with pytest.raises(TypeError):
        transform.anim_val[0] = transform.base_val[0]
    with pytest.raises(AttributeError):
        transform.anim_val = ()


def test_a_gradient_has_its_own_attribute_and_a_box_has_none():
    page = document("<p><svg><linearGradient id=g gradientTransform='skewX(5)'/></svg>")
    assert str(page.query("#g").transform.base_val) == "skewX(5)"
    with pytest.raises(Error, match="not an SVG element"):
        _ = page.query("p").transform


FORMS = [
    ("translate({0})", "translate({0}px)"),
    ("translate({0}, {1})", "translate({0}px, {1}px)"),
    ("scale({0}e-1)", "scale({0}0%)"),
    ("scale({0}e-1 {1}e-1)", "scale({0}e-1, {1}e-1)"),
    ("rotate({0})", "rotate({0}deg)"),
    (
        "rotate({0} {1} {2})",
        "translate({1}px,{2}px) rotate({0}deg) translate(calc(-1*{1}px),calc(-1*{2}px))",
    ),
    ("skewX({0})", "skewX({0}deg)"),
    ("skewY({0})", "skewY({0}deg)"),
    ("matrix(1 {0}e-2 {1}e-2 1 {2} 0)", "matrix(1, {0}e-2, {1}e-2, 1, {2}, 0)"),
]
NUMBER = st.integers(-60, 60).filter(bool)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.sampled_from(FORMS), st.tuples(NUMBER, NUMBER, NUMBER)), max_size=4))
def test_an_attribute_the_same_css_and_nested_groups_give_one_matrix(functions):
    attribute, css = ([form[n].format(*numbers) for form, numbers in functions] for n in (0, 1))
    groups = "".join(f"<g transform='{each}'>" for each in attribute)
    page = document(
        f"<svg><rect width=1 height=1 transform='{' '.join(attribute)}'/>"
        f"<rect width=1 height=1 style='transform: {' '.join(css)}'/>"
        f"{groups}<rect width=1 height=1 />"
    )
    first, second, third = (shape.ctm for shape in page.query_all("rect"))
    assert first.is_close(second)
    assert first.is_close(third)
