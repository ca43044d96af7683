import random

import pytest

import ehrhart_cg as cg
from ehrhart_cg.conjectures.ghives.polytopes import integral_vertices
from ehrhart_cg.integers import dot

# The hive that De Loera and McAllister draw. It has five rows, so its side is 4.
PAPER_HIVE = [[0], [5, 8], [8, 12, 13], [11, 15, 17, 18], [12, 16, 18, 20, 20]]


def boundary_and_zeros(hive):
    boundary = [entry for row in hive[:-1] for entry in (row[0], row[-1])][1:] + hive[-1]
    side = len(hive) - 1
    return boundary + [0] * (3 * side * (side - 1) // 2)


@pytest.mark.parametrize(("side", "shape"), [(1, (3, 3)), (3, (18, 19)), (6, (63, 73))])
def test_the_matrix_has_a_row_for_each_boundary_site_and_rhombus(side, shape):
    matrix = cg.hive_matrix(side)
    assert (len(matrix), len(matrix[0])) == shape


def test_a_hive_boundary_gives_the_littlewood_richardson_coefficient():
    # (2,1) times (2,1) holds (3,2,1) twice.
    b = boundary_and_zeros([[0], [3, 2], [5, None, 3], [6, 6, 5, 3]])
    assert cg.ghive_polytope(3, b).count() == 2
    assert [vertex[4] for vertex in integral_vertices(3, b)] == [4, 5]


def test_the_papers_hive_is_a_point_of_its_polytope():
    points = cg.ghive_polytope(4, boundary_and_zeros(PAPER_HIVE)).lattice_points()
    assert tuple(entry for row in PAPER_HIVE for entry in row) in {point[:15] for point in points}


@pytest.mark.parametrize("side", [4, 5])
def test_a_nonempty_polytope_of_a_small_side_has_an_integral_vertex(side):
    matrix, rng = cg.hive_matrix(side), random.Random(side)
    for _ in range(5):
        point = [rng.choice((0, 0, 1, 3)) for _ in matrix[0]]
        b = [dot(row, point) for row in matrix]
        vertex, *_ = integral_vertices(side, b)
        assert min(vertex) >= 0
        assert [dot(row, vertex) for row in matrix] == b


def test_the_witness_of_side_6_has_one_vertex_and_it_is_not_integral():
    report = cg.check_unimodularity(6)
    assert cg.ghive_polytope(6, report.witness).vertices() == [report.point]
    assert integral_vertices(6, report.witness) == []


def test_a_negative_boundary_leaves_nothing():
    assert integral_vertices(1, (0, -1, 2)) == []


def test_a_right_hand_side_of_the_wrong_length_is_refused():
    with pytest.raises(cg.InputError, match="b has 2 entries, but the matrix of side 3 has 18"):
        cg.ghive_polytope(3, (0, 1))
