from support import document


def at(css, time, name, selector="div", hover="div"):
    page = f"<style>div {{ width: 100px; height: 100px }} {css}</style><div><p>x</p></div>"
    return document(page, time=time, hover=hover).query(selector).computed(name)


def test_the_specs_hover_example_runs_as_written():
    css = """div { transform: translateX(100px) }
        div:hover { transform: translateY(100px); transition: transform 3s linear }"""
    assert at(css, 0, "transform") == "matrix(1, 0, 0, 1, 100, 0)"
    assert at(css, 1.5, "transform") == "matrix(1, 0, 0, 1, 50, 50)"
    assert at(css, 3, "transform") == "matrix(1, 0, 0, 1, 0, 100)"
    assert at(css, 3, "transform", hover=None) == "matrix(1, 0, 0, 1, 100, 0)"


def test_each_property_takes_its_timing_from_the_last_entry_that_names_it():
    css = """div:hover { opacity: 0; margin-left: 40px; rotate: 40deg;
        transition: all 4s linear, margin-inline 2s linear, opacity 1s 5s }"""
    found = [at(css, 1, name) for name in ("rotate", "margin-left", "opacity")]
    assert found == ["10deg", "20px", "1"]


def test_a_property_that_is_not_listed_changes_at_once():
    assert at("div:hover { opacity: 0; transition: color 1s }", 0, "opacity") == "0"


def test_a_discrete_value_waits_only_if_allowed_to():
    css = "div:hover { text-align: right; transition: all 2s linear %s }"
    assert at(css % "", 0.5, "text-align") == "right"
    assert at(css % "allow-discrete", 0.5, "text-align") == "start"


def test_a_transition_beats_an_important_declaration():
    css = "div:hover { opacity: 0 !important; transition: opacity 2s linear }"
    assert at(css, 1, "opacity") == "0.5"


def test_a_child_follows_the_transition_of_what_it_inherits():
    css = "* { transition: color 5s linear } div:hover { color: white }"
    assert at(css, 1, "color", "p") == "rgb(51, 51, 51)"


def test_a_rotation_about_a_centre_transitions_as_a_matrix():
    page = """<style>rect:hover { transform: rotate(360deg); transition: 2s linear }</style>
        <svg><rect width=10 height=10 transform="rotate(0 5 5)"/></svg>"""
    shape = document(page, hover="rect", time=1).query("rect")
    assert str(shape.transform.anim_val) == "matrix(1, 0, 0, 1, 0, 0)"
