import logging
import random
from fractions import Fraction
from math import comb, prod

import pytest

from ehrhart_cg import Polytope, polytope
from ehrhart_cg.polyhedra.counting import boxes, counters
from ehrhart_cg.polyhedra.geometry.reduction import reduce_polytope
from tests.polyhedra import samples


@pytest.fixture
def only_slicing(monkeypatch):
    monkeypatch.setattr(counters, "COUNTERS", [counters.SLICING])


@pytest.mark.usefixtures("only_slicing")
@pytest.mark.parametrize("period", [1, 2])
def test_a_run_near_zero_gives_the_numbers_of_magic_squares(period):
    found = Polytope(*samples.birkhoff(4), _period=period).ehrhart()
    known = [1, 24, 282, 2008, 10147, 40176, 132724, 381424, 981541]
    assert [found(n) for n in range(9)] == known
    assert [found(-n) for n in range(1, 13)] == [0, 0, 0, *(-value for value in known)]


@pytest.mark.usefixtures("only_slicing")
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


def test_small_dilations_give_way_when_they_cost_more_than_the_cones(caplog):
    with caplog.at_level(logging.INFO, "ehrhart_cg"):
        found = Polytope([*samples.orthant(6), (3000, *[-1] * 6)], _period=1).ehrhart()
    assert found(7) == comb(21006, 6)
    assert "chose barvinok" in caplog.text


def test_a_cross_polytope_with_too_many_bases_is_counted():
    assert Polytope(samples.cross_polytope(8, radius=2)).count() == 1 + 4 * 8 + 4 * 28


@pytest.mark.usefixtures("only_slicing")
def test_a_small_box_with_huge_determinants_agrees_with_brute_force():
    source = random.Random(1)
    cuts = [[source.randint(-1000, 1000) for _ in range(6)] for _ in range(8)]
    rows = [(b + 2 * sum(a), *a) for b, *a in samples.box(*[4] * 6)] + [(999, *a) for a in cuts]
    assert Polytope(rows).count() == len(samples.brute_points(rows, 2))


def test_all_fixed_coordinates_go_in_one_reduction(monkeypatch):
    reductions = []

    def counted(rows):
        reductions.append(rows)
        return reduce_polytope(rows)

    monkeypatch.setattr(boxes, "reduce_polytope", counted)
    assert Polytope([*samples.orthant(200), (1, *[-2] * 200)]).count() == 1
    assert len(reductions) == 1


@pytest.mark.usefixtures("only_slicing")
def test_a_long_strip_is_crossed_the_short_way_in_whatever_order_it_is_given(monkeypatch):
    # Plane partitions in a 3 by 12 by 9 box. Along the long side the table would overflow.
    monkeypatch.setenv("EHRHART_CG_MAX_TERMS", "20000")
    cells = [(i, j) for i in range(3) for j in range(12)]
    random.Random(0).shuffle(cells)

    def row(constant, signs):
        return (constant, *(signs.get(cell, 0) for cell in cells))

    rows = [row(9, {(0, 0): -1}), row(0, {(2, 11): 1})]
    for i, j in cells:
        rows += [
            row(0, {(i, j): 1, below: -1}) for below in ((i + 1, j), (i, j + 1)) if below in cells
        ]
    macmahon = prod(Fraction(i + j + 10, i + j + 1) for i, j in cells)
    assert Polytope(rows).count() == macmahon
