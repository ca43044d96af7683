from itertools import combinations

import pytest
from flint import fmpz_mat

from ehrhart_cg.cones.tensor import parameters
from ehrhart_cg.formulas.tables import vertex_table
from ehrhart_cg.integers import dot
from tests.triples import random_triples, system_of, tensor_cone_name


def active_by_definition(table, point):
    """Try every set of rows, with an explicit small number for the infinitesimal."""
    d, rows = table.polytope
    large = 1000
    moved = [(large * p + u) for p, u in zip(point, table.interior, strict=True)]
    moved = [large ** len(moved) * p + large ** (len(moved) - 1 - i) for i, p in enumerate(moved)]
    m = len(rows)
    sides = [large**m * dot(row[d:], moved) + large ** (m - 1 - i) for i, row in enumerate(rows)]
    for basis in combinations(range(m), d):
        matrix = fmpz_mat([rows[i][:d] for i in basis])
        if matrix.det():
            vertex = matrix.solve(fmpz_mat([[-sides[i]] for i in basis])).entries()
            if all(dot(row[:d], vertex) + side >= 0 for row, side in zip(rows, sides, strict=True)):
                yield basis


@pytest.mark.parametrize(("group", "cone"), [("B2", "bz"), ("A3", "hive"), ("G2", "bz")])
def test_the_walk_finds_exactly_the_bases_of_the_tie_rule(group, cone):
    table = vertex_table(system_of(group), cone)
    for triple in random_triples(group, 12, 3):
        point = parameters(system_of(group), triple)
        assert sorted(table.active_bases(point)) == list(active_by_definition(table, point))


@pytest.mark.parametrize("rank", [2, 3, 4, 5])
def test_the_kostant_bases_of_type_a_are_the_labelled_trees(rank):
    assert len(vertex_table(system_of(f"A{rank}"), "kostant")) == (rank + 1) ** (rank - 1)


@pytest.mark.parametrize(("group", "facets"), [("A2", 18), ("A3", 50), ("B2", 24), ("B3", 102)])
def test_the_tensor_cone_has_its_known_number_of_facets(group, facets):
    # Horn's inequalities for type A, and those of Kapovich, Leeb and Millson, with dominance.
    table = vertex_table(system_of(group), tensor_cone_name(group))
    assert len(table.boundary) == facets
