import pytest
from styling import Styling, winner

from minirender.errors import QueryError
from minirender.style.matching import select

PAGE = Styling(
    """<ul id=u lang=en-GB><li id=a class="x y" title="one two">1<li id=b class=y><b id=c></b>
    <li id=d class=x dir=rtl><a id=e href=#></a><li id=f data-v=AB-c>4</ul>
    <form id=form><input id=g type=CheckBox checked><input id=h required placeholder=p>
    <fieldset id=i disabled><button id=j></button></fieldset>
    <input id=k type=radio name=r checked><input id=l type=radio name=r checked></form>"""
).page


@pytest.mark.parametrize(
    ("selector", "ids"),
    [
        ("LI.x.y", "a"),
        ("ul > .y + li", "b d"),
        (".y ~ :not(.x)", "b f"),
        ("ul b, #u a", "c e"),
        ("li:nth-child(odd)", "a d"),
        ("li:nth-child(-n + 2)", "a b"),
        (":nth-child(2 of .x)", "d"),
        (":nth-last-child(1 of .y, b)", "b c"),
        ("ul :only-child", "c e"),
        ("input:last-of-type", "l"),
        ("li:has(> b, a)", "b d"),
        ("li:has(+ .x > a)", "b"),
        ("li:has(~ li b)", "a"),
        (":has(> .x ~ .x)", "u"),
        (":is(.x, :unknown) > *", "e"),
        ("[title~=two]", "a"),
        ("[data-v|=ab i]", "f"),
        ("[data-v^=ab]", ""),
        ("[data-v$=''], [data-v*='']", ""),
        ("[type=checkbox]", "g"),
        ("ul :empty", "c e"),
        ("ul :dir(rtl)", "d e"),
        ("b:lang(en)", "c"),
        (":link, :visited", "e"),
        (":checked", "g l"),
        (":disabled", "i j"),
        (":invalid", "form h"),
        (":placeholder-shown:read-write", "h"),
        ("li::before", ""),
    ],
)
def test_a_selector_finds_its_elements(selector, ids):
    assert [e.attributes["id"] for e in select(PAGE, selector)] == ids.split()


@pytest.mark.parametrize(
    "selector",
    ["", "a,", "> a", "a >", "a > > b", "#1", ". a", ":nope", "::-moz-thing", "::before b", "x|a",
     ":not(::before)", ":has(:has(a))", ":nth-child(n of)", ":nth-child(+)", "[a=1]", "a:"],
)  # fmt: skip
def test_an_invalid_selector_is_an_error(selector):
    with pytest.raises(QueryError):
        select(PAGE, selector)


@pytest.mark.parametrize("other", ["::backdrop", "::-webkit-anything:hover", ":host", ":focus"])
def test_a_known_but_inert_pseudo_keeps_its_rule(other):
    assert winner(f"p, {other} {{order: 1}}") == 1


def test_an_unknown_pseudo_drops_its_whole_rule():
    assert winner("p, :-moz-focusring {order: 1}") == 0


@pytest.mark.parametrize(
    ("stronger", "weaker"),
    [("#a", ".b.b.b"), (".b", "html body p"), (":is(p, #z)", ".b"), ("p", ":where(#a)"),
     (":not(#z)", "p.b"), (":nth-child(1 of p)", ".b")],
)  # fmt: skip
def test_the_more_specific_selector_wins(stronger, weaker):
    assert winner(f"{stronger} {{order: 1}} {weaker} {{order: 2}}") == 1


def test_escaped_class_names_match():
    assert winner(r".\32 xl\:w-1\/2\,\[a\] {order: 1}", "<p class='2xl:w-1/2,[a]'>") == 1


def test_classes_ignore_case_only_in_quirks_mode():
    assert [winner(".B {order: 1}", doctype=doctype) for doctype in (True, False)] == [0, 1]


def test_a_namespace_limits_a_sheet():
    svg = "@namespace s url(http://www.w3.org/2000/svg);"
    assert winner(svg + "*|p {order: 1} s|p {order: 2}") == 1


def test_hover_reaches_ancestors_and_siblings():
    css = "div:hover + p {order: 1}"
    assert winner(css, "<div><b></b></div><p>", hover="b") == 1
    assert winner(css, "<div><b></b></div><p>") == 0


def test_combinators_do_not_backtrack_exponentially():
    page = Styling("<div>" * 60).page
    assert select(page, "div + div " + "div " * 30) == []
    assert select(page, ":has(" + "div " * 30 + "p)") == []


def test_many_rules_for_one_tag_keep_their_order():
    css = "".join(f".c{n} p, p[title='{n}'] {{order: {n}}}" for n in range(20))
    others = "".join(f"<i class=c{n}></i>" for n in range(20))
    assert winner(css, "<div class='c3 c7'><b></b><p title=5></div>" + others) == 7
    assert winner(css, "<div class=c3><p title=5></div>" + others) == 5


def test_root_matches_the_root_alone():
    styling = Styling("<style>:root {order: 1} :root > * > p {order: 2}</style><p>")
    assert [styling.style(tag).order for tag in ("html", "body", "p")] == [1, 0, 2]
