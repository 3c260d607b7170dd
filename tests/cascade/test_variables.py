import pytest
from styling import Styling, winner

from minirender.errors import LimitError
from minirender.limits import Limits

NUMBER = "@property --n {syntax: '<integer> | none'; inherits: false; initial-value: 1}"


@pytest.mark.parametrize(
    "css",
    [
        ":root {--a: 1} p {order: var(--a)}",
        "p {order: VAR( --a , var(--b, 1))}",
        "p {--a: var(--b); --b: 1; order: calc(var(--a) * var(--a))}",
        "body {--a: 1; --b: var(--a)} p {--a: 2; order: var(--b)}",
        "p {--a: 1; --A: 2; order: var(--a)}",
        "p {--a: 1 !important} #a {--a: 2; order: var(--a)}",
        "p {--a: ; order: var(--a, 2) 1}",
        "body {--a: 2} p {--a: initial; order: var(--a, 1)}",
        "body {--a: 1} p {--a: 2; --a: inherit; order: var(--a)}",
        "p {--a: var(--b, 2); --b: var(--a, 3); order: var(--a, 1)}",
        "body {--a: 2} p {--a: var(--a); order: var(--a, 1)}",
        "p {--a: 1; --a: 2); order: var(--a)}",
        "p {--a: 1; --a: var(a); order: var(--a)}",
        "p {order: 1; order: var(--a, 2;)}",
        "p {--a: 1; --a: url(a b); order: var(--a)}",
        "p {--a: 1; --a: 'open\n; order: var(--a)}",
        "p {--a: var(--b) var(--c); --b: var(--a); --c: var(--b, 2); order: var(--c, 1)}",
        "p {order: env(unknown, 1)}",
        r"p {--\61: 1; order: var(--a)}",
        NUMBER + "p {order: var(--n, 2)}",
        NUMBER + "body {--n: 2} p {order: var(--n)}",
        NUMBER + "p {--n: red; order: var(--n)}",
    ],
)
def test_a_variable_is_substituted(css):
    assert winner(css) == 1


def test_a_bad_substitution_unsets_the_property():
    assert winner("p {order: 2; order: var(--none)}") == 0


def test_substitution_does_not_glue_tokens():
    assert Styling("<p style='--a: 5; width: var(--a)px'>").style().width == "auto"


def test_a_shorthand_with_a_variable_loses_to_a_later_longhand():
    style = Styling("<p style='--m: 1px 2px; margin: var(--m); margin-top: 3px'>").style()
    assert (style.margin_top, style.margin_left) == (3, 2)


def test_a_registered_length_is_inherited_in_pixels():
    styling = Styling(
        """<style>@property --w {syntax: '<length>'; inherits: true; initial-value: 0px}
        body {font-size: 10px; --w: 2em} p {font-size: 50px; width: var(--w)}</style><p>"""
    )
    assert styling.style().width == 20


def doublings(count):
    return "--v0: x;" + "".join(f"--v{n + 1}: var(--v{n}) var(--v{n});" for n in range(count))


def test_a_value_that_keeps_doubling_becomes_invalid():
    assert winner(f"p {{{doublings(60)} order: var(--v60, 1)}}") == 1


def test_many_large_expansions_reach_the_limit():
    copies = "".join(f"--c{n}: var(--v15) {n};" for n in range(100))
    with pytest.raises(LimitError, match="var"):
        winner(f"p {{{doublings(15)} {copies}}}", limits=Limits(source_bytes=1_000_000))
