import random

import pytest
from flint import fmpz_mat

import ehrhart_cg as cg
from ehrhart_cg.conjectures.ghives.placing import find_unimodular_placing, unimodular_placing
from ehrhart_cg.conjectures.ghives.polytopes import gale_vectors
from tests import peers


def submatrix(matrix, columns):
    return fmpz_mat([[row[j] for j in columns] for row in matrix])


@pytest.mark.parametrize("side", [1, 2, 3, 4, 5])
def test_small_sides_have_simplices_that_are_unimodular_bases_of_the_matrix(side):
    report, matrix = cg.check_unimodularity(side), cg.hive_matrix(side)
    assert report.holds
    assert report.witness is None
    assert all(abs(submatrix(matrix, simplex).det()) == 1 for simplex in report.simplices)


@pytest.mark.parametrize("side", [3, 4])
def test_a_generic_point_of_the_cone_lies_in_exactly_one_simplex(side):
    matrix, rng = cg.hive_matrix(side), random.Random(side)
    bases = [submatrix(matrix, simplex) for simplex in cg.check_unimodularity(side).simplices]
    for _ in range(30):
        weights = [[rng.randrange(1, 10 ** rng.randint(9, 14))] for _ in matrix[0]]
        point = fmpz_mat(matrix) * fmpz_mat(weights)
        assert sum(min(basis.solve(point).entries()) >= 0 for basis in bases) == 1


def test_normaliz_places_the_columns_of_side_4_into_the_same_simplices():
    normaliz = pytest.importorskip("PyNormaliz")
    report, matrix = cg.check_unimodularity(4), cg.hive_matrix(4)
    columns = [[row[j] for row in matrix] for j in report.order]
    placed = normaliz.Cone(cone=columns)
    placed.Compute("KeepOrder", "Triangulation")
    simplices, generators = placed.Triangulation()
    assert {frozenset(tuple(generators[i]) for i in simplex[0]) for simplex in simplices} == {
        frozenset(tuple(row[j] for row in matrix) for j in simplex) for simplex in report.simplices
    }


def test_not_every_order_is_unimodular():
    gale = gale_vectors(4)
    assert unimodular_placing(gale, range(len(gale))[::-1]) is None


def test_the_search_gives_up_where_no_triangulation_is_unimodular():
    assert find_unimodular_placing([(1,), (-2,), (2,)]) is None


@pytest.mark.parametrize("side", [6, 7, 8])
def test_larger_sides_have_a_nonempty_polytope_with_no_lattice_point(side):
    report, matrix = cg.check_unimodularity(side), cg.hive_matrix(side)
    assert not report.holds
    assert report.simplices is None
    assert min(report.point) >= 0
    for row, b in zip(matrix, report.witness, strict=True):
        assert sum(a * x for a, x in zip(row, report.point, strict=True)) == b

    pytest.importorskip("islpy")
    sites = (side + 1) * (side + 2) // 2
    rows = [(0, *(int(i == j) for j in range(sites))) for i in range(sites)]
    for row, b in zip(matrix, report.witness, strict=True):
        rows.append((b, *(-a for a in row[:sites])))
        if not any(row[sites:]):
            rows.append((-b, *row[:sites]))
    assert peers.barvinok_count(rows) == 0
    assert peers.barvinok_count([(2 * b, *rest) for b, *rest in rows]) == 1


@pytest.mark.parametrize(
    ("side", "error"),
    [(0, ValueError), (2.5, ValueError), ("6", TypeError), (10**9, cg.LimitError)],
)
def test_a_bad_side_is_refused(side, error):
    with pytest.raises(error, match="side"):
        cg.check_unimodularity(side)
