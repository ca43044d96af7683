"""Pulling triangulations of a pointed cone, made half-open so that they partition its points."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays, facet_rows, incidences

Simplex = tuple[int, ...]


class Triangulation(NamedTuple):
    """The extreme rays of a cone, and simplicial cones as rising indices of those rays."""

    rays: list[Vector]
    simplices: list[Simplex]
    inside: Vector  # an interior point, which decides the simplex that keeps a shared face

    def parallelepiped(self, simplex: Simplex) -> list[Vector]:
        """The lattice points of the fundamental parallelepiped of a half-open simplex.

        The simplex loses each facet that separates it from ``inside`` + (δ, δ², ...). Then every
        lattice point of the cone is, in just one way, such a point plus a natural combination of
        the rays of its simplex.
        """
        generators = fmpz_mat([self.rays[index] for index in simplex])
        columns = generators.transpose()
        sides = columns.solve(fmpz_mat(len(simplex), 1, self.inside)).entries()
        # Points are written on the rays, times ``order``. ``units`` are the unit vectors, which
        # only a tie or an index above 1 needs.
        order = abs(int(columns.det()))
        units = []
        if order > 1 or not all(sides):
            units = [[int(x * order) for x in row] for row in generators.inv().tolist()]
        is_open = [
            (side or next(unit[j] for unit in units if unit[j])) < 0 for j, side in enumerate(sides)
        ]
        shares = [
            [share or order * opened for share, opened in zip(point, is_open, strict=True)]
            for point in _span(units, len(simplex), order)
        ]
        return [
            tuple([int(entry) // order for entry in point])
            for point in (fmpz_mat(shares) * generators).tolist()
        ]


def pulling_triangulation(rows: Sequence[Vector]) -> Triangulation:
    """Triangulate the pointed, full-dimensional cone {x : row·x ≥ 0 for every row}.

    A face is the union of the pyramids from its first ray over the facets that miss that ray.
    Rays that lie near the most facets come first, which leaves few simplices, of small index.

    >>> pulling_triangulation([(1, 0, 0), (0, 1, 0), (-1, 0, 1), (0, -1, 1)]).simplices
    [(0, 1, 3), (0, 2, 3)]
    """
    rays = sorted(extreme_rays(rows), key=lambda ray: (sum(dot(a, ray.vector) for a in rows), ray))
    incidence = incidences(rays, len(rows))

    @cache
    def pull(face: int) -> list[Simplex]:
        if not face:
            return [()]
        apex = (face & -face).bit_length() - 1
        facets = (face & incidence[row] for row in facet_rows(incidence, face))
        return [(apex, *base) for facet in facets if not facet >> apex & 1 for base in pull(facet)]

    vectors = [ray.vector for ray in rays]
    # Any positive weights are right. Irregular ones seldom tie.
    weights = [2**40 // (index + 3) ** 3 + 1 for index in range(len(rays))]
    inside = tuple(dot(weights, column) for column in zip(*vectors, strict=True))
    return Triangulation(vectors, sorted(pull((1 << len(rays)) - 1)), inside)


def _span(vectors: Sequence[Sequence[int]], size: int, modulus: int) -> list[Vector]:
    """The group that some vectors generate modulo an integer."""
    group = [(0,) * size]
    members = set(group)
    for vector in vectors:
        for member in group:
            following = tuple([(a + b) % modulus for a, b in zip(member, vector, strict=True)])
            if following not in members:
                members.add(following)
                group.append(following)
    return group
