"""Families of types B, C and D by interpolation, beside the vertex terms and the tables."""

import random
from functools import partial
from itertools import product

import pytest

import ehrhart_cg as cg
from ehrhart_cg.symbolic.families import choice
from tests.symbolic.test_high_rank_families import (
    check,
    only,
    random_family,
    random_points,
    weights_of,
)


def points_of_every_piece(function):
    """For each piece, four neighbouring points of the family's lattice, far inside the piece."""
    points = []
    for piece in function.pieces:
        sample = random_points(2, [10**4] * 1000)
        a, b = next(point for point in sample if piece.contains(*point) and function(*point))
        step = 1 if function(a, b + 1) else 2
        points += [(a + i, b + step * j) for i, j in product(range(2), repeat=2)]
    return points


@pytest.mark.parametrize(
    ("group", "text"),
    [
        ("B2", "a,b | b,a | c,c"),
        ("C2", "a,b+1 | 3,a | b,a"),
        ("B3", "a,a,a | a,a,a | b,0,b"),
        ("B2", "a,b | 1,b | 2,a"),  # some pieces are flat
        ("C3", "a,a,a | a,a,a | b,0,0"),
        ("C3", "a,b,0 | 0,b,c | a,0,c"),
        ("C3", "2,1,2 | 1,2,2 | 3,1,3"),
        ("D3", "a,b,a | a,a,b | c,0,0"),
        ("D4", "a,0,b,a | a,0,a,b | b,b,0,0"),
    ],
)
def test_interpolation_writes_the_same_pieces_as_the_vertex_terms(group, text, monkeypatch):
    weights = weights_of(group, text)
    only(choice._count_polytopes, monkeypatch)
    expected = cg.formula(group).specialise(*weights)
    only(choice._count_grid, monkeypatch)
    assert cg.formula(group).specialise(*weights) == expected


@pytest.mark.parametrize("seed", range(11))
def test_interpolation_equals_the_bz_tables(seed, monkeypatch):
    only(choice._count_grid, monkeypatch)
    group = ["B2", "C2", "B3", "C3"][seed % 4]
    weights = random_family(int(group[1]), random.Random(seed))
    function = cg.formula(group).specialise(*weights)
    points = random_points(len(function.names), [4] * 40 + [20] * 60 + [10**20] * 20)
    check(function, weights, cg.formula(group), points)


@pytest.mark.parametrize(
    ("group", "text"),
    [
        ("B4", "a,0,0,a | a,0,0,a | b,b,b,0"),
        ("C4", "a,0,a,a | a,0,a,a | b,0,0,b"),
        ("D4", "a,a,a,a | a,a,a,a | b,b,b,b"),
    ],
)
def test_interpolation_equals_the_kostant_tables(group, text, monkeypatch):
    only(choice._count_grid, monkeypatch)
    weights = weights_of(group, text)
    function = cg.formula(group).specialise(*weights)
    points = points_of_every_piece(function) + random_points(2, [5] * 6)
    assert check(function, weights, cg.formula(group, cone="kostant"), points)


def test_interpolation_equals_the_count_in_d5(monkeypatch):
    only(choice._count_grid, monkeypatch)
    weights = weights_of("D5", "a,0,0,0,a | a,0,0,a,0 | 0,b,0,0,0")
    function = cg.formula("D5").specialise(*weights)
    count = partial(cg.coefficient, "D5", method="barvinok")
    assert check(function, weights, count, points_of_every_piece(function))


def test_a_family_of_b4_with_no_zero_label_is_interpolated(monkeypatch):
    for way in ("by_table", "by_polytopes"):
        monkeypatch.setattr(choice, way, None)
    weights = weights_of("B4", "a,a,a,a | a,a,a,a | a,a,a,2*a")
    function = cg.formula("B4").specialise(*weights)
    points = [[a] for a in (0, 1, 2, 3, 1000, 1001)]
    assert check(function, weights, cg.formula("B4", cone="kostant"), points)


def test_a_hopeless_family_is_refused_by_a_named_limit():
    weights = [[symbol] * 7 for symbol in "abc"]
    with pytest.raises(cg.LimitError, match="EHRHART_CG_MAX_"):
        cg.formula("D7").specialise(*weights)
