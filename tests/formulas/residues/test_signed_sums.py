"""The signed recursion agrees with the tables of the BZ cones and of the Kostant cones."""

import random
from fractions import Fraction
from itertools import permutations, zip_longest

import pytest

import ehrhart_cg as cg
from ehrhart_cg.formulas.residues.signed import sums
from ehrhart_cg.lie.root_systems import dilate, excess
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial
from tests.formulas.residues.asking import in_its_own_form, signed_answer, triple_of
from tests.reference import HIGH_RANK
from tests.triples import box, near_wall_triple, random_triples, system_of


def coefficient(group, triple):
    return signed_answer(sums.coefficient_plan, group, triple)


def kostant(group):
    return cg.formula(group, cone="kostant")


def near_wall_triples(group, count, scale):
    source = random.Random(group)
    return [near_wall_triple(source, group, scale) for _ in range(count)]


def periodic_part(function):
    pairs = zip_longest(function.constituents[0], function.constituents[-1], fillvalue=0)
    p = [Fraction(even - odd, 2) for even, odd in pairs]
    return QuasiPolynomial([p, [-each for each in p]])


def with_that_weight_multiplicity(lam, weight):
    """A triple whose μ is so far from the walls that C is the multiplicity of a weight in V_λ."""
    far = 4 * sum(lam)
    return lam, (far,) * len(lam), tuple(far + label for label in weight)


def weights_below(group, count, largest):
    """Pairs of a highest weight and a smaller dominant weight in its coset."""
    system = system_of(group)
    pairs = []
    for lam, mu, _ in random_triples(group, 8 * count, largest, zeros=0.1, on_lattice=False):
        weight = tuple(label // 2 for label in mu)
        if system.lattice_order(excess((lam, (0,) * system.rank, weight))) == 1:
            pairs.append((lam, weight))
    return pairs[:count]


@pytest.mark.parametrize(("group", "largest"), [("B2", 3), ("B3", 1), ("C3", 1), ("D4", 1)])
def test_a_box_agrees_with_the_bz_table(group, largest):
    triples = list(box(group, largest))
    assert [coefficient(group, triple) for triple in triples] == cg.formula(group).many(triples)


@pytest.mark.parametrize("group", ["B2", "C2", "B3", "C3", "D3", "D4"])
def test_labels_of_every_length_agree_with_the_bz_table(group):
    triples = near_wall_triples(group, 10, 2**55) + near_wall_triples(group, 3, 10**60)
    for largest in (6, 100, 2**31, 2**52, 10**30):
        triples += random_triples(group, 8, largest, zeros=0.15)
    assert [coefficient(group, triple) for triple in triples] == cg.formula(group).many(triples)


@pytest.mark.parametrize("group", ["B4", "C4", "D5"])
def test_random_and_wall_triples_agree_with_the_kostant_table(group):
    count = 4 if group == "D5" else 25
    triples = random_triples(group, count, 100, smallest=30) + near_wall_triples(group, count, 20)
    triples += random_triples(group, count, 6, zeros=0.3)
    assert [coefficient(group, triple) for triple in triples] == kostant(group).many(triples)


@pytest.mark.parametrize("group", ["B5", "C5"])
def test_rank_five_agrees_with_the_kostant_table(group):
    on_walls = ((20, 0, 20, 0, 20), (0, 20, 0, 20, 20), (20, 20, 0, 0, 20))
    triples = [*random_triples(group, 1, 30, seed=1), on_walls]
    values = [coefficient(group, triple) for triple in triples]
    assert all(values)
    assert values == kostant(group).many(triples)


@pytest.mark.parametrize("case", HIGH_RANK["rank_six"], ids=lambda case: case["group"])
def test_rank_six_agrees_with_klimyks_formula(case):
    assert coefficient(case["group"], triple_of(case)) == int(case["value"])


@pytest.mark.parametrize("group", ["B5", "C5", "D5"])
def test_all_orders_of_a_triple_give_one_value(group):
    system = system_of(group)
    ((lam, mu, nu),) = random_triples(group, 1, 100, smallest=30)
    orders = permutations([lam, mu, system.dual(nu)])
    (value,) = {in_its_own_form(group, (a, b, system.dual(c))) for a, b, c in orders}
    assert value > 10**20


@pytest.mark.parametrize(
    ("group", "count"),
    [("B2", 30), ("C3", 20), ("B4", 10), ("C4", 10), ("D4", 20), ("D5", 6), ("B5", 2), ("C5", 2)],
)
def test_weight_multiplicities_agree_with_the_kostant_table(group, count):
    for lam, weight in weights_below(group, count, 40):
        expected = kostant(group)(*with_that_weight_multiplicity(lam, weight))
        assert signed_answer(sums.weight_plan, group, lam, weight) == expected


@pytest.mark.parametrize(
    ("group", "count"),
    [("B2", 30), ("C2", 30), ("B3", 20), ("C3", 20), ("D3", 10), ("D4", 20), ("B4", 4), ("C4", 4)],
)
def test_stretching_functions_and_periodic_parts_agree_with_the_kostant_table(group, count):
    triples = random_triples(group, count, 9, smallest=1) + near_wall_triples(group, count // 2, 4)
    triples += random_triples(group, count // 2, 3, zeros=0.4)
    functions = [kostant(group).stretch(*triple) for triple in triples]
    assert group == "D3" or any(function.period == 2 for function in functions)
    for triple, function in zip(triples, functions, strict=True):
        assert signed_answer(sums.stretch_plan, group, triple) == function
        assert signed_answer(sums.periodic_part_plan, group, triple) == periodic_part(function)


@pytest.mark.parametrize("group", ["B3", "C3", "D4"])
def test_stretching_functions_with_long_labels(group):
    for triple in random_triples(group, 3, 10**20, smallest=10**19):
        function = cg.formula(group).stretch(*triple)
        assert signed_answer(sums.stretch_plan, group, triple) == function
        assert signed_answer(sums.periodic_part_plan, group, triple) == periodic_part(function)


def test_a_stretching_function_of_d5_has_the_values_of_the_kostant_table():
    triple = ((1, 1, 0, 2, 0), (1, 1, 0, 2, 1), (1, 2, 0, 1, 0))
    function = signed_answer(sums.stretch_plan, "D5", triple)
    assert function.period == 2
    assert [function(n) for n in (40, 41)] == kostant("D5").many(
        [dilate(triple, n) for n in (40, 41)]
    )
    assert signed_answer(sums.periodic_part_plan, "D5", triple) == periodic_part(function)


@pytest.mark.parametrize("group", ["B2", "C3", "B3", "D4", "B4"])
def test_stretched_weight_multiplicities_agree_with_the_kostant_table(group):
    for lam, weight in weights_below(group, 6, 4):
        expected = kostant(group).stretch(*with_that_weight_multiplicity(lam, weight))
        assert signed_answer(sums.weight_stretch_plan, group, lam, weight) == expected


def test_a_triple_off_the_root_lattice_is_given_zero():
    triple = (1, 1, 1), (1, 1, 1), (1, 1, 1)
    assert coefficient("B3", triple) == 0
    assert not signed_answer(sums.stretch_plan, "B3", triple)
    assert not signed_answer(sums.periodic_part_plan, "B3", triple)
    assert signed_answer(sums.weight_plan, "B3", (1, 1, 1), (0, 0, 0)) == 0
