import json
import pickle
from collections import Counter
from itertools import combinations_with_replacement
from math import prod

import pytest
import sympy

import ehrhart_cg as cg
from ehrhart_cg.formulas import storage
from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.symbolic import generating_functions
from ehrhart_cg.symbolic.generating_functions import generating_function
from tests import peers


def triples_up_to(rank, degree):
    for cuts in combinations_with_replacement(range(degree + 1), 3 * rank):
        labels = tuple(b - a for a, b in zip((0, *cuts), cuts, strict=False))
        yield labels[:rank], labels[rank : 2 * rank], labels[2 * rank :]


def of(group):
    return generating_function(root_system(group[0], int(group[1])))


DEGREES = {"A1": 12, "B1": 6, "C1": 6, "D2": 6, "D3": 6, "A2": 12, "B2": 12, "C2": 9, "G2": 14}
DEGREES |= {"A3": 8, "A4": 6, "B3": 8, "C3": 8}


@pytest.mark.parametrize(("group", "degree"), DEGREES.items())
def test_the_series_is_the_formula_on_every_triple(group, degree):
    formula = cg.formula(group)
    triples = list(triples_up_to(formula.rank, degree))
    expected = {t: value for t, value in zip(triples, formula.many(triples), strict=True) if value}
    assert formula.generating_function().series(degree) == expected


@pytest.mark.skipif(not peers.has_lie(), reason="LiE is not installed")
def test_the_largest_coefficients_of_g2_are_those_of_lie():
    series = of("G2").series(16)
    for triple in sorted(series, key=series.get)[-2:]:
        assert series[triple] == peers.lie_coefficient("G2", *triple)


def test_a2_reduces_to_the_classical_fraction():
    x1, x2, y1, y2, z1, z2 = of("A2").symbols
    couplings = [x1 * y2, x2 * y1, x1 * z1, x2 * z2, y1 * z1, y2 * z2, x1 * y1 * z2, x2 * y2 * z1]
    expected = (1 - x1 * x2 * y1 * y2 * z1 * z2) / prod(1 - each for each in couplings)
    assert of("A2").to_sympy() == expected


@pytest.mark.parametrize("group", ["A1", "A2", "B2", "A3"])
def test_the_reduced_fraction_is_the_sum_of_the_terms_in_lowest_terms(group):
    function = of(group)
    point = {symbol: sympy.Rational(1, k) for k, symbol in enumerate(function.symbols, 2)}
    reduced = function.to_sympy(reduced=True)
    assert reduced.xreplace(point) == function.to_sympy(reduced=False).xreplace(point)
    numerator, denominator = sympy.fraction(reduced)
    for factor in sympy.Mul.make_args(denominator):
        symbol = next(s for s in function.symbols if sympy.degree(factor, s) == 1)
        pole = {**point, symbol: 1}
        pole[symbol] = 1 / (1 - factor.xreplace(pole))
        assert numerator.xreplace(pole) != 0


def test_text_and_json_say_what_sympy_does():
    function = of("G2")
    assert any(len(term.numerator) > 1 for term in function.terms)
    values = [sympy.Rational(1, k) for k in range(2, 8)]
    expected = function.to_sympy().xreplace(dict(zip(function.symbols, values, strict=True)))
    data = json.loads(json.dumps(function.to_json()))
    named = dict(zip(data["variables"], values, strict=True))
    assert sympy.sympify(function.text().replace("\n", " "), locals=named) == expected

    def monomial(exponents):
        return prod(map(pow, values, exponents))

    assert data["version"] == 1
    assert expected == sum(
        sum(map(monomial, term["numerator"]))
        / prod(1 - monomial(data["rays"][i]) for i in term["denominator"])
        for term in data["terms"]
    )


def test_small_functions_are_typeset_and_large_ones_summarised():
    assert of("A1").latex() == r"\frac{1}{(1 - y_1 z_1) (1 - x_1 z_1) (1 - x_1 y_1)}"
    assert of("B2")._repr_latex_().count(r"\frac") == len(of("B2"))
    assert of("C3")._repr_latex_() is None
    assert str(of("C3")) == f"<GeneratingFunction of C3: {len(of('C3')):,} terms over 60 rays>"


def test_it_is_built_once_and_again_only_if_its_file_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_CACHE", str(tmp_path))
    builds, build = Counter(), generating_functions._build
    monkeypatch.setattr(generating_functions, "_build", lambda s: builds.update([s]) or build(s))
    load, b2 = generating_function.__wrapped__, root_system("B", 2)
    first = load(b2)
    assert load(b2) == first == pickle.loads(pickle.dumps(first))
    assert builds[b2] == 1
    storage.path_of("B2-generating").write_bytes(b"damaged")
    assert load(b2) == first
    assert builds[b2] == 2


def test_bad_and_hopeless_requests_are_refused():
    with pytest.raises(cg.InputError, match="degree is -1"):
        of("A2").series(-1)
    for hopeless in (
        lambda: of("A2").series(10**6),
        lambda: of("C3").to_sympy(reduced=True),
        lambda: cg.formula("A5").generating_function(),
    ):
        with pytest.raises(cg.LimitError):
            hopeless()
