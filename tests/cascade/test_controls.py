import pytest
from support import document, pixel, rect

BLUE = (0, 117, 255, 255)


@pytest.mark.parametrize(
    ("html", "size"),
    [
        ("<input id=t type=checkbox>", (13, 13)),
        ("<input id=t type=range>", (129, 16)),
        ("<progress id=t></progress>", (160, 16)),
        ("<button id=t style='font: 10px Box'>ab</button>", (36, 16)),
        ("<input id=t style='font: 10px Box; width: 50px'>", (58, 16)),
        ("<select id=t style='font: 10px Box'><option>a<option>abc</select>", (52, 14)),
    ],
)
def test_a_control_has_its_usual_size(html, size):
    assert rect(document(html), "#t")[2:] == size


def test_a_field_grows_with_its_size_and_not_with_its_value():
    page = document(
        "<style>input {font: 10px Box}</style>"
        "<input id=a size=2><input id=b size=2 value=abcdefgh><input id=c size=5>"
    )
    short, filled, long = (rect(page, name)[2] for name in ("#a", "#b", "#c"))
    assert short == filled < long


def test_a_progress_bar_is_filled_up_to_its_value():
    image = document("<progress value=1 max=4 style='display: block'></progress>").render()
    assert [pixel(image, x, 8) == BLUE for x in (35, 45)] == [True, False]


def test_a_checked_box_takes_the_accent_colour():
    html = "<input type=checkbox checked style='display: block; margin: 0; accent-color: red'>"
    assert pixel(document(html).render(), 2, 2) == (255, 0, 0, 255)


def test_appearance_none_leaves_a_plain_box():
    css = "display: block; margin: 0; appearance: none; width: 9px; height: 9px; background: lime"
    image = document(f"<input type=checkbox checked style='{css}'>").render()
    assert pixel(image, 4, 4) == (0, 255, 0, 255)
