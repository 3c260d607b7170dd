import tinycss2
from hypothesis import given, settings
from hypothesis import strategies as st

from minirender.css.tokens import tokenize


def described(tokens):
    return [
        (
            token.type,
            described(token.arguments if token.type == "function" else token.content)
            if token.type in ("function", "() block")
            else token.serialize().strip(),
            [getattr(token, name, None) for name in ("name", "int_value", "unit", "is_identifier")],
        )
        for token in tokens
    ]


@settings(max_examples=500)
@given(st.text("aeE10 .-+#%(),*/_:>", max_size=12))
def test_the_quick_tokenizer_agrees_with_tinycss2(text):
    assert described(tokenize(text)) == described(tinycss2.parse_component_value_list(text, True))


def test_a_number_of_thousands_of_digits_raises_nothing():
    assert len(tokenize("1" * 5000)) == 1
