"""The quasi-polynomial of a chamber of type B, C or D, at points within the chamber and beyond."""

import random
from math import comb

import pytest

import ehrhart_cg as cg
from ehrhart_cg.formulas.residues.signed import sums
from ehrhart_cg.integers import dot
from ehrhart_cg.lie.root_systems import excess
from tests.triples import random_triples, system_of

GROUPS = ["B2", "C2", "B3", "C3", "D4"]


def parameters(system, triple):
    return (*triple[0], *triple[1], *system.root_coordinates(excess(triple)))


def triple_at(system, point):
    r = system.rank
    lam, mu, k = point[:r], point[r : 2 * r], point[2 * r :]
    lowered = [dot(k, column) for column in zip(*system.cartan, strict=True)]
    return lam, mu, excess((lam, mu, lowered))


def generic_point(group):
    system = system_of(group)
    (triple,) = random_triples(group, 1, 10**7, smallest=5 * 10**6)
    return parameters(system, triple)


@pytest.mark.parametrize("group", [*GROUPS, "B4"])
def test_points_of_every_parity_near_a_generic_one_have_their_multiplicities(group):
    system, inside, source = system_of(group), generic_point(group), random.Random(group)
    points = [tuple(entry + source.randint(-3, 3) for entry in inside) for _ in range(12)]
    expected = cg.formula(group).many([triple_at(system, point) for point in points])
    assert all(expected)
    assert sums.chamber_values(system, inside, points) == expected


@pytest.mark.parametrize("group", GROUPS)
@pytest.mark.parametrize("size", [3, 10**4])
def test_the_values_on_any_line_of_one_parity_are_those_of_a_polynomial(group, size):
    system, inside, source = system_of(group), generic_point(group), random.Random(group)
    base, step = ([source.randint(-size, size) for _ in inside] for _ in range(2))
    order = system.polytope_dimension + 1
    line = [tuple(a + 2 * t * b for a, b in zip(base, step, strict=True)) for t in range(order + 1)]
    values = sums.chamber_values(system, inside, line)
    assert any(values)
    assert sum((-1) ** t * comb(order, t) * value for t, value in enumerate(values)) == 0


@pytest.mark.parametrize("group", ["B2", "C2", "B3", "D3"])
def test_a_quasi_polynomial_holds_wherever_the_walls_keep_their_signs(group):
    system, source = system_of(group), random.Random(group)
    rows, _ = system.inverse_cartan

    def orthogonal(weight):  # up to a positive factor
        k = [dot(row, weight) for row in rows]
        return [dot(k, column) for column in zip(*system.doubled_simple_roots, strict=True)]

    def signs(walls, triple):
        lam, mu, nu = map(orthogonal, triple)
        forms = [dot(of_a, lam) + dot(of_b, mu) - dot(of_c, nu) for of_c, of_a, of_b in walls]
        return [(form > 0) - (form < 0) for form in forms]

    agreeing = 0
    for triple in random_triples(group, 4, 10**6, smallest=10**5):
        inside = parameters(system, triple)
        walls = sums.live_walls(system, inside)
        at_inside = signs(walls, triple)
        for reach in [10**2, 10**3, 10**4, 2 * 10**4] * 3:
            point = tuple(entry + source.randint(-reach, reach) for entry in inside)
            moved = triple_at(system, point)
            if min(moved[2]) >= 0 and signs(walls, moved) == at_inside:
                agreeing += 1
                assert sums.chamber_values(system, inside, [point]) == [cg.formula(group)(*moved)]
    assert agreeing >= 8


def test_fewer_bits_are_priced_lower():
    system, inside = system_of("B4"), generic_point("B4")
    assert sums.chamber_values(system, inside, []) == []
    short, long = (sums.chamber_seconds(system, inside, 91, bits=bits) for bits in (100, 1000))
    assert 0 < short < long
