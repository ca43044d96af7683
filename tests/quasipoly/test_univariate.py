import json
import pickle
from fractions import Fraction

import pytest
import sympy

import ehrhart_cg as cg
from ehrhart_cg.quasipoly.interpolation import interpolate

# The number of partitions of n into parts 1 and 2 is floor(n / 2) + 1.
HALVES = cg.QuasiPolynomial([[1, Fraction(1, 2)], [Fraction(1, 2), Fraction(1, 2)]])


def test_the_period_is_the_least_and_zeros_are_trimmed():
    q = cg.QuasiPolynomial([[1, 0], [0], [1], []])
    assert (q.period, q.degree, q.constituents) == (2, 0, ((1,), ()))
    assert cg.QuasiPolynomial([[0], []]).constituents == ((),)


def test_values_products_and_spreading():
    for n in range(12):
        assert HALVES(n) == n // 2 + 1
        assert (HALVES * HALVES.spread(3))(n) == (n // 2 + 1) * (n // 6 + 1) * (n % 3 == 0)
    assert type(HALVES(10**30)) is int


def test_interpolation_may_start_at_any_residue():
    assert interpolate([n // 2 + 1 for n in range(3, 9)], 3, 2) == HALVES


def test_every_output_says_the_same():
    expression = HALVES.to_sympy()
    assert [expression.subs(sympy.Symbol("n"), n) for n in range(5)] == [1, 1, 2, 2, 3]
    assert json.loads(json.dumps(HALVES.to_json()))["constituents"] == [
        ["1", "1/2"],
        ["1/2", "1/2"],
    ]
    assert cg.QuasiPolynomial([[-1, 0, Fraction(3, 4)]]).latex() == r"\frac{3}{4} n^{2} - 1"
    assert str(cg.QuasiPolynomial([[2, -1]])) == "-n + 2"
    assert r"n \equiv 1 \pmod{2}" in HALVES._repr_latex_()


def test_it_is_an_immutable_value():
    assert {pickle.loads(pickle.dumps(HALVES))} == {HALVES}
    with pytest.raises(AttributeError):
        HALVES.period = 3


def test_a_long_coefficient_prints_in_full_but_not_in_repr():
    q = cg.QuasiPolynomial([[10**5000]])
    assert str(q) == "1" + "0" * 5000
    assert len(repr(q)) < 80
