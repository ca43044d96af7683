"""The method that sums the terms of the hive or BZ table, one for each vertex."""

from ehrhart_cg.formulas.brion import BrionFormula
from ehrhart_cg.formulas.catalogue import brion_formula, set_up_price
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
    yield work(formula.seconds(question.triple, stretching), set_up_price(formula))
    return formula


METHOD = Method(
    "the formula on the vertex table",
    "formula",
    brion_formula,
    {Coefficient: coefficient_plan, Stretching: stretching_plan},
)
