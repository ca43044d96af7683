"""The method that sums the terms of the Kostant table over the Weyl group."""

from ehrhart_cg.formulas.catalogue import set_up_price, steinberg_formula
from ehrhart_cg.formulas.steinberg import ListedSum, SteinbergFormula, WeylSum
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.methods.method import Method
from ehrhart_cg.methods.questions import (
    Coefficient,
    Stretching,
    WeightMultiplicity,
    WeightStretching,
)
from ehrhart_cg.planning.steps import Plan, survey, work
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial


def coefficient_plan(question: Coefficient) -> Plan[int]:
    formula = yield from _surveyed(question.system)
    # The counter needs the table's chambers, which a first question would not pay for.
    if formula.is_loaded and (value := formula.quick_value(*question.triple)) is not None:
        return value  # such a sum takes less time than counting its work in Python
    shortest = formula.shortest_sum(question.triple, stretching=False)
    if shortest is None:
        return 0
    listed = yield from _counted(formula, shortest)
    return formula.value(listed)


def stretching_plan(question: Stretching) -> Plan[QuasiPolynomial]:
    formula = yield from _surveyed(question.system)
    if formula.is_loaded and (function := formula.quick_function(*question.triple)) is not None:
        return function
    shortest = formula.shortest_sum(question.triple, stretching=True)
    if shortest is None:
        return ZERO
    listed = yield from _counted(formula, shortest)
    return formula.function(listed)


def weight_plan(question: WeightMultiplicity) -> Plan[int]:
    formula = yield from _surveyed(question.system)
    listed = yield from _counted(formula, WeylSum(question.depth, [question.lam], False))
    return formula.value(listed)


def weight_stretching_plan(question: WeightStretching) -> Plan[QuasiPolynomial]:
    formula = yield from _surveyed(question.system)
    listed = yield from _counted(formula, WeylSum(question.depth, [question.lam], True))
    return formula.function(listed)


def _surveyed(system: RootSystem) -> Plan[SteinbergFormula]:
    formula = steinberg_formula(system)
    assert formula is not None
    yield survey(formula.listing_seconds(), formula.least_seconds(), set_up_price(formula))
    return formula


def _counted(formula: SteinbergFormula, weyl_sum: WeylSum) -> Plan[ListedSum]:
    listed = formula.listed(weyl_sum)
    yield work(listed.seconds, set_up_price(formula))
    return listed


METHOD = Method(
    "the formula on the Kostant table",
    "formula",
    steinberg_formula,
    {
        Coefficient: coefficient_plan,
        Stretching: stretching_plan,
        WeightMultiplicity: weight_plan,
        WeightStretching: weight_stretching_plan,
    },
)
