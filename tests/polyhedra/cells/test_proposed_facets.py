import random

import pytest

from ehrhart_cg.integers import dot, unit_vectors
from ehrhart_cg.polyhedra.cells import proposed_facets
from ehrhart_cg.polyhedra.cells.cell_walk import cell_of
from ehrhart_cg.polyhedra.cells.proposed_facets import facets_among, inner_point


def random_cone(seed):
    generator = random.Random(seed)
    rows = {(*(generator.randint(-4, 4) for _ in range(5)), 1) for _ in range(400)}
    return sorted(row for row in rows if dot(row, (5, 3, 4, 2, 6, 7)) > 0)


def facets_of(rows):
    inside = inner_point(6, lambda point: [row for row in rows if dot(row, point) <= 0])
    assert all(dot(row, inside) > 0 for row in (*rows, *unit_vectors(6)))
    return facets_among(rows, inside)


@pytest.mark.parametrize("seed", range(5))
def test_proposed_facets_are_those_that_rays_give(seed):
    rows = random_cone(seed)
    assert facets_of(rows) == sorted(cell_of([*unit_vectors(6), *rows]).facets)


@pytest.mark.parametrize("seed", range(3))
def test_wrong_proposals_do_not_change_the_answer(seed, monkeypatch):
    generator, honest = random.Random(seed), proposed_facets._Section.propose

    def misleading(section, form):
        return honest(section, tuple(entry + generator.randint(-1, 1) for entry in form))

    monkeypatch.setattr(proposed_facets._Section, "propose", misleading)
    rows = random_cone(seed)
    assert facets_of(rows) == sorted(cell_of([*unit_vectors(6), *rows]).facets)
