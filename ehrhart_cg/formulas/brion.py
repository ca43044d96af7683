"""Brion's formula on the hive or BZ cone: one term for each vertex of the polytope."""

from functools import partial

from ehrhart_cg._kernel.tables import Counter
from ehrhart_cg.cones.tensor import parameter_matrix, parameters
from ehrhart_cg.formulas.table_formula import TableFormula
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import Triple
from ehrhart_cg.planning import rates
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial


class BrionFormula(TableFormula):
    """The multiplicities of a type whose hive or BZ cone has a table."""

    def seconds(self, triple: Triple, stretching: bool) -> float:
        """The estimated seconds for a triple on the root lattice, once the table is loaded."""
        point = self._parameters(triple)
        if point is None:
            return 0
        bits = self._bits(point[-self.system.rank :], stretching)
        walking = self.size.active * rates.FIND_A_VERTEX
        d = self.system.polytope_dimension
        fractions = (d + 1) * self.system.period if stretching else 0
        return walking + fractions * rates.NODE + self._seconds(self.size.active, bits, stretching)

    def _make_counter(self) -> Counter:
        matrix, denominator = parameter_matrix(self.system)
        return Counter(self.table.evaluator, [matrix], denominator, None, None)

    def _long_value(self, triple: Triple) -> int:
        point = self._parameters(triple)
        return 0 if point is None else self._sum_at(point, stretching=False)[0]

    def _long_function(self, triple: Triple) -> QuasiPolynomial:
        # The active bases are the same at every dilation, so this is a substitution in each term.
        point = self._parameters(triple)
        if point is None:
            return ZERO
        return self._quasipolynomial(self._sum_at(point, stretching=True))

    def _parameters(self, triple: Triple) -> Vector | None:
        point = parameters(self.system, triple)
        return None if point is None or min(point) < 0 else point

    def _sum_at(self, point: Vector, stretching: bool) -> list[int]:
        bits = self._bits(point[-self.system.rank :], stretching)
        seconds = self._seconds(self.size.active, bits, stretching)
        self._check(seconds)
        kernel_sum = partial(self.table.evaluator.at, point)
        return self._sum(kernel_sum, bits, stretching, self._threads(seconds))
