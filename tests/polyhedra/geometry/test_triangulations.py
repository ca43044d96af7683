import random
from collections import Counter
from itertools import product

import pytest

from ehrhart_cg.integers import dot
from ehrhart_cg.polyhedra.geometry.triangulations import pulling_triangulation

HEIGHT = 7


def cone_over_a_cut_cube(seed):
    """Rows on (height, x, y, z), with 0 ≤ x, y, z ≤ height and two cuts that keep the centre."""
    rng = random.Random(seed)
    units = [tuple(int(i == j) for j in range(3)) for i in range(3)]
    rows = [(0, *unit) for unit in units] + [(1, *(-a for a in unit)) for unit in units]
    for _ in range(2):
        normal = [rng.randint(-3, 3) for _ in range(3)]
        rows.append((-sum(normal) // 2 + 1, *normal))
    return rows


def points_of(triangulation):
    found = Counter()
    for simplex in triangulation.simplices:
        points = [point for point in triangulation.parallelepiped(simplex) if point[0] <= HEIGHT]
        for ray in (triangulation.rays[index] for index in simplex):
            points = [
                tuple(x + k * y for x, y in zip(point, ray, strict=True))
                for point in points
                for k in range((HEIGHT - point[0]) // ray[0] + 1)
            ]
        found.update(points)
    return found


@pytest.mark.parametrize("seed", range(10))
def test_half_open_simplices_hold_each_lattice_point_once(seed):
    rows = cone_over_a_cut_cube(seed)
    box = product(range(HEIGHT + 1), repeat=4)
    expected = Counter(point for point in box if all(dot(row, point) >= 0 for row in rows))
    assert points_of(pulling_triangulation(rows)) == expected


def test_an_interior_point_on_every_shared_face_still_parts_the_cone():
    cube = pulling_triangulation(cone_over_a_cut_cube(0)[:6])._replace(inside=(2, 1, 1, 1))
    assert len(cube.simplices) == 6
    box = product(range(HEIGHT + 1), repeat=4)
    assert points_of(cube) == Counter(point for point in box if max(point) == point[0])


def test_a_parallelepiped_has_as_many_points_as_its_determinant():
    wedge = pulling_triangulation([(0, 1), (5, -2)])
    assert sorted(wedge.parallelepiped((0, 1))) == [(0, 0), (1, 1), (1, 2), (2, 3), (2, 4)]
