"""A chamber's function less a known one, from as few values as determine it.

On each class modulo the period, the excess is a known factor times a quotient, and a grid
determines the quotient. Two classes differ by a polynomial of a lower degree, the *periodic*
degree. So the first class gives a guess for each other one, and a smaller grid corrects that.
"""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import cache
from math import prod
from typing import NamedTuple

from flint import fmpq_mpoly, fmpz_mat

from ehrhart_cg.integers import Vector, combination, dot, unit_vectors
from ehrhart_cg.polyhedra.geometry.affine_lattices import solutions
from ehrhart_cg.quasipoly.grids import grid, interpolate_grid
from ehrhart_cg.symbolic.families.constituents import Constituents, affine_form, classes, ring_of
from ehrhart_cg.symbolic.families.jumps import Jump


class Degrees(NamedTuple):
    """What holds for all chambers of a family. A periodic degree of −1 stands for no waves."""

    dimension: int
    period: int
    total: int
    periodic: int


class Excess:
    """The work of finding a jump, or if there is none a whole chamber's excess over 0."""

    def __init__(self, degrees: Degrees, jump: Jump | None = None) -> None:
        self._dimension, self._period, total, periodic = degrees
        self._wall = (0,) * (self._dimension + 1) if jump is None else jump.wall
        self._later_degree = total if jump is None else jump.degree_along
        self._zeros: dict[Vector, Collection[Fraction]] = {}
        self._degrees: dict[Vector, int] = {}  # of what each class's grid has to find
        for residue in classes(self._dimension, self._period):
            self._zeros[residue] = () if jump is None else jump.zeros(residue)
            self._degrees[residue] = (periodic if any(residue) else total) - len(
                self._zeros[residue]
            )

    @property
    def size(self) -> int:
        """The number of values that it takes."""
        degrees = self._degrees.values()
        return sum(len(_nodes(self._dimension, degree, self._later_degree)) for degree in degrees)

    def over(
        self, known: Constituents, evaluate: Callable[[Sequence[Vector]], list[int]]
    ) -> Constituents:
        """The excess over a known function of one that can be evaluated at points (1, z)."""
        steps = [tuple([self._period * x for x in axis]) for axis in _axes(self._wall)]
        grids = {residue: self._grid(residue, steps) for residue in self._degrees}
        points = [point for each in grids.values() for point in each.points.values()]
        value_at = dict(zip(points, evaluate(points) if points else [], strict=True))

        def on_class(residue: Vector, near: fmpq_mpoly) -> fmpq_mpoly:
            """The excess on a class. Division by the factor lowers the degree of its error."""
            factor = self._factor(residue)
            guess = near // factor
            errors = {
                node: (value_at[point] - known[residue](*point)) / factor(*point) - guess(*point)
                for node, point in grids[residue].points.items()
            }
            correction = interpolate_grid(errors, grids[residue].coordinates) if errors else 0
            return factor * (guess + correction)

        first, *others = grids
        on_first = on_class(first, ring_of(self._dimension).constant(0))
        on_others = {residue: on_class(residue, on_first) for residue in others}
        return Constituents(self._period, {first: on_first, **on_others})

    def _factor(self, residue: Vector) -> fmpq_mpoly:
        ring = ring_of(self._dimension)
        height = affine_form(ring, self._wall)
        factors = (zero.denominator * height - zero.numerator for zero in self._zeros[residue])
        return prod(factors, start=ring.constant(1))

    def _grid(self, residue: Vector, steps: Sequence[Vector]) -> "_Grid":
        """A grid in a class, moved across the wall until the factor vanishes nowhere on it."""
        nodes = _nodes(self._dimension, self._degrees[residue], self._later_degree)
        origin = residue
        while True:
            points = {node: (1, *combination((1, *node), [origin, *steps])) for node in nodes}
            if not any(dot(self._wall, point) in self._zeros[residue] for point in points.values()):
                break
            origin = combination((1, 1), [origin, steps[0]])
        ring = ring_of(self._dimension)
        inverse = fmpz_mat(steps).inv().transpose().tolist() if steps else []
        return _Grid(points, [affine_form(ring, (-dot(row, origin), *row)) for row in inverse])


class _Grid(NamedTuple):
    """The point (1, z) of each node, and the entries of the nodes as affine forms in z."""

    points: dict[Vector, Vector]
    coordinates: list[fmpq_mpoly]


@cache
def _nodes(dimension: int, degree: int, later_degree: int) -> list[Vector]:
    return list(grid(dimension, degree, later_degree))


def _axes(wall: Vector) -> list[Vector]:
    """Short independent vectors in z, of which only the first leaves the wall's direction."""
    normal = wall[1:]
    units = unit_vectors(len(normal))
    if not any(normal):
        return units
    across = next(unit for unit, a in zip(units, normal, strict=True) if a)
    parallel = solutions(len(normal), [(0, *normal)])
    assert parallel is not None
    along = [vector[1:] for vector in parallel.basis[1:]]
    shortened = fmpz_mat(along).lll().tolist() if along else []
    return [across, *(tuple(map(int, vector)) for vector in shortened)]
