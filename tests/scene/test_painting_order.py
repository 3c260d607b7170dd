import pytest
from support import document


@pytest.mark.parametrize(("position", "on_top"), [("static", "a"), ("relative", "b")])
def test_reversed_flex_items_are_painted_as_seen_unless_positioned(position, on_top):
    item = f"style='position:{position};width:60px;height:9px;margin:0 -10px'"
    page = document(
        "<div style='display:flex;flex-direction:row-reverse;width:80px'>"
        f"<div id=a {item}></div><div id=b {item}></div></div>"
    )
    assert page.element_from_point(40, 5).id == on_top


def test_a_positioned_box_covers_every_line_of_the_inline_that_holds_it():
    page = document(
        "<div style='width:50px'><span style='position:relative'>"
        "ab<b id=a style='position:absolute;top:0;left:0;width:50px;height:50px'></b> cde</span>"
    )
    assert page.element_from_point(5, 25).id == "a"
