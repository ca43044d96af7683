from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ehrhart_cg import EhrhartError, InputError, LimitError
from ehrhart_cg.cli.typed_weights import parse_weight

SPELLINGS = {
    (1, 0, 2): [
        *("1,0,2", "(1, 0, 2)", "[1,0,2]", "1 0 2", '"1 0 2"', "{1,0,2}", "1;0;2", "1\t0\t2"),
        *(
            " 1 , 0 , 2 ",
            "1,\u00a00,\u00a02",
            "'[1 0 2]'",
            "1.0,0.0,2.0",
            "（１，０，２）",
            "+1,0,4/2",
        ),
    ],
    (Fraction(3, 2), Fraction(-1, 2)): ["3/2,-1/2", "1.5 −0.5"],
    (3, 3, 1): ["3^2,1", "(3^{2}, 1)", "3²,1", "3^2 2^0 1"],
    (3,): ["3", "(3,)"],
    (): ["", "()", "[ ]", "∅"],
}


@pytest.mark.parametrize(
    ("text", "weight"), [(text, weight) for weight, texts in SPELLINGS.items() for text in texts]
)
def test_each_spelling_gives_its_weight(text, weight):
    assert parse_weight(text, "mu") == weight


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1.2E+15,0", "entry 1 of mu .* spreadsheet may have rounded"),
        ("1,2E+15", "spreadsheet may have rounded"),
        ("12345678901234568.0", "spreadsheet may have rounded"),
        ("1,000", "thousands"),
        ("1.500", "thousands"),
        ("1 000,2", "not a number"),
        ("1,5;0,5", "not a number"),
        ("1.2", "half-integer"),
        ("1,,2", "entry 2 of mu is missing"),
        ("(1,2]", "not a number"),
        ("1½", "not a number"),
        ("1/0", "zero"),
    ],
)
def test_a_doubtful_weight_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_weight(text, "mu")


def test_long_numbers_keep_every_digit():
    assert parse_weight("9" * 10_000 + ",1", "mu") == (10**10_000 - 1, 1)


@pytest.mark.parametrize("text", ["9" * 10_001, "1^1000000000000", "1^60000,1^60000"], ids=len)
def test_a_weight_past_a_limit_is_refused(text):
    with pytest.raises(LimitError, match="EHRHART_CG_MAX"):
        parse_weight(text, "mu")


@given(
    st.lists(st.integers() | st.fractions()),
    st.sampled_from([",", ", ", " ", ";"]),
    st.sampled_from(["%s", "(%s)", "[%s]", "{ %s }"]),
)
def test_a_written_weight_is_read_back(weight, separator, enclosure):
    assert parse_weight(enclosure % separator.join(map(str, weight)), "mu") == tuple(weight)


@settings(max_examples=300)
@given(st.text() | st.text("0123456789,; ^/.-+E(){}²"))
def test_any_text_gives_exact_numbers_or_our_error(text):
    with suppress(EhrhartError):
        assert {type(entry) for entry in parse_weight(text, "mu")} <= {int, Fraction}
