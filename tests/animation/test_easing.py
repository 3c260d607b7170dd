import pytest

from minirender.css.easing import easing
from minirender.css.reader import Invalid, Reader


def parse(text):
    return Reader.of_text(text).whole(easing)


@pytest.mark.parametrize(
    ("text", "outputs"),
    [
        ("linear", [0, 0.25, 0.5, 0.75, 1]),
        ("ease", [0, 0.408511, 0.802403, 0.960459, 1]),
        ("ease-in-out", [0, 0.129162, 0.5, 0.870838, 1]),
        ("cubic-bezier(0, 0, 1, 1)", [0, 0.25, 0.5, 0.75, 1]),
        ("step-start", [1, 1, 1, 1, 1]),
        ("steps(2)", [0, 0, 0.5, 0.5, 1]),
        ("steps(2, jump-start)", [0.5, 0.5, 1, 1, 1]),
        ("steps(2, jump-none)", [0, 0, 1, 1, 1]),
        ("steps(3, jump-both)", [0.25, 0.25, 0.5, 0.75, 1]),
        ("linear(0, 2, 1)", [0, 1, 2, 1.5, 1]),
        ("linear(0, 0.8 25% 75%, 1)", [0, 0.8, 0.8, 0.8, 1]),
        ("linear(0 50%, 1 75%)", [-2, -1, 0, 1, 2]),
        ("linear(0, 0 50%, 1 10%, 1)", [0, 0, 1, 1, 1]),
    ],
)
def test_an_easing_maps_progress(text, outputs):
    assert [parse(text)(step / 4) for step in range(5)] == pytest.approx(outputs, abs=1e-5)


def test_the_first_step_is_not_taken_before_the_start():
    assert parse("step-start")(0, before=True) == 0


@pytest.mark.parametrize(
    "text",
    ["cubic-bezier(2, 0, 0, 0)", "steps(0)", "steps(1.5)", "steps(1, jump-none)", "linear(1)"],
)
def test_an_easing_out_of_range_is_invalid(text):
    with pytest.raises(Invalid):
        parse(text)
