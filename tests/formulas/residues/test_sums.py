"""The recursion over subsets agrees with tables, peers and published values."""

from itertools import permutations, product
from math import comb

import pytest

import ehrhart_cg as cg
from ehrhart_cg.formulas.residues import sums
from ehrhart_cg.formulas.residues.integrands import Integrand
from ehrhart_cg.lie.root_systems import dilate, excess, root_system
from tests.formulas.residues.asking import (
    answer,
    coefficient,
    labels,
    stretch,
    triple_of,
    weight_multiplicity,
    weight_stretch,
)
from tests.reference import HIGH_RANK, constituents
from tests.triples import box, random_triples, system_of


def kostant_table(group):
    return cg.formula(group, cone="kostant")


def on_lattice(group, triples):
    system = system_of(group)
    return [triple for triple in triples if system.lattice_order(excess(triple)) == 1]


@pytest.mark.parametrize(
    "case", HIGH_RANK["littlewood_richardson"] + HIGH_RANK["one_steinberg_term"]
)
def test_coefficients_of_high_rank(case):
    assert coefficient(triple_of(case)) == int(case["value"])


@pytest.mark.parametrize("case", HIGH_RANK["lr_stretchings"])
def test_stretching_polynomials_with_seven_and_eight_parts(case):
    assert stretch(triple_of(case)).constituents == constituents(case)


@pytest.mark.parametrize("case", HIGH_RANK["kostka_stretchings"])
def test_stretched_kostka_numbers(case):
    lam, weight = labels(case["shape"], 8), labels(case["content"])
    assert weight_stretch(lam, weight).constituents == constituents(case)


@pytest.mark.parametrize("case", HIGH_RANK["weight_multiplicities"])
def test_the_zero_weight_with_eleven_parts(case):
    assert weight_multiplicity(*triple_of(case)) == int(case["value"])


@pytest.mark.parametrize(("group", "largest"), [("A1", 6), ("A2", 3), ("A3", 2), ("A4", 1)])
def test_the_hive_tables_agree_on_a_box(group, largest):
    triples = on_lattice(group, box(group, largest))
    assert list(map(coefficient, triples)) == cg.formula(group).many(triples)


@pytest.mark.parametrize("group", ["A1", "A2", "A3", "A4"])
def test_the_hive_tables_agree_on_stretching(group):
    for triple in random_triples(group, 100, 6, zeros=0.2):
        assert stretch(triple) == cg.formula(group).stretch(*triple)


@pytest.mark.parametrize(("group", "count"), [("A5", 60), ("A6", 4)])
@pytest.mark.parametrize(("largest", "zeros"), [(100, 0), (2, 0), (50, 0.4)])
def test_the_kostant_tables_agree_on_and_off_walls(group, count, largest, zeros):
    for triple in random_triples(group, count, largest, zeros=zeros):
        assert coefficient(triple) == kostant_table(group)(*triple)


@pytest.mark.parametrize(("group", "count"), [("A5", 12), ("A6", 2)])
@pytest.mark.parametrize(("largest", "zeros"), [(30, 0), (2, 0), (9, 0.3)])
def test_the_kostant_tables_agree_on_stretching(group, count, largest, zeros):
    for triple in random_triples(group, count, largest, zeros=zeros):
        assert stretch(triple) == kostant_table(group).stretch(*triple)


def partition(weight, added=0):
    return [sum(weight[i:]) + added for i in range(len(weight) + 1)]


@pytest.mark.parametrize(("group", "count", "largest"), [("A7", 12, 3), ("A8", 4, 2), ("A9", 3, 1)])
def test_lrcalc_agrees(group, count, largest):
    lrcalc = pytest.importorskip("lrcalc")
    values = []
    for triple in random_triples(group, count, largest):
        lam, mu, nu = map(partition, triple)
        columns = (sum(lam) + sum(mu) - sum(nu)) // len(nu)
        values.append(coefficient(triple))
        expected = lrcalc.lrcoef(partition(triple[2], columns), lam, mu) if columns >= 0 else 0
        assert values[-1] == expected
    assert max(values) > 10


@pytest.mark.parametrize("rank", [1, 2, 3, 4, 5])
def test_a_weight_multiplicity_is_a_coefficient_far_from_the_walls(rank):
    system = root_system("A", rank)
    table = cg.formula(system.name) if rank < 5 else kostant_table("A5")
    far = (100,) * rank
    for lam, weight, _ in random_triples(system.name, 200, 5, on_lattice=False):
        triple = lam, far, tuple(100 + label for label in weight)
        k = system.root_coordinates(excess(triple))
        if k is not None and min(k) >= 0:
            assert weight_multiplicity(lam, weight) == table(*triple)
            assert weight_stretch(lam, weight) == table.stretch(*triple)


def test_the_twelve_forms_of_a_generic_triple_agree():
    case = HIGH_RANK["littlewood_richardson"][1]
    system = root_system("A", 7)
    lam, mu, nu = triple_of(case)
    forms = set()
    for (x, y, z), flip in product(permutations([lam, mu, nu[::-1]]), [1, -1]):
        form = x[::flip], y[::flip], z[::-flip]
        forms.add(Integrand(form[:2], system.root_coordinates(excess(form))))
    assert len(forms) == 12
    assert {answer(sums.value_plan, 7, form) for form in forms} == {int(case["value"])}


@pytest.mark.parametrize("digits", [15, 17, 19, 27, 60, 300])
def test_long_labels_agree_with_the_hive_table(digits):
    for triple in random_triples("A4", 4, 10**digits, smallest=10**digits // 3):
        assert coefficient(triple) == cg.formula("A4")(*triple)


@pytest.mark.parametrize("size", [2**55, 2**64, 10**40])
def test_long_labels_beside_walls_are_told_apart_by_their_last_digits(size):
    offsets = random_triples("A4", 30, 3)
    for large, small in zip(random_triples("A4", 30, 2), offsets, strict=True):
        triple = tuple(
            tuple(size * a + b for a, b in zip(*pair, strict=True))
            for pair in zip(large, small, strict=True)
        )
        assert coefficient(triple) == cg.formula("A4")(*triple)


def test_labels_of_thousands_of_digits_lie_on_known_polynomials():
    case = HIGH_RANK["kostka_stretchings"][0]
    n = 10**100
    expected = cg.QuasiPolynomial(constituents(case))(n)
    assert (
        weight_multiplicity(labels([n * part for part in case["shape"]], 8), (0,) * 7) == expected
    )
    n = 10**3000
    assert coefficient(dilate(((1, 1),) * 3, n)) == n + 1
    assert coefficient(dilate(((1, 0, 1),) * 3, n)) == cg.formula("A3")(*[(n, 0, n)] * 3)


def test_the_zero_weight_of_a_power_of_the_highest_root_counts_monomials():
    n = 10**6
    assert weight_multiplicity((n, 0, 0, 0, 0, 0, 0, n), (0,) * 8) == comb(n + 7, 7)
