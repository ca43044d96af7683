from itertools import pairwise, permutations, product

import pytest
from sympy.utilities.iterables import partitions

import ehrhart_cg as cg
from ehrhart_cg.conjectures.sweeps.ranges import Box, Partitions, Sample, representative
from ehrhart_cg.lie.root_systems import root_system

A3, B3, D4 = root_system("A", 3), root_system("B", 3), root_system("D", 4)


def everything(chosen):
    return list(chosen.triples(0, chosen.positions))


def orbit(system, triple):
    """The symmetry class, from every permutation of the nodes that keeps the Cartan matrix."""
    lam, mu, nu = triple
    for nodes in permutations(range(system.rank)):
        if tuple(tuple(system.cartan[i][j] for j in nodes) for i in nodes) == system.cartan:
            moved = [tuple(weight[i] for i in nodes) for weight in (lam, mu, system.dual(nu))]
            yield from ((a, b, system.dual(c)) for a, b, c in permutations(moved))


@pytest.mark.parametrize(
    ("group", "bound"), [("A1", 4), ("A2", 2), ("B2", 2), ("D3", 1), ("D4", 1)]
)
def test_the_classes_of_a_box_partition_it(group, bound):
    system = root_system(group[0], int(group[1]))
    covered = [t for first in everything(Box(system, bound)) for t in set(orbit(system, first))]
    weights = product(range(bound + 1), repeat=system.rank)
    assert sorted(covered) == sorted(product(weights, repeat=3))


def test_b3_up_to_3_has_45760_classes():
    assert len(set(everything(Box(B3, 3)))) == 45_760


def test_a_representative_has_the_same_multiplicity():
    formula = cg.formula("A3")
    triples = list(product(product(range(2), repeat=3), repeat=3))
    assert formula.many(representative(A3, triple) for triple in triples) == formula.many(triples)


@pytest.mark.parametrize("chosen", [Box(A3, 1), Sample(D4, 9, 100, 5, 40), Partitions(A3, 7)])
def test_a_range_is_the_same_however_it_is_cut(chosen):
    cuts = [*range(0, chosen.positions, 7), chosen.positions]
    assert [t for a, b in pairwise(cuts) for t in chosen.triples(a, b)] == everything(chosen)


def test_a_box_starts_at_any_position_without_walking_there():
    box = Box(B3, 25)
    assert list(box.triples(box.positions - 1, box.positions)) == [((25, 25, 25),) * 3]


def test_a_sample_follows_its_seed_and_favours_zeros():
    drawn = everything(Sample(B3, 1000, 500, 1, 40))
    labels = [label for triple in drawn for weight in triple for label in weight]
    assert 0.37 < labels.count(0) / len(labels) < 0.43
    assert 990 < max(labels) <= 1000
    assert everything(Sample(B3, 1000, 50, 1, 40)) == drawn[:50]
    assert everything(Sample(B3, 1000, 50, 2, 40)) != drawn[:50]


def test_partitions_reach_every_nonzero_littlewood_richardson_coefficient_once():
    lrcalc = pytest.importorskip("lrcalc")

    def labels(partition):
        return tuple(a - b for a, b in pairwise([*partition, 0, 0, 0, 0][:4]))

    shapes = [
        sorted((part for part, count in p.items() for _ in range(count)), reverse=True)
        for size in range(9)
        for p in partitions(size, m=4)
    ]
    expected = {
        (frozenset((labels(lam), labels(mu))), labels(nu))
        for lam, mu in product(shapes, repeat=2)
        if sum(lam + mu) <= 8
        for nu in lrcalc.mult(lam, mu, 4)
    }
    formula = cg.formula("A3")
    found = [(frozenset(t[:2]), t[2]) for t in everything(Partitions(A3, 8)) if formula(*t)]
    assert len(found) == len(expected)
    assert set(found) == expected
