from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from ehrhart_cg.integers import decimal, dot, from_decimal

NEAR_A_WORD = [
    sign * 2**bits + step for sign in (1, -1) for bits in (31, 62, 63) for step in (-1, 0)
]
VECTORS = st.lists(st.integers() | st.sampled_from(NEAR_A_WORD), max_size=6)


@given(VECTORS, VECTORS)
def test_the_scalar_product_never_overflows(left, right):
    assert dot(left, iter(right)) == sum(a * b for a, b in zip(left, right, strict=False))


def test_the_scalar_product_takes_other_numbers():
    assert dot((1, Fraction(1, 2), True), (2, 3, 4)) == Fraction(15, 2)


def test_integers_past_the_interpreters_limit_are_written_and_read():
    assert decimal(-(10**5000)) == "-1" + "0" * 5000
    assert from_decimal("9" * 5000) == 10**5000 - 1
