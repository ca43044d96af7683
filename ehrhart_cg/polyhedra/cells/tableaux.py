"""The simplex method on a parametric polytope, with the parameters kept as symbols."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import independent_positions
from ehrhart_cg.polyhedra.geometry.double_description import cuts_to_subcone, primitive
from ehrhart_cg.polyhedra.geometry.feasibility import is_feasible, proposed_order
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope

_UNAIDED_DIMENSION = 12  # up to here, exact pivoting alone is quicker than importing HiGHS


class Tableau(NamedTuple):
    """The slack of every row, in terms of the slacks s of a basis and the parameters p.

    Row i has the slack (``rates[i]``·s + ``offsets[i]``·p) / ``denominator``.
    """

    basis: Vector
    rates: list[Vector]
    offsets: list[Vector]
    denominator: int
    longest_edge: int  # the largest entry of an edge of the basis, in absolute value

    def relaxation(self, row: int) -> list[int]:
        """What the slack of a row at the vertex gains when each row in turn is relaxed by 1."""
        gains = [0] * len(self.rates)
        gains[row] = self.denominator
        for tight, rate in zip(self.basis, self.rates[row], strict=True):
            gains[tight] -= rate
        return gains

    def exchanged(self, column: int, row: int) -> Vector:
        """The basis in which a row takes the place of the one in a column."""
        return tuple(sorted([*self.basis[:column], row, *self.basis[column + 1 :]]))


class Simplex:
    """Makes the tableaux of a parametric polytope, and pivots between them."""

    def __init__(self, polytope: ParametricPolytope) -> None:
        d, rows = polytope
        self._polytope = polytope
        self._normals = [row[:d] for row in rows]
        self._sides = [row[d:] for row in rows]
        self._all_normals = fmpz_mat(self._normals)
        self._all_sides = fmpz_mat(self._sides)

    def first_tableau(self, parameters: Vector) -> Tableau:
        """A tableau to start from. In high dimension HiGHS proposes one for the parameters."""
        order: Sequence[int] = range(len(self._normals))
        if self._polytope.dimension > _UNAIDED_DIMENSION:
            order = proposed_order(self._polytope.at(parameters))
        positions = independent_positions([self._normals[i] for i in order])
        return self.tableau(tuple(sorted(order[position] for position in positions)))

    def tableau(self, basis: Vector) -> Tableau:
        """The tableau of a basis, whose rows are in rising order."""
        clock.check()
        if not basis:
            return Tableau(basis, self._normals, self._sides, 1, 0)
        edges, denominator = fmpz_mat([self._normals[i] for i in basis]).inv().numer_denom()
        rates = self._all_normals * edges
        offsets = self._all_sides * denominator - rates * fmpz_mat([self._sides[i] for i in basis])
        longest_edge = int(max(map(abs, edges.entries())))
        return Tableau(basis, _rows(rates), _rows(offsets), int(denominator), longest_edge)

    def towards_a_vertex(
        self, tableau: Tableau, fails: Callable[[Tableau, int], bool]
    ) -> tuple[Tableau, Vector | None]:
        """Pivot until no row fails at the vertex, or until a failing row cannot be mended.

        In that case the second result is a row w with w·p ≥ 0 wherever P(p) is not empty, by
        Farkas's lemma. This is the dual simplex method with Bland's rule, so it cannot cycle.
        """
        while True:
            row = next((i for i in range(len(self._normals)) if fails(tableau, i)), None)
            if row is None:
                return tableau, None
            column = next((j for j, rate in enumerate(tableau.rates[row]) if rate > 0), None)
            if column is None:
                return tableau, primitive(tableau.offsets[row])
            tableau = self.tableau(tableau.exchanged(column, row))


def nonempty_cone(polytope: ParametricPolytope, outer: Iterable[Vector]) -> list[Vector]:
    """Rows that cut out the parameters with a nonempty polytope, within a pointed cone.

    The cone is cut by Farkas's lemma for as long as the polytope is empty on one of its rays.

    >>> segment = ParametricPolytope(1, ((1, -1, 0), (-2, 0, 1)))  # p ≤ x ≤ q/2
    >>> nonempty_cone(segment, [(1, 0), (0, 1)])
    [(1, 0), (0, 1), (-2, 1)]
    """
    rows = list(outer)
    return rows + cuts_to_subcone(rows, partial(separating_row, polytope))


def separating_row(polytope: ParametricPolytope, parameters: Vector) -> Vector | None:
    """If P is empty at the parameters, a row that is negative there and ≥ 0 wherever it is not.

    >>> segment = ParametricPolytope(1, ((1, -1, 0), (-2, 0, 1)))  # p ≤ x ≤ q/2
    >>> separating_row(segment, (3, 5)), separating_row(segment, (3, 6))
    ((-2, 1), None)
    """
    if is_feasible(polytope.at(parameters)):
        return None

    def is_negative(tableau: Tableau, row: int) -> bool:
        return dot(tableau.offsets[row], parameters) < 0

    simplex = Simplex(polytope)
    _, row = simplex.towards_a_vertex(simplex.first_tableau(parameters), is_negative)
    return row


def _rows(matrix: fmpz_mat) -> list[Vector]:
    entries = tuple(map(int, matrix.entries()))
    width = matrix.ncols()
    return [entries[start : start + width] for start in range(0, len(entries), width)]
