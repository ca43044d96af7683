import random
from itertools import product

import pytest

from ehrhart_cg.integers import dot, unit_vectors
from ehrhart_cg.polyhedra.cells.cell_walk import cell_of
from ehrhart_cg.polyhedra.cells.unions import convex_parts, is_covered, joined
from ehrhart_cg.polyhedra.geometry.redundancy import interior_point, irredundant


def box(left, right, low, high):
    return cell_of([(-left, 1, 0), (right, -1, 0), (-low, 0, 1), (high, 0, -1)])


def test_squares_join_only_where_their_union_is_convex():
    squares = [box(x, x + 1, y, y + 1) for x, y in product(range(2), repeat=2)]
    [whole] = convex_parts(squares)
    assert set(whole.facets) == set(box(0, 2, 0, 2).facets)
    assert len([*convex_parts(squares[:3])]) == 2


def test_a_gap_without_integer_points_is_closed():
    plane = box(0, 9, 0, 9)
    union = joined(box(0, 2, 0, 2), box(3, 5, 0, 2), plane)
    assert set(union.facets) == set(box(0, 5, 0, 2).facets)
    assert joined(box(0, 2, 0, 2), box(4, 5, 0, 2), plane) is None


@pytest.mark.parametrize("seed", range(40))
def test_covers_agree_with_brute_force(seed):
    generator = random.Random(seed)
    cuts = [(generator.randint(0, 30), *generator.sample(range(-9, 6), 2)) for _ in range(3)]
    rows = [*box(0, 8, 0, 8).facets, *cuts]
    cells = [box(0, generator.randint(1, 8), 0, generator.randint(1, 8)) for _ in range(3)]
    points = [y for y in product([1], range(9), range(9)) if all(dot(r, y) >= 0 for r in rows)]
    assert is_covered(rows, cells) == all(any(c.holds(y) for c in cells) for y in points)


@pytest.mark.parametrize("seed", range(5))
def test_linear_programmes_find_the_facets_that_rays_do(seed):
    generator = random.Random(seed)
    rows = [(*(generator.randint(-4, 4) for _ in range(4)), 1) for _ in range(300)]
    rows = [row for row in rows if sum(row) > 0]
    facets = irredundant(rows)
    assert facets == sorted(cell_of([*unit_vectors(5), *rows]).facets)
    point = interior_point(facets)
    assert all(dot(row, point) > 0 for row in rows)
