"""Pulling triangulations of a pointed cone, made half-open so that they partition its points."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, combination, dot
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays, facet_rows, incidences
from ehrhart_cg.polyhedra.geometry.pacing import paced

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
        clock.check()
        generators = fmpz_mat([self.rays[index] for index in simplex])
        columns = generators.transpose()
        sides = columns.solve(fmpz_mat(len(simplex), 1, self.inside)).entries()
        # Points are written on the rays, times ``order``. ``units`` are the unit vectors, which
        # only a tie or an index above 1 needs.
        order = abs(int(columns.det()))
        units = []
        if order > 1 or not all(sides):
            units = [[int(x * order) for x in row] for row in generators.inv().tolist()]
        is_open = []
        for j, side in enumerate(sides):
            deciding = side if side else next(unit[j] for unit in units if unit[j])
            is_open.append(deciding < 0)
        # A point on a lost facet moves across, by the whole of the opposite ray.
        instead_of_zero = [order if opened else 0 for opened in is_open]
        shares = [
            [share or other for share, other in zip(point, instead_of_zero, strict=True)]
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
    with clock.limited("the triangulation"):
        rays = sorted(extreme_rays(rows), key=lambda ray: (_total_slack(rows, ray.vector), ray))
        simplices = _pulled_simplices(incidences(rays, len(rows)), len(rays))
    vectors = [ray.vector for ray in rays]
    # Any positive weights are right. Irregular ones, such as these, seldom tie.
    weights = [2**40 // (index + 3) ** 3 + 1 for index in range(len(rays))]
    inside = combination(weights, vectors)
    return Triangulation(vectors, simplices, inside)


def _total_slack(rows: Sequence[Vector], vector: Vector) -> int:
    clock.check()
    return sum(dot(row, vector) for row in rows)


def _pulled_simplices(incidence: Sequence[int], ray_count: int) -> list[Simplex]:
    """The simplices of the whole cone. A face is the set of its rays, as bits."""

    @cache
    def pull(face: int) -> list[Simplex]:
        if not face:
            return [()]
        apex_bit = face & -face  # the lowest bit
        apex = apex_bit.bit_length() - 1
        simplices: list[Simplex] = []
        for row in facet_rows(incidence, face):
            facet = face & incidence[row]
            if not facet & apex_bit:
                simplices += [(apex, *base) for base in pull(facet)]
                clock.check()
        return simplices

    whole_cone = (1 << ray_count) - 1
    return sorted(pull(whole_cone))


def _span(vectors: Sequence[Sequence[int]], size: int, modulus: int) -> list[Vector]:
    """The group that some vectors generate modulo an integer."""
    group = [(0,) * size]
    members = set(group)
    for vector in vectors:
        for member in paced(group):
            following = tuple([(a + b) % modulus for a, b in zip(member, vector, strict=True)])
            if following not in members:
                members.add(following)
                group.append(following)
    return group
