import pytest
from styling import Styling

from minirender.style.generated.counter_styles import CounterStyles


def shown(css, body):
    return Styling(f"<style>{css}</style>{body}").text


def test_before_and_after_surround_the_content():
    css = "p::before {content: '<' attr(TITLE)} p:after {content: '>'} b::after {content: none}"
    assert shown(css, "<p title=t><b>x</b>") == "<tx>"


def test_counters_nest_and_skip_what_is_not_displayed():
    css = """div {counter-reset: n} p {counter-increment: n}
    p::before {content: counters(n, '.') ' '}"""
    body = "<div><p></p><p hidden></p><div><p></p><p></p></div><p></p></div>"
    assert shown(css, body) == "1 1.1 1.2 2 "


def test_a_counter_reaches_later_siblings():
    css = "h1 {counter-reset: n} p::before {counter-increment: n 2; content: counter(n)}"
    assert shown(css, "<h1></h1><p><p><h1></h1><p>") == "242"


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<ol><li><li><ol type=a><li></ol><li></ol>", "1. 2. a. 3. "),
        ("<ol start=5><li><li value=9><li></ol><ol><li></ol>", "5. 9. 10. 1. "),
        ("<ol reversed><li><li></ol>", "2. 1. "),
        ("<ul><li><ul><li></ul></ul>", "• ◦ "),
        ("<ul style='list-style: \"-\"'><li><li style='list-style: none'></ul>", "-"),
        ("<style>::marker {content: counter(list-item) ')'}</style><ol><li><li></ol>", "1)2)"),
        ("<ol style='list-style-image: url(missing.png)'><li></ol>", "1. "),
        ("<ruby>a<rt>1</rt>b<rp>(</rp><rt>2</rt></ruby>", "1a2b"),
        ("<q>a<q>b</q></q><q lang=de>c</q>", "“a‘b’”„c“"),
    ],
)
def test_lists_and_quotes(body, text):
    assert shown("", body) == text


def test_a_close_quote_with_nothing_open_shows_nothing():
    css = (
        "p {quotes: '[' ']'} p::before {content: close-quote open-quote no-close-quote open-quote}"
    )
    assert shown(css, "<p>") == "[["


@pytest.mark.parametrize(
    ("style", "value", "text"),
    [
        ("upper-roman", 1994, "MCMXCIV"),
        ("lower-roman", 4000, "4000"),
        ("lower-alpha", 28, "ab"),
        ("lower-alpha", 0, "0"),
        ("lower-alpha", -1, "-1"),
        ("lower-greek", 18, "σ"),
        ("decimal-leading-zero", 7, "07"),
        ("armenian", 2024, "ՍԻԴ"),
        ("georgian", 19999, "ჵჰშჟთ"),
        ("hebrew", 15, "טו"),
        ("unknown", 3, "3"),
        ("stars", 3, "(**)"),
        ("stars", 9, "(IX)"),
        ("padded", -5, "-005"),
        ("loop", 2, "2"),
    ],
)
def test_counter_styles(style, value, text):
    styles = CounterStyles(
        {
            "stars": "symbols: '*' '+'; range:1 4; fallback:upper-roman; prefix:'('; suffix:')'",
            "padded": "system: extends decimal; pad: 4 '0'",
            "loop": "system: extends loop",
        }
    )
    assert styles.marker(value, style).removesuffix(". ") == text


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<input value=a placeholder=b><input placeholder=c><input type=hidden value=d>", "ac"),
        ("<input type=password value=abc>", "•••"),
        ("<input type=submit><input type=reset value=Undo>", "SubmitUndo"),
        ("<input type=date value=2024-03-05>", "03/05/2024"),
        ("<textarea>a\nb</textarea>", "a\nb"),
        ("<select><option>a<option selected> b  c </select>", "b c"),
        ("<select><option disabled>a<option>b</select>", "b"),
        ("<progress value=1>fallback</progress>", ""),
        ("<details>a<summary>b</summary></details>", "▸ b"),
        ("<details open>a<summary>b</summary></details>", "▾ ba"),
        ("<details></details>", "▸ Details"),
    ],
)
def test_a_control_shows_its_value(body, text):
    assert shown("", body) == text
