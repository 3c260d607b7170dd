import pytest
from support import document, rect


def drawing(animation, time):
    page = f"<svg><rect width=10 height=10 transform='scale(2)'>{animation}</rect></svg>"
    return document(page, time=time)


@pytest.mark.parametrize(
    ("attributes", "time", "expected"),
    [
        ("from=0 to='20 40' dur=2s", 1, "translate(10 20)"),
        ("from=0 to=20 dur=2s", 2, "scale(2)"),
        ("from=0 to=20 dur=2s fill=freeze", 9, "translate(20 0)"),
        ("from=0 to=20 dur=2s additive=sum", 1, "scale(2) translate(10 0)"),
        ("by=20 dur=2s", 1, "scale(2) translate(10 0)"),
        ("from=4 by=20 dur=2s", 1, "translate(14 0)"),
        ("from=0 to=20 dur=00:02 begin='500ms; 10s'", 11, "translate(10 0)"),
        ("from=0 to=20 dur=2s begin=click", 1, "scale(2)"),
        ("from=0 to=20 dur=2s end=1s fill=freeze", 5, "translate(10 0)"),
        ("from=0 to=20 dur=2s repeatCount=3 accumulate=sum", 5, "translate(50 0)"),
        ("from=0 to=20 dur=2s repeatDur=3s fill=freeze", 5, "translate(10 0)"),
        (
            "type=rotate from='0 5 5' to='720 5 5' dur=4 repeatCount=indefinite",
            7,
            "rotate(540 5 5)",
        ),
        ("type=scale values='1; 3 5; 1' dur=4s", 1, "scale(2 3)"),
        ("type=skewX values='0; 10; 40' keyTimes='0; .5; 1' dur=4s", 3, "skewX(25)"),
        ("type=skewY values='0; 10; 40' calcMode=paced dur=4s", 2, "skewY(20)"),
        ("type=skewY values='0; 10' calcMode=discrete dur=4s", 2, "skewY(10)"),
    ],
)
def test_animate_transform_shows_in_anim_val_and_not_in_base_val(attributes, time, expected):
    animation = f"<animateTransform attributeName=transform {attributes} />"
    transform = drawing(animation, time).query("rect").transform
    assert (transform.anim_val.to_svg(), str(transform.base_val)) == (expected, "scale(2)")


def test_key_splines_ease_between_values():
    animation = """<animateTransform attributeName=transform values='0; 100' dur=2s
        calcMode=spline keySplines='.25 .1 .25 1' />"""
    assert rect(drawing(animation, 1), "rect")[0] == pytest.approx(80.24, abs=0.01)


def test_animate_and_set_change_properties():
    animation = "<animate attributeName=width to=30 dur=2s /><set attributeName=x to=5 begin=1s />"
    assert rect(drawing(animation, 0), "rect") == (0, 0, 20, 20)
    assert rect(drawing(animation, 1), "rect") == (10, 0, 40, 20)


@pytest.mark.parametrize(
    ("animation", "reason"),
    [
        ("<animateTransform attributeName=transform to=5px dur=1s />", "no unit"),
        ("<animateTransform attributeName=transform to=5 begin=a.end />", "not a time"),
        ("<animateTransform attributeName=transform values='1;2' keyTimes=0 />", "keyTimes"),
        ("<animate attributeName=points to='0 0' dur=1s />", "'points' is not supported"),
        ("<animateMotion path='M0 0h9' dur=1s />", "not supported"),
    ],
)
def test_an_animation_that_cannot_run_is_ignored_with_a_warning(animation, reason):
    found = drawing(animation, 0.5)
    (warning,) = found.render().warnings
    assert reason in warning
    assert rect(found, "rect") == (0, 0, 20, 20)
