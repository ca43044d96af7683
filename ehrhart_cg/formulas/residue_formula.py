"""The formula of a classical type past the hive and BZ tables: Steinberg's sum by residues."""

from collections.abc import Sequence
from functools import partial
from typing import Protocol

from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.many_values import SHORT_SECONDS, Postponed, many_values
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.planning.race import alone
from ehrhart_cg.planning.steps import Plan, if_cheap
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

NAME = "the formula by residues"
_LEAST_RANKS = {"A": 1, "B": 2, "C": 2, "D": 3}


class Sums(Protocol):
    """What the recursions of type A and of the other classical types both offer."""

    def coefficient_plan(self, system: RootSystem, triple: Triple) -> Plan[int]: ...
    def stretch_plan(self, system: RootSystem, triple: Triple) -> Plan[QuasiPolynomial]: ...
    def weight_plan(self, system: RootSystem, lam: Weight, weight: Weight) -> Plan[int]: ...
    def weight_stretch_plan(
        self, system: RootSystem, lam: Weight, weight: Weight
    ) -> Plan[QuasiPolynomial]: ...


def has_recursion(system: RootSystem) -> bool:
    """Whether a recursion over subsets serves a type, as far as its states fit."""
    return system.series in _LEAST_RANKS and system.rank >= _LEAST_RANKS[system.series]


def sums_of(system: RootSystem) -> Sums:
    """The recursion of a type that has one. It is imported when it is first needed."""
    if system.series == "A":
        from ehrhart_cg.formulas.residues import sums

        return sums
    from ehrhart_cg.formulas.residues.signed import sums as signed_sums

    return signed_sums


class ResidueFormula(ConeFormula):
    """It needs no table, and evaluates the generating function of the Kostant cone."""

    def __init__(self, system: RootSystem) -> None:
        super().__init__(system, "kostant")
        self._sums = sums_of(system)

    def coefficient(self, triple: Triple) -> int:
        return alone(self.system, NAME, partial(self._sums.coefficient_plan, self.system, triple))

    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        return many_values(self._value_if_short, triples)

    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        return alone(self.system, NAME, partial(self._sums.stretch_plan, self.system, triple))

    def _value_if_short(self, triple: Triple) -> int | Postponed:
        value = if_cheap(self._sums.coefficient_plan(self.system, triple), SHORT_SECONDS)
        return partial(self.coefficient, triple) if value is None else value
