"""The formula of type A past the hive tables: Steinberg's sum, by residues over subsets."""

from collections.abc import Sequence
from functools import partial

from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.many_values import SHORT_SECONDS, Postponed, many_values
from ehrhart_cg.formulas.residues import sums
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.planning.race import alone
from ehrhart_cg.planning.steps import if_cheap
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

NAME = "the formula by residues"


class ResidueFormula(ConeFormula):
    """It needs no table, and evaluates the generating function of the Kostant cone."""

    def __init__(self, system: RootSystem) -> None:
        super().__init__(system, "kostant")

    def coefficient(self, triple: Triple) -> int:
        return alone(self.system, NAME, partial(sums.coefficient_plan, self.system, triple))

    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        return many_values(self._value_if_short, triples)

    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        return alone(self.system, NAME, partial(sums.stretch_plan, self.system, triple))

    def _value_if_short(self, triple: Triple) -> int | Postponed:
        value = if_cheap(sums.coefficient_plan(self.system, triple), SHORT_SECONDS)
        return partial(self.coefficient, triple) if value is None else value
