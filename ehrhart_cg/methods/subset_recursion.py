"""The method that takes the sums of Steinberg and Kostant by residues over subsets."""

from fractions import Fraction

from ehrhart_cg.formulas.residue_formula import NAME, has_recursion, sums_of
from ehrhart_cg.methods.method import Method
from ehrhart_cg.methods.questions import (
    Coefficient,
    ConstantTerms,
    Stretching,
    WeightMultiplicity,
    WeightStretching,
)
from ehrhart_cg.planning.steps import Plan
from ehrhart_cg.quasipoly.univariate import ONE, ZERO, QuasiPolynomial


def coefficient_plan(question: Coefficient) -> Plan[int]:
    return sums_of(question.system).coefficient_plan(question.system, question.triple)


def stretching_plan(question: Stretching) -> Plan[QuasiPolynomial]:
    return sums_of(question.system).stretch_plan(question.system, question.triple)


def weight_plan(question: WeightMultiplicity) -> Plan[int]:
    return sums_of(question.system).weight_plan(question.system, question.lam, question.weight)


def weight_stretching_plan(question: WeightStretching) -> Plan[QuasiPolynomial]:
    sums = sums_of(question.system)
    return sums.weight_stretch_plan(question.system, question.lam, question.weight)


def constant_terms_plan(question: ConstantTerms) -> Plan[QuasiPolynomial]:
    """If the function is q(n) + (−1)^n p(n) and is not 0, then q(0) + p(0) = 1, as Ehrhart showed.

    So the constant term for odd n is 1 − 2 p(0), and only the periodic part is needed.
    """
    periodic_constant = Fraction(0)
    if question.system.series != "A":
        from ehrhart_cg.formulas.residues.signed.sums import periodic_part_plan

        periodic = yield from periodic_part_plan(question.system, question.triple)
        periodic_constant = Fraction(periodic(0))
    if periodic_constant:
        return QuasiPolynomial([[1], [1 - 2 * periodic_constant]])
    return ZERO if question.restated.polytope.dimension < 0 else ONE


METHOD = Method(
    NAME,
    "formula",
    has_recursion,
    {
        Coefficient: coefficient_plan,
        Stretching: stretching_plan,
        WeightMultiplicity: weight_plan,
        WeightStretching: weight_stretching_plan,
        ConstantTerms: constant_terms_plan,
    },
)
