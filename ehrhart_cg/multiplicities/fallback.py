"""The formulas that have no table, which hand to the planner what is past their limits."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from ehrhart_cg.errors import LimitError
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.table_formula import TableFormula
from ehrhart_cg.lie.root_systems import Triple
from ehrhart_cg.multiplicities.tensor import simple_coefficient, simple_stretch
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial


@cache
def with_fallback(formula: ConeFormula) -> ConeFormula:
    """A table itself, since it serves weights of any size; or else a formula that falls back."""
    return formula if isinstance(formula, TableFormula) else _WithFallback(formula)


class _WithFallback(ConeFormula):
    def __init__(self, formula: ConeFormula) -> None:
        super().__init__(formula.system, formula.cone)
        self._formula = formula

    def coefficient(self, triple: Triple) -> int:
        with suppress(LimitError):
            return self._formula.coefficient(triple)
        return simple_coefficient(self.system, triple, "auto")

    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        with suppress(LimitError):
            return self._formula.coefficients(triples)
        return super().coefficients(triples)

    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        with suppress(LimitError):
            return self._formula.lattice_stretch(triple)
        return simple_stretch(self.system, triple, "auto")
