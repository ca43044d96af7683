"""The polynomials of a family of type A, from the values of its chambers on a grid.

With its choices fixed, the recursion over subsets gives one chamber's polynomial at any integer
point. The degree is at most the dimension of the family's polytopes, so a grid determines it.
Only the first chamber needs a whole grid. The others follow by the jumps across walls, which have
a low degree along the wall, and of which many are equal.
"""

from collections.abc import Sequence
from functools import cache, cached_property
from math import ceil, comb, lcm
from statistics import fmean

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mat

from ehrhart_cg import limits
from ehrhart_cg.cones import tensor
from ehrhart_cg.formulas.residues.recursion import search_step
from ehrhart_cg.formulas.residues.sums import chamber_seconds, chamber_values
from ehrhart_cg.integers import Vector, unit_vectors
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import Cell
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice, solutions
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.grids import grid, interpolate_grid
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial, Polynomial, Wave
from ehrhart_cg.symbolic.families.pieces import FormulaOfCell, Subdivision
from ehrhart_cg.symbolic.families.routes import Crossing, paid_jumps, route_through
from ehrhart_cg.symbolic.families.slices import Slice, combination
from ehrhart_cg.symbolic.families.split_walls import Jump, SplitWalls
from ehrhart_cg.symbolic.families.walk import walked

_NEW_JUMPS = 0.4  # for each chamber, at the least, by which a hopeless walk is ended early
_SAMPLED_CELLS = 6  # from which the time for a value is estimated
_OVERRUN = 3  # times the estimate


class Interpolation:
    """The way to the polynomials of a slice, which have at most the given degree."""

    def __init__(self, system: RootSystem, cut: Slice, degree: int, names: tuple[str, ...]) -> None:
        self._system = system
        self._cut = cut
        self._degree = degree
        self._names = names
        self._dimension = cut.support.lattice.dimension
        self._ring = _ring(self._dimension)
        self._forms = _equivalent_forms(system, cut.points)

    def first_seconds(self, to_beat: float) -> float | None:
        """The estimated seconds for the first chamber; None if even the estimate takes longer."""
        if search_step(self._system.rank + 1, has_a=True).seconds > to_beat:
            return None
        seconds = self._seconds_for_the_whole_grid
        self._check(seconds, "upwards of")
        return seconds

    def subdivision(self) -> Subdivision:
        """Find the chambers, count the values that they need, and then compute those."""
        seconds_for_a_value = self._seconds_for_the_whole_grid / self._whole_grid_size
        with clock.limited(f"the walk over a family of {self._system}"):
            walls = SplitWalls(self._cut.points, self._cut.support.cell)
            cells = self._cells(walls, seconds_for_a_value)
            route = route_through(cells, walls, self._size)
        insides = [walls.generic(cell.centre) for cell in cells]
        values = self._whole_grid_size + sum(map(self._size, paid_jumps(route)))
        sample = insides[:: ceil(len(insides) / _SAMPLED_CELLS)]
        seconds = values * fmean(map(self._grid_seconds, sample)) / self._whole_grid_size
        self._check(seconds, "about")
        # Work that was counted to be within the limit is not thrown away for a small overrun.
        with clock.Budget(max(clock.limit_seconds(), _OVERRUN * seconds), self._stop):
            polynomials = dict(zip(cells, self._polynomials(insides, route), strict=True))

        def formulas_on(lattice: AffineLattice) -> FormulaOfCell:
            return lambda cell: self._formula(polynomials[cell], lattice)

        return Subdivision(cells, formulas_on)

    @cached_property
    def _seconds_for_the_whole_grid(self) -> float:
        return self._grid_seconds(self._cut.middle)

    def _grid_seconds(self, inside: Vector) -> float:
        parameters = combination(inside, self._shallowest_form(inside))
        return chamber_seconds(self._system, parameters, self._whole_grid_size)

    def _shallowest_form(self, inside: Vector) -> Sequence[Vector]:
        """The form whose k is least at a point, since it leaves the fewest live states."""
        rank = self._system.rank
        return min(self._forms, key=lambda form: sum(combination(inside, form)[-rank:]))

    @property
    def _whole_grid_size(self) -> int:
        return comb(self._degree + self._dimension, self._degree)

    def _check(self, seconds: float, accuracy: str) -> None:
        limits.SECONDS.check(seconds, f"the family of {self._system} would take {accuracy}")

    def _stop(self, fraction: float | None) -> float:
        raise clock.out_of_time(f"the interpolation of a family of {self._system}")

    def _cells(self, walls: SplitWalls, seconds_for_a_value: float) -> list[Cell]:
        smallest_grid = _grid_size(self._dimension, self._degree, walls.least_degree_along)

        def check(chambers: int) -> None:
            values = self._whole_grid_size + chambers * _NEW_JUMPS * smallest_grid
            self._check(values * seconds_for_a_value, "upwards of")

        return walked(self._system, self._cut.support.cell, walls.chamber, check)

    def _size(self, jump: Jump) -> int:
        return _grid_size(self._dimension, self._degree, jump.degree_along)

    def _polynomials(
        self, insides: Sequence[Vector], route: Sequence[Crossing]
    ) -> list[fmpq_mpoly]:
        """The polynomial of each cell, given a generic point inside it."""
        axes = unit_vectors(self._dimension)
        found = {0: self._excess(insides[0], self._ring.constant(0), axes, self._degree)}
        jumps: dict[Jump, fmpq_mpoly] = {}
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
        self, inside: Vector, known: fmpq_mpoly, axes: Sequence[Vector], later_degree: int
    ) -> fmpq_mpoly:
        """A chamber's polynomial less a known one, if it has this degree after the first axis."""
        nodes = list(grid(self._dimension, self._degree, later_degree))
        points = [(1, *combination(node, axes)) for node in nodes]
        form = self._shallowest_form(inside)
        parameters = [combination(point, form) for point in points]
        values = chamber_values(self._system, combination(inside, form), parameters)
        excesses = (value - known(*point) for value, point in zip(values, points, strict=True))
        # The grid's coordinates, as forms in z.
        inverse = fmpz_mat(axes).inv().transpose().tolist() if axes else []
        coordinates = [_affine_form(self._ring, (0, *row)) for row in inverse]
        polynomial = interpolate_grid(dict(zip(nodes, excesses, strict=True)), coordinates)
        return self._ring.constant(0) + polynomial  # with no variable, it is a mere number

    def _formula(self, polynomial: fmpq_mpoly, lattice: AffineLattice) -> MultiQuasiPolynomial:
        """A polynomial in z on a part of the support's lattice, in that part's free variables."""
        ring = _ring(lattice.dimension)
        z_forms = zip(*map(self._cut.support.lattice.coordinates, lattice.basis), strict=True)
        z = [_affine_form(ring, lattice.free(form)) / lattice.denominator for form in z_forms]
        terms = list(polynomial.compose(*z, ctx=ring).terms())
        if not terms:
            return MultiQuasiPolynomial(self._names)
        denominator = lcm(*(int(coefficient.q) for _, coefficient in terms))
        numerators = tuple(
            (lattice.spread(tuple(map(int, powers)))[1:], int(coefficient * denominator))
            for powers, coefficient in terms
        )
        no_index = (0,) * (len(self._names) + 1)
        wave = Wave(no_index, 1, (Polynomial(numerators, denominator),))
        return MultiQuasiPolynomial(self._names, (wave,), lattice.congruences)


def _equivalent_forms(system: RootSystem, points: Sequence[Vector]) -> list[list[Vector]]:
    """The slice's ``points`` with each weight in the role of ν. All give the same multiplicity."""
    by_point = [system.equivalent_triples(tensor.triple_at(system, point)) for point in points]
    by_form = zip(*by_point, strict=True)
    return [[_parameters(system, triple) for triple in triples] for triples in by_form]


def _parameters(system: RootSystem, triple: Triple) -> Vector:
    point = tensor.parameters(system, triple)
    assert point is not None, "equivalent triples are on the root lattice together"
    return point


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


def _ring(dimension: int) -> fmpq_mpoly_ctx:
    """The polynomials on points (1, z). The first variable stands for the 1, and never occurs."""
    return fmpq_mpoly_ctx.get(("z", dimension + 1), "deglex")


def _affine_form(ring: fmpq_mpoly_ctx, row: Sequence[int]) -> fmpq_mpoly:
    terms = (entry * variable for entry, variable in zip(row[1:], ring.gens()[1:], strict=True))
    return sum(terms, ring.constant(row[0]))
