import random

import pytest

from ehrhart_cg import Polytope, polytope
from ehrhart_cg.polyhedra.counting import slicing
from tests.polyhedra import samples


@pytest.fixture
def slow_barvinok(monkeypatch):
    monkeypatch.setattr(slicing, "estimated_seconds", lambda *_, **__: 1000)


@pytest.mark.usefixtures("slow_barvinok")
@pytest.mark.parametrize("period", [1, 2])
def test_a_run_near_zero_holds_the_numbers_of_magic_squares(period):
    squares = Polytope(*samples.birkhoff(4))
    known = {0: 1, 1: 24, 2: 282, 3: 2008, 4: 10147, 5: 40176, 6: 132724, 7: 381424, 8: 981541}
    known |= {-4 - n: -value for n, value in known.items()} | {-1: 0, -2: 0, -3: 0}
    first, values = slicing.run_near_zero(squares.reduction.factors, period, 10)
    assert values == [known[first + k] for k in range(10 * period)]


@pytest.mark.usefixtures("slow_barvinok")
def test_reciprocity_gives_both_constituents_of_a_rational_simplex():
    found = Polytope([*samples.orthant(7), (1, -2, -2, -2, -1, -1, -1, -1)]).ehrhart()
    ways = [1] * 40
    for weight in (2, 2, 2, 1, 1, 1, 1):
        for n in range(weight, len(ways)):
            ways[n] += ways[n - weight]
    assert [found(n) for n in range(len(ways))] == ways


def test_a_very_degenerate_hive_stretches_as_lrcalc_says():
    lrcalc = pytest.importorskip("lrcalc")
    lam, nu = (5, 4, 3, 2, 1), (8, 6, 5, 4, 3, 2, 2)
    found = polytope("A6", lam, lam, nu, "partition").ehrhart()
    assert (found.period, found.degree) == (1, 12)
    for n in range(1, 5):
        assert found(n) == lrcalc.lrcoef(*([n * part for part in p] for p in (nu, lam, lam)))


def test_small_dilations_are_given_up_when_they_cost_more_than_the_cones(monkeypatch):
    monkeypatch.setattr(slicing, "estimated_seconds", lambda *_, **__: 0.051)
    hive = polytope("A6", (3,) * 6, (3,) * 6, (3,) * 6)
    assert slicing.run_near_zero(hive.reduction.factors, 1, 16) is None


def test_a_cross_polytope_with_too_many_bases_is_counted():
    assert Polytope(samples.cross_polytope(8, radius=2)).count() == 1 + 4 * 8 + 4 * 28


def test_a_small_box_with_huge_determinants_agrees_with_brute_force():
    source = random.Random(1)
    cuts = [[source.randint(-1000, 1000) for _ in range(6)] for _ in range(8)]
    rows = [(b + 2 * sum(a), *a) for b, *a in samples.box(*[4] * 6)] + [(999, *a) for a in cuts]
    (factor,) = Polytope(rows).reduction.factors
    assert slicing.count(factor) == len(samples.brute_points(rows, 2))
