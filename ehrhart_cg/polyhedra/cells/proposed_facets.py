"""An inner point and the facets of a cone with up to millions of rows, whose entries are small.

The cone has full dimension and lies in the nonnegative orthant. HiGHS only proposes, in floating
point. A row is dropped when it is exactly a nonnegative combination of others. It is a facet when
an integer point fails it and no other row. The exact simplex method decides whatever is left.
"""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from heapq import nsmallest
from math import ceil, floor, inf
from typing import Any

from flint import fmpz_mat

from ehrhart_cg._kernel import counter
from ehrhart_cg.integers import Vector, dot, negative, unit_vectors
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry import highs
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.polyhedra.geometry.redundancy import interior_point, irredundant, on_section
from ehrhart_cg.progress import Progress

_LARGEST_PRODUCT = 2**62  # NumPy multiplies rows and points in 64 bits
_NEGLIGIBLE = 1e-11  # a proposed minimum above minus this is worth an attempt at a proof
_NEW_ROWS = 4  # for each coordinate, in one round of the search for an inner point
_ROWS_FOR_A_PROOF = 1000  # testing so many against one basis takes as long as a linear programme
_SOLVER_LIFE = 60  # seconds; then it is replaced, since ``highs.run`` gives up on an old one
_FIRST_BOX = 64  # rows are tested against a box after so many, and then each time that has doubled


def inner_point(size: int, not_positive: Callable[[Vector], Sequence[Vector]]) -> Vector:
    """A small integer point at which every row is positive.

    ``not_positive(point)`` gives some of the rows that are not positive at a point, if any are.

    >>> rows = [(1, -2), (-1, 3)]
    >>> inner_point(2, lambda point: [row for row in rows if dot(row, point) <= 0])
    (5, 2)
    """
    solver = highs.new_simplex_solver()
    solver.addVars(size, [1] * size, [inf] * size)
    solver.changeColsCost(size, range(size), [1] * size)
    chosen = unit_vectors(size)
    point = (1,) * size
    while failed := not_positive(point):
        clock.check()
        for row in nsmallest(_NEW_ROWS * size, set(failed), key=lambda row: (dot(row, point), row)):
            chosen.append(row)
            solver.addRow(1, inf, size, range(size), row)
        highs.run(solver)
        point = _rounded(solver.getSolution().col_value, chosen) or interior_point(chosen)
    return point


def _rounded(proposal: Sequence[float], rows: Sequence[Vector]) -> Vector | None:
    """The first rounded multiple of a proposal at which the rows are positive, if one is near."""
    # If the rows are at least 1 at the proposal, no rounding of the last multiple undoes that.
    last = max(sum(map(abs, row)) for row in rows)
    for multiple in range(1, last + 1):
        point = tuple([round(multiple * x) for x in proposal])
        if all(dot(row, point) > 0 for row in rows):
            return primitive(point)
    return None


def facets_among(rows: Collection[Vector], inside: Vector) -> list[Vector]:
    """The facets among some primitive rows and those of the orthant, all positive at ``inside``.

    >>> facets_among([(1, -1), (1, -2), (2, -1)], inside=(3, 1))
    [(0, 1), (1, -2)]
    """
    candidates = sorted({*rows, *unit_vectors(len(inside))})
    # A redundant row is mostly a sum of others, so its value inside the cone is larger.
    candidates.sort(key=lambda row: dot(row, inside))
    return _Search(candidates, inside).facets()


class _Search:
    """Clarkson's method. A row that the known facets do not imply leads to a new facet."""

    def __init__(self, rows: Sequence[Vector], inside: Vector) -> None:
        import numpy

        self._rows = rows
        self._section = _Section(len(inside))
        self._facets: list[int] = []
        # The rows that may still be facets, by their numbers and as a matrix.
        self._alive = numpy.arange(len(rows))
        self._matrix = numpy.array(rows, dtype=numpy.int64)
        longest = int(abs(self._matrix).sum(axis=1).max())
        self._grid = _LARGEST_PRODUCT // longest  # coordinates from −1 to 1 are scaled by this
        # Many rows may be equally near the given point, so the search starts a little off it.
        offset = numpy.random.default_rng(0).random(len(inside)) / longest
        start = numpy.array(inside, dtype=float) + offset
        self._inside = start / start.sum()
        self._heights = self._matrix @ self._inside

    def facets(self) -> list[Vector]:
        doubtful = []
        done, next_box = 0, _FIRST_BOX
        next_basis, pause = 1, 1
        with Progress("Finding the facets", "walls") as report:
            while done < len(self._alive):
                report(done, len(self._alive))
                number = int(self._alive[done])
                if not self._settles(number):
                    doubtful.append(self._rows[number])
                done += 1
                if done == next_basis:
                    before = len(self._alive)
                    self._drop_rows_of_the_basis(done)
                    has_paid = (before - len(self._alive)) * _ROWS_FOR_A_PROOF > before
                    pause = 1 if has_paid else 2 * pause
                    next_basis += pause
                if done == next_box:
                    self._drop_rows_off_the_box(done)
                    next_box *= 2
        found = {self._rows[number] for number in self._facets}
        needed = self._section.not_implied([row for row in doubtful if row not in found])
        return irredundant([*found, *needed]) if needed else sorted(found)

    def _settles(self, number: int) -> bool:
        """Find facets until a row is one of them or is implied by them. False if neither shows."""
        row = self._rows[number]
        while number not in self._facets:
            clock.check()
            minimum, lowest_point = self._section.propose(row)
            if minimum > -_NEGLIGIBLE:
                bound = self._section.proven_bound(row)
                return bound is not None and bound >= 0
            facet = self._first_facet_towards(lowest_point)
            if facet is None or facet in self._facets:
                return False
            self._facets.append(facet)
            self._section.add(self._rows[facet])
        return True

    def _first_facet_towards(self, target: Sequence[float]) -> int | None:
        """The row that fails first on the way to a target, if a point fails that row alone."""
        import numpy

        step = numpy.array(target) - self._inside
        slopes = self._matrix @ step
        times = numpy.append(self._heights[slopes < 0] / -slopes[slopes < 0], [1, 1])
        first, second = numpy.partition(times, 1)[:2]
        point = self._inside + (first + second) / 2 * step
        witness = (point.clip(-1, 1) * self._grid).astype(numpy.int64)
        failed = numpy.flatnonzero(self._matrix @ witness < 0)
        return int(self._alive[failed[0]]) if len(failed) == 1 else None

    def _drop_rows_off_the_box(self, done: int) -> None:
        """Drop the later rows that are positive on a box around the known facets' section."""
        import numpy

        lows, tops = [], []
        for unit in unit_vectors(len(self._inside)):
            low, high = self._section.proven_range(unit)
            lows.append(floor(low * self._grid))
            tops.append(ceil(high * self._grid))
        minima = self._matrix.clip(min=0) @ numpy.array(lows, dtype=numpy.int64)
        minima += self._matrix.clip(max=0) @ numpy.array(tops, dtype=numpy.int64)
        self._drop(minima > 0, done)

    def _drop_rows_of_the_basis(self, done: int) -> None:
        """Drop the later rows that are nonnegative combinations of the last proposal's basis."""
        import numpy

        rays = self._section.rays_of_the_basis()
        if rays and max(abs(entry) for ray in rays for entry in ray) <= self._grid:
            values = self._matrix @ numpy.array(rays, dtype=numpy.int64).T
            self._drop((values >= 0).all(axis=1), done)

    def _drop(self, is_implied: Any, done: int) -> None:
        import numpy

        kept = ~is_implied | numpy.isin(self._alive, self._facets)
        kept[:done] = True
        self._alive = self._alive[kept]
        self._matrix = self._matrix[kept]
        self._heights = self._heights[kept]


class _Section:
    """The points with coordinates that add up to 1, at which some rows are nonnegative.

    The minimum of a form there is the largest t for which the form is t·(1, ..., 1) plus a
    nonnegative combination of the rows. The first rows say x_i ≥ −1, which only bounds the search.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._columns = [(1,) * size]  # that of t, and then the rows
        self._columns += [tuple([1 + x for x in unit]) for unit in unit_vectors(size)]
        self._load()

    def _load(self) -> None:
        self._solver = highs.new_simplex_solver()
        for _ in range(self._size):
            self._solver.addRow(0, 0, 0, [], [])
        ones, *rows = self._columns
        self._add_column(ones, cost=-1, least=-inf)
        for row in rows:
            self._add_column(row)

    def _add_column(self, column: Vector, cost: int = 0, least: float = 0) -> None:
        self._solver.addCol(cost, least, inf, self._size, range(self._size), column)

    def add(self, row: Vector) -> None:
        self._columns.append(row)
        self._add_column(row)

    def propose(self, form: Vector) -> tuple[float, list[float]]:
        """Roughly the minimum of a form, and a point at which it is taken."""
        if self._solver.getRunTime() > _SOLVER_LIFE:
            self._load()
        for index, entry in enumerate(form):
            self._solver.changeRowBounds(index, entry, entry)
        highs.run(self._solver)
        solution = self._solver.getSolution()
        return solution.col_value[0], [-x for x in solution.row_dual]

    def proven_bound(self, form: Vector) -> Fraction | None:
        """The exact lower bound that the last proposal's rows give for a form, if it gives one."""
        proposed = self._solver.getSolution().col_value
        chosen = [column for j, column in enumerate(self._columns) if j == 0 or proposed[j]]
        echelon, denominator, rank = fmpz_mat([*chosen, form]).transpose().rref()
        if rank != len(chosen) or not echelon[rank - 1, rank - 1]:
            return None  # the columns are dependent, or the form is outside their span
        bound, *multiples = (echelon[i, rank] for i in range(rank))
        if any(multiple * denominator < 0 for multiple in multiples):
            return None
        return Fraction(int(bound), int(denominator))

    def rays_of_the_basis(self) -> list[Vector]:
        """The rays of the cone that the last proposal's basis cuts out; none if it is singular."""
        import highspy

        statuses = zip(self._columns, self._solver.getBasis().col_status, strict=False)
        basis = [row for row, status in statuses if status == highspy.HighsBasisStatus.kBasic]
        if len(basis) != self._size or not fmpz_mat(basis).det():
            return []
        inverse, _ = fmpz_mat(basis).inv().numer_denom()
        return [primitive(map(int, column)) for column in inverse.transpose().tolist()]

    def proven_range(self, form: Vector) -> tuple[Fraction, Fraction]:
        """Bounds on a form at those points of the section that are in the orthant."""
        bounds = []
        for signed in (form, negative(form)):
            self.propose(signed)
            bound = self.proven_bound(signed)
            on_orthant = Fraction(min(signed))
            bounds.append(on_orthant if bound is None else max(bound, on_orthant))
        return bounds[0], -bounds[1]

    def not_implied(self, forms: Sequence[Vector]) -> list[Vector]:
        """The forms that are negative somewhere, by the exact simplex method."""
        if not forms:
            return []
        rows = [on_section(row) for row in self._columns[1:]]
        depths = counter.maxima(rows, [negative(on_section(form)) for form in forms])
        return [form for form, (depth, _) in zip(forms, depths, strict=True) if depth > 0]
