import tinycss2
from hypothesis import given, settings
from hypothesis import strategies as st

from minirender.css.tokens import tokenize


def described(tokens):
    return [
        (
            token.type,
            described(token.arguments if token.type == "function" else token.content)
            if token.type in ("function", "() block", "[] block")
            else str(getattr(token, "value", None)).strip(),
            [getattr(token, name, None) for name in ("name", "int_value", "unit", "is_identifier")],
        )
        for token in tokens
    ]


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*"aeEu10  .-+#%(),*/_:>[]=|'\"é\\", "url(", "--"]), max_size=10))
def test_the_quick_tokenizer_agrees_with_tinycss2(pieces):
    text = "".join(pieces)
    assert described(tokenize(text)) == described(tinycss2.parse_component_value_list(text, True))


def test_a_number_of_thousands_of_digits_raises_nothing():
    assert len(tokenize("1" * 5000)) == 1


def test_a_long_url_is_read_but_a_long_list_is_not():
    assert [token.type for token in tokenize(f"url({'a' * 400_000})")] == ["url"]
    assert [token.type for token in tokenize("a," * 200_000)] == ["error"]
