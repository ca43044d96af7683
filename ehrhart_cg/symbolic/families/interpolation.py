"""The formulas of a family of a classical type, from the values of its chambers on grids.

With its choices fixed, the recursion over subsets gives one chamber's function at any integer
point. In type A that is a polynomial, and in types B, C and D it is one on each class modulo 2.
The degree is at most the dimension of the family's polytopes, so a grid in each class determines
it. Two classes differ by a polynomial of a lower degree, so all grids but one are smaller.

Only the first chamber needs whole grids. The others follow by the jumps across walls, which have
a low degree along the wall, and of which many are equal.
"""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from math import ceil
from statistics import fmean

from flint import fmpq_mpoly, fmpz_mat

from ehrhart_cg import limits
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import Cell
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice, solutions
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.grids import grid, interpolate_grid
from ehrhart_cg.symbolic.families.chamber_values import ChamberValues
from ehrhart_cg.symbolic.families.constituents import Constituents, affine_form, classes, ring_of
from ehrhart_cg.symbolic.families.pieces import FormulaOfCell, Subdivision
from ehrhart_cg.symbolic.families.routes import Crossing, paid_jumps, route_through
from ehrhart_cg.symbolic.families.slices import Slice, combination
from ehrhart_cg.symbolic.families.split_walls import Jump, SplitWalls
from ehrhart_cg.symbolic.families.walk import walked

_NEW_JUMPS = 0.4  # for each chamber, at the least, by which a hopeless walk is ended early
_SAMPLED_CELLS = 6  # from which the time for a value is estimated
_OVERRUN = 3  # times the estimate


class Interpolation:
    """The way to the formulas of a slice, which have at most the given degree."""

    def __init__(self, system: RootSystem, cut: Slice, degree: int, names: tuple[str, ...]) -> None:
        self._system = system
        self._cut = cut
        self._degree = degree
        self._names = names
        self._dimension = cut.support.lattice.dimension
        self._recursion = ChamberValues(system, cut.points)
        # For each class modulo the period, a bound on the degree of what its grid has to find.
        first, *others = classes(self._dimension, system.period)
        periodic_degree = min(degree, self._recursion.periodic_degree)
        self._degrees = {first: degree} | dict.fromkeys(others, periodic_degree)

    def first_seconds(self, to_beat: float) -> float | None:
        """The estimated seconds for the first chamber; None if even the estimate takes longer."""
        if self._recursion.search_seconds(self._cut.middle) > to_beat:
            return None
        seconds = self._seconds_for_the_whole_grid
        self._check(seconds, "upwards of")
        return seconds

    def subdivision(self) -> Subdivision:
        """Find the chambers, count the values that they need, and then compute those."""
        seconds_for_a_value = self._seconds_for_the_whole_grid / self._whole_grid_size
        with clock.limited(f"the walk over a family of {self._system}"):
            walls = SplitWalls(self._system, self._cut.points, self._cut.support.cell)
            cells = self._cells(walls, seconds_for_a_value)
            route = route_through(cells, walls, self._size)
        insides = [walls.generic(cell.centre) for cell in cells]
        values = self._whole_grid_size + sum(map(self._size, paid_jumps(route)))
        sample = insides[:: ceil(len(insides) / _SAMPLED_CELLS)]
        seconds = values * fmean(map(self._grid_seconds, sample)) / self._whole_grid_size
        self._check(seconds, "about")
        # Work that was counted to be within the limit is not thrown away for a small overrun.
        with clock.Budget(max(clock.limit_seconds(), _OVERRUN * seconds), self._stop):
            functions = dict(zip(cells, self._functions(insides, route), strict=True))

        def formulas_on(lattice: AffineLattice) -> FormulaOfCell:
            whole = self._cut.support.lattice
            return lambda cell: functions[cell].formula(whole, lattice, self._names)

        return Subdivision(cells, formulas_on)

    @cached_property
    def _seconds_for_the_whole_grid(self) -> float:
        return self._grid_seconds(self._cut.middle)

    def _grid_seconds(self, inside: Vector) -> float:
        return self._recursion.seconds(inside, self._whole_grid_size)

    @property
    def _whole_grid_size(self) -> int:
        return self._points_for(self._degree)

    def _points_for(self, later_degree: int) -> int:
        """The size of the grids of all classes, with this degree after the first axis."""
        degrees = self._degrees.values()
        return sum(_grid_size(self._dimension, degree, later_degree) for degree in degrees)

    def _check(self, seconds: float, accuracy: str) -> None:
        limits.SECONDS.check(seconds, f"the family of {self._system} would take {accuracy}")

    def _stop(self, fraction: float | None) -> float:
        raise clock.out_of_time(f"the interpolation of a family of {self._system}")

    def _cells(self, walls: SplitWalls, seconds_for_a_value: float) -> list[Cell]:
        smallest_grid = self._points_for(walls.least_degree_along)

        def check(chambers: int) -> None:
            values = self._whole_grid_size + chambers * _NEW_JUMPS * smallest_grid
            self._check(values * seconds_for_a_value, "upwards of")

        return walked(self._system, self._cut.support.cell, walls.chamber, check)

    def _size(self, jump: Jump) -> int:
        return self._points_for(jump.degree_along)

    def _functions(
        self, insides: Sequence[Vector], route: Sequence[Crossing]
    ) -> list[Constituents]:
        """The function of each cell, given a generic point inside it."""
        axes = unit_vectors(self._dimension)
        zero = Constituents.zero(self._dimension, self._system.period)
        found = {0: self._excess(insides[0], zero, axes, self._degree)}
        jumps: dict[Jump, Constituents] = {}
        with Progress("Interpolating the family", "chambers") as report:
            for start, end, sign, jump in route:
                clock.check()
                report(len(found), len(insides))
                if end in found:
                    jumps[jump] = sign * (found[end] - found[start])
                    continue
                if jump not in jumps:
                    axes = _across_and_along(jump.wall)
                    change = self._excess(insides[end], found[start], axes, jump.degree_along)
                    jumps[jump] = sign * change
                found[end] = found[start] + sign * jumps[jump]
        return [found[number] for number in range(len(insides))]

    def _excess(
        self, inside: Vector, known: Constituents, axes: Sequence[Vector], later_degree: int
    ) -> Constituents:
        """A chamber's function less a known one, if it has this degree after the first axis."""
        period = self._system.period
        steps = [tuple([period * entry for entry in axis]) for axis in axes]
        grids = {
            residue: _placed(grid(self._dimension, degree, later_degree), residue, steps)
            for residue, degree in self._degrees.items()
        }
        points = [point for placed in grids.values() for point in placed.values()]
        value_at = dict(zip(points, self._recursion.values(inside, points), strict=True))

        def interpolated(residue: Vector, guess: fmpq_mpoly) -> fmpq_mpoly:
            """The excess on a class, if its grid determines what a guess is short of it."""
            expected = known[residue] + guess
            errors = {node: value_at[z] - expected(*z) for node, z in grids[residue].items()}
            if not errors:
                return guess
            return guess + interpolate_grid(errors, _grid_coordinates(residue, steps))

        first, *others = grids
        on_first = interpolated(first, ring_of(self._dimension).constant(0))
        on_others = {residue: interpolated(residue, on_first) for residue in others}
        return Constituents(period, {first: on_first, **on_others})


def _placed(
    nodes: Iterable[Vector], origin: Vector, steps: Sequence[Vector]
) -> dict[Vector, Vector]:
    """The point (1, z) of each node of a grid that has this origin and these steps."""
    return {node: (1, *combination((1, *node), [origin, *steps])) for node in nodes}


def _grid_coordinates(origin: Vector, steps: Sequence[Vector]) -> list[fmpq_mpoly]:
    """The entries of such a grid's nodes, as affine forms in z."""
    ring = ring_of(len(origin))
    inverse = fmpz_mat(steps).inv().transpose().tolist() if steps else []
    return [affine_form(ring, (-dot(row, origin), *row)) for row in inverse]


@cache
def _grid_size(dimension: int, degree: int, later_degree: int) -> int:
    return sum(1 for _ in grid(dimension, degree, later_degree))


def _across_and_along(wall: Vector) -> list[Vector]:
    """Short independent vectors in z, of which only the first leaves the wall's direction."""
    normal = wall[1:]
    across = next(unit for unit, a in zip(unit_vectors(len(normal)), normal, strict=True) if a)
    parallel = solutions(len(normal), [(0, *normal)])
    assert parallel is not None
    along = [vector[1:] for vector in parallel.basis[1:]]
    shortened = fmpz_mat(along).lll().tolist() if along else []
    return [across, *(tuple(map(int, vector)) for vector in shortened)]
