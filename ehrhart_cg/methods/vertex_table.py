"""The method that sums the terms of the hive or BZ table, one for each vertex."""

from ehrhart_cg.formulas.brion import BrionFormula
from ehrhart_cg.formulas.catalogue import brion_formula, quickest_table
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.methods.method import Method
from ehrhart_cg.methods.questions import Coefficient, Stretching
from ehrhart_cg.planning.steps import Plan, work
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial


def coefficient_plan(question: Coefficient) -> Plan[int]:
    formula = yield from _priced(question, stretching=False)
    return formula.coefficient(question.triple)


def stretching_plan(question: Stretching) -> Plan[QuasiPolynomial]:
    formula = yield from _priced(question, stretching=True)
    return formula.lattice_stretch(question.triple)


def _priced(question: Coefficient | Stretching, stretching: bool) -> Plan[BrionFormula]:
    formula = brion_formula(question.system)
    assert formula is not None
    yield work(formula.seconds(question.triple, stretching), formula.unpaid_set_up())
    return formula


def _serves(system: RootSystem) -> bool:
    """Whether the type has this table, and it is loaded or worth loading."""
    formula = brion_formula(system)
    return formula is not None and (formula.is_loaded or formula is quickest_table(system))


METHOD = Method(
    "the formula on the vertex table",
    "formula",
    _serves,
    {Coefficient: coefficient_plan, Stretching: stretching_plan},
)
