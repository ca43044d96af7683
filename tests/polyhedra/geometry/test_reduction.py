import random

import pytest

from ehrhart_cg import Polytope
from ehrhart_cg.polyhedra.geometry.reduction import reduce_polytope
from tests.polyhedra import samples


def shapes(rows):
    return sorted((factor.dimension, len(factor.rows)) for factor in reduce_polytope(rows).factors)


@pytest.mark.parametrize("seed", range(10))
def test_a_product_is_found_in_any_lattice_coordinates(seed):
    triangle = [(0, 1, 0), (0, 0, 1), (6, -2, -3)]
    rows = [(*row, 0, 0, 0) for row in triangle]
    rows += [(b, 0, 0, *a) for b, *a in samples.cross_polytope(3)]
    rows.append((100, 1, 1, 1, 1, 1))
    image = samples.unimodular_image(random.Random(seed), rows, 9)
    assert shapes(image) == [(2, 3), (3, 8)]
    assert Polytope(image).count() == 7 * 7


def test_a_square_that_does_not_split_its_lattice_is_no_product():
    assert shapes(samples.cross_polytope(2)) == [(2, 4)]


def test_a_row_that_touches_only_a_vertex_or_an_edge_is_redundant():
    assert shapes([(0, 1, 1, 1), (0, 1, 1, 0), *samples.box(1, 2, 3)]) == [(1, 2)] * 3


@pytest.mark.parametrize("seed", range(40))
def test_the_rows_that_are_kept_are_the_facets_of_the_hull_of_the_vertices(seed):
    rows = samples.random_rows(random.Random(seed), 3, radius=1, entry=1)
    vertices, reduction = samples.brute_vertices(rows), reduce_polytope(rows)
    if len(vertices) > 1:
        assert len(reduction.facets) == len(Polytope.from_vertices(vertices).inequalities)
    else:
        assert (reduction and reduction.facets) == (() if vertices else None)


def test_a_cube_of_high_dimension_is_counted_as_a_product():
    assert Polytope(samples.box(*[2] * 60)).count() == 3**60
