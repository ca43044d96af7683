"""The convex hull of given points."""

from collections.abc import Sequence

from ehrhart_cg.integers import Vector, negative
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays, primitive
from ehrhart_cg.polyhedra.geometry.normal_forms import kernel


def convex_hull(points: Sequence[Vector]) -> tuple[list[Vector], list[Vector]]:
    """The facets and the equations of the hull of points given as (denominator, numerators...).

    >>> convex_hull([(1, 0, 1), (2, 3, 2)])
    ([(0, 1, 0), (3, -4, 3)], [(1, 0, -1)])
    """
    with clock.limited("the convex hull"):
        equations = [primitive(row) for row in kernel(points)]
        # Facets are taken orthogonal to the equations, so that their cone holds no line.
        opposites = [negative(row) for row in equations]
        rays = extreme_rays([*equations, *opposites, *sorted(set(points))])
    return sorted(ray.vector for ray in rays), equations
