"""The chambers of a parametric polytope that has so few bases that all can be listed."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.polyhedra.cells.expansions import Bases, Summand, TermFamily
from ehrhart_cg.polyhedra.cells.vertex_terms import vertex_term
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays, incidences, primitive
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope


class SmallFan:
    """The fan of polytopes whose cone of pairs (x, p) is pointed and has full dimension.

    Ties between rows are broken by relaxing each by its own power of an infinitesimal. Ties
    between parameters are not broken, so ``bases`` wants a point on no wall.

    >>> fan = SmallFan(ParametricPolytope(1, ((1, 0, 0), (-1, 1, 0), (-1, 0, 1))), 1)
    >>> sorted(fan.walls((2, 3)))  # 0 ≤ x ≤ min(p, q)
    [(-1, 1), (0, 1), (1, 0)]
    """

    def __init__(self, polytope: ParametricPolytope, period: int) -> None:
        """``period`` must be a period of the count in every parameter."""
        d, rows = polytope
        self._polytope = polytope
        self._size = len(rows[0]) - d
        self._conditions: dict[Vector, set[Vector]] = {}
        self._longest_edge = 1
        incidence = incidences(rays := extreme_rays(rows), len(rows))
        for basis in self._candidates(incidence, (), (1 << len(rays)) - 1):
            self._admit(basis)
        direction = tuple((self._longest_edge + 1) ** i for i in range(d))
        term = partial(vertex_term, polytope, direction=direction)
        self.terms = TermFamily(cache(term), d, period)

    def walls(self, parameters: Vector) -> Sequence[Vector]:
        """Primitive rows that cut out the closed chamber of the parameters."""
        return list(set().union(*map(self._conditions.__getitem__, self._active(parameters))))

    def bases(self, parameters: Vector) -> Bases:
        """The bases whose vertex cones add up to the polytope."""
        identity = Summand(1, tuple(unit_vectors(self._size + 1)[1:]))
        return {identity: frozenset(self._active(parameters))}

    def _active(self, parameters: Vector) -> Iterator[Vector]:
        walls = set().union(*self._conditions.values())
        holding = {wall for wall in walls if dot(wall, parameters) >= 0}
        return (basis for basis, needed in self._conditions.items() if needed <= holding)

    def _candidates(self, incidence: Sequence[int], chosen: Vector, face: int) -> Iterator[Vector]:
        """Yield the sets of rows whose face has enough rays to leave every parameter free."""
        if len(chosen) == self._polytope.dimension:
            yield chosen
            return
        for row in range(chosen[-1] + 1 if chosen else 0, len(incidence)):
            if (smaller := face & incidence[row]).bit_count() >= self._size:
                yield from self._candidates(incidence, (*chosen, row), smaller)

    def _admit(self, basis: Vector) -> None:
        """Record the conditions under which a basis is active, unless it never is."""
        d, rows = self._polytope
        square = fmpz_mat([*(rows[i] for i in basis), *unit_vectors(d + self._size)[d:]])
        if not square.det():
            return
        inverse, _ = square.inv().numer_denom()
        conditions = set()
        # Each row is now in terms of the slacks of the basis and the parameters.
        for i, slack in enumerate((fmpz_mat(list(rows)) * inverse).tolist()):
            if any(slack[d:]):
                conditions.add(primitive(map(int, slack[d:])))
            elif next((x for j, x in zip(basis, slack, strict=False) if x and j < i), 0) > 0:
                return
        self._conditions[basis] = conditions
        edges = (abs(int(x)) for row in inverse.tolist()[:d] for x in row[:d])
        self._longest_edge = max([self._longest_edge, *edges])
