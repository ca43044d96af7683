from fractions import Fraction

import pytest

import ehrhart_cg as cg
from ehrhart_cg.methods import planner, subset_recursion
from tests.triples import random_triples


def without_powers(function):
    return cg.QuasiPolynomial(constituent[:1] for constituent in function.constituents)


@pytest.mark.parametrize("group", ["A3", "B2", "B3", "C3", "D4", "B2xC3"])
def test_the_periodic_part_alone_gives_the_constant_terms_of_the_tables(group, monkeypatch):
    factors = [
        random_triples(name, 25, 5, zeros=0.3, on_lattice=False) for name in group.split("x")
    ]
    triples = [
        [sum(weights, ()) for weights in zip(*each, strict=True)]
        for each in zip(*factors, strict=True)
    ]
    expected = [without_powers(cg.formula(group, "kostant").stretch(*each)) for each in triples]
    monkeypatch.setattr(planner, "METHODS", [subset_recursion.METHOD])
    assert [cg.constant_terms(group, *triple) for triple in triples] == expected
    assert len(set(expected)) > 2


@pytest.mark.parametrize("method", ["auto", "formula", "barvinok"])
@pytest.mark.parametrize(
    ("group", "triple", "odd"),
    [
        ("B4", ((3, 1, 2, 0), (0, 2, 3, 0), (2, 0, 1, 0)), Fraction(-33, 2048)),
        ("D5", ((0, 0, 16, 0, 0), (0, 0, 15, 0, 0), (8, 4, 2, 4, 2)), Fraction(1, 16)),
    ],
)
def test_known_constant_terms(group, triple, odd, method):
    assert cg.constant_terms(group, *triple, method).constituents == ((1,), (odd,))


def test_g2_has_six_constant_terms():
    found = cg.constant_terms("G2", (0, 1), (0, 1), (1, 0))
    assert (found.period, found(1)) == (6, Fraction(-1, 6))
