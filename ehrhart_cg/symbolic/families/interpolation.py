"""The formulas of a family of a classical type, from the values of its chambers on grids.

With its choices fixed, the recursion over subsets gives one chamber's function at any integer
point. In type A that is a polynomial, and in types B, C and D it is one on each class modulo 2.
The degree is at most the dimension of the family's polytopes, so a grid in each class determines
it. Only the first chamber needs whole grids. The others follow by the jumps across walls, which
have known factors and a low degree along the wall, and of which many are equal.
"""

from collections.abc import Sequence
from functools import cached_property, partial
from math import ceil
from statistics import fmean

from ehrhart_cg import limits
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import Cell
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice
from ehrhart_cg.progress import Progress
from ehrhart_cg.symbolic.families.chamber_values import ChamberValues, Cost
from ehrhart_cg.symbolic.families.constituents import Constituents
from ehrhart_cg.symbolic.families.excesses import Degrees, Excess
from ehrhart_cg.symbolic.families.jumps import Jump
from ehrhart_cg.symbolic.families.pieces import FormulaOfCell, Subdivision
from ehrhart_cg.symbolic.families.routes import Crossing, paid_jumps, route_through
from ehrhart_cg.symbolic.families.slices import Slice
from ehrhart_cg.symbolic.families.split_walls import SplitWalls
from ehrhart_cg.symbolic.families.walk import walked

_NEW_JUMPS = 0.4  # for each chamber, at the least, by which a hopeless walk is ended early
_SAMPLED_CELLS = 6  # from which the time for a value is estimated
_OVERRUN = 3  # times the estimate


class Interpolation:
    """The way to the formulas of a slice, which have at most the given degree."""

    def __init__(self, system: RootSystem, cut: Slice, degree: int, names: tuple[str, ...]) -> None:
        self._system = system
        self._cut = cut
        self._names = names
        self._dimension = cut.support.lattice.dimension
        self._recursion = ChamberValues(system, cut.points)
        periodic_degree = min(degree, self._recursion.periodic_degree)
        self._degrees = Degrees(self._dimension, system.period, degree, periodic_degree)
        self._whole_grid_size = Excess(self._degrees).size
        self._sizes: dict[Jump, int] = {}

    def first_seconds(self, to_beat: float) -> float | None:
        """The estimated seconds for the first chamber; None if even the estimate takes longer."""
        if self._recursion.search_seconds(self._cut.middle) > to_beat:
            return None
        cost = self._cost_in_the_middle
        seconds = cost.set_up + cost.seconds(self._whole_grid_size)
        self._check(seconds, "upwards of")
        return seconds

    def subdivision(self) -> Subdivision:
        """Find the chambers, count the values that they need, and then compute those."""
        with clock.limited(f"the walk over a family of {self._system}"):
            walls = SplitWalls(self._system, self._cut.points, self._cut.support.cell)
            cells = self._cells(walls)
            route = route_through(cells, walls, self._size)
        insides = [walls.generic(cell.centre) for cell in cells]
        sizes = [self._whole_grid_size, *filter(None, map(self._size, paid_jumps(route)))]
        sample = insides[:: ceil(len(insides) / _SAMPLED_CELLS)]
        seconds = fmean(sum(map(cost.seconds, sizes)) for cost in map(self._cost, sample))
        seconds += self._cost_in_the_middle.set_up
        self._check(seconds, "about")
        # Work that was counted to be within the limit is not thrown away for a small overrun.
        with clock.Budget(max(clock.limit_seconds(), _OVERRUN * seconds), self._stop):
            functions = dict(zip(cells, self._functions(insides, route), strict=True))

        def formulas_on(lattice: AffineLattice) -> FormulaOfCell:
            whole = self._cut.support.lattice
            return lambda cell: functions[cell].formula(whole, lattice, self._names)

        return Subdivision(cells, formulas_on)

    @cached_property
    def _cost_in_the_middle(self) -> Cost:
        return self._cost(self._cut.middle)

    def _cost(self, inside: Vector) -> Cost:
        return self._recursion.cost(inside, self._whole_grid_size)

    def _check(self, seconds: float, accuracy: str) -> None:
        limits.SECONDS.check(seconds, f"the family of {self._system} would take {accuracy}")

    def _stop(self, fraction: float | None) -> float:
        raise clock.out_of_time(f"the interpolation of a family of {self._system}")

    def _cells(self, walls: SplitWalls) -> list[Cell]:
        smallest_grid = min(map(self._size, walls.plainest_jumps()))

        def check(chambers: int) -> None:
            seconds = self._cost_in_the_middle.seconds
            later = chambers * _NEW_JUMPS * seconds(smallest_grid)
            self._check(seconds(self._whole_grid_size) + later, "upwards of")

        return walked(self._system, self._cut.support.cell, walls.chamber, check)

    def _size(self, jump: Jump) -> int:
        if jump not in self._sizes:
            self._sizes[jump] = Excess(self._degrees, jump).size
        return self._sizes[jump]

    def _functions(
        self, insides: Sequence[Vector], route: Sequence[Crossing]
    ) -> list[Constituents]:
        """The function of each cell, given a generic point inside it."""
        zero = Constituents.zero(self._dimension, self._system.period)
        found = {0: self._excess(insides[0], zero, None)}
        jumps: dict[Jump, Constituents] = {}
        with Progress("Interpolating the family", "chambers") as report:
            for start, end, sign, jump in route:
                clock.check()
                report(len(found), len(insides))
                if end in found:
                    jumps[jump] = sign * (found[end] - found[start])
                    continue
                if jump not in jumps:
                    jumps[jump] = sign * self._excess(insides[end], found[start], jump)
                found[end] = found[start] + sign * jumps[jump]
        return [found[number] for number in range(len(insides))]

    def _excess(self, inside: Vector, known: Constituents, jump: Jump | None) -> Constituents:
        """The function of a point's chamber, less the known one on the other side of a jump."""
        return Excess(self._degrees, jump).over(known, partial(self._recursion.values, inside))
