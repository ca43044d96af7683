from contextlib import suppress

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from ehrhart_cg import EhrhartError, InputError
from ehrhart_cg.quasipoly.affine_forms import read_affine

a, b = sympy.symbols("a b")


@pytest.mark.parametrize(
    "entry",
    ["2*a - b + 1", "2a−b+1", " 1 + 2(a - b) + b ", "-(b - 1) + a*4/2", "--2·a-b+1", 2 * a - b + 1],
)
def test_spellings_of_one_form_agree(entry):
    assert read_affine(entry, "it", {}) == {"a": 2, "b": -1, "": 1}


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("a*b", "multiplies symbols"),
        ("a^2", "power"),
        ("2**a", "power"),
        ("a²", "power"),
        ("1/a", "divides by a symbol"),
        ("a/(1-1)", "divides by zero"),
        ("0.5*a", "float"),
        ("1e5", "float"),
        ("abs(a)", "calls 'abs'"),
        ("a.real", "'.' is out of place"),
        ("a b", "'b' is out of place"),
        ("1_000", "out of place"),
        ("(a", "ends too early"),
        ("", "ends too early"),
        ("(" * 500 + "a" + ")" * 500, "nested too deeply"),
        (a * b, "multiplies symbols"),
        (a**2, "power"),
        (0.5 * a, "float"),
        (sympy.sin(a), "sin"),
        (a + sympy.Symbol("a", integer=True), "two different symbols"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_anything_else_is_refused_with_its_cause(entry, cause):
    with pytest.raises(InputError, match=cause):
        read_affine(entry, "it", {})


@settings(max_examples=500)
@given(st.text(max_size=12) | st.text("ab01 +-*/().e_²٣", max_size=12))
def test_any_text_gives_a_form_or_one_of_our_errors(text):
    with suppress(EhrhartError):
        assert all(name == "" or name.isidentifier() for name in read_affine(text, "it", {}))


@given(
    st.recursive(
        st.sampled_from(["a", "b", "0", "3", "12"]),
        lambda inner: st.builds(
            str.format,
            st.sampled_from(["{} + {}", "{}-({})", "-3*({})+{}", "({})/2 - {}"]),
            inner,
            inner,
        ),
        max_leaves=8,
    )
)
def test_text_is_read_as_sympy_reads_it(text):
    form = read_affine(text, "it", {})
    assert sum(c * (sympy.Symbol(x) if x else 1) for x, c in form.items()) == sympy.sympify(text)
