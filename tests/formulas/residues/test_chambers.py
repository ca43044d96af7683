"""A chamber of the recursion over subsets is one polynomial, valid where its signs are kept."""

from itertools import accumulate
from math import comb

import pytest

import ehrhart_cg as cg
from ehrhart_cg.cones.tensor import parameters, triple_at
from ehrhart_cg.formulas.bounds import count_bits
from ehrhart_cg.formulas.residues.sums import chamber_seconds, chamber_values, live_walls
from tests.triples import random_triples, system_of


def points_of(group, count, largest, **options):
    system = system_of(group)
    return [parameters(system, each) for each in random_triples(group, count, largest, **options)]


def moved(point, direction, steps):
    return tuple(a + steps * b for a, b in zip(point, direction, strict=True))


def signs(system, point, walls):
    r = system.rank
    lam, mu = ([*accumulate(labels[::-1], initial=0)][::-1] for labels in (point[:r], point[r:-r]))
    k = (0, *point[-r:], 0)
    nu = [lam[s] + mu[s] - k[s + 1] + k[s] for s in range(r + 1)]
    forms = [sum(lam[i] + mu[j] - nu[s] for s, i, j in zip(*wall, strict=True)) for wall in walls]
    return [(form > 0) - (form < 0) for form in forms]


@pytest.mark.parametrize("group", ["A2", "A3", "A4", "A5"])
@pytest.mark.parametrize("size", [1, 10**30])
def test_values_far_outside_the_chamber_continue_those_inside(group, size):
    system = system_of(group)
    degree = system.polytope_dimension
    table = cg.formula(group) if system.rank < 5 else cg.formula(group, cone="kostant")
    (inside,) = points_of(group, 1, 10**12, smallest=5 * 10**11)
    direction = tuple((-1) ** i * (i % 5) for i in range(len(inside)))
    known = [table(*triple_at(system, moved(inside, direction, t))) for t in range(degree + 1)]
    assert min(known) > 0
    far = size * 10**13
    # Lagrange's formula for the nodes 0, ..., degree.
    expected = sum(
        (-1) ** (degree - t) * comb(far, t) * comb(far - t - 1, degree - t) * value
        for t, value in enumerate(known)
    )
    points = [moved(inside, direction, t) for t in (0, 1, far)]
    assert chamber_values(system, inside, points) == [*known[:2], expected]


def test_a_family_on_walls_has_its_stretching_polynomial_at_every_integer():
    system = system_of("A5")
    triple = ((2,) * 5,) * 3
    inside = parameters(system, triple)
    polynomial = cg.formula("A5", cone="kostant").stretch(*triple)
    points = [tuple(n * entry for entry in inside) for n in range(-9, 10)]
    expected = [polynomial(n) for n in range(-9, 10)]
    assert chamber_values(system, inside, points) == expected
    assert (
        chamber_values(system, inside, points, bits=count_bits(system, points[-1][-5:])) == expected
    )
    assert chamber_values(system, inside, []) == []
    assert 0 < chamber_seconds(system, inside, 10) < chamber_seconds(system, inside, 1000)


@pytest.mark.parametrize(("group", "count"), [("A2", 150), ("A3", 60)])
def test_the_polynomial_holds_wherever_the_signs_on_its_walls_are_kept(group, count):
    system = system_of(group)
    nudges = points_of(group, 40, 12)
    kept = 0
    for inside in points_of(group, count, 100):
        walls = live_walls(system, inside)
        pattern = signs(system, inside, walls)
        nearby = [moved(inside, nudge, steps) for nudge in nudges for steps in (1, 9)]
        points = [point for point in nearby if signs(system, point, walls) == pattern]
        expected = [cg.formula(group)(*triple_at(system, point)) for point in points]
        assert chamber_values(system, inside, points) == expected
        kept += len(points)
    assert kept > count
