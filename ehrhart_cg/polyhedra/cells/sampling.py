"""The number of cells in a fan, estimated from the volumes of a seeded sample of them."""

import random
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from math import prod
from statistics import median_low

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, combination, dot
from ehrhart_cg.polyhedra.cells.cell_walk import Cell, cell_among, nearest_first, vector_sum
from ehrhart_cg.polyhedra.geometry.triangulations import pulling_triangulation

_SAMPLES = 9
_RESOLUTION = 2**40  # of a random weight

_Simplex = tuple[Vector, ...]


def estimated_cells(whole: Cell, walls: Callable[[Vector], Collection[Vector]]) -> int:
    """About how many cells ``walk_cells`` would yield, and seldom more.

    A random point is likelier to fall in a large cell than in a small one. So there are mostly
    more cells than would fit if all were as large as the median of those that are hit.
    """
    height = vector_sum(whole.facets)  # volumes are those of the section on which this is 1
    volumes = _simplex_volumes(whole, height)
    total = sum(volumes.values())
    chances = [float(volume / total) for volume in volumes.values()]
    generator = random.Random(0)
    fits = []
    for simplex in generator.choices(list(volumes), chances, k=_SAMPLES):
        point = _random_point(simplex, height, generator)
        rows = nearest_first([*walls(point), *whole.facets], point)
        if dot(rows[0], point) > 0:
            cell = cell_among(rows, whole.facets)
            fits.append(total // sum(_simplex_volumes(cell, height).values()))
    return median_low(fits) if fits else 1


def _simplex_volumes(cell: Cell, height: Vector) -> dict[_Simplex, Fraction]:
    triangulation = pulling_triangulation(cell.facets)
    volumes = {}
    for numbers in triangulation.simplices:
        rays = tuple([triangulation.rays[number] for number in numbers])
        determinant = abs(int(fmpz_mat(rays).det()))
        volumes[rays] = Fraction(determinant, prod(dot(height, ray) for ray in rays))
    return volumes


def _random_point(rays: Sequence[Vector], height: Vector, generator: random.Random) -> Vector:
    """A point inside a simplicial cone. Exponential weights make it uniform on the section."""
    common = prod(dot(height, ray) for ray in rays)
    weights = [
        (1 + int(_RESOLUTION * generator.expovariate(1))) * (common // dot(height, ray))
        for ray in rays
    ]
    return combination(weights, rays)
