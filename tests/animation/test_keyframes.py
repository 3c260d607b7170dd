import pytest
from support import document, rect

SLIDE = "@keyframes k { from { translate: 10px } to { translate: 110px } }"


def computed(css, name, time=0.0):
    page = f"<style>#t {{ width: 100px; height: 50px }} {css}</style><div id=t><p>x</p></div>"
    return document(page, time=time).query("#t").computed(name)


@pytest.mark.parametrize(
    ("animation", "time", "expected"),
    [
        ("k 2s linear", 0.5, "35px"),
        ("k 2s linear", 2, "none"),
        ("k 2s linear forwards", 9, "110px"),
        ("k 2s linear 1s", 0.5, "none"),
        ("k 2s linear 1s backwards", 0.5, "10px"),
        ("k 2s linear -1s", 0, "60px"),
        ("k 2s linear -1s paused", 0.5, "60px"),
        ("k 2s linear reverse", 0.5, "85px"),
        ("k 2s linear infinite", 200.5, "35px"),
        ("k 2s linear infinite alternate", 2.5, "85px"),
        ("k 2s linear 2 alternate-reverse both", 9, "110px"),
        ("k 2s linear 1.5 forwards", 9, "60px"),
        ("k 2s 0 forwards", 9, "10px"),
        ("k 0s infinite forwards", 0, "110px"),
        ("k 1s steps(10)", 0.3, "40px"),
        ("k 1s step-start 1s backwards", 0, "10px"),
        ("k 2s linear, k 1s linear", 0.5, "60px"),
        ("k 2s linear, k 1s linear", 1.5, "85px"),
        ("missing 2s", 0.5, "none"),
    ],
)
def test_the_animation_properties_place_an_animation_in_time(animation, time, expected):
    assert computed(f"{SLIDE} #t {{ animation: {animation} }}", "translate", time) == expected


def test_a_missing_end_is_the_elements_own_value():
    css = "@keyframes k { 50% { opacity: 0 } } #t { opacity: 0.8; animation: k 4s linear }"
    assert [computed(css, "opacity", time) for time in (0, 1, 2, 3)] == ["0.8", "0.4", "0", "0.4"]


def test_a_keyframe_eases_the_way_to_the_next():
    css = """@keyframes k { 0% { scale: 0; animation-timing-function: step-end }
        50% { scale: 2 } 100% { scale: 4 } } #t { animation: k 4s linear }"""
    assert [computed(css, "scale", time) for time in (1, 3)] == ["0", "3"]


def test_an_important_declaration_beats_an_animation():
    css = f"{SLIDE} #t {{ translate: 1px !important; animation: k 1s }}"
    assert computed(css, "translate", 0.5) == "1px"


@pytest.mark.parametrize(
    ("operation", "factor"), [("replace", "3"), ("add", "6"), ("accumulate", "4")]
)
def test_composition_combines_with_the_value_underneath(operation, factor):
    css = f"""@keyframes k {{ from, to {{ transform: scale(3); scale: 3 }} }}
        #t {{ transform: scale(2); scale: 2;
            animation: k 1s; animation-composition: {operation} }}"""
    assert computed(css, "transform") == f"matrix({factor}, 0, 0, {factor}, 0, 0)"
    assert computed(css, "scale") == ("3" if operation == "replace" else "6")


@pytest.mark.parametrize(
    ("name", "start", "end", "progress", "expected"),
    [
        ("max-width", "10px", "50%", 0.5, "calc(25% + 5px)"),
        ("max-width", "10px", "50px", -1, "0px"),
        ("max-width", "none", "50px", 0.49, "none"),
        ("max-width", "none", "50px", 0.5, "50px"),
        ("opacity", "0", "1", 1.5, "1"),
        ("z-index", "0", "3", 0.5, "2"),
        ("color", "red", "blue", 0.2, "rgb(204, 0, 51)"),
        ("background-color", "transparent", "red", 0.5, "rgba(255, 0, 0, 0.5)"),
        ("background-color", "currentcolor", "white", 0.2, "rgb(51, 51, 51)"),
        ("box-shadow", "none", "2px 4px 6px red", 0.5, "rgba(255, 0, 0, 0.5) 1px 2px 3px 0px"),
        ("filter", "blur(4px)", "blur(8px) brightness(3)", 0.5, "blur(6px) brightness(2)"),
        ("filter", "blur(4px)", "sepia(1)", 0.4, "blur(4px)"),
        ("visibility", "hidden", "visible", 0.01, "visible"),
        ("visibility", "hidden", "visible", 0, "hidden"),
        ("display", "block", "none", 0.99, "block"),
        (
            "clip-path",
            "circle(10px at 0 0)",
            "circle(30px at 8px 0)",
            0.5,
            "circle(20px at 4px 0px)",
        ),
    ],
)
def test_values_interpolate_by_their_type(name, start, end, progress, expected):
    css = f"""@keyframes k {{ from {{ {name}: {start} }} to {{ {name}: {end} }} }}
        #t {{ animation: k 1s linear({progress}, {progress}) }}"""
    assert computed(css, name) == expected


def test_an_animated_font_size_reaches_ems_and_children():
    page = """<style>@keyframes k { from { font-size: 10px } to { font-size: 30px } }
        div { animation: k 2s linear; width: 5em } p { width: 2em }</style><div><p></p></div>"""
    found = document(page, time=1)
    assert (rect(found, "div")[2], rect(found, "p")[2]) == (100, 40)


def test_only_a_registered_custom_property_interpolates():
    css = """@keyframes k { from { --a: 0deg } to { --a: 1turn } }
        #t { rotate: var(--a); animation: k 4s linear }"""
    registration = "@property --a { syntax: '<angle>'; inherits: false; initial-value: 0deg }"
    assert computed(css, "rotate", 1) == "0deg"
    assert computed(css + registration, "rotate", 1) == "90deg"


def test_a_box_whose_transform_is_yet_to_animate_already_contains_fixed_boxes():
    page = """<style>@keyframes k { to { transform: scale(1) } }</style>
        <div style="margin-left: 30px; animation: k 1s 1s"><p style="position: fixed; left: 0">"""
    first = document(page)
    assert rect(first, "p")[0] == 30
    assert rect(first.at(time=2), "p")[0] == 0


def test_keyframes_at_one_offset_merge_only_if_they_share_an_easing():
    css = """@keyframes k { 0%%, 50%% { translate: 30px; %s } 50%% { translate: 70px } }
        #t { animation: k 4s linear }"""
    assert computed(css % "", "translate", 1) == "50px"
    assert computed(css % "animation-timing-function: ease", "translate", 1) == "30px"


def test_a_rotation_about_a_negative_axis_keeps_its_turns():
    css = """@keyframes k { from { rotate: 0 0 -2 360deg } to { rotate: 720deg } }
        #t { animation: k 2s linear }"""
    assert computed(css, "rotate", 1) == "180deg"


def test_values_that_double_at_every_level_stay_bounded():
    page = """<style>@keyframes k { from { transform: inherit; margin-left: inherit } }
        body { transform: translate(1%); margin-left: max(1%, 2px) }
        div { transform: inherit; margin-left: inherit; animation: k 2s;
        animation-composition: add }</style>"""
    assert document(page + "<div>" * 24, time=1, height=10).render().height == 10
